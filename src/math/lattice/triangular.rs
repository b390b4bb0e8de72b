//! Hermite's form of a lattice that holds `modulus · Z^n`.

use crate::math::number::Int;

/// A triangular basis of the lattice spanned by some generators and `modulus · Z^n`, with entries in `0..modulus`.
///
/// A generator may have entries past the first `n`, such as the right side of a congruence. Those are combined along
/// with the rest, but never chosen as pivots.
#[derive(Debug)]
pub struct Triangular {
    /// Row `j` is zero before its entry `j`, which divides the modulus. `None` stands for `modulus · e_j`.
    pub rows: Vec<Option<Vec<Int>>>,
    /// The extra entries of each combination whose first `n` came to zero, unless those are all zero too.
    /// For congruences, any such leftover means that they have no solution.
    pub leftovers: Vec<Vec<Int>>,
}

impl Triangular {
    pub fn new<'a>(generators: impl IntoIterator<Item = &'a [Int]>, n: usize, modulus: &Int) -> Self {
        let mut basis = Self { rows: vec![None; n], leftovers: Vec::new() };
        for generator in generators {
            basis.insert(generator.iter().map(|entry| entry.modulo(modulus)).collect(), modulus);
        }
        basis
    }

    fn insert(&mut self, mut vector: Vec<Int>, modulus: &Int) {
        for (j, slot) in self.rows.iter_mut().enumerate() {
            if vector[j].is_zero() {
                continue;
            }
            let lead = slot.as_ref().map_or(modulus, |row| &row[j]);
            let [gcd, x, y] = lead.bezout(&vector[j]);
            let (a, b, y) = (lead.exact_div(&gcd), vector[j].exact_div(&gcd), -&y);
            let row = slot.get_or_insert_with(|| vec![Int::ZERO; vector.len()]);
            for (kept, rest) in row[j..].iter_mut().zip(&mut vector[j..]) {
                let remainder = Int::cross_modulo([&a, rest, &b, kept], modulus);
                if a != Int::ONE {
                    *kept = Int::cross_modulo([&x, kept, &y, rest], modulus);
                }
                *rest = remainder;
            }
        }
        if vector[self.rows.len()..].iter().any(|entry| !entry.is_zero()) {
            self.leftovers.push(vector.split_off(self.rows.len()));
        }
    }

    /// The rows that are not multiples of the modulus, each with the position of its first entry.
    pub fn proper_rows(&self) -> impl DoubleEndedIterator<Item = (usize, &[Int])> {
        self.rows.iter().enumerate().filter_map(|(j, row)| Some((j, row.as_deref()?)))
    }

    /// The number of the lattice's vectors modulo the modulus.
    pub fn order(&self, modulus: &Int) -> Int {
        self.proper_rows().fold(Int::ONE, |order, (j, row)| &order * &modulus.exact_div(&row[j]))
    }
}
