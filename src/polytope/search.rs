//! The integer points of the polytope, found one coordinate at a time.
//!
//! With `x = x0 + Σ z_k b_k`, linear programming gives the range of each `z_k` once the earlier ones are fixed. Where
//! the echelon basis `b` is short it is used, which gives falling lexicographic order. Where it is long, nearly every
//! choice would lead nowhere, so it is reduced first.

use super::{Dictionary, Kernel, Polytope};
use crate::budget::{Meter, Metered, amount, progress};
use crate::lattice::Reducer;
use crate::number::{Int, add_multiple, vector};

const LONGEST_ECHELON_BITS: u64 = 10;

/// One direction of the search, with a form that is zero on all later ones and positive on this one.
#[derive(Debug)]
struct Level {
    step: Vec<Int>,
    form: Vec<Int>,
}

/// A face of the search with the levels before it fixed, and the values of `z` that are still to come on it.
#[derive(Debug)]
struct Branch {
    dictionary: Dictionary,
    x: Vec<Int>,
    remaining: Int,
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
    branches: Vec<Branch>,
    /// A face that has not been looked at yet.
    pending: Option<(Dictionary, Vec<Int>)>,
}

impl Search {
    pub fn new(polytope: &Polytope<'_>, meter: &mut Meter) -> Metered<Self> {
        let Some(mut dictionary) = Dictionary::of_system(polytope.rows, polytope.point, meter)? else {
            return Ok(Self::default());
        };
        meter.spend(dictionary.cost().steps * amount(4 + dictionary.free.len()))?;
        let Some(Kernel { particular, basis: mut steps }) = Kernel::new(&dictionary) else {
            return Ok(Self::default());
        };
        let forms: Vec<Vec<Int>> = if vector::bits(steps.iter().flatten()) <= LONGEST_ECHELON_BITS {
            dictionary.free.iter().map(|&unknown| vector::unit(particular.len(), unknown)).collect()
        } else {
            // Each unknown is measured against its own range, so that the polytope looks round.
            let ranges: Vec<u64> = (0..particular.len()).map(|j| polytope.most(j).bits()).collect();
            Reducer::default().reduce(&mut steps, &ranges, &Int::ONE, meter)?;
            steps.reverse();
            let (inverse, _) = Dictionary::of_any_point(&steps, meter)?;
            (0..steps.len()).map(|k| vector::primitive(inverse.solution(k))).collect()
        };
        let pending = dictionary.find_corner(meter)?.is_none().then_some((dictionary, particular));
        let levels = steps.into_iter().zip(forms).map(|(step, form)| Level { step, form }).collect();
        Ok(Self { levels, branches: Vec::new(), pending })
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
        meter.spend(200 + 8 * amount(x.len()) + dictionary.cost().steps)?;
        dictionary.drop_constants();
        let depth = self.branches.len();
        if (0..dictionary.basic.len()).all(|i| dictionary.values(i)[0].is_zero()) {
            // No nonnegative combination of columns is zero, so nothing is left for the unknowns that vary.
            dictionary.basic.iter().chain(&dictionary.free).for_each(|&unknown| x[unknown] = Int::ZERO);
            return Ok(Some(Run { first: x, step: Vec::new(), length: Int::ONE }));
        }
        let Level { step, form } = &self.levels[depth];
        let (here, stride) = (varying(&dictionary, form, &x), vector::dot(form, step));
        dictionary.set_form(form);
        let mut end = |is_greatest: bool| {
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
        self.branches.push(Branch { dictionary, x, remaining: length });
        Ok(None)
    }

    /// Fixes the deepest branch's next value, or closes that branch.
    fn descend(&mut self, meter: &mut Meter) -> Metered<()> {
        let Level { step, form } = &self.levels[self.branches.len() - 1];
        if self.branches.pop_if(|branch| branch.remaining.is_zero()).is_some() {
            return Ok(());
        }
        if let Some(Branch { dictionary, x, remaining }) = self.branches.last_mut() {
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
                progress::report(amount(longest - left), amount(longest).saturating_add(1));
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
