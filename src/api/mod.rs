//! The public face of the core: small wrappers that keep its types free to change.

mod double;
#[cfg(all(feature = "module", target_arch = "wasm32"))]
mod javascript;
mod problem;
mod reduction;
mod vector;

pub use double::{Chamber, DoublePartition};
pub use problem::Problem;
#[cfg(all(feature = "module", target_arch = "wasm32"))]
pub use problem::no_problem;
pub use reduction::{Form, Reduction, VectorReduction};
pub use vector::{CheckedCount, FormulaOptions, VectorChamber, VectorPartition};
