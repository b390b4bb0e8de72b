//! The terms' values at a point: by a count of each smaller partition, or with two rows by the routes of `planar`.

use super::convolution::Weighted;
use super::planar::Route;
use super::{Kind, Reduction, Table, Term, estimates};
use crate::error::{Error, Result};
use crate::math::budget::{Budget, Cost, Meter, Metered, Overrun, amount, product};
use crate::math::count::System;
use crate::math::matrix::{IntMatrix, Point};
use crate::math::number::Int;

fn refusal(budget: Budget<'_>) -> impl Fn(Overrun) -> Error {
    move |overrun| {
        budget.refusal(overrun, "the terms’ values", "try fewer columns, smaller entries or a point nearer the origin")
    }
}

impl Term {
    /// The partition function with one row fewer.
    fn smaller(&self, budget: Budget) -> Result<System> {
        let generators = self.generators();
        let row = |i: usize| generators.iter().map(|generator| generator[i].clone()).collect();
        System::new(IntMatrix::derived((0..self.pivot.b.len()).map(row).collect()), budget)
    }

    /// How many values of a prepared scalar partition one value of this term takes. It is 0 if there is none.
    pub(super) fn lookups(&self) -> u64 {
        self.planar.as_ref().map_or(0, |planar| if self.kind == Kind::General { planar.table_width() } else { 1 })
    }

    /// The term summed over weighted points, where `smaller` gives the values of its smaller partition.
    fn sum(
        &self,
        table: Option<&Table>,
        points: &Weighted,
        smaller: &mut dyn FnMut(&[Int]) -> Metered<Int>,
    ) -> Metered<Int> {
        let mut total = Int::ZERO;
        for (point, weight) in points.iter().filter(|(point, _)| self.kind != Kind::Axis || point.beta.is_zero()) {
            for (argument, entry) in self.summands(table, point) {
                total.add_product(&(weight * entry), &smaller(&argument)?);
            }
        }
        Ok(if self.is_negated { -&total } else { total })
    }

    /// Cayley's `W(L; d)`, which is the term only if the column is coprime.
    #[cfg(any(test, feature = "page"))]
    pub fn classic_value(&self, point: super::Split, meter: &mut Meter) -> Result<Int> {
        let smaller = self.smaller(meter.budget)?;
        self.sum(None, &[(point, Int::ONE)].into(), &mut |at| smaller.count_on(at, meter))
            .map_err(refusal(meter.budget))
    }

    /// The two-row route for these points and its cost, or `None` if the term is off at all of them.
    pub(super) fn plan(&self, points: &Weighted, shared: &Result<Meter>) -> Option<Result<(Route<'_>, Cost)>> {
        let level = points.keys().map(|point| self.pivot.determinant(point).remove(0)).max()?;
        let (planar, queries) = (self.planar.as_ref().filter(|_| !level.is_negative())?, amount(points.len()));
        // Planning takes time too, so none is done once the budget is gone.
        let route = shared.as_ref().map_err(Clone::clone).and_then(|meter| match self.kind {
            Kind::General => planar.plan_general(&level.big(), &self.shift[0].big(), queries, meter.budget),
            _ => planar.scalar.plan(&(&level + &self.shift[0]).big(), queries, meter.budget).map(Route::Scalar),
        });
        Some(route.map(|route| {
            let cost = match &route {
                Route::Jump(_, jump) => jump.cost(),
                Route::Scalar(plan) if self.kind == Kind::General => plan.cost.plus(self.table_cost()),
                Route::Scalar(plan) => plan.cost,
            };
            (route, cost)
        }))
    }

    fn by_route(&self, route: Route<'_>, points: &Weighted, budget: Budget) -> Result<Int> {
        match route {
            Route::Scalar(plan) => {
                let table = (self.kind == Kind::General).then(|| self.admitted_table(budget)).transpose()?;
                let values = plan.prepare(budget)?;
                self.sum(table, points, &mut |at| Ok(values.at(&at[0].big())?.into())).map_err(refusal(budget))
            }
            Route::Jump(planar, jump) => points.iter().try_fold(Int::ZERO, |mut total, (point, weight)| {
                let point = Point::new(point.b[0].to_big(), point.beta.to_big());
                total.add_product(weight, &planar.by_jump(&jump, &point, budget)?.into());
                Ok(total)
            }),
        }
    }
}

/// Some terms, ready to be counted at any number of points.
pub struct Evaluator<'a> {
    #[cfg(any(test, feature = "page"))]
    reduction: &'a Reduction,
    terms: Vec<(&'a Term, System, Option<&'a Table>)>,
}

