//! The monomials in some coordinates.

use std::sync::Arc;

use crate::math::budget::amount;

/// A list of monomials by rising degree, then in rising lexicographic order.
/// So those up to any lower degree are a prefix of it.
#[derive(Debug)]
pub struct Graded {
    pub(super) coordinates: usize,
    /// One power for each coordinate of each monomial, end to end.
    pub(super) list: Arc<[u16]>,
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
        let (mut list, mut factors, mut starts) = (vec![0; coordinates], vec![(0, coordinates)], vec![0, 1]);
        for k in 0..degree {
            for &coordinate in used.iter().rev() {
                // A monomial is made only by multiplying in its first coordinate, so it is made once.
                for earlier in starts[k]..starts[k + 1] {
                    if factors[earlier].1 >= coordinate {
                        list.extend_from_within(earlier * coordinates..(earlier + 1) * coordinates);
                        list[factors.len() * coordinates + coordinate] += 1;
                        factors.push((earlier, coordinate));
                    }
                }
            }
            starts.push(factors.len());
        }
        Self { coordinates, list: list.into(), factors, starts }
    }

    pub fn powers(&self, monomial: usize) -> &[u16] {
        &self.list[monomial * self.coordinates..][..self.coordinates]
    }
}
