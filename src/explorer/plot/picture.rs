//! Samples turned into colours, with the colour bar that explains them.
#![allow(clippy::cast_precision_loss, reason = "pixels")]

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::ramp::{Ramp, SHADES};
use super::ticks::{Axis, title_from};
use crate::explorer::Scale;
use crate::explorer::plot::{Meaning, Patch, Samples};
use crate::write::names::number;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub patch: Patch,
    pub meaning: Meaning,
    /// Each block's place in the palette, from the top row down. A worker sends one byte far sooner than four.
    #[serde(with = "serde_bytes")]
    pub shades: Vec<u8>,
    pub palette: Palette,
    pub legend: Axis,
    /// Close up, each cell's exact value, from the bottom row up; empty for zero.
    pub labels: Vec<String>,
    /// The values are integers of one sign and nearly one size, so that their last digits alone do not mislead.
    pub are_alike: bool,
}

/// Both stay readable with any common colour blindness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Palette {
    Sequential,
    Diverging,
}

impl Palette {
    /// The colour at a position in `0..=1`.
    pub fn colour(self, position: f64) -> [u8; 3] {
        // The palest shades would pass for the light theme's zero, and the darkest for the dark's.
        let offset = position - 0.5;
        match self {
            Self::Sequential => colorous::YELLOW_GREEN_BLUE.eval_continuous(0.27 + 0.49 * position),
            Self::Diverging => colorous::PURPLE_ORANGE.eval_continuous(0.5 + 0.13f64.copysign(offset) + 0.48 * offset),
        }
        .into_array()
    }

    /// A shade as red, green, blue and opacity. Zero is transparent, so it looks unlike any count.
    pub fn pixel(self, shade: u8) -> [u8; 4] {
        let Some(step) = shade.checked_sub(1) else { return [0; 4] };
        let [red, green, blue] = self.colour(f64::from(step) / f64::from(SHADES - 1));
        [red, green, blue, u8::MAX]
    }
}

/// At most `room` characters: the sign and the last digits of a longer number.
pub fn tail(label: &str, room: usize) -> String {
    let (length, sign) = (label.chars().count(), if label.starts_with('−') { "−…" } else { "…" });
    if length <= room {
        label.into()
    } else {
        sign.chars().chain(label.chars().skip(length - room + sign.chars().count())).collect()
    }
}

impl Picture {
    pub fn new(samples: Samples, name: &str, is_signed: bool, scale: Scale) -> Self {
        let is_offset = samples.base != BigInt::ZERO;
        let palette = if is_signed && !is_offset { Palette::Diverging } else { Palette::Sequential };
        let ramp = Ramp::new(&samples.values, palette == Palette::Diverging, scale == Scale::Log && !is_offset);
        let (table, columns) = (ramp.by_leading_bits(), samples.patch.columns);
        let mut shades = vec![0; samples.values.len()];
        for (line, values) in shades.chunks_mut(columns).zip(samples.values.chunks(columns).rev()) {
            match &table {
                Some(table) => table.paint(line, values),
                None => ramp.paint(line, values),
            }
        }
        let has_values = samples.values.iter().any(|value| !value.is_nan());
        let legend = Axis {
            title: title_from(name, &samples.base),
            ticks: if has_values { ramp.ticks(samples.unit) } else { Vec::new() },
        };
        Self {
            patch: samples.patch,
            meaning: samples.meaning,
            shades,
            palette,
            legend,
            labels: Vec::new(),
            // A colour bar that counts from a base shows values that differ only in their last digits.
            are_alike: is_offset,
        }
    }

    /// Takes the cells' exact values. Those too long for any cell are cut to their ends, or else left out.
    pub fn label(&mut self, values: Vec<String>) {
        const LONGEST: usize = 41;
        let nonzero = || values.iter().filter(|value| *value != "0");
        let size = |value: &String| (value.len(), value.get(..2).map(str::to_owned));
        let first = nonzero().next().map(size);
        self.are_alike = nonzero().all(|value| !value.contains('/') && (self.are_alike || Some(size(value)) == first));
        if self.are_alike || values.iter().all(|value| value.len() <= LONGEST) {
            let label = |value: String| if value == "0" { String::new() } else { tail(&number(value), LONGEST) };
            self.labels = values.into_iter().map(label).collect();
        }
    }

    /// The colour of a block. Rows count from the bottom.
    pub fn colour(&self, column: usize, row: usize) -> [u8; 3] {
        let [colour @ .., _] =
            self.palette.pixel(self.shades[(self.patch.rows - 1 - row) * self.patch.columns + column]);
        colour
    }

    /// The pixels from the top row down, as a canvas wants them.
    pub fn pixels(&self) -> Vec<[u8; 4]> {
        let mut colours = [[0; 4]; 256];
        (0..=SHADES).for_each(|shade| colours[usize::from(shade)] = self.palette.pixel(shade));
        let mut pixels = vec![[0; 4]; self.shades.len()];
        for (pixel, &shade) in pixels.iter_mut().zip(&self.shades) {
            *pixel = colours[usize::from(shade)];
        }
        pixels
    }
}
