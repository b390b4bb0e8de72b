//! The browser's side: views, canvas and workers. Not part of the Rust API.

mod address;
mod app;
mod browser;
mod drawing;
mod pool;
mod views;
mod worker;

pub use worker::start_worker;

/// Replaces the page's loading message by the explorer.
pub fn start_page() {
    if let Some(root) = browser::document().get_element_by_id("explorer") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}
