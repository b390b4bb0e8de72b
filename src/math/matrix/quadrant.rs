//! Columns, points and the rays that columns lie on.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use serde::{Deserialize, Serialize};

/// A column `(b, β)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Column {
    pub b: i64,
    pub beta: i64,
}

impl Column {
    pub const fn new(b: i64, beta: i64) -> Self {
        Self { b, beta }
    }

    pub fn gcd(self) -> i64 {
        self.b.gcd(&self.beta)
    }

    /// The shortest integer vector in this column's direction.
    pub fn direction(self) -> Self {
        let gcd = self.gcd();
        Self::new(self.b / gcd, self.beta / gcd)
    }

    /// `d = b_j β − b β_j`: this column's `L` at `other`, positive when `other` is flatter.
    pub fn determinant(self, other: Self) -> i64 {
        other.b * self.beta - self.b * other.beta
    }

    /// How `L(s)` compares with zero.
    pub fn side(self, point: &Point) -> Ordering {
        match point.s1.to_i64().zip(point.s2.to_i64()) {
            Some((s1, s2)) => (i128::from(s1) * i128::from(self.beta)).cmp(&(i128::from(s2) * i128::from(self.b))),
            None => (&point.s1 * self.beta).cmp(&(&point.s2 * self.b)),
        }
    }

    /// `L(s) = β s1 − b s2`.
    pub fn level(self, point: &Point) -> BigInt {
        &point.s1 * self.beta - &point.s2 * self.b
    }
}

/// A point `s = (s1, s2)`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Point {
    pub s1: BigInt,
    pub s2: BigInt,
}

impl Point {
    pub fn new(s1: impl Into<BigInt>, s2: impl Into<BigInt>) -> Self {
        Self { s1: s1.into(), s2: s2.into() }
    }

    pub fn in_quadrant(&self) -> bool {
        !self.s1.is_negative() && !self.s2.is_negative()
    }

    /// `s + times · column`.
    #[cfg(any(test, feature = "page"))]
    pub fn along(&self, column: Column, times: &BigInt) -> Self {
        Self::new(&self.s1 + times * column.b, &self.s2 + times * column.beta)
    }

    /// The length of the longer coordinate.
    pub fn bits(&self) -> u64 {
        self.s1.bits().max(self.s2.bits())
    }

    /// How often `column` fits into this point of the quadrant: `min(s1/b, s2/β)` over its nonzero entries.
    pub fn fits(&self, column: Column) -> BigInt {
        let quotients = [(&self.s1, column.b), (&self.s2, column.beta)];
        quotients.into_iter().filter(|&(_, entry)| entry > 0).map(|(s, entry)| s / entry).min().unwrap_or_default()
    }
}

/// A row of the matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Row {
    /// The top row, whose sum is `s1`.
    First,
    /// The bottom row, whose sum is `s2`.
    #[default]
    Second,
}

/// A direction with all the columns that point along it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ray {
    pub direction: Column,
    /// Positions in the matrix, ascending and never empty.
    pub columns: Vec<usize>,
}
