//! Problems as people write them: conditions on named unknowns, brought to the form `Dx = s` with `x ≥ 0`.

mod conditions;
mod definition;
mod formulas;
mod line;
mod standard;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use conditions::{Condition, Conditions, too_many_unknowns};
pub use definition::{Letter, Problem, Variable};
pub use formulas::{InLetters, Shifted};
