//! Coefficient tables whose `jx` is a vector. Most of their box is empty, so only the nonzero entries are kept.

use std::collections::BTreeMap;

use super::{Elimination, Term};
use crate::error::Result;
use crate::math::budget::{Cost, Meter, Metered, Overrun, amount, bit_length, product};
use crate::math::number::{Int, add_multiple, vector};
use crate::math::reduction::Kind;

/// `a[jx, jy]` by `jy` and then `jx`: the coefficients of `Π_j Σ_{k<β} (x^b_j y^β_j)^k`, reduced by `y^β = x^−b`.
pub type Table = BTreeMap<(Int, Vec<Int>), Int>;

impl Term {
    /// There are `β^(m−1)` products. For each `jy`, a coordinate of `jx` ranges over no more than `1 + Σ_j |d_j|`.
    fn table_cost(&self) -> Cost {
        let size = |number: &Int| number.small().map_or(u64::MAX, amount);
        let (beta, factors) = (size(&self.beta), amount(self.others.len()));
        let range =
            |i: usize| size(&self.generators.iter().fold(Int::ONE, |sum, generator| &sum + &generator[i].abs()));
        let in_box = product((0..self.b.len()).map(range).chain([beta]));
        // With two rows the table is written out with its zeros.
        let entries = if self.b.len() == 1 { in_box } else { in_box.min(product(self.others.iter().map(|_| beta))) };
        let each = 8 + amount(self.b.len());
        Cost::of(product([entries, factors + 1, bit_length(beta), 30 * each]), product([entries, 2 * each]), 0)
    }

    pub fn table(&self, meter: &mut Meter) -> Metered<Table> {
        meter.keep(self.table_cost()).map(|()| self.product())
    }

    fn product(&self) -> Table {
        let mut table = Table::from([((Int::ZERO, vec![Int::ZERO; self.b.len()]), Int::ONE)]);
        let beta = self.beta.big();
        for other in &self.others {
            // With S_k = 1 + z + … + z^(k−1): S_2k = S_k + z^k S_k and S_(k+1) = S_k + z^k.
            let (mut sum, mut k) = (table.clone(), Int::ONE);
            for bit in (0..beta.bits() - 1).rev() {
                let half = sum.clone();
                self.add_shifted(&mut sum, &half, &k, other);
                k = &k + &k;
                if beta.bit(bit) {
                    self.add_shifted(&mut sum, &table, &k, other);
                    k += &Int::ONE;
                }
            }
            table = sum;
        }
        table
    }

    /// `sum += (x^b_j y^β_j)^k · table`, reduced.
    fn add_shifted(&self, sum: &mut Table, table: &Table, k: &Int, (b, beta): &(Vec<Int>, Int)) {
        for ((jy, jx), entry) in table {
            let height = jy + &(k * beta);
            let mut moved = vector::combination(k, b, &height.div_floor(&self.beta), &self.b);
            add_multiple(&mut moved, &Int::ONE, jx);
            *sum.entry((height.modulo(&self.beta), moved)).or_insert(Int::ZERO) += entry;
        }
    }
}

impl Elimination {
    /// For each term, whether its table fits in one budget with those before it. Only a general term has one.
    fn admitted(&self) -> impl Iterator<Item = Option<Result<&Term>>> {
        let mut meter = Meter::default();
        let refusal = |overrun: Overrun| {
            overrun.refusal("the coefficient tables", "try fewer columns, smaller entries or another row")
        };
        self.terms.iter().map(move |term| {
            (term.kind == Kind::General).then(|| meter.keep(term.table_cost()).map(|()| term).map_err(refusal))
        })
    }

    pub fn tables(&self) -> impl Iterator<Item = Option<Result<Table>>> {
        self.admitted().map(|admitted| Some(admitted?.map(Term::product)))
    }

    pub fn check_tables(&self) -> Result<()> {
        self.admitted().flatten().try_for_each(|admitted| admitted.map(drop))
    }
}
