//! The polytope of solutions as a picture. Nothing here knows how many rows the matrix has.

mod body;
mod coordinates;
mod model;
mod sketch;

pub use body::{Body, RationalPoint, integer_points};
pub use coordinates::Coordinates;
pub use model::{Corner, Dot, Shape, Side, Simplex};
pub use sketch::{Camera, Mark, Role, around};
