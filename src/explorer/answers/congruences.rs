//! The conditions under which a point is an integer combination of the columns. Where one fails, `W` is 0.

use std::fmt;

use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};
use crate::write::names;

/// `form · s` is a multiple of `modulus`.
pub struct Congruence {
    form: Vec<Int>,
    modulus: Int,
}

impl Congruence {
    /// The condition in small numbers, or `None` if every point meets it.
    fn new(form: &[Int], modulus: &Int) -> Option<Self> {
        let common = modulus.common_divisor(form);
        let modulus = Some(modulus.abs().exact_div(&common)).filter(|modulus| *modulus > Int::ONE)?;
        let form: Vec<Int> = form.iter().map(|entry| entry.exact_div(&common).modulo(&modulus)).collect();
        // If the first coefficient has an inverse, multiplying by that makes it 1.
        let [gcd, inverse, _] = form.iter().find(|entry| !entry.is_zero())?.bezout(&modulus);
        let nearest_zero = |entry: &Int| {
            let entry = if gcd == Int::ONE { (entry * &inverse).modulo(&modulus) } else { entry.clone() };
            if &entry + &entry > modulus { &entry - &modulus } else { entry }
        };
        Some(Self { form: form.iter().map(nearest_zero).collect(), modulus })
    }

    pub fn holds(&self, point: &[Int]) -> bool {
        vector::dot(&self.form, point).modulo(&self.modulus).is_zero()
    }
}

impl fmt::Display for Congruence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (names::form(&self.form), self.modulus.small()) {
            (form, Some(2)) => write!(out, "{form} must be even"),
            (form, _) => write!(out, "{form} must be a multiple of {}", names::abridged(&self.modulus, 15)),
        }
    }
}

/// Conditions that every column meets, the plainest first. They cut the columns' lattice out of their span, unless the
/// numbers grow too long, and then only each row's common factor is given.
pub fn congruences(matrix: &IntMatrix) -> Vec<Congruence> {
    let height = matrix.height();
    let by_row = |(i, row): (usize, &Vec<Int>)| Congruence::new(&vector::unit(height, i), &vector::content(row));
    let mut found: Vec<Congruence> =
        matrix.rows().iter().enumerate().filter(|(_, row)| !row.iter().all(Int::is_zero)).filter_map(by_row).collect();
    // The point is taken apart into the basis, one vector at a time. `rest[k] · s / scale` is what is left of its
    // coordinate k, and each multiplier must be whole.
    let (mut rest, mut scale): (Vec<Vec<Int>>, _) = ((0..height).map(|i| vector::unit(height, i)).collect(), Int::ONE);
    for (i, vector) in echelon_basis(matrix).into_iter().flatten().enumerate() {
        let Some(vector) = vector else { continue };
        scale *= &vector[i];
        found.extend(Congruence::new(&rest[i], &scale));
        for k in i + 1..height {
            rest[k] = vector::combination(&vector[i], &rest[k], &vector[k], &rest[i]);
        }
    }
    found
}

/// A basis of the columns' lattice in which vector `i`, if there is one, is zero before its entry `i`.
fn echelon_basis(matrix: &IntMatrix) -> Option<Vec<Option<Vec<Int>>>> {
    const MOST_BITS: u64 = 512;
    let mut basis: Vec<Option<Vec<Int>>> = vec![None; matrix.height()];
    for mut column in matrix.columns() {
        for (i, slot) in basis.iter_mut().enumerate() {
            if column[i].is_zero() {
                continue;
            }
            let kept = slot.get_or_insert_with(|| vec![Int::ZERO; column.len()]);
            // Euclid's algorithm on the two vectors leaves the gcd of their entries i in `kept`, and 0 in `column`.
            while !column[i].is_zero() {
                if column[i].is_negative() {
                    vector::negate(&mut column);
                }
                *kept = vector::combination(&Int::ONE, kept, &kept[i].div_floor(&column[i]), &column);
                std::mem::swap(kept, &mut column);
            }
            (vector::bits(&column) <= MOST_BITS).then_some(())?;
        }
    }
    Some(basis)
}
