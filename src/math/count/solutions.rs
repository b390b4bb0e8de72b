//! The solutions themselves, one at a time.

use super::System;
use crate::error::{Error, Result};
use crate::math::budget::{Budget, Meter, Overrun};
use crate::math::number::{Int, add_multiple};
use crate::math::polytope::{Polytope, Run, Search};

/// Each solution has the budget of one result. After a refusal there is nothing more.
#[derive(Debug, Default)]
pub struct Solutions {
    search: Search,
    run: Option<Run>,
    /// The first solution shares its budget with setting up the search, which left it so many steps.
    steps_left: Option<u64>,
}

fn refusal(overrun: Overrun, budget: Budget) -> Error {
    budget.refusal(overrun, "finding the next solution", "try fewer columns or smaller entries")
}

impl System {
    pub fn solutions(&self, point: &[Int], budget: Budget) -> Result<Solutions> {
        let point = self.positive.point(point);
        if point.iter().any(Int::is_negative) {
            return Ok(Solutions::default());
        }
        let polytope = Polytope { rows: self.positive.matrix.rows(), point: &point };
        let mut meter = Meter::new(budget);
        let search = Search::for_listing(&polytope, &mut meter).map_err(|overrun| refusal(overrun, budget))?;
        Ok(Solutions { search, run: None, steps_left: Some(meter.left()) })
    }
}

impl Solutions {
    /// All of them, under one `budget` each.
    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub fn under(mut self, budget: Budget<'_>) -> impl Iterator<Item = Result<Vec<Int>>> {
        std::iter::from_fn(move || self.next(budget))
    }

    pub fn next(&mut self, budget: Budget) -> Option<Result<Vec<Int>>> {
        if self.run.as_ref().is_none_or(|run| run.length.is_zero()) {
            let steps = self.steps_left.take().unwrap_or(u64::MAX);
            match self.search.next_run(&mut Meter::new(budget).at_most(steps)) {
                Ok(run) => self.run = run,
                Err(overrun) => {
                    *self = Self::default();
                    return Some(Err(refusal(overrun, budget)));
                }
            }
        }
        let Run { first, step, length } = self.run.as_mut()?;
        let solution = first.clone();
        add_multiple(first, &Int::Small(-1), step);
        *length -= &Int::ONE;
        Some(Ok(solution))
    }
}
