//! The keys that work anywhere on the page: undo, Escape, and a presenter's clicker.

use web_sys::{Element, Event, KeyboardEvent};
use yew::TargetCast;

use super::browser::document;
use super::message::Message;
use crate::explorer::lessons::clicker;
use crate::explorer::{Action, Edit};

fn is_on(event: &Event, selector: &str) -> bool {
    event.target_dyn_into::<Element>().is_some_and(|target| target.matches(selector) == Ok(true))
}

/// The editor's fields have the browser's own undo, and take dropped text.
pub fn is_in_lesson_field(event: &Event) -> bool {
    is_on(event, ".author :is(input, textarea)")
}

fn is_shown(selector: &str) -> bool {
    matches!(document().query_selector(selector), Ok(Some(_)))
}

/// Takes the key, if it is one of these, before any view sees it.
pub fn shortcut(event: &KeyboardEvent) -> Option<Message> {
    // With nothing to turn, the arrows keep their work on the plot. In a field they move the caret.
    let turns = || !event.shift_key() && !event.alt_key() && is_shown(".present:is(.teaching, .quiz)");
    let arrows_turn = || turns() && !is_on(event, "input, textarea, select");
    let message = match (event.ctrl_key() || event.meta_key(), &*event.key().to_ascii_lowercase()) {
        _ if is_in_lesson_field(event) => return None,
        (true, "z") if !event.shift_key() => Message::Act(Action::Undo),
        (true, "z" | "y") => Message::Act(Action::Redo),
        // An open menu or dialog takes the key first.
        (false, "escape") if !is_shown(":popover-open, dialog[open]") => {
            return Some(Message::Act(Action::Edit(vec![Edit::Present(false)])));
        }
        (false, "pagedown") if turns() => Message::Click(clicker::onward),
        (false, "pageup") if turns() => Message::Click(clicker::back),
        (false, "arrowright" | "arrowdown") if arrows_turn() => Message::Click(clicker::onward),
        (false, "arrowleft" | "arrowup") if arrows_turn() => Message::Click(clicker::back),
        _ => return None,
    };
    event.prevent_default();
    event.stop_propagation();
    Some(message)
}
