//! A wave in any number of coordinates, as formulas are written and evaluated.

use std::fmt::Debug;
use std::sync::Arc;

use super::wave::{Part, Wave};
use crate::math::budget::index;
use crate::math::number::{Int, vector};

/// Monomials by falling degree, then in falling lexicographic order. None is zero throughout.
///
/// The two-row waves and those of any matrix keep their tables differently, and both are too large to copy.
pub trait Monomials: Debug + Send + Sync {
    fn len(&self) -> usize;
    /// One power for each coordinate.
    fn powers(&self, position: usize) -> Vec<usize>;
    /// One numerator for each value of the phase.
    fn numerators(&self, position: usize) -> &[Int];
}

/// `Σ numerators[phase · s mod period] · s^powers / denominator`, over the monomials.
#[derive(Clone, Debug)]
pub struct AnyWave {
    pub period: i64,
    pub phase: Vec<i64>,
    pub monomials: Arc<dyn Monomials>,
    /// It may be negative, so that a wave and its negative share their tables.
    pub denominator: Int,
}

/// The sum of some waves at a point, as a numerator and a positive denominator.
pub fn sum_at(waves: &[AnyWave], point: &[Int]) -> (Int, Int) {
    let common = waves.iter().fold(Int::ONE, |common, wave| wave.denominator.lcm(&common));
    let numerators = waves.iter().map(|wave| &wave.numerator(point) * &common.exact_div(&wave.denominator));
    (numerators.fold(Int::ZERO, |sum, numerator| &sum + &numerator), common)
}

/// `phase · point`, modulo `period`.
pub fn residue(phase: &[i64], point: &[Int], period: i64) -> usize {
    let phase: Vec<Int> = phase.iter().map(|&entry| entry.into()).collect();
    index(vector::dot(&phase, point).modulo(&period.into()).small().unwrap_or(0))
}

impl AnyWave {
    pub fn degree(&self) -> usize {
        if self.monomials.len() == 0 { 0 } else { self.monomials.powers(0).iter().sum() }
    }

    /// Which of each monomial's numerators holds at `point`.
    pub fn residue(&self, point: &[Int]) -> usize {
        residue(&self.phase, point, self.period)
    }

    /// The value times the denominator.
    pub fn numerator(&self, point: &[Int]) -> Int {
        let (residue, degree) = (self.residue(point), self.degree());
        let powers: Vec<Vec<Int>> = point.iter().map(|s| s.powers(degree + 1)).collect();
        (0..self.monomials.len()).fold(Int::ZERO, |sum, position| {
            let factors = self.monomials.powers(position).into_iter().zip(&powers).map(|(power, of)| &of[power]);
            &sum + &factors
                .fold(self.monomials.numerators(position)[residue].clone(), |product, factor| &product * factor)
        })
    }
}

impl Monomials for Arc<[Part]> {
    fn len(&self) -> usize {
        self[..].len()
    }

    fn powers(&self, position: usize) -> Vec<usize> {
        <[usize; 2]>::from(self[position].powers).into()
    }

    fn numerators(&self, position: usize) -> &[Int] {
        &self[position].numerators
    }
}

impl From<&Wave> for AnyWave {
    fn from(Wave { phase, parts, denominator }: &Wave) -> Self {
        Self {
            period: phase.period,
            phase: vec![phase.p, phase.q],
            monomials: Arc::new(parts.clone()),
            denominator: denominator.clone(),
        }
    }
}
