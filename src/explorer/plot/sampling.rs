//! A layer's values over a window, for colouring.
//!
//! Every value is worked out exactly and rounded last, so colours suffer no cancellation. The one exception is the
//! series near the origin, which only ever adds positive numbers. Where a sample stands for many cells it is their
//! mean, the polynomial part: picking single cells would invent stripes, or miss a sparse lattice altogether.
#![allow(clippy::cast_precision_loss, reason = "samples become pixels")]

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use serde::{Deserialize, Serialize};

use super::estimates::{
    FEW_CELLS, MANY_COLUMNS, MEANS_ALLOWANCE, MOST_LOCATED_CELLS, has_room_for_labels, steps_of_a_mean,
};
use super::ramp::range;
use super::{Layer, Patch, Pieces, Scaled};
use crate::error::Result;
use crate::explorer::BUDGET;
use crate::math::budget::{MAX_HEATMAP_CELLS, QUICK_STEPS, amount, index, uninterrupted};
use crate::math::chambers::Detail;
use crate::math::matrix::Point;
use crate::math::number::Int;
use crate::math::quasi::{QuasiPolynomial, horner};
use crate::math::two_rows::{Grid, Partition, Place};
use crate::write::names::exact_fraction;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Meaning {
    /// Each sample is one cell's value.
    Cells,
    /// Each sample is the mean of the cells around it.
    Means,
    /// Each sample is the polynomial part, which need not be the mean within one plane of a larger space.
    PolynomialPart,
    /// Each sample is one cell drawn at random from its block, for a layer whose mean is zero or not known.
    Scattered,
}

pub struct Samples {
    /// May be coarser than the patch asked for.
    pub patch: Patch,
    /// Row by row from the bottom: `(value − base) / 2^unit`, or NaN where the value is exactly zero.
    pub values: Vec<f64>,
    /// Nonzero where the values differ only in their last digits.
    pub base: BigInt,
    pub unit: i32,
    pub meaning: Meaning,
    /// The cells' exact values, if they were worked out on the way and have room in the picture.
    pub labels: Option<Vec<String>>,
}

pub fn sample(partition: &Partition, layer: &Layer, patch: &Patch) -> Result<Samples> {
    let is_close = patch.step.is_one();
    if *layer == Layer::Count {
        let is_series_best = is_close || (partition.columns.len() > MANY_COLUMNS && partition.on_single_ray.is_none());
        if is_series_best && Grid::area(&patch.last_cell()) <= MAX_HEATMAP_CELLS {
            return Ok(from_series(partition, patch));
        }
        if partition.on_single_ray.is_some() {
            return on_single_ray(partition, patch);
        }
    }
    let mut samples = from_pieces(
        |patch| Pieces::of_fan(partition, layer, Detail::Exact, patch),
        |patch| Pieces::of_fan(partition, layer, Detail::PolynomialPart, patch),
        (layer, partition.columns.len()),
        patch,
    )?;
    if *layer == Layer::Count && samples.meaning == Meaning::Means {
        keep_cone_visible(partition, &mut samples);
    }
    Ok(samples)
}

/// Samples a layer from its `exact` formulas where that is quick, and else from their `mean`.
///
/// Each is asked for the patch that is sampled, since a coarser one reaches further.
/// `degree` bounds the formulas' degree, and so the cost of a sample.
pub fn from_pieces(
    exact: impl Fn(&Patch) -> Result<Pieces>,
    mean: impl FnOnce(&Patch) -> Result<Pieces>,
    (layer, degree): (&Layer, usize),
    patch: &Patch,
) -> Result<Samples> {
    let bits = patch.corner().bits().max(patch.origin.bits());
    if *layer != Layer::Polynomial && (patch.step.is_one() || *layer == Layer::Periodic) {
        match exact(patch) {
            Ok(pieces) => {
                let steps = patch.probes().map(|at| pieces.at(&at).evaluation_cost(bits).steps).max();
                let affordable = patch.coarsened(steps.unwrap_or(1), QUICK_STEPS);
                if affordable == *patch || (*layer != Layer::Periodic && patch.blocks() <= FEW_CELLS) {
                    return Ok(from_cells(&pieces, patch));
                } else if *layer == Layer::Periodic {
                    return Ok(from_cells(&exact(&affordable)?, &affordable));
                }
            }
            Err(refusal) if *layer == Layer::Periodic || patch.blocks() <= MOST_LOCATED_CELLS => return Err(refusal),
            Err(_) => {}
        }
    }
    let patch = &patch.coarsened(steps_of_a_mean(degree, bits), MEANS_ALLOWANCE);
    let mut samples = from_means(&mean(patch)?, patch);
    if *layer == Layer::Polynomial && samples.patch.step.is_one() {
        samples.meaning = Meaning::Cells;
    }
    Ok(samples)
}

