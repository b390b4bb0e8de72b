//! The cone at a corner, and Barvinok's splitting of it into cones of lower index.
//!
//! A cone is `y ≥ 0` in its own coordinates, and the integer solutions are a coset of a lattice there. That coset is
//! known by its characters: the rational `β` for which `β·y` has one fractional part `θ(β)` at every solution.

use super::{Dictionary, estimates};
use crate::math::budget::{Meter, Metered, amount, signed};
use crate::math::lattice::{Character, Reducer, Triangular, galois_classes};
use crate::math::number::modular::{Field, Residues};
use crate::math::number::{Int, Order, vector};

/// A simplicial cone with its lattice. Each fractional part below is held as a numerator over the corner's determinant,
/// once for each of the dictionary's right sides.
#[derive(Clone, Debug)]
pub struct Cone {
    pub is_subtracted: bool,
    /// `Δ`: one point of `Z^d` in this many is a solution.
    pub index: Int,
    /// The rate of the dictionary's form along each edge, times `Δ`.
    pub rates: Vec<Int>,
    /// The fractional part of each `y_j`, end to end.
    pub offsets: Vec<Int>,
    /// A basis of the characters, each as `Δβ` and then `θ(β)`. It is left out for index 1.
    pub characters: Vec<Vec<Int>>,
}

impl Cone {
    /// The cone at a corner, and its obstacles. Those are forms in the right sides, and there is an integer solution
    /// only if the determinant divides each of them.
    pub fn at_corner(corner: &Dictionary, meter: &mut Meter) -> Metered<(Self, Vec<Vec<Int>>)> {
        let (d, modulus) = (corner.free.len(), &corner.determinant);
        let width = corner.form().len();
        let mut cone = Self {
            is_subtracted: false,
            index: Int::ONE,
            rates: vector::negated(&corner.form()[..d]),
            offsets: vec![Int::ZERO; d * (width - d)],
            characters: Vec::new(),
        };
        if *modulus == Int::ONE {
            return Ok((cone, Vec::new()));
        }
        meter.spend(estimates::cone_at(corner))?;
        let basis = Triangular::new(corner.basic_rows(), d, modulus);
        cone.index = basis.order(modulus);
        let common = modulus.exact_div(&cone.index);
        cone.rates.iter_mut().for_each(|rate| *rate = rate.exact_div(&common));
        for (j, row) in basis.rows.into_iter().enumerate().filter(|_| cone.index != Int::ONE) {
            let mut row = row.unwrap_or_else(|| vec![Int::ZERO; width]);
            row[..d].iter_mut().for_each(|entry| *entry = entry.exact_div(&common));
            if row[j].is_zero() {
                row[j] = cone.index.clone();
            }
            cone.characters.push(row);
        }
        Ok((cone, basis.leftovers))
    }

    /// One character from each Galois class, for a cone with one right side. Its exponents are those on the `d` edges,
    /// and then that on the coset `a` of the solutions, where `β·a = θ(β) − β·φ` for the offsets `φ`.
    pub fn classes(&self, modulus: &Int) -> Vec<Character> {
        let d = self.rates.len();
        let mut generators = Vec::with_capacity(d * (d + 1));
        for row in &self.characters {
            let start = generators.len();
            generators.extend(row[..d].iter().filter_map(|entry| entry.modulo(&self.index).small()));
            if generators[start..].iter().all(|&entry| entry == 0) {
                generators.truncate(start);
            } else {
                let at_a = Int::cross([&self.index, &row[d], &vector::dot(row, &self.offsets), &Int::ONE], modulus);
                generators.extend(at_a.modulo(&self.index).small());
            }
        }
        galois_classes(&generators, d + 1, self.index.small().unwrap_or(1))
    }

    /// The cone with one right side, which is the combination of its own that has these `weights`.
    pub fn at(&self, weights: &[Int], modulus: &Int) -> Self {
        let (d, combined) = (self.rates.len(), |sides: &[Int]| vector::dot(sides, weights).modulo(modulus));
        Self {
            is_subtracted: self.is_subtracted,
            index: self.index.clone(),
            rates: self.rates.clone(),
            offsets: self.offsets.chunks(weights.len()).map(combined).collect(),
            characters: self.characters.iter().map(|row| [&row[..d], &[combined(&row[d..])]].concat()).collect(),
        }
    }

