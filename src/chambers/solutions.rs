//! The solutions `x` themselves, found by their rank, so that no list of them is ever held.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Partition, Place};
use crate::budget::{Cost, amount, product};
use crate::error::Result;
use crate::matrix::{Column, Point};
use crate::number::Int;
use crate::series::{Grid, count_bits};

/// Up to `wanted` solutions of `Dx = point` from rank `first` on, in falling lexicographic order, and their total.
///
/// The solutions with `x_i ≥ t` number `W(s − t·c_i)` for the columns from `i` on, so each `x_i` is a bisection.
pub fn solutions(
    whole: &Partition,
    point: &Point,
    first: &BigInt,
    wanted: usize,
) -> Result<(Vec<Vec<BigInt>>, BigInt)> {
    if whole.fan.place(point) == Place::Outside {
        return Ok((Vec::new(), BigInt::ZERO));
    }
    let columns = &whole.columns;
    let (size, queries) = (amount(columns.len()), product([amount(wanted), point.bits() + 1]));
    let advice = "try a point nearer the origin";
    let series = Grid::cost(columns, point);
    let by_series = Cost { steps: product([series.steps, size / 2 + 1]), ..series };
    if !by_series.is_quick() {
        let per_count = product([size, size, 1 + point.bits() / 256]) / 4 + 1;
        let by_formulas = Cost::of(product([queries, size, per_count]), 0, count_bits(columns, point));
        // Every tail of the matrix needs its own formulas.
        let cost = match whole.formulas() {
            Ok(formulas) => by_formulas.plus(Cost { steps: product([formulas.cost.steps, size / 4 + 1]), bytes: 0 }),
            Err(_) if whole.on_single_ray.is_some() => by_formulas,
            Err(_) => by_series,
        };
        cost.admit("listing the solutions", advice)?;
    }
    let total = whole.count(point)?;
    let ranks = (0..wanted).map(|offset| first + offset).filter(|rank| !rank.is_negative() && *rank < total);
    let mut searches: Vec<_> = ranks.map(|rank| Search { rank, rest: point.clone(), x: Vec::new() }).collect();
    for position in 0..if searches.is_empty() { 0 } else { columns.len() } {
        let tail = &columns[position..];
        if by_series.is_quick() {
            let grid = Grid::counts(tail, point);
            let count = |at: &Point| grid.get(at).map(Int::to_big).unwrap_or_default();
            settle_all(&mut searches, tail[0], &count);
        } else {
            let partition = Partition::new(tail);
            let counter = partition.counter(point, queries)?;
            settle_all(&mut searches, tail[0], &|at| counter.at(at));
        }
    }
    Ok((searches.into_iter().map(|search| search.x).collect(), total))
}

fn settle_all(searches: &mut [Search], column: Column, count: &dyn Fn(&Point) -> BigInt) {
    for search in searches {
        search.settle(column, count);
    }
}

struct Search {
    /// The rank among the solutions that begin with `x`.
    rank: BigInt,
    rest: Point,
    x: Vec<BigInt>,
}

impl Search {
    fn settle(&mut self, column: Column, count: &dyn Fn(&Point) -> BigInt) {
        let at_least = |times: &BigInt| count(&self.rest.along(column, &-times));
        // More than `rank` solutions use the column `low` times or more, and no more than `rank` use it `high` times.
        let (mut low, mut high, mut passed) = (BigInt::ZERO, self.rest.fits(column) + 1, BigInt::ZERO);
        while &low + 1 < high {
            let middle: BigInt = (&low + &high) / 2;
            let found = at_least(&middle);
            if found > self.rank {
                low = middle;
            } else {
                (high, passed) = (middle, found);
            }
        }
        self.rank -= passed;
        self.rest = self.rest.along(column, &-&low);
        self.x.push(low);
    }
}
