//! Replaces absolute values by linear conditions, and keeps the solutions one to one.
//!
//! There are three ways. A short sum that is bounded above becomes one inequality for each choice of signs. An unknown
//! that stands only in its own absolute value is folded onto the nonnegative numbers. Any other form must be bounded
//! by constants, and is split into its positive and its negative part.

use std::collections::BTreeMap;

use super::relaxation::Relaxation;
use super::standard::{Attempt, Failure, refusal};
use super::{Affine, Condition, Conditions, Domain, Relation};
use crate::error::{Error, quoted};
use crate::math::budget::{MAX_INEQUALITIES, Meter};
use crate::math::number::Int;

/// Up to this many absolute values, a sum keeps its own shape: a diamond or an octahedron.
const FEW: usize = 3;

/// Conditions without absolute values.
pub struct Linearised {
    pub list: Vec<Condition>,
    /// The number of names. Those past the user's own are new unknowns, each with a lower bound in the list.
    pub names: usize,
    /// For each folded unknown `x`, a new unknown `b` that is 0 or 1, and the `c` of `|x + c|`. The name of `x` now
    /// stands for some `u ≥ 0`, and `x + c` is `u` if `b` is 0, and `−u − 1` if it is 1. So `|x + c| = u + b`.
    pub folds: BTreeMap<usize, (usize, Int)>,
}

impl Condition {
    /// Whether its solutions form a convex set, as those of `|x| + |y| <= 5` do.
    pub(super) fn is_convex(&self) -> bool {
        let sense = self.relation.sense();
        self.absolutes.iter().all(|(weight, _)| sense.is_ne() && weight.is_positive() == sense.is_lt())
    }

    /// The condition with no absolute values. Each is replaced by its entry in `replacements`, or else by its form
    /// with each sign in turn, which doubles the number of conditions.
    pub(super) fn for_all_signs(&self, replacements: &BTreeMap<&Affine, Affine>) -> Vec<Self> {
        let mut choices = vec![Self { absolutes: Vec::new(), ..self.clone() }];
        for (weight, form) in &self.absolutes {
            let (replacement, half) = (replacements.get(form), choices.len());
            if replacement.is_none() {
                choices.extend_from_within(..);
            }
            for (position, choice) in choices.iter_mut().enumerate() {
                choice.add(&if position < half { weight.clone() } else { -weight }, replacement.unwrap_or(form));
            }
        }
        choices
    }
}

pub fn linearised(conditions: &Conditions, meter: &mut Meter) -> Attempt<Linearised> {
    let mut new = Linearised { list: Vec::new(), names: conditions.names.len(), folds: BTreeMap::new() };
    let (mut replacements, mut relaxation) = (BTreeMap::<&Affine, Affine>::new(), None);
    for condition in conditions.list.iter().filter(|own| !own.is_convex() || own.absolutes.len() > FEW) {
        let is_short = condition.absolutes.len() <= MAX_INEQUALITIES.ilog2() as usize;
        for (_, form) in &condition.absolutes {
            if replacements.contains_key(form) {
                continue;
            }
            if let Some(name) = foldable(conditions, form) {
                replacements.insert(form, new.fold(name, form));
            } else if !condition.is_convex() || !is_short {
                let relaxation = match &mut relaxation {
                    Some(known) => known,
                    None => relaxation.insert(Relaxation::new(conditions, meter).map_err(refusal(meter.budget))?),
                };
                let below = relaxation.greatest(&form.negated(), meter).map_err(refusal(meter.budget))?;
                let above = relaxation.greatest(form, meter).map_err(refusal(meter.budget))?;
                replacements.insert(form, new.split(form, below, above).ok_or_else(|| unbounded(conditions, form))?);
            }
        }
    }
    for condition in &conditions.list {
        new.list.append(&mut condition.for_all_signs(&replacements));
        super::standard::check_size(conditions, &new.list)?;
    }
    Ok(new)
}

/// The unknown `x`, if the form is `x + c` and `x` stands nowhere but in `|x + c|`.
fn foldable(conditions: &Conditions, form: &Affine) -> Option<usize> {
    let (&name, coefficient) = form.terms.first_key_value()?;
    let is_apart = |condition: &Condition| {
        let mut forms = condition.absolutes.iter().map(|(_, other)| other);
        !condition.terms.contains_key(&name) && forms.all(|other| other == form || !other.terms.contains_key(&name))
    };
    let is_alone = form.terms.len() == 1 && *coefficient == Int::ONE && conditions.domains[name] == Domain::Integer;
    (is_alone && conditions.list.iter().all(is_apart)).then_some(name)
}

impl Linearised {
    fn at_least(&mut self, left: Affine, right: &Affine) {
        self.list.push(Condition::new(left.plus(&Int::Small(-1), right), Relation::AtLeast));
    }

    /// A form that is nonnegative on every solution. That must be stated, since it may have followed from the very
    /// absolute value that the form replaces.
    fn nonnegative(&mut self, form: Affine) -> Affine {
        self.at_least(form.clone(), &Affine::of([]));
        form
    }

    fn new_nonnegative(&mut self) -> usize {
        self.list.push(Condition::nonnegative(self.names));
        self.names += 1;
        self.names - 1
    }

    fn new_flag(&mut self) -> usize {
        let flag = self.new_nonnegative();
        self.at_least(Affine { constant: Int::ONE, ..Affine::of([]) }, &Affine::of([(flag, 1)]));
        flag
    }

    /// Folds the unknown of `form`, and gives the absolute value in the new terms.
    fn fold(&mut self, name: usize, form: &Affine) -> Affine {
        let flag = self.new_flag();
        self.list.push(Condition::nonnegative(name));
        self.folds.insert(name, (flag, form.constant.clone()));
        Affine::of([(name, 1), (flag, 1)])
    }

    /// `|form|` as a linear form, given that `−below ≤ form ≤ above`. `None` if it can run to infinity and change sign.
    fn split(&mut self, form: &Affine, below: Option<Int>, above: Option<Int>) -> Option<Affine> {
        match (below, above) {
            (Some(below), _) if !below.is_positive() => Some(self.nonnegative(form.clone())),
            (_, Some(above)) if !above.is_positive() => Some(self.nonnegative(form.negated())),
            (below, above) => {
                let (below, above, zero) = (below?, above?, Affine::of([]));
                // The flag is 1 just if the form is negative. It allows one of the two parts to differ from zero.
                let flag = Affine::of([(self.new_flag(), 1)]);
                let negative = Affine::of([(self.new_nonnegative(), 1)]);
                let positive = form.clone().plus(&Int::ONE, &negative);
                self.at_least(negative.clone(), &flag);
                self.at_least(zero.clone().plus(&below, &flag), &negative);
                self.at_least(positive.clone(), &zero);
                self.at_least(Affine { constant: above.clone(), ..zero }.plus(&-&above, &flag), &positive);
                Some(positive.plus(&Int::ONE, &negative))
            }
        }
    }
}

fn unbounded(conditions: &Conditions, form: &Affine) -> Failure {
    let inside = quoted(&conditions.sum(form));
    let advice = if conditions.domains.contains(&Domain::Letter) { ", or write numbers for the letters" } else { "" };
    let error = Error::input(format!(
        "the absolute value of {inside} can be counted here only if numbers bound it on both sides; add bounds{advice}"
    ));
    Failure::Unbounded(Box::new(|_| error))
}
