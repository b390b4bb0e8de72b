//! The page without a browser: its state, link and undo, and the answers that the worker gives.
//!
//! An event becomes an [`Action`] on the [`Session`]. Its [`State`] goes to the [`Engine`] as a link with a [`Job`],
//! and comes back as an [`Output`] that a view draws.

pub mod blocks;
pub mod chart;
pub mod clicker;
pub mod copy;
pub mod draft;
mod edit;
mod engine;
mod export;
mod fragment;
pub mod glossary;
mod job;
mod layers;
pub mod lessons;
mod link;
pub mod outline;
mod panels;
pub mod picture;
mod posed;
mod query;
mod quiz;
pub mod rays;
mod reduced;
mod scene;
pub mod schedule;
pub mod section;
mod session;
pub mod shape;
mod state;
mod suggest;
pub mod summary;
pub mod sweep;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub mod ticks;
pub mod viewport;
mod window;

pub use edit::Edit;
pub use engine::Engine;
pub use export::Export;
pub use job::{Job, Output};
pub use link::step_link;
pub use session::{Action, Session, cells};
pub use state::{Keyed, LayerKind, Panel, Scale, Scheme, Slice, State, Writing};
pub use window::Window;
