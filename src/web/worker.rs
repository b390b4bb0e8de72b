//! Inside a Web Worker: requests in, replies out.

use std::cell::Cell;

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::DedicatedWorkerGlobalScope;

use super::post;
use crate::explorer::answers::schedule::{Reply, Request};
use crate::explorer::{Engine, Output, budget};

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(reply: &Reply) {
    // If this fails the worker throws, and the page replaces it.
    let message = post::wrapped(reply).expect("a reply is plain data");
    // A picture is large, so the bytes are handed over and not copied.
    let handed_over = js_sys::Array::of1(&message.buffer());
    scope().post_message_with_transfer(&message, &handed_over).expect("a reply can be sent");
}

#[allow(clippy::cast_precision_loss, reason = "a progress bar")]
fn report(done: u64, total: u64) {
    thread_local!(static LAST: Cell<f64> = const { Cell::new(0.0) });
    let now = js_sys::Date::now();
    if now - LAST.get() > 100.0 {
        LAST.set(now);
        send(&Reply::Progress(done as f64 / total.max(1) as f64));
    }
}

/// Answers the page's requests until the worker is ended.
pub fn start() {
    budget::OBSERVER.get_or_init(|| report);
    let mut engine = Engine::default();
    let answer = move |event: &web_sys::Event| {
        send(&Reply::Progress(0.0));
        let output = match post::unwrapped(event) {
            Some(Request { job, link }) => engine.answer(&link, &job),
            None => Output::Refused("The site has been updated; reload the page.".into()),
        };
        send(&Reply::Done(Box::new(output)));
    };
    EventListener::new(&scope(), "message", answer).forget();
    send(&Reply::Ready);
}
