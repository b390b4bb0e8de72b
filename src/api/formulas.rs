//! Chamber formulas that are derived once, and then evaluated and written as often as one likes.

use std::fmt::Display;

use num_bigint::BigInt;

use super::{Budget, VectorChamber};
use crate::error::{Error, Result, listed};
use crate::math::count::checked_point;
use crate::math::matrix::IntMatrix;
use crate::math::problem::InLetters;
use crate::write::{Format, FormulasDocument};

/// The count as a function of a matrix's point or of a problem's letters.
///
/// ```
/// use cayley_chambers::{Format, FormulaOptions, Problem};
///
/// let formulas = "x + 2y = n, x <= 5".parse::<Problem>()?.formulas(&FormulaOptions::default())?;
/// assert_eq!((formulas.chambers().len(), formulas.is_whole()), (2, true));
/// assert_eq!((formulas.evaluate([100])?, formulas.evaluate([-1])?), (Some(3.into()), Some(0.into())));
/// assert!(formulas.write(Format::Text).to_string().contains("For 6 <= n:\nW(n) = 3"));
/// # Ok::<(), cayley_chambers::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formulas {
    matrix: IntMatrix,
    letters: Vec<String>,
    is_of_problem: bool,
    found: InLetters,
    chambers: Vec<VectorChamber>,
    budget: Budget,
}

impl Formulas {
    /// A matrix has no `letters` of its own.
    pub(super) fn new(matrix: &IntMatrix, letters: Option<Vec<String>>, found: InLetters, budget: &Budget) -> Self {
        let chambers = match &letters {
            Some(letters) => VectorChamber::in_letters(found.clone(), letters.len()),
            None => VectorChamber::listed(found.chambers.clone(), matrix.height(), false),
        };
        let is_of_problem = letters.is_some();
        let letters = letters.unwrap_or_else(|| (1..=matrix.height()).map(|row| format!("s{row}")).collect());
        Self { matrix: matrix.clone(), letters, is_of_problem, found, chambers, budget: budget.clone() }
    }

    /// The names of the coordinates. A matrix's are `s1`, `s2`, ….
    #[must_use]
    pub fn letters(&self) -> &[String] {
        &self.letters
    }

    /// The chambers, in the order in which they are written.
    #[must_use]
    pub fn chambers(&self) -> &[VectorChamber] {
        &self.chambers
    }

    /// Whether the count is zero outside the chambers. That is not known if only one was asked for, or if a letter was
    /// taken to be at least 0.
    #[must_use]
    pub fn is_whole(&self) -> bool {
        self.found.chambers.is_whole
    }

    /// The count at a point, or `None` if no chamber holds it and they are not [whole](Self::is_whole).
    ///
    /// # Errors
    /// If there is not one value for each letter, or one has more than 1,024 digits.
    pub fn evaluate(&self, point: impl IntoIterator<Item: Into<BigInt>>) -> Result<Option<BigInt>> {
        let point: Vec<BigInt> = point.into_iter().map(Into::into).collect();
        if point.len() != self.letters.len() {
            let (names, given) = (listed(&self.letters), point.len());
            return Err(Error::input(format!("the count depends on {names}; give one value for each, not {given}")));
        }
        let checked = checked_point(point.len(), point.iter().cloned())?;
        match self.chambers.iter().find(|chamber| chamber.holds(&checked)) {
            Some(chamber) => chamber.evaluate(point).map(Some),
            None => Ok(self.is_whole().then_some(BigInt::ZERO)),
        }
    }

    /// They are written as they were derived, in tables or in floors, whatever the format.
    #[must_use]
    pub fn write(&self, format: Format) -> impl Display + use<> {
        let found = self.found.clone();
        let document = if self.is_of_problem {
            FormulasDocument::of_problem(self.matrix.clone(), self.letters.clone(), found, format)
        } else {
            FormulasDocument { matrix: self.matrix.padded(), chambers: found.chambers, format, letters: None }
        };
        self.budget.displaying(move |budget, out| document.write(budget, out))
    }
}
