//! Problems: linear conditions on named unknowns.

use std::fmt::Display;
use std::str::FromStr;

use num_bigint::BigInt;

use super::vector::{CheckedCount, FormulaOptions, VectorPartition, style};
use super::{Budget, Formulas, Series, VectorChamber};
use crate::error::{Error, Result};
use crate::math::matrix::IntMatrix;
use crate::math::number::Int;
use crate::math::problem;
use crate::write::{Format, FormulasDocument};

/// Equations, inequalities, congruences and bounds on named integer unknowns; a convex hull; or a set or a file of isl,
/// LattE, cdd or Normaliz.
///
/// An unknown is nonnegative unless the text says or shows otherwise. A *letter* is a name whose value is left open.
/// It is named with `given n`, or it stands only on right sides; but see [`Self::in_letters`].
///
/// ```
/// use cayley_chambers::{BigInt, Problem};
///
/// let dice: Problem = "x + y + z = 10, 1 <= x, y, z <= 6".parse()?;
/// assert_eq!(dice.count()?, BigInt::from(27));
///
/// let coins: Problem = "x + 2y + 5z = n".parse()?;
/// assert_eq!((coins.unknowns(), coins.letters()), (vec!["x", "y", "z"], vec!["n"]));
/// assert_eq!(coins.reading(), "x + 2y + 5z = n; x, y, z >= 0; unknowns x, y, z; given n");
/// assert_eq!(coins.at([100])?.count()?, BigInt::from(541));
/// # Ok::<(), cayley_chambers::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    inner: problem::Problem,
    budget: Budget,
}

impl Problem {
    /// Reads text or a file's bytes. The result is `None` if that is not written as a problem, as a matrix is not.
    ///
    /// # Errors
    /// If a condition is wrong, not linear or past a limit, or if the solutions can be infinitely many.
    pub fn read(input: impl AsRef<[u8]>) -> Result<Option<Self>> {
        Self::read_with_budget(input, &Budget::default())
    }

    /// Reads under a `budget`, which the result keeps. Finding the matrix of a large problem can be long.
    ///
    /// # Errors
    /// As for [`Self::read`].
    pub fn read_with_budget(input: impl AsRef<[u8]>, budget: &Budget) -> Result<Option<Self>> {
        let found = budget.run(|budget| crate::read::read_problem(input.as_ref(), budget))?;
        Ok(found.map(|inner| Self { inner, budget: budget.clone() }))
    }

    /// The same problem under another budget. The two share all that either derives.
    #[must_use]
    pub fn with_budget(&self, budget: &Budget) -> Self {
        Self { inner: self.inner.clone(), budget: budget.clone() }
    }

    /// The problem in one plain form, which leaves nothing to assume and reads as the same problem. Show this to the
    /// user, abridged if it is long.
    #[must_use]
    pub fn reading(&self) -> String {
        self.inner.conditions.to_string()
    }

    /// What the reader assumed. Show this to the user.
    #[must_use]
    pub fn notices(&self) -> &[String] {
        &self.inner.notices
    }

    /// The one of [`Self::notices`] that says that another assumption gives another count, or may do so.
    #[must_use]
    pub fn warning(&self) -> Option<&str> {
        self.inner.doubt.as_deref()
    }

    /// The names of the unknowns, in the order of a solution: as they were declared, or else that of the text with
    /// `x1` before `x2`.
    #[must_use]
    pub fn unknowns(&self) -> Vec<&str> {
        self.inner.unknowns().collect()
    }

    /// The names whose values are left open.
    #[must_use]
    pub fn letters(&self) -> Vec<&str> {
        self.inner.letter_names()
    }

    /// The reading in which every name that stands only on right sides is a letter.
    ///
    /// Where the solutions are finite in number with such names as unknowns, as in `x + y = 9, x = 2w`, that is how
    /// they are counted and listed. [`Self::at`] and [`Self::write_formulas`] always take them for letters.
    #[must_use]
    pub fn in_letters(&self) -> Self {
        Self { inner: self.inner.in_letters().clone(), budget: self.budget.clone() }
    }

    /// The problem in which the letters have these values.
    ///
    /// # Errors
    /// If there is not one value for each letter, or one has more than 1,024 digits.
    pub fn at(&self, values: impl IntoIterator<Item: Into<BigInt>>) -> Result<Self> {
        let open = self.inner.in_letters();
        let values = open.checked_values(values)?;
        Ok(Self { inner: self.budget.run(|budget| open.at(&values, budget))?, budget: self.budget.clone() })
    }

