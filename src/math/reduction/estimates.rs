//! What the reduction's tables, convolutions and values cost.
//!
//! The sizes are upper bounds. The constants that multiply them are round allowances for the work in each inner loop,
//! and no benchmark calibrates them.

use super::Split;
use crate::math::budget::{Cost, amount, bit_length, product};
use crate::math::number::Int;

fn size(number: &Int) -> u64 {
    number.small().map_or(u64::MAX, amount)
}

/// A dense table of `rows` by `width` entries that is the product of so many `factors`. Three are held at once.
pub fn dense_table(rows: u64, width: u64, factors: u64) -> Cost {
    let entries = product([rows, width + 2]);
    let bits = factors * bit_length(rows - 1);
    Cost::of(product([entries, factors, 3 * bit_length(rows)]), product([entries, 3]), bits)
}

/// A sparse table has at most `β^(m−1)` entries. In each row, a coordinate of `jx` takes at most `1 + Σ_j |d_j|`
/// values.
pub fn sparse_table<'a>(pivot: &Split, others: impl Iterator<Item = &'a Split>) -> Cost {
    let (beta, kept, mut factors) = (size(&pivot.beta), pivot.b.len(), 0);
    let mut ranges = vec![1u64; kept];
    for determinant in others.map(|other| pivot.determinant(other)) {
        factors += 1;
        ranges.iter_mut().zip(determinant).for_each(|(range, d)| *range = range.saturating_add(size(&d.abs())));
    }
    let in_box = product(ranges.into_iter().chain([beta]));
    // With two rows, JSON writes the table with its zeros.
    let entries = if kept == 1 { in_box } else { in_box.min(product((0..factors).map(|_| beta))) };
    let words = 8 + amount(kept);
    Cost::of(product([entries, factors + 1, bit_length(beta), 30 * words]), product([entries, 2 * words]), 0)
}

/// Whether a table is so small that it is worked out without being asked for.
pub fn is_negligible_table(cost: Cost) -> bool {
    cost.steps <= 1_000_000
}

/// Whether a term's values cost so little that they are given even after the other terms have used up the budget.
pub fn is_negligible_term(cost: Cost) -> bool {
    cost.steps < 100_000
}

/// Nested sums from `point`, in which each family takes up to so many steps. At each point that they reach, the terms
/// then make `lookups` of a prepared scalar partition.
pub fn convolution(point: &Split, steps: impl Iterator<Item = Int>, lookups: u64) -> Cost {
    let in_box = product(point.entries().map(|entry| size(entry).saturating_add(1)));
    let (points, products) = steps.fold((1, 0u64), |(points, products), steps| {
        let reached = product([points, size(&steps).saturating_add(1)]);
        (reached.min(in_box), products.saturating_add(reached))
    });
    let operations = product([products, 60]).saturating_add(product([points, lookups, 30]));
    Cost::of(operations, product([points, 15 + amount(point.b.len())]), 0)
}

/// The least that so many separate counts of a smaller partition cost.
pub fn counts(number: u64) -> Cost {
    Cost::of(product([number, 1500]), 0, 0)
}

/// Appendix A's sums: so many `queries` of a partition with so many `columns`, shared among the `subsets`.
#[cfg(any(test, feature = "page"))]
pub fn signed_sums(queries: u64, columns: u64, subsets: u64) -> Cost {
    Cost::of(product([queries, columns.max(1), 40]), product([subsets, 16]), 0)
}

/// Keeping a smaller partition with so many generators and rows: as it is, and after its own change of rows.
pub fn smaller(generators: usize, rows: usize) -> Cost {
    let entries = product([generators, rows, 2].map(amount));
    Cost::of(entries, entries, 64)
}
