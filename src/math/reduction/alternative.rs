//! The paper's second expression for the term of a column on the axis.

use num_bigint::BigInt;

use super::{Kind, Options, Reduction, Term};
use crate::error::Result;
use crate::math::matrix::{Column, Point, Row};

/// The alternative expression for the term of a column `(0, β)`: that column is silent when the other row is
/// eliminated, so its term is the other reduction's sum less this one's remaining terms.
pub struct Alternative<'a> {
    pub added: Reduction,
    pub subtracted: Vec<&'a Term>,
    own: &'a Reduction,
    position: usize,
}

impl<'a> Alternative<'a> {
    /// `None` unless term `position` has `b = 0` and the matrix has other columns, none of them parallel.
    pub fn new(own: &'a Reduction, columns: &[Column], position: usize) -> Option<Self> {
        let term = &own.terms[position];
        let applies =
            term.kind != Kind::Axis && term.pivot.b == 0 && !term.others.is_empty() && own.families.is_empty();
        let eliminated = if own.options.eliminated == Row::First { Row::Second } else { Row::First };
        applies.then(|| Self {
            added: Reduction::of_columns(columns, Options { eliminated, ..own.options }),
            subtracted: own.terms.iter().filter(|other| other.column != term.column).collect(),
            own,
            position,
        })
    }

    pub fn value(&self, point: &Point) -> Result<BigInt> {
        let mut subtracted = self.own.term_values(point);
        subtracted.remove(self.position).ok();
        let sum = |values: Vec<Result<BigInt>>| values.into_iter().sum::<Result<BigInt>>();
        Ok(sum(self.added.term_values(point))? - sum(subtracted)?)
    }
}
