//! Limits on input and on work, estimates of cost, and progress.

mod cost;
mod limits;
mod meter;
pub mod progress;

pub use cost::{Cost, Metered, Overrun, amount, bit_length, index, product, signed, without_budget};
pub use limits::*;
pub use meter::Meter;
