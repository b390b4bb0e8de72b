//! One column's term.

use std::sync::{Arc, OnceLock};

use super::planar::Planar;
use super::{Table, estimates};
use crate::math::budget::{Budget, Cost, Meter, Metered, Stoppable, kept, uninterrupted};
use crate::math::matrix::Column;
use crate::math::number::{Int, Order, add_multiple, vector};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Cayley's `W(L; d)`. It needs a column whose entries are coprime.
    Classic,
    /// Rubinstein's `Σ_jx a[jx, jy] W(s′ − jx − (ρ − jy) b/β; d)`, with `jy = ρ mod β`.
    General,
    /// `[ρ = 0] W(s′; b)`, which is all that is left when no column has `β > 0`.
    Axis,
}

/// A column `(b, β)` or a point `(s′, ρ)` after the change of rows, with the eliminated row's entry apart.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Split {
    pub b: Vec<Int>,
    pub beta: Int,
}

impl Split {
    /// `β b_j − β_j b`. This is the generator `d_j` if `other` is a column, and `L` if it is a point.
    pub fn determinant(&self, other: &Self) -> Vec<Int> {
        vector::combination(&self.beta, &other.b, &other.beta, &self.b)
    }

    pub fn entries(&self) -> impl Iterator<Item = &Int> {
        self.b.iter().chain([&self.beta])
    }

    /// This column as the two-row routes take it. They have made sure that its entries are small.
    pub(super) fn to_column(&self) -> Column {
        Column::new(self.b[0].small().unwrap_or(0), self.beta.small().unwrap_or(0))
    }
}

/// Which of the two-row routes a matrix's terms take.
#[derive(Clone, Copy)]
pub(super) struct Routes {
    pub is_planar: bool,
    /// The paper's tables are written with their zeros, so they are dense even where sparse ones would be smaller.
    pub is_always_dense: bool,
}

/// A generator whose first nonzero entry is negative is flipped, by `W(n; d, …) = −W(n + d; −d, …)`.
#[derive(Debug)]
pub struct Term {
    pub kind: Kind,
    /// The pivot's position in the matrix. An axis term has none.
    pub column: Option<usize>,
    pub pivot: Split,
    /// The sum of the generators that are flipped, as they were before.
    pub shift: Vec<Int>,
    /// Whether an odd number of generators are flipped.
    pub is_negated: bool,
    /// The columns outside every family, with their positions. All terms share this list, and work out their
    /// generators from it when asked: for a large matrix, those of all terms together would not fit in memory.
    lone: Arc<[(usize, Split)]>,
    pub(super) planar: Option<Planar>,
    is_dense: bool,
    table: OnceLock<Table>,
}

impl Term {
    pub(super) fn new(
        kind: Kind,
        column: Option<usize>,
        pivot: Split,
        lone: Arc<[(usize, Split)]>,
        routes: Routes,
    ) -> Self {
        let (mut shift, mut is_negated) = (vec![Int::ZERO; pivot.b.len()], false);
        let others = || lone.iter().filter(|(j, _)| Some(*j) != column).map(|(_, other)| other);
        for flipped in others().map(|other| pivot.determinant(other)).filter(|d| vector::leads_negative(d)) {
            add_multiple(&mut shift, &Int::ONE, &flipped);
            is_negated = !is_negated;
        }
        let planar = routes.is_planar.then(|| Planar::new(pivot.to_column(), others().map(Split::to_column).collect()));
        let is_dense = planar.as_ref().is_some_and(|planar| {
            routes.is_always_dense || planar.table_cost().bytes <= estimates::sparse_table(&pivot, others()).bytes
        });
        Self { kind, column, pivot, shift, is_negated, lone, planar, is_dense, table: OnceLock::new() }
    }

    /// The other columns outside every family, with their positions.
    pub fn others(&self) -> impl Iterator<Item = &(usize, Split)> {
        self.lone.iter().filter(|(j, _)| Some(*j) != self.column)
    }

    /// The `d_j` of [`Self::others`], before any is flipped.
    pub fn determinants(&self) -> Vec<Vec<Int>> {
        self.others().map(|(_, other)| self.pivot.determinant(other)).collect()
    }

    /// The `d_j` after the flips, ascending.
    pub fn generators(&self) -> Vec<Vec<Int>> {
        let mut generators = self.determinants();
        generators.iter_mut().filter(|d| vector::leads_negative(d)).for_each(|d| vector::negate(d));
        generators.order();
        generators
    }

    pub fn table_cost(&self) -> Cost {
        match self.planar.as_ref().filter(|_| self.is_dense) {
            Some(planar) => planar.table_cost(),
            None => estimates::sparse_table(&self.pivot, self.others().map(|(_, other)| other)),
        }
    }

    /// The weights `a`. Every column has them, though a classic term does not need them.
    pub fn table(&self, meter: &mut Meter) -> Metered<&Table> {
        meter.keep(self.table_cost())?;
        Ok(self.admitted_table(meter.budget)?)
    }

    pub(super) fn admitted_table(&self, budget: Budget) -> Stoppable<&Table> {
        kept(&self.table, || Table::new(&self.pivot, self.others().map(|(_, other)| other), self.is_dense, budget))
    }

    /// The table, if it takes next to no time.
    pub fn small_table(&self) -> Option<&Table> {
        estimates::is_negligible_table(self.table_cost()).then(|| uninterrupted(self.admitted_table(Budget::STANDARD)))
    }

    /// The row of the table that a point uses: `jy = ρ mod β`.
    pub fn row_at(&self, point: &Split) -> Int {
        point.beta.modulo(&self.pivot.beta)
    }

    /// The arguments at which the term takes its smaller partition for `point`, each with its weight.
    /// With a table this is the general form, and without one it is Cayley's.
    pub fn summands<'a>(&self, table: Option<&'a Table>, point: &Split) -> Summands<'a> {
        let mut base = match table {
            Some(_) => vector::combination(&Int::ONE, &point.b, &point.beta.div_floor(&self.pivot.beta), &self.pivot.b),
            None => self.pivot.determinant(point),
        };
        add_multiple(&mut base, &Int::ONE, &self.shift);
        let Some(table) = table else { return Box::new(std::iter::once((base, &Int::ONE))) };
        let less = move |(jx, weight): (Vec<Int>, _)| (vector::combination(&Int::ONE, &base, &Int::ONE, &jx), weight);
        Box::new(table.row(&self.row_at(point)).map(less))
    }
}

type Summands<'a> = Box<dyn Iterator<Item = (Vec<Int>, &'a Int)> + 'a>;
