//! A problem, its count and its solutions.

use std::sync::Arc;

use num_bigint::BigInt;

use super::standard::standard_form;
use super::{Affine, Conditions};
use crate::error::{Error, Result, listed};
use crate::math::budget::Budget;
use crate::math::count::{Bounded, Checked, Solutions, checked_point};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, add_multiple, vector};

/// What one column's `x ≥ 0` stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// The user's name, or `slack`, `slack1`, `slack2`, ….
    pub name: String,
    /// Whether it is none of the user's unknowns, as a slack or a congruence's quotient is. Such columns come last.
    pub is_slack: bool,
    /// The unknown is `origin + stride · x`.
    pub origin: Int,
    /// It is negative if the unknown is counted down from an upper bound. A congruence makes it longer than 1.
    pub stride: Int,
}

impl Variable {
    /// A column that is none of the user's unknowns. [`name_slacks`] names it.
    pub(super) fn slack() -> Self {
        Self { name: String::new(), is_slack: true, origin: Int::ZERO, stride: Int::ONE }
    }

    /// `x` in the user's terms: `y`, `y - 1`, `6 - y` or `(y - 1)/2`.
    #[cfg(any(test, feature = "page"))]
    pub fn label(&self) -> String {
        let Self { name, origin, stride, .. } = self;
        let distance = match (stride.is_negative(), origin.is_negative()) {
            (true, _) => format!("{origin} - {name}"),
            _ if origin.is_zero() => name.clone(),
            (false, true) => format!("{name} + {}", -origin),
            (false, false) => format!("{name} - {origin}"),
        };
        match stride.abs() {
            size if size == Int::ONE => distance,
            size if distance == *name => format!("{name}/{size}"),
            size => format!("({distance})/{size}"),
        }
    }
}

/// One of the user's unknowns, and how a solution `x` gives it.
#[derive(Clone, Debug)]
pub struct Unknown {
    pub(super) name: String,
    /// A form in the columns.
    pub(super) value: Affine,
    /// What one unit of each letter adds to that.
    pub(super) per_letter: Vec<Int>,
    pub(super) fold: Option<Fold>,
}

/// Unfolds an unknown that stands only in `|unknown + shift|`. That sum is `value` where `flag` is 0, and else
/// `−value − 1`.
#[derive(Clone, Debug)]
pub struct Fold {
    pub flag: Affine,
    pub shift: Int,
}

/// A name whose value is left open.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Letter {
    pub name: String,
    /// What one unit of it adds to the point.
    pub step: Vec<Int>,
}

/// `Dx = point + Σ letter · step`, with `0 ≤ x ≤ bounds`.
///
/// For all integer values of the letters, its solutions are finite in number and match those of `conditions`.
#[derive(Clone, Debug)]
pub struct Problem {
    pub bounded: Arc<Bounded>,
    pub point: Vec<Int>,
    /// One for each column.
    pub variables: Vec<Variable>,
    pub letters: Vec<Letter>,
    /// What the reader assumed.
    pub notices: Vec<String>,
    /// The one of the notices that says that the default for signs matters.
    pub doubt: Option<String>,
    /// The other reading, if names that could be letters were taken for unknowns.
    pub open: Option<Arc<Problem>>,
    /// The problem as it was read.
    pub conditions: Arc<Conditions>,
    /// The user's unknowns, in their order.
    pub(super) own: Arc<[Unknown]>,
    /// The problem without the assumption that unknowns are nonnegative, if it is finite and may have more solutions.
    pub(super) either_sign: Option<Arc<Problem>>,
    /// The letters, by their position among the names, for whose negative values the matrix gives 0 in place of the
    /// count. No one matrix serves both of their signs, so [`Self::at`] makes a new one.
    pub(super) restricted: Vec<usize>,
}

impl Problem {
    /// The reading in which every name that stands only on right sides is a letter.
    pub fn in_letters(&self) -> &Self {
        self.open.as_deref().unwrap_or(self)
    }

    /// It may pass the limits on a matrix that a user enters.
    pub fn matrix(&self) -> &IntMatrix {
        &self.bounded.system.matrix
    }

    /// The names of the user's own unknowns.
    pub fn unknowns(&self) -> impl Iterator<Item = &str> {
        self.own.iter().map(|unknown| &*unknown.name)
    }

    pub fn letter_names(&self) -> Vec<&str> {
        self.letters.iter().map(|letter| &*letter.name).collect()
    }

