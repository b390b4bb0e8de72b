//! Parallel columns: `W(s; D) = Σ_l W(l; u) · W(s − l·c; D without the family)`, nested for several families.

use std::collections::BTreeMap;

use super::{Family, Reduction, Split, Term, estimates};
use crate::error::Result;
use crate::math::budget::{Meter, Overrun, amount};
use crate::math::count::System;
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};
use crate::math::two_rows::ScalarPartition;

/// Points `s − Σ l·c`, each with its total weight `Σ Π W(l; u)`.
pub type Weighted = BTreeMap<Split, Int>;

/// How many steps can be taken from `point` before a coordinate turns negative.
fn fits(step: &Split, point: &Split) -> Int {
    let pairs = point.entries().zip(step.entries()).filter(|(_, step)| step.is_positive());
    pairs.map(|(room, step)| room.div_floor(step)).min().unwrap_or(Int::ZERO)
}

fn stepped(point: &Split, step: &Split, times: &Int) -> Split {
    Split { b: vector::combination(&Int::ONE, &point.b, times, &step.b), beta: &point.beta - &(times * &step.beta) }
}

impl Reduction {
    /// The points at which the terms are taken for `W(point)`. Without families that is the point itself.
    pub(super) fn convolve(&self, point: &[Int], meter: &mut Meter) -> Result<Weighted> {
        let budget = meter.budget;
        let refusal = |overrun: Overrun| budget.refusal(overrun, "the convolution", "try a point nearer the origin");
        let point = self.split(point);
        if point.entries().any(Int::is_negative) {
            return Ok(Weighted::new());
        }
        let mut families: Vec<(&Family, Split)> =
            self.families.iter().map(|family| (family, self.split(&family.direction))).collect();
        // If no column is left after the last family, only its longest step can reach the origin, so it needs no sum.
        let last = families.pop_if(|_| self.has_only_families());
        if !families.is_empty() {
            let lookups = self.terms.iter().map(Term::lookups).fold(0, u64::saturating_add);
            let cost = estimates::convolution(&point, families.iter().map(|(_, step)| fits(step, &point)), lookups);
            meter.admit(cost).and_then(|()| meter.spend(cost.steps)).map_err(refusal)?;
        }
        let mut reached = Weighted::from([(point.clone(), Int::ONE)]);
        for (family, step) in &families {
            let scalar = ScalarPartition::new(&family.multiples.iter().filter_map(Int::small).collect::<Vec<_>>());
            let longest = fits(step, &point).to_big();
            let values = scalar.values(&longest, amount(&longest + 1), budget)?;
            let ways: Vec<Int> =
                (0..=amount(longest)).map(|l| Ok(values.at(&l.into())?.into())).collect::<Result<_>>()?;
            for (from, weight) in std::mem::take(&mut reached) {
                let steps = (0..=fits(step, &from).small().unwrap_or(0)).zip(&ways);
                for (l, ways) in steps.filter(|(_, ways)| !ways.is_zero()) {
                    budget.tick(60)?;
                    reached.entry(stepped(&from, step, &l.into())).or_insert(Int::ZERO).add_product(&weight, ways);
                }
            }
        }
        let Some((family, step)) = last else { return Ok(reached) };
        let (scalar, mut total) =
            (System::of_nonnegative(IntMatrix::derived(vec![family.multiples.clone()])), Int::ZERO);
        for (from, weight) in &reached {
            let l = fits(&step, from);
            if stepped(from, &step, &l).entries().all(Int::is_zero) {
                total.add_product(weight, &scalar.count_on(&[l], meter).map_err(refusal)?);
            }
        }
        Ok(Weighted::from([(self.split(&[]), total)]))
    }
}
