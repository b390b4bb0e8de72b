//! Equations in integer variables, and the changes of variables that keep their solutions one to one.

use super::Variable;
use crate::math::number::{Int, scale};

/// One variable of the equations.
#[derive(Clone, Debug)]
pub struct Column {
    pub variable: Variable,
    /// Whether it may have either sign. Otherwise it is at least 0.
    pub is_free: bool,
    pub bound: Option<Int>,
}

/// Each row is a linear form with an entry for each column, then one for each letter, and last a constant.
#[derive(Clone, Debug)]
pub struct Tableau {
    pub columns: Vec<Column>,
    pub letters: usize,
    /// The forms that must be zero.
    pub equations: Vec<Vec<Int>>,
    /// The forms that give the original unknowns.
    pub values: Vec<Vec<Int>>,
}

impl Tableau {
    pub fn width(&self) -> usize {
        self.columns.len()
    }

    /// The position of the constant in a row.
    pub fn constant(&self) -> usize {
        self.width() + self.letters
    }

    fn rows(&mut self) -> impl Iterator<Item = &mut Vec<Int>> {
        self.equations.iter_mut().chain(&mut self.values)
    }

    pub fn is_unused(&self, j: usize) -> bool {
        self.equations.iter().all(|row| row[j].is_zero())
    }

    /// Adds `times` the entries at position `source` to those at `target`, in every row.
    pub fn add_column(&mut self, target: usize, times: &Int, source: usize) {
        add_column(self.rows(), target, times, source);
    }

    /// Puts `offset + factor · x` in the place of variable `j`. The caller adjusts its bound.
    pub fn substitute(&mut self, j: usize, offset: &Int, factor: &Int) {
        self.add_column(self.constant(), offset, j);
        scale(self.rows().map(|row| &mut row[j]), factor);
        let Variable { origin, stride, .. } = &mut self.columns[j].variable;
        origin.add_product(stride, offset);
        *stride *= factor;
    }

    /// Adds a column for a new variable that has this coefficient in equation `i`, and is in no other.
    pub fn add_slack(&mut self, i: usize, coefficient: Int, is_free: bool) {
        let j = self.width();
        self.rows().for_each(|row| row.insert(j, Int::ZERO));
        self.equations[i][j] = coefficient;
        self.columns.push(Column { variable: Variable::slack(), is_free, bound: None });
    }

    /// Keeps only the columns at these positions, in this order. The other variables are set to zero.
    pub fn select(&mut self, kept: &[usize]) {
        let positions: Vec<usize> = kept.iter().copied().chain(self.width()..=self.constant()).collect();
        self.rows().for_each(|row| *row = positions.iter().map(|&j| row[j].clone()).collect());
        self.columns = kept.iter().map(|&j| self.columns[j].clone()).collect();
    }
}

/// Adds `times` the entry at position `source` to that at `target`, in each of `rows`.
pub fn add_column<'a>(rows: impl IntoIterator<Item = &'a mut Vec<Int>>, target: usize, times: &Int, source: usize) {
    if !times.is_zero() {
        for row in rows {
            let entry = row[source].clone();
            row[target].add_product(times, &entry);
        }
    }
}
