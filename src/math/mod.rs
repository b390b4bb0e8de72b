//! The mathematics. It knows no notation and no page.

pub mod budget;
pub mod chambers;
pub mod count;
#[cfg(any(test, feature = "page"))]
pub mod gaps;
pub mod lattice;
pub mod matrix;
pub mod number;
pub mod polytope;
pub mod problem;
pub mod quasi;
pub mod reduction;
pub mod two_rows;
