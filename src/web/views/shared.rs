//! What all views share.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::explorer::answers::schedule::{Schedule, Slot};
use crate::explorer::{Action, Edit, Output, Session};
use crate::web::browser::now;
use crate::web::desk::{Desk, Errand};
use crate::web::drawing::{COLOURS, Figure, PlotCanvas};
use crate::web::message::Message;
use crate::web::pace::PanelTurn;

pub type Send = Callback<Message>;

/// All that the page shows.
pub struct Shown<'a> {
    pub session: &'a Session,
    pub schedule: &'a Schedule,
    pub panel: &'a PanelTurn,
    /// The seconds spent on long work, and the fraction done.
    pub progress: Option<(f64, f64)>,
    pub figure: &'a Figure,
    pub canvas: &'a PlotCanvas,
    pub desk: &'a Desk,
    /// While the dialog for pictures is open, how a solid is turned.
    pub exporting: Option<(f64, f64)>,
    pub remark: Option<&'a str>,
    pub send: &'a Send,
}

/// Whether a slot's answer is not about what the user now sees in the fields.
pub fn is_stale(shown: &Shown<'_>, slot: Slot) -> bool {
    shown.schedule.is_pending(slot) || shown.session.error().is_some() || shown.session.unread().is_some()
}

/// The class that dims an old answer. It waits a moment, so that a quick answer does not flicker.
pub fn stale(shown: &Shown<'_>, slot: Slot) -> Option<&'static str> {
    let is_late = |slot: Slot| shown.schedule.is_late(slot, now());
    (is_late(slot) || is_late(Slot::Read) || shown.session.error().is_some()).then_some("stale")
}

/// The engine's answer to a question, or why it has none.
pub type EngineAnswer = Result<AttrValue, AttrValue>;

pub fn reply(shown: &Shown<'_>) -> Option<EngineAnswer> {
    match shown.schedule.current(Slot::Query)?.1 {
        Output::Text(answer) => Some(Ok(answer.clone().into())),
        Output::Refused(reason) => Some(Err(reason.clone().into())),
        _ => None,
    }
}

pub fn busy(shown: &Shown<'_>, slot: Slot) -> String {
    let lags = slot == Slot::Panel && shown.panel.lags(shown.schedule);
    (lags || shown.schedule.is_pending(slot) || shown.session.unread().is_some()).to_string()
}

pub fn act<Input: 'static>(send: &Send, action: Action) -> Callback<Input> {
    send.reform(move |_| Message::Act(action.clone()))
}

pub fn edit<Input: 'static>(send: &Send, edit: Edit) -> Callback<Input> {
    act(send, Action::Edit(vec![edit]))
}

/// For a field that chooses a file.
pub fn choosing_file(send: &Send, action: fn(crate::error::Result<Vec<u8>>) -> Action) -> Callback<Event> {
    let send = send.clone();
    Callback::from(move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            send.emit(Message::OpenFile(file, action));
        }
        // Otherwise choosing the same file again raises no event.
        input.set_value("");
    })
}

pub fn errand<Input: 'static>(send: &Send, errand: Errand) -> Callback<Input> {
    send.reform(move |_| Message::Desk(errand.clone()))
}

/// The class that gives an element a wall's colour.
pub fn ray_class(wall: Option<usize>) -> Option<String> {
    wall.map(|wall| format!("ray ray-{}", wall % COLOURS))
}

pub fn wall_attribute(wall: Option<usize>) -> Option<String> {
    wall.map(|wall| wall.to_string())
}
