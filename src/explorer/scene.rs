//! What every answer is worked out from.

use num_bigint::BigInt;

use super::state::State;
use crate::budget::Cost;
use crate::chambers::{Fan, Partition, Place};
use crate::error::Result;
use crate::matrix::{Column, Point};
use crate::notation::terms::scalar;
use crate::notation::{Expr, names};
use crate::reduction::Reduction;

/// A state with the mathematics of its matrix at hand.
pub struct Scene<'a> {
    pub state: &'a State,
    pub point: Point,
    pub partition: &'a Partition,
    pub reduction: &'a Reduction,
}

pub fn place(fan: &Fan, point: &Point) -> String {
    match fan.place(point) {
        Place::Outside => "outside the cone".into(),
        Place::Origin => "at the origin".into(),
        Place::Wall(_) if fan.chambers() == 0 => "on the ray".into(),
        Place::Wall(wall) => format!("on the wall of {}", names::wall(&fan.rays[wall])),
        Place::Chamber(chamber) => format!("in chamber {}", names::chamber(chamber)),
    }
}

impl Scene<'_> {
    pub fn column(&self, position: usize) -> Column {
        self.partition.columns[position]
    }

    /// "c₂ = (1, 2)".
    pub fn column_name(&self, position: usize) -> String {
        format!("{} = {}", names::indexed('c', position), names::column(self.column(position)))
    }

    /// A one-row problem: `W(s1; b)`.
    pub fn as_scalar(&self) -> Expr {
        scalar(Expr::symbol('s', 1), self.partition.columns.iter().map(|column| column.b))
    }

    /// The value of a column's term at the point, if it has one that is quick to find and not hidden.
    pub fn term_value(&self, column: usize) -> Option<BigInt> {
        let position = self.reduction.terms.iter().position(|term| term.column == Some(column))?;
        self.term_values().filter(|_| !self.state.quiz)?.swap_remove(position).ok()
    }

    /// `None` where a convolution is too long to redo at every edit.
    pub fn term_values(&self) -> Option<Vec<Result<BigInt>>> {
        let cost = self.reduction.convolution_cost(&self.point);
        Cost { steps: cost.steps / 4, ..cost }.is_quick().then(|| self.reduction.term_values(&self.point))
    }
}
