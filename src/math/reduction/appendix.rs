//! Coefficient tables the other way: Appendix A's signed sum of smaller double partitions.
//!
//! `a[jx, jy] = Σ_S (−1)^|S| Σ_t W((jx, jy) + t·c − β Σ_{j∈S} c_j; D without c)`
//!
//! over the subsets `S` of the other columns and `0 ≤ t ≤ ((β − 1) Σ β_j − jy) / β`, for the pivot `c = (b, β)`.

use num_bigint::BigInt;

use super::dense::Dense;
use super::planar::Planar;
use super::{Table, Term, estimates};
use crate::error::Result;
use crate::math::budget::{Budget, Cost, amount, product};
use crate::math::matrix::Point;
use crate::math::two_rows::Partition;

/// One subset's share of an entry.
pub struct Summand {
    /// Positions among the other columns.
    pub subset: Vec<usize>,
    /// The argument at `t = 0`.
    pub start: Point,
    /// The sum over `t`, with the sign `(−1)^|S|`.
    pub share: BigInt,
}

pub struct SignedSum<'a> {
    term: &'a Planar,
    /// The partition function of the other columns.
    smaller: Partition,
    budget: Budget<'static>,
}

impl<'a> SignedSum<'a> {
    /// There is none unless the two-row routes take the matrix and the term has other columns.
    pub fn new(term: &'a Term, budget: Budget<'static>) -> Option<Self> {
        let term = term.planar.as_ref().filter(|planar| !planar.others.is_empty())?;
        Some(Self { term, smaller: Partition::new(&term.others), budget })
    }

    /// The greatest `t` in row `jy`. It is negative when the row is empty.
    pub fn last_step(&self, jy: i64) -> i64 {
        let Planar { pivot, others, .. } = self.term;
        ((pivot.beta - 1) * others.iter().map(|other| other.beta).sum::<i64>() - jy).div_euclid(pivot.beta)
    }

    /// How many values of the smaller partition so many entries take, and what those cost.
    fn cost(&self, entries: u64) -> (u64, Cost) {
        let columns = self.term.others.len();
        let subsets = 2u64.saturating_pow(u32::try_from(columns).unwrap_or(u32::MAX));
        let queries = product([entries, subsets, amount(self.last_step(0) + 1)]);
        (queries, estimates::signed_sums(queries, amount(columns), subsets))
    }

    fn entries(&self) -> u64 {
        product([self.term.table_width(), amount(self.term.pivot.beta)])
    }

    pub fn table_cost(&self) -> Cost {
        self.cost(self.entries()).1
    }

    /// A function that gives the shares of `a[jx, jy]`, prepared for so many `entries` with `jx` up to `last`.
    fn prepare(&self, last: i64, entries: u64) -> Result<impl Fn(i64, i64) -> Vec<Summand>> {
        let (Planar { pivot, others, .. }, (queries, cost)) = (self.term, self.cost(entries));
        self.budget.admit(cost, "Appendix A's signed sum", "it doubles with each column, so try fewer")?;
        let corner = Point::new(last.max(0), pivot.beta).along(*pivot, &self.last_step(0).into());
        let smaller = self.smaller.counter(&corner, queries, self.budget)?;
        Ok(move |jx, jy| {
            let summand = |mask: u64| {
                let subset: Vec<usize> = (0..others.len()).filter(|position| mask >> position & 1 == 1).collect();
                let start = subset.iter().fold(Point::new(jx, jy), |at, &j| at.along(others[j], &(-pivot.beta).into()));
                let count: BigInt = (0..=self.last_step(jy)).map(|t| smaller.at(&start.along(*pivot, &t.into()))).sum();
                Summand { share: if subset.len().is_multiple_of(2) { count } else { -count }, subset, start }
            };
            (0..1 << others.len()).map(summand).collect()
        })
    }

    /// The shares of the entry `a[jx, jy]`, one for each subset.
    pub fn summands(&self, jx: i64, jy: i64) -> Result<Vec<Summand>> {
        Ok(self.prepare(jx, 1)?(jx, jy))
    }

    /// The whole table, entry by entry.
    pub fn table(&self) -> Result<Table> {
        let (first, last) = self.term.table_bounds();
        let summands = self.prepare(last, self.entries())?;
        let entry = |jx, jy| summands(jx, jy).into_iter().map(|summand| summand.share).sum::<BigInt>().into();
        let rows = (0..self.term.pivot.beta).map(|jy| (first..=last).map(|jx| entry(jx, jy)).collect()).collect();
        Ok(Table::Dense(Dense { first, rows }.trimmed()))
    }
}
