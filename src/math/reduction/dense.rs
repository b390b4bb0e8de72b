//! A coefficient table of two rows, held with its zeros.

use num_integer::Integer;

use crate::math::budget::{Budget, Stoppable, index, signed};
use crate::math::matrix::Column;
use crate::math::number::{Int, add_multiple};

#[derive(Clone, Debug)]
pub struct Dense {
    /// The least `jx` with a nonzero entry. It is often negative.
    pub first: i64,
    /// One row for each `jy` in `0..β`, all of one length.
    pub rows: Vec<Vec<Int>>,
}

impl Dense {
    /// The table of the empty product.
    pub fn one(pivot: Column) -> Self {
        let mut rows = vec![vec![Int::ZERO]; index(pivot.beta)];
        rows[0][0] = Int::ONE;
        Self { first: 0, rows }
    }

    /// `self + x^shift.b y^shift.β · other`, reduced with `y^β = x^−b`.
    pub fn plus_shifted(&self, other: &Self, pivot: Column, shift: Column, budget: Budget) -> Stoppable<Self> {
        // Where the first entry of a row of `other` lands: its jx and its row.
        let landing = |jy: i64| {
            let (carry, jy) = (jy + shift.beta).div_rem(&pivot.beta);
            (other.first + shift.b - carry * pivot.b, index(jy))
        };
        let first = self.first.min(landing(pivot.beta - 1).0);
        let end = (self.last() + 1).max(landing(0).0 + signed(other.width()));
        let mut rows =
            self.rows.iter().map(|_| budget.filled(&Int::ZERO, index(end - first))).collect::<Stoppable<Vec<_>>>()?;
        for (jy, (own, added)) in self.rows.iter().zip(&other.rows).enumerate() {
            budget.tick(own.len())?;
            add_multiple(&mut rows[jy][index(self.first - first)..], &Int::ONE, own);
            let (start, row) = landing(signed(jy));
            add_multiple(&mut rows[row][index(start - first)..], &Int::ONE, added);
        }
        Ok(Self { first, rows }.trimmed())
    }

    /// Without the columns of zeros at either end.
    pub fn trimmed(mut self) -> Self {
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

    fn width(&self) -> usize {
        self.rows[0].len()
    }

    pub fn last(&self) -> i64 {
        self.first + signed(self.width()) - 1
    }
}
