//! The choice of method for one count.
//!
//! The series, halving and the waves know their cost beforehand, and the search has a fair guess. The cones do not, so
//! they get half of what the cheapest of the others would take, and are given up if that is not enough.

use std::sync::atomic::Ordering::Relaxed;

use super::blocks::blocks;
use super::estimates::{self, LONG_PERIOD, PLANNING_WAVES};
use super::{System, boxed};
use crate::error::{Error, ErrorKind, Result};
use crate::math::budget::{Budget, Cost, Meter, Metered, Overrun, QUICK_STEPS, fault, product};
use crate::math::matrix::Point;
use crate::math::number::{Int, Order};
use crate::math::polytope::{Polytope, Search, brion};
use crate::math::two_rows::Partition;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    Series,
    Halving,
    Waves,
    Cones,
    Search,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Self::Series => "the series expansion",
            Self::Halving => "halving",
            Self::Waves => "the waves",
            Self::Cones => "the cones at the corners",
            Self::Search => "a search of the polytope",
        }
    }
}

/// The methods that one count must not use, and those that it has used.
#[derive(Default)]
pub(super) struct Methods<'a> {
    pub barred: &'a [Method],
    pub used: Vec<Method>,
}

impl Methods<'_> {
    pub fn record(&mut self, method: Method) {
        if !self.used.contains(&method) {
            self.used.push(method);
        }
    }
}

/// A count, with the methods that gave it and the other methods that confirmed it, if any was quick enough.
#[derive(Clone, Debug)]
pub struct Checked {
    pub count: Int,
    pub methods: Vec<Method>,
    pub checks: Vec<Method>,
}

pub(super) fn refusal(budget: Budget<'_>) -> impl Fn(Overrun) -> Error {
    move |overrun| {
        budget.refusal(overrun, "the count", "try fewer columns, smaller entries or a point nearer the origin")
    }
}

