//! The integer points of the polytope, found one coordinate at a time.
//!
//! With `x = x0 + Σ z_k b_k`, linear programming gives the range of each `z_k` once the earlier ones are fixed. Where
//! the echelon basis `b` is short it is used, which gives falling lexicographic order. Where it is long, nearly every
//! choice would lead nowhere, so it is reduced first. Even then the outer faces are thin and seldom hold a point, so a
//! listing starts in the middle.

use super::{Dictionary, Kernel, Polytope, estimates};
use crate::math::budget::{Cost, Meter, Metered, amount};
use crate::math::lattice::Reducer;
use crate::math::number::{Int, add_multiple, vector};

/// An echelon basis with longer entries than this is reduced.
const LONGEST_ECHELON_BITS: u64 = 10;

/// One direction of the search, with a form that is zero on all later ones and positive on this one.
#[derive(Debug)]
struct Level {
    step: Vec<Int>,
    form: Vec<Int>,
    /// The form's value in the middle of the polytope, if the search starts there.
    middle: Option<Int>,
}

/// A face of the search with the levels before it fixed, and the values of `z` that are still to come on it.
#[derive(Debug)]
struct Branch {
    dictionary: Dictionary,
    x: Vec<Int>,
    remaining: Int,
    /// How many values of `z` lie above the one where the search started. It goes down from there first, and when only
    /// these remain it jumps to the greatest value, which is `length` higher.
    above_start: Int,
    length: Int,
    /// The memory of this branch and those above it.
    bytes: u64,
}

/// `length` solutions in a line: `first`, then one `step` less each time.
#[derive(Debug)]
pub struct Run {
    pub first: Vec<Int>,
    pub step: Vec<Int>,
    pub length: Int,
}

#[derive(Debug, Default)]
pub struct Search {
    levels: Vec<Level>,
    is_reduced: bool,
    branches: Vec<Branch>,
    /// A face that has not been looked at yet.
    pending: Option<(Dictionary, Vec<Int>)>,
}

impl Search {
    pub fn new(polytope: &Polytope<'_>, meter: &mut Meter) -> Metered<Self> {
        let Some(mut dictionary) = Dictionary::of_system(polytope.rows, polytope.point, meter)? else {
            return Ok(Self::default());
        };
        meter.spend(estimates::kernel(&dictionary))?;
        let Some(Kernel { particular, basis: mut steps }) = Kernel::new(&dictionary) else {
            return Ok(Self::default());
        };
        let is_reduced = vector::bits(steps.iter().flatten()) > LONGEST_ECHELON_BITS;
        let forms: Vec<Vec<Int>> = if is_reduced {
            // Each unknown is measured against its own range, so that the polytope looks round.
            let ranges: Vec<u64> = (0..particular.len()).map(|j| polytope.most(j).bits()).collect();
            Reducer::default().reduce(&mut steps, &ranges, &Int::ONE, meter)?;
            steps.reverse();
            let (inverse, _) = Dictionary::of_any_point(&steps, meter)?;
            (0..steps.len()).map(|k| vector::primitive(inverse.solution(k))).collect()
        } else {
            dictionary.free.iter().map(|&unknown| vector::unit(particular.len(), unknown)).collect()
        };
        let pending = dictionary.find_corner(meter)?.is_none().then_some((dictionary, particular));
        let levels = steps.into_iter().zip(forms).map(|(step, form)| Level { step, form, middle: None }).collect();
        Ok(Self { levels, is_reduced, branches: Vec::new(), pending })
    }

    /// A search whose first points come soon. The middle is where the unknowns have the greatest common share of
    /// their ranges.
    pub fn for_listing(polytope: &Polytope<'_>, meter: &mut Meter) -> Metered<Self> {
        let mut search = Self::new(polytope, meter)?;
        if !search.is_reduced || search.pending.is_none() {
            return Ok(search);
        }
        let width = polytope.rows[0].len();
        let ranges: Vec<Int> = (0..width).map(|j| &polytope.most(j) + &Int::ONE).collect();
        let rows: Vec<Vec<Int>> =
            polytope.rows.iter().map(|row| [vec![vector::dot(row, &ranges)], row.clone()].concat()).collect();
        if let Some(mut dictionary) = Dictionary::first_corner(&rows, polytope.point, meter)? {
            dictionary.set_form(&vector::unit(width + 1, 0));
            let share = dictionary.optimise(true, meter)?;
            let mut middle = dictionary.solution(0).split_off(1);
            add_multiple(&mut middle, &share, &ranges);
            for level in &mut search.levels {
                level.middle = Some(vector::dot(&level.form, &middle).div_floor(&dictionary.determinant));
            }
        }
        Ok(search)
    }

