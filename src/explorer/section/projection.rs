//! The map from rays to the plane of the cross-section, and back to integer vectors.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use crate::explorer::plot::Scaled;
use crate::explorer::plot::pixels::Pixel;
use crate::math::budget::Meter;
use crate::math::count::System;
use crate::math::number::{Int, vector};
use crate::math::polytope::Dictionary;

/// The corners of the triangle in which the three edges are drawn before it is fitted to the columns.
const TRIANGLE: [Pixel; 3] = [(-1.0, 0.0), (0.0, 1.732), (1.0, 0.0)];

/// A vector is `Σ y_k edges_k`, and its ray is drawn at the mean of three corners with the weights `y`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Projection {
    /// Integer vectors in the span of the columns, of which every column is a nonnegative combination.
    edges: Vec<Vec<BigInt>>,
    /// For each edge, the linear form and the positive divisor that give a vector's weight `y_k`.
    forms: Vec<(Vec<BigInt>, BigInt)>,
    corners: [Pixel; 3],
}

impl Projection {
    /// For a matrix of rank three. Its nonnegative form makes a root system's simple roots the edges.
    pub fn new(system: &System) -> Option<Self> {
        let (matrix, positive) = (&system.matrix, &system.positive);
        let rows = crate::explorer::plot::Plane::new(&positive.matrix, None).free;
        let independent: Vec<Vec<Int>> = rows.iter().map(|&row| positive.matrix.rows()[row].clone()).collect();
        let (inverse, _) =
            Dictionary::of_any_point(&independent, &mut Meter::default()).ok().filter(|_| rows.len() == 3)?;
        let (mut edges, mut forms) = (Vec::new(), Vec::new());
        for (k, &row) in rows.iter().enumerate() {
            let x = inverse.solution(k);
            let edge = vector::primitive(matrix.rows().iter().map(|row| vector::dot(row, &x)).collect());
            let form =
                positive.change.as_ref().map_or_else(|| vector::unit(edge.len(), row), |change| change[row].clone());
            forms.push((vector::big(&form), vector::dot(&form, &edge).to_big()));
            edges.push(vector::big(&edge));
        }
        let plain = Self { edges, forms, corners: TRIANGLE };
        let places: Vec<Pixel> =
            matrix.columns().iter().filter_map(|column| plain.place(&vector::big(column))).collect();
        Some(Self { corners: rounded_out(&places), ..plain })
    }

    /// Each `y_k`, as a numerator over one positive denominator.
    fn weights(&self, vector: &[BigInt]) -> (Vec<BigInt>, BigInt) {
        let common: BigInt = self.forms.iter().map(|(_, divisor)| divisor).product();
        let weight = |(form, divisor): &(Vec<BigInt>, BigInt)| {
            form.iter().zip(vector).map(|(a, b)| a * b).sum::<BigInt>() * (&common / divisor)
        };
        (self.forms.iter().map(weight).collect(), common)
    }

    /// `Σ y_k`, rounded down. It is positive on the cone.
    pub fn height(&self, vector: &[BigInt]) -> BigInt {
        let (weights, common) = self.weights(vector);
        weights.iter().sum::<BigInt>() / common
    }

    /// `None` for a ray that misses the plane of the section.
    pub fn place(&self, vector: &[BigInt]) -> Option<Pixel> {
        let (weights, _) = self.weights(vector);
        let total = Some(weights.iter().sum()).filter(|total| *total > BigInt::ZERO)?;
        let shares = weights.iter().map(|weight| Scaled::ratio(weight, &total).in_units(0).clamp(-1e9, 1e9));
        Some(shares.zip(self.corners).fold((0.0, 0.0), |sum, (share, at)| (sum.0 + share * at.0, sum.1 + share * at.1)))
    }

    /// The integer vector of this `height` whose ray is about nearest to `at`.
    pub fn vector(&self, at: Pixel, height: &BigInt) -> Vec<BigInt> {
        const UNIT: i64 = 1 << 24;
        let [a, b, c] = self.corners;
        let area = |p: Pixel, q: Pixel, r: Pixel| (q.0 - p.0) * (r.1 - p.1) - (r.0 - p.0) * (q.1 - p.1);
        let part = |share: f64| (height * (share.clamp(-8.0, 8.0) * UNIT as f64) as i64 + UNIT / 2) >> 24u8;
        let (first, last) = (area(at, b, c) / area(a, b, c), area(a, b, at) / area(a, b, c));
        // The running sums are rounded, and not the weights, so that the weights still add up to the height.
        let (low, high): (BigInt, BigInt) = (part(first), part(1.0 - last));
        let weights = [low.clone(), &high - low, height - high];
        (0..self.edges[0].len())
            .map(|row| weights.iter().zip(&self.edges).map(|(y, edge)| y * &edge[row]).sum())
            .collect()
    }
}

/// The triangle, stretched so that `places` are spread evenly in all directions. A thin cone then fills the picture.
fn rounded_out(places: &[Pixel]) -> [Pixel; 3] {
    let mean = |of: &dyn Fn(&Pixel) -> f64| places.iter().map(of).sum::<f64>() / places.len() as f64;
    let (x, y) = (mean(&|at| at.0), mean(&|at| at.1));
    let (xx, xy, yy) =
        (mean(&|at| (at.0 - x).powi(2)), mean(&|at| (at.0 - x) * (at.1 - y)), mean(&|at| (at.1 - y).powi(2)));
    let root = (xx * yy - xy * xy).sqrt();
    if root.is_nan() || root < 1e-7 * (xx + yy) || root > 0.4 * (xx + yy) {
        return TRIANGLE;
    }
    let [a, b, d] = [yy + root, -xy, xx + root].map(|entry| entry / (xx + yy));
    TRIANGLE.map(|(p, q)| (a * (p - x) + b * (q - y), b * (p - x) + d * (q - y)))
}
