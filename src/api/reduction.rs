//! The reduction to partitions with one row fewer.

use num_bigint::BigInt;

use super::double::point;
use super::vector::VectorPartition;
use crate::error::Result;
use crate::math::count::checked_point;
use crate::math::elimination::Elimination;
use crate::math::matrix::{IntMatrix, Row, TwoRowMatrix};
use crate::math::number::Int;
use crate::math::reduction::{self, Options};
use crate::write::{Format, elimination_document, reduction_document};

/// Which terms a [`Reduction`] uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Cayley's classic term for each coprime column, and the general term for the others.
    #[default]
    Mixed,
    /// The general term, with a coefficient table, for every column.
    General,
}

/// `W` as a sum of scalar partitions, under convolutions where columns are parallel.
///
/// ```
/// use cayley_chambers::{Form, Format, Reduction, Row};
///
/// let reduction = Reduction::new(&"1,1,0;0,1,1".parse()?, Row::Second, Form::Mixed);
/// assert_eq!(reduction.write(Format::Text)?, "W(s1, s2) = -W(s1 - s2 - 1; 1,1) + W(s1; 1,1)\n");
/// assert!(reduction.write(Format::Python).unwrap_err().to_string().contains("no Python form"));
/// assert_eq!(reduction.term_columns(), [Some(1), Some(2)]);
/// assert_eq!(reduction.term_values(7, 4)?, [(-3).into(), 8.into()]);
/// # Ok::<(), cayley_chambers::Error>(())
/// ```
#[derive(Debug)]
pub struct Reduction {
    matrix: TwoRowMatrix,
    reduction: reduction::Reduction,
}

impl Reduction {
    /// The reduction that eliminates the row `eliminated`.
    #[must_use]
    pub fn new(matrix: &TwoRowMatrix, eliminated: Row, form: Form) -> Self {
        let options = Options { eliminated, general: form == Form::General };
        Self { matrix: matrix.clone(), reduction: reduction::Reduction::of_columns(matrix.columns(), options) }
    }

    /// The column that each term belongs to, counted from 0.
    ///
    /// A column has no term if it is parallel to another, or zero in the eliminated row. If that leaves no column,
    /// there is one term, which belongs to none.
    #[must_use]
    pub fn term_columns(&self) -> Vec<Option<usize>> {
        self.reduction.terms.iter().map(|term| term.column).collect()
    }

    /// Each term's value, in the order of [`Self::term_columns`]. Their sum is `W(s1, s2)`.
    ///
    /// # Errors
    /// If a coordinate has more than 1,024 digits, or a value would pass the budget.
    /// With parallel columns that happens far from the origin, where
    /// [`DoublePartition::count`](crate::DoublePartition::count) still works.
    pub fn term_values(&self, s1: impl Into<BigInt>, s2: impl Into<BigInt>) -> Result<Vec<BigInt>> {
        self.reduction.term_values(&point(s1, s2)?).into_iter().collect()
    }

    /// Whether [`Self::write`] includes every coefficient table.
    ///
    /// # Errors
    /// The refusal of the first table that would pass the budget.
    pub fn check_tables(&self) -> Result<()> {
        self.reduction.tables().try_for_each(|(_, table)| table.map(drop))
    }

    /// The terms and their coefficient tables as one document. In place of a table that would pass the budget it has
    /// the reason; see [`Self::check_tables`].
    ///
    /// # Errors
    /// For [`Format::Python`].
    pub fn write(&self, format: Format) -> Result<String> {
        reduction_document(&self.matrix, &self.reduction, format)
    }
}

/// `W` as a sum of partition functions with one row fewer, under convolutions where columns are parallel.
///
/// ```
/// use cayley_chambers::{BigInt, Form, VectorPartition};
///
/// let w: VectorPartition = "1,1,1,0,0,0; -1,0,0,1,1,0; 0,-1,0,-1,0,1".parse()?;
/// let terms = w.reduction(None, Form::Mixed)?.term_values([9, 11, -12])?;
/// assert_eq!(terms.iter().sum::<BigInt>(), w.count([9, 11, -12])?);
/// # Ok::<(), cayley_chambers::Error>(())
/// ```
#[derive(Debug)]
pub struct VectorReduction {
    matrix: IntMatrix,
    elimination: Elimination,
    /// The same reduction in the paper's own terms, where those apply.
    two_rows: Option<Reduction>,
}

impl VectorPartition {
    /// The reduction that eliminates the row `eliminated`, counted from 0, or else the last.
    ///
    /// Negative entries are first removed by a unimodular change of rows. A single row has a row of zeros under it.
    ///
    /// # Errors
    /// If there is no such row.
    pub fn reduction(&self, eliminated: Option<usize>, form: Form) -> Result<VectorReduction> {
        let elimination = Elimination::new(self.system(), eliminated, form == Form::General)?;
        let row = if elimination.eliminated == 0 { Row::First } else { Row::Second };
        let two_rows = self.to_matrix().ok().map(|matrix| Reduction::new(&matrix, row, form));
        Ok(VectorReduction { matrix: self.system().matrix.clone(), elimination, two_rows })
    }
}

impl VectorReduction {
    /// The column that each term belongs to, as [`Reduction::term_columns`] gives it.
    #[must_use]
    pub fn term_columns(&self) -> Vec<Option<usize>> {
        self.elimination.terms.iter().map(|term| term.column).collect()
    }

    /// Each term's value, in the order of [`Self::term_columns`]. Their sum is `W`.
    ///
    /// # Errors
    /// If the point has the wrong length or a coordinate of more than 1,024 digits, or a value would pass the budget.
    pub fn term_values(&self, point: impl IntoIterator<Item: Into<BigInt>>) -> Result<Vec<BigInt>> {
        let point = checked_point(self.matrix.height(), point)?;
        let by_waves = |two_rows: &Reduction| {
            two_rows.term_values(point[0].to_big(), point.get(1).map(Int::to_big).unwrap_or_default()).ok()
        };
        let by_counts = || Ok(self.elimination.term_values(&point)?.iter().map(Int::to_big).collect());
        self.two_rows.as_ref().and_then(by_waves).map_or_else(by_counts, Ok)
    }

    /// Whether [`Self::write`] includes every coefficient table.
    ///
    /// # Errors
    /// The refusal of the first table that would pass the budget.
    pub fn check_tables(&self) -> Result<()> {
        self.two_rows.as_ref().map_or_else(|| self.elimination.check_tables(), Reduction::check_tables)
    }

    /// The terms and their coefficient tables as one document, as [`Reduction::write`] gives it.
    ///
    /// # Errors
    /// For [`Format::Python`].
    pub fn write(&self, format: Format) -> Result<String> {
        self.two_rows.as_ref().map_or_else(
            || elimination_document(&self.matrix.padded(), &self.elimination, format),
            |two_rows| two_rows.write(format),
        )
    }
}
