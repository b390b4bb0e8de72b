//! How far a linear form can go under some conditions, if the unknowns and the letters may be any real numbers.

use super::{Affine, Condition, Conditions, Domain, Relation};
use crate::math::budget::{Cost, Meter, Metered, amount};
use crate::math::number::{Int, vector};
use crate::math::polytope::Dictionary;

/// A polyhedron that holds all solutions. Congruences, and conditions that are not convex, are left out.
pub struct Relaxation {
    /// `None` if it is empty. Name `j` is variable `2j` minus variable `2j + 1`, and the slacks follow.
    corner: Option<Dictionary>,
    width: usize,
}

impl Relaxation {
    pub fn new(conditions: &Conditions, meter: &mut Meter) -> Metered<Self> {
        let mut list: Vec<Condition> = conditions.all(Domain::AssumedNonnegative).map(Condition::nonnegative).collect();
        let mut names = conditions.names.len();
        for condition in conditions.list.iter().filter(|own| !matches!(own.relation, Relation::Congruent(_))) {
            let is_negative = condition.absolutes.first().is_some_and(|(weight, _)| weight.is_negative());
            let mut own = if is_negative { condition.negated() } else { condition.clone() };
            let absolutes = std::mem::take(&mut own.absolutes);
            let is_bounded_below = own.relation.sense().is_gt() && !absolutes.is_empty();
            if is_bounded_below || absolutes.iter().any(|(weight, _)| weight.is_negative()) {
                continue;
            }
            // A new name that is at least the form and its negative stands in for each absolute value.
            for (weight, form) in absolutes {
                let size = Affine::of([(names, 1)]);
                list.extend([1, -1].map(|s| Condition::new(size.clone().plus(&s.into(), &form), Relation::AtLeast)));
                own.add(&weight, &size);
                names += 1;
            }
            list.push(own);
        }
        let width = 2 * names + list.len();
        meter.admit(Cost::of(amount(list.len().pow(2) * names), amount(list.len() * width), 0))?;
        let row = |(i, condition): (usize, &Condition)| {
            let mut row = split(&condition.terms, width);
            row[2 * names + i] = Int::Small(-(condition.relation.sense() as i64));
            row
        };
        let rows: Vec<Vec<Int>> = list.iter().enumerate().map(row).collect();
        let point: Vec<Int> = list.iter().map(Condition::limit).collect();
        let corner = if rows.is_empty() {
            Some(Dictionary::new(width, 1))
        } else {
            Dictionary::first_corner(&rows, &point, meter)?
        };
        Ok(Self { corner, width })
    }

    /// An integer that the form does not exceed on any solution, or `None` if it is unbounded here.
    pub fn greatest(&mut self, form: &Affine, meter: &mut Meter) -> Metered<Option<Int>> {
        let Some(corner) = &mut self.corner else { return Ok(Some(Int::ZERO)) };
        corner.set_form(&split(&form.terms, self.width));
        let value = corner.optimise(true, meter)?;
        let can_grow = corner.form()[..corner.free.len()].iter().any(Int::is_negative);
        Ok((!can_grow).then(|| &value.div_floor(&corner.determinant) + &form.constant))
    }

    /// Whether it is certain that these names are nonnegative on every solution.
    pub fn keeps_nonnegative(&mut self, names: &[usize], meter: &mut Meter) -> Metered<bool> {
        for &name in names {
            if self.greatest(&Affine::of([(name, -1)]), meter)?.is_none_or(|most| most.is_positive()) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The coefficients of the positive and the negative part of each name.
fn split(terms: &super::Terms, width: usize) -> Vec<Int> {
    let mut row = vec![Int::ZERO; width];
    for (name, coefficient) in terms {
        row[2 * name..2 * name + 2].fill(coefficient.clone());
        vector::negate(&mut row[2 * name + 1..2 * name + 2]);
    }
    row
}
