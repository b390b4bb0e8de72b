//! A problem at the values that its letters have, and the jobs that are answered about it.

use std::cell::{Cell, OnceCell};

use super::inquiry::Inquiry;
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::answers::count::Count;
use crate::explorer::answers::summary::Summary;
use crate::explorer::lessons::quiz;
use crate::explorer::panels::Listing;
use crate::explorer::panels::blocks::{Block, Choice};
use crate::explorer::state::posed::fixed_at;
use crate::explorer::{Edit, Job, Output, Panel, Stage, State, View};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};
use crate::math::problem::Problem;
use crate::write::names;

pub struct Study<'a> {
    pub state: &'a State,
    pub inquiry: &'a Inquiry,
    pub values: Vec<Int>,
    fixed: OnceCell<Result<Problem>>,
    /// How many periodic tables `T` this answer has named so far.
    pub named_tables: Cell<usize>,
}

impl<'a> Study<'a> {
    pub fn new(state: &'a State, inquiry: &'a Inquiry) -> Self {
        Self { state, inquiry, values: state.ints(), fixed: OnceCell::new(), named_tables: Cell::new(0) }
    }

    /// The problem with the values in place of its letters. The heatmap and the formulas do not need it.
    pub fn fixed(&self) -> Result<&Problem> {
        self.fixed.get_or_init(|| fixed_at(&self.inquiry.problem, &self.values)).as_ref().map_err(Clone::clone)
    }

    pub fn answer(&self, job: &Job) -> Result<Output> {
        Ok(match job {
            Job::Picture(patch) => Output::Picture(self.heatmap(patch)?),
            Job::Outline => Output::Outline(self.outline()),
            Job::Readout(cell) => Output::Text(self.readout(cell)?),
            Job::Stage => Output::Blocks(match self.state.stage() {
                Stage::Shape => self.panel(Panel::Shape),
                Stage::List => self.panel(Panel::Solutions),
                Stage::Chart | Stage::Heatmap => self.concealed(Panel::Slice, Block::or_refusal(self.chart())),
            }),
            Job::Panel => Output::Blocks(self.panel(self.state.open_panel())),
            Job::Count => {
                let value = self.fixed()?.count(&[], BUDGET)?.to_string();
                Output::Count(Count { value, point: self.arguments(), is_bounded: false })
            }
            Job::Summary => Output::Summary(Summary {
                note: self.reciprocity(),
                as_matrix: self.as_matrix(),
                ..Summary::of_count(self.fixed()?.checked_count(&[], BUDGET), self.arguments())
            }),
            Job::Export(export, address, cells) => Output::Text(self.export(*export, address, *cells)?),
            Job::Query(text) => Output::Text(self.query(text)?),
            Job::Read(_) | Job::Path => return Err(Error::input("only a matrix has that")),
        })
    }

    /// The letters' values as `W` takes them, or nothing if there are no letters.
    fn arguments(&self) -> String {
        if self.values.is_empty() { String::new() } else { names::tuple(&self.values) }
    }

    fn panel(&self, panel: Panel) -> Vec<Block> {
        let blocks = match panel {
            Panel::Formula => self.formula_panel(),
            Panel::Shape => self.shape_panel(),
            _ => self.fixed().and_then(|fixed| {
                let headings = fixed.unknowns().map(|name| Choice::plain(names::pretty(name))).collect();
                Listing::of_problem(fixed).blocks(&self.state.solution.clone().unwrap_or_default(), headings, "")
            }),
        };
        self.concealed(panel, Block::or_refusal(blocks))
    }

    fn concealed(&self, panel: Panel, blocks: Vec<Block>) -> Vec<Block> {
        if self.state.quiz { quiz::concealed(panel, blocks) } else { blocks }
    }

    /// The opposite of the letter's value, if that is negative and the letter dilates a shape that is not empty.
    pub fn opposite(&self) -> Option<Int> {
        let is_mirrored = self.inquiry.problem.conditions.is_dilation() && self.values[0].is_negative();
        (is_mirrored && matches!(self.inquiry.last_formula_at(&self.values), Ok(Some(_)))).then(|| -&self.values[0])
    }

    /// For a closed polytope of dimension `d`, the formula at `−n` is `(−1)^d` times the number of points in the
    /// relative interior of the `n`-th dilate (Ehrhart and Macdonald).
    fn reciprocity(&self) -> Option<String> {
        let (opposite, letter) = (names::abridged(self.opposite()?, 21), self.state.coordinate_name(0));
        let value = self.inquiry.last_formula_at(&self.values).ok()??;
        Some(format!(
            "The formula is made for {letter} ≥ 0, yet at {letter} = −{opposite} it gives {}. {} the number of \
             interior points at {letter} = {opposite}.",
            names::abridged(&value, 41),
            if value.is_negative() { "Without its sign, that is" } else { "That is" },
        ))
    }

    /// The matrix keeps the problem's text and names, unless these values of the letters have changed what its columns
    /// stand for.
    fn as_matrix(&self) -> Option<Edit> {
        let (first, fixed) = (self.state.posed.as_ref()?.fixed(), self.fixed().ok()?);
        let origin = vec![Int::ZERO; first.matrix().width()];
        if self.state.view == View::Problem
            && (first.matrix(), &first.variables) == (fixed.matrix(), &fixed.variables)
            && first.unknowns_at(&origin) == fixed.unknowns_at(&origin)
        {
            return Some(Edit::Descend(None, vector::big(&fixed.point)));
        }
        let plain = fixed.with_bounds_as_rows(BUDGET).ok()?;
        let matrix = IntMatrix::new(plain.matrix().rows().to_vec()).ok()?;
        Some(Edit::Descend(Some(matrix.rows().iter().map(|row| vector::big(row)).collect()), vector::big(&plain.point)))
    }
}
