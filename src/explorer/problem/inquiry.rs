//! What has been worked out about one problem, for all values of its letters.

use std::cell::OnceCell;

use crate::error::Result;
use crate::explorer::BUDGET;
use crate::explorer::{Posed, View};
use crate::math::chambers::{Chamber, Formula};
use crate::math::count::Style;
use crate::math::number::{Int, vector};
use crate::math::problem::{Problem, Series};
use crate::write::{Format, FormulasDocument};

pub struct Inquiry {
    subject: (Posed, View),
    /// As the view has it.
    pub problem: Problem,
    formulas: OnceCell<Result<FormulasDocument>>,
    series: OnceCell<Result<Series>>,
}

impl Inquiry {
    /// The `known` one if it is about this problem in this view, and else a new one.
    pub fn about(posed: &Posed, view: View, known: Option<Self>) -> Result<Self> {
        let subject = (posed.clone(), view);
        if let Some(known) = known.filter(|known| known.subject == subject) {
            return Ok(known);
        }
        let problem = match view {
            View::Dilated => posed.as_typed().dilated(BUDGET)?,
            View::InLetters => posed.as_typed().in_letters().clone(),
            View::Problem | View::Matrix => posed.as_typed().clone(),
        };
        Ok(Self { subject, problem, formulas: OnceCell::new(), series: OnceCell::new() })
    }

    /// All chambers of the letters, ready to be written in this format.
    pub fn document(&self, format: Format) -> Result<FormulasDocument> {
        let (problem, names) = (&self.problem, self.problem.letter_names().into_iter().map(str::to_owned).collect());
        Ok(FormulasDocument::of_problem(
            problem.matrix().clone(),
            names,
            problem.chambers(None, Style::Shorter, BUDGET)?,
            format,
        ))
    }

    pub fn formulas(&self) -> Result<&FormulasDocument> {
        self.formulas.get_or_init(|| self.document(Format::Text)).as_ref().map_err(Clone::clone)
    }

    /// The series in the one letter. For a dilation it comes with the volume.
    pub fn series(&self) -> Result<&Series> {
        let is_dilation = self.problem.conditions.is_dilation();
        let new = || {
            Ok(if is_dilation {
                self.problem.at(&[Int::ONE], BUDGET)?.series(BUDGET)
            } else {
                self.problem.series(BUDGET)
            }?
            .0)
        };
        self.series.get_or_init(new).as_ref().map_err(Clone::clone)
    }

    /// The formula that holds for all large values of the one letter, if the count is not zero there.
    pub fn last_formula(&self) -> Result<Option<&Formula>> {
        let is_endless = |piece: &&Chamber| piece.facets.iter().all(|form| !form[0].is_negative());
        Ok(self.formulas()?.chambers.list.iter().find(is_endless).map(|piece| &piece.formula))
    }
}

/// The forms that are nonnegative on a chamber. Each has a coefficient for each of so many `letters`, then a constant.
pub fn bounds(document: &FormulasDocument, chamber: &Chamber, letters: usize) -> Vec<Vec<Int>> {
    let equations = document.chambers.equations.iter().flat_map(|form| [form.clone(), vector::negated(form)]);
    let with_constant = |mut form: Vec<Int>| {
        form.resize(letters + 1, Int::ZERO);
        form
    };
    chamber.facets.iter().cloned().chain(equations).map(with_constant).collect()
}

/// The position of the first chamber that holds these values of the letters.
pub fn chamber_at(document: &FormulasDocument, values: &[Int]) -> Option<usize> {
    let point = [values, &[Int::ONE]].concat();
    let holds = |chamber: &Chamber| {
        chamber.facets.iter().all(|form| !vector::dot(form, &point).is_negative())
            && document.chambers.equations.iter().all(|form| vector::dot(form, &point).is_zero())
    };
    document.chambers.list.iter().position(holds)
}

/// A formula's value, also outside its chamber.
pub fn evaluate(formula: &Formula, values: &[Int]) -> Result<Int> {
    formula.evaluate(&[values, &[Int::ONE]].concat())
}
