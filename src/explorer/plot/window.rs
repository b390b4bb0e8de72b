//! The part of the plane that the plot shows.
#![allow(clippy::cast_possible_truncation, reason = "fractions of the plot become cells")]

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::explorer::plot::Scaled;
use crate::math::budget::MAX_DIGITS;
use crate::math::matrix::{Column, Point};

const ENTRIES: [fn(Column) -> i64; 2] = [|column| column.b, |column| column.beta];

/// A square of `span × span` cells with its lower left cell at `origin`. A plot that is not square shows more.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window {
    pub origin: Point,
    pub span: BigInt,
}

impl Window {
    const LEAST_SPAN: i64 = 4;

    /// Kept within the limit on digits.
    pub fn new(origin: Point, span: BigInt) -> Self {
        let within = |value: BigInt| {
            if value.bits() < 3 * MAX_DIGITS as u64 {
                return value;
            }
            let most: BigInt = BigInt::from(10).pow(MAX_DIGITS as u32) - 1;
            value.clamp(-&most, most)
        };
        let span = within(span).max(Self::LEAST_SPAN.into());
        Self { origin: Point::new(within(origin.s1), within(origin.s2)), span }
    }

    /// Moves the window off the negative side of any axis that no column can reach.
    pub fn confined(mut self, columns: &[Column]) -> Self {
        for (start, entry) in [&mut self.origin.s1, &mut self.origin.s2].into_iter().zip(ENTRIES) {
            if start.is_negative() && columns.iter().all(|&column| entry(column) >= 0) {
                *start = BigInt::ZERO;
            }
        }
        self
    }

    /// Around the origin, wide enough for a few steps along every column and for the point.
    ///
    /// The walls in a plane through the point lie about as far out as its other coordinates, so those count too.
    pub fn fitting(columns: &[Column], point: &[BigInt]) -> Self {
        let signs = ENTRIES.map(|entry| [-1, 1].map(|sign| columns.iter().any(|&column| entry(column) * sign > 0)));
        let sides = if signs.contains(&[true, true]) { 2 } else { 1 };
        let largest = columns.iter().map(|column| column.b.abs().max(column.beta.abs())).max().unwrap_or(1);
        let usual = BigInt::from((7 * largest).clamp(24, 512));
        let is_signed = signs.iter().any(|[has_negative, _]| *has_negative) || point.len() > 2;
        let reach = point.iter().map(|s| if is_signed { s.abs() } else { s.clone() }).max().unwrap_or_default();
        let span = if (&reach + 2) * sides <= usual { usual } else { (&reach + &reach / 4) * sides };
        let [s1, s2] = signs.map(|signs| match signs {
            [false, _] => BigInt::ZERO,
            [true, true] => -&span / 2,
            [true, false] => 1 - &span,
        });
        Self::new(Point { s1, s2 }, span)
    }

    /// From the origin to a little past `point`, whichever way that lies.
    pub fn holding(point: &Point) -> Self {
        let reach = |s: &BigInt| s + s / 4 + s.signum() * 2;
        let [across, up]: [BigInt; 2] = [&point.s1, &point.s2].map(reach);
        let span = (across.abs().max(up.abs()) + 1u8).max(32.into());
        Self::new(Point::new(across.min(BigInt::ZERO), up.min(BigInt::ZERO)), span)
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
