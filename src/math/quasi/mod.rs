//! Quasi-polynomials as values: sums of waves, each a polynomial whose coefficients repeat with one period.

mod any;
mod monomials;
mod polynomial;
mod substitution;
mod wave;

pub use super::two_rows::phase::{Phase, phases, unit_form};
pub use any::{AnyWave, Monomials, sum_at};
pub use monomials::Graded;
pub use polynomial::QuasiPolynomial;
pub use polynomial::horner;
pub use substitution::AnySum;
#[cfg(any(test, feature = "page"))]
pub use wave::Part;
pub use wave::{Parts, Wave};
