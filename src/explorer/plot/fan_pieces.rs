//! A layer over a fan in the quadrant, as one quasi-polynomial for each sector.

use std::cell::OnceCell;

use num_bigint::BigInt;
use num_integer::Integer;

use super::{Layer, Pieces};
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::math::budget::uninterrupted;
use crate::math::matrix::{Point, Ray, Row};
use crate::math::quasi::QuasiPolynomial;
use crate::math::two_rows::{Formulas, Partition};

/// A layer by sectors: sector 0 is above the steepest wall, sector `k + 1` is chamber `k`, and the last lies below
/// the flattest wall. A wall belongs to the sector below it, except the flattest.
pub struct FanPieces<'a> {
    partition: &'a Partition,
    formulas: &'a Formulas,
    layer: &'a Layer,
    sectors: Vec<OnceCell<QuasiPolynomial>>,
}

impl<'a> FanPieces<'a> {
    pub fn exact(partition: &'a Partition, layer: &'a Layer) -> Result<Self> {
        let formulas =
            if *layer == Layer::Polynomial { partition.polynomial_parts(BUDGET) } else { partition.formulas(BUDGET) };
        Self::new(partition, formulas?, layer)
    }

    /// The layer's polynomial part, which is its mean over the periods.
    pub fn mean(partition: &'a Partition, layer: &'a Layer) -> Result<Self> {
        Self::new(partition, partition.polynomial_parts(BUDGET)?, layer)
    }

    fn new(partition: &'a Partition, formulas: &'a Formulas, layer: &'a Layer) -> Result<Self> {
        if matches!(*layer, Layer::Difference(chamber) if chamber >= partition.fan.chambers()) {
            return Err(Error::input("the matrix has no such chamber"));
        }
        Ok(Self { partition, formulas, layer, sectors: vec![OnceCell::new(); partition.fan.rays.len() + 1] })
    }

    /// The least `L` at which a point counts as past `wall`.
    fn threshold(&self, wall: usize) -> i64 {
        i64::from(wall == self.partition.fan.chambers())
    }

    fn sector_of(&self, point: &Point) -> usize {
        let walls = self.partition.fan.rays.iter().enumerate();
        walls.take_while(|(wall, ray)| ray.direction.side(point) as i64 >= self.threshold(*wall)).count()
    }

    /// For each wall, the first `i` in `0..=count` for which `start + (i · step, 0)` is past it.
    fn crossings(&self, start: &Point, step: &BigInt, count: usize) -> Vec<usize> {
        let mut least = 0;
        let crossing = |(wall, ray): (usize, &Ray)| {
            let lacking = self.threshold(wall) - ray.direction.level(start);
            if ray.direction.beta == 0 {
                return count;
            }
            let first = lacking.div_ceil(&(step * ray.direction.beta)).clamp(least.into(), count.into());
            least = usize::try_from(first).unwrap_or(count);
            least
        };
        self.partition.fan.rays.iter().enumerate().map(crossing).collect()
    }

    fn sector(&self, sector: usize) -> &QuasiPolynomial {
        let formula = |chamber: usize| uninterrupted(self.formulas.chamber(chamber, BUDGET));
        let jump = |wall: usize| uninterrupted(self.formulas.jump(wall, BUDGET));
        let count = || match sector.checked_sub(1).filter(|&chamber| chamber < self.partition.fan.chambers()) {
            Some(chamber) => formula(chamber).clone(),
            None => QuasiPolynomial::default(),
        };
        self.sectors[sector].get_or_init(|| match self.layer {
            Layer::Count | Layer::Polynomial => count(),
            Layer::Periodic => count().periods(|period| period > 1),
            Layer::Difference(chamber) => formula(*chamber).minus(&count()),
            // With the first row eliminated, a term is minus the jump, on the other side of its wall.
            Layer::Terms(walls, row) => walls.iter().fold(QuasiPolynomial::default(), |sum, &wall| match row {
                Row::Second if wall < sector => sum.plus(&jump(wall)),
                Row::First if wall >= sector => sum.minus(&jump(wall)),
                _ => sum,
            }),
        })
    }
}

impl Pieces for FanPieces<'_> {
    fn at(&self, point: &Point) -> &QuasiPolynomial {
        self.sector(self.sector_of(point))
    }

    fn runs(&self, start: &Point, step: &BigInt, count: usize) -> Vec<(usize, &QuasiPolynomial)> {
        let (ends, mut done) = (self.crossings(start, step, count).into_iter().chain([count]).enumerate(), 0);
        let nonempty = ends.filter(|&(_, end)| end > std::mem::replace(&mut done, end));
        nonempty.map(|(sector, end)| (end, self.sector(sector))).collect()
    }
}
