//! The names of walls and chambers. They stand in the margin where they can, and never hide a cell's number.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::Figure;
use super::numbers::Numbers;
use super::pen::{Frame, Pen, rectangle, text_width};
use crate::explorer::plot::outline::Wall;
use crate::explorer::plot::pixels::{Pixel, along, centre, holds};
use crate::math::number::Order;
use crate::write::names;

struct Label {
    text: String,
    /// Its position among the walls.
    wall: Option<usize>,
    /// What it names, on the rim.
    anchor: f64,
    /// The stretch of the rim that it takes.
    ends: [f64; 2],
}

/// The top edge from the left, and then the right edge downwards, as one line.
struct Rim {
    frame: Frame,
    size: f64,
    labels: Vec<Label>,
}

impl Rim {
    fn position(&self, (x, y): Pixel) -> Option<f64> {
        let Frame { width, height, .. } = self.frame;
        if y > height - 0.5 { Some(x.clamp(0.0, width)) } else { (x > width - 0.5).then_some(width + height - y) }
    }

    /// Adds the label, in place of its wall's earlier one, if there is room at `anchor` or just beside it.
    fn offer(&mut self, text: String, wall: Option<usize>, anchor: f64) {
        let (Frame { width, height, .. }, half) = (self.frame, text_width(&text, self.size) / 2.0 + 3.0);
        let (first, last) = if anchor <= width { (-2.0 * self.size, width) } else { (width, width + height) };
        let is_replaced = |other: &Label| wall.is_some() && other.wall == wall;
        let is_free = |ends: &[f64; 2]| {
            self.labels.iter().all(|other| is_replaced(other) || other.ends[1] <= ends[0] || ends[1] <= other.ends[0])
        };
        let shifts = if wall.is_some() { &[0.0, -0.4, 0.4, -0.8, 0.8][..] } else { &[0.0] };
        let middles = shifts.iter().map(|shift| (anchor + shift * half).min(last - half).max(first + half));
        if let Some(ends) = middles.map(|middle| [middle - half, middle + half]).find(is_free) {
            self.labels.retain(|other| !is_replaced(other));
            self.labels.push(Label { text, wall, anchor, ends });
        }
    }

    fn draw(&self, pen: &Pen<'_>, walls: &[Wall]) {
        let Frame { width, height, .. } = self.frame;
        for Label { text, wall, anchor, ends } in &self.labels {
            let is_on_top = *anchor <= width;
            let place = |along: f64, out: f64| {
                if is_on_top { (along, height + out) } else { (width + out, width + height - along) }
            };
            if let Some(wall) = wall {
                let (colour, width) = walls[*wall].ray.map_or((pen.theme.muted, 1.0), |ray| (pen.theme.ray(ray), 2.5));
                pen.path(&[place(ends[0] + 2.0, 2.0), place(ends[1] - 2.0, 2.0)], colour, width);
            }
            let middle = place(f64::midpoint(ends[0], ends[1]), 0.95 * self.size);
            if is_on_top || wall.is_none() {
                pen.text(text, middle, self.size, pen.theme.ink, HPos::Center);
            } else {
                pen.upright_text(text, middle, self.size);
            }
        }
    }
}

