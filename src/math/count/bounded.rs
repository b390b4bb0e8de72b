//! Counts with upper bounds on some unknowns.
//!
//! A bound `x_j ≤ u` is a factor `1 − t^((u+1) c_j)` of the generating function. As a new row it would double the
//! corners, so that is the last resort.

use std::collections::BTreeMap;

use super::choice::{Methods, checked, refusal};
use super::{Checked, Method, System, boxed, estimates};
use crate::error::Result;
use crate::math::budget::{Budget, Meter, Metered, amount};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};
use crate::math::polytope::Polytope;

/// A system with `x_j ≤ bounds[j]` wherever that is given.
#[derive(Debug)]
pub struct Bounded {
    pub system: System,
    pub bounds: Vec<Option<Int>>,
}

impl From<System> for Bounded {
    fn from(system: System) -> Self {
        Self { bounds: vec![None; system.matrix.width()], system }
    }
}

impl Bounded {
    pub fn count(&self, point: &[Int], budget: Budget) -> Result<Int> {
        if self.given().next().is_none() {
            return self.system.count(point, budget);
        }
        self.by_cheapest(point, &mut Methods::default(), &mut Meter::new(budget)).map_err(refusal(budget))
    }

    pub fn checked_count(&self, point: &[Int], budget: Budget) -> Result<Checked> {
        if self.given().next().is_none() {
            return self.system.checked_count(point, budget);
        }
        checked(budget, |methods, meter| self.by_cheapest(point, methods, meter))
    }

    /// The bounds that there are, each with its column.
    pub fn given(&self) -> impl Iterator<Item = (usize, &Int)> {
        self.bounds.iter().enumerate().filter_map(|(j, bound)| Some((j, bound.as_ref()?)))
    }

    /// `matrix` with a row `x_j + slack` under it for each bound. Their right sides are the bounds.
    pub fn with_rows(&self, matrix: &IntMatrix) -> IntMatrix {
        let (width, more) = (matrix.width(), self.given().count());
        let widened = matrix.rows().iter().map(|row| [&row[..], &vec![Int::ZERO; more]].concat());
        let added =
            self.given().enumerate().map(|(k, (j, _))| [vector::unit(width, j), vector::unit(more, k)].concat());
        IntMatrix::derived(widened.chain(added).collect())
    }

    /// The same system with its bounds as rows. The `point`, and the `steps` by which it moves, get those rows too.
    pub fn without_bounds<'a>(
        &self,
        point: &mut Vec<Int>,
        steps: impl Iterator<Item = &'a mut Vec<Int>>,
        budget: Budget,
    ) -> Result<Self> {
        let matrix = self.with_rows(&self.system.matrix);
        point.extend(self.bounds.iter().flatten().cloned());
        steps.for_each(|step| step.resize(matrix.height(), Int::ZERO));
        Ok(System::new(matrix, budget)?.into())
    }

    /// Multiplies out `Π (1 − t^((u+1) c_j))` over the bounded columns of `matrix`. The result maps each exponent to
    /// its coefficient, and leaves out the exponents that fail `fits`.
    pub fn numerator(
        &self,
        matrix: &IntMatrix,
        fits: impl Fn(&[Int]) -> bool,
        meter: &mut Meter,
    ) -> Metered<BTreeMap<Vec<Int>, Int>> {
        let mut terms = BTreeMap::from([(vec![Int::ZERO; matrix.height()], Int::ONE)]);
        for (j, bound) in self.given() {
            let bits = vector::bits(terms.last_key_value().into_iter().flat_map(|(last, _)| last).chain([bound]));
            meter.afford(estimates::one_more_bound(terms.len(), matrix.height(), bits))?;
            // A negative bound leaves no solution, and a factor of zero.
            let (column, times) =
                (matrix.column(j).cloned().collect::<Vec<_>>(), (&Int::Small(-1) - bound).min(Int::ZERO));
            for (exponent, coefficient) in terms.clone() {
                meter.budget.tick(100)?;
                let shifted = vector::combination(&Int::ONE, &exponent, &times, &column);
                if fits(&shifted) {
                    *terms.entry(shifted).or_insert(Int::ZERO) -= &coefficient;
                }
            }
            terms.retain(|_, coefficient| !coefficient.is_zero());
        }
        Ok(terms)
    }

    fn by_cheapest(&self, point: &[Int], methods: &mut Methods<'_>, meter: &mut Meter) -> Metered<Int> {
        let (matrix, point) = (&self.system.positive.matrix, self.system.positive.point(point));
        if point.iter().chain(self.bounds.iter().flatten()).any(Int::is_negative) {
            return Ok(Int::ZERO);
        }
        let polytope = Polytope { rows: matrix.rows(), point: &point };
        let choices = |j: usize| self.bounds[j].as_ref().map_or_else(|| polytope.most(j).bits(), Int::bits);
        let all: Vec<usize> = (0..matrix.width()).collect();
        let bits = all.iter().map(|&j| choices(j)).sum::<u64>().min(polytope.count_bits(&all));
        let series = Some(estimates::bounded_expansion(matrix, &point, bits))
            .filter(|&cost| !methods.barred.contains(&Method::Series) && meter.admit(cost).is_ok());
        // Exclusion cannot be priced beforehand. It gets a quarter of what the series would take, or else most of what
        // is left, with the rest kept for bounds as rows.
        let allowance = series.map_or(meter.left() / 10 * 8, |cost| (cost.steps / 4).min(meter.left() - cost.steps));
        let mut tried = Methods { barred: methods.barred, used: Vec::new() };
        if let Some(count) = meter.attempt(allowance, |meter| self.by_exclusion(&point, &mut tried, meter))? {
            methods.used = tried.used;
            return Ok(count);
        }
        if let Some(cost) = series {
            methods.record(Method::Series);
            meter.spend(cost.steps)?;
            return Ok(boxed::expand(matrix, &point, &self.bounds, meter.budget)?);
        }
        let point: Vec<Int> = point.iter().chain(self.bounds.iter().flatten()).cloned().collect();
        System::of_nonnegative(self.with_rows(matrix)).by_blocks(&point, methods, meter)
    }

    /// One count without bounds for each term of the numerator, from the nearest to the origin.
    fn by_exclusion(&self, point: &[Int], methods: &mut Methods<'_>, meter: &mut Meter) -> Metered<Int> {
        let fits = |exponent: &[Int]| exponent.iter().zip(point).all(|(taken, s)| taken <= s);
        let room = meter.left() / 8;
        let terms = meter.allowing(room, |meter| self.numerator(&self.system.positive.matrix, fits, meter))?;
        meter.admit(estimates::least_for_counts(terms.len()))?;
        let mut total = Int::ZERO;
        for (done, (exponent, coefficient)) in terms.iter().rev().enumerate() {
            let rest = vector::combination(&Int::ONE, point, &Int::ONE, exponent);
            // One count may well take more than its share, as when it derives the waves that the rest then use.
            let share = meter.left() / amount((terms.len() - done).div_ceil(4).min(4));
            let count = |meter: &mut Meter| meter.unwatched(|meter| self.system.by_blocks(&rest, methods, meter));
            total.add_product(coefficient, &meter.allowing(share, count)?);
            meter.budget.report(amount(done + 1), amount(terms.len()));
        }
        Ok(total)
    }
}
