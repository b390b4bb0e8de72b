//! Parallel columns: `W(s; D) = Σ_l W(l; u) · W(s − l·c; D without the family)`, nested for several families.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::error::Result;
use crate::math::budget::{amount, product, signed};
use crate::math::matrix::{Column, Point, Ray};
use crate::math::two_rows::{Grid, ScalarPartition};

/// Two or more columns `u_k · c` on one ray.
#[derive(Debug)]
pub struct Family {
    pub ray: Ray,
    /// `W(l; u)`.
    pub scalar: ScalarPartition,
}

impl Family {
    pub(super) fn new(ray: Ray, columns: &[Column]) -> Self {
        let multiples: Vec<i64> = ray.columns.iter().map(|&position| columns[position].gcd()).collect();
        Self { ray, scalar: ScalarPartition::new(&multiples) }
    }
}

/// How many points the nested sums reach from `point`, and how many products that takes.
pub(super) fn size(families: &[Family], point: &Point) -> (u64, u64) {
    families.iter().fold((1, 0), |(points, products), family| {
        let reached = product([points, amount(point.fits(family.ray.direction) + 1)]);
        (reached.min(Grid::area(point)), products.saturating_add(reached))
    })
}

/// The points `s − Σ l·c` in the quadrant, each with its total weight `Σ Π W(l; u)`.
pub(super) fn weights(families: &[Family], point: &Point) -> Result<Vec<(Point, BigInt)>> {
    let mut reached = vec![(point.clone(), BigInt::from(1))];
    for Family { ray, scalar } in families {
        let longest = point.fits(ray.direction);
        let values = scalar.values(&longest, amount(&longest + 1))?;
        let factors: Vec<BigInt> = (0..=signed(longest)).map(|l| values.at(&l.into())).collect();
        let mut next = BTreeMap::new();
        for (from, weight) in reached {
            for (factor, l) in factors.iter().zip(0..=signed(from.fits(ray.direction))).filter(|(f, _)| !f.is_zero()) {
                *next.entry(from.along(ray.direction, &(-l).into())).or_default() += factor * &weight;
            }
        }
        reached = next.into_iter().collect();
    }
    Ok(reached)
}
