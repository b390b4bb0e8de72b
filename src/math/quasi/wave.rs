//! A polynomial in `s1` and `s2` whose coefficients depend on one phase.

use std::sync::Arc;

use super::Phase;
use crate::math::number::{Int, add_multiple, scale};

/// One monomial with its numerator for each value of the phase.
#[derive(Debug, PartialEq, Eq)]
pub struct Part {
    /// The powers of `s1` and `s2`.
    pub powers: (usize, usize),
    pub numerators: Vec<Int>,
}

/// A place for every monomial up to some degree, in a wave's order. A place stays empty until it is added to.
pub struct Parts(Vec<Part>);

impl Parts {
    pub fn up_to(degree: usize) -> Self {
        let powers = (0..=degree).rev().flat_map(|total| (0..=total).map(move |j| (total - j, j)));
        Self(powers.map(|powers| Part { powers, numerators: Vec::new() }).collect())
    }

    pub fn add(&mut self, (i, j): (usize, usize), weight: &Int, numerators: &[Int]) {
        let place = self.0.len() - 1 - ((i + j) * (i + j + 1) / 2 + i);
        let sums = &mut self.0[place].numerators;
        sums.resize(numerators.len(), Int::ZERO);
        add_multiple(sums, weight, numerators);
    }
}

/// `Σ_parts numerators[phase(s)] · s1^i s2^j / denominator`.
///
/// The denominator carries the sign, so a wave and its negative share their tables.
#[derive(Clone, Debug)]
pub struct Wave {
    pub phase: Phase,
    /// By falling degree, then falling power of `s1`; none is zero throughout.
    pub parts: Arc<[Part]>,
    pub denominator: Int,
}

impl Wave {
    pub fn zero(phase: Phase) -> Self {
        Self { phase, parts: Arc::new([]), denominator: Int::ONE }
    }

    /// `numerators · factor / denominator`, of degree 0.
    pub fn constant(phase: Phase, mut numerators: Vec<Int>, factor: &Int, denominator: &Int) -> Self {
        let common = factor.gcd(denominator);
        scale(&mut numerators, &factor.exact_div(&common));
        Self {
            phase,
            parts: Arc::new([Part { powers: (0, 0), numerators }]),
            denominator: denominator.exact_div(&common),
        }
    }

    /// The wave in lowest terms, without the parts that vanish.
    pub fn reduced(phase: Phase, Parts(mut parts): Parts, denominator: &Int) -> Self {
        parts.retain(|part| !part.numerators.iter().all(Int::is_zero));
        let common = denominator.common_divisor(parts.iter().flat_map(|part| &part.numerators));
        if common != Int::ONE {
            parts.iter_mut().flat_map(|part| &mut part.numerators).for_each(|value| *value = value.exact_div(&common));
        }

        Self { phase, parts: parts.into(), denominator: denominator.exact_div(&common) }
    }

    pub fn is_zero(&self) -> bool {
        self.parts.is_empty()
    }

    pub fn degree(&self) -> usize {
        self.parts.first().map_or(0, |part| part.powers.0 + part.powers.1)
    }

    pub fn negated(&self) -> Self {
        Self { denominator: -&self.denominator, ..self.clone() }
    }

    /// The sum with a wave of the same phase.
    pub fn plus(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone();
        }
        let denominator = self.denominator.lcm(&other.denominator);
        let mut parts = Parts::up_to(self.degree().max(other.degree()));
        for wave in [self, other] {
            let weight = denominator.exact_div(&wave.denominator);
            for part in wave.parts.iter() {
                parts.add(part.powers, &weight, &part.numerators);
            }
        }
        Self::reduced(self.phase, parts, &denominator)
    }
}
