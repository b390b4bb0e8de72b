//! The corners of `{x ≥ 0 : Dx = s}`, by Avis and Fukuda's reverse search.
//!
//! The point is moved to `s + ε c_1 + ε² c_2 + …`, over the columns of the first corner. That keeps the integer points
//! and makes every corner simple, on a wall too. A form that is least at the first corner turns the edges into a tree.

use std::cell::Cell;

use super::{Dictionary, estimates};
use crate::math::budget::{Cost, Meter, Metered, amount, product};
use crate::math::number::Int;

#[derive(Clone, Debug)]
pub struct Corners {
    /// The present corner, with the form.
    pub dictionary: Dictionary,
    first_basis: Vec<usize>,
    /// The pivots that led here.
    path: Vec<(usize, usize)>,
}

impl Corners {
    /// Starts at the corner `dictionary`. The form has the positive `weights` on the unknowns that are free there.
    pub fn new(mut dictionary: Dictionary, weights: impl Iterator<Item = Int>) -> Self {
        let mut form = vec![Int::ZERO; dictionary.basic.len() + dictionary.free.len()];
        dictionary.free.iter().zip(weights).for_each(|(&unknown, weight)| form[unknown] = weight);
        dictionary.set_form(&form);
        Self { first_basis: dictionary.basic.clone(), dictionary, path: Vec::new() }
    }

    /// Moves to the next corner, if there is one.
    pub fn advance(&mut self, meter: &mut Meter) -> Metered<bool> {
        let mut from = 0;
        let width = self.dictionary.free.len();
        loop {
            meter.spend(estimates::ratio_tests(&self.dictionary, width - from))?;
            let ties = Cell::new(0);
            let child = (from..width).find_map(|j| Some((self.child(j, &ties)?, j)));
            meter.spend(estimates::ties(&self.dictionary, ties.get()))?;
            if let Some((i, j)) = child {
                self.dictionary.pivot(i, j, meter)?;
                self.path.push((i, j));
                return Ok(true);
            }
            let Some((i, j)) = self.path.pop() else { return Ok(false) };
            self.dictionary.pivot(i, j, meter)?;
            from = j + 1;
        }
    }

    /// The row to exchange with `free[j]` to reach a child of this corner in the tree. A child is a corner from which
    /// the simplex method, with Bland's rule, comes straight back here.
    /// `ties` counts the powers of `ε` that had to be compared.
    fn child(&self, j: usize, ties: &Cell<u64>) -> Option<usize> {
        let (dictionary, form) = (&self.dictionary, self.dictionary.form());
        if !form[j].is_negative() {
            return None;
        }
        let i = dictionary.blocking_row(j, |a, b| self.blocks_first(j, a, b, ties))?;
        let (row, leaving) = (dictionary.row(i), dictionary.basic[i]);
        let would_enter = |(l, &unknown): (usize, &usize)| {
            unknown < leaving && Int::compare_products([&form[l], &row[j], &form[j], &row[l]]).is_gt()
        };
        (!dictionary.free.iter().enumerate().any(would_enter)).then_some(i)
    }

    /// Whether row `a` reaches zero before row `b`, by the powers of `ε`.
    fn blocks_first(&self, j: usize, a: usize, b: usize, ties: &Cell<u64>) -> bool {
        let dictionary = &self.dictionary;
        let (first, second) = (dictionary.row(a), dictionary.row(b));
        let decide = |&unknown: &usize| match dictionary.free.iter().position(|&free| free == unknown) {
            Some(l) => Some(Int::compare_products([&first[l], &second[j], &second[l], &first[j]]))
                .filter(|order| order.is_ne())
                .map(std::cmp::Ordering::is_lt),
            None if dictionary.basic[a] == unknown => Some(false),
            None => (dictionary.basic[b] == unknown).then_some(true),
        };
        self.first_basis.iter().inspect(|_| ties.update(|ties| ties + 1)).find_map(decide).unwrap_or(false)
    }
}

/// The bases whose cones hold the moved point, each sorted. There are none if the columns' cone does not hold `point`.
pub fn bases_at(rows: &[Vec<Int>], point: &[Int], meter: &mut Meter) -> Metered<Vec<Vec<usize>>> {
    let Some(first) = Dictionary::first_corner(rows, point, meter)? else { return Ok(Vec::new()) };
    let (mut corners, mut bases) = (Corners::new(first, std::iter::repeat(Int::ONE)), Vec::new());
    loop {
        meter.keep(Cost::of(50, amount(rows.len() + 2), 0))?;
        // Whoever asks for all bases goes on to keep each one's dictionary.
        meter.admit(Cost::bytes(product([amount(bases.len()), corners.dictionary.cost().bytes])))?;
        let mut basis = corners.dictionary.basic.clone();
        basis.sort_unstable();
        bases.push(basis);
        if !corners.advance(meter)? {
            return Ok(bases);
        }
    }
}

/// Positive numbers of up to `bits` bits that look random, and are the same each time for one `seed`.
pub fn generic_weights(bits: u32, seed: u32) -> impl Iterator<Item = Int> {
    // Steele, Lea and Flood's SplitMix64.
    (1u64..).map(move |position| {
        let mut word = (position + (u64::from(seed) << 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        word = (word ^ word >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        word = (word ^ word >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        Int::Small((word >> (64 - bits.min(60))).cast_signed() + 1)
    })
}
