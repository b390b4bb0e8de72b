//! The part of the quadrant that the plot shows.
#![allow(clippy::cast_possible_truncation, reason = "fractions of the plot become cells")]

use num_bigint::BigInt;
use num_integer::Integer;

use crate::budget::MAX_DIGITS;
use crate::chambers::Scaled;
use crate::matrix::{Planar, Point};

/// A square of `span × span` cells with its lower left cell at `origin`. A plot that is not square shows more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window {
    pub origin: Point,
    pub span: BigInt,
}

impl Window {
    const LEAST_SPAN: i64 = 4;

    /// Kept inside the quadrant and within the limit on digits.
    pub fn new(origin: Point, span: BigInt) -> Self {
        let within = |value: BigInt, least: i64| {
            let is_short = value.bits() < 3 * MAX_DIGITS as u64;
            let value = if is_short { value } else { value.min(BigInt::from(10).pow(MAX_DIGITS as u32) - 1) };
            value.max(least.into())
        };
        Self { origin: Point::new(within(origin.s1, 0), within(origin.s2, 0)), span: within(span, Self::LEAST_SPAN) }
    }

    /// From the origin, wide enough for a few steps along every column and for the point.
    pub fn fitting(matrix: &Planar, point: &Point) -> Self {
        let usual = BigInt::from((7 * matrix.largest_entry()).clamp(24, 512));
        let reach = point.s1.clone().max(point.s2.clone());
        Self::new(Point::default(), if &reach + 2 <= usual { usual } else { &reach + &reach / 4 })
    }

    pub fn around(point: &Point, span: BigInt) -> Self {
        Self::new(Point::new(&point.s1 - &span / 2, &point.s2 - &span / 2), span)
    }

    /// Near enough to `point` that the cells show their numbers.
    pub fn close_to(point: &Point) -> Self {
        Self::around(point, 11.into())
    }

    pub fn contains(&self, point: &Point) -> bool {
        let (x, y) = self.fractions(point);
        (0.0..1.0).contains(&x) && (0.0..1.0).contains(&y)
    }

    /// `cells` as a fraction of the span.
    pub fn fraction(&self, cells: &BigInt) -> f64 {
        Scaled::ratio(cells, &self.span).in_units(0).clamp(-1e15, 1e15)
    }

    /// Where the middle of a cell lies, in spans from the lower left corner.
    pub fn fractions(&self, point: &Point) -> (f64, f64) {
        let half = self.fraction(&1.into()) / 2.0;
        (self.fraction(&(&point.s1 - &self.origin.s1)) + half, self.fraction(&(&point.s2 - &self.origin.s2)) + half)
    }

    /// The whole cells in `fraction` spans. In a wide window the digits below a pixel are left zero.
    pub fn cells(&self, fraction: f64) -> BigInt {
        let cells = (&self.span * (fraction * f64::from(1 << 30)) as i64) >> 30u8;
        let grain = BigInt::from(10).pow((self.span.bits().saturating_sub(12) * 3 / 10) as u32);
        cells.div_floor(&grain) * grain
    }

    fn nearest_cells(&self, fraction: f64) -> BigInt {
        self.cells(fraction + self.fraction(&1.into()) / 2.0)
    }

    /// Scales the span by `factor` and moves what was at `from` to `to`, both in spans from the corner.
    pub fn moved(&self, factor: f64, from: (f64, f64), to: (f64, f64)) -> Self {
        let span = if (factor - 1.0).abs() < 1e-9 { self.span.clone() } else { self.nearest_cells(factor) };
        let span = Self::new(Point::default(), span).span;
        let factor = self.fraction(&span);
        let shift = |from: f64, to: f64| self.nearest_cells(from - to * factor);
        Self::new(Point::new(&self.origin.s1 + shift(from.0, to.0), &self.origin.s2 + shift(from.1, to.1)), span)
    }

    /// Zooms about `anchor` by at least one cell, however close to 1 the factor is.
    pub fn zoomed(&self, factor: f64, anchor: (f64, f64)) -> Self {
        let cell = self.fraction(&1.into()).max(1e-3);
        self.moved(if factor < 1.0 { factor.min(1.0 - cell) } else { factor.max(1.0 + cell) }, anchor, anchor)
    }
}
