//! Quasi-polynomials as values: sums of waves, each a polynomial whose coefficients repeat with one period.

mod in_plane;
mod monomials;
mod polynomial;
mod substitution;
mod wave;

pub use in_plane::horner;
pub use monomials::Graded;
pub use polynomial::QuasiPolynomial;
pub use wave::Wave;
