//! The views. Each is given what it shows, and sends messages back.

mod author;
mod blocks;
mod chart;
mod controls;
mod copy;
mod editor;
mod export;
mod gestures;
mod grip;
mod header;
mod hull;
mod lesson;
mod marks;
mod math;
mod page;
mod panel;
mod plane;
mod plot;
mod problem;
mod room;
mod section;
mod shape;
mod shared;
mod sight;
mod size;
mod stage;
mod summary;
mod terms;
mod words;

pub use page::{opening, page};
pub use shared::Shown;
