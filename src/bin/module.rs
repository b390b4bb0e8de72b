//! The JavaScript API: the Rust API behind `wasm-bindgen`. `scripts/pack` makes the npm package of it.

#[cfg(target_arch = "wasm32")]
#[path = "../web/api.rs"]
mod api;

fn main() {}
