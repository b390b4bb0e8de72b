//! The matrices that the tuned two-row routes take.

use std::fmt;

use super::Column;
use crate::budget::{MAX_COLUMNS, MAX_ENTRY};
use crate::error::{Error, Result};

/// A two-row matrix of nonnegative integers with no zero column.
///
/// It parses from most notations (`0,1;4,2`, `[[0, 1], [4, 2]]`, LaTeX, CSV, …) and displays as `0,1;4,2`.
/// Use [`read_matrix`](crate::read_matrix) to learn how the text was interpreted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Planar {
    columns: Vec<Column>,
}

impl Planar {
    /// The matrix with these `(top, bottom)` columns.
    ///
    /// # Errors
    /// If there is no column or more than 256, a column is zero, or an entry is outside `0..=1_000_000`.
    pub fn from_columns(columns: impl IntoIterator<Item = (i64, i64)>) -> Result<Self> {
        Self::new(columns.into_iter().take(MAX_COLUMNS + 1).map(|(b, beta)| Column::new(b, beta)).collect())
    }

    /// The `(top, bottom)` columns, in order.
    #[must_use]
    pub fn to_columns(&self) -> Vec<(i64, i64)> {
        self.columns.iter().map(|column| (column.b, column.beta)).collect()
    }

    pub(crate) fn new(columns: Vec<Column>) -> Result<Self> {
        if columns.is_empty() {
            return Err(Error::input("no matrix given"));
        }
        if columns.len() > MAX_COLUMNS {
            return Err(Error::input(format!("the matrix passes the limit of {MAX_COLUMNS} columns")));
        }
        for (position, column) in columns.iter().enumerate() {
            for (row, entry) in [column.b, column.beta].into_iter().enumerate() {
                if entry < 0 {
                    return Err(Error::in_cell(row, position, "is negative"));
                }
                if entry > MAX_ENTRY {
                    return Err(Error::in_cell(row, position, &format!("passes the limit of {MAX_ENTRY} on entries")));
                }
            }
            if column.gcd() == 0 {
                return Err(Error::input(format!("column {} is zero, so counts are infinite", position + 1)));
            }
        }
        Ok(Self { columns })
    }

    pub(crate) fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// Whether the second row is zero, which makes this a scalar partition problem.
    pub(crate) fn is_scalar(&self) -> bool {
        self.columns.iter().all(|column| column.beta == 0)
    }

    #[cfg(any(test, feature = "page"))]
    pub(crate) fn largest_entry(&self) -> i64 {
        self.columns.iter().map(|column| column.b.max(column.beta)).max().unwrap_or(1)
    }

    /// The entries as text, row by row.
    pub(crate) fn cells(&self) -> [Vec<String>; 2] {
        [
            self.columns.iter().map(|column| column.b.to_string()).collect(),
            self.columns.iter().map(|column| column.beta.to_string()).collect(),
        ]
    }
}

impl fmt::Display for Planar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [top, bottom] = self.cells();
        write!(formatter, "{};{}", top.join(","), bottom.join(","))
    }
}
