//! Samples turned into colours, with the colour bar that explains them.
#![allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "pixels")]

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::ticks::{Axis, round_values, short, title_from};
use crate::explorer::Scale;
use crate::explorer::plot::{Meaning, Patch, Samples};
use crate::write::names::number;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Picture {
    pub patch: Patch,
    pub meaning: Meaning,
    /// From the top row down, as a canvas wants it. Zero is transparent, so it looks unlike any count.
    #[serde(with = "serde_bytes")]
    pub rgba: Vec<u8>,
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
}

const SHADES: usize = 256;

/// Maps values to positions on the colour bar.
struct Ramp {
    low: f64,
    high: f64,
    /// On a log scale, the size below which it turns linear, so that it passes through zero.
    knee: Option<f64>,
    start: f64,
    length: f64,
}

/// `log2` to within 0.01 and rising, at a fraction of the cost. The colour bar uses the same curve.
#[inline]
fn quick_log2(value: f64) -> f64 {
    let bits = value.to_bits();
    let fraction = f64::from((bits >> 32) as u32 & 0xF_FFFF) / f64::from(1 << 20);
    f64::from((bits >> 52) as u32) + fraction * (1.346 - 0.346 * fraction)
}

impl Ramp {
    fn new(values: &[f64], palette: Palette, is_log: bool) -> Self {
        let (mut low, mut high, mut least) = (f64::INFINITY, f64::NEG_INFINITY, f64::INFINITY);
        // Comparisons pass over NaN, and are faster in wasm than `min` and `max`.
        for &value in values {
            if value < low {
                low = value;
            }
            if value > high {
                high = value;
            }
            if value.abs() < least && value != 0.0 {
                least = value.abs();
            }
        }
        if low > high {
            (low, high) = (1.0, 1.0);
        }
        if palette == Palette::Diverging {
            high = high.abs().max(low.abs());
            low = -high;
        }
        let knee = if low < 0.0 { least.max(high.min(1.0)) } else { least };
        let is_wide = low < high / 2.0;
        let mut ramp =
            Self { low, high, knee: (is_log && is_wide && knee.is_normal()).then_some(knee), start: 0.0, length: 1.0 };
        (ramp.start, ramp.length) = (ramp.curve(low), ramp.curve(high) - ramp.curve(low));
        ramp
    }

    fn curve(&self, value: f64) -> f64 {
        self.knee.map_or(value, |knee| (quick_log2(value.abs() + knee) - quick_log2(knee)).copysign(value))
    }

    fn position(&self, value: f64) -> f64 {
        if self.length > 0.0 { (self.curve(value) - self.start) / self.length } else { 0.5 }
    }

    /// [`Self::position`] for a line of pixels, with all that is the same for them taken out of the loop.
    fn paint(&self, line: &mut [[u8; 4]], values: &[f64], shades: &[[u8; 4]; SHADES]) {
        let factor = if self.length > 0.0 { SHADES as f64 / self.length } else { 0.0 };
        let (offset, at_knee) =
            (self.position(self.low) * SHADES as f64 - self.start * factor, self.knee.map_or(0.0, quick_log2));
        for (pixel, &value) in line.iter_mut().zip(values) {
            if !value.is_nan() {
                let curved = match self.knee {
                    Some(knee) => (quick_log2(value.abs() + knee) - at_knee).copysign(value),
                    None => value,
                };
                *pixel = shades[((curved * factor + offset) as usize).min(SHADES - 1)];
            }
        }
    }

    /// Both ends, and round values between them that do not crowd each other.
    fn ticks(&self, unit: i32) -> Vec<(f64, String)> {
        let candidates = match self.knee {
            Some(knee) => {
                let exponents = knee.log10().floor() as i32..=self.high.abs().log10().ceil() as i32;
                let multiples = |factor: f64| exponents.clone().map(move |exponent| factor * 10f64.powi(exponent));
                let sizes = [1.0, 5.0, 2.0].into_iter().flat_map(multiples);
                [0.0].into_iter().chain(sizes.flat_map(|size| [size, -size])).collect()
            }
            None => round_values(self.low, self.high),
        };
        let is_whole = self.low.fract() == 0.0 && self.high.fract() == 0.0;
        let mut ticks: Vec<(f64, String)> = Vec::new();
        for value in
            [self.low, self.high].into_iter().chain(candidates.into_iter().filter(|v| !is_whole || v.fract() == 0.0))
        {
            let at = self.position(value);
            if (self.low..=self.high).contains(&value) && ticks.iter().all(|(taken, _)| (taken - at).abs() > 0.12) {
                ticks.push((at, short(value, unit)));
            }
        }
        ticks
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
        let ramp = Ramp::new(&samples.values, palette, scale == Scale::Log && !is_offset);
        let shade = |step: usize| {
            let [red, green, blue] = palette.colour(step as f64 / (SHADES - 1) as f64);
            [red, green, blue, u8::MAX]
        };
        let shades = std::array::from_fn(shade);
        let mut pixels = vec![[0; 4]; samples.values.len()];
        for (line, values) in
            pixels.chunks_mut(samples.patch.columns).zip(samples.values.chunks(samples.patch.columns).rev())
        {
            ramp.paint(line, values, &shades);
        }
        let has_values = samples.values.iter().any(|value| !value.is_nan());
        let legend = Axis {
            title: title_from(name, &samples.base),
            ticks: if has_values { ramp.ticks(samples.unit) } else { Vec::new() },
        };
        Self {
            patch: samples.patch,
            meaning: samples.meaning,
            rgba: pixels.into_flattened(),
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
        let at = 4 * ((self.patch.rows - 1 - row) * self.patch.columns + column);
        [0, 1, 2].map(|channel| self.rgba[at + channel])
    }
}
