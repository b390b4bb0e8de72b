//! The cells' numbers. One that a wall passes through steps aside, or is left out.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::Figure;
use super::pen::{Pen, fitting, text_width};
use super::strokes::Stroke;
use crate::explorer::plot::picture::{Picture, tail};
use crate::explorer::plot::pixels::{Pixel, Rectangle, distance};

const LEAST_TYPE: f64 = 8.5;

pub struct Numbers<'a> {
    picture: &'a Picture,
    /// The picture's lower left corner, and the pixels to a cell.
    placement: (Pixel, f64),
    /// Characters to a cell.
    room: usize,
    pub size: f64,
    /// The width that a number may take.
    width: f64,
    /// The size of type for a number that is short enough to have it.
    largest: f64,
    /// The places near which numbers are shown. `None` shows them all.
    foci: Option<Vec<Pixel>>,
}

impl<'a> Numbers<'a> {
    /// The numbers in full if all fit their cells. Else their last digits, if the values are of one size. Else none.
    pub fn fitting(figure: &'a Figure) -> Option<Self> {
        let picture = figure.picture().filter(|_| figure.parts.numbers && !figure.state.quiz)?;
        let placement @ (_, cell) = figure.viewport.placement(&picture.patch);
        let longest = picture.labels.iter().map(|label| label.chars().count()).max()?;
        let most = (cell * 0.8 / text_width("0", LEAST_TYPE)) as usize;
        if cell < 14.0 || (longest > most && (most < 5 || !picture.are_alike)) {
            return None;
        }
        let room = if longest > most { (most * 4 / 5).max(5) } else { longest };
        // To be read from the back of a room, digits must fill their cells.
        let (across, high) = if figure.state.present { (0.92, 0.68) } else { (0.8, 0.52) };
        let size =
            fitting(&"0".repeat(room), cell * across, (cell * high).max(LEAST_TYPE).min(figure.theme.text * 1.4));
        let largest = if figure.state.present { (1.25 * size).min(cell * high).max(size) } else { size };
        let pointer = figure.hover.as_ref().map(|hover| figure.viewport.pixel_of(hover));
        let foci = (!figure.numbers_every_cell()).then(|| figure.ring().into_iter().chain(pointer).collect());
        Some(Self { picture, placement, room, size, width: cell * across, largest, foci })
    }

    pub fn are_everywhere(&self) -> bool {
        self.foci.is_none()
    }

    /// The nearest height that lies between two rows of numbers, and the room there.
    pub fn between_rows(&self, height: f64) -> (f64, f64) {
        let ((_, bottom), cell) = self.placement;
        (bottom + ((height - bottom) / cell).round() * cell, cell - 0.92 * self.size)
    }

    pub fn draw(&self, pen: &Pen<'_>, strokes: &[Stroke], plates: &[Rectangle]) {
        /// In cells. This gives a patch of five by five, without its corners.
        const NEAR: f64 = 2.5;
        let Self { picture, placement: ((left, bottom), cell), room, size, width, largest, .. } = *self;
        for (position, label) in picture.labels.iter().enumerate().filter(|(_, label)| !label.is_empty()) {
            let (column, row) = (position % picture.patch.columns, position / picture.patch.columns);
            let at = (left + (column as f64 + 0.5) * cell, bottom + (row as f64 + 0.5) * cell);
            let is_near = |foci: &Vec<Pixel>| foci.iter().any(|&focus| distance(focus, at) < NEAR * cell);
            let is_in_frame =
                at.0.min(at.1) > 0.0 && at.0 + cell * 0.4 < pen.frame.width && at.1 + size / 2.0 < pen.frame.height;
            if !is_in_frame || !self.foci.as_ref().is_none_or(is_near) {
                continue;
            }
            let (text, [red, green, blue]) = (tail(label, room), picture.colour(column, row));
            let usual = fitting(&text, width, largest).max(size);
            let placed = [usual, 0.85 * usual, 0.7 * usual].into_iter().find_map(|size| {
                let half = (text_width(&text, size) * 0.46, size * 0.38);
                let at = clear_place(at, half, cell, strokes).filter(|_| size >= LEAST_TYPE.min(usual))?;
                plates.iter().all(|plate| !plate.overlaps(at, half)).then_some((at, size))
            });
            if let Some((at, size)) = placed {
                let is_light = 3 * u32::from(red) + 6 * u32::from(green) + u32::from(blue) > 1150;
                pen.text(&text, at, size, if is_light { BLACK } else { WHITE }, HPos::Center);
            }
        }
    }
}

/// The place nearest to a cell's `middle` where a box is clear of all strokes, and still plainly in that cell.
fn clear_place(middle: Pixel, half: Pixel, cell: f64, strokes: &[Stroke]) -> Option<Pixel> {
    let Some(crossing) = strokes.iter().find(|stroke| stroke.touches(middle, half)) else { return Some(middle) };
    let ((x, y), offset, reach) = (crossing.normal(), crossing.offset(middle), crossing.reach(half) + 0.3);
    let shifts = if offset > -0.5 { [reach - offset, -reach - offset] } else { [-reach - offset, reach - offset] };
    let is_in_cell = |shift: &f64| ((shift * x).abs() + half.0).max((shift * y).abs() + half.1) <= 0.56 * cell;
    let mut places = shifts.into_iter().filter(is_in_cell).map(|shift| (middle.0 + shift * x, middle.1 + shift * y));
    places.find(|&at| strokes.iter().all(|stroke| !stroke.touches(at, half)))
}
