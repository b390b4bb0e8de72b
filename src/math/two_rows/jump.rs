//! The jump of a partition function across a wall. It serves Sylvester's waves, general terms and chamber formulas.

use super::phase::phases;
use super::residue::Residue;
use crate::error::Result;
use crate::math::budget::{Budget, Cost, Stoppable};
use crate::math::matrix::Column;
use crate::math::number::Constants;
use crate::math::quasi::QuasiPolynomial;

/// The jump across one wall, planned but not yet computed.
pub struct Jump {
    residues: Vec<Residue>,
    degree: usize,
}

impl Jump {
    /// The jump across the wall along `direction`. Some of `columns` lie on that wall and some do not.
    pub fn plan(columns: &[Column], direction: Column, budget: Budget) -> Result<Self> {
        let (on, off): (Vec<Column>, Vec<Column>) = columns.iter().partition(|&&c| direction.determinant(c) == 0);
        let pairs: Vec<_> = on.iter().flat_map(|&first| off.iter().map(move |&second| (first, second))).collect();
        let residues = phases(&pairs)?.into_iter().map(|phase| Residue::new(columns, direction, phase)).collect();
        let jump = Self { residues, degree: columns.len().saturating_sub(2) };
        budget.admit(jump.cost(), "the waves", "try fewer columns, smaller entries or a point nearer the origin")?;
        Ok(jump)
    }

    pub fn cost(&self) -> Cost {
        self.residues.iter().map(Residue::cost).fold(Cost::default(), Cost::plus)
    }

    pub fn compute(&self, budget: Budget) -> Stoppable<QuasiPolynomial> {
        let constants = Constants::up_to(self.degree);
        let (total, mut done) = (self.cost().steps, 0);
        let wave = |residue: &Residue| {
            budget.report(done, total);
            done += residue.cost().steps;
            residue.wave(&constants, budget)
        };
        self.residues.iter().map(wave).collect()
    }
}
