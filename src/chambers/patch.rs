//! A rectangle of the plane, cut into the blocks that a picture shows.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use crate::budget::{amount, index, product};
use crate::matrix::Point;

/// Blocks of `step × step` cells, `columns × rows` of them, with the lower left cell at `origin` in the quadrant.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Patch {
    pub origin: Point,
    pub step: BigInt,
    pub columns: usize,
    pub rows: usize,
}

impl Patch {
    /// The cell in the middle of a block.
    pub fn cell(&self, column: usize, row: usize) -> Point {
        let middle: BigInt = &self.step / 2;
        Point::new(&self.origin.s1 + &self.step * column + &middle, &self.origin.s2 + &self.step * row + &middle)
    }

    pub fn corner(&self) -> Point {
        self.cell(self.columns - 1, self.rows - 1)
    }

    /// The upper right cell of the last block.
    pub(super) fn last_cell(&self) -> Point {
        Point::new(&self.origin.s1 + &self.step * self.columns - 1, &self.origin.s2 + &self.step * self.rows - 1)
    }

    /// The same area in few enough blocks that each may cost `steps`.
    pub(super) fn coarsened(&self, steps: u64, budget: u64) -> Self {
        let excess = product([amount(self.columns * self.rows), steps]) / budget;
        let factor = index(excess.isqrt() + 1).min(self.columns.min(self.rows).div_ceil(8));
        let (columns, rows) = (self.columns.div_ceil(factor), self.rows.div_ceil(factor));
        Self { origin: self.origin.clone(), step: &self.step * factor, columns, rows }
    }
}
