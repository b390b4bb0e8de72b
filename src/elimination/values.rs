//! The terms' values at a point.

use std::collections::BTreeMap;

use super::{Elimination, Term};
use crate::budget::{Cost, Meter, Metered, Overrun, amount, product};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::number::{Int, add_multiple, vector};
use crate::reduction::Kind;
use crate::system::System;

/// The least that one more count, or one more point of a convolution, costs.
const EACH: u64 = 1500;

impl Term {
    /// The partition function with one row fewer.
    pub fn smaller(&self) -> Result<System> {
        let row = |i: usize| self.generators.iter().map(|generator| generator[i].clone()).collect();
        System::new(Matrix::derived((0..self.b.len()).map(row).collect()))
    }

    /// The sum of the term over weighted points, given with their `ρ`.
    fn value(&self, smaller: &System, points: &[(Vec<Int>, Int, Int)], meter: &mut Meter) -> Metered<Int> {
        let table = if self.kind == Kind::General { Some(self.table(meter)?) } else { None };
        let lookups = table.as_ref().map_or(1, |table| amount(table.len()) / self.beta.small().map_or(1, amount));
        meter.admit(Cost::of(product([amount(points.len()), lookups, EACH]), 0, 0))?;
        let mut total = Int::ZERO;
        for (point, rho, weight) in points.iter().filter(|(_, rho, _)| self.kind != Kind::Axis || rho.is_zero()) {
            let mut level: Vec<Int> = self.level.iter().map(|form| vector::dot(form, point)).collect();
            let Some(table) = &table else {
                add_multiple(&mut level, &Int::ONE, &self.shift);
                total.add_product(weight, &smaller.count_on(&level, meter)?);
                continue;
            };
            let jy = rho.modulo(&self.beta);
            add_multiple(&mut level, &jy, &self.b);
            let base: Vec<Int> =
                level.iter().zip(&self.shift).map(|(level, shift)| &level.exact_div(&self.beta) + shift).collect();
            for ((_, jx), entry) in table.range((jy.clone(), Vec::new())..(&jy + &Int::ONE, Vec::new())) {
                let argument = vector::combination(&Int::ONE, &base, &Int::ONE, jx);
                total.add_product(&(weight * entry), &smaller.count_on(&argument, meter)?);
            }
        }
        Ok(if self.is_negated { -&total } else { total })
    }
}

impl Elimination {
    /// Each term's value, summed over the convolutions. Their sum is `W`.
    pub fn term_values(&self, point: &[Int]) -> Result<Vec<Int>> {
        let refusal = |what: &'static str| {
            move |overrun: Overrun| {
                overrun.refusal(what, "try fewer columns, smaller entries or a point nearer the origin")
            }
        };
        let (mut point, meter) = (point.to_vec(), &mut Meter::default());
        point.resize(self.rows.len(), Int::ZERO);
        let reached = self.reached(point, meter).map_err(refusal("the convolution"))?;
        let with_rho = |(point, weight): (Vec<Int>, Int)| {
            let rho = vector::dot(&self.rows[self.eliminated], &point);
            (point, rho, weight)
        };
        let points: Vec<_> = reached.into_iter().map(with_rho).collect();
        let value = |term: &Term| term.value(&term.smaller()?, &points, meter).map_err(refusal("the terms’ values"));
        self.terms.iter().map(value).collect()
    }

    /// The points `s − Σ l · direction` at which the terms can be on, each with its total weight `Σ Π W(l; u)`.
    fn reached(&self, point: Vec<Int>, meter: &mut Meter) -> Metered<BTreeMap<Vec<Int>, Int>> {
        let mut reached = BTreeMap::new();
        if self.rows.iter().all(|row| !vector::dot(row, &point).is_negative()) {
            reached.insert(point, Int::ONE);
        }
        for (position, family) in self.families.iter().enumerate() {
            let fits = |point: &[Int]| {
                let steps = self.rows.iter().map(|row| (vector::dot(row, point), vector::dot(row, &family.direction)));
                steps
                    .filter(|(_, step)| step.is_positive())
                    .map(|(room, step)| room.div_floor(&step))
                    .min()
                    .unwrap_or(Int::ZERO)
            };
            // With no column left after this family, only the origin counts, and only the longest step can reach it.
            let is_last = position + 1 == self.families.len()
                && self.terms[0].kind == Kind::Axis
                && self.terms[0].others.is_empty();
            let lengths =
                reached.keys().map(|point| if is_last { 1 } else { fits(point).small().map_or(u64::MAX, amount) });
            meter.admit(Cost::of(product([lengths.fold(0, u64::saturating_add), EACH]), 0, 0))?;
            let scalar = System::of_nonnegative(Matrix::derived(vec![family.multiples.clone()]));
            let (mut next, mut factors) = (BTreeMap::new(), BTreeMap::new());
            for (from, weight) in reached {
                let longest = fits(&from);
                let steps = std::iter::successors(Some(longest), |l| l.is_positive().then(|| l - &Int::ONE));
                for l in steps.take(if is_last { 1 } else { usize::MAX }) {
                    meter.spend(EACH / 2)?;
                    meter.admit(Cost::of(0, amount((next.len() + factors.len()) * (from.len() + 8)), weight.bits()))?;
                    if !factors.contains_key(&l) {
                        factors.insert(l.clone(), scalar.count_on(std::slice::from_ref(&l), meter)?);
                    }
                    let to = vector::combination(&Int::ONE, &from, &l, &family.direction);
                    next.entry(to).or_insert(Int::ZERO).add_product(&weight, &factors[&l]);
                }
            }
            next.retain(|_, weight| !weight.is_zero());
            reached = next;
        }
        Ok(reached)
    }
}
