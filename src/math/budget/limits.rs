//! Every limit on input and on cost. `docs/input-and-limits.md` states the same figures.

use num_bigint::BigInt;

pub const MAX_ROWS: usize = 64;
pub const MAX_COLUMNS: usize = 256;
pub const MAX_ENTRY: i64 = 1_000_000_000_000;
/// For the two-row routes. With this bound every determinant fits an `i64` with room to spare.
pub const MAX_TWO_ROW_ENTRY: i64 = 1_000_000;
pub const MAX_DIGITS: usize = 1_024;
pub const MAX_TEXT_BYTES: usize = 1 << 20;
/// Lines of a table that are not empty, with its titles.
pub const MAX_LINES: usize = 1_000;
/// Runs of digits outside comments. Each may be a power that takes time to work out.
pub const MAX_NUMBERS: usize = 20_000;
/// Names, numbers and signs in a problem, once its ellipses are written out.
pub const MAX_TOKENS: usize = 100_000;
/// Comparisons in a problem, bounds included.
pub const MAX_CONDITIONS: usize = 2_000;
/// Inequalities of a problem that are not bounds on one unknown. Its equations have the same limit.
pub const MAX_INEQUALITIES: usize = 256;
pub const MAX_NAME_CHARS: usize = 40;
/// Brackets, signs and powers within each other.
pub const MAX_NESTING: usize = 32;
#[cfg(any(test, feature = "page"))]
pub const MAX_CAPTION_CHARS: usize = 500;

/// The largest determinant whose periodic parts are listed.
pub const MAX_PERIOD: i64 = 4_000_000;
/// Steps for one result; a step is about one operation on a machine integer.
pub const MAX_STEPS: u64 = 3_000_000_000;
pub const MAX_BYTES: u64 = 400_000_000;
/// With the budget lifted, memory is still bounded: running out of it would end the process without a word.
pub const MAX_LIFTED_BYTES: u64 = if usize::BITS < 64 { 1_600_000_000 } else { 8_000_000_000 };
/// Steps for what is redone at every edit: a check, a convolution, a picture of exact cells.
pub const QUICK_STEPS: u64 = 30_000_000;
/// Cells of the series that a heatmap near the origin may expand.
#[cfg(any(test, feature = "page"))]
pub const MAX_HEATMAP_CELLS: u64 = 4_000_000;
/// Numbers in one file that the page exports.
#[cfg(any(test, feature = "page"))]
pub const MAX_EXPORTED_NUMBERS: u64 = 2_000_000;

pub fn has_too_many_digits(value: &BigInt) -> bool {
    // A digit takes between three and four bits, so most numbers need not be written out.
    let digits = MAX_DIGITS as u64;
    value.bits() > 3 * digits && (value.bits() > 4 * digits || value.magnitude().to_string().len() > MAX_DIGITS)
}
