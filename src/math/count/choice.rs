//! The choice of method for one count.
//!
//! The series, halving and the waves know their cost beforehand, and the search has a fair guess. The cones do not, so
//! they get half of what the cheapest of the others would take, and are given up if that is not enough.

use std::sync::atomic::Ordering::Relaxed;

use super::blocks::blocks;
use super::{System, boxed};
use crate::error::{Error, Result};
use crate::math::budget::{Cost, Meter, Metered, Overrun, QUICK_STEPS, amount, product};
use crate::math::matrix::Point;
use crate::math::number::{Int, Order};
use crate::math::polytope::{Polytope, Search, brion};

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

/// A count, with the methods that gave it and the others that agree. Those are none if none is quick.
#[derive(Clone, Debug)]
pub struct Checked {
    pub count: Int,
    pub methods: Vec<Method>,
    pub checks: Vec<Method>,
}

pub(super) fn refusal(overrun: Overrun) -> Error {
    overrun.refusal("the count", "try fewer columns, smaller entries or a point nearer the origin")
}

/// Makes a count, and then again by other methods if some are quick.
pub(super) fn checked(count: impl Fn(&mut Methods<'_>, &mut Meter) -> Metered<Int>) -> Result<Checked> {
    let mut methods = Methods::default();
    let first = count(&mut methods, &mut Meter::default()).map_err(refusal)?;
    let (second, checks) = quickly(&methods.used, count).unwrap_or_else(|| (first.clone(), Vec::new()));
    if first != second {
        return Err(Error::input("two methods gave different counts; this is a fault in the program"));
    }
    Ok(Checked { count: first, methods: methods.used, checks })
}

fn quickly(
    barred: &[Method],
    count: impl Fn(&mut Methods<'_>, &mut Meter) -> Metered<Int>,
) -> Option<(Int, Vec<Method>)> {
    let mut methods = Methods { barred, used: Vec::new() };
    let count = Meter::default().allowing(QUICK_STEPS, |meter| count(&mut methods, meter)).ok()?;
    Some((count, methods.used))
}

/// Past this period the cones are nearly always ahead, and planning the waves would take longer than they do.
const LONG_PERIOD: i64 = 10_000;

impl System {
    pub fn count(&self, point: &[Int]) -> Result<Int> {
        self.count_on(point, &mut Meter::default()).map_err(refusal)
    }

    /// A count that is part of a larger result.
    pub fn count_on(&self, point: &[Int], meter: &mut Meter) -> Metered<Int> {
        match self
            .two_rows
            .as_ref()
            .zip(self.in_plane(point))
            .and_then(|(two_rows, point)| two_rows.known_count(&point))
        {
            Some(count) => Ok(count.into()),
            None => self.by_blocks(&self.positive.point(point), &mut Methods::default(), meter),
        }
    }

    pub fn checked_count(&self, point: &[Int]) -> Result<Checked> {
        let point = self.positive.point(point);
        checked(|methods, meter| self.by_blocks(&point, methods, meter))
    }

    /// The count by quick methods other than those `barred`, at a point in the nonnegative form's coordinates.
    #[cfg(any(test, feature = "page"))]
    pub fn second_opinion(&self, point: &[Int], barred: &[Method]) -> Option<(Int, Vec<Method>)> {
        quickly(barred, |methods, meter| self.by_blocks(point, methods, meter))
    }

    /// The point as the two-row routes take it.
    fn in_plane(&self, point: &[Int]) -> Option<Point> {
        self.two_rows.as_ref()?;
        Some(if self.positive.change.is_some() {
            quadrant_point(&self.positive.point(point))
        } else {
            quadrant_point(point)
        })
    }

    pub(super) fn by_blocks(&self, point: &[Int], methods: &mut Methods<'_>, meter: &mut Meter) -> Metered<Int> {
        let matrix = &self.positive.matrix;
        meter.spend(amount(1000 + 20 * matrix.height() * matrix.width()))?;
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
        let mut estimates = self.estimates(polytope, most);
        estimates.retain(|&(cost, method)| !barred.contains(&method) && meter.admit(cost).is_ok());
        estimates.order();
        // One corner and its cone come to about this much.
        let least = amount(3000 + 30 * most.len() * (most.len() + polytope.rows.len()));
        let mut attempts: Vec<(Method, u64)> = Vec::new();
        match estimates.first() {
            Some(&(best, _)) if best.steps <= 2 * least => {}
            Some(&(best, _)) => attempts.push((Method::Cones, (best.steps / 2).min(meter.left() - best.steps))),
            None => {}
        }
        attempts.extend(estimates.iter().map(|&(cost, method)| {
            (method, if method == Method::Search { product([cost.steps, 4]) } else { u64::MAX })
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
                Err(limit) if method == Method::Cones => overrun = limit,
                Err(_) => {}
            }
        }
        Err(overrun)
    }

    fn estimates(&self, polytope: &Polytope<'_>, most: &[Int]) -> Vec<(Cost, Method)> {
        // The unknowns with the widest ranges are taken to follow from the rest, and one more to run along a line.
        let (matrix, free) = (&self.positive.matrix, narrowest(most, polytope.rows.len()));
        let bits = polytope.count_bits(&free);
        let lines =
            1u64.checked_shl(polytope.count_bits(&free[..free.len().saturating_sub(1)]).try_into().unwrap_or(u32::MAX));
        let each_line = amount(1500 + 20 * most.len() * (free.len() + polytope.rows.len()));
        let mut estimates = vec![
            (boxed::expansion_cost(matrix, polytope.point, bits), Method::Series),
            (boxed::halving_cost(matrix, polytope.point, bits), Method::Halving),
            (Cost::of(product([lines.unwrap_or(u64::MAX), each_line]), 0, 0), Method::Search),
        ];
        let cheapest = estimates.iter().map(|(cost, _)| cost.steps).min().unwrap_or(0);
        let spent = self.spent.load(Relaxed);
        if let Some(two_rows) = self.two_rows.as_ref().filter(|two_rows| {
            cheapest.saturating_add(spent) > 5_000 && two_rows.periods().all(|period| period <= LONG_PERIOD)
        }) && let Ok(cost) = two_rows.waves_cost(&quadrant_point(polytope.point))
        {
            // Whoever has asked often will ask again, and the waves then answer at once.
            estimates.push((Cost { steps: cost.steps.saturating_sub(spent), ..cost }, Method::Waves));
        }
        estimates
    }

    fn by(&self, method: Method, polytope: &Polytope<'_>, most: &[Int], meter: &mut Meter) -> Metered<Int> {
        let (matrix, point) = (&self.positive.matrix, polytope.point);
        let bits = || polytope.count_bits(&narrowest(most, point.len()));
        match method {
            Method::Series => meter
                .spend(boxed::expansion_cost(matrix, point, bits()).steps)
                .map(|()| boxed::expand(matrix, point, &[])),
            Method::Halving => {
                meter.spend(boxed::halving_cost(matrix, point, bits()).steps).map(|()| boxed::halve(matrix, point))
            }
            Method::Cones => brion::count(polytope, meter),
            Method::Search => Search::new(polytope, meter)?.count(meter),
            Method::Waves => {
                let (two_rows, point) = (self.two_rows.as_ref().ok_or(Overrun::Steps)?, quadrant_point(point));
                let cost = two_rows.waves_cost(&point).map_err(|_| Overrun::Steps)?;
                meter.admit(cost)?;
                meter.spend(cost.steps)?;
                two_rows.by_waves(&point).map(Int::from).map_err(|_| Overrun::Steps)
            }
        }
    }
}

/// All unknowns but the `spared` with the widest ranges, narrowest first.
fn narrowest(most: &[Int], spared: usize) -> Vec<usize> {
    let mut unknowns: Vec<usize> = (0..most.len()).collect();
    unknowns.order_by(|&a, &b| most[a].cmp(&most[b]));
    unknowns.truncate(most.len().saturating_sub(spared));
    unknowns
}

pub(super) fn quadrant_point(point: &[Int]) -> Point {
    Point::new(point[0].to_big(), point.get(1).map(Int::to_big).unwrap_or_default())
}
