//! The partition function of any matrix. Here alone is it decided which method gives a count or a formula.

mod blocks;
mod bounded;
mod count;
mod definition;
mod formulas;
mod solutions;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use bounded::Bounded;
pub use count::{Checked, Method};
pub use definition::{System, checked_point};
pub use formulas::{Style, refusal as formulas_refusal};
