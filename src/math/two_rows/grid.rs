//! The series expanded on a rectangle at the origin.

use std::ops::AddAssign;

use crate::math::budget::{Cost, amount, bit_length, index, product, progress};
use crate::math::matrix::{Column, Point};
use crate::math::number::Int;

/// Coefficients for `0 ≤ s1 < width` and `0 ≤ s2 < height`.
#[derive(Clone, Debug)]
pub struct Grid<Number = Int> {
    pub width: usize,
    pub height: usize,
    cells: Vec<Number>,
}

impl Grid {
    /// The number of cells from the origin up to `corner`, a point of the quadrant.
    pub fn area(corner: &Point) -> u64 {
        product([amount(&corner.s1 + 1), amount(&corner.s2 + 1)])
    }

    pub fn cost(columns: &[Column], corner: &Point) -> Cost {
        let area = Self::area(corner);
        Cost::of(product([area, amount(columns.len() + 1)]), area, count_bits(columns, corner))
    }

    /// The counts up to `corner`. The caller has admitted [`Self::cost`].
    pub fn counts(columns: &[Column], corner: &Point) -> Self {
        Self::one(corner, Int::ZERO, Int::ONE).divided_by(columns)
    }
}

impl<Number: Clone + for<'a> AddAssign<&'a Number>> Grid<Number> {
    /// The series 1, up to `corner`.
    pub fn one(corner: &Point, zero: Number, one: Number) -> Self {
        let (width, height) = (index(&corner.s1 + 1), index(&corner.s2 + 1));
        let mut cells = vec![zero; width * height];
        cells[0] = one;
        Self { width, height, cells }
    }

    /// Divides by `1 − x^b y^β` for each column: `W(s) += W(s − c)`, in rising order.
    pub fn divided_by(mut self, columns: &[Column]) -> Self {
        for (done, column) in columns.iter().enumerate() {
            progress::report(amount(done), amount(columns.len()));
            let (b, beta) = (index(column.b), index(column.beta));
            if b >= self.width {
                continue;
            }
            for y in beta..self.height {
                let (below, rest) = self.cells.split_at_mut(y * self.width);
                let row = &mut rest[..self.width];
                if beta == 0 {
                    for x in b..row.len() {
                        let (left, right) = row.split_at_mut(x);
                        right[0] += &left[x - b];
                    }
                } else {
                    let source = &below[(y - beta) * self.width..];
                    for (cell, earlier) in row[b..].iter_mut().zip(source) {
                        *cell += earlier;
                    }
                }
            }
        }
        self
    }

    pub fn row(&self, s2: usize) -> &[Number] {
        &self.cells[s2 * self.width..][..self.width]
    }

    /// The cells from column `left` and row `bottom` on, row by row.
    #[cfg(any(test, feature = "page"))]
    pub fn cropped(self, left: usize, bottom: usize) -> Vec<Number> {
        if (left, bottom) == (0, 0) {
            return self.cells;
        }
        (bottom..self.height).map(|s2| &self.row(s2)[left..]).collect::<Vec<_>>().concat()
    }

    /// `None` outside the rectangle.
    pub fn get(&self, point: &Point) -> Option<&Number> {
        let (x, y) = (index(&point.s1), index(&point.s2));
        (x < self.width && y < self.height).then(|| &self.cells[y * self.width + x])
    }
}

/// An upper estimate of the length of any count up to `corner`.
pub fn count_bits(columns: &[Column], corner: &Point) -> u64 {
    let choices: Vec<u64> = columns.iter().map(|&column| corner.fits(column).bits()).filter(|&bits| bits > 0).collect();
    // The last multiplier is determined, and the solutions fill a simplex: divide the box by a factorial.
    let determined = choices.iter().max().unwrap_or(&0);
    let factorial: u64 = (1..amount(choices.len())).map(|k| bit_length(k) - 1).sum();
    choices.iter().sum::<u64>().saturating_sub(determined + factorial)
}
