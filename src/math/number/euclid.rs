//! Order, division and the fused steps of elimination, for [`Int`].

use std::cmp::Ordering;
use std::ops::{Add, Sub};

use num_bigint::BigInt;
use num_integer::Integer;

use super::int::Int::{self, Big, Small};
use crate::math::budget::{bit_length, signed};

impl Int {
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    #[inline]
    pub fn small(&self) -> Option<i64> {
        if let Small(value) = self { Some(*value) } else { None }
    }

    /// The length of the absolute value.
    pub fn bits(&self) -> u64 {
        match self {
            Small(value) => bit_length(value.unsigned_abs()),
            Big(value) => value.bits(),
        }
    }

    /// About `self / 2^shift`.
    #[allow(clippy::cast_precision_loss, reason = "a guess")]
    #[inline]
    pub fn scaled(&self, shift: i64) -> f64 {
        match self {
            Small(value) => *value as f64 * two_to(-shift),
            Big(value) => {
                let mut words = value.iter_u64_digits().rev().map(|word| word as f64);
                let lead = words.next().unwrap_or(0.0) + words.next().unwrap_or(0.0) * two_to(-64);
                let size = lead * two_to(signed((value.bits() - 1) / 64 * 64) - shift);
                if self.is_negative() { -size } else { size }
            }
        }
    }

    /// The quotient by a positive number, rounded down.
    pub fn div_floor(&self, divisor: &Self) -> Self {
        match (self, divisor) {
            (Small(a), Small(b)) => Small(a.div_euclid(*b)),
            _ => self.big().div_floor(&divisor.big()).into(),
        }
    }

    /// The quotient by a positive number, rounded up.
    pub fn div_ceil(&self, divisor: &Self) -> Self {
        -&(-self).div_floor(divisor)
    }

    /// The remainder in `0..modulus`.
    #[inline]
    pub fn modulo(&self, modulus: &Self) -> Self {
        match (self, modulus) {
            (Small(a), Small(b)) => Small(if (0..*b).contains(a) { *a } else { a.rem_euclid(*b) }),
            _ => self.big().mod_floor(&modulus.big()).into(),
        }
    }

    /// The gcd `g` of two nonnegative numbers, with `x` and `y` for which `g = x · self + y · other`.
    pub fn bezout(&self, other: &Self) -> [Self; 3] {
        if let (Small(a), Small(b)) = (self, other) {
            let found = a.extended_gcd(b);
            return [found.gcd, found.x, found.y].map(Small);
        }
        let found = self.big().extended_gcd(&other.big());
        [found.gcd, found.x, found.y].map(Self::from)
    }

    /// `(a b − c d) / divisor`, for a positive divisor that is known to divide: one entry of a pivot step.
    #[inline]
    pub fn cross([a, b, c, d]: [&Self; 4], divisor: &Self) -> Self {
        match (wide_cross([a, b, c, d]), divisor) {
            (Some(wide), Small(1)) => Self::wide(wide),
            (Some(wide), &Small(divisor)) => match i64::try_from(wide) {
                Ok(narrow) => Small(narrow / divisor),
                Err(_) => Self::wide(wide / i128::from(divisor)),
            },
            _ => long_cross([a, b, c, d], Some(divisor)).into(),
        }
    }

    /// `(a b − c d) mod modulus`.
    #[inline]
    pub fn cross_modulo(factors: [&Self; 4], modulus: &Self) -> Self {
        match (wide_cross(factors), modulus) {
            (Some(wide), &Small(modulus)) => match i64::try_from(wide) {
                Ok(narrow) => Small(narrow.rem_euclid(modulus)),
                Err(_) => Self::wide(wide.rem_euclid(modulus.into())),
            },
            _ => long_cross(factors, None).mod_floor(&modulus.big()).into(),
        }
    }

    /// How `a b` compares with `c d`.
    #[inline]
    pub fn compare_products(factors: [&Self; 4]) -> Ordering {
        wide_cross(factors).map_or_else(|| long_cross(factors, None).cmp(&BigInt::ZERO), |wide| wide.cmp(&0))
    }
}

fn two_to(exponent: i64) -> f64 {
    f64::from_bits((exponent.clamp(-1023, 1023) + 1023).cast_unsigned() << 52)
}

/// `a b − c d`. Only `i64::MIN² − i64::MIN · i64::MAX` comes near the range of an `i128`, and it fits.
#[inline]
fn wide_cross(factors: [&Int; 4]) -> Option<i128> {
    let [&Small(a), &Small(b), &Small(c), &Small(d)] = factors else { return None };
    Some(i128::from(a) * i128::from(b) - i128::from(c) * i128::from(d))
}

#[inline(never)]
fn long_cross([a, b, c, d]: [&Int; 4], divisor: Option<&Int>) -> BigInt {
    let difference = super::int::big_product(a, b) - super::int::big_product(c, d);
    match divisor {
        None | Some(Small(1)) => difference,
        Some(Small(divisor)) => difference / *divisor,
        Some(Big(divisor)) => difference / &**divisor,
    }
}

impl Add for &Int {
    type Output = Int;

    #[inline]
    fn add(self, other: &Int) -> Int {
        let mut sum = self.clone();
        sum += other;
        sum
    }
}

impl Sub for &Int {
    type Output = Int;

    #[inline]
    fn sub(self, other: &Int) -> Int {
        let mut difference = self.clone();
        difference -= other;
        difference
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Small(a), Small(b)) = (self, other) { a.cmp(b) } else { self.big().cmp(&other.big()) }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fused_steps_agree_with_bigint_around_the_overflow() {
        let edges = [0, 1, -1, 6, i128::from(i64::MAX), i128::from(i64::MIN), 1 << 63, -(3 << 70)].map(BigInt::from);
        for choice in 0..edges.len().pow(4) {
            let big = [0, 1, 2, 3].map(|place| &edges[choice >> (3 * place) & 7]);
            let (ints, expected) = (big.map(Int::from), big[0] * big[1] - big[2] * big[3]);
            assert_eq!(Int::compare_products(ints.each_ref()), expected.cmp(&BigInt::ZERO));
            for modulus in [1, 7, i128::from(i64::MAX), 1 << 80].map(BigInt::from) {
                assert_eq!(Int::cross_modulo(ints.each_ref(), &(&modulus).into()), expected.mod_floor(&modulus).into());
                assert_eq!(ints[0].div_ceil(&(&modulus).into()), big[0].div_ceil(&modulus).into());
                let divisor = expected.gcd(&modulus);
                assert_eq!(Int::cross(ints.each_ref(), &(&divisor).into()), (&expected / divisor).into());
            }
        }
    }
}
