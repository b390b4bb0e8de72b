//! The fan, wall jumps, chamber formulas, and counts at a point or over a window.

mod fan;
mod formulas;
#[cfg(any(test, feature = "page"))]
mod layer;
mod partition;
#[cfg(any(test, feature = "page"))]
mod patch;
#[cfg(any(test, feature = "page"))]
mod sampling;
#[cfg(any(test, feature = "page"))]
mod scaled;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use fan::{Fan, Place};
pub use formulas::Formulas;
#[cfg(any(test, feature = "page"))]
pub use layer::{Layer, Pieces, Piecewise};
#[cfg(any(test, feature = "page"))]
pub use partition::Counter;
pub use partition::{Partition, Region};
#[cfg(any(test, feature = "page"))]
pub use patch::Patch;
#[cfg(any(test, feature = "page"))]
pub use sampling::{Meaning, Samples, from_pieces, sample};
#[cfg(any(test, feature = "page"))]
pub use scaled::Scaled;