/// A chamber's name stands inside it, unless cells show their numbers there and it reaches the rim.
pub fn draw(pen: &Pen<'_>, figure: &Figure, numbers: Option<&Numbers<'_>>) {
    let Figure { viewport, theme, highlight, frame, outline, state, .. } = figure;
    let mut rim = Rim { frame: *frame, size: theme.text, labels: Vec::new() };
    let mut plates = Plates { pen, numbers, taken: vec![(viewport.pixel_of(&state.cell()), 10.0)] };
    let mut exits: Vec<(usize, f64)> = Vec::new();
    let mut low_exits: Vec<(&Wall, [Pixel; 2])> = Vec::new();
    for (position, wall) in outline.walls.iter().enumerate() {
        let Some(ends) = viewport.wall(wall) else { continue };
        match ends.iter().rev().find_map(|&end| rim.position(end)) {
            Some(at)
                if exits
                    .iter()
                    .any(|&(other, known)| (known - at).abs() < 0.5 && outline.walls[other].name == wall.name) => {}
            Some(at) => exits.push((position, at)),
            None if wall.ray.is_some() => low_exits.push((wall, ends)),
            None => {}
        }
    }
    // The wall that is pointed at goes first, so that it is sure of a place.
    exits.order_by_key(|&(wall, _)| highlight.is_none() || outline.walls[wall].ray != *highlight);
    for &(wall, at) in &exits {
        rim.offer(outline.walls[wall].name.clone(), Some(wall), at);
    }
    // The left and bottom margins hold the axes.
    let origin = viewport.pixel_of(&crate::math::matrix::Point::default());
    for (wall, mut ends) in low_exits {
        ends.order_by(|a, b| (a.0 - origin.0).hypot(a.1 - origin.1).total_cmp(&(b.0 - origin.0).hypot(b.1 - origin.1)));
        let places = [0.9, 0.8, 0.7].map(|share| along(ends[0], ends[1], share));
        plates.offer(&wall.name, &places, wall.ray.map(|ray| theme.ray(ray)), &|_, _| true);
    }
    for region in &outline.regions {
        let (name, polygon) = (names::chamber(region.chamber), viewport.region(&region.sides));
        let (area, middle) = centre(&polygon);
        let is_flat = state.matrix.height() == 2;
        if area < if is_flat { viewport.side() * theme.text * 0.9 } else { 2.0 * theme.text.powi(2) } {
            continue;
        }
        let on_rim = || polygon.iter().filter_map(|&corner| rim.position(corner));
        match on_rim().reduce(f64::min).zip(on_rim().reduce(f64::max)) {
            Some((first, last)) if numbers.is_some() && is_flat && last - first > theme.text => {
                rim.offer(name, None, f64::midpoint(first, last));
            }
            _ => {
                let places: Vec<Pixel> =
                    [middle].into_iter().chain(polygon.iter().map(|&corner| along(middle, corner, 0.35))).collect();
                plates.offer(&name, &places, None, &|(x, y), half| {
                    [-0.8, 0.8].iter().all(|side| holds(&polygon, (x + side * if is_flat { 0.0 } else { half }, y)))
                });
            }
        }
    }
    for &(position, at) in &exits {
        rim.offer(outline.walls[position].title.clone(), Some(position), at);
    }
    rim.draw(pen, &outline.walls);
}

/// Names inside the plot. Where cells show their numbers, they stand between two rows.
struct Plates<'a> {
    pen: &'a Pen<'a>,
    numbers: Option<&'a Numbers<'a>>,
    /// Centres and half widths.
    taken: Vec<(Pixel, f64)>,
}

impl Plates<'_> {
    /// Puts a name at the first of `places` that is free, and fit for its half width. Smaller type is a last resort.
    fn offer(&mut self, name: &str, places: &[Pixel], colour: Option<RGBColor>, is_fit: &dyn Fn(Pixel, f64) -> bool) {
        const LEAST_TYPE: f64 = 7.5;
        let (pen, usual) = (self.pen, self.pen.theme.text + 1.0);
        for (usual, &(x, y)) in
            [usual, 0.75 * usual].into_iter().flat_map(|size| places.iter().map(move |at| (size, at)))
        {
            let (y, room) = self.numbers.map_or((y, 1.4 * usual), |numbers| numbers.between_rows(y));
            let (size, height) = (usual.min(room), room.min(1.4 * usual) / 2.0);
            let half = text_width(name, size) / 2.0 + 3.0;
            let is_free = self
                .taken
                .iter()
                .all(|(other, own)| (x - other.0).abs() > half + own || (y - other.1).abs() > height + 10.0);
            let is_in_frame = half <= x && x + half <= pen.frame.width && height <= y && y + height <= pen.frame.height;
            if size >= LEAST_TYPE && is_free && is_in_frame && is_fit((x, y), half) {
                pen.fill(&rectangle((x - half, y - height), (x + half, y + height)), pen.theme.paper.mix(0.9));
                if let Some(colour) = colour {
                    pen.path(&[(x - half, y - height), (x + half, y - height)], colour, 2.0);
                }
                pen.text(name, (x, y), size, pen.theme.ink, HPos::Center);
                return self.taken.push(((x, y), half));
            }
        }
    }
}
