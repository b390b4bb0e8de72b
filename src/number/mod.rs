//! Exact numbers: integers that stay machine words while they can, and Bernoulli numbers.

mod bernoulli;
mod int;
pub mod words;

pub use bernoulli::{Constants, times_form};
pub use int::{Int, add_multiple, scale};