    /// The user's own unknowns at a solution `x`, in a problem with no letters.
    pub fn unknowns_at(&self, x: &[Int]) -> Vec<Int> {
        let value = |Unknown { value, fold, .. }: &Unknown| match fold {
            None => value.at(x),
            Some(Fold { flag, shift }) if flag.at(x).is_zero() => &value.at(x) - shift,
            Some(Fold { shift, .. }) => &(&Int::Small(-1) - &value.at(x)) - shift,
        };
        self.own.iter().map(value).collect()
    }

    /// The problem in which the letters have these values.
    pub fn at(&self, values: &[Int], budget: Budget) -> Result<Self> {
        if self.letters.is_empty() {
            return Ok(self.clone());
        }
        let conditions = self.conditions.at(values);
        let mut fixed = if self.restricted.is_empty() {
            let unknown = |unknown: &Unknown| {
                let mut fixed = Unknown { per_letter: Vec::new(), ..unknown.clone() };
                fixed.value.constant += &vector::dot(&unknown.per_letter, values);
                fixed
            };
            let (point, own) = (self.point_at(values), self.own.iter().map(unknown).collect());
            Self { point, own, letters: Vec::new(), open: None, conditions: Arc::new(conditions), ..self.clone() }
        } else {
            standard_form(conditions, budget).map_err(|failure| failure.worded(budget))?
        };
        fixed.notices = self.notices.iter().filter(|&own| Some(own) != self.doubt.as_ref()).cloned().collect();
        fixed.either_sign = self.either_sign.as_ref().and_then(|free| free.at(values, budget).ok()).map(Arc::new);
        fixed.note_doubt(budget);
        Ok(fixed)
    }

    /// The same conditions with other right sides for the rows of the matrix.
    #[cfg(any(test, feature = "page"))]
    pub fn moved_to(&self, point: &[Int]) -> Self {
        Self { point: point.to_vec(), ..self.clone() }
    }

    /// For a problem with no letter, the problem with one letter that scales its region as it was written.
    ///
    /// The letter is `n`, unless an unknown has that name. Strict inequalities stay strict, and congruences stay as
    /// they are.
    pub fn dilated(&self, budget: Budget) -> Result<Self> {
        if !self.letters.is_empty() {
            return Err(Error::input("only a problem with no letter can be dilated"));
        }
        let dilated = standard_form(self.conditions.dilated(), budget).map_err(|failure| failure.worded(budget))?;
        Ok(Self { notices: self.notices.clone(), ..dilated })
    }

    /// The same problem with one more row and one more slack for each upper bound, so that its count is plainly `W`.
    pub fn with_bounds_as_rows(&self, budget: Budget) -> Result<Self> {
        let mut plain = self.clone();
        if self.bounded.given().next().is_some() {
            let steps = plain.letters.iter_mut().map(|letter| &mut letter.step);
            plain.bounded = Arc::new(self.bounded.without_bounds(&mut plain.point, steps, budget)?);
            plain.variables.resize(plain.matrix().width(), Variable::slack());
            name_slacks(&mut plain.variables);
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

    pub fn count(&self, values: &[Int], budget: Budget) -> Result<Int> {
        self.bounded.count(&self.point_at(values), budget)
    }

    pub fn checked_count(&self, values: &[Int], budget: Budget) -> Result<Checked> {
        self.bounded.checked_count(&self.point_at(values), budget)
    }

    pub fn solutions(&self, values: &[Int], budget: Budget) -> Result<Listing> {
        let plain = self.at(values, budget)?.with_bounds_as_rows(budget)?;
        Ok(Listing { solutions: plain.bounded.system.solutions(&plain.point, budget)?, plain })
    }
}

/// A problem's solutions in the user's own unknowns, found one at a time.
pub struct Listing {
    plain: Problem,
    solutions: Solutions,
}

impl Listing {
    /// All of them, under one `budget` each.
    #[cfg(any(test, feature = "page"))]
    pub fn under(mut self, budget: Budget<'_>) -> impl Iterator<Item = Result<Vec<Int>>> {
        std::iter::from_fn(move || self.next(budget))
    }

    pub fn next(&mut self, budget: Budget) -> Option<Result<Vec<Int>>> {
        Some(self.solutions.next(budget)?.map(|x| self.plain.unknowns_at(&x)))
    }
}

/// Names the columns after the unknowns `slack`, or `slack1`, `slack2`, ….
pub(super) fn name_slacks(variables: &mut [Variable]) {
    let first = variables.partition_point(|variable| !variable.is_slack);
    let is_alone = first + 1 == variables.len();
    for (variable, number) in variables[first..].iter_mut().zip(1..) {
        let name = if is_alone { "slack".into() } else { format!("slack{number}") };
        *variable = Variable { name, ..Variable::slack() };
    }
}
