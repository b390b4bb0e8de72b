//! The views. Each is given what it shows, and sends messages back.

mod blocks;
mod chart;
mod editor;
mod gestures;
mod header;
mod lesson;
mod math;
mod page;
mod parts;
mod plot;
mod size;
mod stage;
mod summary;

pub use page::page;
pub use parts::Shown;
