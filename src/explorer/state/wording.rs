//! All that the page's main thread knows of a problem. A worker works it out when it reads the text.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::View;
use crate::explorer::BUDGET;
use crate::math::number::{Int, vector};
use crate::math::problem::{Conditions, Domain, Problem};
use crate::read::read_problem;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wording {
    /// The views that it has in its own terms. [`View::Problem`] is always one.
    phrasings: Vec<(View, Phrasing)>,
    /// The view that it gets when it is typed.
    pub first_view: View,
    pub signs: Option<SignSwitch>,
    /// The right sides of its matrix, with the letters at their first values.
    pub point: Vec<BigInt>,
    pub has_bounds_aside: bool,
    /// For each column, what its multiplier is in the user's terms, and whether it is a slack.
    pub headings: Vec<(String, bool)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Phrasing {
    /// The plain form, which leaves nothing to assume.
    pub plain: String,
    /// What the reader assumed, beyond what the plain form shows.
    pub notices: Vec<String>,
    /// The number of unknowns less the number of independent equations.
    pub dimension: usize,
    pub letters: Vec<String>,
    pub is_dilation: bool,
}

/// The way between unknowns that are taken to be nonnegative and unknowns of either sign, where that matters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SignSwitch {
    pub is_either: bool,
    /// The text of the other reading.
    pub other: String,
}

const EITHER_SIGN: &str = " of either sign";

impl Wording {
    /// `fixed` is the problem as its matrix has it.
    pub fn new(text: &str, problem: &Problem, fixed: &Problem) -> Self {
        let conditions = &*problem.conditions;
        let label = |label: String| label.replace(" - ", " − ").replace(' ', "\u{a0}");
        let can_dilate = problem.letters.is_empty() && conditions.sides().is_some();
        let (open, notices) = (problem.open.as_deref(), &problem.notices);
        let mut phrasings = vec![(View::Problem, Phrasing::of(conditions, notices))];
        phrasings.extend(open.map(|open| (View::InLetters, Phrasing::of(&open.conditions, &open.notices))));
        phrasings.extend(can_dilate.then(|| (View::Dilated, Phrasing::of(&conditions.dilated(), notices))));
        Self {
            phrasings,
            first_view: if open.is_some_and(has_bare_letters) { View::InLetters } else { View::Problem },
            signs: SignSwitch::of(text, problem),
            point: vector::big(&fixed.point),
            has_bounds_aside: fixed.bounded.given().next().is_some(),
            headings: fixed.variables.iter().map(|variable| (label(variable.label()), variable.is_slack)).collect(),
        }
    }

    pub fn phrasing(&self, view: View) -> Option<&Phrasing> {
        self.phrasings.iter().find(|own| own.0 == view).map(|own| &own.1)
    }
}

/// Whether the letters have no coefficients. The `n` of `x + y = n, x, y <= 6` is then meant as a letter, whereas
/// the `w` of `x + y = 9, x = 2w` is an unknown. The page says which it took, and has a switch.
fn has_bare_letters(problem: &Problem) -> bool {
    let mut terms = problem.conditions.list.iter().flat_map(|condition| &condition.terms);
    terms.all(|(&name, coefficient)| !problem.conditions.is_letter(name) || coefficient.abs() == Int::ONE)
}

/// Whether a notice only says what the plain form says too: which names are letters, and which signs unknowns have.
fn is_routine(notice: &str) -> bool {
    let taken = notice.strip_prefix("took ").and_then(|rest| rest.split_once(" to be "));
    let starts = ["a nonnegative integer", "nonnegative integers", "an integer ", "integers ", "given, "];
    taken.is_some_and(|(_, what)| starts.iter().any(|start| what.starts_with(start)))
}

impl Phrasing {
    fn of(conditions: &Conditions, notices: &[String]) -> Self {
        let letters = conditions.all(Domain::Letter).map(|name| conditions.names[name].clone()).collect();
        Self {
            plain: format!("{conditions:#}"),
            notices: notices.iter().filter(|notice| !is_routine(notice)).cloned().collect(),
            dimension: conditions.dimension(),
            letters,
            is_dilation: conditions.is_dilation(),
        }
    }
}

impl SignSwitch {
    fn of(text: &str, problem: &Problem) -> Option<Self> {
        let read = |text: &str| read_problem(text.as_bytes(), BUDGET).ok().flatten();
        if !problem.may_have_either_sign() {
            let (before, _) = text.trim_end().strip_suffix(EITHER_SIGN)?.rsplit_once(';')?;
            return read(before)?.may_have_either_sign().then(|| Self { is_either: true, other: before.into() });
        }
        let mut free = (*problem.conditions).clone();
        let assumed: Vec<usize> = free.all(Domain::AssumedNonnegative).collect();
        for &name in &assumed {
            free.domains[name] = Domain::Integer;
        }
        // The user's own text is kept, unless it is of a kind to which nothing can be added, such as a set in braces.
        let longer = format!("{}; {}{EITHER_SIGN}", text.trim_end(), free.list_of(&assumed));
        let is_sound = read(&longer).is_some_and(|other| *other.conditions == free);
        Some(Self { is_either: false, other: if is_sound { longer } else { free.to_string() } })
    }
}
