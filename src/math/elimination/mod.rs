//! The paper's reduction for any matrix: one term for each column, each a partition function with one row fewer.
//!
//! A unimodular change of rows first makes the matrix nonnegative. Write a column as `(b, β)` and the point as
//! `(s', ρ)`, with the eliminated row last. Cayley's `L = β s' − ρ b` and `d_j = β b_j − β_j b` are then vectors, and a
//! generator is flipped when it is lexicographically negative. All else is as with two rows.

mod table;
mod terms;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod values;

pub use table::Table;
pub use terms::{Elimination, Term};
