//! A typed problem in its own terms: the worker's answers about its letters and its unknowns.

mod export;
mod formula;
mod heatmap;
mod inquiry;
mod picture;
mod query;
mod region;
mod shape;
mod study;

pub use inquiry::Inquiry;
pub use query::is_about_a_problem;
pub use study::Study;
