//! The walls and the chambers between them.

use std::cmp::Ordering;

use crate::math::matrix::{Column, IntMatrix, Point, Ray};
use crate::math::number::{Int, vector};

/// The rays from steepest to flattest. Wall `k` lies along ray `k`, and chamber `k` between walls `k` and `k + 1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fan {
    pub rays: Vec<Ray>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Outside,
    Origin,
    Wall(usize),
    Chamber(usize),
}

impl Fan {
    pub fn new(columns: &[Column]) -> Self {
        let ray = |on_ray: Vec<usize>| Ray { direction: columns[on_ray[0]].direction(), columns: on_ray };
        Self { rays: IntMatrix::from(columns).rays_by_slope().into_iter().map(ray).collect() }
    }

    pub fn chambers(&self) -> usize {
        self.rays.len() - 1
    }

    /// The regions on which `W` has a formula: the chambers, or the one ray when all columns are parallel.
    pub fn regions(&self) -> usize {
        self.chambers().max(1)
    }

    /// A region's edges, the steeper first, and the forms that are nonnegative on it.
    pub fn rays_and_facets(&self, region: usize) -> (Vec<Vec<Int>>, Vec<Vec<Int>>) {
        let (steep, pair) = (self.rays[region].direction, |a: i64, b: i64| vec![Int::from(a), Int::from(b)]);
        match self.rays.get(region + 1).map(|ray| ray.direction) {
            Some(flat) => (
                vec![pair(steep.b, steep.beta), pair(flat.b, flat.beta)],
                vec![pair(steep.beta, -steep.b), pair(-flat.beta, flat.b)],
            ),
            None => (vec![pair(steep.b, steep.beta)], vec![vector::unit(2, usize::from(steep.b == 0))]),
        }
    }

    pub fn place(&self, point: &Point) -> Place {
        if !point.in_quadrant() {
            return Place::Outside;
        }
        if point.bits() == 0 {
            return Place::Origin;
        }
        let side = |ray: &Ray| ray.direction.side(point);
        let passed = self.rays.partition_point(|ray| side(ray).is_gt());
        match self.rays.get(passed).map(side) {
            Some(Ordering::Equal) => Place::Wall(passed),
            Some(_) if passed > 0 => Place::Chamber(passed - 1),
            _ => Place::Outside,
        }
    }

    /// A chamber whose closure holds `point`; its formula gives `W` there.
    pub fn closed_chamber(&self, point: &Point) -> Option<usize> {
        let last = self.chambers().checked_sub(1)?;
        match self.place(point) {
            Place::Outside => None,
            Place::Origin => Some(0),
            Place::Wall(k) | Place::Chamber(k) => Some(k.min(last)),
        }
    }

    /// The open strip `low < L < high` on which the jump across `wall` is zero, for the `L` of its direction:
    /// `low = −Σ_{d>0} d` and `high = Σ_{d<0} |d|`.
    #[cfg(any(test, all(feature = "page", target_arch = "wasm32")))]
    pub fn band(&self, columns: &[Column], wall: usize) -> (i64, i64) {
        let determinants = || columns.iter().map(|&column| self.rays[wall].direction.determinant(column));
        (-determinants().filter(|&d| d > 0).sum::<i64>(), -determinants().filter(|&d| d < 0).sum::<i64>())
    }
}
