//! Coefficient tables, by multiplying out their product.

use num_integer::Integer;

use crate::math::budget::{Cost, amount, bit_length, index, product, signed};
use crate::math::matrix::Column;
use crate::math::number::{Int, add_multiple};

/// The coefficients `a[jx, jy]` of `Π_j Σ_{k<β} (x^b_j y^β_j)^k` after reducing with `y^β = x^−b`,
/// for a pivot column `(b, β)` with `β > 0`. They sum to `β^(m−1)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CoefficientTable {
    /// The least `jx` with a nonzero entry; often negative.
    pub first: i64,
    /// One row for each `jy` in `0..β`, all of one length.
    pub rows: Vec<Vec<Int>>,
}

impl CoefficientTable {
    /// Bounds on `jx`, from `β jx − b jy = Σ k_j d_j` with `0 ≤ k_j, jy < β`.
    pub fn bounds(pivot: Column, others: &[Column]) -> (i64, i64) {
        let determinants = || others.iter().map(|&other| pivot.determinant(other));
        let below: i64 = determinants().filter(|&d| d < 0).sum();
        let above = determinants().filter(|&d| d > 0).sum::<i64>() + pivot.b;
        (below - below / pivot.beta, above - Integer::div_ceil(&above, &pivot.beta))
    }

    pub fn cost(pivot: Column, others: &[Column]) -> Cost {
        let (low, high) = Self::bounds(pivot, others);
        let (rows, factors) = (amount(pivot.beta), amount(others.len()));
        let entries = product([rows, amount(high - low + 3)]);
        let bits = factors * bit_length(rows - 1);
        Cost::of(product([entries, factors, 3 * bit_length(rows)]), product([entries, 3]), bits)
    }

    /// Multiplies one factor at a time. The caller has admitted [`Self::cost`].
    pub fn by_product(pivot: Column, others: &[Column]) -> Self {
        let mut table = Self { first: 0, rows: vec![vec![Int::ZERO]; index(pivot.beta)] };
        table.rows[0][0] = Int::ONE;
        for &other in others {
            // With S_k = 1 + z + … + z^(k−1): S_2k = S_k + z^k S_k and S_(k+1) = S_k + z^k.
            let mut sum = table.clone();
            let mut k = 1;
            for bit in (0..pivot.beta.ilog2()).rev() {
                sum = sum.plus_shifted(&sum, pivot, Column::new(k * other.b, k * other.beta));
                k *= 2;
                if pivot.beta >> bit & 1 == 1 {
                    sum = sum.plus_shifted(&table, pivot, Column::new(k * other.b, k * other.beta));
                    k += 1;
                }
            }
            table = sum;
        }
        table
    }

    /// `self + x^shift.b y^shift.β · other`, reduced.
    fn plus_shifted(&self, other: &Self, pivot: Column, shift: Column) -> Self {
        let landing = |jy: i64| {
            let (carry, jy) = (jy + shift.beta).div_rem(&pivot.beta);
            (other.first + shift.b - carry * pivot.b, index(jy))
        };
        let first = self.first.min(landing(pivot.beta - 1).0);
        let end = (self.last() + 1).max(landing(0).0 + signed(other.width()));
        let mut rows = vec![vec![Int::ZERO; index(end - first)]; self.rows.len()];
        for (jy, (own, added)) in self.rows.iter().zip(&other.rows).enumerate() {
            add_multiple(&mut rows[jy][index(self.first - first)..], &Int::ONE, own);
            let (start, row) = landing(signed(jy));
            add_multiple(&mut rows[row][index(start - first)..], &Int::ONE, added);
        }
        Self { first, rows }.trimmed()
    }

    /// Without the columns of zeros at either end.
    pub(super) fn trimmed(mut self) -> Self {
        let filled = |entry: &Int| !entry.is_zero();
        let start = self.rows.iter().filter_map(|row| row.iter().position(filled)).min().unwrap_or(0);
        let last = self.rows.iter().filter_map(|row| row.iter().rposition(filled)).max().unwrap_or(0);
        for row in &mut self.rows {
            row.truncate(last + 1);
            row.drain(..start);
        }
        self.first += signed(start);
        self
    }

    pub fn width(&self) -> usize {
        self.rows[0].len()
    }

    pub fn last(&self) -> i64 {
        self.first + signed(self.width()) - 1
    }

    /// Zero outside the table.
    #[cfg(any(test, feature = "page"))]
    pub fn entry(&self, jx: i64, jy: usize) -> &Int {
        let found = self.rows.get(jy).and_then(|row| row.get(index(jx.checked_sub(self.first)?)));
        found.unwrap_or(&Int::ZERO)
    }
}
