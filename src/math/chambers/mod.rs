//! The chambers of any matrix, with their formulas as tables of periods or in floors.

#[cfg(any(test, feature = "page"))]
mod atlas;
mod bases;
mod chamber;
pub mod estimates;
mod floors;
mod tables;
mod walk;

#[cfg(any(test, feature = "page"))]
pub use atlas::{Atlas, Cone, Detail};
pub use chamber::{Chamber, Chambers, Formula};
pub use floors::{Corner, Floors, Piece, in_lowest_terms};
pub use walk::Complex;
