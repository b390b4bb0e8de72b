//! The simplex method's dictionary, in integers.

use super::{estimates, guess};
use crate::math::budget::{Cost, Meter, Metered};
use crate::math::number::{Int, add_multiple, vector};

/// Equations solved for some unknowns: `determinant · x_basic[i] = value_i − Σ_j entry_ij · x_free[j]`.
///
/// A row is its entries, then one value for each right side. The first right side is the one that must be feasible.
/// A last row beyond the basic unknowns gives a linear form in the same way.
#[derive(Clone, Debug)]
pub struct Dictionary {
    pub basic: Vec<usize>,
    pub free: Vec<usize>,
    /// The absolute determinant of the basic columns.
    pub determinant: Int,
    rows: Vec<Vec<Int>>,
    sides: usize,
}

impl Dictionary {
    /// A dictionary with no equations yet, and with room for so many right `sides`.
    pub fn new(unknowns: usize, sides: usize) -> Self {
        Self { basic: Vec::new(), free: (0..unknowns).collect(), determinant: Int::ONE, rows: Vec::new(), sides }
    }

    /// The equations `Dx = s`, or `None` if they have no real solution.
    pub fn of_system(rows: &[Vec<Int>], point: &[Int], meter: &mut Meter) -> Metered<Option<Self>> {
        let mut dictionary = Self::new(rows.first().map_or(0, Vec::len), 1);
        for (row, value) in rows.iter().zip(point) {
            if dictionary.impose(row, std::slice::from_ref(value), meter)?.is_some_and(|excess| !excess[0].is_zero()) {
                return Ok(None);
            }
        }
        Ok(Some(dictionary))
    }

    /// The equations `Dx = s` at some corner of `x ≥ 0`, or `None` if there is none.
    pub fn first_corner(rows: &[Vec<Int>], point: &[Int], meter: &mut Meter) -> Metered<Option<Self>> {
        let Some(mut dictionary) = Self::of_system(rows, point, meter)? else { return Ok(None) };
        Ok(dictionary.find_corner(meter)?.is_none().then_some(dictionary))
    }

    pub fn row(&self, i: usize) -> &[Int] {
        &self.rows[i]
    }

    pub fn basic_rows(&self) -> impl Iterator<Item = &[Int]> {
        self.rows[..self.basic.len()].iter().map(Vec::as_slice)
    }

    pub fn values(&self, i: usize) -> &[Int] {
        &self.rows[i][self.free.len()..]
    }

    /// The row of the linear form.
    pub fn form(&self) -> &[Int] {
        &self.rows[self.basic.len()]
    }

    /// Keeps `coefficients · x` in the last row, in place of any earlier form.
    pub fn set_form(&mut self, coefficients: &[Int]) {
        let mut row: Vec<Int> = self.free.iter().map(|&j| -&(&self.determinant * &coefficients[j])).collect();
        row.resize(self.free.len() + self.sides, Int::ZERO);
        for (&unknown, own) in self.basic.iter().zip(&self.rows) {
            add_multiple(&mut row, &coefficients[unknown], own);
        }
        self.rows.truncate(self.basic.len());
        self.rows.push(row);
    }

    /// Adds the equation `coefficients · x = values`, solved for the last unknown that it can be, and drops the form.
    ///
    /// If the left side is a combination of the earlier equations, nothing is added. The result is then, for each right
    /// side, the value that the earlier equations force less the one in `values`, times the determinant.
    pub fn impose(&mut self, coefficients: &[Int], values: &[Int], meter: &mut Meter) -> Metered<Option<Vec<Int>>> {
        self.set_form(coefficients);
        let (i, width) = (self.basic.len(), self.free.len());
        add_multiple(&mut self.rows[i][width..], &-&self.determinant, values);
        let usable = (0..width).filter(|&j| !self.rows[i][j].is_zero());
        let Some(j) = usable.max_by_key(|&j| self.free[j]) else {
            return Ok(self.rows.pop().map(|mut row| row.split_off(width)));
        };
        // The equation's slack leaves the basis and, being zero, is forgotten.
        self.basic.push(usize::MAX);
        self.pivot(i, j, meter)?;
        self.free.remove(j);
        self.rows.iter_mut().for_each(|row| drop(row.remove(j)));
        Ok(None)
    }

    /// Makes the first right side the combination of the others that has these `weights`.
    pub fn set_first_side(&mut self, weights: &[Int]) {
        let first = self.free.len();
        self.rows.iter_mut().for_each(|row| row[first] = vector::dot(&row[first + 1..], weights));
    }

    pub fn without_first_side(&self) -> Self {
        let mut rest = Self { sides: self.sides - 1, ..self.clone() };
        rest.rows.iter_mut().for_each(|row| drop(row.remove(self.free.len())));
        rest
    }

    /// Forgets the basic unknowns that no longer vary. The dictionary must have no form.
    pub fn drop_constants(&mut self) {
        for i in (0..self.basic.len()).rev() {
            if self.rows[i][..self.free.len()].iter().all(Int::is_zero) {
                self.rows.swap_remove(i);
                self.basic.swap_remove(i);
            }
        }
    }

    /// The cost of touching every entry once.
    pub fn cost(&self) -> Cost {
        let value_bits = self.rows.first().and_then(|row| row.last()).map_or(0, Int::bits);
        estimates::sweep([self.rows.len(), self.free.len(), self.sides], self.determinant.bits(), value_bits)
    }

