//! The cross-section of a cone of three dimensions, in which rays are points, walls segments and chambers polygons.
#![allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, reason = "pixels")]

mod model;
mod projection;
mod sketch;

pub use model::Section;
pub use projection::Projection;
pub use sketch::{Hit, Lens};
