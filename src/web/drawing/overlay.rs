//! Everything on the plot but the heatmap's pixels: numbers, walls, arrows, the point, axes and the colour bar.

use num_bigint::BigInt;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::Figure;
use super::pen::{Pen, fitting, rectangle, text_width};
use crate::chambers::{Fan, Meaning};
use crate::explorer::picture::Picture;
use crate::explorer::ticks::Axis;
use crate::explorer::viewport::{Pixel, centre};
use crate::explorer::{LayerKind, Panel};
use crate::matrix::Point;
use crate::notation::names;
use crate::reduction::Row;

pub fn draw<Backend: DrawingBackend>(pen: &Pen<Backend>, figure: &Figure) {
    let mut overlay = Overlay { pen, figure, fan: figure.state.fan(), taken: Vec::new() };
    overlay.regions();
    overlay.walls();
    if let Some(picture) = figure.picture() {
        overlay.numbers(picture);
        overlay.colour_bar(picture);
    }
    overlay.arrows();
    overlay.solution();
    overlay.point();
    overlay.labels();
    overlay.axes();
}

struct Overlay<'a, Backend: DrawingBackend> {
    pen: &'a Pen<Backend>,
    figure: &'a Figure,
    fan: Fan,
    /// The centres and half sizes of what labels must keep clear of.
    taken: Vec<(Pixel, (f64, f64))>,
}

fn between(from: Pixel, to: Pixel, fraction: f64) -> Pixel {
    (from.0 + (to.0 - from.0) * fraction, from.1 + (to.1 - from.1) * fraction)
}

