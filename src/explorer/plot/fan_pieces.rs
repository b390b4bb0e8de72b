//! A layer over a fan in the quadrant, from the two-row formulas and jumps.

use super::{Layer, Patch, Pieces};
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::math::chambers::Detail;
use crate::math::matrix::{Column, Row};
use crate::math::number::Int;
use crate::math::quasi::QuasiPolynomial;
use crate::math::two_rows::Partition;

impl Pieces {
    /// One piece for each sector that meets `patch`. Sector 0 is above the steepest wall, sector `k + 1` is chamber
    /// `k`, and the last lies below the flattest wall. A wall belongs to the sector below it, except the flattest.
    pub fn of_fan(partition: &Partition, layer: &Layer, detail: Detail, patch: &Patch) -> Result<Self> {
        let (fan, is_exact) = (&partition.fan, detail == Detail::Exact && *layer != Layer::Polynomial);
        let formulas = if is_exact { partition.formulas(BUDGET) } else { partition.polynomial_parts(BUDGET) }?;
        if matches!(*layer, Layer::Difference(chamber) if chamber >= fan.chambers()) {
            return Err(Error::input("the matrix has no such chamber"));
        }
        let side = |wall: usize, is_past: bool| -> Option<Vec<Int>> {
            let (Column { b, beta }, least) = (fan.rays.get(wall)?.direction, i64::from(wall == fan.chambers()));
            Some(if is_past { [beta, -b, -least] } else { [-beta, b, least - 1] }.map(Int::from).into())
        };
        let mut regions = Vec::new();
        for sector in 0..=fan.rays.len() {
            let above = sector.checked_sub(1);
            let sides: Vec<_> =
                above.and_then(|wall| side(wall, true)).into_iter().chain(side(sector, false)).collect();
            if !patch.may_meet(&sides) {
                continue;
            }
            let count = || match above.filter(|&chamber| chamber < fan.chambers()) {
                Some(chamber) => formulas.chamber(chamber, BUDGET).cloned(),
                None => Ok(QuasiPolynomial::default()),
            };
            let formula = match layer {
                Layer::Count | Layer::Polynomial => count()?,
                Layer::Periodic => count()?.periods(|period| period > 1),
                Layer::Difference(chamber) => formulas.chamber(*chamber, BUDGET)?.minus(&count()?),
                // With the first row eliminated, a term is minus the jump, on the other side of its wall.
                Layer::Terms(walls, row) => {
                    walls.iter().try_fold(QuasiPolynomial::default(), |sum, &wall| match row {
                        Row::Second if wall < sector => formulas.jump(wall, BUDGET).map(|jump| sum.plus(&jump)),
                        Row::First if wall >= sector => formulas.jump(wall, BUDGET).map(|jump| sum.minus(&jump)),
                        _ => Ok(sum),
                    })?
                }
            };
            regions.push((sides, formula));
        }
        Ok(Self::of(regions))
    }
}
