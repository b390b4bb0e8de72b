//! A chart of exact values, scaled to the unit square for a view to draw.
#![allow(clippy::cast_precision_loss, reason = "pixels")]

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::Signed;
use serde::{Deserialize, Serialize};

use crate::explorer::plot::Scaled;
use crate::explorer::plot::ticks::{Axis, round_values, short, title_from};
use crate::math::matrix::Point;
use crate::math::quasi::QuasiPolynomial;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    /// What a screen reader is told.
    pub description: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series<f64>>,
    pub marks: Vec<Mark>,
    /// The samples of the first series that are ringed as gaps.
    pub gaps: Vec<usize>,
    /// For each sample, the point that a click on it selects. May be empty.
    pub points: Vec<Vec<BigInt>>,
}

/// Samples at even steps; sample `i` of `n` stands at `(i + 1/2) / n`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series<Value> {
    pub label: String,
    pub stroke: Stroke,
    pub values: Vec<Value>,
    /// The samples that are drawn.
    pub stretch: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stroke {
    Dots,
    /// A line in one of the palette's colours.
    Line(usize),
}

/// A vertical line at a wall or at the selected point.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub at: f64,
    pub label: String,
    pub is_wall: bool,
    /// A wall along a ray of columns is drawn in that ray's colour.
    pub wall: Option<usize>,
}

/// A numerator and a positive denominator.
pub type Fraction = (BigInt, BigInt);

impl Series<Fraction> {
    pub fn new(label: impl Into<String>, stroke: Stroke, values: Vec<Fraction>) -> Self {
        Self { label: label.into(), stroke, stretch: 0..values.len(), values }
    }

    pub fn of_formula(label: impl Into<String>, stroke: Stroke, formula: &QuasiPolynomial, points: &[Point]) -> Self {
        let values = points.iter().map(|point| (formula.numerator(point), formula.denominator().clone())).collect();
        Self::new(label, stroke, values)
    }
}

impl Chart {
    /// The first `leading` series set the height; the others may run off the chart.
    pub fn new(description: String, x: Axis, name: &str, exact: &[Series<Fraction>], leading: usize) -> Self {
        let wholes = || exact[..leading].iter().flat_map(|series| &series.values).map(|(top, bottom)| top / bottom);
        let (least, most) = (wholes().min().unwrap_or_default(), wholes().max().unwrap_or_default());
        // Far out the values differ only in their last digits; take the common part away before rounding.
        let base = if (most - &least) * 1000 < least.abs() { least } else { BigInt::ZERO };
        let scaled = |series: &Series<Fraction>| -> Vec<Scaled> {
            series.values.iter().map(|(top, bottom)| Scaled::ratio(&(top - &base * bottom), bottom)).collect()
        };
        let scaled: Vec<Vec<Scaled>> = exact.iter().map(scaled).collect();
        let unit = Scaled::unit_for(scaled[..leading].iter().flatten().copied());
        let heights = scaled[..leading].iter().flatten().map(|value| value.in_units(unit));
        let (low, high) = heights.fold((0.0f64, 0.0f64), |(low, high), value| (low.min(value), high.max(value)));
        let height = if high > low { high - low } else { 1.0 };
        let margin = height * if leading < exact.len() { 0.22 } else { 0.08 };
        let (low, high) = (low - margin, low + height + margin);
        let position = |value: f64| ((value - low) / (high - low)).clamp(-1e3, 1e3);
        let series = exact.iter().zip(&scaled).map(|(series, values)| Series {
            label: series.label.clone(),
            stroke: series.stroke,
            stretch: series.stretch.clone(),
            values: values.iter().map(|value| position(value.in_units(unit))).collect(),
        });
        let ticks = round_values(low, high).into_iter().map(|value| (position(value), short(value, unit))).collect();
        let y = Axis { title: title_from(name, &base), ticks };
        Self { description, x, y, series: series.collect(), marks: Vec::new(), gaps: Vec::new(), points: Vec::new() }
    }
}

impl Mark {
    /// At one of so many `samples`.
    pub fn new(sample: usize, samples: usize, label: &str) -> Self {
        Self { at: (sample as f64 + 0.5) / samples as f64, label: label.into(), is_wall: false, wall: None }
    }

    /// Marks the selected point, if it is one of the samples.
    pub fn at_sample(points: &[Vec<BigInt>], selected: &[BigInt], name: &str) -> Option<Self> {
        Some(Self::new(points.iter().position(|point| point == selected)?, points.len(), name))
    }
}
