//! A denominator for a chamber's waves and a bound on their numerators, so that they can be lifted from residues.
//!
//! Let the corners of a polytope of dimension `d` repeat after `P` in each of `k` letters. On each class modulo `P`
//! their sum is a polynomial. Its values are integers even outside the chamber, because it is a signed count of the
//! points in the hull of the corners, where each is counted at most once for each corner (Lawrence and Varchenko).
//! Newton's formula writes it by its differences at `d + 1` values of each letter. That divides by `d! P^d` at most,
//! and multiplies the largest value by at most `4^d` for each monomial. Parting it into waves takes a mean over `P^k`
//! classes, with weights of at most `P`.

use std::fmt;

use crate::math::budget::{MAX_PERIOD, amount, bit_length, signed};
use crate::math::number::Int;
use crate::math::polytope::Dictionary;
use crate::math::quasi::Graded;

/// A common period is not followed beyond this length, at which no formula would be within the budget.
const LONGEST_BITS: u64 = 2048;

/// The periods of a chamber's corners.
#[derive(Clone, Debug)]
pub struct Periods {
    /// Their least common multiple, after which the whole formula repeats. Past [`LONGEST_BITS`] it is only a divisor.
    common: Int,
    /// Their sum, which is about the length of the tables.
    pub total: u64,
}

impl fmt::Display for Periods {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.common.to_string() {
            digits if digits.len() <= 60 => write!(out, "the period {digits}"),
            digits if self.common.bits() <= LONGEST_BITS => write!(out, "a period of {} digits", digits.len()),
            digits => write!(out, "a period of at least {} digits", digits.len()),
        }
    }
}

#[derive(Debug)]
pub struct Sizes {
    dimension: usize,
    letters: usize,
    /// `P`.
    period: Int,
    total_period: u64,
    /// Whether the period of a single corner is too long for any table.
    pub has_long_corner: bool,
    /// No unknown at any corner is larger than this, while each letter is between −1 and 1.
    reach: Int,
    corners: u64,
    /// The bound on the length of the numerators, without the share of the number of corners.
    bits_for_one: u64,
}

/// The least step in each letter that moves a corner by an integer vector.
fn period(corner: &Dictionary) -> Int {
    let steps = (0..corner.basic.len()).flat_map(|i| corner.values(i)[1..].split_last().map_or(&[][..], |all| all.1));
    corner.determinant.exact_div(&corner.determinant.common_divisor(steps))
}

impl Sizes {
    pub fn new(first: &Dictionary) -> Self {
        let (dimension, letters) = (first.free.len(), first.values(0).len() - 2);
        let (period, reach) = (Int::ONE, Int::ZERO);
        let mut sizes = Self {
            dimension,
            letters,
            period,
            total_period: 0,
            has_long_corner: false,
            reach,
            corners: 0,
            bits_for_one: 0,
        };
        sizes.observe(first);
        sizes
    }

    /// Prepares for another walk over the same corners.
    pub fn restart(&mut self) {
        (self.corners, self.total_period) = (0, 0);
    }

    pub fn observe(&mut self, corner: &Dictionary) {
        let own = period(corner);
        self.corners += 1;
        self.has_long_corner |= own > MAX_PERIOD.into();
        self.total_period = self.total_period.saturating_add(own.small().map_or(u64::MAX, amount));
        if self.is_out_of_reach() {
            return;
        }
        let norm = |i: usize| corner.values(i)[1..].iter().fold(Int::ZERO, |sum, value| &sum + &value.abs());
        let reach = (0..corner.basic.len()).map(norm).max().unwrap_or(Int::ZERO).div_ceil(&corner.determinant);
        if reach > self.reach || !self.period.modulo(&own).is_zero() || self.bits_for_one == 0 {
            (self.period, self.reach) = (self.period.lcm(&own), reach.max(self.reach.clone()));
            let d = self.dimension;
            let width = &(&(&self.reach * &self.period) * &signed(2 * d + 2).into()) + &Int::ONE;
            let largest = [self.denominator(), (&width * &4.into()).pow(d), self.period.clone()];
            self.bits_for_one =
                largest.iter().map(Int::bits).sum::<u64>() + bit_length(Graded::number(self.letters, d));
        }
    }

    pub fn is_out_of_reach(&self) -> bool {
        self.period.bits() > LONGEST_BITS
    }

    pub fn denominator(&self) -> Int {
        let power = self.period.pow(self.dimension + self.letters);
        (1..=self.dimension).fold(power, |product, factor| &product * &signed(factor).into())
    }

    /// A bound on the length of the numerators, if there are no more corners.
    pub fn bits(&self) -> u64 {
        self.bits_for_one + bit_length(self.corners)
    }

    pub fn periods(&self) -> Periods {
        Periods { common: self.period.clone(), total: self.total_period }
    }
}