    /// The next solutions, or `None` after the last.
    pub fn next_run(&mut self, meter: &mut Meter) -> Metered<Option<Run>> {
        loop {
            if let Some((dictionary, x)) = self.pending.take() {
                if let Some(run) = self.open(dictionary, x, meter)? {
                    return Ok(Some(run));
                }
            } else if self.branches.is_empty() {
                return Ok(None);
            } else {
                self.descend(meter)?;
            }
        }
    }

    /// Takes up a face that is not empty, given with an integer solution `x` of its equations.
    fn open(&mut self, mut dictionary: Dictionary, mut x: Vec<Int>, meter: &mut Meter) -> Metered<Option<Run>> {
        meter.spend(estimates::face(&dictionary, x.len()))?;
        dictionary.drop_constants();
        let depth = self.branches.len();
        if (0..dictionary.basic.len()).all(|i| dictionary.values(i)[0].is_zero()) {
            // No nonnegative combination of columns is zero, so nothing is left for the unknowns that vary.
            dictionary.basic.iter().chain(&dictionary.free).for_each(|&unknown| x[unknown] = Int::ZERO);
            return Ok(Some(Run { first: x, step: Vec::new(), length: Int::ONE }));
        }
        let Level { step, form, middle } = &self.levels[depth];
        let (here, stride) = (varying(&dictionary, form, &x), vector::dot(form, step));
        dictionary.set_form(form);
        let mut end = |is_greatest: bool| -> Metered<Int> {
            let ahead = &dictionary.optimise(is_greatest, meter)? - &(&here * &dictionary.determinant);
            let unit = &stride * &dictionary.determinant;
            Ok(if is_greatest { ahead.div_floor(&unit) } else { ahead.div_ceil(&unit) })
        };
        let (least, greatest) = (end(false)?, end(true)?);
        let length = &(&greatest - &least) + &Int::ONE;
        if !length.is_positive() {
            return Ok(None);
        }
        add_multiple(&mut x, &greatest, step);
        if depth + 1 == self.levels.len() {
            return Ok(Some(Run { first: x, step: step.clone(), length }));
        }
        let nearest =
            |middle: &Int| (&(&vector::dot(form, &x) - middle) + &stride.div_floor(&Int::Small(2))).div_floor(&stride);
        let above_start =
            middle.as_ref().map_or(Int::ZERO, |middle| nearest(middle).clamp(Int::ZERO, &greatest - &least));
        add_multiple(&mut x, &-&above_start, step);
        let own = dictionary.cost().plus(Cost::of(0, amount(x.len()), vector::bits(&x)));
        let bytes = self.branches.last().map_or(0, |above| above.bytes).saturating_add(own.bytes);
        meter.admit(Cost::bytes(bytes))?;
        self.branches.push(Branch { dictionary, x, remaining: length.clone(), above_start, length, bytes });
        Ok(None)
    }

    /// Fixes the deepest branch's next value, or closes that branch.
    fn descend(&mut self, meter: &mut Meter) -> Metered<()> {
        let Level { step, form, .. } = &self.levels[self.branches.len() - 1];
        if self.branches.pop_if(|branch| branch.remaining.is_zero()).is_some() {
            return Ok(());
        }
        if let Some(Branch { dictionary, x, remaining, above_start, length, .. }) = self.branches.last_mut() {
            if remaining == above_start {
                add_multiple(x, length, step);
            }
            let mut face = dictionary.clone();
            face.impose(form, &[varying(dictionary, form, x)], meter)?;
            self.pending = face.find_corner(meter)?.is_none().then(|| (face, x.clone()));
            add_multiple(x, &Int::Small(-1), step);
            *remaining -= &Int::ONE;
        }
        Ok(())
    }

    pub fn count(mut self, meter: &mut Meter) -> Metered<Int> {
        let (mut total, mut longest) = (Int::ZERO, 0);
        while let Some(run) = self.next_run(meter)? {
            total += &run.length;
            if let Some(left) = self.branches.first().and_then(|outermost| outermost.remaining.small()) {
                longest = longest.max(left);
                meter.budget.report(amount(longest - left), amount(longest).saturating_add(1));
            }
        }
        Ok(total)
    }
}

/// `form · x` over the unknowns that `dictionary` still has.
fn varying(dictionary: &Dictionary, form: &[Int], x: &[Int]) -> Int {
    let unknowns = || dictionary.basic.iter().chain(&dictionary.free);
    vector::dot(unknowns().map(|&j| &form[j]), unknowns().map(|&j| &x[j]))
}
