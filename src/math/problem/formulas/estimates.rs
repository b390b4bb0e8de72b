//! What formulas in letters are expected to cost. `budget` says how the constants were chosen.

use crate::math::budget::{Cost, amount, bit_length, product, signed};
use crate::math::chambers;
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};
use crate::math::polytope::estimates::{self, CONE_OVERHEAD};
use crate::math::polytope::{Cone, Dictionary};
use crate::math::quasi::{Graded, QuasiPolynomial};

/// Tables with no more entries than this in all are made from the corners, whatever the matrix.
pub const SHORT_TABLES: u64 = 2_000;

/// Whether a matrix's formulas are small enough to be derived in all of its coordinates.
pub fn has_few_monomials(matrix: &IntMatrix) -> bool {
    Graded::number(matrix.height(), matrix.width().saturating_sub(matrix.height())) <= 500
}

/// A corner with no more characters than this is never worth splitting.
pub const MOST_UNSPLIT: i64 = 1_000;

/// Whether to split a corner of `d` edges that has so many `characters`. Its pieces must then be summed once for each
/// of the letters' `classes`, and there are at least `d + 1` of them.
pub fn is_splitting_cheaper(characters: &Int, classes: i64, d: usize) -> bool {
    *characters > (CONE_OVERHEAD * signed(d + 1) * classes).min(1 << 23).into()
}

/// So many inversions in one field each.
pub fn inverses(count: usize) -> u64 {
    amount(200 * count)
}

/// Reducing a corner's form into so many `fields`, and raising it to so many `monomials`.
pub fn corner(corner: &Dictionary, monomials: usize, fields: usize) -> u64 {
    let words = amount(corner.form().len()) * (1 + vector::bits(corner.form()) / 64);
    product([amount(fields), 6 * words + product([amount(monomials), 6])]).saturating_add(inverses(fields))
}

/// Listing the classes of a corner that has so many `characters`.
pub fn characters(corner: &Dictionary, characters: i64) -> u64 {
    2 * corner.cost().steps + 10 * amount(characters)
}

/// One class of characters in so many `fields`, which adds to so many `entries` of a wave.
pub fn class(order: i64, exponents: &[i64], is_in_words: bool, entries: usize, fields: usize) -> Cost {
    let series = if is_in_words { Cost::default() } else { estimates::series(order, exponents) };
    let each = series.steps.saturating_add(product([amount(entries), 6]));
    Cost { steps: product([each, amount(fields)]).saturating_add(100), ..series }
}

/// Setting the letters to one class in a piece of a split cone.
pub fn one_class(piece: &Cone) -> u64 {
    amount(200 + 20 * (piece.offsets.len() + piece.characters.len() * piece.rates.len()))
}

/// Taking one wave out of a polynomial of degree `d` that is given on so many `classes`.
pub fn parting(classes: i64, d: usize, fields: usize) -> u64 {
    product([amount(classes), amount(10 * d + 20), amount(fields)])
}

/// Holding so many residues.
pub fn residues(count: usize) -> Cost {
    Cost::of(0, amount(count), 0)
}

/// Lifting so many `entries` of a wave and bringing them to lowest terms, from a denominator of `bits` bits.
pub fn lifting(entries: usize, fields: usize, bits: u64) -> Cost {
    let steps = chambers::estimates::lifting(amount(entries), amount(fields));
    Cost { steps, ..Cost::of(0, amount(entries), bits / 5) }
}

/// Adding a formula to another, and keeping the result.
pub fn adding(formula: &QuasiPolynomial) -> Cost {
    let numbers = formula.entries();
    let bits = formula.waves().iter().map(|wave| wave.denominator.bits()).max().unwrap_or(0);
    Cost::of(product([numbers, 40]).saturating_add(1000), numbers, bits)
}

/// Putting a line into a formula, for a line whose origin and step have `bits` bits.
pub fn substitution(formula: &QuasiPolynomial, bits: u64) -> Cost {
    let each = formula.waves().iter().map(|wave| {
        let (entries, degree) = (amount(wave.period) * amount(wave.degree() + 1), amount(wave.degree()));
        let (work, bits) = (entries + (degree + 1).pow(2), wave.denominator.bits() + degree * bits);
        Cost::of(product([amount(wave.summands()), work, 8 + bits / 128]), 2 * entries, bits)
    });
    each.fold(Cost::default(), Cost::plus)
}

/// The first `length` values of a `formula`, times so many `factors` of a denominator.
pub fn numerator(length: u64, formula: &QuasiPolynomial, factors: usize) -> Cost {
    let degree = amount(formula.degree());
    let bits = degree * bit_length(length);
    Cost::of(product([length, amount(4 * formula.summands() + factors) + 4 * degree + 10]), length, bits)
}
