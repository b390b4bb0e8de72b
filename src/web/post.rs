//! Messages between the page and its workers, as bytes. That is quicker than a tree of objects, and takes less code.

use js_sys::Uint8Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsCast;
use web_sys::{Event, MessageEvent};

pub fn wrapped(message: &impl Serialize) -> Option<Uint8Array> {
    Some(Uint8Array::from(&postcard::to_allocvec(message).ok()?[..]))
}

pub fn unwrapped<Message: DeserializeOwned>(event: &Event) -> Option<Message> {
    postcard::from_bytes(&event.unchecked_ref::<MessageEvent>().data().dyn_into::<Uint8Array>().ok()?.to_vec()).ok()
}
