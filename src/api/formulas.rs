//! Chamber formulas that are derived once, and then evaluated and written as often as one likes.

use std::fmt::Display;

use num_bigint::BigInt;

use super::{Budget, VectorChamber};
use crate::error::{Error, Result, listed};
use crate::math::count::checked_point;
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
    document: FormulasDocument,
    letters: Vec<String>,
    chambers: Vec<VectorChamber>,
    budget: Budget,
}

impl Formulas {
    /// For a document in so many `coordinates`.
    pub(super) fn new(document: FormulasDocument, coordinates: usize, budget: &Budget) -> Self {
        let (letters, chambers) = match document.names() {
            Some(letters) => (letters.to_vec(), VectorChamber::in_letters(&document.chambers, coordinates)),
            None => (
                (1..=coordinates).map(|row| format!("s{row}")).collect(),
                VectorChamber::of_matrix(document.chambers.clone(), coordinates),
            ),
        };
        Self { document, letters, chambers, budget: budget.clone() }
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
        self.document.chambers.is_whole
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
        Ok(self.document.chambers.count(&checked_point(point.len(), point)?)?.map(|count| count.to_big()))
    }

    /// They are written as they were derived, in tables or in floors, whatever the format.
    #[must_use]
    pub fn write(&self, format: Format) -> impl Display + use<> {
        let document = self.document.in_format(format);
        self.budget.displaying(move |budget, out| document.write(budget, out))
    }
}
