//! Arithmetic modulo four primes at once, and the way back to integers by Chinese remainders.
//!
//! The primes have 31 bits, because wasm has no wider product than 64 bits. Residues are in Montgomery's form.
#![allow(clippy::cast_possible_truncation, reason = "Montgomery's reduction takes the low word")]

use std::cell::RefCell;

use super::Int;
use crate::math::budget::{Metered, Overrun};

pub const LANES: usize = 4;
/// Every prime has more bits than this.
pub const PRIME_BITS: u64 = 30;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(16))]
pub struct Residues([u32; LANES]);

#[derive(Clone, Copy, Debug)]
pub struct Field {
    primes: [u32; LANES],
    /// `1/p mod 2^32`.
    inverses: [u32; LANES],
    pub one: Residues,
    /// The residues of `2^32` and `2^64`.
    shifts: [Residues; 2],
}

/// One word for each lane. It is unrolled, since a build for size would leave `array::from_fn` a loop of calls.
#[allow(clippy::inline_always, reason = "measured")]
#[inline(always)]
fn lanes(mut word: impl FnMut(usize) -> u32) -> [u32; LANES] {
    [word(0), word(1), word(2), word(3)]
}

fn power(base: u32, mut exponent: u32, modulus: u32) -> u32 {
    let (mut base, mut result, modulus) = (u64::from(base), 1, u64::from(modulus));
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = result * base % modulus;
        }
        (base, exponent) = (base * base % modulus, exponent >> 1);
    }
    result as u32
}

/// Miller and Rabin's test for an odd number. These three bases decide every number below 2^32 (Jaeschke).
fn is_prime(number: u32) -> bool {
    let twos = (number - 1).trailing_zeros();
    let passes = |base| {
        let first = power(base, (number - 1) >> twos, number);
        let squares = std::iter::successors(Some(first), |&value| Some(power(value, 2, number)));
        first == 1 || squares.take(twos as usize).any(|value| value == number - 1)
    };
    [3, 5, 7, 11, 13].iter().all(|&small| !number.is_multiple_of(small)) && [2, 7, 61].into_iter().all(passes)
}

/// `1/value`, or 0 if `value` is 0.
fn inverse(value: u32, prime: u32) -> u32 {
    let ((mut a, mut b), (mut x, mut y)) = ((prime, value), (0i64, 1i64));
    while b != 0 {
        (a, b, x, y) = (b, a % b, y, x - i64::from(a / b) * y);
    }
    (if x < 0 { x + i64::from(prime) } else { x }).cast_unsigned() as u32
}

impl Field {
    /// The field at this position in a fixed list. No two share a prime.
    /// There are 48 million primes to draw on, and no budget reaches the last.
    pub fn nth(position: usize) -> Self {
        // Well below 2^31 − 1 and its neighbours, which people like to put in their matrices.
        const ABOVE: u32 = 2_123_456_789;
        thread_local!(static KNOWN: RefCell<Vec<Field>> = const { RefCell::new(Vec::new()) });
        KNOWN.with_borrow_mut(|known| {
            while known.len() <= position {
                let mut candidate = known.last().map_or(ABOVE, |field| field.primes[LANES - 1]);
                known.push(Self::new(lanes(|_| {
                    candidate -= 2;
                    while !is_prime(candidate) {
                        candidate -= 2;
                    }
                    candidate
                })));
            }
            known[position]
        })
    }

    fn new(primes: [u32; LANES]) -> Self {
        // Each of Newton's steps doubles the number of right bits.
        let newton = |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        let [one, first, second] = [32, 64, 96].map(|exponent| Residues(primes.map(|p| power(2, exponent, p))));
        Self { primes, inverses: primes.map(newton), one, shifts: [first, second] }
    }

    #[inline]
    pub fn add(&self, a: Residues, b: Residues) -> Residues {
        self.raised(lanes(|lane| (a.0[lane] + b.0[lane]).wrapping_sub(self.primes[lane])))
    }

