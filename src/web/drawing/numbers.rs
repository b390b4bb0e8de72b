//! The cells' numbers. They are drawn last, so that nothing hides them.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::Figure;
use super::pen::{Pen, fitting, rectangle, text_width};
use crate::explorer::plot::picture::{Picture, tail};
use crate::explorer::plot::pixels::{Pixel, gap};

pub struct Numbers<'a> {
    picture: &'a Picture,
    /// The picture's lower left corner, and the pixels to a cell.
    placement: (Pixel, f64),
    /// Characters to a cell.
    room: usize,
    pub size: f64,
    /// The width that a number may take, and the type of one that is shorter than the longest.
    width: f64,
    largest: f64,
}

impl<'a> Numbers<'a> {
    /// Whole numbers where they all fit, else their last digits where those do not mislead, else none.
    pub fn fitting(figure: &'a Figure) -> Option<Self> {
        const LEAST_TYPE: f64 = 8.5;
        let picture = figure.picture().filter(|_| figure.parts.numbers && !figure.state.quiz)?;
        let placement @ (_, cell) = figure.viewport.placement(&picture.patch);
        let longest = picture.labels.iter().map(|label| label.chars().count()).max()?;
        let most = (cell * 0.8 / text_width("0", LEAST_TYPE)) as usize;
        if cell < 14.0 || (longest > most && (most < 5 || !picture.are_alike)) {
            return None;
        }
        let room = if longest > most { (most * 4 / 5).max(5) } else { longest };
        // The back row needs digits that fill their cells.
        let (across, high) = if figure.state.present { (0.92, 0.68) } else { (0.8, 0.46) };
        let size =
            fitting(&"0".repeat(room), cell * across, (cell * high).max(LEAST_TYPE).min(figure.theme.text * 1.4));
        let largest = if figure.state.present { (1.25 * size).min(cell * high).max(size) } else { size };
        Some(Self { picture, placement, room, size, width: cell * across, largest })
    }

    /// The nearest height that lies between two rows of numbers, and the room there.
    pub fn between_rows(&self, height: f64) -> (f64, f64) {
        let ((_, bottom), cell) = self.placement;
        (bottom + ((height - bottom) / cell).round() * cell, cell - 0.92 * self.size)
    }

    /// A number that one of `strokes` passes gets a plate of its cell's colour.
    pub fn draw(&self, pen: &Pen<'_>, strokes: &[[Pixel; 2]]) {
        let Self { picture, placement: ((left, bottom), cell), room, size, width, largest } = *self;
        for (position, label) in picture.labels.iter().enumerate().filter(|(_, label)| !label.is_empty()) {
            let (column, row) = (position % picture.patch.columns, position / picture.patch.columns);
            let at = (left + (column as f64 + 0.5) * cell, bottom + (row as f64 + 0.5) * cell);
            if at.0 <= 0.0
                || at.1 <= 0.0
                || at.0 + cell * 0.4 >= pen.frame.width
                || at.1 + size / 2.0 >= pen.frame.height
            {
                continue;
            }
            let (text, [red, green, blue]) = (tail(label, room), picture.colour(column, row));
            let size = fitting(&text, width, largest).max(size);
            let half = (text_width(&text, size) / 2.0 + 1.0, size * 0.55);
            if strokes.iter().any(|&stroke| gap(stroke, at) < half.0.hypot(half.1) + 2.0) {
                let plate = rectangle((at.0 - half.0, at.1 - half.1), (at.0 + half.0, at.1 + half.1));
                pen.fill(&plate, RGBColor(red, green, blue));
            }
            let is_light = 3 * u32::from(red) + 6 * u32::from(green) + u32::from(blue) > 1150;
            pen.text(&text, at, size, if is_light { BLACK } else { WHITE }, HPos::Center);
        }
    }
}
