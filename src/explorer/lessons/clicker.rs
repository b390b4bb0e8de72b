//! Where a reader is in a lesson, and what a presenter's two buttons do.

use crate::explorer::state::link::{is_quiz, is_same_subject};
use crate::explorer::{Action, State};

/// Shows what is hidden, or else turns to the next step. It never leaves the lesson.
pub fn onward(state: &State) -> Option<Action> {
    if state.quiz || state.lesson.as_ref().is_some_and(super::Bookmark::awaits_answer) {
        return Some(Action::Reveal);
    }
    let bookmark = state.lesson.as_ref().filter(|bookmark| !bookmark.is_last())?;
    Some(Action::Teach(bookmark.key.to_string(), bookmark.position() + 1))
}

/// Hides an answer again, or else turns to the step before.
pub fn back(state: &State) -> Option<Action> {
    let bookmark = state.lesson.as_ref()?;
    let was_quiz = || is_quiz(&bookmark.step().link);
    let is_revealed = bookmark.is_answered || (!state.quiz && was_quiz());
    let position = if is_revealed { bookmark.position() } else { bookmark.position().checked_sub(1)? };
    Some(Action::Teach(bookmark.key.to_string(), position))
}

/// Whether the reader has changed the matrix, the problem or the eliminated row, so that a built-in step's numbers are
/// no longer those of the page.
pub fn has_strayed(state: &State) -> bool {
    let Some(bookmark) = state.lesson.as_ref().filter(|bookmark| bookmark.is_built_in()) else { return false };
    let link = if bookmark.is_answered { bookmark.step().revealed_link() } else { bookmark.step().link.clone() };
    state.row.is_some() || !is_same_subject(&link, state)
}
