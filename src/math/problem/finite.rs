//! Makes equations in nonnegative variables into a matrix with finite counts, or says which unknowns are unbounded.

use super::tableau::Tableau;
use crate::error::{Error, Result, listed};
use crate::math::budget::{Budget, Meter, QUICK_STEPS};
use crate::math::count::{Bounded, System};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};
use crate::math::polytope::{Polytope, Positive, Search};

impl Tableau {
    pub fn matrix(&self) -> IntMatrix {
        IntMatrix::derived(self.equations.iter().map(|row| row[..self.width()].to_vec()).collect())
    }

    /// A matrix needs a column, and no column may be zero. So a variable that stands in no equation gets its bound as
    /// one, and if no variable is left at all, `slack = 0` is added.
    pub fn fill_empty_columns(&mut self) {
        for j in 0..self.width() {
            let is_unused = self.is_unused(j);
            if let Some(bound) = self.columns[j].bound.take_if(|_| is_unused) {
                self.equations.push([vector::unit(self.constant(), j), vec![-&bound]].concat());
                self.add_slack(self.equations.len() - 1, Int::ONE, false);
            }
        }
        if self.width() == 0 {
            self.equations.push(vec![Int::ZERO; self.constant() + 1]);
            self.add_slack(self.equations.len() - 1, Int::ONE, false);
        }
    }

    /// Counts some bounded variables down from their bounds, so that counts are finite even without the bounds.
    ///
    /// If the other variables can grow without end, the result is a direction in which they do.
    pub fn orient(&mut self, budget: Budget) -> Result<Option<Vec<Int>>> {
        let width = self.width();
        if let Some(j) = (0..width).find(|&j| self.is_unused(j)) {
            return Ok(Some(vector::unit(width, j)));
        }
        let (matrix, rows) = (self.matrix(), (0..self.equations.len()).collect::<Vec<_>>());
        let unbounded: Vec<usize> = (0..width).filter(|&j| self.columns[j].bound.is_none()).collect();
        if unbounded.len() < width && Positive::or_cycle(&matrix, budget)?.is_ok() {
            return Ok(None);
        }
        let positive = match Positive::or_cycle(&matrix.part(&rows, &unbounded), budget)? {
            Ok(positive) => positive,
            Err(times) => {
                let mut direction = vec![Int::ZERO; width];
                unbounded.iter().zip(times).for_each(|(&j, times)| direction[j] = times);
                return Ok(Some(direction));
            }
        };
        // After this, the first nonzero entry of every column is positive in the rows that `positive` changed to.
        for (j, column) in matrix.columns().iter().enumerate() {
            if let Some(bound) = self.columns[j].bound.clone()
                && vector::leads_negative(&positive.point(column))
            {
                self.substitute(j, &bound, &Int::Small(-1));
            }
        }
        Ok(None)
    }

    /// The refusal of equations whose solutions can move without end in `direction`.
    pub fn infinite(&self, direction: &[Int], unknowns: &[String], budget: Budget) -> Error {
        let speeds: Vec<Int> = self.values.iter().map(|value| vector::dot(value, direction)).collect();
        let moving: Vec<(&String, &Int)> = unknowns.iter().zip(&speeds).filter(|(_, own)| !own.is_zero()).collect();
        let names: Vec<&String> = moving.iter().map(|&(name, _)| name).collect();
        let doubt = if self.letters == 0 && self.has_solution(budget) { "there are" } else { "there are none or" };
        let how = match (moving.iter().filter(|(_, speed)| speed.is_negative()).count(), names.len()) {
            (0, 1) => "can grow without end",
            (0, _) => "can grow together",
            (_, 1) => "can fall without end",
            _ => "are not bounded",
        };
        Error::input(format!("{doubt} infinitely many solutions: {} {how}", listed(&names)))
    }

    /// Whether a quick search finds a solution, among those with a sum up to some large number.
    fn has_solution(&self, budget: Budget) -> bool {
        let width = self.width();
        let reach = self.equations.iter().flatten().fold(Int::ONE, |sum, entry| &sum + &entry.abs());
        let widened = self.equations.iter().map(|row| [&row[..width], &[Int::ZERO]].concat());
        let rows = widened.chain([vec![Int::ONE; width + 1]]).collect();
        let Ok(system) = System::new(IntMatrix::derived(rows), budget) else { return false };
        let point: Vec<Int> = self.equations.iter().map(|row| -&row[width]).chain([&reach * &reach]).collect();
        let mut point = system.positive.point(&point);
        let bounded = Bounded { system, bounds: self.columns.iter().map(|column| column.bound.clone()).collect() };
        point.extend(bounded.bounds.iter().flatten().cloned());
        let matrix = bounded.with_rows(&bounded.system.positive.matrix);
        let search = |meter: &mut Meter| {
            Search::for_listing(&Polytope { rows: matrix.rows(), point: &point }, meter)?.next_run(meter)
        };
        !point.iter().any(Int::is_negative) && matches!(Meter::new(budget).allowing(QUICK_STEPS, search), Ok(Some(_)))
    }
}
