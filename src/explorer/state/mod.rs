//! What is shown, its link and its undo.

mod asked;
mod choices;
mod definition;
pub mod edit;
pub mod fragment;
pub mod link;
pub mod posed;
pub mod reading;
pub mod session;
pub mod suggest;
pub mod wording;

pub use asked::Stage;
pub use choices::*;
pub use definition::*;
