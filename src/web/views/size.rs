//! Follows the size of an element.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// Reports an element's size, at first and whenever it changes, until dropped.
pub struct SizeWatch(ResizeObserver, #[allow(dead_code, reason = "the observer calls it")] Closure<dyn FnMut()>);

impl SizeWatch {
    pub fn new(node: &NodeRef, on_size: Callback<(f64, f64)>) -> Option<Self> {
        let element: Element = node.cast()?;
        let watched = element.clone();
        let report = Closure::<dyn FnMut()>::new(move || {
            on_size.emit((watched.client_width().into(), watched.client_height().into()));
        });
        let observer = ResizeObserver::new(report.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self(observer, report))
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.0.disconnect();
    }
}

/// A reference to give an element, and that element's size, which is zero until it has been laid out.
#[hook]
pub fn use_size() -> (NodeRef, (f64, f64)) {
    let (node, size) = (use_node_ref(), use_state_eq(|| (0.0, 0.0)));
    use_effect_with((node.clone(), size.setter()), |(node, setter)| {
        let setter = setter.clone();
        let watch = SizeWatch::new(node, Callback::from(move |size| setter.set(size)));
        move || drop(watch)
    });
    (node, *size)
}