impl Evaluator<'_> {
    /// Each term's value, summed over the convolutions.
    #[cfg(any(test, feature = "page"))]
    pub fn values(&self, point: &[Int], meter: &mut Meter) -> Result<Vec<Int>> {
        self.at(&self.reduction.convolve(point, meter)?, meter)
    }

    fn at(&self, points: &Weighted, meter: &mut Meter) -> Result<Vec<Int>> {
        let value = |(term, smaller, table): &(&Term, System, Option<&Table>)| {
            let in_row = table.map_or(1, |table| table.row(&Int::ZERO).count());
            meter.admit(estimates::counts(product([points.len(), in_row].map(amount))))?;
            term.sum(*table, points, &mut |at| smaller.count_on(at, meter))
        };
        self.terms.iter().map(value).collect::<Metered<_>>().map_err(refusal(meter.budget))
    }
}

impl Reduction {
    /// Each term's value, summed over the convolutions. Their sum is `W`.
    pub fn term_values(&self, point: &[Int], budget: Budget) -> Result<Vec<Int>> {
        let meter = &mut Meter::new(budget);
        let points = self.convolve(point, meter)?;
        let fast = self.by_routes(&points, budget).and_then(|values| values.into_iter().collect::<Result<_>>().ok());
        fast.map_or_else(|| self.evaluator(&|_| true, meter)?.at(&points, meter), Ok)
    }

    /// The same, unless it takes too long to redo at every edit. With two rows, each term may be refused by itself.
    #[cfg(any(test, feature = "page"))]
    pub fn quick_values(&self, point: &[Int], budget: Budget) -> Option<Vec<Result<Int>>> {
        use crate::math::budget::QUICK_STEPS;
        use crate::math::count::LONG_PERIOD;
        let scalars = || self.terms.iter().filter_map(|term| Some(&term.planar.as_ref()?.scalar));
        let is_planar = scalars().next().is_some();
        let points =
            self.convolve(point, &mut Meter::new(budget).at_most(if is_planar { 4 } else { 1 } * QUICK_STEPS)).ok()?;
        let by_counts = |steps: u64| {
            let meter = &mut Meter::new(budget).at_most(steps);
            Some(self.evaluator(&|_| true, meter).ok()?.at(&points, meter).ok()?.into_iter().map(Ok).collect())
        };
        // With long periods and few columns, counting by cones is quicker than deriving the waves.
        let has_long_period = scalars().flat_map(|scalar| &scalar.generators).any(|&d| d > LONG_PERIOD);
        let counted = (has_long_period && self.matrix.width() <= 16).then(|| by_counts(10 * QUICK_STEPS)).flatten();
        counted.or_else(|| self.by_routes(&points, budget)).or_else(|| by_counts(2 * QUICK_STEPS))
    }

    pub fn evaluator(&self, is_wanted: &dyn Fn(&Term) -> bool, meter: &mut Meter) -> Result<Evaluator<'_>> {
        let mut terms = Vec::new();
        for term in self.terms.iter().filter(|term| is_wanted(term)) {
            let table =
                (term.kind == Kind::General).then(|| term.table(meter)).transpose().map_err(refusal(meter.budget))?;
            meter.keep(estimates::smaller(term.others().count(), term.pivot.b.len())).map_err(refusal(meter.budget))?;
            terms.push((term, term.smaller(meter.budget)?, table));
        }
        Ok(Evaluator {
            #[cfg(any(test, feature = "page"))]
            reduction: self,
            terms,
        })
    }

    /// The values by the two-row routes, if the matrix has them. The terms share one budget. If together they pass it,
    /// only those that cost next to nothing have a value.
    pub(super) fn by_routes(&self, points: &Weighted, budget: Budget) -> Option<Vec<Result<Int>>> {
        self.terms[0].planar.as_ref()?;
        let (mut shared, mut plans) = (Ok(Meter::new(budget)), Vec::new());
        for term in &self.terms {
            let plan = term.plan(points, &shared);
            shared = shared.and_then(|mut meter| {
                let Some(plan) = &plan else { return Ok(meter) };
                let (route, cost) = plan.as_ref().map_err(Clone::clone)?;
                // A series is freed before the next term's is made, so its memory need only fit by itself.
                let freed = if let Route::Scalar(plan) = route { plan.scratch_bytes() } else { 0 };
                Meter::new(budget).admit(*cost).map_err(refusal(budget))?;
                meter.keep(Cost { bytes: cost.bytes - freed, ..*cost }).map(|()| meter).map_err(refusal(budget))
            });
            plans.push(plan);
        }
        let value = |(term, plan): (&Term, Option<Result<_>>)| match (plan.transpose()?, &shared) {
            (None, _) => Ok(Int::ZERO),
            (Some((_, cost)), Err(refusal)) if !estimates::is_negligible_term(cost) => Err(refusal.clone()),
            (Some((route, _)), _) => term.by_route(route, points, budget),
        };
        Some(self.terms.iter().zip(plans).map(value).collect())
    }
}
