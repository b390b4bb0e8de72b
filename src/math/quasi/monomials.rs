//! The monomials in some coordinates, and a wave's numerators laid out by them.

use std::sync::Arc;

use super::{AnyWave, Monomials};
use crate::math::budget::{Metered, Overrun, amount, index};
use crate::math::lattice::Character;
use crate::math::number::Int;

/// A list of monomials by rising degree, then in rising lexicographic order.
/// So those up to any lower degree are a prefix of it.
#[derive(Debug)]
pub struct Graded {
    coordinates: usize,
    /// One power for each coordinate of each monomial, end to end.
    powers: Vec<u16>,
    /// Each monomial after the first is an earlier one times a coordinate.
    pub factors: Vec<(usize, usize)>,
    /// `starts[k]` monomials have a degree below `k`.
    pub starts: Vec<usize>,
}

impl Graded {
    /// How many there are in `rank` coordinates up to `degree`.
    pub fn number(rank: usize, degree: usize) -> u64 {
        let step = |number: u64, k: u64| number.checked_mul(amount(degree) + k).map(|product| product / k);
        (1..=amount(rank)).try_fold(1, step).unwrap_or(u64::MAX)
    }

    /// The monomials in the `used` ones of so many `coordinates`.
    pub fn new(coordinates: usize, used: &[usize], degree: usize) -> Self {
        let mut graded =
            Self { coordinates, powers: vec![0; coordinates], factors: vec![(0, coordinates)], starts: vec![0, 1] };
        for k in 0..degree {
            for &coordinate in used.iter().rev() {
                // A monomial is made only by multiplying in its first coordinate, so it is made once.
                for earlier in graded.starts[k]..graded.starts[k + 1] {
                    if graded.factors[earlier].1 >= coordinate {
                        graded.powers.extend_from_within(earlier * coordinates..(earlier + 1) * coordinates);
                        graded.powers[graded.factors.len() * coordinates + coordinate] += 1;
                        graded.factors.push((earlier, coordinate));
                    }
                }
            }
            graded.starts.push(graded.factors.len());
        }
        graded
    }

    pub fn powers(&self, monomial: usize) -> &[u16] {
        &self.powers[monomial * self.coordinates..][..self.coordinates]
    }
}

#[derive(Debug)]
struct Numerators {
    graded: Arc<Graded>,
    /// The positions in `graded` of the monomials that are not zero, in falling order.
    monomials: Vec<u32>,
    /// One table of the period's length for each monomial, end to end.
    tables: Vec<Int>,
}

impl Monomials for Numerators {
    fn len(&self) -> usize {
        self.monomials.len()
    }

    fn powers(&self, position: usize) -> Vec<usize> {
        self.graded.powers(self.monomials[position] as usize).iter().map(|&power| power.into()).collect()
    }

    fn numerators(&self, position: usize) -> &[Int] {
        let period = self.tables.len() / self.monomials.len();
        &self.tables[position * period..][..period]
    }
}

impl AnyWave {
    /// The wave in lowest terms, unless it is zero. Its so many `entries` are one table of the period's length for each
    /// of the first monomials of `graded`, and `numerator` gives the one at each place.
    pub fn from_numerators(
        phase: &Character,
        graded: &Arc<Graded>,
        entries: usize,
        numerator: impl Fn(usize) -> Metered<Int>,
        denominator: &Int,
    ) -> Metered<Option<Self>> {
        let period = index(phase.order);
        let (mut monomials, mut tables) = (Vec::new(), Vec::new());
        for monomial in (0..entries / period).rev() {
            for place in monomial * period..(monomial + 1) * period {
                tables.push(numerator(place)?);
            }
            if tables[tables.len() - period..].iter().all(Int::is_zero) {
                tables.truncate(tables.len() - period);
            } else {
                monomials.push(u32::try_from(monomial).map_err(|_| Overrun::Bytes)?);
            }
        }
        let common = denominator.common_divisor(&tables);
        let tables: Vec<Int> = tables.iter().map(|numerator| numerator.exact_div(&common)).collect();
        Ok((!tables.is_empty()).then(|| Self {
            period: phase.order,
            phase: phase.exponents.clone(),
            monomials: Arc::new(Numerators { graded: graded.clone(), monomials, tables }),
            denominator: denominator.exact_div(&common),
        }))
    }
}
