//! The count at the selected point: the terms, their sum, and a check by another method.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::scene::Scene;
use crate::error::Result;
use crate::explorer::BUDGET;
use crate::explorer::panels::blocks::sentence;
use crate::explorer::state::edit::Edit;
use crate::math::count::{Checked, Method};
use crate::math::number::Int;
use crate::write::{Expr, names};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// The convolutions that stand before the terms, and what their `r` means.
    pub convolution: Vec<Expr>,
    /// What the terms add up to: `W(s1, s2)`, or `R(r1, r2)` under a convolution.
    pub lead: Expr,
    pub terms: Vec<TermLine>,
    /// The count in decimal, or why there is none.
    pub count: std::result::Result<String, String>,
    /// The second method and whether it agrees, where one is quick enough.
    pub check: Option<(String, bool)>,
    /// Why there is no check.
    pub excuse: String,
    pub point: String,
    /// The count heeds a problem's upper bounds, so it is not `W`.
    pub is_bounded: bool,
    pub place: String,
    /// Why the terms have no values, or what a dilation's formula means at a negative value.
    pub note: Option<String>,
    /// Shows a problem as its matrix.
    pub as_matrix: Option<Edit>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TermLine {
    pub expr: Expr,
    pub wall: Option<usize>,
    /// The name of its column.
    pub name: String,
    pub value: Option<String>,
    /// Whether the point has passed its wall.
    pub is_on: bool,
    /// Opens its partition function as a matrix of its own.
    pub descent: Option<Edit>,
}

fn method_names(methods: &[Method]) -> String {
    if methods.is_empty() {
        "inspection".into()
    } else {
        names::listed(methods.iter().map(|method| method.name().into()))
    }
}

const UNCHECKED: &str = "no second method is quick enough here";

impl Summary {
    /// A count with no terms.
    pub fn of_count(checked: Result<Checked>, point: String) -> Self {
        let (count, check) = with_check(checked);
        Self {
            convolution: Vec::new(),
            lead: Expr::letter('W'),
            terms: Vec::new(),
            // Where it is plain that there is no solution, no method is needed.
            excuse: if count == Ok(BigInt::ZERO) { String::new() } else { UNCHECKED.into() },
            count: count.map(|count| count.to_string()),
            // The methods' names speak of the matrix.
            check: check.map(|(_, agrees)| ("a second method".into(), agrees)),
            point,
            is_bounded: false,
            place: String::new(),
            note: None,
            as_matrix: None,
        }
    }

    /// The terms as a quiz shows them. That a term is off would give its value away.
    pub fn without_values(&self) -> Self {
        let terms = self.terms.iter().map(|term| TermLine { value: None, is_on: true, ..term.clone() }).collect();
        Self { terms, note: None, ..self.clone() }
    }
}

fn with_check(checked: Result<Checked>) -> (std::result::Result<BigInt, String>, Option<(String, bool)>) {
    match checked {
        Ok(Checked { count, checks, .. }) => {
            (Ok(count.to_big()), (!checks.is_empty()).then(|| (method_names(&checks), true)))
        }
        Err(refusal) => (Err(sentence(&refusal)), None),
    }
}

impl Scene<'_> {
    pub fn summary(&self) -> Summary {
        let (written, convolution) = (self.written_terms(), self.convolution());
        let values = self.term_values();
        let total = values.clone().map(|values| values.into_iter().sum::<Result<BigInt>>());
        let bounded = self.state.posed.as_ref().filter(|posed| posed.has_bounds_aside());
        let (count, check) = match (bounded, &total) {
            (Some(posed), _) => with_check(posed.fixed().bounded.checked_count(&self.point, BUDGET)),
            (None, Some(Ok(sum))) => (Ok(sum.clone()), self.check(sum)),
            (None, _) => with_check(self.system.checked_count(&self.point, BUDGET)),
        };
        let negative = self.negative_coordinate();
        let note = match (&written, &negative, total) {
            _ if bounded.is_some() => Some("These terms add up to W, which leaves out the upper bounds.".into()),
            _ if self.state.has_one_row() => None,
            (Err(refusal), ..) => Some(sentence(refusal)),
            (_, Some(negative), _) => Some(format!("Here {negative}, so W is 0 and the terms do not apply.")),
            (_, _, None) if !convolution.is_empty() => {
                Some("Here the convolution is too long to add up, so the count comes from another method.".into())
            }
            (_, _, None) => {
                Some("Here the terms take too long to work out, so the count comes from another method.".into())
            }
            (_, _, Some(Err(refusal))) if count.is_ok() => Some(format!("Not every term has a value: {refusal}.")),
            _ => (!convolution.is_empty()).then(|| "Each term’s value is summed over the convolution.".into()),
        };
        // With one row the only term is the count itself, however that was found.
        let value = |position: usize| match &values {
            _ if self.state.has_one_row() && bounded.is_none() => count.as_ref().ok().map(BigInt::to_string),
            values => values.as_ref()?[position].as_ref().ok().map(BigInt::to_string),
        };
        let is_reduced = !self.state.has_one_row();
        let line = |(position, (column, expr)): (usize, (Option<usize>, Expr))| TermLine {
            expr,
            wall: column.map(|column| self.rays.of_column(column)),
            name: column.map(|column| names::indexed('c', column)).unwrap_or_default(),
            value: value(position),
            is_on: column.is_none_or(|column| !(self.terms_apply() && self.is_off(column))),
            descent: is_reduced.then(|| self.descent(&self.reduction().ok()?.terms[position])).flatten(),
        };
        Summary {
            lead: if convolution.is_empty() { self.function() } else { self.rest() },
            convolution,
            point: names::tuple(&self.point),
            is_bounded: bounded.is_some(),
            terms: written.into_iter().flatten().enumerate().map(line).collect(),
            check: check.filter(|_| negative.is_none()),
            excuse: negative.unwrap_or_else(|| UNCHECKED.into()),
            count: count.map(|count| count.to_string()),
            place: if bounded.is_some() { String::new() } else { self.place(&self.point) },
            note,
            as_matrix: None,
        }
    }

    /// The coordinate that is negative after the change of rows, in words. It rules out any solution.
    fn negative_coordinate(&self) -> Option<String> {
        let positive = &self.system.positive;
        let row = positive.point(&self.point).iter().position(Int::is_negative)?;
        let changed = positive.change.as_ref().map(|rows| names::form(&rows[row]));
        Some(format!("{} is negative", changed.unwrap_or_else(|| "a coordinate".into())))
    }

    /// A quick method other than the terms, and whether it agrees with their `sum`.
    fn check(&self, sum: &BigInt) -> Option<(String, bool)> {
        // With two rows the terms are themselves worked out by waves, so those would be no second opinion.
        let (other, methods) =
            self.system.second_opinion(&self.system.positive.point(&self.point), &[Method::Waves], BUDGET)?;
        Some((method_names(&methods), *other.big() == *sum))
    }
}
