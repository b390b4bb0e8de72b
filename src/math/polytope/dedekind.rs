//! Fourier–Dedekind sums: `Σ_ζ ζ^−τ / Π_j (1 − ζ^e_j)` over the primitive roots of one order, where no factor is zero.
//!
//! Most characters of a cone give such a sum. It does not depend on the rates, and it is a small fraction, so it is
//! worked out once in machine words and not modulo each prime.

use num_integer::Integer;

use crate::math::budget::{bit_length, index, signed};
use crate::math::number::prime_factors;

/// Ramanujan's sums `c_n(r) = Σ μ(n/e) e`, over the `e` that divide both `n` and `r`, for `0 ≤ r < n`.
///
/// As an element of `Z[x]/(x^n − 1)` this is `n` at the primitive roots and zero at the others.
pub fn ramanujan(n: usize, table: &mut Vec<i64>) {
    table.clear();
    table.resize(n, 0);
    add_terms(table, n, 2, 1);
}

/// Adds the term of the divisor `e = step`. It then goes on to `step / p`, for each prime `p` from `least` on.
fn add_terms(table: &mut [i64], step: usize, least: usize, sign: i64) {
    table.iter_mut().step_by(step).for_each(|entry| *entry += sign * signed(step));
    for prime in prime_factors(step).filter(|&prime| prime >= least) {
        add_terms(table, step / prime, prime + 1, -sign);
    }
}

/// The place after `at` on its cycle, without a branch.
#[inline]
pub fn stepped(at: usize, step: usize, n: usize) -> usize {
    (at + step).min((at + step).wrapping_sub(n))
}

/// The sum as a numerator and a denominator, or `None` if a word could overflow.
/// `table` is left holding the numerators for every `τ`.
pub fn sum(order: i64, exponents: &[i64], tau: i64, table: &mut Vec<i64>) -> Option<(i64, i64)> {
    let n = index(order);
    ramanujan(n, table);
    let (mut denominator, mut size) = (1i64, order.unsigned_abs());
    for &exponent in exponents {
        // Dividing by 1 − x^e takes the running sum along each cycle, less its mean.
        let (step, cycles) = (index(exponent), index(exponent.gcd(&order)));
        let length = signed(n / cycles);
        if bit_length(size) + 2 * bit_length(length.unsigned_abs()) > 61 {
            return None;
        }
        size = 0;
        for start in 0..cycles {
            let (mut running, mut total, mut at) = (0, 0, start);
            for _ in 0..length {
                running += table[at];
                table[at] = running;
                total += running;
                at = stepped(at, step, n);
            }
            if total % length != 0 {
                // The mean is a fraction. Everything is scaled, so the bound above is checked again.
                let scale = length / total.gcd(&length);
                let most = table.iter().map(|entry| entry.unsigned_abs()).max()?;
                if bit_length(most) + bit_length(scale.unsigned_abs()) + 2 * bit_length(length.unsigned_abs()) > 61 {
                    return None;
                }
                for entry in &mut *table {
                    *entry *= scale;
                }
                (denominator, total, size) =
                    (denominator.checked_mul(scale)?, total * scale, size * scale.unsigned_abs());
            }
            let mean = total / length;
            let lower = |entry: &mut i64| {
                *entry -= mean;
                size |= entry.unsigned_abs();
            };
            if cycles == 1 {
                table.iter_mut().for_each(lower);
            } else {
                table[start..].iter_mut().step_by(cycles).for_each(lower);
            }
        }
    }
    Some((table[index(tau)], denominator))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For a prime `p`, `Σ_{ζ≠1} 1/((1 − ζ)(1 − ζ^−1)) = (p² − 1)/12`, a sum of squared cosecants.
    #[test]
    fn matches_the_classical_sum_and_declines_to_overflow() {
        for p in [2, 3, 5, 101, 997] {
            let (numerator, denominator) = sum(p, &[1, p - 1], 0, &mut Vec::new()).unwrap();
            assert_eq!(12 * numerator, (p * p - 1) * denominator);
        }
        assert_eq!(sum(997, &[1; 12], 0, &mut Vec::new()), None);
    }
}
