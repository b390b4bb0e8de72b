//! Everything on the plot but the heatmap's pixels: walls, arrows and the point, with numbers and labels over them.

use num_bigint::BigInt;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::numbers::Numbers;
use super::pen::Pen;
use super::{Figure, colour_bar, labels};
use crate::explorer::plot::Affine;
use crate::explorer::plot::outline::Wall;
use crate::explorer::plot::pixels::{Pixel, along};
use crate::explorer::plot::ticks::Axis;
use crate::explorer::{LayerKind, Panel};
use crate::math::matrix::{Column, Point};
use crate::write::names;

pub fn draw(pen: &Pen<'_>, figure: &Figure) {
    let numbers = Numbers::fitting(figure);
    let clearance = numbers.as_ref().map_or(0.0, |numbers| 0.6 * numbers.size);
    let mut overlay = Overlay { pen, figure, clearance, strokes: Vec::new() };
    overlay.regions();
    overlay.walls();
    overlay.arrows();
    if figure.parts.point {
        overlay.solution();
        overlay.point();
    }
    if let Some(numbers) = &numbers {
        numbers.draw(pen, &overlay.strokes);
    }
    if figure.parts.labels {
        labels::draw(pen, figure, numbers.as_ref());
    }
    overlay.axes();
    if let Some(picture) = figure.picture() {
        colour_bar::draw(pen, figure, picture);
    }
}

struct Overlay<'a> {
    pen: &'a Pen<'a>,
    figure: &'a Figure,
    /// How far short of its cell's number an arrow stops.
    clearance: f64,
    /// The segments drawn so far, which numbers must be set off from.
    strokes: Vec<[Pixel; 2]>,
}

