//! Limits on input and on work, estimates of cost, progress and cancelling.
//!
//! Long work is given a [`Budget`], or a [`Meter`] that holds one.
//!
//! Work is counted in steps, and a step stands for about one operation on a machine word. Each folder that spends them
//! has its prices in `estimates.rs`. A price's shape comes from the loops that it stands for. Its constants are round
//! numbers, not fitted ones: they were raised where timed refusals took over ten seconds, and are kept low enough that
//! the benchmarks' workloads are admitted. They choose methods and refusals, and never change a result.

mod cost;
mod definition;
mod interrupt;
mod limits;
mod meter;
#[cfg(test)]
mod tests;

pub use cost::{Cost, Metered, Overrun, amount, bit_length, fault, index, product, signed};
pub use definition::Budget;
pub use interrupt::{Interrupt, Stoppable, kept, uninterrupted};
pub use limits::*;
pub use meter::Meter;
