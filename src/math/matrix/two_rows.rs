//! The matrices that the tuned two-row routes take.

use std::fmt;

use super::{Column, IntMatrix};

/// A two-row matrix of nonnegative integers with no zero column.
///
/// It parses from most notations (`0,1;4,2`, `[[0, 1], [4, 2]]`, LaTeX, CSV, …) and displays as `0,1;4,2`.
/// Use [`read_matrix`](crate::read_matrix) to learn how the text was interpreted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TwoRowMatrix {
    columns: Vec<Column>,
}

impl TwoRowMatrix {
    /// The `(top, bottom)` columns, in order.
    #[must_use]
    pub fn to_columns(&self) -> Vec<(i64, i64)> {
        self.columns.iter().map(|column| (column.b, column.beta)).collect()
    }

    pub(super) fn checked(columns: Vec<Column>) -> Self {
        Self { columns }
    }

    pub(crate) fn columns(&self) -> &[Column] {
        &self.columns
    }
}

impl fmt::Display for TwoRowMatrix {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        IntMatrix::from(self.columns()).fmt(formatter)
    }
}