    #[inline]
    pub fn sub(&self, a: Residues, b: Residues) -> Residues {
        self.raised(lanes(|lane| a.0[lane].wrapping_sub(b.0[lane])))
    }

    #[inline]
    pub fn neg(&self, a: Residues) -> Residues {
        self.sub(Residues::default(), a)
    }

    /// The product. The words of `a` need not be below the primes, so this also converts a plain number.
    #[inline]
    pub fn mul(&self, a: Residues, b: Residues) -> Residues {
        self.raised(lanes(|lane| {
            let product = u64::from(a.0[lane]) * u64::from(b.0[lane]);
            let multiple = u64::from((product as u32).wrapping_mul(self.inverses[lane])) * u64::from(self.primes[lane]);
            (product.wrapping_sub(multiple) >> 32) as u32
        }))
    }

    /// Adds or subtracts `terms`, entry by entry.
    pub fn accumulate(&self, sums: &mut [Residues], terms: &[Residues], is_added: bool) {
        if is_added {
            sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum = self.add(*sum, term));
        } else {
            sums.iter_mut().zip(terms).for_each(|(sum, &term)| *sum = self.sub(*sum, term));
        }
    }

    /// Adds the prime to each word that stands for a negative number.
    #[inline]
    fn raised(&self, words: [u32; LANES]) -> Residues {
        let mask = |word: u32| (word.cast_signed() >> 31).cast_unsigned();
        Residues(lanes(|lane| words[lane].wrapping_add(mask(words[lane]) & self.primes[lane])))
    }

    #[inline]
    pub fn natural(&self, value: u64) -> Residues {
        let low = self.mul(Residues([value as u32; LANES]), self.shifts[0]);
        if value >> 32 == 0 {
            low
        } else {
            self.add(low, self.mul(Residues([(value >> 32) as u32; LANES]), self.shifts[1]))
        }
    }

    #[inline]
    pub fn of(&self, value: &Int) -> Residues {
        let size = match value {
            Int::Small(small) => self.natural(small.unsigned_abs()),
            Int::Big(big) => big
                .iter_u64_digits()
                .rev()
                .fold(Residues::default(), |high, word| self.add(self.mul(high, self.shifts[1]), self.natural(word))),
        };
        if value.is_negative() { self.neg(size) } else { size }
    }

    fn plain(&self, value: Residues) -> [u32; LANES] {
        self.mul(Residues([1; LANES]), value).0
    }

    /// `1/value`, or zero in the lanes where `value` is zero.
    pub fn inverse(&self, value: Residues) -> Residues {
        let plain = self.plain(value);
        self.mul(Residues(lanes(|lane| inverse(plain[lane], self.primes[lane]))), self.shifts[0])
    }

    /// The lanes in which `value` is not zero.
    pub fn nonzero_lanes(value: Residues) -> [bool; LANES] {
        value.0.map(|word| word != 0)
    }
}

/// Garner's way from residues to the integer of least size that has them.
///
/// It takes one prime more than the bound on the integer needs. That prime's digit must be zero, so a wrong bound or a
/// wrong residue is noticed but for a chance in two billion.
#[derive(Debug)]
pub struct Lift {
    /// For each prime in use: its field's position, its lane, the product of those before it and that one's inverse.
    steps: Vec<(usize, usize, Int, u32)>,
    fields: Vec<Field>,
    modulus: Int,
}

impl Default for Lift {
    fn default() -> Self {
        Self { steps: Vec::new(), fields: Vec::new(), modulus: Int::ONE }
    }
}

fn remainder(value: &Int, prime: u32) -> u32 {
    let prime = u64::from(prime);
    match value {
        Int::Small(small) => (small.cast_unsigned() % prime) as u32,
        Int::Big(big) => {
            big.iter_u32_digits().rev().fold(0, |high, word| (high << 32 | u64::from(word)) % prime) as u32
        }
    }
}