impl Samples {
    /// From one exact value for each of the patch's [scattered cells](Patch::scattered).
    pub fn of_values(patch: &Patch, values: &[BigInt]) -> Self {
        let base = common_base(values.iter());
        let rounded =
            |value: &BigInt| if *value == BigInt::ZERO { Collector::ZERO } else { Scaled::of(&(value - &base)) };
        let meaning = if patch.step.is_one() { Meaning::Cells } else { Meaning::Scattered };
        let is_labelled = meaning == Meaning::Cells && has_room_for_labels(patch);
        let labels = is_labelled.then(|| values.iter().map(BigInt::to_string).collect());
        Self { labels, ..Collector { values: values.iter().map(rounded).collect(), base }.finish(patch, meaning) }
    }

    /// Raises the smallest samples to a floor, which it returns.
    ///
    /// Near an outer wall the mean of a count may be tiny or negative. One such sample would stretch a log scale so
    /// far that all others had nearly one colour.
    pub fn raise_dips(&mut self, degree: usize) -> Option<f64> {
        if self.base != BigInt::ZERO {
            return None;
        }
        let (least, most) = range(self.values.iter().copied().filter(|&value| value > 0.0)).unwrap_or((1.0, 0.0));
        let least = least.max((0..degree).fold(most, |floor, _| floor / 200.0));
        self.values.iter_mut().filter(|value| **value < least).for_each(|value| *value = least);
        Some(least)
    }
}

/// The least of the nonzero values if they are large and agree in their first four digits, and else zero.
fn common_base<'a>(values: impl Iterator<Item = &'a BigInt>) -> BigInt {
    let found: Vec<&BigInt> = values.filter(|value| **value != BigInt::ZERO).collect();
    match found.iter().min().zip(found.iter().max()) {
        Some((&low, &high)) if found.len() > 1 && (high - low) * 10_000 < low.abs() && low.bits() > 32 => low.clone(),
        _ => BigInt::ZERO,
    }
}

fn from_series(partition: &Partition, patch: &Patch) -> Samples {
    let grid = uninterrupted(Grid::expanded(&partition.columns, &patch.last_cell(), [0.0, 1.0], BUDGET));
    let (left, bottom) = (index(&patch.origin.s1), index(&patch.origin.s2));
    let (mut values, step): (Vec<f64>, _) = (grid.cropped(left, bottom), index(&patch.step));
    if step > 1 {
        values = block_means(&values, patch.columns, step);
    }
    for value in &mut values {
        if *value == 0.0 {
            *value = f64::NAN;
        } else if value.is_infinite() {
            *value = f64::MAX;
        }
    }
    Samples {
        patch: patch.clone(),
        values,
        base: BigInt::ZERO,
        unit: 0,
        meaning: if step > 1 { Meaning::Means } else { Meaning::Cells },
        labels: None,
    }
}

fn block_means(cells: &[f64], columns: usize, step: usize) -> Vec<f64> {
    let mut means = vec![0.0; cells.len() / (step * step)];
    for (row, line) in cells.chunks(columns * step).enumerate() {
        for (mean, run) in means[row / step * columns..].iter_mut().zip(line.chunks(step)) {
            *mean += run.iter().sum::<f64>() / (step * step) as f64;
        }
    }
    means
}

/// Rounds exact values as they come, so that a picture's worth of big numbers is never held.
struct Collector {
    base: BigInt,
    values: Vec<Scaled>,
}

impl Collector {
    const ZERO: Scaled = Scaled { mantissa: f64::NAN, exponent: 0 };

    fn new(pieces: &Pieces, patch: &Patch) -> Self {
        let probed: Vec<BigInt> = patch.probes().map(|at| pieces.at(&at).value(&at)).collect();
        Self { base: common_base(probed.iter()), values: Vec::with_capacity(patch.blocks()) }
    }

    /// Adds `count` values of `formula`. Each call of `next` hands one value's numerator to its argument.
    fn extend(&mut self, formula: &QuasiPolynomial, count: usize, mut next: impl FnMut(&mut dyn FnMut(&Int))) {
        let (offset, denominator) = (Int::from(&self.base * formula.denominator()), Scaled::of(formula.denominator()));
        let mut take = |numerator: &Int| {
            self.values.push(match numerator {
                Int::Small(0) => Self::ZERO,
                Int::Small(small) if offset.is_zero() => {
                    Scaled { mantissa: *small as f64, exponent: 0 }.over(denominator)
                }
                Int::Big(big) if offset.is_zero() => Scaled::of(big).over(denominator),
                _ => Scaled::of(&(&*numerator.big() - &*offset.big())).over(denominator),
            });
        };
        (0..count).for_each(|_| next(&mut take));
    }

