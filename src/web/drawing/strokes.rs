//! The lines on the plot: walls, and arrows for the columns and for a solution. Numbers and names keep clear of them.

use plotters::prelude::*;

use super::Figure;
use super::pen::Pen;
use crate::explorer::plot::outline::Wall;
use crate::explorer::plot::pixels::{Pixel, along, distance, gap};
use crate::math::matrix::Point;

/// The band of the paper's colour on each side of a line, which sets it off from any shade of the heatmap.
const HALO: f64 = 1.5;
/// The length of an arrow's head, in widths of its shaft.
const HEAD_LENGTH: f64 = 3.8;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Solid,
    Dashed,
    Arrow,
}

pub struct Stroke {
    ends: [Pixel; 2],
    kind: Kind,
    colour: RGBColor,
    width: f64,
}

impl Stroke {
    /// A unit vector at right angles to the stroke, which points right if the stroke is steep, and else up.
    pub fn normal(&self) -> Pixel {
        let [from, to] = self.ends;
        let length = distance(from, to).max(1e-9);
        let (x, y) = ((to.1 - from.1) / length, (from.0 - to.0) / length);
        if if x.abs() > y.abs() { x > 0.0 } else { y > 0.0 } { (x, y) } else { (-x, -y) }
    }

    /// How far the middle of a box must be from the stroke. `half` is half the box's width and height.
    pub fn reach(&self, half: Pixel) -> f64 {
        let (x, y) = self.normal();
        x.abs() * half.0 + y.abs() * half.1 + self.width / 2.0 + HALO
    }

    /// The distance of a place from the stroke's line, positive on the side of the normal.
    pub fn offset(&self, at: Pixel) -> f64 {
        let ((x, y), from) = (self.normal(), self.ends[0]);
        x * (at.0 - from.0) + y * (at.1 - from.1)
    }

    pub fn touches(&self, at: Pixel, half: Pixel) -> bool {
        let is_under_head = self.kind == Kind::Arrow && {
            let head = along(self.ends[1], self.neck(), 0.6);
            (head.0 - at.0).abs() < half.0 + 1.4 * self.width && (head.1 - at.1).abs() < half.1 + 1.4 * self.width
        };
        is_under_head || gap(self.ends, at) < self.reach(half)
    }

    /// Where an arrow's head begins.
    fn neck(&self) -> Pixel {
        let [from, to] = self.ends;
        along(to, from, (HEAD_LENGTH * self.width / distance(from, to)).min(0.6))
    }

    fn head(&self) -> [Pixel; 4] {
        let (neck, to) = (self.neck(), self.ends[1]);
        let (across, up) = ((neck.1 - to.1) * 0.55, (to.0 - neck.0) * 0.55);
        [to, (neck.0 + across, neck.1 + up), (neck.0 - across, neck.1 - up), to]
    }

    pub fn draw_halo(&self, pen: &Pen<'_>, figure: &Figure) {
        self.paint(pen, figure, true);
    }

    pub fn draw(&self, pen: &Pen<'_>, figure: &Figure) {
        self.paint(pen, figure, false);
    }

    fn paint(&self, pen: &Pen<'_>, figure: &Figure, is_halo: bool) {
        let (colour, width) =
            if is_halo { (pen.theme.paper, self.width + 2.0 * HALO) } else { (self.colour, self.width) };
        match self.kind {
            Kind::Dashed if !is_halo => pen.dashed(self.ends, colour, width),
            Kind::Solid | Kind::Dashed => pen.path(&self.ends, colour, width),
            Kind::Arrow => {
                pen.clipped(&[self.ends[0], self.neck()], colour, width);
                match figure.viewport.contains(self.ends[1]) {
                    true if is_halo => pen.path(&self.head(), colour, 2.0 * HALO),
                    true => pen.fill(&self.head(), colour),
                    false => {}
                }
            }
        }
    }
}

/// Lines grow with the type for a projector, and are thinner on a phone's small plot.
fn line_width(Figure { theme, viewport, .. }: &Figure) -> f64 {
    (theme.text / 4.0).min(viewport.side() / 90.0).max(2.0)
}

/// The walls in sight, then the columns' arrows and the chosen solution's.
pub fn all(figure: &Figure) -> Vec<Stroke> {
    let (mut strokes, base) = (walls(figure), figure.viewport.arrow_base(&figure.columns));
    strokes
        .extend(figure.tips().into_iter().enumerate().filter_map(|(column, tip)| arrow(figure, [base, tip], column)));
    if figure.parts.point {
        strokes.extend(solution(figure));
    }
    strokes
}

/// A wall is dashed where its column's term is off at the selected point.
fn walls(figure: &Figure) -> Vec<Stroke> {
    let Figure { viewport, theme, highlight, outline, parts, .. } = figure;
    let seen: Vec<_> = outline.walls.iter().filter_map(|wall| Some((wall, viewport.wall(wall)?))).collect();
    // Many walls are thinner, so that their chambers still show.
    let usual = line_width(figure) * if seen.len() > 16 { 0.6 } else { 1.0 };
    let stroke = |&(wall, ends): &(&Wall, [Pixel; 2])| Stroke {
        ends,
        kind: if wall.is_off && parts.point { Kind::Dashed } else { Kind::Solid },
        colour: wall.ray.map_or(theme.ink, |ray| theme.ray(ray)),
        width: if wall.is_selected || (wall.ray.is_some() && wall.ray == *highlight) { usual + 3.0 } else { usual },
    };
    seen.iter().map(stroke).collect()
}

fn arrow(figure: &Figure, ends: [Pixel; 2], column: usize) -> Option<Stroke> {
    let ray = figure.rays.of_column(column);
    let width = line_width(figure) + if figure.highlight == Some(ray) { 1.5 } else { 0.0 };
    (distance(ends[0], ends[1]) >= 0.5).then(|| Stroke {
        ends,
        kind: Kind::Arrow,
        colour: figure.theme.ray(ray),
        width,
    })
}

/// The path of the chosen solution: each column in turn, with one arrow for each use if there is room for that.
fn solution(figure: &Figure) -> Vec<Stroke> {
    let (viewport, mut reached, mut strokes) = (&figure.viewport, Point::default(), Vec::new());
    for (position, (times, &column)) in figure.solution().iter().zip(figure.columns.iter()).enumerate() {
        let from = viewport.pixel_of(&reached);
        reached = reached.along(column, times);
        let to = viewport.pixel_of(&reached);
        let arrows = u8::try_from(times).ok().filter(|&times| f64::from(times) <= distance(from, to) / 14.0);
        let place = |step: u8| along(from, to, f64::from(step) / f64::from(arrows.unwrap_or(1)));
        let steps = 0..arrows.unwrap_or(1);
        strokes.extend(steps.filter_map(|step| arrow(figure, [place(step), place(step + 1)], position)));
    }
    strokes
}
