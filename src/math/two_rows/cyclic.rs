//! Arithmetic on `Z[x]/(x^n − 1)`, of which only the values at primitive `n`-th roots matter.
//!
//! An element is its `n` coefficients. Each operation costs about `n` additions.

use num_integer::Integer;

use crate::math::budget::signed;
use crate::math::number::{self, Int, add_multiple, prime_factors, primitive_part};

/// `target += weight · x^shift · source`.
pub fn add_shifted(target: &mut [Int], weight: &Int, shift: usize, source: &[Int]) {
    let (wrapped, direct) = target.split_at_mut(shift);
    add_multiple(direct, weight, source);
    add_multiple(wrapped, weight, &source[source.len() - shift..]);
}

/// Replaces `f` by `scale · f / (1 − x^k)` for `0 < k < n`, and returns the least `scale` that keeps it integral.
///
/// Along each cycle `r, r + k, r + 2k, …` the quotient is the running sum of `f` less its mean. Taking the mean
/// away changes `f` only at roots with `x^k = 1`, and those are not primitive.
pub fn divide(element: &mut [Int], k: usize) -> Int {
    let n = element.len();
    let cycles = k.gcd(&n);
    let length = Int::from(signed(n / cycles));
    let sums = folded(element, cycles);
    let common = length.common_divisor(&sums);
    let scale = length.exact_div(&common);
    number::scale(&mut *element, &scale);
    for (start, sum) in sums.iter().enumerate() {
        let mean = sum.exact_div(&common);
        let mut running = Int::ZERO;
        let mut at = start;
        for _ in 0..n / cycles {
            running += &element[at];
            running -= &mean;
            element[at] = running.clone();
            at = if at + k < n { at + k } else { at + k - n };
        }
    }
    scale
}

/// Replaces `f` by the table `r ↦ Σ_ζ ζ^−r f(ζ)` over primitive roots, divided by [`trace_factor`].
pub fn trace(element: &mut [Int]) {
    primitive_part(element, folded, |value, prime, sum| {
        *value *= &signed(prime).into();
        *value -= sum;
    });
}

/// `n` over the product of its primes.
pub fn trace_factor(n: usize) -> Int {
    signed(n / prime_factors(n).product::<usize>()).into()
}

/// The sums of the coefficients in each residue class modulo `width`, a divisor of `n`.
fn folded(element: &[Int], width: usize) -> Vec<Int> {
    let mut sums = vec![Int::ZERO; width];
    for block in element.chunks(width) {
        for (sum, value) in sums.iter_mut().zip(block) {
            *sum += value;
        }
    }
    sums
}
