//! A problem, its count and its solutions.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::error::{Error, Result, listed};
use crate::math::count::{Bounded, Checked, System, checked_point};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, add_multiple};

/// What one column's `x ≥ 0` stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// The user's name, or `slack`, `slack1`, `slack2`, ….
    pub name: String,
    /// It turns an inequality into an equation. Slack columns come last.
    pub is_slack: bool,
    /// The unknown is `origin + x`, or `origin − x` if it is reversed.
    pub origin: Int,
    /// It is counted down from its upper bound, as only that bound keeps the solutions finite.
    pub is_reversed: bool,
}

#[cfg(any(test, feature = "page"))]
impl Variable {
    /// `x` in the user's terms: `y`, `y - 1` or `6 - y`.
    pub fn label(&self) -> String {
        let Self { name, origin, .. } = self;
        match (self.is_reversed, origin.is_negative()) {
            (true, _) => format!("{origin} - {name}"),
            _ if origin.is_zero() => name.clone(),
            (false, true) => format!("{name} + {}", -origin),
            (false, false) => format!("{name} - {origin}"),
        }
    }
}

/// A name on the right side, whose value is left open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Letter {
    pub name: String,
    /// What one unit of it adds to the point.
    pub step: Vec<Int>,
}

/// `Dx = point + Σ letter · step`, with `0 ≤ x ≤ bounds`. Its solutions are finite in number.
#[derive(Clone, Debug)]
pub struct Problem {
    pub bounded: Arc<Bounded>,
    pub point: Vec<Int>,
    /// One for each column.
    pub variables: Vec<Variable>,
    pub letters: Vec<Letter>,
    /// What the reader assumed.
    pub notices: Vec<String>,
    /// The other reading, if names that could be letters were taken for unknowns.
    pub open: Option<Arc<Problem>>,
}

impl Problem {
    /// The reading in which every name that stands only on right sides is a letter.
    pub fn in_letters(&self) -> &Self {
        self.open.as_deref().unwrap_or(self)
    }

    /// It is within the limits on a user's matrix, until bounds are made rows.
    pub fn matrix(&self) -> &IntMatrix {
        &self.bounded.system.matrix
    }

    /// The names of the user's own unknowns, which are the first columns.
    pub fn unknowns(&self) -> impl Iterator<Item = &str> {
        self.variables.iter().filter(|variable| !variable.is_slack).map(|variable| &*variable.name)
    }

    pub fn letter_names(&self) -> Vec<&str> {
        self.letters.iter().map(|letter| &*letter.name).collect()
    }

    /// The user's own unknowns at a solution `x`.
    pub fn unknowns_at(&self, x: &[Int]) -> Vec<Int> {
        let own = self.variables.iter().zip(x).filter(|(variable, _)| !variable.is_slack);
        own.map(|(Variable { origin, is_reversed, .. }, x)| if *is_reversed { origin - x } else { origin + x })
            .collect()
    }

    /// The same problem with one more row and one more slack for each upper bound, so that its count is plainly `W`.
    pub fn with_bounds_as_rows(&self) -> Result<Self> {
        let mut plain = self.clone();
        if self.bounded.given().next().is_some() {
            let matrix = self.bounded.with_rows(self.matrix());
            plain.point.extend(self.bounded.given().map(|(_, bound)| bound.clone()));
            plain.letters.iter_mut().for_each(|letter| letter.step.resize(matrix.height(), Int::ZERO));
            plain.variables.retain(|variable| !variable.is_slack);
            add_slacks(&mut plain.variables, matrix.width());
            plain.bounded = Arc::new(Bounded { bounds: vec![None; matrix.width()], system: System::new(matrix)? });
        }
        Ok(plain)
    }

    /// A user's values, one for each letter.
    pub fn checked_values(&self, values: impl IntoIterator<Item: Into<BigInt>>) -> Result<Vec<Int>> {
        let values: Vec<BigInt> = values.into_iter().map(Into::into).collect();
        match (self.letters.len(), values.len()) {
            (needed, given) if needed == given => checked_point(needed, values),
            (0, _) => Err(Error::input("the problem has its own right sides, so it takes no point")),
            (_, given) => {
                let names = listed(&self.letter_names());
                let given = if given == 0 { "or ask for the formula".into() } else { format!("not {given} numbers") };
                Err(Error::input(format!("the count depends on {names}; give a value for each letter, {given}")))
            }
        }
    }

    /// The point where the letters have these values.
    pub fn point_at(&self, values: &[Int]) -> Vec<Int> {
        let mut point = self.point.clone();
        self.letters.iter().zip(values).for_each(|(letter, value)| add_multiple(&mut point, value, &letter.step));
        point
    }

    pub fn count(&self, values: &[Int]) -> Result<Int> {
        self.bounded.count(&self.point_at(values))
    }

    pub fn checked_count(&self, values: &[Int]) -> Result<Checked> {
        self.bounded.checked_count(&self.point_at(values))
    }

    /// The solutions in the user's own unknowns.
    pub fn solutions(&self, values: &[Int]) -> Result<impl Iterator<Item = Result<Vec<Int>>> + use<>> {
        let plain = self.with_bounds_as_rows()?;
        let solutions = plain.bounded.system.solutions(&plain.point_at(values))?;
        Ok(solutions.map(move |x| Ok(plain.unknowns_at(&x?))))
    }
}

/// Names the columns after the unknowns, up to `width`.
pub(super) fn add_slacks(variables: &mut Vec<Variable>, width: usize) {
    let more = width - variables.len();
    let name = |number: usize| if more == 1 { "slack".into() } else { format!("slack{number}") };
    let slack = |number| Variable { name: name(number), is_slack: true, origin: Int::ZERO, is_reversed: false };
    variables.extend((1..=more).map(slack));
}
