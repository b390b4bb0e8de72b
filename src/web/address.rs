//! Keeps the address bar and the browser's history in step with the state.

use wasm_bindgen::JsValue;

use super::browser::{now, window};
use crate::explorer::answers::schedule::MOMENT;
use crate::explorer::{Session, State};

/// The page's address without its fragment.
pub fn base() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().into()
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

fn is_framed() -> bool {
    window().parent().ok().flatten().is_some_and(|parent| parent != window())
}

pub struct Address {
    /// The state when the address was last read or written.
    state: State,
    /// The undo step that the current history entry belongs to.
    step: u64,
    /// Writes that may be made at once. Browsers refuse more than about a hundred in ten seconds.
    allowance: f64,
    counted_at: f64,
    /// The latest link, written or not, and when it first appeared.
    seen: (String, f64),
}

impl Address {
    const BURST: f64 = 20.0;
    const WRITES_PER_SECOND: f64 = 6.0;

    pub fn new(session: &Session) -> Self {
        Self {
            state: session.state.clone(),
            step: session.steps,
            allowance: Self::BURST,
            counted_at: now(),
            seen: Default::default(),
        }
    }

    /// Notes that the state came from the address, which therefore stays as the user wrote it.
    pub fn opened(&mut self, session: &Session) {
        (self.state, self.step) = (session.state.clone(), session.steps);
    }

    pub fn lags(&self, session: &Session) -> bool {
        self.state != session.state && !session.is_opening()
    }

    /// Gives each undo step a history entry of its own. A write may be put off, and then the address still lags.
    pub fn write(&mut self, session: &Session) {
        if !self.lags(session) {
            return;
        }
        let link = session.state.link();
        if link == self.state.link() {
            self.state = session.state.clone();
            return;
        }
        self.allowance =
            (self.allowance + (now() - self.counted_at) / 1000.0 * Self::WRITES_PER_SECOND).min(Self::BURST);
        self.counted_at = now();
        if link != self.seen.0 {
            self.seen = (link.clone(), now());
        }
        let is_panning = session.is_in_gesture()
            && now() - self.seen.1 < MOMENT
            && State { window: self.state.window.clone(), ..session.state.clone() } == self.state;
        if self.allowance < 1.0 || is_panning {
            return;
        }
        self.allowance -= 1.0;
        let url = format!("#{link}");
        // A sandboxed frame has no history; the page works without one.
        let _ = window().history().and_then(|history| {
            // A frame shares its host's history, where Back belongs to the host.
            if self.step == session.steps || session.state.embed || is_framed() {
                history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
            } else {
                history.push_state_with_url(&JsValue::NULL, "", Some(&url))
            }
        });
        self.opened(session);
    }
}