    /// Puts the cone's `rates` in a field, and returns its exponent and its index there. The exponent is the form at
    /// the cone's apex, given the form `at_corner`. All are scaled by the index and the `modulus` to clear fractions,
    /// which does not change a constant term.
    pub fn in_field(
        &self,
        f: &Field,
        at_corner: &Int,
        modulus: &Int,
        rates: &mut Vec<Residues>,
    ) -> (Residues, Residues) {
        rates.clear();
        rates.extend(self.rates.iter().map(|rate| f.of(rate)));
        if *modulus == Int::ONE {
            return (f.of(at_corner), f.one);
        }
        let (scale, index) = (f.of(modulus), f.of(&self.index));
        let mut exponent = f.mul(f.of(at_corner), index);
        for (rate, offset) in rates.iter_mut().zip(&self.offsets) {
            if !offset.is_zero() {
                exponent = f.add(exponent, f.mul(*rate, f.of(offset)));
            }
            *rate = f.mul(*rate, scale);
        }
        (exponent, index)
    }

    /// The cone with `y_j` replaced by `α·y`, whose index is `|α_j| Δ`. With `w = Δα` that is a pivot step.
    fn child(&self, short: &[Int], j: usize) -> Self {
        let (d, is_negative) = (self.rates.len(), short[j].is_negative());
        let index = short[j].abs();
        let pivoted = |row: &[Int]| -> Vec<Int> {
            let own = if is_negative { -&row[j] } else { row[j].clone() };
            let entry = |(i, entry): (usize, &Int)| match i {
                _ if i == j => own.clone(),
                _ if i < d => Int::cross([entry, &index, &own, &short[i]], &self.index),
                _ => entry.clone(),
            };
            row.iter().enumerate().map(entry).collect()
        };
        let sides = short.len() - d;
        let mut offsets = self.offsets.clone();
        offsets[j * sides..][..sides].clone_from_slice(&short[d..]);
        Self {
            is_subtracted: self.is_subtracted != is_negative,
            rates: pivoted(&self.rates),
            offsets,
            characters: if index == Int::ONE {
                Vec::new()
            } else {
                self.characters.iter().map(|row| pivoted(row)).collect()
            },
            index,
        }
    }

    /// Subtracts an integer vector from `character` so that every `|α_j| ≤ 1/2`. If no `α_j` is then positive, the
    /// character is negated, as the splitting needs one that is.
    fn centred(&self, mut character: Vec<Int>, modulus: &Int) -> Vec<Int> {
        let (d, half) = (self.rates.len(), self.index.div_floor(&Int::Small(2)));
        let (entries, parts) = character.split_at_mut(d);
        for (entry, offsets) in entries.iter_mut().zip(self.offsets.chunks(parts.len())) {
            if entry.abs() > half {
                let whole = (&*entry + &half).div_floor(&self.index);
                entry.add_product(&-&whole, &self.index);
                for (part, offset) in parts.iter_mut().zip(offsets) {
                    *part = Int::cross_modulo([part, &Int::ONE, &whole, offset], modulus);
                }
            }
        }
        if !entries.iter().any(Int::is_positive) {
            vector::negate(entries);
            for part in parts {
                *part = (-&*part).modulo(modulus);
            }
        }
        character
    }
}

/// A cone that is being split. Its pieces are made one at a time, since in many dimensions each takes a megabyte.
#[derive(Debug)]
struct Split {
    cone: Cone,
    short: Vec<Int>,
    /// The coordinates whose pieces are still to come, from the last.
    order: Vec<usize>,
    /// Each piece's share of the work.
    share: f64,
}

/// Splits cones until it is cheaper to sum over their characters.
#[derive(Debug)]
pub struct Splitter {
    reducer: Reducer,
    /// The cost of one more cone, in units of the cost of one more character. `None` splits down to index 1.
    overhead: Option<i64>,
    /// The cone at the corner, until it is taken up.
    whole: Option<Cone>,
    stack: Vec<Split>,
    no_shifts: Vec<u64>,
    /// The fraction of the present corner's work that has been handed out, for reports of progress.
    pub done: f64,
}

