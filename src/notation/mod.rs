//! One expression tree, written as text, LaTeX, MathML or Python, and the documents made of it.

mod documents;
mod expr;
mod formula;
mod json;
mod linear;
pub mod mathml;
pub mod names;
pub mod terms;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use documents::{Format, formulas_document, reduction_document};
pub use expr::{Expr, Operator, Relation};
pub use formula::{Table, Tables, inequalities};
pub use linear::Dialect;
