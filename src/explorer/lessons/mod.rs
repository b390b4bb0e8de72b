//! Lessons: their format, the built-in ones, and the drafts that lecturers write.

mod bookmark;
mod built_in;
mod format;
mod packing;
mod prose;

pub use bookmark::Bookmark;
pub use built_in::{EXAMPLES, Example, LESSONS};
pub use format::{Lesson, Question, Step};
pub use packing::pack;
pub use prose::{Passage, passages, prose, stretches};
