//! When the page renders: once for an edit and all its answers, and not twice for answers within one frame.
//!
//! Laying out and painting a frame costs more than working out a small matrix. A frame drawn just after an edit
//! would show only old results, and would keep the new ones waiting.

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::Element;
use yew::Callback;

use super::browser::{document, window};
use super::message::Message;
use crate::explorer::answers::schedule::{Answer, Schedule, Slot};

/// Milliseconds for which a render may be held back. Past this, an edit would seem to lag.
const LONGEST_HOLD: u32 = 40;

/// The answers that a render waits for. Under the terms, the panel is not one of them. Nor is a slow picture: there is
/// then time to draw the count first, and the picture is drawn as soon as it comes, ahead of the panel.
pub fn awaited(is_picture_slow: bool, has_terms: bool) -> impl Iterator<Item = Slot> {
    let is_quick = !is_picture_slow;
    let others = [is_quick.then_some(Slot::Picture), (is_quick && !has_terms).then_some(Slot::Panel)];
    [Slot::Outline, Slot::Summary].into_iter().chain(others.into_iter().flatten())
}

pub struct Pace {
    send: Callback<Message>,
    hold: Option<Hold>,
    /// The browser has not yet drawn the last render.
    is_frame_due: bool,
}

/// While it lasts, the page is marked as busy, and an old count as not current. Neither mark causes a layout.
struct Hold {
    _timer: Timeout,
    count: Option<(Element, String)>,
}

fn mark_busy(is_busy: bool) {
    document().get_element_by_id("explorer").map(|root| root.set_attribute("aria-busy", &is_busy.to_string()));
}

impl Hold {
    fn new(send: Callback<Message>) -> Self {
        mark_busy(true);
        Self { _timer: Timeout::new(LONGEST_HOLD, move || send.emit(Message::Flush)), count: None }
    }

    fn outdate_count(&mut self) -> Option<()> {
        let count = document().query_selector("[data-testid=count]").ok()??;
        let value = count.get_attribute("data-value")?;
        count.remove_attribute("data-value").ok()?;
        self.count = Some((count, value));
        Some(())
    }
}

impl Drop for Hold {
    /// Leaves the page as Yew last rendered it.
    fn drop(&mut self) {
        mark_busy(false);
        self.count.take().map(|(count, value)| count.set_attribute("data-value", &value));
    }
}

impl Pace {
    pub fn new(send: Callback<Message>) -> Self {
        Self { send, hold: None, is_frame_due: false }
    }

    pub fn is_holding(&self) -> bool {
        self.hold.is_some()
    }

    pub fn is_frame_due(&self) -> bool {
        self.is_frame_due
    }

    /// Puts off a render. [`Message::Flush`] comes if nothing has ended the wait in time.
    pub fn hold(&mut self, is_count_outdated: bool) {
        let hold = self.hold.get_or_insert_with(|| Hold::new(self.send.clone()));
        if is_count_outdated {
            hold.outdate_count();
        }
    }

    /// Notes that a render follows. [`Message::Framed`] comes once the browser has drawn it.
    pub fn release(&mut self) {
        self.hold = None;
        if !std::mem::replace(&mut self.is_frame_due, true) {
            // A timer that is set at the start of a frame fires just after its end.
            let send = self.send.clone();
            let after = Closure::once_into_js(|| Timeout::new(0, move || send.emit(Message::Framed)).forget());
            window().request_animation_frame(after.unchecked_ref()).ok();
        }
    }

    pub fn framed(&mut self) {
        self.is_frame_due = false;
    }
}

/// The panel's answer that is on the page.
///
/// A panel can take as long to lay out as all else together, so it never goes ahead of the count and the plot. Under
/// the terms it only explains them, and follows new ones a frame later.
#[derive(Default)]
pub struct PanelTurn {
    pub answer: Option<Answer>,
    /// The terms that were last rendered.
    summary: Option<Answer>,
}

impl PanelTurn {
    /// Comes before each render. The panel `must_wait` for results that are due, or that take this frame.
    pub fn advance(&mut self, schedule: &Schedule, has_terms: bool, must_wait: bool) {
        let are_terms_new = std::mem::replace(&mut self.summary, schedule.answer(Slot::Summary)) != self.summary;
        if !(must_wait || has_terms && are_terms_new) {
            self.answer = schedule.answer(Slot::Panel);
        }
    }

    pub fn lags(&self, schedule: &Schedule) -> bool {
        self.answer != schedule.answer(Slot::Panel)
    }
}
