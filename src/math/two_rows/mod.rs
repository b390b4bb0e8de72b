//! The tuned routes for the paper's kind of matrix, with two nonnegative rows: its fan, the jumps across its walls,
//! its chamber formulas, and the scalar partitions that its terms are made of.

mod cyclic;
mod fan;
mod formulas;
mod grid;
mod jump;
mod partition;
mod phase;
mod residue;
mod scalar;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use fan::{Fan, Place};
pub use formulas::Formulas;
pub use grid::{Grid, count_bits};
pub use jump::Jump;
#[cfg(any(test, feature = "page"))]
pub use partition::Counter;
pub use partition::{Partition, Region};
#[cfg(any(test, feature = "page"))]
pub use phase::unit_form;
#[cfg(any(test, feature = "page"))]
pub use scalar::ScalarValues;
#[cfg(any(test, feature = "page"))]
pub use scalar::waves;
pub use scalar::{Plan, ScalarPartition};
