//! Quasi-polynomials: a polynomial part plus periodic parts, each on its own period.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::wave::Wave;
#[cfg(any(test, feature = "page"))]
use crate::math::budget::{Cost, amount};
use crate::math::matrix::Point;
use crate::math::number::{Int, words};

#[derive(Clone, Debug)]
pub struct QuasiPolynomial {
    /// By rising period, with distinct phases and none zero.
    waves: Vec<Wave>,
    /// The factor that brings each wave to the common denominator.
    weights: Vec<Int>,
    denominator: BigInt,
    degree: usize,
}

impl FromIterator<Wave> for QuasiPolynomial {
    /// Sums the waves, merging those of one phase.
    fn from_iter<Waves: IntoIterator<Item = Wave>>(waves: Waves) -> Self {
        Self::merging(&mut waves.into_iter())
    }
}

impl QuasiPolynomial {
    #[cfg(any(test, feature = "page"))]
    pub fn zero() -> Self {
        Self::of_distinct(Vec::new())
    }

    fn merging(waves: &mut dyn Iterator<Item = Wave>) -> Self {
        let mut merged: Vec<Wave> = Vec::new();
        for wave in waves {
            match merged.binary_search_by_key(&wave.phase, |known| known.phase) {
                Ok(found) => merged[found] = merged[found].plus(&wave),
                Err(gap) => merged.insert(gap, wave),
            }
        }
        merged.retain(|wave| !wave.is_zero());
        Self::of_distinct(merged)
    }

    fn of_distinct(waves: Vec<Wave>) -> Self {
        let denominator = waves.iter().fold(Int::ONE, |common, wave| wave.denominator.lcm(&common));
        let weights = waves.iter().map(|wave| denominator.exact_div(&wave.denominator)).collect();
        let degree = waves.iter().map(Wave::degree).max().unwrap_or(0);
        Self { waves, weights, denominator: denominator.to_big(), degree }
    }

    pub fn waves(&self) -> &[Wave] {
        &self.waves
    }

    /// A positive denominator that serves for every value.
    #[cfg(any(test, feature = "page"))]
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The sum of the waves whose period passes `keep`.
    #[cfg(any(test, feature = "page"))]
    pub fn periods(&self, keep: impl Fn(i64) -> bool) -> Self {
        Self::of_distinct(self.waves.iter().filter(|wave| keep(wave.phase.period)).cloned().collect())
    }

    #[cfg(any(test, feature = "page"))]
    pub fn plus(&self, other: &Self) -> Self {
        self.waves.iter().chain(&other.waves).cloned().collect()
    }

    #[cfg(any(test, feature = "page"))]
    pub fn minus(&self, other: &Self) -> Self {
        self.waves.iter().cloned().chain(other.waves.iter().map(Wave::negated)).collect()
    }

    /// The cost of one value at coordinates of `bits` bits.
    #[cfg(any(test, feature = "page"))]
    pub fn evaluation_cost(&self, bits: u64) -> Cost {
        let parts: u64 = self.waves.iter().map(|wave| amount(wave.parts.len()) + 2).sum();
        let horner = amount((self.degree + 1) * (self.degree + 2)) * (1 + bits / 64);
        let length = amount(self.degree) * bits + self.denominator.bits();
        Cost::of(2 * parts + 40, 0, self.denominator.bits()).plus(Cost::of(horner, 0, length))
    }

    /// The value, for a quasi-polynomial that takes integer values.
    pub fn value(&self, point: &Point) -> BigInt {
        self.numerator(point) / &self.denominator
    }

    /// The value, or `None` if it is not an integer.
    pub fn integer_value(&self, point: &Point) -> Option<BigInt> {
        let (value, remainder) = self.numerator(point).div_rem(&self.denominator);
        remainder.is_zero().then_some(value)
    }

    /// The value times [`Self::denominator`].
    pub fn numerator(&self, point: &Point) -> BigInt {
        let coefficients = self.coefficients(point);
        let in_words = point.s1.to_u64().zip(point.s2.to_u64()).filter(|_| self.degree <= words::MAX_DEGREE);
        in_words.and_then(|(s1, s2)| words::evaluate(&coefficients, self.degree, s1, s2)).unwrap_or_else(|| {
            horner(self.at_height(coefficients, &point.s2).into_iter(), &point.s1.clone().into()).to_big()
        })
    }

    /// The numerator as a polynomial in `s1`, by rising power, with `s2` and all phases taken at `point`.
    #[cfg(any(test, feature = "page"))]
    pub fn in_s1(&self, point: &Point) -> Vec<Int> {
        self.at_height(self.coefficients(point), &point.s2)
    }

    /// The numerator's coefficients for the phases of `point`; that of `s1^i s2^j` is at `i · (degree + 1) + j`.
    fn coefficients(&self, point: &Point) -> Vec<Int> {
        let size = self.degree + 1;
        let mut coefficients = vec![Int::ZERO; size * size];
        for (wave, weight) in self.waves.iter().zip(&self.weights) {
            let phase = wave.phase.of_point(point);
            for part in wave.parts.iter() {
                coefficients[part.powers.0 * size + part.powers.1].add_product(weight, &part.numerators[phase]);
            }
        }
        coefficients
    }

    fn at_height(&self, mut coefficients: Vec<Int>, s2: &BigInt) -> Vec<Int> {
        let (size, s2) = (self.degree + 1, s2.clone().into());
        let take = |coefficient: &mut Int| std::mem::replace(coefficient, Int::ZERO);
        coefficients
            .chunks_mut(size)
            .enumerate()
            .map(|(i, row)| horner(row[..size - i].iter_mut().map(take), &s2))
            .collect()
    }
}

/// The polynomial with these coefficients, by rising power, at `x`.
pub fn horner(coefficients: impl DoubleEndedIterator<Item = Int>, x: &Int) -> Int {
    let step = |mut value: Int, coefficient: Int| {
        value *= x;
        value += &coefficient;
        value
    };
    coefficients.rev().reduce(step).unwrap_or(Int::ZERO)
}
