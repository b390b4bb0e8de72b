//! The reduction to partitions with one row fewer.

use num_bigint::BigInt;

use super::Budget;
use super::vector::VectorPartition;
use crate::error::Result;
use crate::math::count::checked_point;
use crate::math::matrix::{Row, TwoRowMatrix};
use crate::math::number::Int;
use crate::math::reduction;
use crate::write::{Format, reduction_document};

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
pub struct Reduction(VectorReduction);

impl Reduction {
    /// The reduction that eliminates the row `eliminated`.
    #[must_use]
    pub fn new(matrix: &TwoRowMatrix, eliminated: Row, form: Form) -> Self {
        Self(VectorReduction::new(&matrix.into(), usize::from(eliminated == Row::Second), form))
    }

    /// The column that each term belongs to, counted from 0.
    ///
    /// A column has no term if it is parallel to another, or zero in the eliminated row. If that leaves no column,
    /// there is one term, which belongs to none.
    #[must_use]
    pub fn term_columns(&self) -> Vec<Option<usize>> {
        self.0.term_columns()
    }

    /// Each term's value, in the order of [`Self::term_columns`]. Their sum is `W(s1, s2)`.
    ///
    /// # Errors
    /// If a coordinate has more than 1,024 digits, or a value would pass the budget.
    /// With parallel columns that happens far from the origin, where
    /// [`DoublePartition::count`](crate::DoublePartition::count) still works.
    pub fn term_values(&self, s1: impl Into<BigInt>, s2: impl Into<BigInt>) -> Result<Vec<BigInt>> {
        self.0.term_values([s1.into(), s2.into()])
    }

    /// Whether [`Self::write`] includes every coefficient table.
    ///
    /// # Errors
    /// The refusal of the first table that would pass the budget.
    pub fn check_tables(&self) -> Result<()> {
        self.0.check_tables()
    }

    /// The terms and their coefficient tables as one document. In place of a table that would pass the budget it has
    /// the reason; see [`Self::check_tables`].
    ///
    /// # Errors
    /// For [`Format::Python`], or if the written terms would pass the budget for memory.
    pub fn write(&self, format: Format) -> Result<String> {
        self.0.write(format)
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
    /// The rows as given, before a single one has a row of zeros put under it.
    height: usize,
    reduction: reduction::Reduction,
    budget: Budget,
}

impl VectorPartition {
    /// The reduction that eliminates the row `eliminated`, counted from 0, or else the last.
    ///
    /// Negative entries are first removed by a unimodular change of rows. A single row has a row of zeros under it.
    ///
    /// # Errors
    /// If there is no such row.
    pub fn reduction(&self, eliminated: Option<usize>, form: Form) -> Result<VectorReduction> {
        let eliminated = reduction::Reduction::checked_row(&self.system.matrix, eliminated)?;
        Ok(VectorReduction::new(self, eliminated, form))
    }
}

impl VectorReduction {
    fn new(VectorPartition { system, budget }: &VectorPartition, eliminated: usize, form: Form) -> Self {
        let reduction = reduction::Reduction::new(system, eliminated, form == Form::General);
        Self { height: system.matrix.height(), reduction, budget: budget.clone() }
    }

    /// The column that each term belongs to, as [`Reduction::term_columns`] gives it.
    #[must_use]
    pub fn term_columns(&self) -> Vec<Option<usize>> {
        self.reduction.terms.iter().map(|term| term.column).collect()
    }

    /// Each term's value, in the order of [`Self::term_columns`]. Their sum is `W`.
    ///
    /// # Errors
    /// If the point has the wrong length or a coordinate of more than 1,024 digits, or a value would pass the budget.
    pub fn term_values(&self, point: impl IntoIterator<Item: Into<BigInt>>) -> Result<Vec<BigInt>> {
        let point = checked_point(self.height, point)?;
        Ok(self.budget.run(|budget| self.reduction.term_values(&point, budget))?.iter().map(Int::to_big).collect())
    }

    /// Whether [`Self::write`] includes every coefficient table.
    ///
    /// # Errors
    /// The refusal of the first table that would pass the budget.
    pub fn check_tables(&self) -> Result<()> {
        self.budget
            .run(|budget| self.reduction.admitted_tables(budget).flatten().try_for_each(|admitted| admitted.map(drop)))
    }

    /// The terms and their coefficient tables as one document, as [`Reduction::write`] gives it.
    ///
    /// # Errors
    /// For [`Format::Python`], or if the written terms would pass the budget for memory.
    pub fn write(&self, format: Format) -> Result<String> {
        self.budget.run(|budget| reduction_document(&self.reduction, format, budget))
    }
}
