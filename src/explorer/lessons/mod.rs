//! Lessons: their format, their text and questions, and the built-in ones.

mod bookmark;
mod built_in;
mod format;
mod packing;
mod prose;
mod questions;

pub use bookmark::Bookmark;
pub use built_in::{EXAMPLES, Example, LESSONS};
pub use format::{Lesson, MAX_STEPS, Question, Step, VERSION};
pub use packing::pack;
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use prose::stretches;
pub use prose::{Passage, passages, prose, stated};
pub use questions::{KINDS, Kind, Query, Subject};
