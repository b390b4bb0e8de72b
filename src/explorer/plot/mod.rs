//! The heatmap and its walls, in the plane through the selected point.

mod estimates;
mod fan_pieces;
mod layer;
pub mod outline;
mod patch;
pub mod picture;
mod pieces;
pub mod pixels;
mod plane;
mod ramp;
pub mod rays;
mod regions;
mod sampling;
mod scaled;
pub mod sweep;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub mod ticks;
pub mod values;
pub mod viewport;
pub mod window;

pub use layer::Layer;
pub use patch::Patch;
pub use pieces::Pieces;
pub use plane::{Affine, Plane};
pub use regions::Trace;
pub use sampling::{Meaning, Samples, from_pieces, sample};
pub use scaled::Scaled;
