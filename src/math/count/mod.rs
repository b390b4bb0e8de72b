//! The partition function of any matrix. Here alone is it decided which method gives a count or a formula.

mod blocks;
mod bounded;
pub mod boxed;
mod choice;
#[cfg(any(test, feature = "page"))]
mod counter;
mod definition;
mod estimates;
mod formulas;
#[cfg(any(test, feature = "page"))]
mod paging;
mod rank;
mod solutions;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use bounded::Bounded;
pub use choice::{Checked, Method};
pub use definition::{System, checked_coordinate, checked_point};
#[cfg(any(test, feature = "page"))]
pub use estimates::LONG_PERIOD;
pub use formulas::{HUGE, IN_FLOORS, Style, refusal as formulas_refusal};
pub use solutions::Solutions;