    /// The exact number of solutions.
    ///
    /// # Errors
    /// If a letter has no value yet, or the count would pass the budget.
    pub fn count(&self) -> Result<BigInt> {
        Ok(self.budget.run(|budget| self.inner.count(&self.no_values()?, budget))?.to_big())
    }

    /// The count, checked by a second method where one is quick.
    ///
    /// # Errors
    /// As for [`Self::count`].
    pub fn checked_count(&self) -> Result<CheckedCount> {
        self.budget.run(|budget| self.inner.checked_count(&self.no_values()?, budget)).map(CheckedCount::new)
    }

    /// The solutions, each with one value for each of [`Self::unknowns`], found as they are asked for.
    ///
    /// # Errors
    /// As for [`Self::count`]. The search for each solution has its own budget, and a refusal is the last item.
    pub fn solutions(&self) -> Result<impl Iterator<Item = Result<Vec<BigInt>>> + use<>> {
        let mut solutions = self.budget.run(|budget| self.inner.solutions(&self.no_values()?, budget))?;
        Ok(self.budget.listing(move |budget| solutions.next(budget)))
    }

    /// The count as formulas in the letters, as [`VectorPartition::write_formulas`] writes those of a matrix.
    ///
    /// # Errors
    /// If there is no letter, or the formulas would pass the budget.
    pub fn write_formulas(&self, format: Format, options: &FormulaOptions) -> Result<impl Display + use<>> {
        let document = self.derived(format, options)?;
        Ok(self.budget.displaying(move |budget, out| document.write(budget, out)))
    }

    /// The same formulas as a value, in floors where tables would be huge.
    ///
    /// # Errors
    /// As for [`Self::write_formulas`].
    pub fn formulas(&self, options: &FormulaOptions) -> Result<Formulas> {
        Ok(Formulas::new(self.derived(Format::Text, options)?, self.inner.in_letters().letters.len(), &self.budget))
    }

    fn derived(&self, format: Format, options: &FormulaOptions) -> Result<FormulasDocument> {
        let open = self.inner.in_letters();
        let at = options.at.clone().map(|at| open.checked_values(at)).transpose()?;
        let found = self.budget.run(|budget| open.chambers(at.as_deref(), style(format, options), budget))?;
        Ok(FormulasDocument::new(open.matrix(), Some(open.letter_names()), found, format))
    }

    /// The chambers of the letters, each with its formula. [`Formulas::is_whole`] tells of the count outside them.
    ///
    /// # Errors
    /// As for [`Self::write_formulas`].
    pub fn chambers(&self) -> Result<Vec<VectorChamber>> {
        let document = self.derived(Format::Text, &FormulaOptions::default())?;
        Ok(VectorChamber::in_letters(&document.chambers, self.inner.in_letters().letters.len()))
    }

    /// The generating function of the counts in the one letter. With no letter it is the Ehrhart series, whose `n`
    /// dilates the region as it was written.
    ///
    /// # Errors
    /// If there are several letters, the period is too long to write out, or the work would pass the budget.
    pub fn series(&self) -> Result<Series> {
        let (found, open) = self.budget.run(|budget| self.inner.in_letters().series(budget))?;
        Ok(Series {
            found,
            matrix: open.matrix().clone(),
            letter: open.letter_names().concat(),
            budget: self.budget.clone(),
        })
    }

    /// The matrix `D` and the point `s` of the same count, with each letter at 0.
    ///
    /// The unknowns that have a bound of their own are the first columns, each counted from that bound. Each other
    /// inequality, and then each upper bound, has a row and a slack column. Unknowns with no bound are eliminated.
    ///
    /// # Errors
    /// If that passes the limits on a matrix.
    pub fn to_partition(&self) -> Result<(VectorPartition, Vec<BigInt>)> {
        let plain = self.budget.run(|budget| self.inner.with_bounds_as_rows(budget))?;
        let partition = VectorPartition::new(IntMatrix::new(plain.matrix().rows().to_vec())?, &self.budget)?;
        Ok((partition, plain.point.iter().map(Int::to_big).collect()))
    }

    fn no_values(&self) -> Result<Vec<Int>> {
        self.inner.checked_values([0; 0])
    }
}

impl FromStr for Problem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text)?.ok_or_else(no_problem)
    }
}

pub fn no_problem() -> Error {
    Error::input("the text has no conditions such as x + 2y <= 10")
}
