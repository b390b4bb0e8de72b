//! What happens outside any view: the address, the screen, shortcuts and dropped files.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, Event};
use yew::Callback;

use super::browser::{document, window};
use super::desk::Errand;
use super::keys::{is_in_lesson_field, shortcut};
use super::message::Message;
use super::selection;
use crate::explorer::Action;

/// They listen until they are dropped.
pub fn listeners(send: &Callback<Message>) -> Vec<EventListener> {
    let listen = |target: &web_sys::EventTarget, kind: &'static str, react: fn(&Event) -> Option<Message>| {
        let send = send.clone();
        let handler = move |event: &Event| react(event).into_iter().for_each(|message| send.emit(message));
        let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
        EventListener::new_with_options(target, kind, options, handler)
    };
    let mut listeners = vec![
        listen(&window(), "hashchange", |_| Some(Message::AddressChanged)),
        listen(&window(), "storage", |_| Some(Message::Desk(Errand::Reload))),
        listen(&window(), "resize", |_| Some(Message::Restyle)),
        // A view acts on the state that it last rendered, so it is brought up to date before it sees a key or a press.
        listen(&document(), "keydown", |event| shortcut(event.dyn_ref()?).or(Some(Message::Flush))),
        listen(&document(), "pointerdown", |_| Some(Message::Flush)),
        listen(&document(), "copy", |event| selection::copy_with_formulas(event).and(None)),
        listen(&document(), "dragover", |event| {
            event.prevent_default();
            None
        }),
        listen(&document(), "drop", |event| {
            let dropped = event.unchecked_ref::<DragEvent>().data_transfer()?;
            let file = dropped.files().and_then(|files| files.get(0));
            if file.is_none() && is_in_lesson_field(event) {
                return None;
            }
            event.prevent_default();
            let text = || dropped.get_data("text/plain").ok().filter(|text| !text.is_empty()).map(Action::TypeMatrix);
            file.map(|file| Message::OpenFile(file, Action::OpenFile)).or_else(|| text().map(Message::Act))
        }),
    ];
    let queries = ["(prefers-color-scheme: dark)", "(min-resolution: 1.25dppx)", "(min-resolution: 1.75dppx)"];
    let lists = queries.into_iter().filter_map(|query| window().match_media(query).ok().flatten());
    listeners.extend(lists.map(|list| listen(&list, "change", |_| Some(Message::Restyle))));
    listeners
}

pub fn ask_before_leaving() -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&window(), "beforeunload", options, Event::prevent_default)
}
