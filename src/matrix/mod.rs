//! Matrices, columns, rays and points.

mod planar;
mod plane;

pub use planar::Planar;
pub use plane::{Column, Point, Ray, rays};
