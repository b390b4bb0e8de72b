//! The solutions by their rank in falling lexicographic order, so that no list of them is ever held.
//!
//! The solutions with `x_i ≥ t` number `W(s − t·c_i)` for the columns from `i` on.

use super::choice::quadrant_point;
use super::counter::Counter;
use super::{System, estimates};
use crate::error::{Error, Result};
use crate::math::budget::{Budget, Meter, Overrun, amount, product};
use crate::math::number::{Int, add_multiple, vector};
use crate::math::polytope::Polytope;

fn refusal(overrun: Overrun) -> Error {
    overrun.refusal("listing the solutions", "try a point nearer the origin")
}

/// One solution, as far as it is known.
struct Descent {
    /// The rank among the solutions that begin with `x`.
    rank: Int,
    rest: Vec<Int>,
    x: Vec<Int>,
}

impl System {
    /// Up to `wanted` solutions from rank `first` on, and their total. Each entry is found by bisection.
    pub fn solutions_from(
        &self,
        point: &[Int],
        first: &Int,
        wanted: usize,
        budget: Budget<'static>,
    ) -> Result<(Vec<Vec<Int>>, Int)> {
        let (total, point) = (self.count(point, budget)?, self.positive.point(point));
        let ranks = std::iter::successors(Some(first.clone()), |rank| Some(rank + &Int::ONE)).take(wanted);
        let descent = |rank| Descent { rank, rest: point.clone(), x: Vec::new() };
        let mut descents: Vec<_> = ranks.filter(|rank| !rank.is_negative() && *rank < total).map(descent).collect();
        if !descents.is_empty() {
            let queries = product([amount(wanted), vector::bits(&point) + 1]);
            self.with_each_tail(&point, queries, budget, &mut |_, tail, counter, meter| {
                descents.iter_mut().try_for_each(|descent| descent.settle(tail, counter, meter))
            })?;
        }
        Ok((descents.into_iter().map(|descent| descent.x).collect(), total))
    }

    /// The rank of each of some solutions: `Σ_i W(what is left − (x_i + 1) c_i)`, for the columns from `i` on.
    pub fn ranks(&self, point: &[Int], solutions: &[Vec<Int>], budget: Budget<'static>) -> Result<Vec<Int>> {
        let point = self.positive.point(point);
        let mut passed = vec![(Int::ZERO, point.clone()); solutions.len()];
        self.with_each_tail(&point, amount(solutions.len()), budget, &mut |position, tail, counter, meter| {
            let column: Vec<Int> = tail.matrix.column(0).cloned().collect();
            for ((rank, rest), x) in passed.iter_mut().zip(solutions) {
                add_multiple(rest, &-&x[position], &column);
                *rank += &counter.at(&vector::combination(&Int::ONE, rest, &Int::ONE, &column), meter)?;
            }
            Ok(())
        })?;
        Ok(passed.into_iter().map(|(rank, _)| rank).collect())
    }

    /// Visits the nonnegative matrix from each column on, ready for `queries` counts up to `point`.
    fn with_each_tail(
        &self,
        point: &[Int],
        queries: u64,
        budget: Budget<'static>,
        visit: &mut Visit<'_>,
    ) -> Result<()> {
        let (matrix, meter) = (&self.positive.matrix, &mut Meter::new(budget));
        if let Some(two_rows) = &self.two_rows {
            // The two-row routes are not metered as they go, so all of their work is admitted here.
            meter.admit(estimates::all_tails(two_rows, &quadrant_point(point), queries, budget)).map_err(refusal)?;
        }
        let (rows, columns): (Vec<usize>, Vec<usize>) = ((0..matrix.height()).collect(), (0..matrix.width()).collect());
        for position in 0..columns.len() {
            budget.report(amount(position), amount(columns.len()));
            let tail = Self::of_nonnegative(matrix.part(&rows, &columns[position..]));
            visit(position, &tail, &mut tail.counter(&[point.to_vec()], queries, budget), meter)
                .map_err(|_| refusal(Overrun::Steps))?;
        }
        Ok(())
    }
}

type Visit<'a> = dyn FnMut(usize, &System, &mut Counter<'_>, &mut Meter) -> Result<()> + 'a;

impl Descent {
    /// Finds the next entry of `x`, which is that of the first column of `tail`.
    fn settle(&mut self, tail: &System, counter: &mut Counter<'_>, meter: &mut Meter) -> Result<()> {
        let column: Vec<Int> = tail.matrix.column(0).cloned().collect();
        let most = Polytope { rows: tail.matrix.rows(), point: &self.rest }.most(0);
        // More than `rank` solutions use the column `low` times or more, and no more than `rank` use it `high` times.
        let (mut low, mut high, mut passed) = (Int::ZERO, &most + &Int::ONE, Int::ZERO);
        while &low + &Int::ONE < high {
            let middle = (&low + &high).div_floor(&2.into());
            let found = counter.at(&vector::combination(&Int::ONE, &self.rest, &middle, &column), meter)?;
            if found > self.rank {
                low = middle;
            } else {
                (high, passed) = (middle, found);
            }
        }
        self.rank -= &passed;
        add_multiple(&mut self.rest, &-&low, &column);
        self.x.push(low);
        Ok(())
    }
}
