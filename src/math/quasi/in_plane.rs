//! The fast route to the values of a quasi-polynomial in two coordinates.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::{QuasiPolynomial, Wave};
use crate::math::budget::index;
#[cfg(any(test, feature = "page"))]
use crate::math::budget::{Cost, amount};
use crate::math::matrix::Point;
use crate::math::number::{Int, words};

impl QuasiPolynomial {
    /// The cost of one value at coordinates of `bits` bits.
    #[cfg(any(test, feature = "page"))]
    pub fn evaluation_cost(&self, bits: u64) -> Cost {
        let (parts, degree) = (amount(self.summands() + 2 * self.waves().len()), self.degree());
        let horner = amount((degree + 1) * (degree + 2)) * (1 + bits / 64);
        let length = amount(degree) * bits + self.denominator().bits();
        Cost::of(2 * parts + 40, 0, self.denominator().bits()).plus(Cost::of(horner, 0, length))
    }

    /// The value, for a quasi-polynomial that takes integer values.
    pub fn value(&self, point: &Point) -> BigInt {
        self.numerator(point) / self.denominator()
    }

    /// The value, or `None` if it is not an integer.
    pub fn integer_value(&self, point: &Point) -> Option<BigInt> {
        let (value, remainder) = self.numerator(point).div_rem(self.denominator());
        remainder.is_zero().then_some(value)
    }

    /// The value times [`Self::denominator`].
    pub fn numerator(&self, point: &Point) -> BigInt {
        let coefficients = self.coefficients(point);
        let in_words = point.s1.to_u64().zip(point.s2.to_u64()).filter(|_| self.degree() <= words::MAX_DEGREE);
        in_words.and_then(|(s1, s2)| words::evaluate(&coefficients, self.degree(), s1, s2)).unwrap_or_else(|| {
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
        let size = self.degree() + 1;
        let mut coefficients = vec![Int::ZERO; size * size];
        for (wave, weight) in self.weighted() {
            let phase = phase_at(wave, point);
            for (powers, table) in wave.monomials() {
                coefficients[usize::from(powers[0]) * size + usize::from(powers[1])].add_product(weight, &table[phase]);
            }
        }
        coefficients
    }

    fn at_height(&self, mut coefficients: Vec<Int>, s2: &BigInt) -> Vec<Int> {
        let (size, s2) = (self.degree() + 1, s2.clone().into());
        let take = |coefficient: &mut Int| std::mem::replace(coefficient, Int::ZERO);
        coefficients
            .chunks_mut(size)
            .enumerate()
            .map(|(i, row)| horner(row[..size - i].iter_mut().map(take), &s2))
            .collect()
    }
}

/// [`Wave::residue`] in machine words.
fn phase_at(wave: &Wave, point: &Point) -> usize {
    let reduce = |s: &BigInt| {
        s.to_i64().map_or_else(|| (s % wave.period).to_i64().unwrap_or_default(), |small| small % wave.period)
    };
    let phase = || wave.phase[0] * reduce(&point.s1) + wave.phase[1] * reduce(&point.s2);
    if wave.period == 1 { 0 } else { index(phase().rem_euclid(wave.period)) }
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
