//! Which columns have a term, and which are summed out because they are parallel.

use std::sync::Arc;

use super::term::Routes;
use super::{Kind, Split, Table, Term};
use crate::error::{Error, Result};
use crate::math::budget::{Budget, Meter};
use crate::math::count::System;
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, Order, vector};

/// Two or more parallel columns `u_k · direction`.
#[derive(Debug)]
pub struct Family {
    pub columns: Vec<usize>,
    /// The shortest integer vector along them, in the matrix's own coordinates.
    pub direction: Vec<Int>,
    /// The `u_k`, ascending.
    pub multiples: Vec<Int>,
}

/// `W(s) = Σ_l Π_families W(l; u) · Σ_terms term(s − Σ l · direction)`, where a term is zero unless every form of
/// `rows` is nonnegative. Without families it is the plain sum of terms.
#[derive(Debug)]
pub struct Reduction {
    /// It has at least two rows: a single one has a row of zeros put under it.
    pub matrix: IntMatrix,
    /// The change of rows, as forms in `s`.
    pub rows: Vec<Vec<Int>>,
    /// The position of the row that gives `ρ`.
    pub eliminated: usize,
    /// Whether the matrix is of the paper's kind as it stands, and so is written in the paper's own words.
    pub has_paper_wording: bool,
    pub families: Vec<Family>,
    /// The terms of the columns outside every family, in the matrix's order. There is at least one.
    pub terms: Vec<Term>,
}

impl Reduction {
    /// The row to eliminate: the one asked for, counted from 0, or else the last.
    pub fn checked_row(matrix: &IntMatrix, asked: Option<usize>) -> Result<usize> {
        let (height, last) = (matrix.height(), matrix.height().max(2) - 1);
        match asked.unwrap_or(last) {
            row if row <= last => Ok(row),
            row => Err(Error::input(format!("there is no row {}; the matrix has {height}", row.saturating_add(1)))),
        }
    }

    /// With `is_general`, even a coprime column gets the general term.
    pub fn new(system: &System, eliminated: usize, is_general: bool) -> Self {
        let (matrix, has_paper_wording) = (system.matrix.padded(), system.fan_routes().is_some());
        let (height, columns) = (matrix.height(), matrix.columns());
        let mut rows: Vec<Vec<Int>> = (0..height).map(|i| vector::unit(height, i)).collect();
        for (row, changed) in rows.iter_mut().zip(system.positive.change.iter().flatten()) {
            row[..changed.len()].clone_from_slice(changed);
        }
        let (lone, shared): (Vec<_>, Vec<_>) = matrix.rays().into_iter().partition(|ray| ray.len() == 1);
        let family = |on_ray: Vec<usize>| {
            let mut multiples: Vec<Int> = on_ray.iter().map(|&j| vector::content(&columns[j])).collect();
            multiples.order();
            Family { direction: vector::primitive(columns[on_ray[0]].clone()), columns: on_ray, multiples }
        };
        let families = shared.into_iter().map(family).collect();
        let mut reduction = Self { matrix, rows, eliminated, has_paper_wording, families, terms: Vec::new() };

        let mut lone = lone.concat();
        lone.order();
        let lone: Arc<[(usize, Split)]> = lone.into_iter().map(|j| (j, reduction.split(&columns[j]))).collect();
        let routes = Routes { is_planar: system.two_rows.is_some(), is_always_dense: has_paper_wording };
        for (j, pivot) in lone.iter().filter(|(_, pivot)| pivot.beta.is_positive()) {
            let is_classic = !is_general && vector::content(&columns[*j]) == Int::ONE;
            let kind = if is_classic { Kind::Classic } else { Kind::General };
            reduction.terms.push(Term::new(kind, Some(*j), pivot.clone(), lone.clone(), routes));
        }
        if reduction.terms.is_empty() {
            // With the pivot (0, 1), L is s′ and each d_j is b_j.
            let pivot = Split { b: vec![Int::ZERO; height - 1], beta: Int::ONE };
            reduction.terms.push(Term::new(Kind::Axis, None, pivot, lone, routes));
        }
        reduction
    }

    /// The reduction of two nonnegative rows.
    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub fn of_columns(columns: &[crate::math::matrix::Column], eliminated: usize, is_general: bool) -> Self {
        Self::new(&System::of_nonnegative(columns.into()), eliminated, is_general)
    }

    /// A column or a point after the change of rows. A missing last coordinate is zero.
    pub fn split(&self, vector: &[Int]) -> Split {
        let mut b: Vec<Int> = self.rows.iter().map(|row| vector::dot(row, vector)).collect();
        Split { beta: b.remove(self.eliminated), b }
    }

    /// The `L` of a column, as one form in `s` for each row that is kept.
    pub fn level(&self, column: &Split) -> Vec<Vec<Int>> {
        let kept = self.rows.iter().enumerate().filter(|&(i, _)| i != self.eliminated);
        let form =
            |((_, row), b): ((_, &Vec<Int>), _)| vector::combination(&column.beta, row, b, &self.rows[self.eliminated]);
        kept.zip(&column.b).map(form).collect()
    }

    #[cfg(any(test, feature = "page"))]
    pub fn term_of(&self, column: usize) -> Option<&Term> {
        self.terms.iter().find(|term| term.column == Some(column))
    }

    /// Whether every column is in a family, so that nothing is left for the terms.
    pub fn has_only_families(&self) -> bool {
        self.terms[0].kind == Kind::Axis && self.terms[0].others().next().is_none()
    }

    /// For each term, whether its table fits in one budget with those before it. Only a general term needs one.
    pub fn admitted_tables<'a>(&'a self, budget: Budget<'a>) -> impl Iterator<Item = Option<Result<&'a Term>>> {
        let mut meter = Meter::new(budget);
        let row = if self.has_paper_wording { "the other row" } else { "another row" };
        let advice = format!("try fewer columns, smaller entries or {row}");
        self.terms.iter().map(move |term| {
            let admitted = (term.kind == Kind::General).then(|| meter.keep(term.table_cost()))?;
            Some(admitted.map(|()| term).map_err(|overrun| budget.refusal(overrun, "the coefficient tables", &advice)))
        })
    }

    /// The tables of [`Self::admitted_tables`].
    pub fn tables<'a>(&'a self, budget: Budget<'a>) -> impl Iterator<Item = Option<Result<&'a Table>>> {
        self.admitted_tables(budget)
            .map(move |admitted| Some(admitted?.and_then(|term| Ok(term.admitted_table(budget)?))))
    }
}
