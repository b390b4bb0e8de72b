//! Evaluates a polynomial with word-sized coefficients at a word-sized point, without touching the heap.
//!
//! A small formula's value is a handful of multiplications; as `BigInt`s they would cost less than their allocation.

use num_bigint::{BigInt, Sign};

use super::int::Int;

/// The highest degree that fits: each power takes a word, the coefficients one, and the carries and sign one.
pub const MAX_DEGREE: usize = 6;

/// In two's complement, least significant word first.
type Words = [u64; MAX_DEGREE + 2];

/// `value = value · x + addend`.
#[allow(clippy::cast_possible_truncation, reason = "takes the low word")]
fn step(value: &mut [u64], x: u64, addend: &Words) {
    let mut carry = 0;
    for (word, &added) in value.iter_mut().zip(addend) {
        let wide = u128::from(*word) * u128::from(x) + u128::from(added) + carry;
        (*word, carry) = (wide as u64, wide >> 64);
    }
}

/// `Σ coefficients[i · (degree + 1) + j] s1^i s2^j` over `i + j ≤ degree`; `None` if a coefficient is not small.
#[allow(clippy::cast_possible_truncation, reason = "splits words in halves")]
pub fn evaluate(coefficients: &[Int], degree: usize, s1: u64, s2: u64) -> Option<BigInt> {
    let length = degree + 2;
    let mut total = Words::default();
    for (i, row) in coefficients.chunks(degree + 1).enumerate().rev() {
        let mut in_s2 = Words::default();
        for coefficient in row[..=degree - i].iter().rev() {
            let &Int::Small(small) = coefficient else { return None };
            let mut addend = [(small >> 63).cast_unsigned(); MAX_DEGREE + 2];
            addend[0] = small.cast_unsigned();
            step(&mut in_s2[..length], s2, &addend);
        }
        step(&mut total[..length], s1, &in_s2);
    }
    let halves = total.map(|word| [word as u32, (word >> 32) as u32]);
    let unsigned = BigInt::from_slice(Sign::Plus, halves[..length].as_flattened());
    Some(if total[length - 1] >> 63 == 0 { unsigned } else { unsigned - (BigInt::from(1) << (64 * length)) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_bigint_at_the_extremes() {
        for degree in 0..=MAX_DEGREE {
            for (coefficient, s) in
                [i64::MAX, i64::MIN, -1, 0].into_iter().flat_map(|c| [u64::MAX, 3, 0].map(|s| (c, s)))
            {
                let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| u32::try_from(i + j).unwrap()));
                let expected: BigInt = powers.map(|power| BigInt::from(s).pow(power) * coefficient).sum();
                assert_eq!(evaluate(&vec![coefficient.into(); (degree + 1).pow(2)], degree, s, s), Some(expected));
            }
        }
    }
}
