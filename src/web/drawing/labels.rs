//! The names of walls and chambers. They stand in the margin where they can, and never cover a wall.

use plotters::style::text_anchor::HPos;

use super::Figure;
use super::numbers::Numbers;
use super::pen::{Frame, Pen, text_width};
use super::plates::{Plates, Trim};
use super::strokes::Stroke;
use crate::explorer::plot::outline::{Region, Wall};
use crate::explorer::plot::pixels::{Pixel, Rectangle, along, centre, distance, edges, holds};
use crate::math::matrix::Point;
use crate::math::number::Order;
use crate::write::names;

struct Label {
    text: String,
    /// Its position among the walls.
    wall: Option<usize>,
    /// The place on the rim of the thing that it names.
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

/// Draws the names, and returns the plates of those that stand inside the plot.
pub fn draw(pen: &Pen<'_>, figure: &Figure, numbers: Option<&Numbers<'_>>, strokes: &[Stroke]) -> Vec<Rectangle> {
    let Figure { viewport, theme, highlight, frame, outline, .. } = figure;
    let mut rim = Rim { frame: *frame, size: theme.text, labels: Vec::new() };
    let numbers = numbers.filter(|numbers| numbers.are_everywhere());
    let ring = figure.ring().map(|at| Rectangle { at, half: (figure.ring_radius(), figure.ring_radius()) });
    let mut plates = Plates { pen, figure, numbers, strokes, ring, placed: Vec::new() };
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
    // The left and bottom margins hold the axes, so a wall that leaves there is named beside its far end.
    let origin = viewport.pixel_of(&Point::default());
    for (wall, mut ends) in low_exits {
        ends.order_by(|&a, &b| distance(a, origin).total_cmp(&distance(b, origin)));
        let beside = |share: f64| {
            let ((x, y), step) = (along(ends[0], ends[1], share), 1.7 * theme.text);
            [(x, y + step), (x, y - step), (x + step, y), (x - step, y)]
        };
        let underline = wall.ray.map_or(Trim::Plain, |ray| Trim::Underlined(theme.ray(ray)));
        plates.offer(&wall.name, [0.9, 0.8, 0.7].map(beside).concat(), underline, &|_| true);
    }
    for region in &outline.regions {
        name_chamber(region, &mut plates, &mut rim);
    }
    for &(position, at) in &exits {
        rim.offer(outline.walls[position].title.clone(), Some(position), at);
    }
    rim.draw(pen, &outline.walls);
    plates.placed
}

/// A name stands inside its chamber. In a fan it goes to the rim if there is no room, or all cells show numbers.
///
/// In a plane of a larger space it wears the colour that its chamber has in the cross-section. A chamber that is too
/// small for its name gets a dot of that colour.
fn name_chamber(region: &Region, plates: &mut Plates<'_>, rim: &mut Rim) {
    let Figure { viewport, theme, state, .. } = plates.figure;
    let (name, polygon) = (names::chamber(region.chamber), viewport.region(&region.sides));
    let ((area, middle), is_fan) = (centre(&polygon), state.plots_whole_columns());
    if area < theme.text.powi(2) {
        return;
    }
    let on_rim = || polygon.iter().filter_map(|&corner| rim.position(corner));
    let stretch = on_rim().reduce(f64::min).zip(on_rim().reduce(f64::max));
    let anchor = stretch.filter(|(first, last)| is_fan && last - first > theme.text);
    let outer: Vec<Pixel> = edges(&polygon).flat_map(|(from, to)| [along(from, to, 0.5), to]).collect();
    let outwards = |share: f64| outer.iter().map(move |&place| along(middle, place, share));
    let places = [middle].into_iter().chain([0.2, 0.4, 0.6, 0.8].into_iter().flat_map(outwards));
    let colour = theme.ray(region.chamber);
    let prefers_rim = anchor.is_some() && plates.numbers.is_some();
    let trim = if is_fan { Trim::Plain } else { Trim::Filled(colour) };
    if !prefers_rim && plates.offer(&name, places.collect(), trim, &|at| holds(&polygon, at)) {
        return;
    }
    if let Some((first, last)) = anchor {
        rim.offer(name, None, f64::midpoint(first, last));
    } else if !is_fan && plates.is_free(middle, (3.0, 3.0)) {
        plates.pen.dot(middle, 5.0, theme.paper);
        plates.pen.dot(middle, 4.0, colour);
        plates.placed.push(Rectangle { at: middle, half: (4.0, 4.0) });
    }
}
