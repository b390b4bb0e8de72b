//! The names of walls and chambers. They stand in the margin where they leave the plot, so that they hide no cell.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::Figure;
use super::pen::{Frame, Pen, rectangle, text_width};
use crate::chambers::Fan;
use crate::explorer::viewport::{Pixel, centre};
use crate::notation::names;

struct Label {
    text: String,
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
    fn position(&self, (x, y): Pixel) -> f64 {
        if y > self.frame.height - 0.5 { x.min(self.frame.width) } else { self.frame.width + self.frame.height - y }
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

    fn draw<Backend: DrawingBackend>(&self, pen: &Pen<Backend>) {
        let Frame { width, height, .. } = self.frame;
        for Label { text, wall, anchor, ends } in &self.labels {
            let is_on_top = *anchor <= width;
            let place = |along: f64, out: f64| {
                if is_on_top { (along, height + out) } else { (width + out, width + height - along) }
            };
            if let Some(wall) = wall {
                pen.path(&[place(ends[0] + 2.0, 2.0), place(ends[1] - 2.0, 2.0)], pen.theme.ray(*wall), 2.5);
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

/// A chamber's name stands inside it, unless cells show their numbers there.
pub fn draw<Backend: DrawingBackend>(pen: &Pen<Backend>, figure: &Figure, fan: &Fan, has_numbers: bool) {
    let Figure { viewport, theme, highlight, frame, .. } = figure;
    let mut rim = Rim { frame: *frame, size: theme.text, labels: Vec::new() };
    let exit = |wall: usize| viewport.wall(fan.rays[wall].direction).map(|(_, to)| (wall, rim.position(to)));
    let mut exits: Vec<(usize, f64)> = (0..fan.rays.len()).filter_map(exit).collect();
    // The wall that is pointed at goes first, so that it is sure of a place.
    exits.sort_by_key(|&(wall, _)| Some(wall) != *highlight);
    for &(wall, at) in &exits {
        rim.offer(names::wall(&fan.rays[wall]), Some(wall), at);
    }
    let mut taken = vec![(viewport.pixel_of(&figure.state.point()), 10.0)];
    for chamber in 0..fan.chambers() {
        let (name, (area, middle)) = (names::chamber(chamber), centre(&viewport.chamber(fan, chamber)));
        let end = |wall: usize| exits.iter().find(|exit| exit.0 == wall).map(|exit| exit.1);
        if area < viewport.side() * theme.text * 0.9 {
            continue;
        }
        if has_numbers {
            let ends = [end(chamber).unwrap_or(0.0), end(chamber + 1).unwrap_or(frame.width + frame.height)];
            rim.offer(name, None, f64::midpoint(ends[0], ends[1]));
        } else {
            inside(pen, figure, &name, middle, &mut taken);
        }
    }
    for &(wall, at) in &exits {
        rim.offer(names::wall_with_equation(&fan.rays[wall]), Some(wall), at);
    }
    rim.draw(pen);
}

/// A name on a plate, moved along its ray if something is in the way. `taken` holds centres and half widths.
fn inside<Backend: DrawingBackend>(
    pen: &Pen<Backend>,
    figure: &Figure,
    name: &str,
    middle: Pixel,
    taken: &mut Vec<(Pixel, f64)>,
) {
    let (size, viewport) = (figure.theme.text + 1.0, &figure.viewport);
    let half = (text_width(name, size) / 2.0 + 4.0, size * 0.7);
    let is_free = |at: &Pixel| {
        taken.iter().all(|(other, own)| (at.0 - other.0).abs() > half.0 + own || (at.1 - other.1).abs() > half.1 + 10.0)
    };
    let base = Some(viewport.arrow_base()).filter(|_| viewport.window.origin.bits() == 0).unwrap_or(middle);
    let places =
        [1.0, 1.2, 0.75].map(|scale| (base.0 + (middle.0 - base.0) * scale, base.1 + (middle.1 - base.1) * scale));
    if let Some(at) = places.into_iter().find(is_free) {
        pen.fill(
            &rectangle((at.0 - half.0, at.1 - half.1), (at.0 + half.0, at.1 + half.1)),
            figure.theme.paper.mix(0.9),
        );
        pen.text(name, at, size, figure.theme.ink, HPos::Center);
        taken.push((at, half.0));
    }
}
