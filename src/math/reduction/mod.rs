//! The reduction of a double partition to scalar ones: Cayley's terms, Rubinstein's general terms, and convolutions.

#[cfg(any(test, feature = "page"))]
mod alternative;
mod convolution;
#[cfg(any(test, feature = "page"))]
mod signed_sum;
mod table;
mod term;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

#[cfg(any(test, feature = "page"))]
pub use alternative::Alternative;
pub use convolution::Family;
use num_bigint::BigInt;
use num_traits::Signed;
#[cfg(any(test, feature = "page"))]
pub use signed_sum::{SignedSum, Summand};
pub use table::CoefficientTable;
use term::TermPlan;
pub use term::{Kind, Term};

use crate::error::Result;
use crate::math::budget::{Cost, amount, product};
use crate::math::matrix::{Column, Point, Ray, Row, rays};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub eliminated: Row,
    /// Use the general form even where the classic one holds.
    pub general: bool,
}

/// `W(s) = Σ_l Π_families W(l; u) · Σ_terms term(s − Σ l·c)`. Without families it is the plain sum of terms.
#[derive(Debug)]
pub struct Reduction {
    pub options: Options,
    pub families: Vec<Family>,
    /// For the columns outside every family, in the matrix's order. Never empty.
    pub terms: Vec<Term>,
}

impl Reduction {
    pub fn of_columns(columns: &[Column], options: Options) -> Self {
        let shared: Vec<Ray> = rays(columns).into_iter().filter(|ray| ray.columns.len() > 1).collect();
        let oriented = columns.iter().map(|&column| options.eliminated.orient_column(column)).enumerate();
        let lone: Vec<(usize, Column)> =
            oriented.filter(|(position, _)| shared.iter().all(|ray| !ray.columns.contains(position))).collect();
        let term = |&(position, pivot): &(usize, Column)| {
            let kind = if options.general || pivot.gcd() > 1 { Kind::General } else { Kind::Classic };
            Term::new(
                kind,
                Some(position),
                pivot,
                lone.iter().copied().filter(|&(other, _)| other != position).collect(),
            )
        };
        let mut terms: Vec<Term> = lone.iter().filter(|(_, pivot)| pivot.beta > 0).map(term).collect();
        if terms.is_empty() {
            // The pivot (0, 1) has L = s1 and d_j = b_j.
            terms.push(Term::new(Kind::Axis, None, Column::new(0, 1), lone));
        }
        Self { options, families: shared.into_iter().map(|ray| Family::new(ray, columns)).collect(), terms }
    }

    #[cfg(any(test, feature = "page"))]
    pub fn term_of(&self, column: usize) -> Option<&Term> {
        self.terms.iter().find(|term| term.column == Some(column))
    }

    /// The one family of a matrix whose columns are all parallel: `W = W(l; u)` where `s = l·c`.
    pub fn only_family(&self) -> Option<&Family> {
        match (&self.families[..], &self.terms[0]) {
            ([family], Term { kind: Kind::Axis, others, .. }) if others.is_empty() => Some(family),
            _ => None,
        }
    }

    /// The cost of the convolutions at `point`. It grows as `s` to the number of families.
    pub fn convolution_cost(&self, point: &Point) -> Cost {
        if self.families.is_empty() || self.only_family().is_some() || !point.in_quadrant() {
            return Cost::default();
        }
        let (points, products) = convolution::size(&self.families, point);
        let lookups = self.terms.iter().map(Term::lookups).fold(0, u64::saturating_add);
        Cost::of(product([products, 60]).saturating_add(product([points, lookups, 30])), product([points, 16]), 0)
    }

    /// Each term's value at `point`, summed over the convolutions. Their sum is `W`.
    pub fn term_values(&self, point: &Point) -> Vec<Result<BigInt>> {
        if !point.in_quadrant() {
            return self.terms.iter().map(|_| Ok(BigInt::ZERO)).collect();
        }
        if let Some(Family { ray, scalar }) = self.only_family() {
            let is_on_ray = ray.direction.side(point).is_eq();
            return vec![if is_on_ray { scalar.value(&point.fits(ray.direction)) } else { Ok(BigInt::ZERO) }];
        }
        let admitted = self.convolution_cost(point).admit("the convolution", "try a point nearer the origin");
        let weights = match admitted.and_then(|()| convolution::weights(&self.families, point)) {
            Ok(weights) => weights,
            Err(refusal) => return vec![Err(refusal); self.terms.len()],
        };
        let weights: Vec<_> =
            weights.into_iter().map(|(at, weight)| (self.options.eliminated.orient(&at), weight)).collect();
        let level = |term: &Term| weights.iter().map(|(at, _)| term.pivot.level(at)).max().unwrap_or_default();
        let value = |plan: Result<TermPlan<'_>>| {
            let values = plan?.prepare()?;
            Ok(weights.iter().map(|(at, weight)| values.at(at) * weight).sum())
        };
        self.plans(&level, amount(weights.len()), TermPlan::lasting_cost).into_iter().map(value).collect()
    }

    /// The terms share one budget, each taking its `share`. Past it, only those that cost next to nothing are left.
    fn plans<'a>(
        &'a self,
        level: &dyn Fn(&Term) -> BigInt,
        queries: u64,
        share: fn(&TermPlan<'a>) -> Cost,
    ) -> Vec<Result<TermPlan<'a>>> {
        let mut total = Ok(Cost::default());
        let mut plans = Vec::new();
        for term in &self.terms {
            // Planning takes time too, so after a refusal only the terms that are off get a plan.
            let level = level(term);
            let plan = if level.is_negative() { Ok(Cost::default()) } else { total.clone() }
                .and_then(|_| term.plan(&level, queries));
            total = total.and_then(|spent| {
                let spent = spent.plus(share(plan.as_ref().map_err(Clone::clone)?));
                spent
                    .admit("the terms’ values", "try fewer columns, smaller entries or a point nearer the origin")
                    .map(|()| spent)
            });
            plans.push(plan);
        }
        let admitted =
            |plan: TermPlan<'a>| if plan.cost.steps < 100_000 { Ok(plan) } else { total.clone().map(|_| plan) };
        plans.into_iter().map(|plan| plan.and_then(admitted)).collect()
    }

    /// The general terms with their tables, as far as one budget goes.
    pub fn tables(&self) -> impl Iterator<Item = (&Term, Result<&CoefficientTable>)> {
        let mut spent = Cost::default();
        self.terms.iter().filter(|term| term.kind == Kind::General).map(move |term| {
            let total = spent.plus(term.table_cost());
            let admitted = total.admit("the coefficient tables", "try fewer columns, smaller entries or the other row");
            (term, admitted.and_then(|()| term.table()).inspect(|_| spent = total))
        })
    }
}
