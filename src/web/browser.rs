//! Small services of the browser.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, ClipboardEvent, Document, Event, File, HtmlAnchorElement, HtmlDocument, HtmlElement, Url,
    Window,
};

use crate::error::{Error, Result};
use crate::math::budget::index;
use crate::read::{check_size, file_text};

pub fn window() -> Window {
    web_sys::window().expect("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

/// In milliseconds.
pub fn now() -> f64 {
    window().performance().map_or_else(js_sys::Date::now, |performance| performance.now())
}

pub fn create<Element: JsCast>(tag: &str) -> std::result::Result<Element, JsValue> {
    Ok(document().create_element(tag)?.unchecked_into())
}

/// The text in the field or menu that raised `event`.
pub fn value_of(event: &Event) -> String {
    let value = event.target().and_then(|target| js_sys::Reflect::get(&target, &"value".into()).ok());
    value.and_then(|value| value.as_string()).unwrap_or_default()
}

pub fn focus(id: &str) {
    document().get_element_by_id(id).map(|element| element.unchecked_into::<HtmlElement>().focus());
}

pub fn hide_popover(id: &str) {
    document().get_element_by_id(id).map(|element| element.unchecked_into::<HtmlElement>().hide_popover());
}

pub fn object_url(text: &str, media_type: &str) -> std::result::Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(
        &js_sys::Array::of1(&text.into()),
        &options,
    )?)
}

pub fn download(name: &str, url: &str) -> std::result::Result<(), JsValue> {
    let anchor: HtmlAnchorElement = create("a")?;
    anchor.set_href(url);
    anchor.set_download(name);
    anchor.click();
    Ok(())
}

pub fn download_text(name: &str, media_type: &str, text: &str) -> std::result::Result<(), JsValue> {
    let url = object_url(text, media_type)?;
    download(name, &url)?;
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}

/// Whether the text reached the clipboard.
pub async fn copy(text: String) -> bool {
    if window().is_secure_context() {
        return JsFuture::from(window().navigator().clipboard().write_text(&text)).await.is_ok();
    }
    // A page served over plain HTTP has only the older way.
    let supply = move |event: &Event| {
        event.unchecked_ref::<ClipboardEvent>().clipboard_data().map(|data| data.set_data("text/plain", &text));
        event.prevent_default();
    };
    let _listener =
        EventListener::new_with_options(&window(), "copy", EventListenerOptions::enable_prevent_default(), supply);
    document().unchecked_into::<HtmlDocument>().exec_command("copy") == Ok(true)
}

#[allow(clippy::cast_possible_truncation, reason = "a file's size is a whole number")]
pub async fn read_file(file: File) -> Result<Vec<u8>> {
    check_size(index(file.size() as i64))?;
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| Error::input("the file could not be read"))?;
    // The ending of a file's name can say which format its numbers are in.
    Ok(file_text(&file.name(), js_sys::Uint8Array::new(&buffer).to_vec())?.into_bytes())
}
