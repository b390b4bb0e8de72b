//! Lessons: their format, their text and questions, and the built-in ones.

mod bookmark;
mod built_in;
pub mod clicker;
pub mod draft;
mod format;
pub mod glossary;
mod packing;
mod prose;
mod questions;
pub mod quiz;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod symbols;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod tex;

pub use bookmark::Bookmark;
pub use built_in::{EXAMPLES, Example, LESSONS};
pub use format::{Lesson, MAX_STEPS, Question, Step, VERSION};
pub use packing::pack;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use prose::stretches;
pub use prose::{Passage, passages, prose, stated};
pub use questions::{KINDS, Kind, Query, Subject};
