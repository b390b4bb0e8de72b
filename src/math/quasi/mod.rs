//! Quasi-polynomials as values: sums of waves, each a polynomial whose coefficients repeat with one period.

mod any;
mod any_sum;
mod monomials;
mod phase;
mod polynomial;
mod wave;

pub use any::{AnyWave, Monomials, sum_at};
pub use any_sum::AnySum;
pub use monomials::Graded;
pub use phase::{Phase, phases, unit_form};
pub use polynomial::QuasiPolynomial;
pub use polynomial::horner;
#[cfg(any(test, feature = "page"))]
pub use wave::Part;
pub use wave::{Parts, Wave};
