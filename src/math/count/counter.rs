//! Many counts of one matrix, under one budget.

use std::collections::HashMap;

use super::System;
use super::choice::{quadrant_point, refusal};
use crate::error::Result;
use crate::math::budget::{Budget, Meter};
use crate::math::number::Int;
use crate::math::two_rows;

pub struct Counter<'a> {
    system: &'a System,
    /// The two-row routes, where they are within the budget. They prepare once for all points.
    prepared: Option<two_rows::Counter<'a>>,
    known: HashMap<Vec<Int>, Int>,
}

impl System {
    /// Prepares for about `queries` counts, at points that lie between some `corners`.
    pub fn counter(&self, corners: &[Vec<Int>], queries: u64, budget: Budget<'static>) -> Counter<'_> {
        let prepared = self.two_rows.as_ref().and_then(|two_rows| {
            let corners: Vec<Vec<Int>> = corners.iter().map(|corner| self.positive.point(corner)).collect();
            let furthest = |i: usize| corners.iter().map(|corner| &corner[i]).fold(&Int::ZERO, Ord::max).clone();
            two_rows
                .counter(&quadrant_point(&(0..self.matrix.height()).map(furthest).collect::<Vec<_>>()), queries, budget)
                .ok()
        });
        Counter { system: self, prepared, known: HashMap::new() }
    }
}

impl Counter<'_> {
    pub fn at(&mut self, point: &[Int], meter: &mut Meter) -> Result<Int> {
        if let Some(prepared) = &self.prepared {
            return Ok(prepared.at(&quadrant_point(&self.system.positive.point(point))).into());
        }
        if let Some(count) = self.known.get(point) {
            return Ok(count.clone());
        }
        let count = self.system.count_on(point, meter).map_err(refusal(meter.budget))?;
        self.known.insert(point.to_vec(), count.clone());
        Ok(count)
    }
}
