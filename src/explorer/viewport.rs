//! A window laid over a rectangle of pixels: where cells, walls, chambers and arrows fall.
//!
//! Pixels count from the rectangle's lower left corner, with `y` upwards. Differences are taken exactly before
//! they are rounded, so all of this holds at any distance from the origin.
#![allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, reason = "pixels")]

use num_bigint::BigInt;
use num_integer::Integer;

use super::Window;
use crate::budget::index;
use crate::chambers::{Fan, Patch};
use crate::matrix::{Column, Point};

pub type Pixel = (f64, f64);

#[derive(Clone, Debug, PartialEq)]
pub struct Viewport {
    pub window: Window,
    pub width: f64,
    pub height: f64,
}

/// An affine function of the pixel, which is zero along a line `L = constant` and grows with `L`.
#[derive(Clone, Copy)]
pub struct Line {
    at_corner: f64,
    slope: Pixel,
}

impl Line {
    fn at(self, (x, y): Pixel) -> f64 {
        self.at_corner + self.slope.0 * x + self.slope.1 * y
    }

    pub fn flipped(self) -> Self {
        Self { at_corner: -self.at_corner, slope: (-self.slope.0, -self.slope.1) }
    }

    fn crossing(self, from: Pixel, to: Pixel) -> Option<Pixel> {
        let (a, b) = (self.at(from), self.at(to));
        ((a < 0.0) != (b < 0.0))
            .then(|| (from.0 + (to.0 - from.0) * a / (a - b), from.1 + (to.1 - from.1) * a / (a - b)))
    }
}

fn edges(polygon: &[Pixel]) -> impl Iterator<Item = (Pixel, Pixel)> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

/// The polygon's area and centre of mass.
pub fn centre(polygon: &[Pixel]) -> (f64, Pixel) {
    let (area, x, y) = edges(polygon).fold((0.0, 0.0, 0.0), |(area, x, y), (a, b)| {
        let cross = a.0 * b.1 - b.0 * a.1;
        (area + cross, x + (a.0 + b.0) * cross, y + (a.1 + b.1) * cross)
    });
    (area.abs() / 2.0, (x / (3.0 * area), y / (3.0 * area)))
}

impl Viewport {
    /// Pixels to a span.
    pub fn side(&self) -> f64 {
        self.width.min(self.height)
    }

    /// Pixels to a cell.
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

    /// The line on which the `L` of `direction` is `level + offset`. The offset is a fraction of a step in `L`.
    pub fn line(&self, direction: Column, level: i64, offset: f64) -> Line {
        let slope = (direction.beta as f64, -direction.b as f64);
        let at_origin_cell = self.window.fraction(&(direction.level(&self.window.origin) - level)) * self.side();
        Line { at_corner: at_origin_cell - (offset + f64::midpoint(slope.0, slope.1)) * self.cell(), slope }
    }

    fn corners(&self) -> Vec<Pixel> {
        vec![(0.0, 0.0), (self.width, 0.0), (self.width, self.height), (0.0, self.height)]
    }

    /// The part of the rectangle where all `lines` are positive.
    pub fn region(&self, lines: [Line; 2]) -> Vec<Pixel> {
        lines.into_iter().fold(self.corners(), |polygon, line| {
            let kept = |(from, to)| [(line.at(from) >= 0.0).then_some(from), line.crossing(from, to)];
            edges(&polygon).flat_map(kept).flatten().collect()
        })
    }

    /// The part of a chamber that is in sight.
    pub fn chamber(&self, fan: &Fan, chamber: usize) -> Vec<Pixel> {
        let line = |wall: usize| self.line(fan.rays[wall].direction, 0, 0.0);
        self.region([line(chamber), line(chamber + 1).flipped()])
    }

    /// Where a wall enters and leaves the rectangle, going outwards.
    pub fn wall(&self, direction: Column) -> Option<(Pixel, Pixel)> {
        // A hair inside, so that a wall along an edge of the rectangle is not lost to rounding.
        let mut line = self.line(direction, 0, 0.0);
        line.at_corner -= (line.slope.0 + line.slope.1) * 1e-6;
        let ends: Vec<Pixel> = edges(&self.corners()).filter_map(|(from, to)| line.crossing(from, to)).collect();
        let (a, b) = (*ends.first()?, *ends.last()?);
        let (start, end) = if a.0 + a.1 < b.0 + b.1 { (a, b) } else { (b, a) };
        let origin = self.pixel_of(&Point::default());
        Some((if self.contains(origin) { origin } else { start }, end))
    }

    /// Where the arrows start: at the origin, or near the corner when the origin is out of sight.
    pub fn arrow_base(&self) -> Pixel {
        let origin = self.pixel_of(&Point::default());
        if self.contains(origin) { origin } else { (14.0, 14.0) }
    }

    /// Pixels to a lattice step of this column's arrow. It is the cell where that keeps the tip easy to grab.
    pub fn arrow_unit(&self, column: Column, largest_entry: i64) -> f64 {
        const LEAST_LENGTH: f64 = 18.0;
        let longest = self.side() / largest_entry as f64;
        let true_scale =
            if self.contains(self.pixel_of(&Point::default())) { self.cell().min(0.9 * longest) } else { 0.0 };
        let unit = true_scale.max((0.3 * longest).min(26.0));
        if true_scale >= 6.0 { true_scale } else { unit.max(LEAST_LENGTH / column.b.max(column.beta) as f64) }
    }

    pub fn arrow_tip(&self, column: Column, largest_entry: i64) -> Pixel {
        let ((x, y), unit) = (self.arrow_base(), self.arrow_unit(column, largest_entry));
        (x + column.b as f64 * unit, y + column.beta as f64 * unit)
    }
}
