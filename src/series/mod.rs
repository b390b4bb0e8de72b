//! Counts straight from the generating function `Π 1/(1 − x^b y^β)`.
//!
//! They share nothing with the reduction or the waves, so they check both.

pub mod boxed;
mod grid;

pub use grid::Grid;

use crate::budget::{amount, bit_length};
use crate::matrix::{Column, Point};

/// An upper estimate of the length of any count up to `corner`.
pub fn count_bits(columns: &[Column], corner: &Point) -> u64 {
    let choices: Vec<u64> = columns.iter().map(|&column| corner.fits(column).bits()).filter(|&bits| bits > 0).collect();
    // The last multiplier is determined, and the solutions fill a simplex: divide the box by a factorial.
    let determined = choices.iter().max().unwrap_or(&0);
    let factorial: u64 = (1..amount(choices.len())).map(|k| bit_length(k) - 1).sum();
    choices.iter().sum::<u64>().saturating_sub(determined + factorial)
}
