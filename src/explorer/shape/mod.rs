//! A polytope of solutions as a picture. Nothing here knows how many rows the matrix has.

mod body;
mod coordinates;
mod graph_paper;
mod labels;
mod mark;
mod model;
mod ruler;
mod sketch;

pub use body::{Body, RationalPoint, integer_points};
pub use coordinates::Coordinates;
pub use mark::{Mark, Role};
pub use model::{Corner, Dot, MOST_DIMENSIONS, Measures, Place, Shape, Side, Simplex};
pub use ruler::Ruler;
pub use sketch::{Camera, around};
