//! What a picture is expected to cost, and may cost. A step is about one operation on a machine integer.
//!
//! The allowances are multiples of `QUICK_STEPS`, the work that may be redone at every edit.

use super::Patch;
use crate::math::budget::{Cost, MAX_STEPS, QUICK_STEPS, amount, product};

/// More cells than this leave no room for a digit in each.
const MOST_LABELS: usize = 2_400;
/// A patch this small gets exact cells even where each is slow.
pub const FEW_CELLS: usize = 1 << 11;
/// Exact cells each need their chamber found. Past this many, the means are drawn, which go a row at a time.
pub const MOST_LOCATED_CELLS: usize = 1 << 14;
/// Past this many columns the polynomial parts take longer than the largest series.
pub const MANY_COLUMNS: usize = 32;

/// For the means of one picture.
pub const MEANS_ALLOWANCE: u64 = 2 * QUICK_STEPS;
/// For the count's formula in one chamber, and in all chambers. Past either, the cells are counted one by one.
pub const CHAMBER_ALLOWANCE: u64 = 5 * QUICK_STEPS;
pub const PLANE_ALLOWANCE: u64 = 25 * QUICK_STEPS;

/// Whether the cells are few enough to carry their numbers, and the numbers short enough to send.
pub fn has_room_for_labels(patch: &Patch) -> bool {
    patch.blocks() <= MOST_LABELS && amount(patch.blocks()) * patch.corner().bits() < 1 << 20
}

/// One mean takes an addition for each degree, of numbers with up to `degree` times a coordinate's `bits`.
pub fn steps_of_a_mean(degree: usize, bits: u64) -> u64 {
    let degree = amount(degree);
    degree * (4 + degree * bits / 128)
}

/// The coarsest picture, of some forty blocks, when each takes `steps`.
pub fn coarsest_picture(steps: u64) -> Cost {
    Cost::of(product([steps, 40]), 0, 0)
}

/// The finest patch that is affordable when each block is counted by itself. Only a close view is worth a long wait.
pub fn counted_patch(patch: &Patch, steps: u64) -> Patch {
    // Even a trivial count has to choose its method and allocate.
    const LEAST_STEPS: u64 = 3_000;
    let is_close = patch.step == 1.into() && patch.blocks() <= MOST_LABELS;
    patch.coarsened(steps.max(LEAST_STEPS), if is_close { MAX_STEPS / 2 } else { 5 * QUICK_STEPS })
}
