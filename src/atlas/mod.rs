//! The chambers of any matrix as one explores them: found one at a time, and seen in a plane through a point.

mod cones;
mod pieces;
mod plane;
mod regions;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use cones::{Atlas, Cone, Detail};
pub use pieces::PlanePieces;
pub use plane::{Affine, Plane};
