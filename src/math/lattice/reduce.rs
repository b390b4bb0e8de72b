//! The reduction of Lenstra, Lenstra and Lovász.
//!
//! Floating point only chooses the steps. Each is done exactly, so the rows remain a basis whatever is rounded.
#![allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, reason = "guesses")]

use num_bigint::BigInt;
use num_traits::FromPrimitive;

use crate::math::budget::{Cost, Meter, Metered, amount, signed};
use crate::math::number::{Int, vector};

/// Squares of numbers this long stay within the range of an `f64`.
const MOST_BITS: i64 = 480;

/// Keeps its buffers from one lattice to the next.
#[derive(Debug, Default)]
pub struct Reducer {
    /// For each coordinate that counts towards length, the power of two that it is divided by.
    scales: Vec<i64>,
    rounded: Vec<f64>,
    /// Gram and Schmidt's coefficients, with the squared lengths on the diagonal.
    orthogonal: Vec<f64>,
}

impl Reducer {
    /// Shortens and sorts `rows`. The first `shifts.len()` entries of a row count towards its length, each divided by
    /// `2^shift`. The other entries take part in each step, modulo `modulus`.
    pub fn reduce(&mut self, rows: &mut [Vec<Int>], shifts: &[u64], modulus: &Int, meter: &mut Meter) -> Metered<()> {
        let (count, width) = (rows.len(), shifts.len());
        let bits = vector::bits(rows.iter().flat_map(|row| &row[..width]));
        let common = (signed(bits) - MOST_BITS).max(0) - signed(*shifts.iter().min().unwrap_or(&0));
        self.scales.clear();
        self.scales.extend(shifts.iter().map(|&shift| signed(shift) + common));
        self.rounded.resize(count * width, 0.0);
        self.orthogonal.resize(count * count, 0.0);
        (0..count).for_each(|k| self.round(k, &rows[k]));
        let subtraction = Cost::of(amount(4 * rows.first().map_or(0, Vec::len)), 0, bits.max(modulus.bits())).steps;
        // Rounding could make the steps go in a circle. In exact arithmetic they end well within this many.
        let mut turns = 4 * amount(count * count) * (bits + 8);
        let mut k = 0;
        while k < count && turns > 0 {
            turns -= 1;
            self.orthogonalise(k, count);
            let (mut steps, mut is_stale) = (amount(10 + (k + 1) * (width + k)), false);
            for j in (0..k).rev() {
                let coefficient = self.orthogonal[k * count + j];
                if coefficient.abs() > 0.51 && coefficient.is_finite() {
                    let (exact, times) = nearest(coefficient);
                    let (earlier, rest) = rows.split_at_mut(k);
                    subtract(&mut rest[0], &exact, &earlier[j], width, modulus);
                    self.orthogonal[k * count + j] -= times;
                    (0..j).for_each(|i| self.orthogonal[k * count + i] -= times * self.orthogonal[j * count + i]);
                    self.round(k, &rows[k]);
                    steps += subtraction;
                    is_stale |= times.abs() > 1e3;
                }
            }
            meter.spend(steps)?;
            if is_stale {
                continue;
            }
            let at = |i: usize, j: usize| self.orthogonal[i * count + j];
            if k > 0 && at(k, k) < (0.9 - at(k, k - 1) * at(k, k - 1)) * at(k - 1, k - 1) {
                rows.swap(k, k - 1);
                (0..width).for_each(|i| self.rounded.swap(k * width + i, (k - 1) * width + i));
                k -= 1;
            } else {
                k += 1;
            }
        }
        Ok(())
    }

    /// Row `k` of the last reduction, in the scaled floating point in which its length was measured.
    pub fn rounded(&self, k: usize) -> &[f64] {
        &self.rounded[k * self.scales.len()..][..self.scales.len()]
    }

    fn round(&mut self, k: usize, row: &[Int]) {
        let rounded = &mut self.rounded[k * self.scales.len()..];
        for ((target, entry), &shift) in rounded.iter_mut().zip(row).zip(&self.scales) {
            *target = entry.scaled(shift);
        }
    }

    fn orthogonalise(&mut self, k: usize, count: usize) {
        for j in 0..=k {
            let mut product: f64 = self.rounded(k).iter().zip(self.rounded(j)).map(|(a, b)| a * b).sum();
            let at = |i: usize, j: usize| self.orthogonal[i * count + j];
            for i in 0..j {
                product -= at(k, i) * at(j, i) * at(i, i);
            }
            self.orthogonal[k * count + j] = if j < k { product / at(j, j) } else { product };
        }
    }
}

/// An integer nearest to `value`, both exactly and in floating point.
fn nearest(value: f64) -> (Int, f64) {
    if value.abs() < 1e15 {
        let whole = (value + 0.5f64.copysign(value)) as i64;
        return (whole.into(), whole as f64);
    }
    (BigInt::from_f64(value).unwrap_or_default().into(), value)
}

fn subtract(row: &mut [Int], times: &Int, other: &[Int], width: usize, modulus: &Int) {
    let negative = -times;
    row[..width].iter_mut().zip(other).for_each(|(entry, other)| entry.add_product(&negative, other));
    for (entry, other) in row[width..].iter_mut().zip(&other[width..]) {
        *entry = Int::cross_modulo([entry, &Int::ONE, times, other], modulus);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_planted_short_vector_at_any_size() {
        for exponent in [10, 40, 250, 500] {
            // The lattice of (x, a x mod n), where a = 5/3 modulo n, holds (3, 5).
            let n: BigInt = BigInt::from(7).pow(exponent);
            let a = BigInt::from(3).modinv(&n).unwrap() * 5 % &n;
            let mut rows = vec![vec![Int::ONE, Int::from(a)], vec![Int::ZERO, n.into()]];
            Reducer::default().reduce(&mut rows, &[0, 0], &Int::ONE, &mut Meter::default()).unwrap();
            assert_eq!(rows[0].iter().map(Int::abs).collect::<Vec<_>>(), [Int::Small(3), Int::Small(5)]);
        }
    }
}
