//! Problems as people write them: conditions on named unknowns, brought to the form `Dx = s` with `x ≥ 0`.

mod definition;
mod formulas;
mod line;
mod standard;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

#[cfg(any(test, feature = "page"))]
pub use definition::{Input, read_input};
pub use definition::{Letter, Problem, Variable};
pub use formulas::{InLetters, Shifted};
