//! Linear conditions on named unknowns, as a reader hands them over.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::error::Error;
use crate::math::budget::MAX_COLUMNS;
use crate::math::number::Int;

/// `Σ coefficient · name` against `constant`.
#[derive(Clone, Debug)]
pub struct Condition {
    /// By the name's position. None is zero.
    pub terms: BTreeMap<usize, Int>,
    /// `Less` stands for `≤`, and `Greater` for `≥`.
    pub sense: Ordering,
    pub constant: Int,
}

impl Condition {
    /// For an inequality in one name: that name, whether it is bounded below, and the integer bound.
    pub fn bound(&self) -> Option<(usize, bool, Int)> {
        let (&name, coefficient) =
            self.terms.first_key_value().filter(|_| self.terms.len() == 1 && self.sense.is_ne())?;
        let is_lower = self.sense.is_gt() == coefficient.is_positive();
        let value = if coefficient.is_negative() { -&self.constant } else { self.constant.clone() };
        Some((
            name,
            is_lower,
            if is_lower { value.div_ceil(&coefficient.abs()) } else { value.div_floor(&coefficient.abs()) },
        ))
    }
}

#[derive(Clone, Debug)]
pub struct Conditions {
    pub names: Vec<String>,
    /// For each name, whether it stands on right sides alone, as the `n` of `x + y = n` does.
    pub is_on_right: Vec<bool>,
    pub list: Vec<Condition>,
    pub notices: Vec<String>,
}

pub fn too_many_unknowns() -> Error {
    Error::input(format!("the problem passes the limit of {MAX_COLUMNS} unknowns, with one more for each inequality"))
}
