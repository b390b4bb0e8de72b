//! Scalar partitions `W(n; d)`: the number of ways to write `n` as a sum of the generators `d`.

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::error::Result;
use crate::math::budget::{Budget, Cost, Stoppable, amount, kept, product};
use crate::math::matrix::{Column, Point};
use crate::math::number::{Int, Order};
use crate::math::quasi::QuasiPolynomial;
use crate::math::two_rows::{Grid, Jump};

/// Sylvester's waves of positive generators, in the variable `s1`: one for each `j` that divides a generator,
///
/// `W_j(n) = Res_t Σ_ρ ρ^−n e^(nt) / Π_k (1 − ρ^d_k e^(−d_k t))`
///
/// over the primitive `j`-th roots `ρ`. Their sum is `W(n; d)` for `n > −Σd`.
#[cfg(any(test, feature = "page"))]
pub fn waves(generators: &[i64], budget: Budget) -> Result<QuasiPolynomial> {
    Ok(plan_waves(generators, budget)?.compute(budget)?)
}

/// The waves are the jump across the wall of an added column `(0, 1)`, whose `L` is `s1`.
fn plan_waves(generators: &[i64], budget: Budget) -> Result<Jump> {
    let wall = Column::new(0, 1);
    let mut columns = as_columns(generators);
    columns.push(wall);
    Jump::plan(&columns, wall, budget)
}

fn as_columns(generators: &[i64]) -> Vec<Column> {
    generators.iter().map(|&generator| Column::new(generator, 0)).collect()
}

/// `W(n; d)` for positive generators.
#[derive(Debug)]
pub struct ScalarPartition {
    /// In ascending order.
    pub generators: Vec<i64>,
    /// The waves of the generators divided by their gcd, once a value has needed them.
    waves: OnceLock<QuasiPolynomial>,
}

impl ScalarPartition {
    pub fn new(generators: &[i64]) -> Self {
        let mut generators = generators.to_vec();
        generators.order();
        Self { generators, waves: OnceLock::new() }
    }

    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub fn value(&self, n: &BigInt) -> Result<BigInt> {
        Ok(self.values(n, 1, Budget::STANDARD)?.at(n)?)
    }

    /// The gcd of the generators, and the generators divided by it.
    fn coprime(generators: &[i64]) -> (i64, Vec<i64>) {
        let unit = generators.iter().fold(0, |gcd, generator| generator.gcd(&gcd)).max(1);
        (unit, generators.iter().map(|generator| generator / unit).collect())
    }

    /// What is left to pay for [`Self::by_waves`].
    pub fn waves_cost(&self, budget: Budget) -> Result<Cost> {
        Ok(if self.waves.get().is_some() {
            Cost::default()
        } else {
            plan_waves(&Self::coprime(&self.generators).1, budget)?.cost()
        })
    }

    /// The value by Sylvester's waves, whatever they cost.
    pub fn by_waves(&self, n: &BigInt, budget: Budget) -> Result<BigInt> {
        let (unit, generators) = Self::coprime(&self.generators);
        let waves = kept(&self.waves, || -> Result<_> { Ok(plan_waves(&generators, budget)?.compute(budget)?) })?;
        Ok(ScalarValues { unit: unit.into(), method: Method::Waves(waves.clone()), budget }.at(n)?)
    }

    /// Prepares for about `queries` values at arguments up to `largest`.
    pub fn values<'a>(&'a self, largest: &BigInt, queries: u64, budget: Budget<'a>) -> Result<ScalarValues<'a>> {
        Ok(self.plan(largest, queries, budget)?.prepare(budget)?)
    }

    /// Chooses the cheapest method for [`Self::values`], and computes nothing.
    pub fn plan(&self, largest: &BigInt, queries: u64, budget: Budget) -> Result<Plan<'_>> {
        // Below this many steps it is not worth planning the waves.
        const NEGLIGIBLE: u64 = 20_000;
        let largest = largest.clone().max(BigInt::ZERO);
        // Generators past the argument take no part, and a common factor only thins the values out.
        let usable = &self.generators[..self.generators.partition_point(|&d| BigInt::from(d) <= largest)];
        let (unit, generators) = Self::coprime(usable);
        let corner = Point::new(largest / unit, 0);

