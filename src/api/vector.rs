//! Vector partitions of any matrix.

use std::fmt::Display;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigInt;

use super::{Budget, Formulas, Series, VectorChamber};
use crate::error::{Error, Result};
use crate::math::budget::{MAX_COLUMNS, MAX_ROWS};
use crate::math::count::{Checked, Method, Style, System, checked_point};
use crate::math::matrix::{IntMatrix, TwoRowMatrix};
use crate::math::number::Int;
use crate::read::{Tall, read_any};
use crate::write::{Format, FormulasDocument};

/// The function `W(s)` of any integer matrix whose counts are finite. A point has one coordinate for each row.
///
/// ```
/// use cayley_chambers::{BigInt, VectorPartition};
///
/// let w: VectorPartition = "1,1,1,0,0,0; -1,0,0,1,1,0; 0,-1,0,-1,0,1".parse()?;
/// assert_eq!(w.count([9, 11, -12])?, BigInt::from(330));
/// assert_eq!(w.solutions([9, 11, -12])?.count(), 330);
/// assert_eq!(w.chambers()?.len(), 7);
/// # Ok::<(), cayley_chambers::Error>(())
/// ```
#[derive(Debug)]
pub struct VectorPartition {
    pub(super) system: Arc<System>,
    pub(super) budget: Budget,
}

/// A count, with how it was reached and checked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CheckedCount {
    /// The exact count.
    pub count: BigInt,
    /// The methods that gave it, in words. There is none if the point plainly has no solution, or is the origin.
    pub methods: Vec<&'static str>,
    /// Other methods that gave the same count. There is none if none is quick.
    pub checks: Vec<&'static str>,
}

impl CheckedCount {
    pub(super) fn new(Checked { count, methods, checks }: Checked) -> Self {
        let names = |methods: Vec<Method>| methods.into_iter().map(Method::name).collect();
        Self { count: count.to_big(), methods: names(methods), checks: names(checks) }
    }
}

/// Which formulas to derive or to write. The default is every chamber.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormulaOptions {
    /// Only a chamber that holds this point. The others are never listed.
    pub at: Option<Vec<BigInt>>,
    /// Floors of linear forms in place of tables of periods, however short those are.
    pub floors: bool,
}

pub(super) fn style(format: Format, options: &FormulaOptions) -> Style {
    match format {
        _ if options.floors => Style::Floors,
        Format::Json => Style::Tables,
        Format::Latex => Style::PreferTables,
        Format::Text | Format::Python => Style::Shorter,
    }
}

impl VectorPartition {
    /// The function of the matrix with these rows.
    ///
    /// # Errors
    /// If the rows differ in length, there are more than 64 rows or 256 columns, an entry is beyond `±10^12`, or
    /// counts are infinite because some columns add up to zero.
    pub fn from_rows(rows: impl IntoIterator<Item: IntoIterator<Item = i64>>) -> Result<Self> {
        let rows = rows
            .into_iter()
            .take(MAX_ROWS + 1)
            .map(|row| row.into_iter().take(MAX_COLUMNS + 1).map(Int::from).collect());
        Self::new(IntMatrix::new(rows.collect())?, &Budget::default())
    }

    /// Reads the matrix from text or a file's bytes, and says what had to be interpreted. Show that to the user.
    ///
    /// # Errors
    /// If the text is wrong or ambiguous, and as for [`Self::from_rows`].
    pub fn read(input: impl AsRef<[u8]>, tall: Tall) -> Result<(Self, Vec<String>)> {
        Self::read_with_budget(input, tall, &Budget::default())
    }

    /// Reads under a `budget`, which the result keeps. The check that a large matrix has finite counts can be long.
    ///
    /// # Errors
    /// As for [`Self::read`].
    pub fn read_with_budget(input: impl AsRef<[u8]>, tall: Tall, budget: &Budget) -> Result<(Self, Vec<String>)> {
        let found = read_any(input.as_ref(), tall)?;
        Ok((Self::new(found.matrix, budget)?, found.notices))
    }

    /// The same function under another budget. The two share all that either derives.
    #[must_use]
    pub fn with_budget(&self, budget: &Budget) -> Self {
        Self { system: self.system.clone(), budget: budget.clone() }
    }

    /// The rows of the matrix.
    #[must_use]
    pub fn to_rows(&self) -> Vec<Vec<i64>> {
        self.system.matrix.rows().iter().map(|row| row.iter().filter_map(Int::small).collect()).collect()
    }

    /// The matrix as a double partition has it.
    ///
    /// # Errors
    /// If it has more than two rows, or an entry outside `0..=1_000_000`.
    pub fn to_matrix(&self) -> Result<TwoRowMatrix> {
        self.system.matrix.two_rows()
    }

