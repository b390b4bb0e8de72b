//! The page without a browser: its state, link and undo, and the answers that the worker gives.
//!
//! An event becomes an [`Action`] on the [`Session`]. Its [`State`] goes to the [`Engine`] as a link with a [`Job`],
//! and comes back as an [`Output`] that a view draws.

pub mod answers;
pub mod budget;
pub mod lessons;
pub mod panels;
pub mod plot;
mod problem;
pub mod section;
pub mod shape;
mod state;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use answers::engine::Engine;
pub use answers::export::Export;
pub use answers::job::{Job, Output};
pub use budget::BUDGET;
pub use plot::window::Window;
pub use state::edit::Edit;
pub use state::link::{have_one_matrix, shows_problem, step_link, step_view};
pub use state::posed::Posed;
pub use state::reading::defer_slow_texts;
pub use state::session::{Action, Session, cells};
pub use state::wording::SignSwitch;
pub use state::{Keyed, LayerKind, Panel, Scale, Scheme, Slice, Stage, State, View, Writing};
