//! The chambers of any matrix, with their formulas as tables of periods or in floors.

mod bases;
mod chamber;
mod floors;
mod hull;
mod monomials;
mod tables;
mod walk;

pub use chamber::{Chamber, Chambers, Formula};
pub use floors::{Corner, Floors, Piece, in_lowest_terms};
#[cfg(any(test, feature = "page"))]
pub use monomials::Graded;
pub use walk::Complex;
