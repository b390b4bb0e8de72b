//! A matrix with finite counts, and what has been worked out about it so far.

use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;

use num_bigint::BigInt;

use super::rank::FewerRows;
use crate::error::{Error, Result};
use crate::math::budget::{Budget, MAX_DIGITS, has_too_many_digits};
use crate::math::matrix::{IntMatrix, TwoRowMatrix};
use crate::math::number::Int;
use crate::math::polytope::Positive;
use crate::math::two_rows::Partition;

#[derive(Debug)]
pub struct System {
    pub matrix: IntMatrix,
    pub positive: Positive,
    /// The two-row routes, if they take the nonnegative form of the matrix.
    pub two_rows: Option<Partition>,
    /// The same system without its dependent rows, once a count has looked for those.
    pub(super) fewer_rows: OnceLock<Option<Box<FewerRows>>>,
    /// The steps that single counts have taken so far. Once they would have paid for the waves, those are derived.
    pub(super) spent: AtomicU64,
}

impl System {
    /// Refuses a matrix whose counts are infinite.
    pub fn new(matrix: IntMatrix, budget: Budget) -> Result<Self> {
        let positive = Positive::new(&matrix, budget)?;
        Ok(Self::with(matrix, positive))
    }

    pub fn of_nonnegative(matrix: IntMatrix) -> Self {
        Self::with(matrix.clone(), Positive { matrix, change: None })
    }

    /// The same system, with nothing derived yet.
    pub fn afresh(&self) -> Self {
        Self::with(self.matrix.clone(), self.positive.clone())
    }

    fn with(matrix: IntMatrix, positive: Positive) -> Self {
        let two_rows = positive.matrix.two_rows().ok().filter(|two_rows| !two_rows.columns().is_empty());
        Self {
            two_rows: two_rows.map(|two_rows| Partition::new(two_rows.columns())),
            matrix,
            positive,
            fewer_rows: OnceLock::new(),
            spent: AtomicU64::new(0),
        }
    }

    /// The two-row routes, if they take the matrix as it is. Their fan then has the matrix's own walls and chambers.
    pub fn fan_routes(&self) -> Option<&Partition> {
        self.two_rows.as_ref().filter(|_| self.positive.change.is_none())
    }
}

/// A user's point for a matrix with `height` rows. One of the wrong length or past the limit on digits is refused.
pub fn checked_point(height: usize, point: impl IntoIterator<Item: Into<BigInt>>) -> Result<Vec<Int>> {
    let point: Vec<BigInt> = point.into_iter().map(Into::into).collect();
    if point.len() != height {
        let (plural, given) = (if height == 1 { "" } else { "s" }, point.len());
        return Err(Error::input(format!(
            "the matrix has {height} row{plural}, so a point needs {height} coordinate{plural}, not {given}"
        )));
    }
    point.into_iter().map(|entry| checked_coordinate(entry).map(Int::from)).collect()
}

pub fn checked_coordinate(entry: BigInt) -> Result<BigInt> {
    let refusal = || Error::input(format!("a coordinate is past the limit on digits ({MAX_DIGITS})"));
    Some(entry).filter(|entry| !has_too_many_digits(entry)).ok_or_else(refusal)
}

impl From<&TwoRowMatrix> for System {
    fn from(matrix: &TwoRowMatrix) -> Self {
        Self::of_nonnegative(matrix.columns().into())
    }
}
