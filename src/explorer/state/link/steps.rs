//! Links to lessons, and the links that their steps hold.

use std::cell::RefCell;

use percent_encoding::utf8_percent_encode;

use super::values::{NESTED, asks_in_own_terms, pairs};
use crate::error::{Error, Result};
use crate::explorer::State;
use crate::explorer::lessons::{self, Bookmark};
use crate::explorer::state::{fragment, reading};

/// The keys that say how a view is shown. They are the reader's, so a lesson's step cannot set them.
pub(super) const SETTING: [&str; 6] = ["lesson", "step", "answer", "embed", "present", "theme"];

/// The link that opens a lesson at one of its steps.
pub fn step_link(key: &str, position: usize, is_answered: bool) -> String {
    format!("lesson={key}&step={}{}", position + 1, if is_answered { "&answer=1" } else { "" })
}

/// Whether a link shows a problem in its own terms.
pub fn shows_problem(link: &str) -> bool {
    asks_in_own_terms(&pairs(link))
}

fn point_key(link: &str) -> &'static str {
    if shows_problem(link) { "at" } else { "s" }
}

/// The point or the letters' values that a link gives, as they are written there.
pub fn point_of(link: &str) -> &str {
    fragment::value(link, point_key(link)).filter(|&point| point != "none").unwrap_or_default()
}

/// What to lay over `link` to move its point and let the window follow.
pub fn moving_to(link: &str, point: &str) -> String {
    format!("{}={point}&w=&sol=", point_key(link))
}

/// Whether the state shows the matrix or the problem that a link gives, judged by their text.
pub fn is_same_subject(link: &str, state: &State) -> bool {
    let (key, text) = state.asked().map_or_else(|| ("m", state.matrix.to_string()), |posed| ("eq", posed.text.clone()));
    pairs(link).contains(&(key.into(), text))
}

/// Refuses a lesson with a broken view, so that it cannot fail in the middle of a class.
///
/// On the page's main thread, a view that is slow to read is checked only when the reader turns to it.
pub fn open_lesson(key: &str) -> Result<Bookmark> {
    // Every turn of a step opens the lesson's link again.
    thread_local!(static LAST: RefCell<Option<Bookmark>> = const { RefCell::new(None) });
    if let Some(last) = LAST.with_borrow(Clone::clone).filter(|last| *last.key == *key) {
        return Ok(last);
    }
    let bookmark = Bookmark::open(key)?;
    for (number, step) in (1..).zip(&bookmark.lesson.steps) {
        for is_answered in [false].into_iter().chain(step.question.is_some().then_some(true)) {
            if let (Err(cause), None) = reading::noting_unread(|| State::of_step(step, is_answered)) {
                return Err(Error::input(format!("step {number} is broken {cause}")));
            }
        }
    }
    LAST.set(Some(bookmark.clone()));
    Ok(bookmark)
}

/// The link of the view that a step opens on, or that shows its answer. No matrix is read to find it.
pub fn step_view(step: &lessons::Step, is_answered: bool) -> String {
    let written = |(key, value): &(String, String)| {
        format!("{}={}", utf8_percent_encode(key, NESTED), utf8_percent_encode(value, NESTED))
    };
    step_pairs(step, is_answered).iter().map(written).collect::<Vec<_>>().join("&")
}

/// Whether two steps have one matrix, judged by the text of their links.
pub fn have_one_matrix(steps: [&lessons::Step; 2]) -> bool {
    let [first, second] = steps.map(|step| {
        let pairs = pairs(&step.link);
        let given = |name: &str| pairs.iter().find(|(key, value)| key == name && !value.is_empty());
        given("eq").or(given("m")).map_or_else(|| State::default().matrix.to_string(), |(_, text)| text.clone())
    });
    first == second
}

/// Whether a view's link hides the answers.
pub fn is_quiz(link: &str) -> bool {
    pairs(link).iter().rfind(|(key, _)| key == "quiz").is_some_and(|(_, value)| value == "1")
}

/// A view's link with its answers hidden or shown.
pub fn with_quiz(link: &str, is_quiz: bool) -> String {
    fragment::overlaid(link, if is_quiz { "quiz=1" } else { "quiz=" })
}

pub(super) fn step_pairs(step: &lessons::Step, is_answered: bool) -> Vec<(String, String)> {
    let mut pairs = pairs(&if is_answered { step.revealed_link() } else { step.link.clone() });
    pairs.retain(|(key, _)| !(SETTING.contains(&key.as_str()) || (is_answered && key == "quiz")));
    pairs
}
