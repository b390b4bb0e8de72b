//! Double partitions, as the paper has them.

use num_bigint::BigInt;

use super::Budget;
use super::vector::{FormulaOptions, VectorPartition};
use crate::error::{Error, Result};
use crate::math::budget::{Cost, amount};
use crate::math::count::checked_coordinate;
use crate::math::matrix::{Point, TwoRowMatrix};
use crate::math::number::Int;
use crate::math::two_rows::{Grid, Region, count_bits};
use crate::write::Format;

fn point(s1: impl Into<BigInt>, s2: impl Into<BigInt>) -> Result<Point> {
    Ok(Point::new(checked_coordinate(s1.into())?, checked_coordinate(s2.into())?))
}

/// The function `W(s1, s2)` of one matrix. It keeps the formulas that it derives, so reuse it for many points.
#[derive(Debug)]
pub struct DoublePartition {
    matrix: TwoRowMatrix,
    partition: VectorPartition,
}

impl DoublePartition {
    /// Computes nothing yet.
    #[must_use]
    pub fn new(matrix: &TwoRowMatrix) -> Self {
        Self { matrix: matrix.clone(), partition: matrix.into() }
    }

    /// The same function under another budget. The two share all that either derives.
    #[must_use]
    pub fn with_budget(&self, budget: &Budget) -> Self {
        Self { matrix: self.matrix.clone(), partition: self.partition.with_budget(budget) }
    }

    /// The exact number of nonnegative integer solutions of `Dx = (s1, s2)`.
    ///
    /// # Errors
    /// If a coordinate has more than 1,024 digits, or the count would pass the budget.
    pub fn count(&self, s1: impl Into<BigInt>, s2: impl Into<BigInt>) -> Result<BigInt> {
        let point = point(s1, s2)?;
        let known = self.partition.system.two_rows.as_ref().and_then(|two_rows| two_rows.known_count(&point));
        known.map_or_else(|| self.partition.count([point.s1, point.s2]), Ok)
    }

    /// All counts with `0 ≤ s1 ≤ last1` and `0 ≤ s2 ≤ last2`: one row for each `s2`, rising.
    ///
    /// # Errors
    /// If a bound is negative, or the table would pass the budget.
    pub fn table(
        &self,
        last1: impl Into<BigInt>,
        last2: impl Into<BigInt>,
    ) -> Result<impl Iterator<Item = Vec<BigInt>> + 'static> {
        let corner = point(last1, last2)?;
        if !corner.in_quadrant() {
            return Err(Error::input("a table's bounds cannot be negative"));
        }
        // The row that is handed out is a second copy, in big integers.
        let row = Cost::of(0, amount(&corner.s1 + 1), count_bits(self.matrix.columns(), &corner).max(64));
        let grid = self.partition.budget.run(|budget| {
            budget.admit(Grid::cost(self.matrix.columns(), &corner).plus(row), "the table", "try smaller bounds")?;
            Ok(Grid::counts(self.matrix.columns(), &corner, budget)?)
        })?;
        Ok((0..grid.height).map(move |s2| grid.row(s2).iter().map(Int::to_big).collect()))
    }

    /// The chambers from steepest to flattest, each with its formula.
    /// If all columns are parallel there is one, whose two rays are equal.
    ///
    /// # Errors
    /// If the formulas would pass the budget.
    pub fn chambers(&self) -> Result<Vec<Chamber>> {
        let Some(two_rows) = &self.partition.system.two_rows else { return Ok(Vec::new()) };
        Ok(self.partition.budget.run(|budget| two_rows.all_regions(budget))?.into_iter().map(Chamber).collect())
    }

    /// All chamber formulas as one document, as [`VectorPartition::write_formulas`] gives it.
    ///
    /// # Errors
    /// If the formulas would pass the budget.
    pub fn write_formulas(&self, format: Format) -> Result<String> {
        Ok(self.partition.write_formulas(format, &FormulaOptions::default())?.to_string())
    }
}

/// A closed cone on which `W` is one quasi-polynomial.
#[derive(Clone, Debug)]
pub struct Chamber(Region);

impl Chamber {
    /// The primitive directions of the steeper and the flatter edge.
    #[must_use]
    pub fn rays(&self) -> [(i64, i64); 2] {
        [self.0.steep, self.0.flat].map(|ray| (ray.b, ray.beta))
    }

    /// The chamber's formula at any point. It equals `W` on the chamber and its edges.
    #[must_use]
    pub fn evaluate(&self, s1: impl Into<BigInt>, s2: impl Into<BigInt>) -> BigInt {
        self.0.formula.value(&Point::new(s1, s2))
    }
}
