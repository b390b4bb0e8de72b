//! Generating functions.

use std::fmt::Display;

use num_bigint::BigInt;

use super::{Budget, Formulas, VectorChamber};
use crate::error::{Error, Result};
use crate::math::chambers::Chambers;
use crate::math::matrix::IntMatrix;
use crate::math::number::vector;
use crate::math::problem;
use crate::write::{Format, FormulasDocument, SeriesDocument};

/// The generating function `Σ W(n) t^n` over `n ≥ 0`, as a numerator over as few factors `1 − t^a` as will do.
///
/// ```
/// use cayley_chambers::{BigInt, Problem};
///
/// let triangle = "conv((0,0), (3,0), (0,2))".parse::<Problem>()?.series()?;
/// assert_eq!(triangle.numerator(), [1, 4, 1].map(BigInt::from));
/// assert_eq!((triangle.denominator(), triangle.dimension()), (&[1, 1, 1][..], Some(2)));
/// assert_eq!(triangle.volume(), Some((3.into(), 1.into())));
/// assert_eq!(triangle.chambers()[0].evaluate([10])?, BigInt::from(331));
/// # Ok::<(), cayley_chambers::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Series {
    pub(super) found: problem::Series,
    pub(super) matrix: IntMatrix,
    pub(super) letter: String,
    pub(super) budget: Budget,
}

impl Series {
    /// The coefficients of `1, t, t², …`. For a lattice polytope they are its h*-vector.
    #[must_use]
    pub fn numerator(&self) -> Vec<BigInt> {
        vector::big(&self.found.numerator)
    }

    /// The `a` of each factor `1 − t^a`, in rising order.
    #[must_use]
    pub fn denominator(&self) -> &[i64] {
        &self.found.denominator
    }

    /// The dimension of a dilated polytope, or −1 if no dilate beyond the origin has a point.
    /// It is `None` for a problem's own letter.
    #[must_use]
    pub fn dimension(&self) -> Option<i64> {
        Some(self.found.dilation.as_ref()?.dimension)
    }

    /// The volume of a dilated polytope, relative to the lattice in its span, as a fraction in lowest terms.
    #[must_use]
    pub fn volume(&self) -> Option<(BigInt, BigInt)> {
        let (numerator, denominator) = &self.found.dilation.as_ref()?.volume;
        Some((numerator.to_big(), denominator.to_big()))
    }

    /// The intervals of `n ≥ 0` where the count is not zero, each with its formula. A closed polytope has one, whose
    /// formula is its Ehrhart polynomial or quasi-polynomial.
    #[must_use]
    pub fn chambers(&self) -> Vec<VectorChamber> {
        VectorChamber::in_letters(&self.found.formula, 1)
    }

    /// The same intervals as a value. They say nothing of a negative `n`, so they are not whole.
    #[must_use]
    pub fn formulas(&self) -> Formulas {
        let chambers = Chambers { is_whole: false, ..self.found.formula.clone() };
        let document = FormulasDocument::new(&self.matrix, Some(vec![&self.letter]), chambers, Format::Text);
        Formulas::new(document, 1, &self.budget)
    }

    /// The series and its formula as one document.
    ///
    /// # Errors
    /// For [`Format::Python`], which only formulas have.
    pub fn write(&self, format: Format) -> Result<impl Display + use<>> {
        if format == Format::Python {
            return Err(Error::input("a series has no Python form; the formulas have one"));
        }
        let document = SeriesDocument::new(self.found.clone(), &self.matrix, &self.letter, format);
        Ok(self.budget.displaying(move |budget, out| document.write(budget, out)))
    }
}
