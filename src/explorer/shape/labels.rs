//! Places a sketch's labels so that none covers another.
#![allow(clippy::cast_precision_loss, reason = "pixels")]

use super::mark::{Mark, Role};
use super::sketch::{Camera, Sketch};
use crate::explorer::plot::pixels::Pixel;

impl Sketch<'_> {
    pub(super) fn half_width(&self, text: &str) -> f64 {
        // Signs and digits are wider than the lowered digits in a matrix's names.
        let share = if self.shape.rulers.is_empty() { 0.27 } else { 0.3 };
        share * self.camera.text * text.chars().count() as f64
    }

    /// A label beside `at`, or a little further out if that place is taken.
    pub(super) fn label(&mut self, role: Role, wall: Option<usize>, text: String, at: Pixel, outwards: Pixel) {
        self.label_within(role, wall, text, (at, outwards), 3);
    }

    /// A label in the first free one of so many places, each a line further `outwards`.
    pub(super) fn label_within(
        &mut self,
        role: Role,
        wall: Option<usize>,
        text: String,
        (at, outwards): (Pixel, Pixel),
        tries: usize,
    ) {
        let (Camera { size, text: height, .. }, half) = (self.camera, self.half_width(&text));
        let place = |further: f64| {
            let distance = outwards.0.abs() * half + (outwards.1.abs() * 0.5 + 0.4 + further) * height;
            let (x, y) = (at.0 + outwards.0 * distance, at.1 + outwards.1 * distance);
            (x.min(size.0 - half).max(half), y.min(size.1 - 0.6 * height).max(0.6 * height))
        };
        let is_free = |&(x, y): &Pixel| {
            self.taken.iter().all(|(other, own)| (x - other.0).abs() > half + own || (y - other.1).abs() > height)
        };
        if let Some(at) = [0.0, 1.1, 2.2].map(place).into_iter().take(tries).find(is_free) {
            self.taken.push((at, half));
            self.marks.push(Mark { text, ..Mark::new(role, wall, vec![at]) });
        }
    }
}
