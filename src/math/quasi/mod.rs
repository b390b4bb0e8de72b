//! Quasi-polynomials as values: sums of waves, each a polynomial whose coefficients repeat with one period.

mod any;
#[cfg(any(test, feature = "page"))]
mod any_sum;
mod monomials;
mod phase;
mod polynomial;
mod wave;

pub use any::{AnyWave, Monomials, sum_at};
#[cfg(any(test, feature = "page"))]
pub use any_sum::AnySum;
pub use monomials::{Graded, Numerators};
pub use phase::{Phase, phases, unit_form};
pub use polynomial::QuasiPolynomial;
#[cfg(any(test, feature = "page"))]
pub use polynomial::horner;
#[cfg(any(test, feature = "page"))]
pub use wave::Part;
pub use wave::{Parts, Wave};
