//! The matrices that the tuned two-row routes take.

use std::fmt;

use super::Column;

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

    /// The entries as text, row by row.
    fn cells(&self) -> [Vec<String>; 2] {
        [
            self.columns.iter().map(|column| column.b.to_string()).collect(),
            self.columns.iter().map(|column| column.beta.to_string()).collect(),
        ]
    }
}

impl fmt::Display for TwoRowMatrix {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [top, bottom] = self.cells();
        write!(formatter, "{};{}", top.join(","), bottom.join(","))
    }
}
