//! The series expanded on a rectangle at the origin.

use std::ops::AddAssign;

use crate::math::budget::{Budget, Cost, Stoppable, amount, bit_length, index, product};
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
    pub fn counts(columns: &[Column], corner: &Point, budget: Budget) -> Stoppable<Self> {
        Self::expanded(columns, corner, [Int::ZERO, Int::ONE], budget)
    }
}

impl<Number: Clone + for<'a> AddAssign<&'a Number>> Grid<Number> {
    /// The series up to `corner`, in numbers that have this `zero` and `one`.
    pub fn expanded(columns: &[Column], corner: &Point, [zero, one]: [Number; 2], budget: Budget) -> Stoppable<Self> {
        let (width, height) = (index(&corner.s1 + 1), index(&corner.s2 + 1));
        let mut cells = budget.filled(&zero, width * height)?;
        cells[0] = one;
        Self { width, height, cells }.divided_by(columns, budget)
    }

    /// Divides by `1 − x^b y^β` for each column: `W(s) += W(s − c)`, in rising order.
    fn divided_by(mut self, columns: &[Column], budget: Budget) -> Stoppable<Self> {
        for (done, column) in columns.iter().enumerate() {
            budget.report(amount(done), amount(columns.len()));
            let (b, beta) = (index(column.b), index(column.beta));
            if b >= self.width {
                continue;
            }
            for y in beta..self.height {
                let (below, rest) = self.cells.split_at_mut(y * self.width);
                let row = &mut rest[..self.width];
                budget.in_stretches(b..row.len(), |stretch| {
                    if beta == 0 {
                        for x in stretch {
                            let (left, right) = row.split_at_mut(x);
                            right[0] += &left[x - b];
                        }
                    } else {
                        let source = &below[(y - beta) * self.width + stretch.start - b..];
                        add_to(&mut row[stretch], source);
                    }
                })?;
            }
        }
        Ok(self)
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

/// Adds `source` to `target`, entry by entry. It takes four at a time, since the page's build does not unroll loops.
fn add_to<Number: for<'a> AddAssign<&'a Number>>(target: &mut [Number], source: &[Number]) {
    let (source, source_rest) = source[..target.len()].as_chunks();
    let (target, target_rest) = target.as_chunks_mut();
    for ([a, b, c, d], [e, f, g, h]) in target.iter_mut().zip(source) {
        *a += e;
        *b += f;
        *c += g;
        *d += h;
    }
    target_rest.iter_mut().zip(source_rest).for_each(|(cell, earlier)| *cell += earlier);
}

/// An upper estimate of the length of any count up to `corner`.
pub fn count_bits(columns: &[Column], corner: &Point) -> u64 {
    let choices: Vec<u64> = columns.iter().map(|&column| corner.fits(column).bits()).filter(|&bits| bits > 0).collect();
    // The last multiplier is determined, and the solutions fill a simplex: divide the box by a factorial.
    let determined = choices.iter().max().unwrap_or(&0);
    let factorial: u64 = (1..amount(choices.len())).map(|k| bit_length(k) - 1).sum();
    choices.iter().sum::<u64>().saturating_sub(determined + factorial)
}
