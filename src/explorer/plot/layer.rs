//! The functions that can be plotted. Each is one quasi-polynomial between neighbouring walls.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::math::matrix::{Point, Row};
use crate::math::quasi::QuasiPolynomial;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Layer {
    Count,
    /// The sum of the terms of these walls. A wall's term is its jump where it has switched on, and zero before.
    Terms(Vec<usize>, Row),
    /// The polynomial part of `W`.
    Polynomial,
    /// `W` less its polynomial part.
    Periodic,
    /// This chamber's formula less `W`.
    Difference(usize),
}

/// A function on the plane that is one quasi-polynomial on each of some convex regions.
pub trait Pieces {
    fn at(&self, point: &Point) -> &QuasiPolynomial;

    /// The formulas at `start + (i · step, 0)` for `i < count`, each with the `i` before which it ends.
    fn runs(&self, start: &Point, step: &BigInt, count: usize) -> Vec<(usize, &QuasiPolynomial)>;

    /// The exact value, as a fraction in lowest terms.
    fn value(&self, point: &Point) -> (BigInt, BigInt) {
        let formula = self.at(point);
        let numerator = formula.numerator(point);
        let common = formula.denominator().gcd(&(&numerator % formula.denominator()));
        (numerator / &common, formula.denominator() / common)
    }
}
