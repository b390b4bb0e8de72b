//! Quasi-polynomials: a polynomial part plus periodic parts, each on its own period.

use std::sync::OnceLock;

use num_bigint::BigInt;

use super::Wave;
use crate::math::budget::amount;
use crate::math::number::Int;

/// A sum of waves in any number of coordinates. The default is zero.
#[derive(Clone, Debug, Default)]
pub struct QuasiPolynomial {
    /// By rising period, with distinct phases and none zero.
    waves: Vec<Wave>,
    /// It is worked out for the first value. Many formulas are only written.
    common: OnceLock<Common>,
}

#[derive(Clone, Debug)]
struct Common {
    denominator: BigInt,
    /// The factor that brings each wave to that denominator.
    weights: Vec<Int>,
    degree: usize,
}

impl FromIterator<Wave> for QuasiPolynomial {
    /// Sums the waves, merging those of one phase.
    fn from_iter<Waves: IntoIterator<Item = Wave>>(waves: Waves) -> Self {
        Self::merging(&mut waves.into_iter())
    }
}

impl QuasiPolynomial {
    fn merging(all: &mut dyn Iterator<Item = Wave>) -> Self {
        let mut waves: Vec<Wave> = Vec::new();
        for wave in all {
            match waves.binary_search_by(|known| (known.period, &known.phase).cmp(&(wave.period, &wave.phase))) {
                Ok(found) => waves[found] = waves[found].plus(&wave),
                Err(gap) => waves.insert(gap, wave),
            }
        }
        waves.retain(|wave| wave.summands() > 0);
        Self { waves, common: OnceLock::new() }
    }

    fn common(&self) -> &Common {
        self.common.get_or_init(|| {
            let denominator = self.waves.iter().fold(Int::ONE, |common, wave| wave.denominator.lcm(&common));
            let weights = self.waves.iter().map(|wave| denominator.exact_div(&wave.denominator)).collect();
            let degree = self.waves.iter().map(Wave::degree).max().unwrap_or(0);
            Common { denominator: denominator.to_big(), weights, degree }
        })
    }

    pub fn waves(&self) -> &[Wave] {
        &self.waves
    }

    /// Each wave, with the factor that brings it to [`Self::denominator`].
    pub fn weighted(&self) -> impl Iterator<Item = (&Wave, &Int)> + Clone {
        self.waves.iter().zip(&self.common().weights)
    }

    /// A positive denominator that serves for every value.
    pub fn denominator(&self) -> &BigInt {
        &self.common().denominator
    }

    pub fn degree(&self) -> usize {
        self.common().degree
    }

    pub fn is_zero(&self) -> bool {
        self.waves.is_empty()
    }

    pub fn longest_period(&self) -> i64 {
        self.waves.last().map_or(1, |wave| wave.period)
    }

    pub fn summands(&self) -> usize {
        self.waves.iter().map(Wave::summands).sum()
    }

    /// The numbers in all its tables.
    pub fn entries(&self) -> u64 {
        self.waves.iter().map(|wave| amount(wave.period) * amount(wave.summands())).sum()
    }

    /// The value times [`Self::denominator`].
    pub fn numerator_at(&self, point: &[Int]) -> Int {
        self.weighted().fold(Int::ZERO, |sum, (wave, weight)| &sum + &(weight * &wave.numerator(point)))
    }

    /// The value, or `None` if it is not an integer.
    pub fn integer_at(&self, point: &[Int]) -> Option<Int> {
        let (numerator, denominator) = (self.numerator_at(point), self.denominator().into());
        numerator.modulo(&denominator).is_zero().then(|| numerator.exact_div(&denominator))
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.waves.len() == other.waves.len() && self.waves.iter().zip(&other.waves).all(|(a, b)| a.is_same(b))
    }

    /// The sum of the waves whose period passes `keep`.
    pub fn periods(&self, keep: impl Fn(i64) -> bool) -> Self {
        self.waves.iter().filter(|wave| keep(wave.period)).cloned().collect()
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.waves.iter().chain(&other.waves).cloned().collect()
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.waves.iter().cloned().chain(other.waves.iter().map(Wave::negated)).collect()
    }

    pub fn times(&self, factor: &Int) -> Self {
        let scaled = |wave: &Wave| {
            let table = |(powers, table): (_, &[Int])| (powers, table.iter().map(|entry| entry * factor).collect());
            Wave::new(wave.period, wave.phase.clone(), wave.monomials().map(table), &wave.denominator)
        };
        if *factor == Int::ONE { self.clone() } else { self.waves.iter().map(scaled).collect() }
    }
}
