//! A scene's reduction as it is written and valued: in the paper's own terms where they apply.

use num_bigint::BigInt;

use super::scene::Scene;
use crate::error::Result;
use crate::explorer::state::edit::Edit;
use crate::math::budget::{Cost, MAX_ENTRY, Meter, QUICK_STEPS};
use crate::math::elimination::Term;
use crate::math::number::{Int, add_multiple, vector};
use crate::math::reduction::Kind;
use crate::write::{Expr, elimination, terms};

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
        terms::scalar(Expr::form(&positive.point(&[Int::ONE]), &self.variables()), &positive.matrix.rows()[0])
    }

    pub fn has_parallel_columns(&self) -> bool {
        self.rays.len() < self.matrix().width()
    }

    /// Each term with its column.
    pub fn written_terms(&self) -> Result<Vec<(Option<usize>, Expr)>> {
        if self.state.has_one_row() {
            return Ok(vec![(None, self.as_scalar())]);
        }
        if let Some(double) = self.double() {
            let writer = terms::Writer(double.reduction);
            let written = |term| writer.on_single_ray().unwrap_or_else(|| writer.term(term));
            return Ok(double.reduction.terms.iter().map(|term| (term.column, written(term))).collect());
        }
        let writer = elimination::Writer(self.elimination()?);
        Ok(writer.0.terms.iter().map(|term| (term.column, writer.term(term))).collect())
    }

    /// `W` as a convolution with `R`, then what its `r` means. It is empty if there is none.
    pub fn convolution(&self) -> Vec<Expr> {
        if let Some(double) = self.double() {
            let writer = terms::Writer(double.reduction);
            let whole = || self.function().equals(writer.convolved(self.rest()));
            return writer.substitution().into_iter().flat_map(|substitution| [whole(), substitution]).collect();
        }
        match self.elimination().map(elimination::Writer) {
            Ok(writer) if self.has_parallel_columns() && !self.state.has_one_row() => {
                vec![self.function().equals(writer.convolved(self.rest())), writer.substitution(), writer.domain()]
            }
            _ => Vec::new(),
        }
    }

    /// The terms' values at the point. `None` where they take too long to redo at every edit.
    pub fn term_values(&self) -> Option<Vec<Result<BigInt>>> {
        // Past this period the cones are quicker than the waves of the paper's scalar partitions.
        const LONG_PERIOD: i64 = 10_000;
        let by_counts = |steps: u64| {
            let meter = &mut Meter::of(steps);
            let values = self.elimination().ok()?.evaluator(&|_| true, meter).ok()?.values(&self.point, meter).ok()?;
            Some(values.iter().map(|value| Ok(value.to_big())).collect())
        };
        let Some(double) = self.double() else { return by_counts(2 * QUICK_STEPS) };
        let is_long = self.matrix().width() <= 16 && double.partition.periods().any(|period| period > LONG_PERIOD);
        is_long.then(|| by_counts(10 * QUICK_STEPS)).flatten().or_else(|| {
            let cost = double.reduction.convolution_cost(&double.point);
            Cost { steps: cost.steps / 4, ..cost }.is_quick().then(|| double.reduction.term_values(&double.point))
        })
    }

    /// The value of a column's term at the point, if it has one that is quick to find and not hidden.
    pub fn term_value(&self, column: usize) -> Option<BigInt> {
        let position = self.term_columns().iter().position(|&own| own == column)?;
        self.term_values().filter(|_| !self.state.quiz)?.swap_remove(position).ok()
    }

    /// Whether, with two rows, the column's term is zero because the point has not reached its wall.
    pub fn is_off(&self, column: usize) -> bool {
        if let Some(double) = self.double() {
            return self.state.is_off(&double.partition.fan, self.rays.of_column(column));
        }
        let is_plain = self.matrix().height() == 2 && !self.has_parallel_columns();
        let term = self.term_of(column).filter(|_| is_plain);
        term.is_some_and(|term| vector::dot(&term.level[0], &self.point).is_negative())
    }

    pub fn term_of(&self, column: usize) -> Option<&Term> {
        self.elimination().ok()?.terms.iter().find(|term| term.column == Some(column))
    }

    /// Whether the reduction holds at the point: no coordinate is negative, after the change of rows.
    pub fn terms_apply(&self) -> bool {
        !self.system.positive.point(&self.point).iter().any(Int::is_negative)
    }

    /// Opens a term's partition function as a matrix of its own.
    ///
    /// A sum has it at many points. It is opened at that of the first summand, where every `l` is 0.
    pub fn descent(&self, term: &Term) -> Option<Edit> {
        let is_short = |entry: &Int| entry.abs() <= MAX_ENTRY.into();
        if self.system.in_quadrant().is_some()
            || term.generators.is_empty()
            || !term.generators.iter().flatten().all(is_short)
        {
            return None;
        }
        let mut point: Vec<Int> = term.level.iter().map(|form| vector::dot(form, &self.point)).collect();
        if term.kind == Kind::General {
            let elimination = self.elimination().ok()?;
            let jy = vector::dot(&elimination.rows[elimination.eliminated], &self.point).modulo(&term.beta);
            add_multiple(&mut point, &jy, &term.b);
            point = point.iter().map(|level| level.exact_div(&term.beta)).collect();
            let table = term.table(&mut Meter::of(QUICK_STEPS)).ok()?;
            table
                .keys()
                .find(|(own, _)| *own == jy)
                .into_iter()
                .for_each(|(_, jx)| add_multiple(&mut point, &(-1).into(), jx));
        }
        add_multiple(&mut point, &Int::ONE, &term.shift);
        let big = |vector: &Vec<Int>| vector.iter().map(Int::to_big).collect::<Vec<_>>();
        let point = Some(big(&point)).filter(|point| !point.iter().any(crate::math::budget::has_too_many_digits))?;
        Some(Edit::Descend(vector::transposed(&term.generators).iter().map(big).collect(), point))
    }
}
