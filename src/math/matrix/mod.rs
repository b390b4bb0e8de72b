//! Integer matrices of any size, and the columns, points and rays of those that lie in the quadrant.

mod quadrant;
mod two_rows;

use std::fmt;

pub use quadrant::{Column, Point, Ray, Row};
pub use two_rows::TwoRowMatrix;

use crate::error::{Error, Result};
use crate::math::budget::{MAX_COLUMNS, MAX_ENTRY, MAX_ROWS, MAX_TWO_ROW_ENTRY};
use crate::math::number::{Int, Order, vector};

/// An integer matrix with at least one row and no zero column. A point has one coordinate for each row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntMatrix {
    rows: Vec<Vec<Int>>,
}

impl IntMatrix {
    /// A user's matrix, checked against the limits.
    pub fn new(rows: Vec<Vec<Int>>) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        if let Some(odd) = rows.iter().position(|row| row.len() != width) {
            return Err(Error::input(format!("rows 1 and {} have {width} and {} entries", odd + 1, rows[odd].len())));
        }
        if width == 0 {
            return Err(Error::input("no matrix given"));
        }
        for (size, limit, lines) in [(width, MAX_COLUMNS, "columns"), (rows.len(), MAX_ROWS, "rows")] {
            if size > limit {
                return Err(Error::input(format!("the matrix passes the limit of {limit} {lines}")));
            }
        }
        let matrix = Self { rows };
        matrix.check_entries(|entry| past(entry, MAX_ENTRY))?;
        match (0..width).find(|&column| matrix.column(column).all(Int::is_zero)) {
            Some(zero) => Err(Error::input(format!("column {} is zero, so counts are infinite", zero + 1))),
            None => Ok(matrix),
        }
    }

    /// A matrix that came from another one. It may have no columns, and its entries have no limit.
    pub fn derived(rows: Vec<Vec<Int>>) -> Self {
        Self { rows }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self) -> usize {
        self.rows[0].len()
    }

    pub fn rows(&self) -> &[Vec<Int>] {
        &self.rows
    }

    pub fn column(&self, position: usize) -> impl Iterator<Item = &Int> + Clone {
        self.rows.iter().map(move |row| &row[position])
    }

    pub fn columns(&self) -> Vec<Vec<Int>> {
        vector::transposed(&self.rows)
    }

    /// The matrix of the entries in these rows and columns.
    pub fn part(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::derived(rows.iter().map(|&i| columns.iter().map(|&j| self.rows[i][j].clone()).collect()).collect())
    }

    /// The positions of the columns on each ray, in ascending order. In the paper's kind of matrix the rays go from
    /// steepest to flattest, and in any other they are in the order of their first columns.
    pub fn rays(&self) -> Vec<Vec<usize>> {
        if self.height() == 2 && self.check_two_rows().is_ok() { self.rays_by_slope() } else { self.parallel_columns() }
    }

    /// The rays of two nonnegative rows, from steepest to flattest.
    pub fn rays_by_slope(&self) -> Vec<Vec<usize>> {
        let (mut rays, top, bottom) = (self.parallel_columns(), &self.rows[0], &self.rows[1]);
        rays.order_by(|a, b| Int::compare_products([&top[a[0]], &bottom[b[0]], &bottom[a[0]], &top[b[0]]]));
        rays
    }

    fn parallel_columns(&self) -> Vec<Vec<usize>> {
        let mut found: Vec<(Vec<Int>, Vec<usize>)> = Vec::new();
        for (position, direction) in self.columns().into_iter().map(vector::primitive).enumerate() {
            match found.iter_mut().find(|(known, _)| *known == direction) {
                Some((_, columns)) => columns.push(position),
                None => found.push((direction, vec![position])),
            }
        }
        found.into_iter().map(|(_, columns)| columns).collect()
    }

    /// With a row of zeros under a single row. The paper's notation has no fewer than two.
    pub fn padded(&self) -> Self {
        let mut rows = self.rows.clone();
        rows.resize(self.height().max(2), vec![Int::ZERO; self.width()]);
        Self { rows }
    }

    /// Says why the two-row routes do not take the matrix. This alone decides which matrices they get.
    pub fn check_two_rows(&self) -> Result<()> {
        if self.height() > 2 {
            let height = self.height();
            return Err(Error::input(format!("the matrix has {height} rows, and a double partition has one or two")));
        }
        self.check_entries(|entry| {
            if entry.is_negative() { Some("is negative".into()) } else { past(entry, MAX_TWO_ROW_ENTRY) }
        })
    }

    /// The matrix as the two-row routes take it.
    pub fn two_rows(&self) -> Result<TwoRowMatrix> {
        self.check_two_rows()?;
        let entry = |row: usize, column: usize| self.rows.get(row).and_then(|row| row[column].small()).unwrap_or(0);
        Ok(TwoRowMatrix::checked(
            (0..self.width()).map(|column| Column::new(entry(0, column), entry(1, column))).collect(),
        ))
    }

    fn check_entries(&self, fault: impl Fn(&Int) -> Option<String>) -> Result<()> {
        let mut places = (0..self.width()).flat_map(|column| (0..self.height()).map(move |row| (row, column)));
        let first =
            places.find_map(|(row, column)| Some(Error::in_cell(row, column, &fault(&self.rows[row][column])?)));
        first.map_or(Ok(()), Err)
    }
}

fn past(entry: &Int, limit: i64) -> Option<String> {
    (entry.abs() > limit.into()).then(|| format!("passes the limit of {limit} on entries"))
}

impl From<&[Column]> for IntMatrix {
    fn from(columns: &[Column]) -> Self {
        let (top, bottom) = columns.iter().map(|column| (Int::from(column.b), Int::from(column.beta))).unzip();
        Self { rows: vec![top, bottom] }
    }
}

impl TwoRowMatrix {
    /// The matrix with these `(top, bottom)` columns.
    ///
    /// # Errors
    /// If there is no column or more than 256, a column is zero, or an entry is outside `0..=1_000_000`.
    pub fn from_columns(columns: impl IntoIterator<Item = (i64, i64)>) -> Result<Self> {
        Self::new(columns.into_iter().take(MAX_COLUMNS + 1).map(|(b, beta)| Column::new(b, beta)).collect())
    }

    #[allow(clippy::needless_pass_by_value, reason = "as a constructor does")]
    pub(crate) fn new(columns: Vec<Column>) -> Result<Self> {
        IntMatrix::new(IntMatrix::from(&columns[..]).rows)?.two_rows()
    }
}

impl fmt::Display for IntMatrix {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = |row: &Vec<Int>| row.iter().map(Int::to_string).collect::<Vec<_>>().join(",");
        formatter.write_str(&self.rows.iter().map(row).collect::<Vec<_>>().join(";"))
    }
}
