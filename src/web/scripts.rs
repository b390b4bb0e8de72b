//! The scripts that a worker starts from, and copies of them that outlast the network and the site's next release.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Response, Worker};

use super::browser;

#[derive(Clone)]
struct Addresses {
    loader: String,
    bindings: String,
}

pub struct Scripts {
    originals: Addresses,
    copies: Rc<RefCell<Option<Addresses>>>,
}

impl Scripts {
    pub fn new() -> Self {
        let document = browser::document();
        let preload = document.query_selector("link[rel=modulepreload]").ok().flatten();
        let address = preload.and_then(|link| js_sys::Reflect::get(&link, &"href".into()).ok()?.as_string());
        // The single-file build carries the loader inside the page.
        let source = document.get_element_by_id("worker-source").and_then(|element| element.text_content());
        let inlined = source.and_then(|source| browser::object_url(&source, "text/javascript").ok());
        let scripts = Self {
            originals: Addresses {
                loader: inlined.clone().unwrap_or("worker-loader.js".into()),
                bindings: address.unwrap_or_default(),
            },
            copies: Rc::default(),
        };
        if inlined.is_none() {
            scripts.keep_copies();
        }
        scripts
    }

    fn keep_copies(&self) {
        let (originals, copies) = (self.originals.clone(), Rc::clone(&self.copies));
        spawn_local(async move {
            if let (Ok(loader), Ok(bindings)) = (copy(&originals.loader).await, copy(&originals.bindings).await) {
                copies.replace(Some(Addresses { loader, bindings }));
            }
        });
    }

    /// For a host whose content security policy lets no worker start from a copy.
    pub fn forget_copies(&self) {
        self.copies.take();
    }

    /// Starts a worker on the page's own compiled module.
    pub fn start_worker(&self) -> Result<Worker, JsValue> {
        let copies = self.copies.borrow();
        let Addresses { loader, bindings } = copies.as_ref().unwrap_or(&self.originals);
        let worker = Worker::new(loader)?;
        worker.post_message(&js_sys::Array::of2(&bindings.into(), &wasm_bindgen::module()))?;
        Ok(worker)
    }
}

async fn copy(address: &str) -> Result<String, JsValue> {
    let response: Response = JsFuture::from(browser::window().fetch_with_str(address)).await?.unchecked_into();
    if !response.ok() {
        return Err(response.into());
    }
    let source = JsFuture::from(response.text()?).await?;
    browser::object_url(&source.as_string().unwrap_or_default(), "text/javascript")
}
