//! The fast route to the value of a two-row term: its scalar partition is prepared once for all arguments, and a
//! general term with a large table is replaced by the jump across its wall.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_integer::Integer;

use super::estimates;
use crate::error::Result;
use crate::math::budget::{Budget, Cost, Stoppable, amount, kept, product};
use crate::math::matrix::{Column, Point};
use crate::math::quasi::QuasiPolynomial;
use crate::math::two_rows::{Jump, Plan, ScalarPartition};

/// A term's columns, turned so that the second row is the one eliminated.
#[derive(Debug)]
pub struct Planar {
    pub pivot: Column,
    pub others: Vec<Column>,
    /// `W(n; |d|)`.
    pub scalar: ScalarPartition,
    jump: OnceLock<QuasiPolynomial>,
}

/// How a term's values will be found.
pub enum Route<'a> {
    Scalar(Plan<'a>),
    Jump(&'a Planar, Jump),
}

impl Planar {
    pub fn new(pivot: Column, others: Vec<Column>) -> Self {
        let sizes: Vec<i64> = others.iter().map(|&other| pivot.determinant(other).abs()).collect();
        Self { pivot, others, scalar: ScalarPartition::new(&sizes), jump: OnceLock::new() }
    }

    /// Bounds on the table's `jx`, from `β jx − b jy = Σ k_j d_j` with `0 ≤ k_j, jy < β`.
    pub fn table_bounds(&self) -> (i64, i64) {
        let determinants = || self.others.iter().map(|&other| self.pivot.determinant(other));
        let below: i64 = determinants().filter(|&d| d < 0).sum();
        let above = determinants().filter(|&d| d > 0).sum::<i64>() + self.pivot.b;
        (below - below / self.pivot.beta, above - Integer::div_ceil(&above, &self.pivot.beta))
    }

    pub fn table_width(&self) -> u64 {
        let (first, last) = self.table_bounds();
        amount(last - first + 1)
    }

    pub fn table_cost(&self) -> Cost {
        estimates::dense_table(amount(self.pivot.beta), self.table_width(), amount(self.others.len()))
    }

    /// Plans a general term for about `queries` points whose `L` is at most `level`.
    pub fn plan_general(&self, level: &BigInt, shift: &BigInt, queries: u64, budget: Budget) -> Result<Route<'_>> {
        if !estimates::is_negligible_table(self.table_cost())
            && !self.others.is_empty()
            && let Ok(jump) = Jump::plan(&[&[self.pivot], &self.others[..]].concat(), self.pivot.direction(), budget)
        {
            return Ok(Route::Jump(self, jump));
        }
        let largest = level / self.pivot.beta + self.pivot.b - self.table_bounds().0 + shift;
        self.scalar.plan(&largest, product([queries, self.table_width()]), budget).map(Route::Scalar)
    }

    /// The general term at a point of the quadrant, as the `jump` that is switched on at the wall.
    pub fn by_jump(&self, jump: &Jump, point: &Point, budget: Budget) -> Stoppable<BigInt> {
        // On its wall the jump equals the term, except for the flattest column, whose term is still zero there.
        let is_flattest = self.others.iter().all(|&other| self.pivot.determinant(other) < 0);
        let is_on = self.pivot.level(point) >= i64::from(is_flattest).into();
        budget.tick(100)?;
        Ok(if is_on { kept(&self.jump, || jump.compute(budget))?.value(point) } else { BigInt::ZERO })
    }
}
