//! The reduction as expressions.

use std::fmt::Display;

use super::{Expr, Operator, Relation};
use crate::math::matrix::{Column, Row};
use crate::math::reduction::{Kind, Reduction, Term};

/// `W(argument; generators)`.
pub fn scalar(argument: Expr, generators: impl IntoIterator<Item = impl Display>) -> Expr {
    Expr::letter('W').call(vec![vec![argument], generators.into_iter().map(Expr::integer).collect()])
}

/// `W(s1, s2)`.
pub fn double() -> Expr {
    Expr::letter('W').call(vec![Expr::coordinates().into()])
}

/// `β s1 − b s2 + constant`.
pub fn level(column: Column, [s1, s2]: [Expr; 2], constant: i64) -> Expr {
    Expr::linear([(column.beta, s1), (-column.b, s2)], constant)
}

/// Writes the terms of one reduction. Inside a convolution their point is `r = s − Σ l·c`.
pub struct Writer<'a>(pub &'a Reduction);

impl Writer<'_> {
    fn point(&self) -> [Expr; 2] {
        let letter = if self.0.families.is_empty() { 's' } else { 'r' };
        [Expr::symbol(letter, 1), Expr::symbol(letter, 2)]
    }

    /// The coordinate that is kept, then the one that is eliminated.
    pub fn oriented(&self) -> [Expr; 2] {
        let [first, second] = self.point();
        if self.0.options.eliminated == Row::First { [second, first] } else { [first, second] }
    }

    /// The term's `L`.
    #[cfg(any(test, feature = "page"))]
    pub fn level(&self, term: &Term) -> Expr {
        level(term.pivot, self.oriented(), 0)
    }

    /// The term in its shortest form, with its sign.
    pub fn term(&self, term: &Term) -> Expr {
        let [kept, eliminated] = self.oriented();
        let is_zero = |variable: Expr| Expr::List(vec![variable.equals(Expr::integer(0))]);
        let generators = &term.scalar.generators;
        match term.kind {
            Kind::Axis if generators.is_empty() => Expr::product(self.point().map(is_zero)),
            Kind::Axis => Expr::product([is_zero(eliminated), scalar(kept, generators)]),
            Kind::Classic => Self::flipped(term, level(term.pivot, self.oriented(), term.scalar.shift)),
            Kind::General if term.pivot.b == 0 => {
                let argument = Expr::sum([kept, Self::jx().negated()]).over(Expr::integer(term.pivot.beta));
                Self::weighted(term, scalar(argument, generators.iter().map(|generator| generator / term.pivot.beta)))
            }
            Kind::General => self.general(term),
        }
    }

    /// `Σ a[jx, jy] W(s1 − jx − (s2 − jy) b/β; d)`, flipped and unshortened.
    pub fn general(&self, term: &Term) -> Expr {
        let [kept, eliminated] = self.oriented();
        let direction = term.pivot.direction();
        let rows = if term.pivot.beta == 1 { eliminated } else { Expr::sum([eliminated, Self::jy().negated()]) };
        let steps = Expr::product([Expr::integer(direction.b), rows]).over(Expr::integer(direction.beta));
        let parts = [kept, Self::jx().negated(), steps.negated(), Expr::integer(term.scalar.shift)];
        Self::weighted(term, Self::flipped(term, Expr::sum(parts)))
    }

    fn flipped(term: &Term, argument: Expr) -> Expr {
        scalar(argument, &term.scalar.generators).negated_if(term.scalar.is_negated())
    }

    fn weighted(term: &Term, body: Expr) -> Expr {
        let body = Expr::product([Expr::letter('a').entry(vec![Self::jx(), Self::jy()]), body]);
        match term.small_table() {
            Some(table) => body.ranging(
                Operator::Sum,
                Self::jx().equals(Expr::integer(table.first)),
                Some(Expr::integer(table.last())),
            ),
            None => body.ranging(Operator::Sum, Self::jx(), None),
        }
    }

    fn jx() -> Expr {
        Expr::symbol('j', 'x')
    }

    fn jy() -> Expr {
        Expr::symbol('j', 'y')
    }

    /// `jy = s2 mod β`.
    pub fn table_row(&self, term: &Term) -> Expr {
        let [_, eliminated] = self.oriented();
        Self::jy().equals(eliminated.modulo(term.pivot.beta))
    }

    fn multiplier(&self, family: usize) -> Expr {
        if self.0.families.len() == 1 { Expr::letter('l') } else { Expr::symbol('l', family + 1) }
    }

    /// `body` under the sums `Σ_l W(l; u)` of all families.
    pub fn convolved(&self, body: Expr) -> Expr {
        self.0.families.iter().enumerate().rev().fold(body, |inner, (position, family)| {
            let l = self.multiplier(position);
            Expr::product([scalar(l.clone(), &family.scalar.generators), inner]).ranging(Operator::Sum, l, None)
        })
    }

    /// `r1 = s1 − Σ l b, r2 = s2 − Σ l β`, if there is a convolution.
    pub fn substitution(&self) -> Option<Expr> {
        let define = |row: usize, entry: fn(Column) -> i64| {
            let families = self.0.families.iter().enumerate();
            let taken = families.map(|(position, family)| (-entry(family.ray.direction), self.multiplier(position)));
            let rest = Expr::linear([(1, Expr::symbol('s', row))].into_iter().chain(taken), 0);
            Expr::integer(0).related(Relation::AtMost, Expr::symbol('r', row)).equals(rest)
        };
        let applies = !self.0.families.is_empty() && self.0.only_family().is_none();
        applies.then(|| define(1, |ray| ray.b).related(Relation::And, define(2, |ray| ray.beta)))
    }

    /// `[L = 0] W(l; u)`, for a matrix whose columns are all parallel.
    pub fn on_single_ray(&self) -> Option<Expr> {
        let family = self.0.only_family()?;
        let (ray, [s1, s2]) = (family.ray.direction, Expr::coordinates());
        let l = if ray.b > 0 { s1.over(Expr::integer(ray.b)) } else { s2 };
        let off_ray = level(ray, Expr::coordinates(), 0).split_sign().1;
        Some(Expr::product([Expr::List(vec![off_ray.equals(Expr::integer(0))]), scalar(l, &family.scalar.generators)]))
    }

    /// The right side of `W(s1, s2) = …`.
    pub fn whole(&self) -> Expr {
        self.on_single_ray()
            .unwrap_or_else(|| self.convolved(Expr::sum(self.0.terms.iter().map(|term| self.term(term)))))
    }
}