/// Makes a count, and then again by other methods if some are quick.
pub(super) fn checked(budget: Budget, count: impl Fn(&mut Methods<'_>, &mut Meter) -> Metered<Int>) -> Result<Checked> {
    let mut methods = Methods::default();
    let first = count(&mut methods, &mut Meter::new(budget)).map_err(refusal(budget))?;
    let (second, checks) = quickly(&methods.used, budget, count).unwrap_or_else(|| (first.clone(), Vec::new()));
    if first != second {
        return Err(fault("two methods gave different counts"));
    }
    Ok(Checked { count: first, methods: methods.used, checks })
}

fn quickly(
    barred: &[Method],
    budget: Budget,
    count: impl Fn(&mut Methods<'_>, &mut Meter) -> Metered<Int>,
) -> Option<(Int, Vec<Method>)> {
    let mut methods = Methods { barred, used: Vec::new() };
    let count = Meter::new(budget).allowing(QUICK_STEPS, |meter| count(&mut methods, meter)).ok()?;
    Some((count, methods.used))
}

impl System {
    pub fn count(&self, point: &[Int], budget: Budget) -> Result<Int> {
        self.count_on(point, &mut Meter::new(budget)).map_err(refusal(budget))
    }

    /// A count that is part of a larger result.
    pub fn count_on(&self, point: &[Int], meter: &mut Meter) -> Metered<Int> {
        let point = self.positive.point(point);
        let known = |two_rows: &Partition| two_rows.known_count(&quadrant_point(&point));
        match self.two_rows.as_ref().and_then(known) {
            Some(count) => Ok(count.into()),
            None => self.by_blocks(&point, &mut Methods::default(), meter),
        }
    }

    pub fn checked_count(&self, point: &[Int], budget: Budget) -> Result<Checked> {
        let point = self.positive.point(point);
        checked(budget, |methods, meter| self.by_blocks(&point, methods, meter))
    }

    /// The count by quick methods other than those `barred`, at a point in the nonnegative form's coordinates.
    /// With two rows the series and then halving are preferred, since a reader can follow them.
    #[cfg(any(test, feature = "page"))]
    pub fn second_opinion(&self, point: &[Int], barred: &[Method], budget: Budget) -> Option<(Int, Vec<Method>)> {
        let matrix = &self.positive.matrix;
        if self.two_rows.is_some() && !point.iter().any(Int::is_negative) {
            let polytope = Polytope { rows: matrix.rows(), point };
            let most: Vec<Int> = (0..matrix.width()).map(|j| polytope.most(j)).collect();
            let bits = polytope.count_bits(&estimates::ranging_unknowns(&polytope, &most));
            if !barred.contains(&Method::Series) && estimates::expansion(matrix, point, bits).is_quick() {
                return Some((boxed::expand(matrix, point, &[], budget).ok()?, vec![Method::Series]));
            }
            if !barred.contains(&Method::Halving) && estimates::halving(matrix, point, bits).is_quick() {
                return Some((boxed::halve(matrix, point, budget).ok()?, vec![Method::Halving]));
            }
        }
        quickly(barred, budget, |methods, meter| self.by_blocks(point, methods, meter))
    }

    /// The count at a point in the nonnegative form's coordinates, as a product over the blocks that share no unknown.
    pub(super) fn by_blocks(&self, point: &[Int], methods: &mut Methods<'_>, meter: &mut Meter) -> Metered<Int> {
        let matrix = &self.positive.matrix;
        meter.spend(estimates::choosing(matrix))?;
        if point.iter().any(Int::is_negative) {
            return Ok(Int::ZERO);
        }
        let polytope = Polytope { rows: matrix.rows(), point };
        let most: Vec<Int> = (0..matrix.width()).map(|j| polytope.most(j)).collect();
        let (empty, blocks): (Vec<_>, Vec<_>) =
            blocks(&polytope, &most).into_iter().partition(|block| block.columns.is_empty());
        if empty.iter().any(|block| !point[block.rows[0]].is_zero()) {
            return Ok(Int::ZERO);
        }
        if matches!(&blocks[..], [whole] if whole.columns.len() == matrix.width()) {
            if let Some(fewer) = self.fewer_rows(meter)? {
                return fewer
                    .point(point)
                    .map_or(Ok(Int::ZERO), |point| fewer.system.by_blocks(&point, methods, meter));
            }
            let start = meter.spent();
            let count = self.by_cheapest(&polytope, &most, methods, meter);
            self.spent.fetch_add(meter.spent() - start, Relaxed);
            return count;
        }
        let mut total = Int::ONE;
        for block in &blocks {
            if !total.is_zero() {
                let point: Vec<Int> = block.rows.iter().map(|&i| point[i].clone()).collect();
                total *= &Self::of_nonnegative(matrix.part(&block.rows, &block.columns))
                    .by_blocks(&point, methods, meter)?;
            }
        }
        Ok(total)
    }

    fn by_cheapest(
        &self,
        polytope: &Polytope<'_>,
        most: &[Int],
        methods: &mut Methods<'_>,
        meter: &mut Meter,
    ) -> Metered<Int> {
        let barred = methods.barred;
        let mut prices = self.prices(polytope, most, meter.budget);
        prices.retain(|&(cost, method)| !barred.contains(&method) && meter.admit(cost).is_ok());
        prices.order();
        // The cones and the search may take longer than was hoped, so they leave room for a method that is sure.
        let sure = prices.iter().find(|(_, method)| *method != Method::Search).map_or(0, |(cost, _)| cost.steps);
        let mut spare = meter.left() - sure;
        let mut gamble = |steps: u64| {
            let allowance = steps.min(spare);
            spare -= allowance;
            allowance
        };
        let mut attempts: Vec<(Method, u64)> = Vec::new();
        if let Some((best, _)) = prices.first()
            && best.steps > 2 * estimates::one_corner(&self.positive.matrix)
        {
            attempts.push((Method::Cones, gamble((best.steps / 2).min(meter.left() - best.steps))));
        }
        attempts.extend(prices.iter().map(|&(cost, method)| {
            (method, if method == Method::Search { gamble(product([cost.steps, 4])) } else { u64::MAX })
        }));
        // A guess at the search can be far too high, so it has a last turn. So have the waves of a long period.
        attempts.extend([
            (Method::Cones, meter.left() / 10 * 9),
            (Method::Waves, u64::MAX),
            (Method::Search, meter.left() / 20),
        ]);
        let mut overrun = Overrun::Steps;
        for (method, allowance) in attempts.into_iter().filter(|(method, _)| !barred.contains(method)) {
            match meter.allowing(allowance, |meter| self.by(method, polytope, most, meter)) {
                Ok(count) => {
                    methods.record(method);
                    return Ok(count);
                }
                Err(last @ (Overrun::Inconsistent | Overrun::Cancelled)) => return Err(last),
                Err(limit) if method == Method::Cones => overrun = limit,
                Err(_) => {}
            }
        }
        Err(overrun)
    }

    /// The methods whose cost can be estimated, each with its estimate. `most` has the range of each unknown.
    fn prices(&self, polytope: &Polytope<'_>, most: &[Int], budget: Budget) -> Vec<(Cost, Method)> {
        let (matrix, ranging) = (&self.positive.matrix, estimates::ranging_unknowns(polytope, most));
        let bits = polytope.count_bits(&ranging);
        let mut prices = vec![
            (estimates::expansion(matrix, polytope.point, bits), Method::Series),
            (estimates::halving(matrix, polytope.point, bits), Method::Halving),
            (estimates::search(polytope, &ranging), Method::Search),
        ];
        let cheapest = prices.iter().map(|(cost, _)| cost.steps).min().unwrap_or(0);
        let spent = self.spent.load(Relaxed);
        if let Some(two_rows) = &self.two_rows
            && cheapest.saturating_add(spent) > PLANNING_WAVES
            && two_rows.periods().all(|period| period <= LONG_PERIOD)
            && let Ok(cost) = two_rows.waves_cost(&quadrant_point(polytope.point), budget)
        {
            // Whoever has asked often will ask again, and the waves then answer at once.
            prices.push((Cost { steps: cost.steps.saturating_sub(spent), ..cost }, Method::Waves));
        }
        prices
    }

    fn by(&self, method: Method, polytope: &Polytope<'_>, most: &[Int], meter: &mut Meter) -> Metered<Int> {
        let (matrix, point) = (&self.positive.matrix, polytope.point);
        let bits = || polytope.count_bits(&estimates::ranging_unknowns(polytope, most));
        match method {
            Method::Series => {
                meter.spend(estimates::expansion(matrix, point, bits()).steps)?;
                Ok(boxed::expand(matrix, point, &[], meter.budget)?)
            }
            Method::Halving => {
                meter.spend(estimates::halving(matrix, point, bits()).steps)?;
                Ok(boxed::halve(matrix, point, meter.budget)?)
            }
            Method::Cones => brion::count(polytope, meter),
            Method::Search => Search::new(polytope, meter)?.count(meter),
            Method::Waves => {
                let (two_rows, point) = (self.two_rows.as_ref().ok_or(Overrun::Steps)?, quadrant_point(point));
                let cost = two_rows.waves_cost(&point, meter.budget).map_err(|_| Overrun::Steps)?;
                meter.afford(cost)?;
                two_rows.by_waves(&point, meter.budget).map(Int::from).map_err(|error| match error.kind() {
                    ErrorKind::Budget => Overrun::Steps,
                    ErrorKind::Input => Overrun::Inconsistent,
                    ErrorKind::Cancelled => Overrun::Cancelled,
                })
            }
        }
    }
}

/// A point of one or two coordinates, as the two-row routes take it.
pub(super) fn quadrant_point(point: &[Int]) -> Point {
    Point::new(point[0].to_big(), point.get(1).map(Int::to_big).unwrap_or_default())
}
