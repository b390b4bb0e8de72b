//! A problem's count as a function of its letters.
//!
//! The letters are put in before anything is expanded. `family` finds one chamber, for which `sum` adds up the waves.
//! `line` puts the chambers of one letter together and `cover` those of several. `series` gives a generating function.

mod answer;
mod cover;
mod entry;
mod estimates;
mod family;
mod field_work;
mod line;
mod parametric;
mod region;
mod series;
mod sizes;
mod split;
mod sum;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use parametric::Parametric;
pub use series::{Dilation, Series};
