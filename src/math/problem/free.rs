//! Removes the variables of either sign from a system of equations, and keeps its integer solutions one to one.
//!
//! Integer row and column operations leave each such variable `z` in one equation, `d·z + (the rest) = 0`. If `d` is 1,
//! that equation only defines `z`, and both go. Otherwise it is a congruence modulo `d` on the other variables. Then
//! multiples of those are moved into `z` until it has one sign on all solutions, and it stays as a quotient column.

use super::Variable;
use super::tableau::{Tableau, add_column};
use crate::math::budget::{Cost, Meter, Metered, amount};
use crate::math::number::{Int, add_multiple, vector};

/// What [`diagonalise`] did.
#[derive(Default)]
struct Diagonal {
    /// The row and the column of each entry that is left.
    pivots: Vec<(usize, usize)>,
    /// Each column operation in turn, as the arguments of [`add_column`].
    operations: Vec<(usize, Int, usize)>,
}

/// Makes the entries in `columns` diagonal, by Euclid's algorithm on the rows and on those columns.
fn diagonalise(rows: &mut [Vec<Int>], mut columns: Vec<usize>, meter: &mut Meter) -> Metered<Diagonal> {
    let (mut diagonal, mut open): (Diagonal, Vec<usize>) = (Diagonal::default(), (0..rows.len()).collect());
    loop {
        // The smallest entry keeps the numbers small, and the shortest row keeps the others short.
        let candidate = |&i: &usize| {
            let entries = columns.iter().filter(|&&j| !rows[i][j].is_zero()).map(|&j| (rows[i][j].abs(), j));
            let (size, j) = entries.min()?;
            Some((size, rows[i].iter().filter(|entry| !entry.is_zero()).count(), i, j))
        };
        let Some((_, _, i, j)) = open.iter().filter_map(candidate).min() else { return Ok(diagonal) };
        if rows[i][j].is_negative() {
            vector::negate(&mut rows[i]);
        }
        let own = rows[i].clone();
        let entries = amount(open.len() * own.len());
        let cost = Cost::of(6 * entries, entries, 2 * vector::bits(&own));
        meter.admit(cost)?;
        meter.spend(cost.steps)?;
        let half = own[j].div_floor(&Int::Small(2));
        let cancelling = |entry: &Int| -&(entry + &half).div_floor(&own[j]);
        for &other in open.iter().filter(|&&other| other != i) {
            let times = cancelling(&rows[other][j]);
            add_multiple(&mut rows[other], &times, &own);
        }
        if open.iter().any(|&other| other != i && !rows[other][j].is_zero()) {
            continue;
        }
        for &other in columns.iter().filter(|&&other| other != j && !own[other].is_zero()) {
            let times = cancelling(&own[other]);
            add_column([&mut rows[i]], other, &times, j);
            diagonal.operations.push((other, times, j));
        }
        if columns.iter().all(|&other| other == j || rows[i][other].is_zero()) {
            open.retain(|&other| other != i);
            columns.retain(|&other| other != j);
            diagonal.pivots.push((i, j));
        }
    }
}

impl Tableau {
    /// Leaves only nonnegative variables. One that no equation restricts is left as a column of zeros.
    ///
    /// That cannot be done if the count is periodic in a letter from minus to plus infinity, as it is in `a` for
    /// `a <= 2x <= a + 4`. The result is then that letter's position, and the tableau is of no further use.
    pub fn remove_free_variables(&mut self, meter: &mut Meter) -> Metered<Result<(), usize>> {
        let free: Vec<usize> = (0..self.width()).filter(|&j| self.columns[j].is_free).collect();
        if free.is_empty() {
            return Ok(Ok(()));
        }
        let Diagonal { pivots, operations } = diagonalise(&mut self.equations, free.clone(), meter)?;
        for (target, times, source) in &operations {
            add_column(&mut self.values, *target, times, *source);
        }
        for &(i, z) in &pivots {
            self.reduce(i, z);
            self.solve_for_one_variable(i, z);
        }
        for &(i, z) in &pivots {
            self.reduce(i, z);
        }
        let (defining, congruences): (Vec<_>, Vec<_>) =
            pivots.iter().copied().partition(|&(i, z)| self.equations[i][z] == Int::ONE);
        for &(i, _) in &defining {
            self.equations[i].fill(Int::ZERO);
        }
        if let Err(letter) = self.make_quotients(&congruences, meter)? {
            return Ok(Err(letter));
        }
        for &j in &free {
            (self.columns[j].variable, self.columns[j].is_free) = (Variable::slack(), false);
        }
        self.select(&(0..self.width()).filter(|&j| defining.iter().all(|&(_, z)| z != j)).collect::<Vec<_>>());
        self.equations.retain(|row| row.iter().any(|entry| !entry.is_zero()));
        let width = self.width();
        for row in &mut self.equations {
            *row = vector::primitive(std::mem::take(row));
            if !row[..width].iter().any(Int::is_positive) {
                vector::negate(row);
            }
        }
        Ok(Ok(()))
    }

