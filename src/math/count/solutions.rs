//! The solutions themselves, one at a time.

use super::System;
use crate::error::{Error, Result};
use crate::math::budget::{Meter, Overrun};
use crate::math::number::{Int, add_multiple};
use crate::math::polytope::{Polytope, Run, Search};

/// Each solution has the budget of one result. After a refusal there is nothing more.
#[derive(Debug, Default)]
pub struct Solutions {
    search: Search,
    run: Option<Run>,
    /// The first solution shares its budget with setting up the search.
    meter: Meter,
}

fn refusal(overrun: Overrun) -> Error {
    overrun.refusal("finding the next solution", "try fewer columns or smaller entries")
}

impl System {
    pub fn solutions(&self, point: &[Int]) -> Result<Solutions> {
        let point = self.positive.point(point);
        if point.iter().any(Int::is_negative) {
            return Ok(Solutions::default());
        }
        let polytope = Polytope { rows: self.positive.matrix.rows(), point: &point };
        let mut meter = Meter::default();
        Ok(Solutions { search: Search::for_listing(&polytope, &mut meter).map_err(refusal)?, run: None, meter })
    }
}

impl Iterator for Solutions {
    type Item = Result<Vec<Int>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.run.as_ref().is_none_or(|run| run.length.is_zero()) {
            match self.search.next_run(&mut std::mem::take(&mut self.meter)) {
                Ok(run) => self.run = run,
                Err(overrun) => {
                    *self = Self::default();
                    return Some(Err(refusal(overrun)));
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
