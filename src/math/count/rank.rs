//! Drops the rows that follow from others. Each one that is kept would multiply the size of a series.

use super::System;
use crate::math::budget::{Meter, Metered};
use crate::math::number::modular::{Field, LANES, Residues};
use crate::math::number::{Int, vector};
use crate::math::polytope::Dictionary;

/// A system with dependent rows, as one with fewer.
#[derive(Debug)]
pub struct FewerRows {
    pub system: System,
    kept: Vec<usize>,
    /// The forms that are zero on every column. A point has no solution unless they are zero on it too.
    relations: Vec<Vec<Int>>,
}

impl FewerRows {
    /// The point in the rows that are kept, unless it lies outside the span of the columns.
    pub fn point(&self, point: &[Int]) -> Option<Vec<Int>> {
        let is_in_span = self.relations.iter().all(|form| vector::dot(form, point).is_zero());
        is_in_span.then(|| self.kept.iter().map(|&row| point[row].clone()).collect())
    }
}

impl System {
    /// The nonnegative form without its dependent rows, if it has any. The two-row routes take those as they come.
    pub(super) fn fewer_rows(&self, meter: &mut Meter) -> Metered<Option<&FewerRows>> {
        if let Some(known) = self.fewer_rows.get() {
            return Ok(known.as_deref());
        }
        let matrix = &self.positive.matrix;
        let mut found = None;
        if self.two_rows.is_none() && !is_surely_independent(matrix.rows()) {
            let (_, relations) = Dictionary::of_any_point(matrix.rows(), meter)?;
            let dropped: Vec<_> =
                relations.iter().map(|form| form.iter().rposition(|entry| !entry.is_zero())).collect();
            let kept: Vec<usize> = (0..matrix.height()).filter(|&row| !dropped.contains(&Some(row))).collect();
            if !relations.is_empty() {
                let system = Self::of_nonnegative(matrix.part(&kept, &(0..matrix.width()).collect::<Vec<_>>()));
                found = Some(Box::new(FewerRows { system, kept, relations }));
            }
        }
        Ok(self.fewer_rows.get_or_init(|| found).as_deref())
    }
}

/// Whether the rows are independent modulo some primes. That proves them independent, without any long number.
fn is_surely_independent(rows: &[Vec<Int>]) -> bool {
    let f = Field::nth(0);
    let mut rows: Vec<Vec<Residues>> = rows.iter().map(|row| row.iter().map(|entry| f.of(entry)).collect()).collect();
    while let Some(row) = rows.pop() {
        let Some(j) = row.iter().position(|&entry| Field::nonzero_lanes(entry) == [true; LANES]) else { return false };
        for other in rows.iter_mut().filter(|other| other[j] != Residues::default()) {
            let factor = other[j];
            other.iter_mut().zip(&row).for_each(|(a, &b)| *a = f.sub(f.mul(*a, row[j]), f.mul(b, factor)));
        }
    }
    true
}