    /// The exact number of nonnegative integer solutions of `Dx = point`.
    ///
    /// # Errors
    /// If the point has the wrong length or a coordinate of more than 1,024 digits, or the count would pass the budget.
    pub fn count(&self, point: impl IntoIterator<Item: Into<BigInt>>) -> Result<BigInt> {
        let point = self.point(point)?;
        Ok(self.budget.run(|budget| self.system.count(&point, budget))?.to_big())
    }

    /// The count, checked by a second method where one is quick.
    ///
    /// # Errors
    /// As for [`Self::count`].
    pub fn checked_count(&self, point: impl IntoIterator<Item: Into<BigInt>>) -> Result<CheckedCount> {
        let point = self.point(point)?;
        self.budget.run(|budget| self.system.checked_count(&point, budget)).map(CheckedCount::new)
    }

    /// The solutions `x`, found as they are asked for. Their order is falling lexicographic unless entries are large.
    ///
    /// # Errors
    /// As for [`Self::count`]. The search for each solution has its own budget, and a refusal is the last item.
    pub fn solutions<Point: IntoIterator<Item: Into<BigInt>>>(
        &self,
        point: Point,
    ) -> Result<impl Iterator<Item = Result<Vec<BigInt>>> + use<Point>> {
        let point = self.point(point)?;
        let mut solutions = self.budget.run(|budget| self.system.solutions(&point, budget))?;
        Ok(self.budget.listing(move |budget| solutions.next(budget)))
    }

    /// Every chamber, with its formula.
    ///
    /// # Errors
    /// If the formulas would pass the budget.
    pub fn chambers(&self) -> Result<Vec<VectorChamber>> {
        self.listed(None)
    }

    /// A chamber that holds `point`, found without listing the others.
    ///
    /// # Errors
    /// If the point is outside the cone of the columns, and as for [`Self::count`].
    pub fn chamber_at(&self, point: impl IntoIterator<Item: Into<BigInt>>) -> Result<VectorChamber> {
        Ok(self.listed(Some(&self.point(point)?))?.remove(0))
    }

    fn listed(&self, at: Option<&[Int]>) -> Result<Vec<VectorChamber>> {
        let chambers = self.budget.run(|budget| self.system.chambers(at, Style::Shorter, budget))?;
        Ok(VectorChamber::of_matrix(chambers, self.system.matrix.height()))
    }

    /// The formulas as a value, in floors where tables would be huge.
    ///
    /// # Errors
    /// As for [`Self::chambers`] and [`Self::chamber_at`].
    pub fn formulas(&self, options: &FormulaOptions) -> Result<Formulas> {
        Ok(Formulas::new(self.derived(Format::Text, options)?, self.system.matrix.height(), &self.budget))
    }

    fn derived(&self, format: Format, options: &FormulaOptions) -> Result<FormulasDocument> {
        let at = options.at.clone().map(|at| self.point(at)).transpose()?;
        let found = self.budget.run(|budget| self.system.chambers(at.as_deref(), style(format, options), budget))?;
        Ok(FormulasDocument::new(&self.system.matrix, None, found, format))
    }

    /// The chamber formulas as one document, which is written out piece by piece as it is displayed.
    ///
    /// Where the tables of periods would be huge, text and Python have floors instead. JSON has tables unless floors
    /// are asked for. A single row is written with a row of zeros under it.
    ///
    /// # Errors
    /// As for [`Self::chambers`] and [`Self::chamber_at`].
    pub fn write_formulas(&self, format: Format, options: &FormulaOptions) -> Result<impl Display + use<>> {
        let document = self.derived(format, options)?;
        Ok(self.budget.displaying(move |budget, out| document.write(budget, out)))
    }

    /// The series of `W(n · point)`, which is the Ehrhart series of the polytope of solutions at `point`.
    ///
    /// # Errors
    /// As for [`Self::count`], and if its period is too long to write out.
    pub fn series(&self, point: impl IntoIterator<Item: Into<BigInt>>) -> Result<Series> {
        let point = self.point(point)?;
        let found = self.budget.run(|budget| self.system.series(&point, budget))?;
        Ok(Series { found, matrix: self.system.matrix.clone(), letter: "n".into(), budget: self.budget.clone() })
    }

    pub(super) fn new(matrix: IntMatrix, budget: &Budget) -> Result<Self> {
        Ok(Self { system: Arc::new(budget.run(|budget| System::new(matrix, budget))?), budget: budget.clone() })
    }

    fn point(&self, point: impl IntoIterator<Item: Into<BigInt>>) -> Result<Vec<Int>> {
        checked_point(self.system.matrix.height(), point)
    }
}

impl FromStr for VectorPartition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(Self::read(text, Tall::AsColumns)?.0)
    }
}

impl From<&TwoRowMatrix> for VectorPartition {
    fn from(matrix: &TwoRowMatrix) -> Self {
        Self { system: Arc::new(matrix.into()), budget: Budget::default() }
    }
}
