//! Cayley's reduction for any matrix: one term for each column, each a partition function with one row fewer.
//!
//! A unimodular change of rows first makes the matrix nonnegative. Write a column as `(b, β)` and the point as
//! `(s′, ρ)`, with the eliminated row last. The term of a column is a partition of `L = β s′ − ρ b` into the generators
//! `d_j = β b_j − β_j b`. With two rows these are numbers, as in the paper, and `planar` has faster routes for them.

#[cfg(any(test, feature = "page"))]
mod appendix;
mod convolution;
mod definition;
mod dense;
mod estimates;
mod planar;
mod table;
mod term;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
mod values;

#[cfg(any(test, feature = "page"))]
pub use appendix::{SignedSum, Summand};
pub use definition::{Family, Reduction};
pub use table::Table;
pub use term::{Kind, Split, Term};
