//! A system whose point depends on letters.

use crate::error::Result;
use crate::math::budget::{Budget, Meter, Metered};
use crate::math::count::Bounded;
use crate::math::number::{Int, vector};

/// `Dx = origin + Σ letter · step`, with `0 ≤ x ≤ bounds`.
pub struct Parametric<'a> {
    pub bounded: &'a Bounded,
    pub origin: Vec<Int>,
    /// One for each letter. There is at least one.
    pub steps: Vec<Vec<Int>>,
}

impl Parametric<'_> {
    /// The count as a sum of counts without bounds: for each, its origin and its weight.
    pub(super) fn terms(&self, meter: &mut Meter) -> Metered<Vec<(Vec<Int>, Int)>> {
        let numerator = self.bounded.numerator(&self.bounded.system.matrix, |_| true, meter)?;
        let moved = |taken: &[Int]| vector::combination(&Int::ONE, &self.origin, &Int::ONE, taken);
        Ok(numerator.into_iter().map(|(taken, weight)| (moved(&taken), weight)).collect())
    }

    /// Whether the letters are simply the coordinates of the point, so that the count is the matrix's own `W`.
    pub(super) fn is_plain(&self) -> bool {
        let height = self.origin.len();
        self.bounded.given().next().is_none()
            && self.origin.iter().all(Int::is_zero)
            && self.steps.iter().cloned().eq((0..height).map(|k| vector::unit(height, k)))
    }

    /// Runs `work` on the same problem with a row and a slack for each bound.
    pub(super) fn with_bounds_as_rows<T>(&self, budget: Budget, work: impl FnOnce(&Parametric<'_>) -> T) -> Result<T> {
        if self.bounded.given().next().is_none() {
            return Ok(work(self));
        }
        let (mut origin, mut steps) = (self.origin.clone(), self.steps.clone());
        let bounded = self.bounded.without_bounds(&mut origin, steps.iter_mut(), budget)?;
        Ok(work(&Parametric { bounded: &bounded, origin, steps }))
    }
}
