//! Round numbers and short labels for axes and colour bars.
#![allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, reason = "labels and pixels")]

use num_bigint::BigInt;
use num_integer::Integer;
use serde::{Deserialize, Serialize};

use crate::explorer::plot::Scaled;
use crate::write::names::{abridged, number, superscript};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub title: String,
    /// Labels at fractions of the axis's length.
    pub ticks: Vec<(f64, String)>,
}

/// `value · 2^unit` to three or four digits.
pub fn short(value: f64, unit: i32) -> String {
    let trimmed =
        |value: f64, places: usize| number(format!("{value:.places$}").trim_end_matches('0').trim_end_matches('.'));
    let magnitude = value.abs().log10() + f64::from(unit) * std::f64::consts::LOG10_2;
    if value == 0.0 || !magnitude.is_finite() {
        return "0".into();
    }
    if unit == 0 && (-3.0..6.0).contains(&magnitude) {
        return trimmed(value, if magnitude < 0.0 { 4 } else { 2 });
    }
    let exponent = (magnitude + 1e-4).floor();
    let power = format!("10{}", superscript(exponent as i64));
    match &*trimmed(10f64.powf(magnitude - exponent).copysign(value), 2) {
        "1" => power,
        "−1" => format!("−{power}"),
        mantissa => format!("{mantissa}×{power}"),
    }
}

/// About five round values from `low` to `high`.
pub fn round_values(low: f64, high: f64) -> Vec<f64> {
    let rough = (high - low) / 5.0;
    if !rough.is_normal() {
        return vec![low];
    }
    let power = 10f64.powf(rough.log10().floor());
    let step =
        [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|&step| step >= rough).unwrap_or(10.0 * power);
    (0..8).map(|k| ((low / step).ceil() + f64::from(k)) * step).filter(|&value| value <= high + rough * 1e-9).collect()
}

/// An axis's title: `name`, or `name − base` if its labels show differences from `base`.
pub fn title_from(name: &str, base: &BigInt) -> String {
    match base.sign() {
        num_bigint::Sign::NoSign => name.into(),
        num_bigint::Sign::Plus => format!("{name} − {}", abridged(base, 21)),
        num_bigint::Sign::Minus => format!("{name} + {}", abridged(base.magnitude(), 21)),
    }
}

/// The first of 1, 2, 5, 10, 20, … that is at least `rough`, which is not negative.
fn round_step(rough: &BigInt) -> BigInt {
    let power = BigInt::from(10).pow(rough.to_string().len() as u32 - 1);
    [1, 2, 5].into_iter().map(|factor| &power * factor).find(|step| step >= rough).unwrap_or(power * 10)
}

impl Axis {
    /// About `wanted` round ticks over `length` cells from `first`, each at the middle of its cell.
    /// Far out, where the labels would be long and alike, they count from the first tick.
    pub fn over_cells(name: &str, first: &BigInt, length: &BigInt, wanted: usize) -> Self {
        let end = first + length;
        let mut step = round_step(&(length / wanted.max(1)));
        // A lone tick shows no scale. The plot's frame may cut off the last two cells, so a tick there does not count.
        while step > 1.into() && first.next_multiple_of(&step) + &step + 2 >= end {
            step = round_step(&(step / 3));
        }
        let start = first.next_multiple_of(&step);
        let base = if end >= 1_000_000.into() && start > &step * 90 { start.clone() } else { BigInt::ZERO };
        let tick = |cell: BigInt| {
            let label = Scaled::of(&(&cell - &base));
            let sign = if base == BigInt::ZERO { "" } else { "+" };
            let at = Scaled::ratio(&((cell - first) * 2 + 1), &(length * 2)).in_units(0);
            (at, format!("{sign}{}", short(label.mantissa, label.exponent)))
        };
        let cells = std::iter::successors(Some(start), |cell| Some(cell + &step)).take_while(|cell| *cell < end);
        Self { title: title_from(name, &base), ticks: cells.map(tick).collect() }
    }
}
