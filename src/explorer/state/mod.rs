//! What is shown, its link and its undo.

mod choices;
mod definition;
pub mod edit;
pub mod fragment;
pub mod link;
pub mod posed;
pub mod reading;
pub mod session;
pub mod suggest;

pub use choices::*;
pub use definition::*;
