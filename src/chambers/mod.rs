//! The fan, wall jumps, chamber formulas, and counts at a point or over a window.

mod fan;
mod formulas;
mod layer;
mod partition;
mod patch;
mod sampling;
mod scaled;
mod solutions;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use fan::{Fan, Place};
pub use formulas::Formulas;
pub use layer::{Layer, Piecewise};
pub use partition::{Method, Partition, Region};
pub use patch::Patch;
pub use sampling::{Meaning, Samples, sample};
pub use scaled::Scaled;
pub use solutions::solutions;