    /// Takes equation `i` modulo its coefficient of `z`, by moving multiples of everything else into `z`.
    fn reduce(&mut self, i: usize, z: usize) {
        for k in (0..=self.constant()).filter(|&k| k != z) {
            self.add_column(k, &-&self.equations[i][k].div_floor(&self.equations[i][z]), z);
        }
        self.equations[i] = vector::primitive(std::mem::take(&mut self.equations[i]));
    }

    /// A congruence on one variable needs no column: `x ≡ r` modulo `d` makes `x` into `r + d·x`.
    fn solve_for_one_variable(&mut self, i: usize, z: usize) {
        let row = self.equations[i].clone();
        let others: Vec<usize> = (0..self.constant()).filter(|&k| k != z && !row[k].is_zero()).collect();
        if let [k] = others[..]
            && k < self.width()
            && let [gcd, inverse, _] = row[k].bezout(&row[z])
            && gcd == Int::ONE
        {
            let residue = (-&(&inverse * &row[self.constant()])).modulo(&row[z]);
            self.substitute(k, &residue, &row[z]);
            let bound = &mut self.columns[k].bound;
            *bound = bound.as_ref().map(|most| (most - &residue).div_floor(&row[z]));
        }
    }

    /// Turns each congruence `d·z + a·x + b·letters + c = 0` into one whose quotient `−z` is positive.
    ///
    /// The other equations give the letters as rational forms in `x`. With those put in, it is enough that the
    /// coefficients of `x` are nonnegative and the constant is positive. The quotient's own bound is then never
    /// reached, so it adds no corner and no wall.
    fn make_quotients(&mut self, congruences: &[(usize, usize)], meter: &mut Meter) -> Metered<Result<(), usize>> {
        if congruences.is_empty() {
            return Ok(Ok(()));
        }
        let (width, constant) = (self.width(), self.constant());
        let others = self.equations.iter().enumerate().filter(|(i, _)| congruences.iter().all(|own| own.0 != *i));
        let mut others: Vec<Vec<Int>> = others.map(|(_, row)| row.clone()).collect();
        // For the time being the letters are changed too, so that each stands in one of the other equations at most.
        let Diagonal { pivots, operations } = diagonalise(&mut others, (width..constant).collect(), meter)?;
        let mut letters: Vec<Vec<Int>> = (width..constant).map(|k| vector::unit(constant, k)).collect();
        for (target, times, source) in &operations {
            self.add_column(*target, times, *source);
            add_column(&mut letters, *target, times, *source);
        }
        let scale = pivots.iter().fold(Int::ONE, |scale, &(i, k)| scale.lcm(&others[i][k]));
        for &(i, z) in congruences {
            self.reduce(i, z);
            let mut row: Vec<Int> = self.equations[i].iter().map(|entry| entry * &scale).collect();
            for &(other, k) in &pivots {
                let times = -&row[k].exact_div(&others[other][k]);
                add_multiple(&mut row, &times, &others[other]);
            }
            if let Some(loose) = (width..constant).find(|&k| !row[k].is_zero()) {
                return Ok(Err(letters.iter().position(|letter| !letter[loose].is_zero()).unwrap_or(0)));
            }
            row[constant] -= &Int::ONE;
            for k in (0..width).chain([constant]).filter(|&k| k != z) {
                self.add_column(k, &-&row[k].div_floor(&row[z]), z);
            }
            self.substitute(z, &Int::ZERO, &Int::Small(-1));
        }
        operations.iter().rev().for_each(|(target, times, source)| self.add_column(*target, &-times, *source));
        Ok(Ok(()))
    }
}
