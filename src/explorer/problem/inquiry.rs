//! What has been worked out about one problem, for all values of its letters.

use std::cell::OnceCell;

use crate::error::Result;
use crate::explorer::BUDGET;
use crate::explorer::{Posed, View};
use crate::math::chambers::Chamber;
use crate::math::count::Style;
use crate::math::number::Int;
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

    /// All chambers of the letters.
    pub fn formulas(&self) -> Result<&FormulasDocument> {
        let new = || {
            let (problem, chambers) = (&self.problem, self.problem.chambers(None, Style::Shorter, BUDGET)?);
            Ok(FormulasDocument::new(problem.matrix(), Some(problem.letter_names()), chambers, Format::Text))
        };
        self.formulas.get_or_init(new).as_ref().map_err(Clone::clone)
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

    /// The formula that holds for all large values of the one letter, at any value. There is none if the count is zero
    /// there.
    pub fn last_formula_at(&self, values: &[Int]) -> Result<Option<Int>> {
        let (chambers, is_endless) =
            (&self.formulas()?.chambers, |piece: &Chamber| piece.facets.iter().all(|form| !form[0].is_negative()));
        chambers.list.iter().position(is_endless).map(|last| chambers.evaluate(last, values)).transpose()
    }
}
