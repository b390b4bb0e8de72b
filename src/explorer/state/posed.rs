//! A problem as the user wrote it, with the matrix and the point that it became.

use std::cell::LazyCell;
use std::rc::Rc;

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::explorer::BUDGET;
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};
use crate::math::problem::Problem;
use crate::read::{Found, Input, Tall, read_input};
use crate::write::names;

#[derive(Clone, Debug)]
pub struct Posed {
    pub text: String,
    pub wording: Rc<Wording>,
    /// It has no letters left. Only workers use it: on the page's main thread, it would first have to be read again.
    pub problem: Rc<LazyCell<Problem, Box<dyn FnOnce() -> Problem>>>,
}

/// All that the page's main thread needs to know of a problem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wording {
    /// The problem's own right sides.
    pub point: Vec<BigInt>,
    has_bounds_aside: bool,
    /// For each column, what its multiplier is in the user's terms, and whether it is a slack.
    headings: Vec<(String, bool)>,
}

impl PartialEq for Posed {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Posed {}

/// The matrix that a text holds or becomes, with the problem if it is one.
pub fn read(text: &str, tall: Tall) -> Result<(Found, Option<Posed>)> {
    // Each upper bound that becomes a row of the matrix can double the corners of the polytope, so only a few do.
    const MOST_BOUND_ROWS: usize = 6;
    const LETTER: i64 = 20;
    let mut problem = match read_input(text.as_bytes(), tall, BUDGET)? {
        Input::Matrix(found) => {
            return crate::math::polytope::Positive::new(&found.matrix, BUDGET).map(|_| (found, None));
        }
        Input::Problem(problem) => problem,
    };
    let mut notices = problem.notices.clone();
    if !problem.letters.is_empty() {
        let letters = names::listed(problem.letter_names().into_iter().map(str::to_owned));
        notices.push(format!("started with {letters} at {LETTER}; move the point for other values"));
        problem = problem.at(&vec![LETTER.into(); problem.letters.len()], BUDGET)?;
    }
    let bounds = problem.bounded.given().count();
    let with_rows = (bounds <= MOST_BOUND_ROWS).then(|| problem.with_bounds_as_rows(BUDGET).ok()).flatten();
    match with_rows.filter(|plain| IntMatrix::new(plain.matrix().rows().to_vec()).is_ok()) {
        Some(plain) => {
            notices.extend((bounds > 0).then(|| "gave each upper bound a row".into()));
            problem = plain;
        }
        None if bounds == 0 => {}
        None => notices.push(
            "the upper bounds are too many for a row each, so only the count and the Solutions panel heed them".into(),
        ),
    }
    let found = Found { matrix: problem.matrix().clone(), notices, was_turned: false };
    Ok((found, Some(Posed::new(text, problem))))
}

impl Posed {
    fn new(text: &str, problem: Problem) -> Self {
        let label = |label: String| label.replace(" - ", " − ").replace(' ', "\u{a0}");
        let headings = problem.variables.iter().map(|variable| (label(variable.label()), variable.is_slack)).collect();
        let has_bounds_aside = problem.bounded.given().next().is_some();
        let wording = Rc::new(Wording { point: vector::big(&problem.point), has_bounds_aside, headings });
        Self { text: text.into(), wording, problem: Rc::new(LazyCell::new(Box::new(|| problem))) }
    }

    /// A problem that a worker has found in `text`.
    pub fn read_elsewhere(text: &str, tall: Tall, wording: Wording) -> Self {
        let own = text.to_owned();
        let again = move || {
            let posed = read(&own, tall).ok().and_then(|(_, posed)| posed).expect("a text always reads the same");
            (**posed.problem).clone()
        };
        Self { text: text.into(), wording: Rc::new(wording), problem: Rc::new(LazyCell::new(Box::new(again))) }
    }

    /// Whether there are upper bounds that the matrix does not express.
    pub fn has_bounds_aside(&self) -> bool {
        self.wording.has_bounds_aside
    }

    /// The same conditions with other right sides.
    pub fn at(&self, point: &[Int]) -> Problem {
        self.problem.moved_to(point)
    }

    /// What a column's multiplier is in the user's terms, and whether it is a slack.
    pub fn heading(&self, column: usize) -> Option<(String, bool)> {
        self.wording.headings.get(column).cloned()
    }
}
