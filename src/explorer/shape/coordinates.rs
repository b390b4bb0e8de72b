//! Coordinates `z` with `x = x0 + Bz`, for a reduced basis `B` of the kernel, scaled to fit a picture.
//!
//! Differences are taken exactly before they are rounded, so this holds at any distance from the origin.

use num_bigint::BigInt;

use super::body::{RationalPoint, kernel_basis};
use super::model::Place;
use crate::explorer::plot::Scaled;
use crate::math::budget::{Meter, Metered};
use crate::math::number::{Int, vector};
use crate::math::polytope::Dictionary;

pub struct Coordinates {
    basis: Vec<Vec<Int>>,
    /// For each basis vector, a linear form that is zero on the other basis vectors, and its value on this one.
    duals: Vec<(Vec<Int>, Int)>,
    /// `x0`.
    anchor: RationalPoint,
    /// Lattice steps to a unit of `z`, which keeps `z` within the range of an `f64`.
    unit: BigInt,
    middle: Place,
    /// Along each axis, the units of `z` to one of the picture.
    scales: Place,
}

impl Coordinates {
    /// Coordinates in which `points` lie within 1 of the origin along each axis.
    ///
    /// The kernel has at most three dimensions.
    pub fn fitting(rows: &[Vec<Int>], points: &[&RationalPoint], meter: &mut Meter) -> Metered<Self> {
        // A thinner shape is stretched, or its corners could not be told apart.
        const THINNEST: f64 = 0.4;
        let basis = kernel_basis(rows, meter)?;
        let (inverse, _) = Dictionary::of_any_point(&basis, meter)?;
        let duals = (0..basis.len()).map(|k| (inverse.solution(k), inverse.determinant.clone())).collect();
        let bits = vector::bits(points.iter().flat_map(|point| &point.entries).map(|(_, entry)| entry));
        let unit = BigInt::from(1) << bits.saturating_sub(400);
        let unscaled = Self { basis, duals, anchor: points[0].clone(), unit, middle: [0.0; 3], scales: [1.0; 3] };
        let places: Vec<Place> = points.iter().map(|point| unscaled.place(point)).collect();
        let ends = |axis: usize| {
            places.iter().fold((0.0f64, 0.0f64), |(low, high), at| (low.min(at[axis]), high.max(at[axis])))
        };
        let reaches: Place = std::array::from_fn(|axis| (ends(axis).1 - ends(axis).0) / 2.0);
        let longest = Some(reaches.into_iter().fold(0.0, f64::max)).filter(|&longest| longest > 0.0).unwrap_or(1.0);
        Ok(Self {
            middle: std::array::from_fn(|axis| f64::midpoint(ends(axis).0, ends(axis).1)),
            scales: reaches.map(|reach| if reach > longest * 1e-12 { longest.min(reach / THINNEST) } else { longest }),
            ..unscaled
        })
    }

    fn rounded(&self, numerator: &Int, denominator: &Int) -> f64 {
        Scaled::ratio(&numerator.big(), &(&*denominator.big() * &self.unit)).in_units(0)
    }

    pub fn place(&self, point: &RationalPoint) -> Place {
        let (own, anchor) = (&point.denominator, &self.anchor.denominator);
        let value = |form: &[Int], point: &RationalPoint| {
            vector::dot(point.support().map(|position| &form[position]), point.entries.iter().map(|(_, entry)| entry))
        };
        std::array::from_fn(|axis| {
            self.duals.get(axis).map_or(0.0, |(form, stride)| {
                let difference = &(&value(form, point) * anchor) - &(&value(form, &self.anchor) * own);
                (self.rounded(&difference, &(&(own * anchor) * stride)) - self.middle[axis]) / self.scales[axis]
            })
        })
    }

    /// `x_j ≥ 0` as `normal · place + offset ≥ 0`, with a unit normal. `None` if `x_j` does not vary.
    pub fn half_space(&self, j: usize) -> Option<(Place, f64)> {
        let slopes: Place =
            std::array::from_fn(|axis| self.basis.get(axis).map_or(0.0, |step| Scaled::of(&step[j].big()).in_units(0)));
        let normal: Place = std::array::from_fn(|axis| slopes[axis] * self.scales[axis]);
        let length = normal[0].hypot(normal[1]).hypot(normal[2]);
        let own = self.anchor.entries.iter().find(|(position, _)| *position == j);
        let at_anchor = own.map_or(0.0, |(_, entry)| self.rounded(entry, &self.anchor.denominator));
        let at_middle = at_anchor + slopes.iter().zip(self.middle).map(|(slope, z)| slope * z).sum::<f64>();
        (length > 0.0).then(|| (normal.map(|entry| entry / length), at_middle / length))
    }
}
