//! The public face of the core: small wrappers that keep its types free to change.

mod double;
mod reduction;
mod vector;

pub use double::{Chamber, DoublePartition};
pub use reduction::{Form, Reduction, VectorReduction};
pub use vector::{CheckedCount, FormulaOptions, VectorChamber, VectorPartition};