impl Overlay<'_> {
    /// The chambers layer, and the band of the selected wall.
    fn regions(&mut self) {
        let Figure { state, viewport, theme, outline, columns, .. } = self.figure;
        for region in outline.regions.iter().filter(|_| state.layer == LayerKind::Chambers) {
            self.pen.fill(&viewport.region(&region.sides), theme.ray(region.chamber).mix(0.3));
        }
        if let Some((column, fan)) = state.wall.filter(|_| state.panel == Panel::Chambers).zip(state.fan()) {
            let wall = fan.wall_of(column);
            let (Column { b, beta }, (low, high)) = (fan.rays[wall].direction, fan.band(columns, wall));
            if high - low <= 1 {
                return;
            }
            // The edges lie half a step of L inside the band's open ends.
            let edges = [[2 * beta, -2 * b, -2 * low - 1], [-2 * beta, 2 * b, 2 * high - 1]];
            let mut band = viewport.region(&edges.map(|edge| Affine(edge.map(BigInt::from))));
            self.pen.fill(&band, theme.paper.mix(0.3));
            self.pen.fill(&band, theme.ray(wall).mix(0.2));
            band.extend(band.first().copied());
            self.pen.path(&band, theme.ray(wall), 1.0);
            self.strokes.extend(band.windows(2).map(|ends| [ends[0], ends[1]]));
        }
    }

    /// A wall is dashed where its column's term is off at the selected point.
    fn walls(&mut self) {
        let Figure { viewport, theme, highlight, outline, .. } = self.figure;
        let seen: Vec<_> = outline.walls.iter().filter_map(|wall| Some((wall, viewport.wall(wall)?))).collect();
        let is_dashed = |wall: &Wall| wall.is_off && self.figure.parts.point;
        let weight = |wall: &Wall| match wall.ray {
            // Numbers cut gaps in every wall, so among them dashes alone would not tell off from on.
            _ if is_dashed(wall) && self.clearance > 0.0 => 1.0,
            _ if seen.len() > 16 && wall.ray.is_some() => 1.0,
            Some(_) => 2.6,
            None => 1.5,
        };
        let width = |wall: &Wall| {
            if wall.is_selected || (wall.ray.is_some() && wall.ray == *highlight) { 5.0 } else { weight(wall) }
        };
        // Walls cross and abut, so every halo goes under all of them.
        for (wall, ends) in &seen {
            self.pen.path(ends, theme.paper.mix(0.75), width(wall) + weight(wall) * 0.75);
        }
        for &(wall, [from, to]) in &seen {
            let colour = wall.ray.map_or(theme.ink, |ray| theme.ray(ray));
            if is_dashed(wall) {
                self.pen.dashed([from, to], colour, width(wall));
            } else {
                self.pen.path(&[from, to], colour, width(wall));
            }
            self.strokes.push([from, to]);
        }
    }

    fn arrow(&mut self, from: Pixel, to: Pixel, wall: usize) {
        let (theme, length) = (&self.figure.theme, (to.0 - from.0).hypot(to.1 - from.1));
        let width = if self.figure.highlight == Some(wall) { 4.5 } else { 3.0 };
        if length < 0.5 {
            return;
        }
        self.strokes.push([from, to]);
        let to = along(to, from, (self.clearance / length).min(0.4));
        let neck = along(to, from, (10.0 / length).min(0.6));
        self.pen.clipped(&[from, neck], theme.paper, width + 2.5);
        self.pen.clipped(&[from, neck], theme.ray(wall), width);
        if self.figure.viewport.contains(to) {
            let (across, up) = ((neck.1 - to.1) * 0.5, (to.0 - neck.0) * 0.5);
            let head = [to, (neck.0 + across, neck.1 + up), (neck.0 - across, neck.1 - up), to];
            self.pen.path(&head, theme.paper, 2.5);
            self.pen.fill(&head, theme.ray(wall));
        }
    }

    fn arrows(&mut self) {
        let base = self.figure.viewport.arrow_base(&self.figure.columns);
        for (column, tip) in self.figure.tips().into_iter().enumerate() {
            self.arrow(base, tip, self.figure.rays.of_column(column));
        }
        if !self.figure.has_arrows_to_scale() {
            let Figure { size, frame, theme, .. } = self.figure;
            let corner = (size.0 - frame.left - 2.0, -2.3 * theme.text);
            self.pen.text("arrows not to scale", corner, theme.text - 1.0, theme.muted, HPos::Right);
        }
    }

    /// The chosen solution: each column in turn, one arrow for each use where they can be told apart.
    fn solution(&mut self) {
        let (viewport, mut reached) = (&self.figure.viewport, Point::default());
        for (position, (times, &column)) in self.figure.solution().iter().zip(self.figure.columns.iter()).enumerate() {
            let from = viewport.pixel_of(&reached);
            reached = reached.along(column, times);
            let to = viewport.pixel_of(&reached);
            let room = (to.0 - from.0).hypot(to.1 - from.1) / 14.0;
            let arrows = u8::try_from(times).ok().filter(|&times| f64::from(times) <= room).unwrap_or(1);
            for arrow in 0..arrows {
                let [start, end] = [arrow, arrow + 1].map(|step| along(from, to, f64::from(step) / f64::from(arrows)));
                self.arrow(start, end, self.figure.rays.of_column(position));
            }
        }
    }

    fn point(&mut self) {
        let Figure { state, viewport, theme, .. } = self.figure;
        let (at, radius) = (viewport.pixel_of(&state.cell()), (viewport.cell() * 0.62).clamp(7.0, 60.0));
        if viewport.contains(at) {
            self.pen.ring(at, radius, theme.paper, 5.0);
            self.pen.ring(at, radius, theme.ink, 2.0);
            self.strokes
                .extend([(1.0, 0.0), (0.0, 1.0)].map(|(x, y)| [-radius, radius].map(|r| (at.0 + r * x, at.1 + r * y))));
        }
    }

    fn axes(&self) {
        let (viewport, text) = (&self.figure.viewport, self.figure.theme.text);
        let axis = |name: &str, first: &BigInt, pixels: f64| {
            // The ticks cover whole cells, a little more than the frame.
            let cells = viewport.window.cells(pixels / viewport.side()) + 1;
            let stretch = viewport.window.fraction(&cells) * viewport.side() / pixels;
            let mut axis = Axis::over_cells(name, first, &cells, (pixels / (text * 4.6)) as usize);
            axis.ticks.iter_mut().for_each(|(at, _)| *at *= stretch);
            axis.ticks.retain(|(at, _)| *at <= 1.0);
            axis
        };
        let (origin, [across, up]) =
            (&viewport.window.origin, self.figure.state.plane().axes.map(|row| names::indexed('s', row)));
        self.pen.axes(&axis(&across, &origin.s1, viewport.width), &axis(&up, &origin.s2, viewport.height));
    }
}
