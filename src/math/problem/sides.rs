//! The region that conditions describe in the user's own unknowns, as its sides and its span.

use std::collections::BTreeMap;

use super::{Condition, Conditions, Domain, Relation};
use crate::math::number::{Int, vector};

/// An equation that has been solved for one unknown, which then appears in no other such equation.
#[derive(Clone, Debug)]
pub struct Solved {
    pub unknown: usize,
    /// A coefficient for each name and then a constant. The unknown's own coefficient is positive.
    pub form: Vec<Int>,
}

impl Solved {
    /// A positive multiple of `form` with this unknown put in terms of the others.
    pub fn eliminated_from(&self, form: &[Int]) -> Vec<Int> {
        vector::primitive(vector::combination(&self.form[self.unknown], form, &form[self.unknown], &self.form))
    }
}

impl Condition {
    pub fn is_strict(&self) -> bool {
        matches!(self.relation, Relation::Less | Relation::Greater)
    }

    /// A coefficient for each of so many `names` and then a constant. It is nonnegative where an inequality holds,
    /// and zero where an equation does. Absolute values are left out.
    pub fn form(&self, names: usize) -> Vec<Int> {
        let coefficient = |name: usize| self.terms.get(&name).cloned().unwrap_or(Int::ZERO);
        let form: Vec<Int> = (0..names).map(coefficient).chain([-&self.constant]).collect();
        if self.relation.sense().is_lt() { vector::negated(&form) } else { form }
    }
}

impl Conditions {
    pub fn has_congruence(&self) -> bool {
        self.list.iter().any(|condition| matches!(condition.relation, Relation::Congruent(_)))
    }

    /// The conditions, followed by the bounds that are assumed.
    pub fn with_assumed(&self) -> impl Iterator<Item = Condition> {
        self.list.iter().cloned().chain(self.all(Domain::AssumedNonnegative).map(Condition::nonnegative))
    }

    /// The equations and inequalities of the region, with one for each choice of signs in absolute values.
    ///
    /// `None` if absolute values make it other than convex, or give it very many sides.
    pub fn sides(&self) -> Option<Vec<Condition>> {
        const MOST_ABSOLUTES: usize = 8;
        let mut sides = Vec::new();
        for condition in self.with_assumed().filter(|own| !matches!(own.relation, Relation::Congruent(_))) {
            (condition.is_convex() && condition.absolutes.len() <= MOST_ABSOLUTES).then_some(())?;
            sides.append(&mut condition.for_all_signs(&BTreeMap::new()));
        }
        Some(sides)
    }

    /// The independent equations. Each is solved for the last unknown with the smallest coefficient. Where that is 1,
    /// all integer values of the other unknowns give an integer value of this one.
    pub fn solved(&self) -> Vec<Solved> {
        let mut solved: Vec<Solved> = Vec::new();
        for equation in self.list.iter().filter(|own| own.relation == Relation::Equal && own.absolutes.is_empty()) {
            let form = solved.iter().fold(equation.form(self.names.len()), |form, known| known.eliminated_from(&form));
            let unknowns = (0..self.names.len()).rev().filter(|&name| !self.is_letter(name) && !form[name].is_zero());
            if let Some(unknown) = unknowns.min_by_key(|&name| form[name].abs()) {
                let new =
                    Solved { unknown, form: if form[unknown].is_negative() { vector::negated(&form) } else { form } };
                for known in &mut solved {
                    known.form = new.eliminated_from(&known.form);
                }
                solved.push(new);
            }
        }
        solved
    }

    /// The number of unknowns less the number of independent equations.
    pub fn dimension(&self) -> usize {
        self.names.len() - self.all(Domain::Letter).count() - self.solved().len()
    }

    /// Whether the one letter only scales a closed convex region, all of whose integer points are solutions.
    pub fn is_dilation(&self) -> bool {
        let scales = |side: &Condition| side.constant.is_zero() && !side.is_strict();
        self.all(Domain::Letter).count() == 1
            && !self.has_congruence()
            && self.sides().is_some_and(|sides| sides.iter().all(scales))
    }
}
