//! The public face of the core: small wrappers that keep its types free to change.

use num_bigint::BigInt;

use crate::budget::{Cost, MAX_DIGITS, amount, has_too_many_digits};
use crate::chambers::{Partition, Region};
use crate::error::{Error, Result};
use crate::matrix::{Planar, Point};
use crate::notation::{Format, formulas_document, reduction_document};
use crate::number::Int;
use crate::reduction::{self, Options, Row};
use crate::series::{Grid, count_bits};

fn point(s1: impl Into<BigInt>, s2: impl Into<BigInt>) -> Result<Point> {
    let point = Point::new(s1, s2);
    if [&point.s1, &point.s2].into_iter().any(has_too_many_digits) {
        return Err(Error::input(format!("a coordinate is past the limit on digits ({MAX_DIGITS})")));
    }
    Ok(point)
}

/// The function `W(s1, s2)` of one matrix. It keeps the formulas that it derives, so reuse it for many points.
#[derive(Debug)]
pub struct DoublePartition {
    matrix: Planar,
    partition: Partition,
}

impl DoublePartition {
    /// Computes nothing yet.
    #[must_use]
    pub fn new(matrix: &Planar) -> Self {
        Self { matrix: matrix.clone(), partition: Partition::new(matrix.columns()) }
    }

    /// The exact number of nonnegative integer solutions of `Dx = (s1, s2)`.
    ///
    /// # Errors
    /// If a coordinate has more than 1,024 digits, or the count would pass the budget.
    pub fn count(&self, s1: impl Into<BigInt>, s2: impl Into<BigInt>) -> Result<BigInt> {
        self.partition.count(&point(s1, s2)?)
    }

    /// All counts with `0 ≤ s1 ≤ last1` and `0 ≤ s2 ≤ last2`: one row for each `s2`, rising.
    ///
    /// # Errors
    /// If a bound is negative, or the table would pass the budget.
    pub fn table(
        &self,
        last1: impl Into<BigInt>,
        last2: impl Into<BigInt>,
    ) -> Result<impl Iterator<Item = Vec<BigInt>> + 'static> {
        let corner = point(last1, last2)?;
        if !corner.in_quadrant() {
            return Err(Error::input("a table's bounds cannot be negative"));
        }
        // The row that is handed out is a second copy, in big integers.
        let row = Cost::of(0, amount(&corner.s1 + 1), count_bits(self.matrix.columns(), &corner).max(64));
        Grid::cost(self.matrix.columns(), &corner).plus(row).admit("the table", "try smaller bounds")?;
        let grid = Grid::counts(self.matrix.columns(), &corner);
        Ok((0..grid.height).map(move |s2| grid.row(s2).iter().map(Int::to_big).collect()))
    }

    /// The chambers from steepest to flattest, each with its formula.
    /// If all columns are parallel there is one, whose two rays are equal.
    ///
    /// # Errors
    /// If the formulas would pass the budget.
    pub fn chambers(&self) -> Result<Vec<Chamber>> {
        Ok(self.partition.all_regions()?.into_iter().map(Chamber).collect())
    }

    /// All chamber formulas as one document.
    ///
    /// # Errors
    /// If the formulas would pass the budget.
    pub fn write_formulas(&self, format: Format) -> Result<String> {
        Ok(formulas_document(&self.matrix, &self.partition.all_regions()?, format))
    }
}

/// A closed cone on which `W` is one quasi-polynomial.
#[derive(Clone, Debug)]
pub struct Chamber(Region);

impl Chamber {
    /// The primitive directions of the steeper and the flatter edge.
    #[must_use]
    pub fn rays(&self) -> [(i64, i64); 2] {
        [self.0.steep, self.0.flat].map(|ray| (ray.b, ray.beta))
    }

    /// The chamber's formula at any point. It equals `W` on the chamber and its edges.
    #[must_use]
    pub fn evaluate(&self, s1: impl Into<BigInt>, s2: impl Into<BigInt>) -> BigInt {
        self.0.formula.value(&Point::new(s1, s2))
    }
}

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
    matrix: Planar,
    reduction: reduction::Reduction,
}

impl Reduction {
    /// The reduction that eliminates the row `eliminated`.
    #[must_use]
    pub fn new(matrix: &Planar, eliminated: Row, form: Form) -> Self {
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
    /// With parallel columns that happens far from the origin, where [`DoublePartition::count`] still works.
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
