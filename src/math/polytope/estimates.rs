//! What the work on a polytope is expected to cost. `budget` says how the constants were chosen.

use super::{Cone, Dictionary};
use crate::math::budget::{Cost, amount, product};
use crate::math::lattice::Character;
use crate::math::number::{Int, vector};

/// One more cone, with its own series and its share of the splitting, takes as long as this many characters.
pub const CONE_OVERHEAD: i64 = 200;

/// Touching every entry of a dictionary once. Entries are about as long as its determinant, of `bits` bits, and its
/// right sides have about `value_bits`.
pub fn sweep([rows, width, sides]: [usize; 3], bits: u64, value_bits: u64) -> Cost {
    let [rows, width, sides] = [rows, width, sides].map(amount);
    let entries = Cost::of(if bits > 1 { 4 } else { 2 } * rows * width, (rows + 1) * (width + sides + 2), 0);
    let on_heap = |count: u64, bits: u64| {
        if bits < 64 { Cost::default() } else { Cost::of(count * (12 + bits / 32), count, bits) }
    };
    entries
        .plus(on_heap(rows * width, bits))
        .plus(on_heap(rows * sides, value_bits.min(64 + 4 * bits)))
        .plus(Cost::steps(rows * value_bits / 16))
}

/// The ratio tests of so many `columns`. They take half of a pivot step's time, since they do not divide.
pub fn ratio_tests(dictionary: &Dictionary, columns: usize) -> u64 {
    let width = dictionary.free.len();
    dictionary.cost().steps / 2 * amount(columns) / amount(width + 1) + amount(4 * width)
}

/// Comparing so many `powers` of the perturbation, to break ties in ratio tests.
pub fn ties(dictionary: &Dictionary, powers: u64) -> u64 {
    powers * (amount(dictionary.free.len() / 8) + Cost::of(2, 0, 2 * dictionary.determinant.bits()).steps)
}

/// Finding the lattice of the cone at a corner.
pub fn cone_at(corner: &Dictionary) -> u64 {
    4 * corner.cost().steps + amount(4 * corner.free.len() * corner.form().len())
}

/// Making one piece of a `cone` that is split along the character `short`.
pub fn piece(cone: &Cone, short: &[Int], modulus: &Int) -> u64 {
    let d = cone.rates.len();
    let entries = Cost::of(amount(5 * d * short.len()), 0, cone.index.bits());
    let rates = Cost::of(amount(8 * d), 0, vector::bits(&cone.rates).max(modulus.bits()));
    amount(40 * d) + entries.plus(rates).steps
}

/// Finding the primes of so many `fields`, their constants for `d` dimensions, and the lift from them.
pub fn fields(fields: u64, d: usize) -> Cost {
    Cost {
        steps: product([fields, amount(2 * d * d + 1000) + 40 * fields]),
        bytes: product([fields, 70_000 + 240 * fields]).min(product([fields, fields, 500])),
    }
}

/// The steps for each entry of a walk in strides through a table of so many `bytes`. A large one misses the caches.
fn stride(bytes: u64) -> u64 {
    match bytes >> 20 {
        0 => 2,
        1..4 => 4,
        _ => 8,
    }
}

/// One Fourier–Dedekind sum in machine words, for a character of this `order` on `d` edges.
pub fn dedekind_sum(order: i64, d: usize) -> u64 {
    amount(d + 1) * (80 + amount(order) * (1 + stride(8 * amount(order))))
}

/// One class of characters' series in one field. It has a pole for each exponent that is zero.
pub fn series(order: i64, exponents: &[i64]) -> Cost {
    let k = amount(exponents.iter().filter(|&&exponent| exponent == 0).count());
    let (n, units) = (amount(order), amount(exponents.len()) - k);
    let tables =
        if units == 0 { 0 } else { product([n, k + 1, 2 + units * (stride(16 * n) + 2 * k)]) + 30 * units * (k + 1) };
    Cost { steps: 60 + 3 * k * (k + 8) + tables, bytes: 16 * n * (k + 1) }
}

/// The series of a cone's `classes` in so many `fields`, with its rates and its `corner` reduced into each.
pub fn cone_sum(cone: &Cone, corner: &Dictionary, classes: &[Character], fields: usize) -> Cost {
    let d = cone.rates.len();
    let words = amount(d) * (1 + vector::bits(&cone.rates) / 64 + corner.determinant.bits() / 64);
    let reducing = Cost::steps(12 * (words + corner.form()[d].bits() / 64));
    let each = classes.iter().map(|class| series(class.order, &class.exponents[..d])).fold(reducing, Cost::plus);
    Cost { steps: product([each.steps, amount(fields)]).saturating_add(amount(60 * classes.len())), ..each }
}

/// Finding the integer kernel of a dictionary's equations.
pub fn kernel(dictionary: &Dictionary) -> u64 {
    dictionary.cost().steps * amount(4 + dictionary.free.len())
}

/// Taking up one face in a search for the points of so many `unknowns`.
pub fn face(dictionary: &Dictionary, unknowns: usize) -> u64 {
    200 + 8 * amount(unknowns) + dictionary.cost().steps
}

/// The values of a form on so many `rays`.
pub fn form_on_rays(form: &[Int], rays: usize) -> u64 {
    Cost::of(amount(rays * (3 * form.len() + 2)), 0, 2 * vector::bits(form)).steps
}

/// Telling which of so many `forms` are facets of a cone with so many `rays`.
pub fn facets(forms: usize, rays: usize) -> u64 {
    amount(8 * forms * forms + 4 * forms * rays)
}
