//! A rectangle of the plane, cut into the blocks that a picture shows.

use num_bigint::BigInt;
use num_traits::One;
use serde::{Deserialize, Serialize};

use crate::explorer::BUDGET;
use crate::math::budget::{amount, index, product};
use crate::math::matrix::Point;
use crate::math::number::{Int, vector};

/// Blocks of `step × step` cells, `columns × rows` of them, with the lower left cell at `origin`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Patch {
    pub origin: Point,
    pub step: BigInt,
    pub columns: usize,
    pub rows: usize,
}

impl Patch {
    /// The number of blocks.
    pub fn blocks(&self) -> usize {
        self.columns * self.rows
    }

    /// The cell in the middle of a block.
    pub fn cell(&self, column: usize, row: usize) -> Point {
        let middle: BigInt = &self.step / 2;
        Point::new(&self.origin.s1 + &self.step * column + &middle, &self.origin.s2 + &self.step * row + &middle)
    }

    /// The middle of the upper right block.
    pub fn corner(&self) -> Point {
        self.cell(self.columns - 1, self.rows - 1)
    }

    /// A few cells, spread over the patch.
    pub fn probes(&self) -> impl Iterator<Item = Point> {
        let thirds = |length: usize| [0, 1, 2, 3].map(|third| (length - 1) * third / 3);
        thirds(self.rows).into_iter().flat_map(move |row| thirds(self.columns).map(|column| self.cell(column, row)))
    }

    /// One cell of each block, row by row from the bottom. They are drawn at random, because evenly spaced
    /// cells would beat against the lattice and show stripes that are not there.
    pub fn scattered(&self) -> impl Iterator<Item = Point> {
        let mut seed = 1u64;
        let mut scatter = move || {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            BigInt::from(seed >> 24) % &self.step - &self.step / 2
        };
        (0..self.columns * self.rows).map(move |block| {
            let (column, row) = (block % self.columns, block / self.columns);
            if column == 0 {
                BUDGET.report(amount(row), amount(self.rows));
            }
            let at = self.cell(column, row);
            if self.step.is_one() { at } else { Point::new(at.s1 + scatter(), at.s2 + scatter()) }
        })
    }

    /// The upper right cell of the last block.
    pub fn last_cell(&self) -> Point {
        Point::new(&self.origin.s1 + &self.step * self.columns - 1, &self.origin.s2 + &self.step * self.rows - 1)
    }

    /// Whether none of some `sides` is negative throughout. Each has the coefficients of the two axes and a constant.
    pub fn may_meet(&self, sides: &[Vec<Int>]) -> bool {
        let (first, last) = (&self.origin, &self.last_cell());
        let corners = [(first, first), (first, last), (last, first), (last, last)]
            .map(|(across, up)| [(&across.s1).into(), (&up.s2).into(), Int::ONE]);
        sides.iter().all(|side| corners.iter().any(|corner| !vector::dot(side, corner).is_negative()))
    }

    /// The same area in larger blocks, few enough that at `steps` each they stay within the `budget`.
    pub fn coarsened(&self, steps: u64, budget: u64) -> Self {
        let excess = product([amount(self.columns * self.rows), steps]) / budget;
        let factor = index(excess.isqrt() + 1).min(self.columns.min(self.rows).div_ceil(8));
        let (columns, rows) = (self.columns.div_ceil(factor), self.rows.div_ceil(factor));
        Self { origin: self.origin.clone(), step: &self.step * factor, columns, rows }
    }
}