    fn finish(self, patch: &Patch, meaning: Meaning) -> Samples {
        let unit = Scaled::unit_for(self.values.iter().copied());
        let round = |value: &Scaled| if value.mantissa.is_nan() { f64::NAN } else { value.in_units(unit) };
        Samples {
            patch: patch.clone(),
            values: self.values.iter().map(round).collect(),
            base: self.base,
            unit,
            meaning,
            labels: None,
        }
    }
}

fn from_cells(pieces: &Pieces, patch: &Patch) -> Samples {
    let mut collector = Collector::new(pieces, patch);
    let mut labels = (patch.step.is_one() && has_room_for_labels(patch)).then(Vec::new);
    for at in patch.scattered() {
        let formula = pieces.at(&at);
        let numerator = formula.numerator(&at).into();
        if let Some(labels) = &mut labels {
            labels.push(exact_fraction(&numerator, &formula.denominator().into()));
        }
        collector.extend(formula, 1, |take| take(&numerator));
    }
    Samples { labels, ..collector.finish(patch, if patch.step.is_one() { Meaning::Cells } else { Meaning::Scattered }) }
}

/// Along a row a polynomial needs only additions: each finite difference is the running sum of the next.
fn from_means(pieces: &Pieces, patch: &Patch) -> Samples {
    let mut collector = Collector::new(pieces, patch);
    for row in 0..patch.rows {
        BUDGET.report(amount(row), amount(patch.rows));
        let mut start = 0;
        for (end, formula) in pieces.runs(&patch.cell(0, row), &patch.step, patch.columns) {
            let in_s1 = formula.in_s1(&patch.cell(start, row));
            let value = |offset| horner(in_s1.iter().cloned(), &patch.cell(start + offset, row).s1.into());
            let mut differences: Vec<Int> = (0..in_s1.len().min(end - start)).map(value).collect();
            for order in 1..differences.len() {
                for at in (order..differences.len()).rev() {
                    let (lower, upper) = differences.split_at_mut(at);
                    upper[0] -= &lower[at - 1];
                }
            }
            collector.extend(formula, end - start, |take| {
                take(&differences[0]);
                for at in 1..differences.len() {
                    let (lower, upper) = differences.split_at_mut(at);
                    lower[at - 1] += &upper[0];
                }
            });
            start = end;
        }
    }
    collector.finish(patch, Meaning::Means)
}

/// Calls `visit` with a lattice point of the steepest ray in or beside each block that the ray crosses.
fn trace_first_ray(partition: &Partition, patch: &Patch, mut visit: impl FnMut(usize, &Point)) {
    let direction = partition.fan.rays[0].direction;
    let is_steep = direction.beta > direction.b;
    let (long, short) = (direction.b.max(direction.beta), direction.b.min(direction.beta));
    for along in 0..if is_steep { patch.rows } else { patch.columns } {
        let middle = patch.cell(along, along);
        let (distance, from) = if is_steep { (middle.s2, &patch.origin.s1) } else { (middle.s1, &patch.origin.s2) };
        let across = index((&distance * short / long - from).div_floor(&patch.step));
        let (column, row) = if is_steep { (across, along) } else { (along, across) };
        if column < patch.columns && row < patch.rows {
            visit(row * patch.columns + column, &Point::default().along(direction, &(distance / long)));
        }
    }
}

/// A thin cone may slip between the samples, so the blocks along its first ray are given the least value.
fn keep_cone_visible(partition: &Partition, samples: &mut Samples) {
    let Some(least) = samples.raise_dips(partition.columns.len() - 2) else { return };
    trace_first_ray(partition, &samples.patch, |block, _| {
        if samples.values[block].is_nan() {
            samples.values[block] = least;
        }
    });
}

/// All solutions lie on one ray. Zoomed out, a block shows the count at the nearest point that can be reached.
fn on_single_ray(partition: &Partition, patch: &Patch) -> Result<Samples> {
    let direction = partition.fan.rays[0].direction;
    let unit = partition.columns.iter().fold(0, |gcd, column| column.gcd().gcd(&gcd));
    let is_close = patch.step.is_one();
    let mut points = Vec::new();
    trace_first_ray(partition, patch, |block, nearest| {
        let own = patch.cell(block % patch.columns, block / patch.columns);
        let reachable = Point::default().along(direction, &(nearest.fits(direction) / unit * unit));
        points.push((block, if is_close { own } else { reachable }));
    });
    points.retain(|(_, at)| partition.fan.place(at) != Place::Outside);
    let mut counts = vec![Collector::ZERO; patch.blocks()];
    if let Some((_, last)) = points.last() {
        let counter = partition.counter(last, amount(points.len()), BUDGET)?;
        for (block, count) in points.iter().map(|(block, at)| (*block, counter.at(at))) {
            counts[block] = if count == BigInt::ZERO { Collector::ZERO } else { Scaled::of(&count) };
        }
    }
    let meaning = if is_close { Meaning::Cells } else { Meaning::Scattered };
    Ok(Collector { base: BigInt::ZERO, values: counts }.finish(patch, meaning))
}
