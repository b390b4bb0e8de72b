//! Limits on input and on work, estimates of cost, and progress.

mod cost;
mod limits;
pub mod progress;

pub use cost::{Cost, amount, bit_length, index, product, signed};
pub use limits::*;
