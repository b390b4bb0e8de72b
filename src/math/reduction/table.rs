//! Coefficient tables, by multiplying out their product.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::Split;
use super::dense::Dense;
use crate::math::budget::{Budget, Stoppable, index, signed};
use crate::math::number::{Int, add_multiple, vector};

/// The weights `a[jx, jy]` of a pivot `(b, β)`: the coefficients of `Π_j Σ_{k<β} (x^b_j y^β_j)^k` after reducing with
/// `y^β = x^−b`. They sum to `β^(m−1)`. The index `jx` has one coordinate for each row that is kept.
#[derive(Debug)]
pub enum Table {
    /// The fast route for two rows, where most entries are not zero.
    Dense(Dense),
    /// Only the nonzero entries, by `jy` and then `jx`.
    Sparse(Sparse),
}

type Sparse = BTreeMap<(Int, Vec<Int>), Int>;

impl Table {
    pub(super) fn new<'a>(
        pivot: &Split,
        others: impl Iterator<Item = &'a Split>,
        is_dense: bool,
        budget: Budget,
    ) -> Stoppable<Self> {
        if is_dense {
            let add = |sum: &Dense, added: &Dense, by: &Split| {
                sum.plus_shifted(added, pivot.to_column(), by.to_column(), budget)
            };
            return product(Dense::one(pivot.to_column()), pivot, others, add).map(Self::Dense);
        }
        let one = Sparse::from([((Int::ZERO, vec![Int::ZERO; pivot.b.len()]), Int::ONE)]);
        product(one, pivot, others, |sum, added, shift| {
            let mut sum = sum.clone();
            for ((jy, jx), entry) in added {
                budget.tick(200)?;
                let height = jy + &shift.beta;
                let mut moved = vector::combination(&Int::ONE, &shift.b, &height.div_floor(&pivot.beta), &pivot.b);
                add_multiple(&mut moved, &Int::ONE, jx);
                *sum.entry((height.modulo(&pivot.beta), moved)).or_insert(Int::ZERO) += entry;
            }
            Ok(sum)
        })
        .map(Self::Sparse)
    }

    /// The nonzero entries of one row, each after its `jx`, ascending.
    pub fn row(&self, jy: &Int) -> Box<dyn Iterator<Item = (Vec<Int>, &Int)> + '_> {
        match self {
            Self::Dense(Dense { first, rows }) => {
                let entries = (*first..).zip(jy.small().and_then(|jy| rows.get(index(jy))).into_iter().flatten());
                Box::new(entries.filter(|(_, a)| !a.is_zero()).map(|(jx, a)| (vec![jx.into()], a)))
            }
            Self::Sparse(entries) => {
                let row = entries.range((jy.clone(), Vec::new())..(jy + &Int::ONE, Vec::new()));
                Box::new(row.map(|((_, jx), a)| (jx.clone(), a)))
            }
        }
    }

    /// All nonzero entries as `(jx, jy, a)`, row by row.
    pub fn entries(&self) -> Box<dyn Iterator<Item = (Vec<Int>, Int, &Int)> + '_> {
        match self {
            Self::Dense(dense) => Box::new(
                (0..signed(dense.rows.len()))
                    .flat_map(|jy| self.row(&jy.into()).map(move |(jx, a)| (jx, jy.into(), a))),
            ),
            Self::Sparse(entries) => Box::new(entries.iter().map(|((jy, jx), a)| (jx.clone(), jy.clone(), a))),
        }
    }

    /// It is zero outside the table.
    pub fn entry(&self, jx: &[Int], jy: i64) -> &Int {
        let found = match self {
            Self::Dense(Dense { first, rows }) => {
                rows.get(index(jy)).and_then(|row| row.get(index(jx[0].small()?.checked_sub(*first)?)))
            }
            Self::Sparse(entries) => entries.get(&(jy.into(), jx.to_vec())),
        };
        found.unwrap_or(&Int::ZERO)
    }

    /// From the least to the greatest `jx` with a nonzero entry, if `jx` is a single number.
    pub fn span(&self) -> Option<RangeInclusive<i64>> {
        match self {
            Self::Dense(dense) => Some(dense.first..=dense.last()),
            Self::Sparse(entries) => {
                let places = || entries.keys().map(|(_, jx)| jx);
                let single = |jx: &Vec<Int>| jx[0].small().filter(|_| jx.len() == 1);
                Some(single(places().min()?)?..=single(places().max()?)?)
            }
        }
    }

    #[cfg(any(test, feature = "page"))]
    pub fn sum(&self) -> Int {
        self.entries().fold(Int::ZERO, |sum, (.., a)| &sum + a)
    }
}

/// Multiplies `table` by `1 + z + … + z^(β−1)` for each other column's monomial `z`. `plus_shifted(p, q, c)` is `p`
/// plus `q` times the monomial of `c`.
fn product<'a, T: Clone>(
    mut table: T,
    pivot: &Split,
    others: impl Iterator<Item = &'a Split>,
    plus_shifted: impl Fn(&T, &T, &Split) -> Stoppable<T>,
) -> Stoppable<T> {
    let beta = pivot.beta.big();
    for other in others {
        let times = |k: &Int| Split { b: other.b.iter().map(|b| b * k).collect(), beta: &other.beta * k };
        // The sum S_k of the first k powers is built from the bits of β: S_2k = S_k + z^k S_k and S_(k+1) = S_k + z^k.
        let (mut sum, mut k) = (table.clone(), Int::ONE);
        for bit in (0..beta.bits() - 1).rev() {
            sum = plus_shifted(&sum, &sum, &times(&k))?;
            k = &k + &k;
            if beta.bit(bit) {
                sum = plus_shifted(&sum, &table, &times(&k))?;
                k += &Int::ONE;
            }
        }
        table = sum;
    }
    Ok(table)
}
