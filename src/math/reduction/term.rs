//! One column's term in the reduction.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::CoefficientTable;
use crate::error::Result;
use crate::math::budget::{Cost, amount, index, product};
use crate::math::matrix::{Column, Point};
use crate::math::quasi::QuasiPolynomial;
use crate::math::two_rows::{Jump, Plan, ScalarPartition, ScalarValues};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Cayley's `W(L; d)`, with `L = β s1 − b s2` and `d_j = b_j β − b β_j`. It needs `gcd(b, β) = 1`.
    Classic,
    /// Rubinstein's `Σ_jx a[jx, jy] W(s1 − jx − (s2 − jy) b/β; d)`, with `jy = s2 mod β`.
    General,
    /// `[s2 = 0] W(s1; b)`: all that is left when no column has `β > 0`.
    Axis,
}

/// Columns and points here are oriented so that the second row is the one eliminated.
#[derive(Debug)]
pub struct Term {
    pub kind: Kind,
    /// The pivot's position in the matrix. An axis term has none.
    pub column: Option<usize>,
    pub pivot: Column,
    pub others: Vec<Column>,
    /// The positions of `others` in the matrix.
    #[cfg(any(test, feature = "page"))]
    pub other_positions: Vec<usize>,
    pub scalar: ScalarPartition,
    table: OnceLock<CoefficientTable>,
    jump: OnceLock<QuasiPolynomial>,
}

impl Term {
    pub(super) fn new(kind: Kind, column: Option<usize>, pivot: Column, others: Vec<(usize, Column)>) -> Self {
        #[cfg(any(test, feature = "page"))]
        let other_positions = others.iter().map(|&(position, _)| position).collect();
        let others: Vec<Column> = others.into_iter().map(|(_, other)| other).collect();
        let scalar = ScalarPartition::new(&others.iter().map(|&other| pivot.determinant(other)).collect::<Vec<_>>());
        Self {
            kind,
            column,
            pivot,
            others,
            #[cfg(any(test, feature = "page"))]
            other_positions,
            scalar,
            table: OnceLock::new(),
            jump: OnceLock::new(),
        }
    }

    pub fn table_cost(&self) -> Cost {
        CoefficientTable::cost(self.pivot, &self.others)
    }

    fn admit_table(&self) -> Result<()> {
        self.table_cost().admit("this coefficient table", "try smaller entries, or eliminate the other row")
    }

    fn has_small_table(&self) -> bool {
        self.table_cost().steps <= 1_000_000
    }

    /// Every column has a table, though a classic term does not need it.
    pub fn table(&self) -> Result<&CoefficientTable> {
        self.admit_table()?;
        Ok(self.table.get_or_init(|| CoefficientTable::by_product(self.pivot, &self.others)))
    }

    /// The table if it takes next to no time.
    pub fn small_table(&self) -> Option<&CoefficientTable> {
        self.has_small_table().then(|| self.table().ok()).flatten()
    }

    /// The row of the table that `point` uses: `jy = s2 mod β`.
    pub fn row_at(&self, point: &Point) -> usize {
        index(point.s2.mod_floor(&self.pivot.beta.into()))
    }

    /// Scalar partitions looked up for one value.
    pub(super) fn lookups(&self) -> u64 {
        let (first, last) = CoefficientTable::bounds(self.pivot, &self.others);
        if self.kind == Kind::General { amount(last - first + 1) } else { 1 }
    }

    /// Plans for about `queries` values at points whose `L` is at most `level`.
    pub(super) fn plan(&self, level: &BigInt, queries: u64) -> Result<TermPlan<'_>> {
        let (cost, route) = if level.is_negative() {
            (Cost::default(), Route::Zero)
        } else if self.kind != Kind::General {
            let plan = self.scalar.plan(level, queries)?;
            (plan.cost, Route::Single(plan))
        } else if let Some(jump) = self.closed_form() {
            (jump.cost(), Route::Jump(jump))
        } else {
            self.admit_table()?;
            let largest = level / self.pivot.beta + self.pivot.b - CoefficientTable::bounds(self.pivot, &self.others).0;
            let plan = self.scalar.plan(&largest, product([queries, self.lookups()]))?;
            (plan.cost.plus(self.table_cost()), Route::Table(plan))
        };
        Ok(TermPlan { term: self, cost, route })
    }

    /// The general term is its wall's jump, which spares a large table.
    fn closed_form(&self) -> Option<Jump> {
        let columns = || [&[self.pivot], &self.others[..]].concat();
        (!self.has_small_table() && !self.others.is_empty())
            .then(|| Jump::plan(&columns(), self.pivot.direction()).ok())?
    }
}

pub(super) struct TermPlan<'a> {
    term: &'a Term,
    pub cost: Cost,
    route: Route<'a>,
}

enum Route<'a> {
    Zero,
    Single(Plan<'a>),
    Table(Plan<'a>),
    Jump(Jump),
}

impl<'a> TermPlan<'a> {
    /// The cost, less the memory that is freed with the values.
    pub fn lasting_cost(&self) -> Cost {
        match &self.route {
            Route::Single(plan) | Route::Table(plan) => {
                Cost { bytes: self.cost.bytes - plan.scratch_bytes(), ..self.cost }
            }
            Route::Zero | Route::Jump(_) => self.cost,
        }
    }

    pub fn prepare(self) -> Result<TermValues<'a>> {
        let method = match self.route {
            Route::Zero => Method::Zero,
            Route::Single(plan) => Method::Single(plan.prepare()),
            Route::Table(plan) => Method::Table(self.term.table()?, plan.prepare()),
            Route::Jump(jump) => Method::Jump(self.term.jump.get_or_init(|| jump.compute())),
        };
        Ok(TermValues { term: self.term, method })
    }
}

enum Method<'a> {
    Zero,
    Single(ScalarValues<'a>),
    Table(&'a CoefficientTable, ScalarValues<'a>),
    Jump(&'a QuasiPolynomial),
}

pub(super) struct TermValues<'a> {
    term: &'a Term,
    method: Method<'a>,
}

impl TermValues<'_> {
    /// The value at a point of the quadrant.
    pub fn at(&self, point: &Point) -> BigInt {
        let Term { pivot, kind, scalar, .. } = self.term;
        match &self.method {
            Method::Zero => BigInt::ZERO,
            Method::Single(_) if *kind == Kind::Axis && !point.s2.is_zero() => BigInt::ZERO,
            Method::Single(values) => values.at(&pivot.level(point)),
            Method::Table(table, values) => {
                let base = &point.s1 - &point.s2 / pivot.beta * pivot.b;
                let entries = table.rows[self.term.row_at(point)].iter().zip(table.first..);
                entries.filter(|(a, _)| !a.is_zero()).map(|(a, jx)| values.at(&(&base - jx)) * &*a.big()).sum()
            }
            Method::Jump(jump) => {
                // On its wall the jump equals the term, except for the flattest column, whose term is still zero.
                let least = i64::from(scalar.flips == scalar.generators.len());
                if pivot.level(point) >= least.into() { jump.value(point) } else { BigInt::ZERO }
            }
        }
    }
}
