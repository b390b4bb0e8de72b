//! The roots of unity at which a generating function has poles, one Galois class at a time.

use std::collections::BTreeSet;

use num_integer::Integer;

use crate::error::{Error, Result};
use crate::math::budget::{MAX_BYTES, MAX_PERIOD, amount, index};
use crate::math::matrix::Column;
use crate::math::number::divisors;

/// The linear form `p s1 + q s2` modulo `period`. It stands for the pairs `(ζ^p, ζ^q)` over all primitive
/// `period`-th roots `ζ`. Forms that differ by a unit are the same class and are made equal by [`Phase::new`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Phase {
    pub period: i64,
    pub p: i64,
    pub q: i64,
}

impl Phase {
    /// The pole at `(1, 1)`, which gives the polynomial part.
    #[cfg(any(test, feature = "page"))]
    pub const TRIVIAL: Self = Self { period: 1, p: 0, q: 0 };

    /// Scales the form so that `p` divides the period and `q` is least.
    fn new(period: i64, p: i64, q: i64) -> Self {
        let (p, q) = (p.rem_euclid(period), q.rem_euclid(period));
        let divisor = p.gcd(&period);
        let step = period / divisor;
        let unit = (p / divisor).extended_gcd(&step).x;
        let mut q = (unit * q).rem_euclid(step);
        while q.gcd(&divisor) != 1 {
            q += step;
        }
        Self { period, p: divisor % period, q }
    }

    pub fn of_column(self, column: Column) -> usize {
        index((self.p * column.b + self.q * column.beta).rem_euclid(self.period))
    }
}

/// An integer form `M` with `M(direction) = 1`, as its two coefficients.
pub fn unit_form(direction: Column) -> (i64, i64) {
    let bezout = direction.b.extended_gcd(&direction.beta);
    (bezout.x, bezout.y)
}

/// Every phase that vanishes on both columns of some pair, in order of period. No pair is parallel.
pub fn phases(pairs: &[(Column, Column)]) -> Result<Vec<Phase>> {
    // Bounds the listing itself, so that a refusal comes at once.
    const MAX_VISITS: usize = 500_000;
    let refusal = |limit: String| {
        Error::budget(format!("the periodic parts would pass the limit of {limit}; try smaller entries"))
    };

    if let Some(period) = pairs.iter().map(|(a, b)| a.determinant(*b).abs()).max().filter(|&d| d > MAX_PERIOD) {
        return Err(refusal(format!("{MAX_PERIOD} on a determinant, with {period}")));
    }
    let mut found = BTreeSet::new();
    let (mut entries, mut visits) = (0, 0);
    for &(first, second) in pairs {
        visit_phases(first, second, |phase| {
            visits += 1;
            if found.insert(phase) {
                entries += amount(phase.period);
            }
        });
        if entries > MAX_BYTES / 16 || visits > MAX_VISITS {
            return Err(refusal(format!("{} MB of memory", MAX_BYTES / 1_000_000)));
        }
    }
    Ok(Vec::from_iter(found))
}

/// In the coordinates `(L, M)` of `first`, the columns are `(0, u)` and `(d, e)`. A class of characters is known by
/// its kernel: a lattice with basis `(0, g)`, `(h, f)` that holds both columns and has a cyclic quotient.
fn visit_phases(first: Column, second: Column, mut visit: impl FnMut(Phase)) {
    let direction = first.direction();
    let (m1, m2) = unit_form(direction);
    let (d, e) = (direction.determinant(second), m1 * second.b + m2 * second.beta);
    let heights: Vec<i64> = divisors(d.abs()).collect();
    for g in divisors(first.gcd()) {
        for &h in &heights {
            // Solve (d/h) f ≡ e (mod g).
            let bezout = (d / h).rem_euclid(g).extended_gcd(&g);
            if e % bezout.gcd != 0 {
                continue;
            }
            let step = g / bezout.gcd;
            let least = (e / bezout.gcd % step * bezout.x).rem_euclid(step);
            for f in (least..g).step_by(index(step)).filter(|f| f.gcd(&g).gcd(&h) == 1) {
                let mut on_level = -f;
                while on_level.gcd(&h) != 1 {
                    on_level += g;
                }
                visit(Phase::new(g * h, on_level * direction.beta + h * m1, h * m2 - on_level * direction.b));
            }
        }
    }
}
