//! The worker's side: the jobs that the page sets, and how each is answered.

mod congruences;
pub mod count;
pub mod engine;
pub mod export;
pub mod job;
pub mod query;
pub mod reduced;
pub mod scene;
pub mod schedule;
pub mod summary;
