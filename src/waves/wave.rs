//! A polynomial in `s1` and `s2` whose coefficients depend on one phase.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::int::{Int, add_multiple};
use super::phase::Phase;
use crate::matrix::limits::index;

/// One monomial with its numerator for each value of the phase.
#[derive(Debug, PartialEq, Eq)]
pub struct Part {
    /// The powers of `s1` and `s2`.
    pub powers: (usize, usize),
    pub numerators: Vec<Int>,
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
    pub(super) fn constant(phase: Phase, mut numerators: Vec<Int>, factor: &Int, denominator: &Int) -> Self {
        let common = factor.gcd(denominator);
        let factor = factor.exact_div(&common);
        if factor != Int::ONE {
            numerators.iter_mut().for_each(|value| *value *= &factor);
        }
        Self {
            phase,
            parts: Arc::new([Part { powers: (0, 0), numerators }]),
            denominator: denominator.exact_div(&common),
        }
    }

    /// The wave in lowest terms, without the parts that vanish.
    pub(super) fn reduced(phase: Phase, parts: BTreeMap<(usize, usize), Vec<Int>>, denominator: &Int) -> Self {
        let common = denominator.common_divisor(parts.values().flatten());
        let mut parts: Vec<Part> = parts
            .into_iter()
            .filter(|(_, numerators)| !numerators.iter().all(Int::is_zero))
            .map(|(powers, numerators)| Part { powers, numerators })
            .collect();
        if common != Int::ONE {
            parts.iter_mut().flat_map(|part| &mut part.numerators).for_each(|value| *value = value.exact_div(&common));
        }
        parts.sort_by_key(|&Part { powers: (i, j), .. }| std::cmp::Reverse((i + j, i)));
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
        let mut parts = BTreeMap::new();
        for wave in [self, other] {
            let weight = denominator.exact_div(&wave.denominator);
            for part in wave.parts.iter() {
                let sum = parts.entry(part.powers).or_insert_with(|| vec![Int::ZERO; index(self.phase.period)]);
                add_multiple(sum, &weight, &part.numerators);
            }
        }
        Self::reduced(self.phase, parts, &denominator)
    }
}