impl<Backend: DrawingBackend> Overlay<'_, Backend> {
    fn chamber(&self, chamber: usize) -> Vec<Pixel> {
        let line = |wall: usize| self.figure.viewport.line(self.fan.rays[wall].direction, 0, 0.0);
        self.figure.viewport.region([line(chamber), line(chamber + 1).flipped()])
    }

    /// The chambers layer, and the band of the selected wall.
    fn regions(&self) {
        let Figure { state, viewport, theme, .. } = self.figure;
        if state.layer == LayerKind::Chambers {
            for chamber in 0..self.fan.chambers() {
                self.pen.fill(&self.chamber(chamber), theme.ray(chamber).mix(0.3));
            }
        }
        if let Some(wall) = state.wall.filter(|_| state.panel == Panel::Chambers).map(|column| self.fan.wall_of(column))
        {
            let (direction, (low, high)) = (self.fan.rays[wall].direction, self.fan.band(state.matrix.columns(), wall));
            let mut band =
                viewport.region([viewport.line(direction, low, 0.5), viewport.line(direction, high, -0.5).flipped()]);
            self.pen.fill(&band, theme.paper.mix(0.3));
            self.pen.fill(&band, theme.ray(wall).mix(0.2));
            band.extend(band.first().copied());
            self.pen.path(&band, theme.ray(wall), 1.0);
        }
    }

    /// A wall is solid where its term is on at the selected point, and dashed where it is off.
    fn walls(&self) {
        let Figure { state, viewport, theme, highlight, .. } = self.figure;
        let point = state.point();
        let weight = if self.fan.rays.len() > 16 { 1.0 } else { 2.6 };
        for (wall, ray) in self.fan.rays.iter().enumerate() {
            let Some((from, to)) = viewport.wall(ray.direction) else { continue };
            let side = ray.direction.side(&point);
            let is_on = if state.options.eliminated == Row::Second { side.is_ge() } else { side.is_le() };
            let width = if *highlight == Some(wall) { 5.0 } else { weight };
            self.pen.path(&[from, to], theme.paper.mix(0.75), width + weight * 0.75);
            if is_on || self.fan.rays.len() > 16 {
                self.pen.path(&[from, to], theme.ray(wall), width);
            } else {
                self.pen.dashed([from, to], theme.ray(wall), width);
            }
        }
    }

    /// Whole numbers where they all fit, else their last digits, else none.
    fn numbers(&self, picture: &Picture) {
        const LEAST_TYPE: f64 = 8.5;
        let (viewport, frame) = (&self.figure.viewport, self.figure.frame);
        let ((left, bottom), cell) = viewport.placement(&picture.patch);
        let Some(longest) = picture.labels.iter().map(|label| label.chars().count()).max() else { return };
        let room = (cell * 0.8 / text_width("0", LEAST_TYPE)) as usize;
        if cell < 14.0 || (longest > room && room < 5) {
            return;
        }
        let shown = if longest > room { (room * 4 / 5).max(5) } else { longest };
        let size = fitting(&"0".repeat(shown), cell * 0.8, (cell * 0.46).min(self.figure.theme.text * 1.4));
        for (position, label) in picture.labels.iter().enumerate().filter(|(_, label)| !label.is_empty()) {
            let (column, row) = (position % picture.patch.columns, position / picture.patch.columns);
            let at = (left + (column as f64 + 0.5) * cell, bottom + (row as f64 + 0.5) * cell);
            let hidden = label.chars().count().saturating_sub(shown);
            let is_inside =
                at.0 > 0.0 && at.1 > 0.0 && at.0 + cell * 0.4 < frame.width && at.1 + size / 2.0 < frame.height;
            // The tail of a fraction would be a different number.
            if is_inside && (hidden == 0 || !label.contains('/')) {
                let text: String = if hidden == 0 {
                    label.clone()
                } else {
                    "…".chars().chain(label.chars().skip(hidden + 1)).collect()
                };
                self.pen.text(
                    &text,
                    at,
                    size,
                    if picture
                        .colour(column, row)
                        .iter()
                        .zip([3, 6, 1])
                        .map(|(&channel, weight)| weight * u32::from(channel))
                        .sum::<u32>()
                        > 1150
                    {
                        BLACK
                    } else {
                        WHITE
                    },
                    HPos::Center,
                );
            }
        }
    }

    fn arrow(&self, from: Pixel, to: Pixel, wall: usize) {
        let (theme, length) = (&self.figure.theme, (to.0 - from.0).hypot(to.1 - from.1));
        let width = if self.figure.highlight == Some(wall) { 4.5 } else { 3.0 };
        if length < 0.5 {
            return;
        }
        let neck = between(to, from, (10.0 / length).min(0.6));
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
        let base = self.figure.viewport.arrow_base();
        for (column, tip) in self.figure.tips().into_iter().enumerate() {
            self.arrow(base, tip, self.fan.wall_of(column));
            self.taken.push((tip, (10.0, 10.0)));
        }
    }

    /// The chosen solution: each column in turn, one arrow for each use where they can be told apart.
    fn solution(&self) {
        let (viewport, mut reached) = (&self.figure.viewport, Point::default());
        for (position, (times, &column)) in
            self.figure.solution().iter().zip(self.figure.state.matrix.columns()).enumerate()
        {
            let from = viewport.pixel_of(&reached);
            reached = reached.along(column, times);
            let to = viewport.pixel_of(&reached);
            let room = (to.0 - from.0).hypot(to.1 - from.1) / 14.0;
            let arrows = u8::try_from(times).ok().filter(|&times| f64::from(times) <= room).unwrap_or(1);
            for arrow in 0..arrows {
                let [start, end] =
                    [arrow, arrow + 1].map(|step| between(from, to, f64::from(step) / f64::from(arrows)));
                self.arrow(start, end, self.fan.wall_of(position));
            }
        }
    }

    fn point(&mut self) {
        let Figure { state, viewport, theme, .. } = self.figure;
        let (at, radius) = (viewport.pixel_of(&state.point()), (viewport.cell() * 0.62).clamp(7.0, 60.0));
        if viewport.contains(at) {
            self.pen.ring(at, radius, theme.paper, 5.0);
            self.pen.ring(at, radius, theme.ink, 2.0);
            self.taken.push((at, (radius + 2.0, radius + 2.0)));
        }
    }

    /// A label on a plate, at the first of `places` that is free.
    fn plate(&mut self, text: &str, places: impl Iterator<Item = Pixel>, edge: Option<RGBColor>) {
        let Figure { frame, theme, .. } = self.figure;
        let size = theme.text + 1.0;
        let half = (text_width(text, size) / 2.0 + 5.0, size * 0.8);
        let within = |value: f64, half: f64, end: f64| value.min(end - half - 2.0).max(half + 2.0);
        let is_free = |at: &Pixel| {
            self.taken.iter().all(|(other, size)| {
                (at.0 - other.0).abs() > half.0 + size.0 + 1.0 || (at.1 - other.1).abs() > half.1 + size.1 + 1.0
            })
        };
        let Some(at) =
            places.map(|(x, y)| (within(x, half.0, frame.width), within(y, half.1, frame.height))).find(is_free)
        else {
            return;
        };
        let outline = rectangle((at.0 - half.0, at.1 - half.1), (at.0 + half.0, at.1 + half.1));
        self.pen.fill(&outline, theme.paper.mix(0.94));
        if let Some(edge) = edge {
            self.pen.path(&outline, edge, 2.0);
        }
        self.pen.text(text, at, size, theme.ink, HPos::Center);
        self.taken.push((at, half));
    }

    fn labels(&mut self) {
        let Figure { viewport, theme, highlight, .. } = self.figure;
        // The wall that is pointed at goes first, so that it is sure of a place.
        let (pointed, others): (Vec<_>, Vec<_>) = (0..self.fan.rays.len()).partition(|&wall| Some(wall) == *highlight);
        for wall in pointed.into_iter().chain(others) {
            if let Some((from, to)) = viewport.wall(self.fan.rays[wall].direction) {
                let places = (0..12).map(|step| between(to, from, f64::from(step) * 0.04));
                self.plate(&names::wall(&self.fan.rays[wall]), places, Some(theme.ray(wall)));
            }
        }
        for chamber in 0..self.fan.chambers() {
            let polygon = self.chamber(chamber);
            let (area, middle) = centre(&polygon);
            if area > viewport.side() * theme.text * 0.9 {
                let base = viewport.pixel_of(&Point::default());
                let outwards = if viewport.contains(base) { &[1.0, 1.12, 0.88, 1.24][..] } else { &[1.0] };
                let places = outwards
                    .iter()
                    .map(|&scale| if viewport.contains(base) { between(base, middle, scale) } else { middle });
                self.plate(&names::chamber(chamber), places, None);
            }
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
        let origin = &viewport.window.origin;
        self.pen.axes(&axis("s₁", &origin.s1, viewport.width), &axis("s₂", &origin.s2, viewport.height));
    }

    fn colour_bar(&self, picture: &Picture) {
        const SHADES: u8 = 64;
        let Figure { frame, theme, size, .. } = self.figure;
        let (left, width) = (frame.width + 0.7 * theme.text, 0.9 * theme.text);
        let (bottom, outside) = (2.4 * theme.text, size.0 - frame.left);
        let manner = match picture.meaning {
            Meaning::Cells => "",
            Meaning::Means => ", local mean",
            Meaning::Scattered => ", sampled",
        };
        let title = format!("{}{manner}", picture.legend.title);
        // A short title goes above the bar, and a long one beside it.
        let (above, beside) = if title.len() > 2 { (0.0, 1.3 * theme.text) } else { (1.8 * theme.text, 0.0) };
        let height = frame.height - bottom - above;
        for shade in 0..SHADES {
            let [low, high] = [shade, shade + 1].map(|edge| f64::from(edge) / f64::from(SHADES));
            let [red, green, blue] = picture.palette.colour(f64::midpoint(low, high));
            self.pen.fill(
                &rectangle((left, bottom + low * height), (left + width, bottom + high * height)),
                RGBColor(red, green, blue),
            );
        }
        let label = |text: &str, y: f64| {
            let room = outside - left - width - 3.0 - beside;
            self.pen.text(text, (left + width + 3.0, y), fitting(text, room, theme.text), theme.muted, HPos::Left);
        };
        picture.legend.ticks.iter().for_each(|(at, text)| label(text, bottom + at * height));
        self.pen.path(&rectangle((left, 0.0), (left + width, width)), theme.muted, 1.0);
        label("0", width / 2.0);
        if beside > 0.0 {
            self.pen.upright_text(&title, (outside - 0.7 * theme.text, frame.height / 2.0));
        } else {
            self.pen.text(
                &title,
                (left + width / 2.0, frame.height - 0.6 * theme.text),
                theme.text + 1.0,
                theme.ink,
                HPos::Center,
            );
        }
    }
}
