//! Wall jumps and chamber formulas, each computed when first asked for and one pole at a time.
//!
//! On the closed chamber `k`, `W = J_0 + … + J_k`. A pole shows only in the jumps of the walls whose columns
//! vanish on it, and its shares sum to zero over those walls. So each sum is taken from its nearer end.

use std::sync::OnceLock;

use super::Fan;
use super::phase::{Phase, phases};
use super::residue::Residue;
use crate::error::Result;
use crate::math::budget::{Budget, Cost, Stoppable, kept};
use crate::math::matrix::Column;
use crate::math::number::Constants;
use crate::math::quasi::{QuasiPolynomial, Wave};

#[derive(Debug)]
struct Pole {
    phase: Phase,
    /// The walls in whose jumps this pole shows, in ascending order. There are at least two.
    walls: Vec<usize>,
    /// `sums[i]` is the sum of the shares of `walls[..=i]`.
    sums: Vec<OnceLock<Wave>>,
    cost: Cost,
}

/// The formulas of a matrix with at least two rays.
#[derive(Debug)]
pub struct Formulas {
    columns: Vec<Column>,
    directions: Vec<Column>,
    poles: Vec<Pole>,
    pub cost: Cost,
    constants: OnceLock<Constants>,
    chambers: Vec<OnceLock<QuasiPolynomial>>,
}

impl Formulas {
    pub fn complete(columns: &[Column], fan: &Fan, budget: Budget) -> Result<Self> {
        let ordered = || fan.rays.iter().flat_map(|ray| &ray.columns).map(|&position| columns[position]);
        let pairs = ordered().flat_map(|first| ordered().map(move |second| (first, second)));
        let phases = phases(&pairs.filter(|(first, second)| first.determinant(*second) > 0).collect::<Vec<_>>())?;
        Self::of_phases(columns, fan, &phases, "the chamber formulas", budget)
    }

    /// The polynomial parts alone. Their cost does not grow with the periods.
    #[cfg(any(test, feature = "page"))]
    pub fn polynomial(columns: &[Column], fan: &Fan, budget: Budget) -> Result<Self> {
        Self::of_phases(columns, fan, &[Phase::TRIVIAL], "the polynomial parts", budget)
    }

    fn of_phases(columns: &[Column], fan: &Fan, phases: &[Phase], what: &str, budget: Budget) -> Result<Self> {
        let directions: Vec<Column> = fan.rays.iter().map(|ray| ray.direction).collect();
        let mut poles = Vec::new();
        let mut total = Cost::default();
        for &phase in phases {
            let vanishes = |wall: &usize| fan.rays[*wall].columns.iter().any(|&j| phase.of_column(columns[j]) == 0);
            let walls: Vec<usize> = (0..fan.rays.len()).filter(vanishes).collect();
            let middle = walls.len() / 2;
            let computed = walls.iter().enumerate().filter(|&(position, _)| position != middle);
            let costs = computed.map(|(_, &wall)| Residue::new(columns, directions[wall], phase).cost());
            let cost = costs.fold(Cost::default(), Cost::plus);
            total = total.plus(cost);
            budget.tick(columns.len() * (walls.len() + 1))?;
            budget.admit(total, what, "try fewer columns or smaller entries; counts near the origin still work")?;
            poles.push(Pole { phase, sums: vec![OnceLock::new(); walls.len()], walls, cost });
        }
        let chambers = vec![OnceLock::new(); fan.chambers()];
        Ok(Self { columns: columns.to_vec(), directions, poles, cost: total, constants: OnceLock::new(), chambers })
    }

    /// What is left to pay before `chamber` has its formula, at most.
    pub fn cost_of(&self, chamber: usize) -> Cost {
        if self.chambers[chamber].get().is_some() { Cost::default() } else { self.cost }
    }

    /// The formula of `chamber`, if it has been derived.
    pub fn known(&self, chamber: usize) -> Option<&QuasiPolynomial> {
        self.chambers[chamber].get()
    }

    pub fn chamber(&self, chamber: usize, budget: Budget) -> Stoppable<&QuasiPolynomial> {
        kept(&self.chambers[chamber], || {
            let mut done = 0;
            let wave = |pole: &Pole| {
                budget.report(done, self.cost.steps);
                done += pole.cost.steps;
                self.sum(pole, pole.walls.partition_point(|&wall| wall <= chamber), budget)
            };
            self.poles.iter().map(wave).filter_map(Stoppable::transpose).collect()
        })
    }

    /// What `W`'s formula gains when `L` of `wall` turns positive.
    #[cfg(any(test, feature = "page"))]
    pub fn jump(&self, wall: usize, budget: Budget) -> Stoppable<QuasiPolynomial> {
        let mut waves = Vec::new();
        for (pole, position) in self.poles.iter().filter_map(|pole| Some((pole, pole.walls.binary_search(&wall).ok()?)))
        {
            waves.extend(self.sum(pole, position + 1, budget)?);
            waves.extend(self.sum(pole, position, budget)?.as_ref().map(Wave::negated));
        }
        Ok(waves.into_iter().collect())
    }

    /// The sum of the pole's shares over its first `count` walls. There is none before the first or after the last.
    fn sum(&self, pole: &Pole, count: usize, budget: Budget) -> Stoppable<Option<Wave>> {
        if count == 0 || count == pole.walls.len() {
            return Ok(None);
        }
        let share = |position: usize| {
            let constants = self.constants.get_or_init(|| Constants::up_to(self.columns.len() - 2));
            Residue::new(&self.columns, self.directions[pole.walls[position]], pole.phase).wave(constants, budget)
        };
        let compute = || {
            let (nearer, added) = if count <= pole.walls.len() / 2 {
                (self.sum(pole, count - 1, budget)?, share(count - 1)?)
            } else {
                (self.sum(pole, count + 1, budget)?, share(count)?.negated())
            };
            Ok(nearer.map(|nearer| nearer.plus(&added)).unwrap_or(added))
        };
        kept(&pole.sums[count - 1], compute).cloned().map(Some)
    }
}
