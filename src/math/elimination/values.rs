//! The terms' values at a point.

use std::collections::BTreeMap;

use super::{Elimination, Table, Term};
use crate::error::{Error, Result};
use crate::math::budget::{Cost, Meter, Metered, Overrun, amount, product};
use crate::math::count::System;
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, add_multiple, vector};
use crate::math::reduction::Kind;

/// The least that one more count, or one more point of a convolution, costs.
const EACH: u64 = 1500;

impl Term {
    /// The partition function with one row fewer.
    pub fn smaller(&self) -> Result<System> {
        let row = |i: usize| self.generators.iter().map(|generator| generator[i].clone()).collect();
        System::new(IntMatrix::derived((0..self.b.len()).map(row).collect()))
    }

    /// Cayley's `W(L; d)`, which is the term only if the column is coprime.
    #[cfg(any(test, feature = "page"))]
    pub fn classic_value(&self, point: &[Int], meter: &mut Meter) -> Result<Int> {
        let at: Vec<Int> =
            self.level.iter().zip(&self.shift).map(|(form, shift)| &vector::dot(form, point) + shift).collect();
        let count = self.smaller()?.count_on(&at, meter).map_err(refusal("Cayley’s form"))?;
        Ok(if self.is_negated { -&count } else { count })
    }

    /// The sum of the term over weighted points, given with their `ρ`.
    fn value(
        &self,
        smaller: &System,
        table: Option<&Table>,
        points: &[(Vec<Int>, Int, Int)],
        meter: &mut Meter,
    ) -> Metered<Int> {
        let lookups = table.map_or(1, |table| amount(table.len()) / self.beta.small().map_or(1, amount));
        meter.admit(Cost::of(product([amount(points.len()), lookups, EACH]), 0, 0))?;
        let mut total = Int::ZERO;
        for (point, rho, weight) in points.iter().filter(|(_, rho, _)| self.kind != Kind::Axis || rho.is_zero()) {
            let mut level: Vec<Int> = self.level.iter().map(|form| vector::dot(form, point)).collect();
            let Some(table) = table else {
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

fn refusal(what: &'static str) -> impl Fn(Overrun) -> Error {
    move |overrun| overrun.refusal(what, "try fewer columns, smaller entries or a point nearer the origin")
}

/// Some terms, ready to be taken at any number of points.
pub struct Evaluator<'a> {
    elimination: &'a Elimination,
    terms: Vec<(&'a Term, System, Option<Table>)>,
}

impl Evaluator<'_> {
    /// Each term's value, summed over the convolutions.
    pub fn values(&self, point: &[Int], meter: &mut Meter) -> Result<Vec<Int>> {
        let (Elimination { rows, eliminated, .. }, mut point) = (self.elimination, point.to_vec());
        point.resize(rows.len(), Int::ZERO);
        let reached = self.elimination.reached(point, meter).map_err(refusal("the convolution"))?;
        let with_rho = |(point, weight): (Vec<Int>, Int)| {
            let rho = vector::dot(&rows[*eliminated], &point);
            (point, rho, weight)
        };
        let points: Vec<_> = reached.into_iter().map(with_rho).collect();
        let values =
            self.terms.iter().map(|(term, smaller, table)| term.value(smaller, table.as_ref(), &points, meter));
        values.collect::<Metered<_>>().map_err(refusal("the terms’ values"))
    }
}

impl Elimination {
    /// Each term's value, summed over the convolutions. Their sum is `W`.
    pub fn term_values(&self, point: &[Int]) -> Result<Vec<Int>> {
        let meter = &mut Meter::default();
        self.evaluator(&|_| true, meter)?.values(point, meter)
    }

    pub fn evaluator(&self, is_wanted: &dyn Fn(&Term) -> bool, meter: &mut Meter) -> Result<Evaluator<'_>> {
        let mut terms = Vec::new();
        for term in self.terms.iter().filter(|term| is_wanted(term)) {
            let table = (term.kind == Kind::General).then(|| term.table(meter)).transpose();
            terms.push((term, term.smaller()?, table.map_err(refusal("the terms’ values"))?));
        }
        Ok(Evaluator { elimination: self, terms })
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
            let scalar = System::of_nonnegative(IntMatrix::derived(vec![family.multiples.clone()]));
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
