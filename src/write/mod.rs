//! One expression tree, written as text, LaTeX, MathML or Python, and the documents made of it.

pub mod arrays;
mod chambers;
mod expr;
mod formula;
mod json;
mod linear;
#[cfg(any(test, all(feature = "page", target_arch = "wasm32")))]
pub mod mathml;
#[cfg(any(test, feature = "page"))]
pub mod names;
mod numerals;
mod page;
#[cfg(any(test, all(feature = "page", target_arch = "wasm32")))]
pub mod reading;
pub mod reduction;
#[cfg(any(test, feature = "page"))]
pub mod running;
#[cfg(any(test, feature = "page"))]
pub mod symbolic;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use chambers::{FormulasDocument, SeriesDocument};
#[cfg(any(test, feature = "page"))]
pub use chambers::{factored, series_fraction, series_sum, series_variable};
pub use expr::{Expr, Operator, Relation};
#[cfg(any(test, feature = "page"))]
pub use formula::Table;
pub use formula::{Tables, inequalities};
pub use linear::Dialect;
pub use page::Format;
pub use reduction::reduction_document;
