//! An action that waits while a worker reads its text. The last good view stays meanwhile.

use super::{Action, Session};
use crate::error::Error;
use crate::explorer::state::reading::{Transcript, Unread};

impl Session {
    /// The text that a worker should read.
    pub fn unread(&self) -> Option<&Unread> {
        self.waiting.as_ref().map(|(_, unread)| unread)
    }

    /// Whether the action that waits is the opening of the page's address.
    pub fn is_opening(&self) -> bool {
        matches!(self.waiting, Some((Action::Open(_), _)))
    }

    /// Tries the waiting action again, with what the worker found. It may then wait for another text.
    pub fn finish_reading(&mut self, transcript: Transcript) {
        if let Some((action, unread)) = self.waiting.take() {
            unread.learn(transcript);
            self.apply(action);
        }
    }

    /// Drops the waiting action and says why. What the user typed stays in its field.
    pub fn abandon_reading(&mut self, reason: &str) {
        let Some((action, _)) = self.waiting.take() else { return };
        match &action {
            Action::TypeMatrix(_) | Action::TurnBack | Action::ReadCells => {
                let reason = reason.trim_end_matches('.');
                self.fields.matrix_error = Some(Error::input(format!("the text was not read. {reason}")));
            }
            _ => self.fields.opening_error = Some(format!("The new view was not opened. {reason}")),
        }
        if let Action::Teach(key, position) = action {
            self.turn_without_view(&key, position);
        }
    }

    /// Makes the view that is shown the first, with nothing to undo.
    pub fn forget_past(&mut self) {
        self.past.clear();
    }
}
