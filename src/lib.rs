//! Exact vector partitions: `W(s)` counts the nonnegative integer solutions of `Dx = s`.
//!
//! ```
//! use cayley_chambers::{BigInt, DoublePartition, Format, Matrix};
//!
//! let matrix: Matrix = "1,2,1,0; 1,1,0,1".parse()?;
//! let w = DoublePartition::new(&matrix);
//! assert_eq!(w.count(12, 18)?, BigInt::from(49));
//!
//! // The cost depends on the digits of the point, not on its size.
//! let far = BigInt::from(10).pow(30);
//! assert_eq!(w.count(far.clone(), far)?.to_string().len(), 60);
//!
//! assert_eq!(w.chambers()?.len(), 3);
//! assert!(w.write_formulas(Format::Text)?.contains("s2^2/2 + 3*s2/2 + 1"));
//! # Ok::<(), cayley_chambers::Error>(())
//! ```
//!
//! For two nonnegative rows, [`DoublePartition`] gives counts and chamber formulas, and [`Reduction`] gives Cayley's
//! sum of scalar partitions as Rubinstein extended it. [`VectorPartition`] does all that for any matrix, and
//! [`Problem`] takes equations and inequalities as people write them.
//!
//! A result that would take too much time or memory is refused with an [`Error`]; see [`Budget`].

mod api;
mod error;
// What only the page uses is under this same condition, so every build sees dead code in the core.
#[cfg(any(test, feature = "page"))]
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports, reason = "its views exist only in wasm"))]
mod explorer;
mod math;
mod read;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod testing;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
#[doc(hidden)]
pub mod web;
mod write;

#[cfg(doctest)]
#[doc = include_str!("../docs/command-line-and-apis.md")]
struct Manual;

#[cfg(doctest)]
#[doc = include_str!("../tests/released/manual.md")]
struct ReleasedManual;

#[cfg(doctest)]
#[doc = include_str!("../tests/released/manual-553058e.md")]
struct SecondReleasedManual;

pub use api::{
    Budget, Chamber, CheckedCount, DoublePartition, Form, FormulaOptions, Formulas, Problem, Reduction, Series,
    VectorChamber, VectorPartition, VectorReduction, Wave, watch_progress, without_budget,
};
pub use error::{Error, ErrorKind};
pub use math::matrix::Row;
pub use math::matrix::TwoRowMatrix as Matrix;
pub use num_bigint::BigInt;
pub use read::{Reading, Tall, file_text, read_integer, read_matrix};
pub use write::Format;
