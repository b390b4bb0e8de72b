//! A window laid over a rectangle of pixels: where cells, walls, chambers and arrows fall.
//!
//! Pixels count from the rectangle's lower left corner, with `y` upwards. Differences are taken exactly before
//! they are rounded, so all of this holds at any distance from the origin.
#![allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, reason = "pixels")]

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::outline::Wall;
use super::pixels::{Pixel, along, edges};
use crate::explorer::Window;
use crate::explorer::plot::{Affine, Patch, Scaled};
use crate::math::budget::index;
use crate::math::matrix::{Column, Point};
use crate::math::number::Order;

#[derive(Clone, Debug, PartialEq)]
pub struct Viewport {
    pub window: Window,
    pub width: f64,
    pub height: f64,
}

/// An affine function of the pixel, which is zero along a line.
#[derive(Clone, Copy)]
struct Line {
    at_corner: f64,
    slope: Pixel,
}

impl Line {
    fn at(self, (x, y): Pixel) -> f64 {
        self.at_corner + self.slope.0 * x + self.slope.1 * y
    }

    fn crossing(self, from: Pixel, to: Pixel) -> Option<Pixel> {
        let (a, b) = (self.at(from), self.at(to));
        ((a < 0.0) != (b < 0.0)).then(|| along(from, to, a / (a - b)))
    }
}

impl Viewport {
    /// The length of the window's span, in pixels.
    pub fn side(&self) -> f64 {
        self.width.min(self.height)
    }

    /// The width of a cell, in pixels.
    pub fn cell(&self) -> f64 {
        self.window.fraction(&1.into()) * self.side()
    }

    pub fn in_spans(&self, (x, y): Pixel) -> (f64, f64) {
        (x / self.side(), y / self.side())
    }

    pub fn contains(&self, (x, y): Pixel) -> bool {
        (0.0..=self.width).contains(&x) && (0.0..=self.height).contains(&y)
    }

    /// The middle of a cell.
    pub fn pixel_of(&self, point: &Point) -> Pixel {
        let (x, y) = self.window.fractions(point);
        (x * self.side(), y * self.side())
    }

    /// The cell under a pixel, or the nearest one in the rectangle.
    pub fn cell_at(&self, (x, y): Pixel) -> Point {
        let (x, y) = self.in_spans((x.clamp(0.0, self.width - 0.01), y.clamp(0.0, self.height - 0.01)));
        Point::new(&self.window.origin.s1 + self.window.cells(x), &self.window.origin.s2 + self.window.cells(y))
    }

    /// The samples that cover the rectangle: single cells while each has about a pixel, else blocks.
    pub fn patch(&self) -> Patch {
        const MOST_CELLS: i64 = 640;
        const BLOCKS: i64 = 384;
        let span = &self.window.span;
        let step = if *span <= MOST_CELLS.into() { BigInt::from(1) } else { span.div_ceil(&BLOCKS.into()) };
        let count =
            |pixels: f64| index((pixels / self.side() / self.window.fraction(&step) - 1e-9).ceil() as i64).max(1);
        Patch { origin: self.window.origin.clone(), columns: count(self.width), rows: count(self.height), step }
    }

    /// How many columns and rows of cells show, at least in half.
    pub fn cells(&self) -> (usize, usize) {
        let count = |pixels: f64| index((pixels / self.cell()).round() as i64).max(1);
        (count(self.width), count(self.height))
    }

    /// A patch's lower left corner, and the pixels to one of its blocks.
    pub fn placement(&self, patch: &Patch) -> (Pixel, f64) {
        let (x, y) = self.pixel_of(&patch.origin);
        ((x - self.cell() / 2.0, y - self.cell() / 2.0), self.window.fraction(&patch.step) * self.side())
    }

    fn line(&self, form: &Affine) -> Line {
        let [a, b, _] = &form.0;
        let unit = a.abs().max(b.abs()).max(1.into());
        let slope = (Scaled::ratio(a, &unit).in_units(0), Scaled::ratio(b, &unit).in_units(0));
        let in_spans = Scaled::ratio(&form.at(&self.window.origin), &(unit * &self.window.span)).in_units(0);
        let at_origin_cell = in_spans.clamp(-1e15, 1e15) * self.side();
        Line { at_corner: at_origin_cell - f64::midpoint(slope.0, slope.1) * self.cell(), slope }
    }

    /// The rectangle, grown by `margin`.
    fn corners(&self, margin: f64) -> Vec<Pixel> {
        let (right, top) = (self.width + margin, self.height + margin);
        vec![(-margin, -margin), (right, -margin), (right, top), (-margin, top)]
    }

    /// The part of the rectangle where none of `sides` is negative.
    pub fn region(&self, sides: &[Affine]) -> Vec<Pixel> {
        sides.iter().map(|side| self.line(side)).fold(self.corners(0.0), |polygon, line| {
            let kept = |(from, to)| [(line.at(from) >= 0.0).then_some(from), line.crossing(from, to)];
            edges(&polygon).flat_map(kept).flatten().collect()
        })
    }

    /// The ends of the part of a wall that is in sight, from the lower left.
    pub fn wall(&self, wall: &Wall) -> Option<[Pixel; 2]> {
        // With a margin, so that a wall along an edge of the rectangle is not lost to rounding.
        let (line, corners) = (self.line(&wall.line), self.corners(1e-6));
        let ends: Vec<Pixel> = edges(&corners).filter_map(|(from, to)| line.crossing(from, to)).collect();
        let mut ends = [*ends.first()?, *ends.last()?];
        for bound in wall.bounds.iter().map(|bound| self.line(bound)) {
            if let Some(lost) = ends.iter().position(|&end| bound.at(end) < 0.0) {
                ends[lost] = bound.crossing(ends[0], ends[1])?;
            }
        }
        ends.order_by(|a, b| (a.0 + a.1).total_cmp(&(b.0 + b.1)));
        Some(ends)
    }

    /// Where the arrows start: at the origin, or near the corner when the origin is out of sight.
    pub fn arrow_base(&self, columns: &[Column]) -> Pixel {
        let origin = self.pixel_of(&Point::default());
        let inset =
            |entry: fn(&Column) -> i64| if columns.iter().any(|c| entry(c) < 0) { 0.33 * self.side() } else { 14.0 };
        if self.contains(origin) { origin } else { (inset(|column| column.b), inset(|column| column.beta)) }
    }

    /// How many pixels one lattice step of a column's arrow takes.
    ///
    /// That is one cell, unless the arrow would then be too short to grab or too long to fit.
    pub fn arrow_unit(&self, column: Column, columns: &[Column]) -> f64 {
        const LEAST_LENGTH: f64 = 18.0;
        let size = |column: &Column| column.b.abs().max(column.beta.abs());
        let sides = if columns.iter().any(|column| column.b.min(column.beta) < 0) { 2.0 } else { 1.0 };
        let longest = self.side() / columns.iter().map(size).max().unwrap_or(1) as f64;
        let has_origin = self.contains(self.pixel_of(&Point::default()));
        let true_scale = if has_origin { self.cell().min(0.9 * longest / sides) } else { 0.0 };
        let unit = true_scale.max((0.3 * longest).min(26.0));
        if true_scale >= 6.0 { true_scale } else { unit.max(LEAST_LENGTH / size(&column) as f64) }
    }

    pub fn arrow_tip(&self, column: Column, columns: &[Column]) -> Pixel {
        let ((x, y), unit) = (self.arrow_base(columns), self.arrow_unit(column, columns));
        (x + column.b as f64 * unit, y + column.beta as f64 * unit)
    }
}
