//! Coefficient tables the other way: Appendix A's signed sum of smaller double partitions.
//!
//! `a[jx, jy] = Σ_S (−1)^|S| Σ_t W((jx, jy) + t·c − β Σ_{j∈S} c_j; D without c)`
//!
//! over the subsets `S` of the other columns and `0 ≤ t ≤ ((β − 1) Σ β_j − jy) / β`, for the pivot `c = (b, β)`.

use num_bigint::BigInt;

use super::term::TermValues;
use super::{CoefficientTable, Options, Reduction, Term};
use crate::error::Result;
use crate::math::budget::{Cost, amount, product};
use crate::math::matrix::{Column, Point, Row};

/// One subset's share of an entry.
pub struct Summand {
    /// Positions among the other columns.
    pub subset: Vec<usize>,
    /// The argument at `t = 0`.
    pub start: Point,
    /// The sum over `t`, before the sign `(−1)^|S|`.
    pub count: BigInt,
}

impl Summand {
    pub fn signed(&self) -> BigInt {
        if self.subset.len().is_multiple_of(2) { self.count.clone() } else { -&self.count }
    }
}

pub struct SignedSum<'a> {
    pivot: Column,
    others: &'a [Column],
    /// The full reduction: the classic form alone fails when a remaining column has gcd > 1.
    smaller: Reduction,
}

impl<'a> SignedSum<'a> {
    pub fn new(pivot: Column, others: &'a [Column]) -> Self {
        Self {
            pivot,
            others,
            smaller: Reduction::of_columns(others, Options { eliminated: Row::Second, general: false }),
        }
    }

    /// The greatest `t` in row `jy`; negative when the row is empty.
    pub fn last_step(&self, jy: i64) -> i64 {
        let reach = (self.pivot.beta - 1) * self.others.iter().map(|other| other.beta).sum::<i64>();
        (reach - jy).div_euclid(self.pivot.beta)
    }

    /// How many values of the smaller partition `entries` entries take, and what they cost.
    fn cost(&self, entries: u64) -> (u64, Cost) {
        let subsets = 2u64.saturating_pow(u32::try_from(self.others.len()).unwrap_or(u32::MAX));
        let queries = product([entries, subsets, amount(self.last_step(0) + 1)]);
        let lookups = self.smaller.terms.iter().map(Term::lookups).fold(0, u64::saturating_add);
        (queries, Cost::of(product([queries, lookups, 40]), product([subsets, 16]), 0))
    }

    fn entries(&self) -> u64 {
        let (first, last) = CoefficientTable::bounds(self.pivot, self.others);
        product([amount(last - first + 1), amount(self.pivot.beta)])
    }

    pub fn table_cost(&self) -> Cost {
        self.cost(self.entries()).1
    }

    /// The smaller partition, ready for `entries` entries with `jx` up to `last`.
    fn prepare(&self, last: i64, entries: u64) -> Result<ReductionValues<'_>> {
        let (queries, cost) = self.cost(entries);
        cost.admit("Appendix A's signed sum", "it doubles with each column, so try fewer")?;
        let corner = Point::new(last.max(0), self.pivot.beta).along(self.pivot, &self.last_step(0).into());
        self.smaller.values(&corner, queries)
    }

    /// The shares of the entry `a[jx, jy]`, one for each subset.
    pub fn summands(&self, jx: i64, jy: i64) -> Result<Vec<Summand>> {
        Ok(self.summands_by(&self.prepare(jx, 1)?, jx, jy))
    }

    fn summands_by(&self, smaller: &ReductionValues<'_>, jx: i64, jy: i64) -> Vec<Summand> {
        let summand = |mask: u64| {
            let subset: Vec<usize> = (0..self.others.len()).filter(|position| mask >> position & 1 == 1).collect();
            let back = BigInt::from(-self.pivot.beta);
            let start = subset.iter().fold(Point::new(jx, jy), |point, &j| point.along(self.others[j], &back));
            let count = (0..=self.last_step(jy)).map(|t| smaller.total(&start.along(self.pivot, &t.into()))).sum();
            Summand { subset, start, count }
        };
        (0..1 << self.others.len()).map(summand).collect()
    }

    /// The whole table, entry by entry.
    pub fn table(&self) -> Result<CoefficientTable> {
        let (first, last) = CoefficientTable::bounds(self.pivot, self.others);
        let smaller = self.prepare(last, self.entries())?;
        let entry = |jx, jy| self.summands_by(&smaller, jx, jy).iter().map(Summand::signed).sum::<BigInt>().into();
        let rows = (0..self.pivot.beta).map(|jy| (first..=last).map(|jx| entry(jx, jy)).collect()).collect();
        Ok(CoefficientTable { first, rows }.trimmed())
    }
}

impl Reduction {
    /// Prepares the plain sum of terms, without convolutions, for about `queries` points up to `corner`.
    fn values(&self, corner: &Point, queries: u64) -> Result<ReductionValues<'_>> {
        let corner = self.options.eliminated.orient(corner);
        let terms = self
            .plans(&|term| &corner.s1 * term.pivot.beta, queries, |plan| plan.cost)
            .into_iter()
            .map(|plan| plan?.prepare());
        Ok(ReductionValues { eliminated: self.options.eliminated, terms: terms.collect::<Result<_>>()? })
    }
}

struct ReductionValues<'a> {
    eliminated: Row,
    terms: Vec<TermValues<'a>>,
}

impl ReductionValues<'_> {
    fn total(&self, point: &Point) -> BigInt {
        if !point.in_quadrant() {
            return BigInt::ZERO;
        }
        let point = self.eliminated.orient(point);
        self.terms.iter().map(|term| term.at(&point)).sum()
    }
}