        let series = Grid::cost(&as_columns(&generators), &corner);
        let branches = generators.iter().skip(1).map(|generator| amount(&corner.s1 / generator + 1));
        let search = Cost::of(product(branches.chain([queries, 8])), 0, 0);
        let is_series = budget.affords(series) && series < search;
        let mut best = if is_series { (series, Route::Series(corner)) } else { (search, Route::Search) };
        if best.0.steps > NEGLIGIBLE && generators.len() > 1 {
            let is_known = generators.len() == self.generators.len() && self.waves.get().is_some();
            let evaluations = Cost::of(product([queries, amount(generators.len()), 50]), 0, 0);
            match plan_waves(&generators, budget) {
                Ok(jump) => {
                    let cost =
                        Cost { steps: if is_known { 0 } else { jump.cost().steps }, ..jump.cost() }.plus(evaluations);
                    if !budget.affords(best.0) || cost < best.0 {
                        best = (cost, Route::Waves(jump));
                    }
                }
                Err(refusal) if !budget.affords(best.0) => return Err(refusal),
                Err(_) => {}
            }
        }
        Ok(Plan { partition: self, generators, unit, cost: best.0, route: best.1 })
    }
}

pub struct Plan<'a> {
    partition: &'a ScalarPartition,
    /// Those that take part, divided by their gcd `unit`.
    generators: Vec<i64>,
    unit: i64,
    pub cost: Cost,
    route: Route,
}

enum Route {
    Series(Point),
    Waves(Jump),
    Search,
}

impl<'a> Plan<'a> {
    /// The memory that is freed with the values: a series is not kept, as waves are.
    pub fn scratch_bytes(&self) -> u64 {
        if matches!(self.route, Route::Series(_)) { self.cost.bytes } else { 0 }
    }

    pub fn prepare(self, budget: Budget<'a>) -> Stoppable<ScalarValues<'a>> {
        let Self { partition, generators, unit, route, .. } = self;
        let method = match route {
            Route::Series(corner) => Method::Series(Grid::counts(&as_columns(&generators), &corner, budget)?),
            Route::Waves(jump) if generators.len() < partition.generators.len() => Method::Waves(jump.compute(budget)?),
            Route::Waves(jump) => Method::Waves(kept(&partition.waves, || jump.compute(budget))?.clone()),
            Route::Search => Method::Search(generators),
        };
        Ok(ScalarValues { unit: unit.into(), method, budget })
    }
}

enum Method {
    Series(Grid),
    Waves(QuasiPolynomial),
    /// Tries every multiple of all generators but the least: best when they are few or large.
    Search(Vec<i64>),
}

/// A scalar partition made ready for arguments up to some bound.
pub struct ScalarValues<'a> {
    unit: BigInt,
    method: Method,
    budget: Budget<'a>,
}

impl ScalarValues<'_> {
    pub fn at(&self, n: &BigInt) -> Stoppable<BigInt> {
        let (n, remainder) = n.div_mod_floor(&self.unit);
        if n.is_negative() || !remainder.is_zero() {
            return Ok(BigInt::ZERO);
        }
        self.budget.tick(100)?;
        Ok(match &self.method {
            Method::Series(grid) => grid.get(&Point::new(n, 0)).map(Int::to_big).unwrap_or_default(),
            Method::Waves(waves) => waves.value(&Point::new(n, 0)),
            // A lone generator has been divided down to 1.
            Method::Search(generators) if generators.len() == 1 => 1.into(),
            Method::Search(generators) => n.to_i128().map_or(Ok(0), |n| search(n, generators, &self.budget))?.into(),
        })
    }
}

fn search(n: i128, generators: &[i64], budget: &Budget) -> Stoppable<u64> {
    match *generators {
        [] => Ok(u64::from(n == 0)),
        [least] => budget.tick(8).map(|()| u64::from(n % i128::from(least) == 0)),
        [ref rest @ .., last] => {
            (0..=n / i128::from(last)).map(|times| search(n - times * i128::from(last), rest, budget)).sum()
        }
    }
}
