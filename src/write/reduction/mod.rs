//! The reduction as expressions. With two rows its vectors are numbers, and a matrix of the paper's kind has the
//! paper's own wording.

mod document;
mod json;

pub use document::reduction_document;

use super::{Expr, Operator, Relation};
use crate::math::chambers::in_lowest_terms;
use crate::math::number::Int;
use crate::math::reduction::{Kind, Reduction, Split, Table, Term};

#[derive(Clone, Copy)]
pub struct Writer<'a>(pub &'a Reduction);

fn jy() -> Expr {
    Expr::symbol('j', 'y')
}

/// `[value = 0]`, which is 1 where that holds and 0 elsewhere.
fn is_zero(value: Expr) -> Expr {
    Expr::List(vec![value.equals(Expr::integer(0))])
}

impl<'a> Writer<'a> {
    /// Inside a convolution the terms' point is `r = s − Σ l·c`.
    pub fn point(self) -> Vec<Expr> {
        Expr::variables(if self.0.families.is_empty() { 's' } else { 'r' }, self.0.rows.len())
    }

    /// The eliminated coordinate.
    pub fn rho(self) -> Expr {
        Expr::form(&self.0.rows[self.0.eliminated], &self.point())
    }

    /// The one coordinate that is kept, for a matrix of the paper's kind.
    fn kept(self) -> Expr {
        self.point().remove(1 - self.0.eliminated)
    }

    pub fn jx(self) -> Vec<Expr> {
        if self.0.rows.len() == 2 { vec![Expr::symbol('j', 'x')] } else { Expr::variables('j', self.0.rows.len() - 1) }
    }

    /// A column's `L`, with one form for each row that is kept. The paper puts the kept coordinate first.
    pub fn level(self, column: &Split) -> Vec<Expr> {
        if self.0.has_paper_wording {
            return vec![Expr::linear([(column.beta.clone(), self.kept()), (-&column.b[0], self.rho())], 0)];
        }
        let point = self.point();
        self.0.level(column).iter().map(|form| Expr::form(form, &point)).collect()
    }

    /// The term in its shortest form, with its sign.
    pub fn term(self, term: &Term) -> Expr {
        let beta = &term.pivot.beta;
        match term.kind {
            Kind::Classic => flipped(term, self.level(&term.pivot)),
            Kind::Axis if self.0.has_paper_wording && self.0.has_only_families() => {
                Expr::product(self.point().into_iter().map(is_zero))
            }
            Kind::Axis => Expr::product([is_zero(self.rho()), flipped(term, self.level(&term.pivot))]),
            Kind::General if let Some(generators) = self.shortened(term) => {
                let argument = Expr::sum([self.kept(), self.jx().remove(0).negated()]).over(Expr::integer(beta));
                self.weighted(term, Expr::partition(argument, generators.iter().map(Expr::integer)))
            }
            Kind::General => self.general(term),
        }
    }

    /// Every generator of a column on the axis is a multiple of `β`. The paper's general term divides that out.
    pub fn shortened(self, term: &Term) -> Option<Vec<Int>> {
        let is_shortened = self.0.has_paper_wording && term.kind == Kind::General && term.pivot.b[0].is_zero();
        is_shortened.then(|| term.generators().iter().map(|d| d[0].exact_div(&term.pivot.beta)).collect())
    }

    /// `Σ a[jx, jy] W(s′ − jx − (ρ − jy) b/β; d)`. Any column's term can be written so.
    pub fn general(self, term: &Term) -> Expr {
        let (Split { b, beta }, jx) = (&term.pivot, self.jx());
        if self.0.has_paper_wording {
            let rows = if *beta == Int::ONE { self.rho() } else { Expr::sum([self.rho(), jy().negated()]) };
            let (b, beta) = in_lowest_terms(b, beta);
            let steps = Expr::product([Expr::integer(&b[0]), rows]).over(Expr::integer(beta));
            let argument = Expr::sum([self.kept(), jx[0].clone().negated(), steps.negated()]);
            return self.weighted(term, flipped(term, vec![argument]));
        }
        let variables = [self.point(), vec![jy()]].concat();
        let coordinate = |((mut form, b), jx): ((Vec<Int>, &Int), Expr)| {
            form.push(b.clone());
            let (form, beta) = in_lowest_terms(&form, beta);
            Expr::sum([Expr::form(&form, &variables).over(Expr::integer(beta)), jx.negated()])
        };
        let argument = self.0.level(&term.pivot).into_iter().zip(b).zip(jx).map(coordinate);
        self.weighted(term, flipped(term, argument.collect()))
    }

    /// `Σ_jx a[jx, jy] · body`. The paper gives the limits of the sum, which are those of the table.
    fn weighted(self, term: &Term, body: Expr) -> Expr {
        let body = Expr::product([Expr::letter('a').entry([self.jx(), vec![jy()]].concat()), body]);
        let jx = Expr::vector(self.jx());
        match self.0.has_paper_wording.then(|| term.small_table().and_then(Table::span)).flatten() {
            Some(span) => {
                body.ranging(Operator::Sum, jx.equals(Expr::integer(span.start())), Some(Expr::integer(span.end())))
            }
            None => body.ranging(Operator::Sum, jx, None),
        }
    }

