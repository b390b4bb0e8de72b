//! The characters of a finite abelian group, one from each Galois class.

use num_integer::Integer;

use super::Triangular;
use crate::math::budget::{index, signed};
use crate::math::number::{Int, divisors};

/// Sends the `j`-th of some elements to `ζ^exponents[j]`, for a primitive root `ζ` of this order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Character {
    pub order: i64,
    pub exponents: Vec<i64>,
}

impl Character {
    fn new(vector: &[i64], modulus: i64) -> Self {
        let common = vector.iter().fold(modulus, |common, entry| if common == 1 { 1 } else { entry.gcd(&common) });
        Self { order: modulus / common, exponents: vector.iter().map(|entry| entry / common).collect() }
    }

    /// The conjugate whose exponents from position `from` on come first in lexicographic order.
    pub fn least_conjugate(&self, from: usize) -> Self {
        let times = |unit: i64| self.exponents.iter().map(move |exponent| exponent * unit % self.order);
        // The first exponent that is not zero can be made its gcd with the order, which leaves few units to try.
        let lead =
            self.exponents[from..].iter().find(|&&exponent| exponent != 0).unwrap_or(&0).extended_gcd(&self.order);
        let step = self.order / lead.gcd;
        let units =
            (lead.x.rem_euclid(step)..self.order).step_by(index(step)).filter(|unit| unit.gcd(&self.order) == 1);
        let least = units.min_by(|&a, &b| times(a).skip(from).cmp(times(b).skip(from))).unwrap_or(1);
        Self { order: self.order, exponents: times(least).collect() }
    }
}

/// One character for each cyclic subgroup of the group that `generators` span modulo `order`.
/// That group must have exactly `order` elements.
///
/// The generators are vectors of `width` entries in `0..order`, laid end to end. The order is below 2^31.
pub fn galois_classes(generators: &[i64], width: usize, order: i64) -> Vec<Character> {
    // Most groups are cyclic, and then most combinations generate them.
    let mut sum = vec![0; width];
    for (generator, times) in generators.chunks(width).cycle().zip(1..=2 * signed(generators.len() / width) + 2) {
        sum.iter_mut().zip(generator).for_each(|(sum, entry)| *sum = (*sum + times * entry) % order);
        if Character::new(&sum, order).order == order {
            let class = |order: i64| Character { order, exponents: sum.iter().map(|entry| entry % order).collect() };
            return divisors(order).map(class).collect();
        }
    }
    by_listing(generators, width, order)
}

/// Goes through the elements, and strikes out the conjugates of each one that it keeps.
fn by_listing(generators: &[i64], width: usize, order: i64) -> Vec<Character> {
    let generators: Vec<Int> = generators.iter().map(|&entry| entry.into()).collect();
    let basis = Triangular::new(generators.chunks(width), width, &order.into());
    let rows: Vec<(usize, Vec<i64>)> =
        basis.proper_rows().map(|(j, row)| (j, row.iter().filter_map(Int::small).collect())).collect();
    // The elements are numbered in a mixed base. Each row of the basis gives one digit: the element's entry where that
    // row begins, divided by the row's own entry there.
    let mut is_seen = vec![false; index(order)];
    let mut classes = Vec::new();
    for number in 0..order {
        if is_seen[index(number)] {
            continue;
        }
        let (mut element, mut digits) = (vec![0; width], number);
        for (j, row) in &rows {
            let base = order / row[*j];
            let times = (digits % base - element[*j] / row[*j]).rem_euclid(base);
            element.iter_mut().zip(row).for_each(|(sum, entry)| *sum = (*sum + times * entry) % order);
            digits /= base;
        }
        let character = Character::new(&element, order);
        for unit in (1..character.order).filter(|unit| unit.gcd(&character.order) == 1) {
            let digit = |high: i64, (j, row): &(usize, Vec<i64>)| (high * order + element[*j] * unit % order) / row[*j];
            is_seen[index(rows.iter().rev().fold(0, digit))] = true;
        }
        classes.push(character);
    }
    classes
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn the_classes_cover_the_group_once() {
        // Z/12, Z/2 × Z/6, Z/4 × Z/4 in a skew basis, and the trivial group.
        for (generators, order) in [(&[5, 4][..], 12), (&[6, 0, 2, 10], 12), (&[4, 12, 8, 12], 16), (&[], 1)] {
            let mut group = BTreeSet::from([[0, 0]]);
            for generator in generators.chunks(2) {
                let moved = |at: [i64; 2]| (0..order).map(move |k| [0, 1].map(|j| (at[j] + k * generator[j]) % order));
                group = group.into_iter().flat_map(moved).collect();
            }
            let mut covered = Vec::new();
            for class in galois_classes(generators, 2, order) {
                let units = (0..class.order).filter(|unit| unit.gcd(&class.order) == 1);
                let conjugates: Vec<_> =
                    units.map(|unit| [0, 1].map(|j| class.exponents[j] * unit % class.order)).collect();
                assert_eq!(class.least_conjugate(0).exponents, conjugates.iter().min().unwrap());
                covered.extend(conjugates.iter().map(|pair| pair.map(|entry| entry * order / class.order)));
            }
            covered.sort_unstable();
            assert_eq!(covered, Vec::from_iter(group));
        }
    }
}
