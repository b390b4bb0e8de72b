//! What nonnegative rows tell at a glance about a polytope's size.

use crate::math::budget::signed;
use crate::math::number::Int;

/// `{x ≥ 0 : Dx = s}` for a nonnegative matrix with no zero column, and a nonnegative point.
#[derive(Clone, Copy, Debug)]
pub struct Polytope<'a> {
    pub rows: &'a [Vec<Int>],
    pub point: &'a [Int],
}

impl Polytope<'_> {
    /// How often column `j` fits into the point.
    pub fn most(&self, j: usize) -> Int {
        let positive = self.rows.iter().zip(self.point).filter(|(row, _)| row[j].is_positive());
        positive.map(|(row, value)| value.div_floor(&row[j])).min().unwrap_or(Int::ZERO)
    }

    /// A proven bound on the length of the count, given unknowns that determine the others.
    ///
    /// They lie in a box. They also satisfy `Σ g_j x_j ≤ G` for the sum of the rows, so the unit cubes at them fit in a
    /// simplex of volume `(G + Σ g_j)^d / (d! Π g_j)`.
    pub fn count_bits(&self, free: &[usize]) -> u64 {
        let sum = |terms: &mut dyn Iterator<Item = &Int>| terms.fold(Int::ZERO, |sum, term| &sum + term);
        let grades: Vec<Int> = free.iter().map(|&j| sum(&mut self.rows.iter().map(|row| &row[j]))).collect();
        let side = sum(&mut self.point.iter().chain(&grades));
        let by_simplex = grades.iter().enumerate().map(|(k, grade)| side.div_ceil(&(grade * &signed(k + 1).into())));
        let by_box = free.iter().map(|&j| &self.most(j) + &Int::ONE);
        product_bits(by_simplex).min(product_bits(by_box))
    }
}

/// An upper bound on the length of the product of positive `factors`. Only its leading word is kept, rounded up.
fn product_bits(factors: impl Iterator<Item = Int>) -> u64 {
    let (mut lead, mut dropped) = (Int::ONE, 0);
    for factor in factors {
        lead *= &factor;
        if let extra @ 1.. = lead.bits().saturating_sub(30) {
            lead = &lead.small().map_or_else(|| Int::from(&*lead.big() >> extra), |small| (small >> extra).into())
                + &Int::ONE;
            dropped += extra;
        }
    }
    lead.bits() + dropped
}
