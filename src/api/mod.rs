//! The public face of the core: small wrappers that keep its types free to change.

mod budget;
mod chamber;
mod double;
mod formulas;
#[cfg(all(feature = "module", target_arch = "wasm32"))]
mod javascript;
mod problem;
mod reduction;
mod series;
mod vector;

pub use budget::{Budget, watch_progress, without_budget};
pub use chamber::{VectorChamber, Wave};
pub use double::{Chamber, DoublePartition};
pub use formulas::Formulas;
pub use problem::Problem;
#[cfg(all(feature = "module", target_arch = "wasm32"))]
pub use problem::no_problem;
pub use reduction::{Form, Reduction, VectorReduction};
pub use series::Series;
pub use vector::{CheckedCount, FormulaOptions, VectorPartition};
