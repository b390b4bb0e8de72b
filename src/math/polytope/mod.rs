//! The polytope `{x ≥ 0 : Dx = s}` of any matrix: its corners, the cones at them, and its integer points.

mod bounds;
pub mod brion;
mod cone;
mod corners;
pub mod dedekind;
mod dictionary;
pub mod estimates;
mod guess;
mod hull;
mod kernel;
mod pace;
mod polyhedron;
mod positive;
mod search;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub mod todd;

pub use bounds::Polytope;
pub use cone::{Cone, Splitter};
pub use corners::{Corners, bases_at, generic_weights};
pub use dictionary::Dictionary;
pub use hull::rays_and_facets;
pub use kernel::Kernel;
pub use pace::Pace;
pub use polyhedron::Polyhedron;
pub use positive::Positive;
pub use search::{Run, Search};
