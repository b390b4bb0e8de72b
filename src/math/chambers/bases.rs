//! The bases of a matrix and the hyperplanes of their faces, each numbered when it is first met.

use std::collections::HashMap;

use super::estimates;
use crate::math::budget::{Meter, Metered};
use crate::math::number::{Int, vector};
use crate::math::polytope::Dictionary;

/// A half-space, by its position in [`Bases::forms`]. The two sides of a hyperplane are neighbours there.
pub type Side = usize;

#[derive(Debug)]
pub struct Basis {
    /// The equations solved for this basis, with one right side for each coordinate of `s`.
    pub dictionary: Dictionary,
    /// For each row, the half-space in which its unknown is nonnegative.
    pub sides: Vec<Side>,
    /// For each row, the bases that share that face and lie beyond it, once they have been asked for.
    beyond: Vec<Option<Vec<usize>>>,
}

#[derive(Debug, Default)]
pub struct Bases {
    pub all: Vec<Basis>,
    /// For each side, the primitive form that is nonnegative there.
    pub forms: Vec<Vec<Int>>,
    numbers: HashMap<Vec<usize>, usize>,
    sides: HashMap<Vec<Int>, Side>,
}

impl Bases {
    /// The number of the basis with these sorted columns. A new one is reached by pivots from `near`.
    pub fn number(
        &mut self,
        columns: Vec<usize>,
        near: impl FnOnce(&Self) -> Dictionary,
        meter: &mut Meter,
    ) -> Metered<usize> {
        meter.spend(100)?;
        if let Some(&known) = self.numbers.get(&columns) {
            return Ok(known);
        }
        let mut dictionary = near(self);
        dictionary.move_to(&columns, meter)?;
        meter.keep(estimates::basis(&dictionary))?;
        let sides = (0..columns.len()).map(|i| self.side(vector::primitive(dictionary.values(i).to_vec()))).collect();
        self.all.push(Basis { dictionary, sides, beyond: vec![None; columns.len()] });
        self.numbers.insert(columns, self.all.len() - 1);
        Ok(self.all.len() - 1)
    }

    pub fn dictionaries(&mut self) -> Vec<&mut Dictionary> {
        self.all.iter_mut().map(|basis| &mut basis.dictionary).collect()
    }

    fn side(&mut self, form: Vec<Int>) -> Side {
        self.sides.get(&form).copied().unwrap_or_else(|| {
            for form in [vector::negated(&form), form] {
                self.sides.insert(form.clone(), self.forms.len());
                self.forms.push(form);
            }
            self.forms.len() - 1
        })
    }

    /// The bases that replace the column of row `i` by one on the other side of the rest.
    pub fn beyond(&mut self, basis: usize, i: usize, meter: &mut Meter) -> Metered<&[usize]> {
        if self.all[basis].beyond[i].is_none() {
            let mut found = Vec::new();
            for j in 0..self.all[basis].dictionary.free.len() {
                let dictionary = &self.all[basis].dictionary;
                if dictionary.row(i)[j].is_negative() {
                    let mut columns = dictionary.basic.clone();
                    columns[i] = dictionary.free[j];
                    columns.sort_unstable();
                    found.push(self.number(columns, |bases| bases.all[basis].dictionary.clone(), meter)?);
                }
            }
            self.all[basis].beyond[i] = Some(found);
        }
        Ok(self.all[basis].beyond[i].as_deref().unwrap_or_default())
    }
}

/// Gives every basis the form with these weights on the columns, and says whether no edge is level for it.
pub fn weigh(bases: &mut [&mut Dictionary], weights: impl Iterator<Item = Int>, meter: &mut Meter) -> Metered<bool> {
    let weights: Vec<Int> =
        weights.take(bases.first().map_or(0, |basis| basis.basic.len() + basis.free.len())).collect();
    for dictionary in bases {
        meter.spend(50 + dictionary.cost().steps)?;
        dictionary.set_form(&weights);
        if dictionary.form()[..dictionary.free.len()].iter().any(Int::is_zero) {
            return Ok(false);
        }
    }
    Ok(true)
}
