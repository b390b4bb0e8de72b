//! A scene's reduction as it is written and valued.

use num_bigint::BigInt;

use super::scene::Scene;
use crate::error::Result;
use crate::explorer::BUDGET;
use crate::explorer::state::edit::Edit;
use crate::math::budget::{MAX_ENTRY, Meter, QUICK_STEPS, has_too_many_digits};
use crate::math::number::{Int, vector};
use crate::math::reduction::{Kind, Split, Term};
use crate::write::Expr;
use crate::write::reduction::Writer;

impl Scene<'_> {
    /// `W(s1, s2, …)`.
    pub fn function(&self) -> Expr {
        Expr::letter('W').call(vec![self.variables()])
    }

    pub fn variables(&self) -> Vec<Expr> {
        Expr::variables('s', self.matrix().height())
    }

    /// `R(r1, r2, …)`, the partition function of the columns that are parallel to no other.
    pub fn rest(&self) -> Expr {
        Expr::letter('R').call(vec![Expr::variables('r', self.matrix().height())])
    }

    /// A one-row problem: `W(s1; b)`, with the signs changed if they are negative.
    pub fn as_scalar(&self) -> Expr {
        let positive = &self.system.positive;
        let argument = Expr::form(&positive.point(&[Int::ONE]), &self.variables());
        Expr::partition(argument, positive.matrix.rows()[0].iter().map(Expr::integer))
    }

    pub fn has_parallel_columns(&self) -> bool {
        self.rays.len() < self.matrix().width()
    }

    /// Each term with its column.
    pub fn written_terms(&self) -> Result<Vec<(Option<usize>, Expr)>> {
        if self.state.has_one_row() {
            return Ok(vec![(None, self.as_scalar())]);
        }
        let reduction = self.reduction()?;
        let written = |(term, expr): (&Term, Expr)| match Writer(reduction).without_table(term) {
            Some(meaning) => {
                let (minus, unsigned) = expr.split_sign();
                (term.column, unsigned.standing_for(meaning).negated_if(minus))
            }
            None => (term.column, expr),
        };
        Ok(reduction.terms.iter().zip(Writer(reduction).terms()).map(written).collect())
    }

    /// `W` as a convolution with `R`, then what its `r` means. It is empty if there is no convolution.
    pub fn convolution(&self) -> Vec<Expr> {
        let Some(writer) = self.reduction().ok().filter(|_| !self.state.has_one_row()).map(Writer) else {
            return Vec::new();
        };
        let whole = || Some(self.function().equals(writer.convolved(self.rest())));
        writer.substitution().into_iter().flat_map(|r| [whole(), Some(r), writer.domain()]).flatten().collect()
    }

    /// The terms' values at the point. `None` where they do not apply, or take too long to redo at every edit.
    pub fn term_values(&self) -> Option<Vec<Result<BigInt>>> {
        let values = self.reduction().ok().filter(|_| self.terms_apply())?.quick_values(&self.point, BUDGET)?;
        Some(values.into_iter().map(|value| Ok(value?.to_big())).collect())
    }

    /// The value of a column's term at the point, if it has one that is quick to find and not hidden.
    pub fn term_value(&self, column: usize) -> Option<BigInt> {
        let position = self.term_columns().iter().position(|&own| own == column)?;
        self.term_values().filter(|_| !self.state.quiz)?.swap_remove(position).ok()
    }

    /// Whether the terms switch on one by one as the point crosses their walls. Under a convolution a term is taken at
    /// many points, on both sides of its wall.
    pub fn terms_switch_at_walls(&self) -> bool {
        self.has_scalar_terms() && !self.state.has_one_row() && !self.has_parallel_columns()
    }

    /// Whether the column's term is zero because the selected point has not reached its wall.
    pub fn is_off(&self, column: usize) -> bool {
        self.is_off_at(column, &self.point)
    }

    pub fn is_off_at(&self, column: usize, point: &[Int]) -> bool {
        let found = self.term_of(column).zip(self.split(point)).filter(|_| self.terms_switch_at_walls());
        found.is_some_and(|(term, point)| term.pivot.determinant(&point)[0].is_negative())
    }

    pub fn term_of(&self, column: usize) -> Option<&Term> {
        self.reduction().ok()?.term_of(column)
    }

    /// A point or a column in the reduction's coordinates.
    pub fn split(&self, vector: &[Int]) -> Option<Split> {
        Some(self.reduction().ok()?.split(vector))
    }

    /// Whether the reduction holds at the point: no coordinate is negative, after the change of rows.
    pub fn terms_apply(&self) -> bool {
        !self.system.positive.point(&self.point).iter().any(Int::is_negative)
    }

    /// Opens a term's partition function as a matrix of its own. The paper's own terms are already as plain as can be.
    ///
    /// A sum takes that function at many points. It is opened at the point of the first summand, where every `l` is 0.
    pub fn descent(&self, term: &Term) -> Option<Edit> {
        let generators = (!self.state.has_fan()).then(|| term.generators())?;
        if generators.is_empty() || generators.iter().flatten().any(|entry| entry.abs() > MAX_ENTRY.into()) {
            return None;
        }
        let table = (term.kind == Kind::General).then(|| term.table(&mut Meter::of(QUICK_STEPS))).transpose().ok()?;
        let (point, _) = term.summands(table, &self.split(&self.point)?).next()?;
        let mut rows: Vec<Vec<BigInt>> = vector::transposed(&generators)
            .iter()
            .chain([&point])
            .map(|row| row.iter().map(Int::to_big).collect())
            .collect();
        let point = rows.pop().filter(|point| !point.iter().any(has_too_many_digits))?;
        Some(Edit::Descend(Some(rows), point))
    }
}
