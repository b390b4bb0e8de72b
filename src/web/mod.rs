//! The browser's side: views, canvas and workers. Not part of the Rust API.

mod address;
mod app;
mod browser;
mod desk;
mod drawing;
mod keys;
mod listeners;
mod mathml;
mod message;
mod pace;
mod pool;
mod post;
mod requests;
mod scripts;
mod selection;
mod views;
mod worker;

/// In a window, replaces the loading message by the explorer. In a worker, starts answering requests.
pub fn start() {
    if web_sys::window().is_none() {
        worker::start();
    } else if let Some(root) = browser::document().get_element_by_id("explorer") {
        crate::explorer::defer_slow_texts();
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
