//! The functions that can be plotted. Each is one quasi-polynomial between neighbouring walls.

use crate::math::matrix::Row;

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
