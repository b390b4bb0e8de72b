//! What each method of counting is expected to cost. `budget` says how the constants were chosen.

use super::boxed;
use crate::math::budget::{Cost, amount, product};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, Order, vector};
use crate::math::polytope::Polytope;

/// Past this period the cones are nearly always ahead, and planning the waves would take longer than they do.
pub const LONG_PERIOD: i64 = 10_000;

/// Work of fewer steps than this is done sooner than the waves are planned.
pub const PLANNING_WAVES: u64 = 5_000;

/// Cutting a system into blocks and pricing its methods.
pub fn choosing(matrix: &IntMatrix) -> u64 {
    amount(1000 + 20 * matrix.height() * matrix.width())
}

/// The least that so many separate counts cost.
pub fn least_for_counts(counts: usize) -> Cost {
    Cost::steps(product([amount(counts), 3000]))
}

/// The least that the cones cost, which is one corner and its cone.
pub fn one_corner(matrix: &IntMatrix) -> u64 {
    amount(3000 + 30 * matrix.width() * (matrix.width() + matrix.height()))
}

/// The unknowns that a count is taken to range over, narrowest first. `most` gives each unknown's range, and the
/// widest, one for each row, are taken to follow from the rest.
pub fn ranging_unknowns(polytope: &Polytope<'_>, most: &[Int]) -> Vec<usize> {
    let mut unknowns: Vec<usize> = (0..most.len()).collect();
    unknowns.order_by(|&a, &b| most[a].cmp(&most[b]));
    unknowns.truncate(most.len().saturating_sub(polytope.rows.len()));
    unknowns
}

/// A guess at the search, which tries every value of the `ranging` unknowns but the last, and takes that in one run.
pub fn search(polytope: &Polytope<'_>, ranging: &[usize]) -> Cost {
    let bits = polytope.count_bits(&ranging[..ranging.len().saturating_sub(1)]);
    let runs = u32::try_from(bits).ok().and_then(|bits| 1u64.checked_shl(bits)).unwrap_or(u64::MAX);
    let each = amount(1500 + 20 * polytope.rows[0].len() * (ranging.len() + polytope.rows.len()));
    Cost::steps(product([runs, each]))
}

/// Expanding the series up to `point`, for counts of up to `bits` bits: one sweep of the box for each column.
pub fn expansion(matrix: &IntMatrix, point: &[Int], bits: u64) -> Cost {
    let cells = boxed::cells_up_to(point);
    Cost::of(product([cells, amount(matrix.width() + 1), 2]).saturating_add(amount(100 * matrix.width())), cells, bits)
}

/// The same with upper bounds, each of which takes a second sweep.
pub fn bounded_expansion(matrix: &IntMatrix, point: &[Int], bits: u64) -> Cost {
    let once = expansion(matrix, point, bits);
    once.plus(Cost::steps(once.steps))
}

/// Halving, for counts of up to `bits` bits: one sweep of a small box for each column and each bit of the point.
pub fn halving(matrix: &IntMatrix, point: &[Int], bits: u64) -> Cost {
    let cells = boxed::cells_up_to(&boxed::halving_extent(matrix, point));
    Cost::of(product([cells.saturating_add(50), amount(matrix.width() + 2), vector::bits(point)]), cells, bits)
}

/// Multiplying a numerator of so many `terms` by one bound's factor. An exponent has `height` entries of `bits` bits.
pub fn one_more_bound(terms: usize, height: usize, bits: u64) -> Cost {
    let numbers = product([amount(terms), amount(height + 8)]);
    Cost::of(product([numbers, 80]), product([numbers, 3]), bits + 20)
}

/// What the two-row routes take to answer `queries` counts for the columns from each one on.
#[cfg(any(test, feature = "page"))]
pub fn all_tails(
    two_rows: &crate::math::two_rows::Partition,
    point: &crate::math::matrix::Point,
    queries: u64,
    budget: crate::math::budget::Budget,
) -> Cost {
    use crate::math::two_rows::{Grid, count_bits};
    let size = amount(two_rows.columns.len());
    let series = Grid::cost(&two_rows.columns, point);
    let by_series = Cost { steps: product([series.steps, size / 2 + 1]), ..series };
    if by_series.is_quick() {
        return by_series;
    }
    let per_count = product([size, size, 1 + point.bits() / 256]) / 4 + 1;
    let evaluations = Cost::of(product([queries, size, per_count]), 0, count_bits(&two_rows.columns, point));
    match two_rows.formulas(budget) {
        Ok(formulas) => evaluations.plus(Cost::steps(product([formulas.cost.steps, size / 4 + 1]))),
        Err(_) if two_rows.on_single_ray.is_none() && budget.affords(series) => by_series,
        Err(_) => evaluations,
    }
}
