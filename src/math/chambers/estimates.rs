//! What chambers and their formulas are expected to cost. `budget` says how the constants were chosen.

use crate::math::budget::{Cost, amount, product};
use crate::math::number::{Int, vector};
use crate::math::polytope::Dictionary;
use crate::math::quasi::Graded;

/// Keeping one more basis, with the hyperplanes of its faces.
pub fn basis(dictionary: &Dictionary) -> Cost {
    let values = amount(dictionary.basic.len() * (dictionary.values(0).len() + 8));
    dictionary.cost().plus(Cost::of(20 * values, values, dictionary.determinant.bits()))
}

/// Crossing a facet of a chamber that has so many `bases`.
pub fn crossing(bases: usize) -> u64 {
    amount(100 + 40 * bases)
}

/// Keeping a chamber with these `rays` and so many `facets`, which were picked from so many `sides`.
pub fn cell(rays: &[Vec<Int>], facets: usize, sides: usize) -> Cost {
    let numbers = amount((rays.len() + 2 * facets) * (rays.first().map_or(0, Vec::len) + 3));
    Cost::of(numbers + amount(sides / 16), numbers, vector::bits(rays.iter().flatten()))
}

/// The least that tables with so many `entries` in all can cost, in `d` dimensions.
pub fn least_for_tables(entries: u64, d: usize) -> Cost {
    Cost::of(product([entries, amount(4 * d + 40)]), entries, 0)
}

/// Listing the monomials in so many `coordinates` up to `degree`.
pub fn monomials(coordinates: usize, degree: usize) -> Cost {
    let number = Graded::number(coordinates, degree);
    Cost::of(product([number, 20]), product([number, 2]), 0)
}

/// Planning one basis's share of one wave, for the so many `cells` that have that basis.
pub fn planning(cells: usize) -> u64 {
    100 + 150 * amount(cells)
}

/// Lifting so many `numbers` from their residues in so many `fields`.
pub fn lifting(numbers: u64, fields: u64) -> u64 {
    product([numbers, fields, 50 + 30 * fields])
}

/// The amounts of work in summing one class of characters over all chambers.
pub struct ClassWork {
    /// The numerators of one wave, and the bound on their length.
    pub entries: u64,
    pub bits: u64,
    pub fields: u64,
    /// The steps of one basis's series.
    pub series: u64,
    /// How often a basis's share is worked out, and how often one is added to a sum or taken from it.
    pub shares: u64,
    pub additions: u64,
    /// The distinct waves, and the chambers that have one of them.
    pub waves: u64,
    pub uses: u64,
}

impl ClassWork {
    pub fn cost(&self) -> Cost {
        let &Self { entries, bits, fields, series, shares, additions, waves, uses } = self;
        let making = product([shares, fields, series.saturating_add(product([entries, 8]) + 1000)]);
        let adding = product([additions, fields, entries, 2]);
        // The bound is far above most numerators, which come out at a fifth of it or less.
        let stored = Cost::of(0, product([waves, entries]), bits / 5).plus(Cost::of(0, 7 * uses, 0));
        let steps = [making, adding, lifting(product([waves, entries]), fields)];
        steps.into_iter().map(Cost::steps).fold(stored, Cost::plus)
    }
}