impl Lift {
    /// How many more fields it takes, at most, to tell apart all integers of up to `bits` bits and to check them.
    pub fn lacking(&self, bits: u64) -> u64 {
        let without_spare = self.steps.last().map_or(0, |(_, _, below, _)| below.bits());
        let spare = if self.steps.is_empty() { PRIME_BITS } else { 0 };
        (bits + 2 + spare).saturating_sub(without_spare).div_ceil(PRIME_BITS * LANES as u64)
    }

    /// Takes on the primes of the `sound` lanes of `field`, as far as `bits` needs them.
    pub fn extend(&mut self, field: &Field, sound: [bool; LANES], bits: u64) {
        for lane in (0..LANES).filter(|&lane| sound[lane]) {
            if self.lacking(bits) > 0 {
                let prime = field.primes[lane];
                let inverse = inverse(remainder(&self.modulus, prime), prime);
                self.steps.push((self.fields.len(), lane, self.modulus.clone(), inverse));
                self.modulus *= &i64::from(prime).into();
            }
        }
        self.fields.push(*field);
    }

    /// The integer that has these `residues`, which are asked for by the position of their field among those taken on.
    pub fn integer(&self, residues: impl Fn(usize) -> Residues) -> Metered<Int> {
        // Most values are much shorter than their bound. Digits of either sign keep them so all the way.
        let (mut value, mut known, mut digit) = (Int::ZERO, (usize::MAX, [0; LANES]), 0);
        for (position, lane, below, inverse) in &self.steps {
            let field = &self.fields[*position];
            if known.0 != *position {
                known = (*position, field.plain(residues(*position)));
            }
            let prime = field.primes[*lane];
            let have = if value.is_negative() { prime - remainder(&-&value, prime) } else { remainder(&value, prime) };
            let lacking = u64::from(known.1[*lane]) + u64::from(prime - have);
            digit = (lacking * u64::from(*inverse) % u64::from(prime)).cast_signed();
            value.add_product(
                below,
                &(if digit > i64::from(prime / 2) { digit - i64::from(prime) } else { digit }).into(),
            );
        }
        if digit == 0 { Ok(value) } else { Err(Overrun::Inconsistent) }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    #[test]
    fn the_moduli_are_distinct_primes() {
        let primes: Vec<u32> = (0..3).flat_map(|position| Field::nth(position).primes).collect();
        assert!(primes.is_sorted_by(|a, b| a > b));
        assert!(primes.iter().all(|&p| p >> PRIME_BITS == 1 && (2..=p.isqrt()).all(|divisor| p % divisor != 0)));
    }

    #[test]
    fn a_quotient_lifts_to_the_integer_though_a_lane_is_lost() {
        let divisor = Int::from(i64::from(Field::nth(0).primes[1]) * 977);
        for expected in [BigInt::ZERO, (-5).into(), i64::MIN.into(), BigInt::from(3).pow(200), -BigInt::from(7).pow(99)]
        {
            let (expected, mut lift, mut found) = (Int::from(expected), Lift::default(), Vec::new());
            while lift.lacking(expected.bits()) > 0 {
                let field = Field::nth(found.len());
                lift.extend(&field, Field::nonzero_lanes(field.of(&divisor)), expected.bits());
                found.push(field.mul(field.of(&(&expected * &divisor)), field.inverse(field.of(&divisor))));
            }
            assert_eq!(lift.integer(|position| found[position]), Ok(expected));
        }
    }

    #[test]
    fn the_spare_prime_catches_a_bound_that_is_too_low() {
        for bits in [0, 20, 88, 89, 90, 200] {
            let mut lift = Lift::default();
            while lift.lacking(bits) > 0 {
                lift.extend(&Field::nth(lift.fields.len()), [true; LANES], bits);
            }
            let lifted = |value: &Int| lift.integer(|position| Field::nth(position).of(value));
            let [within, beyond] = [bits, bits + 40].map(|length| Int::from(1 - (BigInt::from(1) << length)));
            assert_eq!((lifted(&within), lifted(&beyond)), (Ok(within), Err(Overrun::Inconsistent)));
        }
    }
}