    /// A general term of two rows without its sign, with the weights of a short table written into it.
    #[cfg(any(test, feature = "page"))]
    pub fn without_table(self, term: &Term) -> Option<Expr> {
        const MOST_WEIGHTS: usize = 64;
        let table = (term.kind == Kind::General && self.0.rows.len() == 2).then(|| term.small_table())??;
        table.entries().nth(MOST_WEIGHTS).is_none().then_some(())?;
        let (Split { b, beta }, generators) = (&term.pivot, term.generators());
        let steps = Expr::product([Expr::integer(-&b[0]), self.rho().floor(Expr::integer(beta))]);
        let base = Expr::sum([Expr::form(&self.0.rows[1 - self.0.eliminated], &self.point()), steps]);
        let summand = |(jx, jy, a): (Vec<Int>, Int, &Int)| {
            let argument = Expr::sum([base.clone(), Expr::integer(&term.shift[0] - &jx[0])]);
            let is_used = Expr::List(vec![self.rho().modulo(beta).equals(Expr::integer(jy))]);
            Expr::product([
                Expr::integer(a),
                is_used,
                Expr::partition(argument, generators.iter().map(|d| Expr::integers(d))),
            ])
        };
        Some(Expr::sum(table.entries().map(summand)))
    }

    /// `jy = ρ mod β`.
    pub fn table_row(self, term: &Term) -> Expr {
        jy().equals(self.rho().modulo(&term.pivot.beta))
    }

    fn multipliers(self) -> Vec<Expr> {
        if self.0.families.len() == 1 { vec![Expr::letter('l')] } else { Expr::variables('l', self.0.families.len()) }
    }

    /// `body` under the sums `Σ_l W(l; u)` of all families.
    pub fn convolved(self, body: Expr) -> Expr {
        self.0.families.iter().zip(self.multipliers()).rev().fold(body, |inner, (family, l)| {
            let ways = Expr::partition(l.clone(), family.multiples.iter().map(Expr::integer));
            Expr::product([ways, inner]).ranging(Operator::Sum, l, None)
        })
    }

    /// `r = s − Σ l·c` by coordinates, if there is a convolution. The paper also says here that `r` is nonnegative.
    pub fn substitution(self) -> Option<Expr> {
        let define = |(i, r): (usize, Expr)| {
            let taken = self.0.families.iter().map(|family| -&family.direction[i]).zip(self.multipliers());
            let r = if self.0.has_paper_wording { Expr::integer(0).related(Relation::AtMost, r) } else { r };
            r.equals(Expr::sum([Expr::symbol('s', i + 1), Expr::linear(taken, 0)]))
        };
        let is_convolved = !self.0.families.is_empty() && self.on_single_ray().is_none();
        is_convolved.then(|| Expr::all(self.point().into_iter().enumerate().map(define)))
    }

    /// The inequalities on the terms' point, outside of which they do not apply. The paper takes them as read.
    pub fn domain(self) -> Option<Expr> {
        let nonnegative = |row: &Vec<Int>| Expr::integer(0).related(Relation::AtMost, Expr::form(row, &self.point()));
        (!self.0.has_paper_wording).then(|| Expr::all(self.0.rows.iter().map(nonnegative)))
    }

    /// `[L = 0] W(l; u)`, the paper's form for a matrix whose columns are all parallel.
    fn on_single_ray(self) -> Option<Expr> {
        let ([family], true) = (&self.0.families[..], self.0.has_paper_wording && self.0.has_only_families()) else {
            return None;
        };
        let (ray, [s1, s2]) = (&family.direction, Expr::coordinates());
        let off_ray = Expr::form(&[ray[1].clone(), -&ray[0]], &Expr::coordinates());
        let l = if ray[0].is_positive() { s1.over(Expr::integer(&ray[0])) } else { s2 };
        let ways = Expr::partition(l, family.multiples.iter().map(Expr::integer));
        Some(Expr::product([is_zero(off_ray.split_sign().1), ways]))
    }

    /// Each term as it stands in [`Self::whole`].
    pub fn terms(self) -> impl Iterator<Item = Expr> {
        self.0.terms.iter().map(move |term| self.on_single_ray().unwrap_or_else(|| self.term(term)))
    }

    /// The summands of the right side of `W(s) = …`. Each is made only when asked for, since all may not fit in memory.
    fn summands(self) -> Box<dyn Iterator<Item = Expr> + 'a> {
        match self.substitution() {
            Some(_) => Box::new(std::iter::once(self.convolved(Expr::sum(self.terms())))),
            None => Box::new(self.terms()),
        }
    }

    /// The right side of `W(s) = …`.
    #[cfg(any(test, feature = "page"))]
    pub fn whole(self) -> Expr {
        Expr::sum(self.summands())
    }
}

/// `± W(argument + shift; generators)`.
pub fn flipped(term: &Term, argument: Vec<Expr>) -> Expr {
    let shifted = argument.into_iter().zip(&term.shift).map(|(entry, shift)| Expr::sum([entry, Expr::integer(shift)]));
    Expr::partition(Expr::vector(shifted), term.generators().iter().map(|d| Expr::integers(d)))
        .negated_if(term.is_negated)
}
