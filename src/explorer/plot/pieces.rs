//! A layer in a plane through a point, as one quasi-polynomial in two coordinates for each region in sight.

use num_bigint::BigInt;

use super::Plane;
use super::estimates::{CHAMBER_ALLOWANCE, PLANE_ALLOWANCE};
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::plot::{Layer, Patch};
use crate::math::budget::{Meter, Overrun, index, signed};
use crate::math::chambers::{Atlas, Cone, Detail};
use crate::math::matrix::Point;
use crate::math::number::{Int, Order, vector};
use crate::math::quasi::QuasiPolynomial;
use crate::write::names::exact_fraction;

pub struct Pieces {
    /// Each region's sides and formula.
    regions: Vec<(Vec<Vec<Int>>, QuasiPolynomial)>,
    outside: QuasiPolynomial,
}

fn homogeneous(point: &Point) -> [Int; 3] {
    [(&point.s1).into(), (&point.s2).into(), Int::ONE]
}

impl Pieces {
    /// Derives a layer's formula in each chamber that meets `patch`. The layer of terms is not made this way.
    ///
    /// Counts can also be had cell by cell, so their formulas get only a part of the budget.
    pub fn of_atlas(
        atlas: &Atlas,
        (plane, base): (&Plane, &[Int]),
        layer: &Layer,
        detail: Detail,
        patch: &Patch,
    ) -> Result<Self> {
        if !plane.is_full() {
            return Err(Error::input("this layer needs a plane along two independent rows"));
        }
        let all = atlas
            .all()
            .ok_or_else(|| Error::budget("this layer needs all chambers, and there are too many to list"))?;
        let fixed: Vec<Int> = plane.free.iter().map(|&row| base[row].clone()).collect();
        let meter = &mut Meter::new(BUDGET);
        let mut left = if *layer == Layer::Count { PLANE_ALLOWANCE } else { meter.left() };
        let mut derive = |cone: &Cone, detail: Detail| {
            let start = meter.spent();
            let steps = if *layer == Layer::Count { left.min(CHAMBER_ALLOWANCE) } else { left };
            let formula = atlas.formula_in(cone, &plane.free, detail, steps, meter).map_err(|overrun: Overrun| {
                overrun.refusal("the formulas in this plane", "try smaller entries, fewer columns or the count’s layer")
            })?;
            left = left.saturating_sub(meter.spent() - start);
            Ok::<_, Error>(formula)
        };
        let outside = match *layer {
            Layer::Difference(chamber) => {
                derive(all.get(chamber).ok_or_else(|| Error::input("the matrix has no such chamber"))?, detail)?
                    .in_plane([0, 1], &fixed)
            }
            _ => QuasiPolynomial::default(),
        };
        let mut regions = Vec::new();
        for region in atlas.regions(all, plane, base) {
            let sides: Vec<Vec<Int>> = region.sides.into_iter().map(|(_, side)| side).collect();
            if patch.may_meet(&sides) {
                let formula = match layer {
                    Layer::Polynomial => derive(&all[region.chamber], Detail::PolynomialPart)?.in_plane([0, 1], &fixed),
                    Layer::Periodic => {
                        derive(&all[region.chamber], detail)?.periods(|period| period > 1).in_plane([0, 1], &fixed)
                    }
                    Layer::Difference(_) => {
                        outside.minus(&derive(&all[region.chamber], detail)?.in_plane([0, 1], &fixed))
                    }
                    Layer::Count | Layer::Terms(..) => derive(&all[region.chamber], detail)?.in_plane([0, 1], &fixed),
                };
                regions.push((sides, formula));
            }
        }
        Ok(Self { regions, outside })
    }

    /// These regions, each with its sides and its formula. The function is zero outside them.
    pub fn of(regions: Vec<(Vec<Vec<Int>>, QuasiPolynomial)>) -> Self {
        Self { regions, outside: QuasiPolynomial::default() }
    }

    /// The mean over the periods that are left in the plane.
    pub fn mean(self) -> Self {
        let mean = |formula: QuasiPolynomial| formula.periods(|period| period == 1);
        let regions = self.regions.into_iter().map(|(sides, formula)| (sides, mean(formula))).collect();
        Self { regions, outside: mean(self.outside) }
    }

    /// The exact value, as a whole number or a fraction in lowest terms.
    pub fn value(&self, point: &Point) -> String {
        let formula = self.at(point);
        exact_fraction(&formula.numerator(point).into(), &formula.denominator().into())
    }

    pub fn at(&self, point: &Point) -> &QuasiPolynomial {
        let point = homogeneous(point);
        let holds = |sides: &[Vec<Int>]| sides.iter().all(|side| !vector::dot(side, &point).is_negative());
        self.regions.iter().find(|(sides, _)| holds(sides)).map_or(&self.outside, |(_, formula)| formula)
    }

    /// The formulas at `start + (i · step, 0)` for `i < count`, each with the `i` before which it ends.
    pub fn runs(&self, start: &Point, step: &BigInt, count: usize) -> Vec<(usize, &QuasiPolynomial)> {
        let (start, step) = (homogeneous(start), Int::from(step));
        let clamped = |position: Int| index(position.clamp(Int::ZERO, signed(count).into()).small().unwrap_or(0));
        let mut stretches = Vec::new();
        for (sides, formula) in &self.regions {
            let (mut first, mut end) = (0, count);
            for side in sides {
                let (value, slope) = (vector::dot(side, &start), &side[0] * &step);
                if slope.is_positive() {
                    first = first.max(clamped((-&value).div_ceil(&slope)));
                } else if slope.is_negative() {
                    end = end.min(clamped(&value.div_floor(&-&slope) + &Int::ONE));
                } else if value.is_negative() {
                    end = 0;
                }
            }
            stretches.extend((first < end).then_some((first, end, formula)));
        }
        stretches.order_by_key(|&(first, end, _)| (first, end));
        let both = |(first, end, formula)| [(first, &self.outside), (end, formula)];
        let mut runs: Vec<_> = stretches.into_iter().flat_map(both).chain([(count, &self.outside)]).collect();
        let mut done = 0;
        runs.retain(|&(end, _)| {
            let is_new = end > done;
            done = done.max(end);
            is_new
        });
        runs
    }
}
