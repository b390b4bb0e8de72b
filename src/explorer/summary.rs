//! The count at the selected point: the terms, their sum, and a check by another method.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::blocks::sentence;
use super::scene::{Scene, place};
use crate::chambers::Method;
use crate::error::Result;
use crate::notation::terms::{Writer, double};
use crate::notation::{Expr, names};
use crate::reduction::Term;
use crate::series::{Grid, halving};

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
    /// Whether a second method was wanted, but none is quick enough.
    pub is_unchecked: bool,
    pub point: String,
    pub place: String,
    /// Why the terms have no values.
    pub note: Option<String>,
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
}

impl Summary {
    /// The terms as a quiz shows them. That a term is off would give its value away.
    pub fn without_values(&self) -> Self {
        let terms = self.terms.iter().map(|term| TermLine { value: None, is_on: true, ..term.clone() }).collect();
        Self { terms, note: None, ..self.clone() }
    }
}

impl Scene<'_> {
    pub fn summary(&self) -> Summary {
        let (writer, values) = (Writer(self.reduction), self.term_values());
        let substitution = writer.substitution();
        let total = values.clone().map(|values| values.into_iter().sum::<Result<BigInt>>());
        let (count, method) = match &total {
            Some(Ok(sum)) => (Ok(sum.clone()), Method::Formula),
            _ => match self.partition.count_with_method(&self.point) {
                Ok((count, method)) => (Ok(count), method),
                Err(refusal) => (Err(sentence(&refusal)), Method::Formula),
            },
        };
        let note = match total {
            _ if !self.point.in_quadrant() => {
                Some("A coordinate is negative, so W is 0 and the terms do not apply.".into())
            }
            None => Some(
                "This far out the convolution is too long to add up, so the count comes from the wall jumps.".into(),
            ),
            Some(Err(refusal)) if count.is_ok() => Some(format!("Not every term has a value: {refusal}.")),
            Some(_) => substitution.as_ref().map(|_| "Each term’s value is summed over the convolution.".into()),
        };
        let line = |(position, term): (usize, &Term)| TermLine {
            expr: if self.state.one_row {
                self.as_scalar()
            } else {
                writer.on_single_ray().unwrap_or_else(|| writer.term(term))
            },
            wall: term.column.map(|column| self.partition.fan.wall_of(column)),
            name: term.column.map(|column| names::indexed('c', column)).unwrap_or_default(),
            value: values.as_ref().and_then(|values| values[position].as_ref().ok()).map(BigInt::to_string),
            is_on: term.column.is_none_or(|column| !self.state.is_off(&self.partition.fan, column)),
        };
        let check = count.as_ref().ok().and_then(|count| self.check(count, method));

        Summary {
            lead: match substitution {
                Some(_) => writer.rest(),
                None if self.state.one_row => Expr::letter('W').call(vec![vec![Expr::symbol('s', 1)]]),
                None => double(),
            },
            convolution: substitution
                .into_iter()
                .flat_map(|substitution| [double().equals(writer.convolved(writer.rest())), substitution])
                .collect(),
            point: if self.state.one_row {
                format!("({})", names::abridged(&self.point.s1, 22))
            } else {
                names::point(&self.point)
            },
            terms: self.reduction.terms.iter().enumerate().map(line).collect(),
            is_unchecked: check.is_none() && self.point.in_quadrant(),
            check,
            count: count.map(|count| count.to_string()),
            place: if self.state.one_row {
                "a scalar partition".into()
            } else {
                place(&self.partition.fan, &self.point)
            },
            note,
        }
    }

    fn check(&self, count: &BigInt, method: Method) -> Option<(String, bool)> {
        let (columns, point) = (&self.partition.columns, &self.point);
        if !point.in_quadrant() {
            return None;
        }
        let (name, other) =
            if method != Method::Series && Grid::area(point) < 1 << 20 && Grid::cost(columns, point).is_quick() {
                ("the series expansion", Grid::counts(columns, point).get(point)?.to_big())
            } else if method != Method::Halving && halving::cost(columns, point).is_quick() {
                ("halving", halving::count(columns, point))
            } else {
                return None;
            };
        Some((name.into(), other == *count))
    }
}
