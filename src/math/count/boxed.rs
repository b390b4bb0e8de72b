//! One count for any number of nonnegative rows, from coefficients kept on a box at the origin.

use crate::math::budget::{Budget, Stoppable, amount, index, product};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, Order, vector};

/// The points `0 ≤ u ≤ last`, laid out with the longest axis innermost.
struct Cells<'a> {
    /// For each axis: its row of the matrix, its length and its stride.
    axes: Vec<(usize, usize, usize)>,
    values: Vec<Int>,
    budget: Budget<'a>,
}

/// The number of points `0 ≤ u ≤ last`.
pub fn cells_up_to(last: &[Int]) -> u64 {
    product(last.iter().map(|last| last.small().map_or(u64::MAX, |last| amount(last).saturating_add(1))))
}

impl<'a> Cells<'a> {
    /// The series 1.
    fn one(last: &[Int], budget: Budget<'a>) -> Stoppable<Self> {
        let mut rows: Vec<usize> = (0..last.len()).collect();
        rows.order_by(|&a, &b| last[b].cmp(&last[a]));
        let mut size = 1;
        let axis = |row: usize| {
            let length = index(cells_up_to(&last[row..=row]));
            size *= length;
            (row, length, size / length)
        };
        let axes = rows.into_iter().map(axis).collect();
        let mut values = budget.filled(&Int::ZERO, size)?;
        values[0] = Int::ONE;
        Ok(Self { axes, values, budget })
    }

    /// `f(u) += f(u − c)` for a column `c`. Rising, that divides by `1 − t^c`; falling, it multiplies by `1 + t^c`.
    fn add_shifted(&mut self, matrix: &IntMatrix, column: usize, is_rising: bool) -> Stoppable<()> {
        self.sweep(|row| matrix.rows()[row][column].clone(), is_rising, &|value, earlier| *value += earlier)
    }

    /// Multiplies by `1 − t^(times · c)` for a column `c`.
    fn exclude(&mut self, matrix: &IntMatrix, column: usize, times: &Int) -> Stoppable<()> {
        self.sweep(|row| &matrix.rows()[row][column] * times, false, &|value, earlier| *value -= earlier)
    }

    /// Calls `change` on each value together with the value that lies one `step` nearer the origin.
    fn sweep(
        &mut self,
        step: impl Fn(usize) -> Int,
        is_rising: bool,
        change: &impl Fn(&mut Int, &Int),
    ) -> Stoppable<()> {
        let entry = |&(row, length, _): &(usize, usize, usize)| step(row).small().map(index).filter(|&e| e < length);
        let Some(entries) = self.axes.iter().map(entry).collect::<Option<Vec<usize>>>() else { return Ok(()) };
        let shift = self.axes.iter().zip(&entries).map(|(axis, entry)| axis.2 * entry).sum();
        sweep_within(&mut self.values, &self.axes, &entries, (0, shift), is_rising, change, &self.budget)
    }

    /// Keeps the monomials with the parity of `s`, and halves their exponents.
    fn halve(&mut self, parity: impl Fn(usize) -> bool) -> Stoppable<()> {
        let mut moves = vec![(0, 0)];
        for &(row, length, stride) in self.axes.iter().rev() {
            let kept = (usize::from(parity(row))..length).step_by(2);
            moves = moves
                .iter()
                .flat_map(|&(from, to)| kept.clone().map(move |u| (from + u * stride, to + u / 2 * stride)))
                .collect();
        }
        let mut halved = self.budget.filled(&Int::ZERO, self.values.len())?;
        for (from, to) in moves {
            std::mem::swap(&mut halved[to], &mut self.values[from]);
        }
        self.values = halved;
        Ok(())
    }
}

fn sweep_within(
    values: &mut [Int],
    axes: &[(usize, usize, usize)],
    entries: &[usize],
    (start, shift): (usize, usize),
    is_rising: bool,
    change: &impl Fn(&mut Int, &Int),
    budget: &Budget,
) -> Stoppable<()> {
    let Some((&(_, length, stride), inner)) = axes.split_last() else { return Ok(()) };
    let first = entries[inner.len()];
    let place = |u: usize| start + stride * if is_rising { u } else { first + length - 1 - u };
    if !inner.is_empty() {
        return (first..length)
            .try_for_each(|u| sweep_within(values, inner, entries, (place(u), shift), is_rising, change, budget));
    }
    budget.in_stretches(first..length, |stretch| {
        for at in stretch.map(place) {
            let (earlier, rest) = values.split_at_mut(at);
            change(&mut rest[0], &earlier[at - shift]);
        }
    })
}

/// The count at a nonnegative point, by expanding the series up to it. The first columns may have upper `bounds`.
pub fn expand(matrix: &IntMatrix, point: &[Int], bounds: &[Option<Int>], budget: Budget) -> Stoppable<Int> {
    let mut cells = Cells::one(point, budget)?;
    for column in 0..matrix.width() {
        budget.report(amount(column), amount(matrix.width()));
        cells.add_shifted(matrix, column, true)?;
        if let Some(Some(bound)) = bounds.get(column) {
            cells.exclude(matrix, column, &(bound + &Int::ONE))?;
        }
    }
    Ok(cells.values.pop().unwrap_or(Int::ZERO))
}

/// The box that halving needs. Its exponents stay below twice the sum of the columns, and none past `s` matters.
pub fn halving_extent(matrix: &IntMatrix, point: &[Int]) -> Vec<Int> {
    let twice = |row: &[Int]| vector::dot(row, std::iter::repeat(&Int::Small(2)));
    matrix.rows().iter().zip(point).map(|(row, s)| twice(row).min(s.clone())).collect()
}

/// The count at a nonnegative point of any size, by halving.
///
/// Since `1/(1 − t^c) = (1 + t^c)/(1 − t^2c)`, multiply the numerator by `Π (1 + t^c)`, keep the monomials with
/// the parity of `s`, and halve their exponents and `s`. At `s = 0` the constant term is the count.
pub fn halve(matrix: &IntMatrix, point: &[Int], budget: Budget) -> Stoppable<Int> {
    let (mut cells, bits) = (Cells::one(&halving_extent(matrix, point), budget)?, vector::bits(point));
    for bit in 0..bits {
        budget.report(bit, bits);
        (0..matrix.width()).try_for_each(|column| cells.add_shifted(matrix, column, false))?;
        cells.halve(|row| point[row].big().bit(bit))?;
    }
    Ok(cells.values.swap_remove(0))
}
