//! The heatmap and its walls, in the plane through the selected point.

mod layer;
pub mod layers;
pub mod outline;
mod patch;
pub mod picture;
mod pieces;
mod plane;
pub mod rays;
mod regions;
mod sampling;
mod scaled;
pub mod sweep;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub mod ticks;
pub mod viewport;
pub mod window;

pub use layer::{Layer, Pieces, Piecewise};
pub use patch::Patch;
pub use pieces::PlanePieces;
pub use plane::{Affine, Plane};
pub use sampling::{Meaning, Samples, from_pieces, sample};
pub use scaled::Scaled;
