//! A problem as the user wrote it, with the matrix and the point that it became.

use std::cell::LazyCell;
use std::rc::Rc;

use super::wording::Wording;
use crate::error::Result;
use crate::explorer::BUDGET;
use crate::math::matrix::IntMatrix;
use crate::math::number::Int;
use crate::math::problem::Problem;
use crate::read::{Found, Input, Tall, read_input};
use crate::write::names;

/// The value that a letter has until the user gives another.
pub const FIRST_VALUE: i64 = 20;

#[derive(Clone, Debug)]
pub struct Posed {
    pub text: String,
    pub wording: Rc<Wording>,
    /// Only workers use these: on the page's main thread, the text would first have to be read again.
    problems: Rc<LazyCell<Problems, Box<dyn FnOnce() -> Problems>>>,
}

#[derive(Clone, Debug)]
struct Problems {
    as_typed: Problem,
    fixed: Problem,
}

impl PartialEq for Posed {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Posed {}

/// The problem with these values for its letters, and with a row for each upper bound if those are few.
pub fn fixed_at(problem: &Problem, values: &[Int]) -> Result<Problem> {
    // Each upper bound that becomes a row of the matrix can double the corners of the polytope, so only a few do.
    const MOST_BOUND_ROWS: usize = 6;
    let fixed = problem.at(values, BUDGET)?;
    let is_few = (1..=MOST_BOUND_ROWS).contains(&fixed.bounded.given().count());
    let with_rows = is_few.then(|| fixed.with_bounds_as_rows(BUDGET).ok()).flatten();
    Ok(with_rows.filter(|plain| IntMatrix::new(plain.matrix().rows().to_vec()).is_ok()).unwrap_or(fixed))
}

/// The matrix that a text holds or becomes, with the problem if it is one.
pub fn read(text: &str, tall: Tall) -> Result<(Found, Option<Posed>)> {
    let problem = match read_input(text.as_bytes(), tall, BUDGET)? {
        Input::Matrix(found) => {
            return crate::math::polytope::Positive::new(&found.matrix, BUDGET).map(|_| (found, None));
        }
        Input::Problem(problem) => problem,
    };
    let fixed = fixed_at(&problem, &vec![FIRST_VALUE.into(); problem.letters.len()])?;
    let mut notices = problem.notices.clone();
    if !problem.letters.is_empty() {
        let letters = names::listed(problem.letter_names().into_iter().map(str::to_owned));
        notices.push(format!("started with {letters} at {FIRST_VALUE}; move the point for other values"));
    }
    if fixed.bounded.given().next().is_some() {
        notices.push(
            "the upper bounds are too many for a row each, so only the count and the Solutions panel heed them".into(),
        );
    } else if problem.bounded.given().next().is_some() {
        notices.push("gave each upper bound a row".into());
    }
    let found = Found { matrix: fixed.matrix().clone(), notices, was_turned: false };
    Ok((found, Some(Posed::new(text, Wording::new(text, &problem, &fixed), problem, fixed))))
}

impl Posed {
    fn new(text: &str, wording: Wording, as_typed: Problem, fixed: Problem) -> Self {
        Self::lazy(text, wording, Box::new(|| Problems { as_typed, fixed }))
    }

    fn lazy(text: &str, wording: Wording, problems: Box<dyn FnOnce() -> Problems>) -> Self {
        Self { text: text.into(), wording: Rc::new(wording), problems: Rc::new(LazyCell::new(problems)) }
    }

    /// A problem that a worker has found in `text`.
    pub fn read_elsewhere(text: &str, tall: Tall, wording: Wording) -> Self {
        let own = text.to_owned();
        let again = move || {
            let posed = read(&own, tall).ok().and_then(|(_, posed)| posed).expect("a text always reads the same");
            (**posed.problems).clone()
        };
        Self::lazy(text, wording, Box::new(again))
    }

    /// The problem with its letters.
    pub fn as_typed(&self) -> &Problem {
        &self.problems.as_typed
    }

    /// The problem as its matrix has it, with no letters left.
    pub fn fixed(&self) -> &Problem {
        &self.problems.fixed
    }

    /// Whether there are upper bounds that the matrix does not express.
    pub fn has_bounds_aside(&self) -> bool {
        self.wording.has_bounds_aside
    }

    /// What a column's multiplier is in the user's terms, and whether it is a slack.
    pub fn heading(&self, column: usize) -> Option<(String, bool)> {
        self.wording.headings.get(column).cloned()
    }
}