    /// Exchanges `basic[i]` and `free[j]`. Doing so again restores the dictionary.
    pub fn pivot(&mut self, i: usize, j: usize, meter: &mut Meter) -> Metered<()> {
        meter.spend(20 + self.cost().steps)?;
        let mut own = std::mem::take(&mut self.rows[i]);
        let is_negative = own[j].is_negative();
        if is_negative {
            vector::negate(&mut own);
        }
        let pivot = std::mem::replace(&mut own[j], Int::ZERO);
        let is_unit = pivot == Int::ONE && self.determinant == Int::ONE;
        for row in self.rows.iter_mut().filter(|row| !row.is_empty()) {
            let factor = std::mem::replace(&mut row[j], Int::ZERO);
            let negative = -&factor;
            if is_unit {
                add_multiple(row, &negative, &own);
            } else if !factor.is_zero() || pivot != self.determinant {
                for (entry, other) in row.iter_mut().zip(&own) {
                    *entry = Int::cross([entry, &pivot, &factor, other], &self.determinant);
                }
            }
            row[j] = if is_negative { factor } else { negative };
        }
        let earlier = std::mem::replace(&mut self.determinant, pivot);
        own[j] = if is_negative { -&earlier } else { earlier };
        self.rows[i] = own;
        std::mem::swap(&mut self.basic[i], &mut self.free[j]);
        Ok(())
    }

    /// Pivots to a corner of `x ≥ 0`, by the dual method.
    /// If there is none, the result is a row that shows it: its value is negative and none of its entries is.
    ///
    /// A large dictionary first goes to the basis that floating point finds. Bland's rule, which always ends, does
    /// the rest.
    pub fn find_corner(&mut self, meter: &mut Meter) -> Metered<Option<usize>> {
        let mut is_guess_due = self.basic.len() > 4 && self.basic.len() * self.free.len() > 200;
        loop {
            let negative = || (0..self.basic.len()).filter(|&i| self.values(i)[0].is_negative());
            let raising =
                |i: usize| self.rows[i][..self.free.len()].iter().enumerate().filter(|(_, entry)| entry.is_negative());
            if let Some(i) = negative().find(|&i| raising(i).next().is_none()) {
                return Ok(Some(i));
            }
            let Some(i) = negative().min_by_key(|&i| self.basic[i]) else { return Ok(None) };
            if std::mem::take(&mut is_guess_due) {
                self.move_to(&guess::corner(self, meter)?, meter)?;
            } else if let Some((j, _)) = raising(i).min_by_key(|&(j, _)| self.free[j]) {
                self.pivot(i, j, meter)?;
            }
        }
    }

    /// The row that first reaches zero as `free[j]` grows. Of two that do so together, `is_first` picks one.
    #[inline]
    pub fn blocking_row(&self, j: usize, is_first: impl Fn(usize, usize) -> bool) -> Option<usize> {
        let (rows, value) = (&self.rows, self.free.len());
        (0..self.basic.len()).filter(|&i| rows[i][j].is_positive()).reduce(|best, i| {
            let order = Int::compare_products([&rows[i][value], &rows[best][j], &rows[best][value], &rows[i][j]]);
            if order.is_lt() || (order.is_eq() && is_first(i, best)) { i } else { best }
        })
    }

    /// From a corner of a bounded polytope, pivots to one where the form is greatest or least, and gives its value
    /// there times the determinant.
    pub fn optimise(&mut self, is_greatest: bool, meter: &mut Meter) -> Metered<Int> {
        // Dantzig's rule takes fewer steps, but at a degenerate corner only Bland's is sure to get away.
        let mut stalls = 0;
        loop {
            let form = self.form();
            let helps = (0..self.free.len())
                .filter(|&j| if is_greatest { form[j].is_negative() } else { form[j].is_positive() });
            let entering = match (stalls > self.basic.len(), is_greatest) {
                (true, _) => helps.min_by_key(|&j| self.free[j]),
                (false, true) => helps.min_by_key(|&j| &form[j]),
                (false, false) => helps.max_by_key(|&j| &form[j]),
            };
            let Some((i, j)) =
                entering.and_then(|j| Some((self.blocking_row(j, |a, b| self.basic[a] < self.basic[b])?, j)))
            else {
                return Ok(form[self.free.len()].clone());
            };
            stalls = if self.values(i)[0].is_zero() { stalls + 1 } else { 0 };
            self.pivot(i, j, meter)?;
        }
    }

    /// The solution for right side `side` whose free unknowns are zero, times the determinant.
    pub fn solution(&self, side: usize) -> Vec<Int> {
        let mut x = vec![Int::ZERO; self.basic.len() + self.free.len()];
        for (i, &unknown) in self.basic.iter().enumerate() {
            x[unknown] = self.values(i)[side].clone();
        }
        x
    }

    /// The equations `Dx = s` with one right side for each coordinate of `s`, and the linear relations that the rows
    /// of `D` satisfy. A row that follows from earlier ones adds a relation and no equation.
    pub fn of_any_point(rows: &[Vec<Int>], meter: &mut Meter) -> Metered<(Self, Vec<Vec<Int>>)> {
        let (mut dictionary, mut relations) = (Self::new(rows.first().map_or(0, Vec::len), rows.len()), Vec::new());
        for (position, row) in rows.iter().enumerate() {
            relations
                .extend(dictionary.impose(row, &vector::unit(rows.len(), position), meter)?.map(vector::primitive));
        }
        Ok((dictionary, relations))
    }

    /// Pivots to the basis `wanted`, which is sorted.
    pub fn move_to(&mut self, wanted: &[usize], meter: &mut Meter) -> Metered<()> {
        for j in 0..self.free.len() {
            let can_leave = |&i: &usize| !self.rows[i][j].is_zero() && wanted.binary_search(&self.basic[i]).is_err();
            if wanted.binary_search(&self.free[j]).is_ok()
                && let Some(i) = (0..self.basic.len()).find(can_leave)
            {
                self.pivot(i, j, meter)?;
            }
        }
        Ok(())
    }
}
