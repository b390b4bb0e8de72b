//! What a presenter's two buttons do.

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
    let was_quiz = || State::of_step(bookmark.step(), false).is_ok_and(|opened| opened.quiz);
    let is_revealed = bookmark.is_answered || (!state.quiz && was_quiz());
    let position = if is_revealed { bookmark.position() } else { bookmark.position().checked_sub(1)? };
    Some(Action::Teach(bookmark.key.to_string(), position))
}