impl Splitter {
    /// No cone of a higher index is left whole, which bounds the memory of a sum over characters.
    const MOST_CHARACTERS: i64 = 1 << 21;

    pub fn new(overhead: Option<i64>) -> Self {
        Self { reducer: Reducer::default(), overhead, whole: None, stack: Vec::new(), no_shifts: Vec::new(), done: 0.0 }
    }

    pub fn start(&mut self, cone: Cone) {
        self.no_shifts.resize(cone.rates.len(), 0);
        self.stack.clear();
        self.whole = Some(cone);
        self.done = 0.0;
    }

    /// The next piece of the cone at a corner with the determinant `modulus`.
    pub fn next(&mut self, modulus: &Int, meter: &mut Meter) -> Metered<Option<Cone>> {
        while let Some((mut cone, share)) = self.next_cone() {
            let d = cone.rates.len();
            let least_worth_trying = self.overhead.map_or(1, |overhead| overhead * (signed(d) + 1));
            let short = if cone.index > least_worth_trying.min(Self::MOST_CHARACTERS).into() {
                self.short_character(&mut cone, modulus, meter)?
            } else {
                None
            };
            let Some(short) = short.filter(|short| self.is_worth_splitting(&cone.index, &short[..d])) else {
                self.done += share;
                return Ok(Some(cone));
            };
            // The easiest piece comes first, so that a forecast of the work errs on the low side.
            let mut order: Vec<usize> = (0..d).filter(|&j| !short[j].is_zero()).collect();
            order.order_by_key(|&j| std::cmp::Reverse(short[j].abs()));
            meter.spend(amount(order.len()) * estimates::piece(&cone, &short, modulus))?;
            #[allow(clippy::cast_precision_loss, reason = "a share")]
            let share = share / order.len() as f64;
            self.stack.push(Split { cone, short, order, share });
        }
        Ok(None)
    }

    fn next_cone(&mut self) -> Option<(Cone, f64)> {
        while self.stack.pop_if(|split| split.order.is_empty()).is_some() {}
        let Some(Split { cone, short, order, share }) = self.stack.last_mut() else {
            return Some((self.whole.take()?, 1.0));
        };
        Some((cone.child(short, order.pop()?), *share))
    }

    fn is_worth_splitting(&self, index: &Int, short: &[Int]) -> bool {
        let Some((overhead, index)) = self.overhead.zip(index.small().filter(|&index| index <= Self::MOST_CHARACTERS))
        else {
            return true;
        };
        let pieces = short.iter().filter_map(Int::small).filter(|&entry| entry != 0);
        pieces.map(|entry| entry.abs() + overhead).sum::<i64>() < index
    }

    /// The character whose pieces look cheapest, among a reduced basis and the sums and differences of its pairs.
    fn short_character(&mut self, cone: &mut Cone, modulus: &Int, meter: &mut Meter) -> Metered<Option<Vec<Int>>> {
        let d = cone.rates.len();
        self.reducer.reduce(&mut cone.characters, &self.no_shifts, modulus, meter)?;
        let reducer = &self.reducer;
        let pairs = (0..d.min(8)).flat_map(|k| (0..k).flat_map(move |l| [(k, l, 1), (k, l, -1)]));
        let size = |(k, l, times): (usize, usize, i8)| -> f64 {
            let entries = reducer.rounded(k).iter().zip(reducer.rounded(l));
            entries.map(|(a, b)| (a + f64::from(times) * b).abs().sqrt()).sum()
        };
        let mut choices: Vec<_> = (0..d).map(|k| (k, k, 0)).chain(pairs).map(|choice| (size(choice), choice)).collect();
        meter.spend(amount(4 * d * choices.len()))?;
        while let Some(best) = (0..choices.len()).min_by(|&a, &b| choices[a].0.total_cmp(&choices[b].0)) {
            let (_, (k, l, times)) = choices.swap_remove(best);
            let mut sum =
                vector::combination(&Int::ONE, &cone.characters[k], &Int::Small((-times).into()), &cone.characters[l]);
            sum[d..].iter_mut().for_each(|part| *part = part.modulo(modulus));
            let short = cone.centred(sum, modulus);
            if !short[..d].iter().all(Int::is_zero) {
                return Ok(Some(short));
            }
        }
        Ok(None)
    }
}
