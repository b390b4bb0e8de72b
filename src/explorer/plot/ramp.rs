//! The map from values to places on the colour bar.
#![allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "pixels")]

use super::ticks::{round_values, short};

/// Shades count from 1, since a sample of zero has none.
pub const SHADES: u8 = u8::MAX;

pub struct Ramp {
    low: f64,
    high: f64,
    /// On a log scale, the size below which it turns linear, so that it passes through zero.
    knee: Option<f64>,
    start: f64,
    length: f64,
}

/// Shades by `(value.to_bits() − first) >> shift`, for the values whose bits are at most `range` past the first.
pub struct BitTable {
    first: u64,
    range: u64,
    shift: u32,
    shades: Vec<u8>,
}

impl BitTable {
    pub fn paint(&self, line: &mut [u8], values: &[f64]) {
        let (&Self { first, range, shift, .. }, shades) = (self, &self.shades[..]);
        for (shade, value) in line.iter_mut().zip(values) {
            let offset = value.to_bits().wrapping_sub(first);
            if offset <= range {
                *shade = shades[(offset >> shift) as usize];
            }
        }
    }
}

/// `log2` to within 0.01 and rising, at a fraction of the cost. The colour bar uses the same curve.
#[inline]
fn quick_log2(value: f64) -> f64 {
    let bits = value.to_bits();
    let fraction = f64::from((bits >> 32) as u32 & 0xF_FFFF) / f64::from(1 << 20);
    f64::from((bits >> 52) as u32) + fraction * (1.346 - 0.346 * fraction)
}

/// The least and the greatest value that is a number. Comparisons pass over NaN, and are faster in wasm than `min`.
pub fn range(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
    for value in values {
        if value < low {
            low = value;
        }
        if value > high {
            high = value;
        }
    }
    (low <= high).then_some((low, high))
}

impl Ramp {
    /// A diverging ramp has zero in its middle.
    pub fn new(values: &[f64], is_diverging: bool, is_log: bool) -> Self {
        let (mut low, mut high) = range(values.iter().copied()).unwrap_or((1.0, 1.0));
        let sizes = values.iter().map(|value| value.abs()).filter(|&size| size > 0.0);
        let least = if low > 0.0 { low } else { sizes.fold(f64::INFINITY, f64::min) };
        if is_diverging {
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
    pub fn paint(&self, line: &mut [u8], values: &[f64]) {
        let factor = if self.length > 0.0 { f64::from(SHADES) / self.length } else { 0.0 };
        let (offset, at_knee) =
            (self.position(self.low) * f64::from(SHADES) - self.start * factor, self.knee.map_or(0.0, quick_log2));
        for (shade, &value) in line.iter_mut().zip(values) {
            if !value.is_nan() {
                let curved = match self.knee {
                    Some(knee) => (quick_log2(value.abs() + knee) - at_knee).copysign(value),
                    None => value,
                };
                *shade = ((curved * factor + offset) as u8).saturating_add(1);
            }
        }
    }

    /// For a log scale of positive values, the shades by the leading bits of a value, which rise as its logarithm
    /// does. Looking a shade up there is much quicker than working it out.
    pub fn by_leading_bits(&self) -> Option<BitTable> {
        const ENTRIES: u64 = 4096;
        self.knee.filter(|_| self.low > 0.0)?;
        let (first, range) = (self.low.to_bits(), self.high.to_bits() - self.low.to_bits());
        let shift = u64::BITS - (range / ENTRIES).leading_zeros();
        let values: Vec<f64> = (0..=range >> shift).map(|entry| f64::from_bits(first + (entry << shift))).collect();
        let mut shades = vec![0; values.len()];
        self.paint(&mut shades, &values);
        Some(BitTable { first, range, shift, shades })
    }

    /// Both ends, and round values between them that do not crowd each other.
    pub fn ticks(&self, unit: i32) -> Vec<(f64, String)> {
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

#[cfg(all(test, not(target_arch = "wasm32")))]
#[test]
fn the_table_gives_each_value_its_shade_to_within_one() {
    for growth in [1.002f64, 1.05, 1.9] {
        let values: Vec<f64> = (0..1000).map(|power| 3.0 * growth.powi(power)).chain([f64::NAN]).collect();
        let (ramp, mut direct, mut tabled) = (Ramp::new(&values, false, true), [0; 1001], [0; 1001]);
        ramp.paint(&mut direct, &values);
        ramp.by_leading_bits().unwrap().paint(&mut tabled, &values);
        assert!(direct.iter().zip(&tabled).all(|(a, b)| a.abs_diff(*b) <= 1 && (*a == 0) == (*b == 0)), "{growth}");
    }
}
