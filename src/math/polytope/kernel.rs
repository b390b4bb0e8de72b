//! The integer solutions of `Dx = s`, of either sign.

use super::Dictionary;
use crate::math::lattice::Triangular;
use crate::math::number::{Int, vector};

/// The solutions are `particular + Σ z_k · basis[k]`, for integers `z`.
#[derive(Clone, Debug)]
pub struct Kernel {
    pub particular: Vec<Int>,
    /// Vector `k` is positive at the dictionary's free unknown `k`, and zero at those before it.
    pub basis: Vec<Vec<Int>>,
}

impl Kernel {
    /// `None` if there is no integer solution.
    ///
    /// Each row is a congruence on the free unknowns. In triangular form they fix one unknown after another.
    pub fn new(dictionary: &Dictionary) -> Option<Self> {
        let (d, modulus) = (dictionary.free.len(), &dictionary.determinant);
        let backwards = |row: &[Int]| row[..d].iter().rev().chain(&row[d..=d]).cloned().collect();
        let generators: Vec<Vec<Int>> = dictionary.basic_rows().map(backwards).collect();
        let congruences = Triangular::new(generators.iter().map(Vec::as_slice), d, modulus);
        if !congruences.leftovers.is_empty() {
            return None;
        }
        // `y` runs backwards over the free unknowns. Its last entry is −1 to take the right side in, and else 0.
        let completed = |mut y: Vec<Int>, before: usize| {
            for (j, row) in congruences.proper_rows().rev().filter(|&(j, _)| j < before) {
                y[j] = (-&vector::dot(row, &y)).modulo(modulus).exact_div(&row[j]);
            }
            let mut x = vec![Int::ZERO; d + dictionary.basic.len()];
            for (&unknown, row) in dictionary.basic.iter().zip(&generators) {
                x[unknown] = -&vector::dot(row, &y).exact_div(modulus);
            }
            dictionary.free.iter().rev().zip(y).for_each(|(&unknown, value)| x[unknown] = value);
            x
        };
        let step = |j: usize| {
            let mut y = vec![Int::ZERO; d + 1];
            y[j] = congruences.rows[j].as_ref().map_or(Int::ONE, |row| modulus.exact_div(&row[j]));
            completed(y, j)
        };
        let particular = completed(vector::negated(&vector::unit(d + 1, d)), d);
        Some(Self { particular, basis: (0..d).rev().map(step).collect() })
    }
}
