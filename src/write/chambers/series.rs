//! A generating function as a whole document, with the formula that it sums.

use std::fmt::{self, Display, Formatter};

use serde::Serialize;

use super::FormulasDocument;
use crate::math::budget::Budget;
use crate::math::matrix::IntMatrix;
use crate::math::number::Int;
use crate::math::problem::{Dilation, Series};
use crate::write::json::{Decimals, written};
use crate::write::page::Page;
use crate::write::{Dialect, Expr, Format, Operator, Relation};

pub struct SeriesDocument {
    series: Series,
    formula: FormulasDocument,
}

#[derive(Serialize)]
struct SeriesJson<'a> {
    numerator: Decimals<'a>,
    denominator: &'a [i64],
    #[serde(skip_serializing_if = "Option::is_none")]
    dimension: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    volume: Option<String>,
}

/// The variable of the series in a problem's `letter`.
pub fn series_variable(letter: &str) -> Expr {
    Expr::letter(if letter == "t" { 'z' } else { 't' })
}

/// `Σ function · t^n` over `n ≥ 0`.
pub fn series_sum(function: Expr, n: Expr, t: &Expr) -> Expr {
    let term = Expr::product([function, t.clone().power(n.clone())]);
    term.ranging(Operator::Sum, Expr::integer(0).related(Relation::AtMost, n), None)
}

/// The numerator and the denominator of a series in `t`.
pub fn series_fraction(Series { numerator, denominator, .. }: &Series, t: &Expr) -> [Expr; 2] {
    let power = |exponent: &dyn Display| t.clone().power(Expr::integer(exponent));
    let terms = numerator.iter().enumerate().filter(|(_, entry)| !entry.is_zero());
    let factor =
        |same: &[i64]| Expr::sum([Expr::integer(1), power(&same[0]).negated()]).power(Expr::integer(same.len()));
    [
        Expr::sum(terms.map(|(exponent, entry)| Expr::product([Expr::integer(entry), power(&exponent)]))),
        Expr::product(denominator.chunk_by(PartialEq::eq).map(factor)),
    ]
}

fn volume(Dilation { volume: (top, bottom), .. }: &Dilation) -> Expr {
    Expr::integer(top).over(Expr::integer(bottom))
}

impl Series {
    /// The numerator of a dilation's series, if its count is a polynomial that is 1 at 0.
    pub fn h_star(&self) -> Option<&[Int]> {
        (self.denominator.iter().all(|&a| a == 1) && self.numerator[0] == Int::ONE).then_some(&self.numerator)
    }
}

impl SeriesDocument {
    /// `format` is not Python.
    pub fn new(series: Series, matrix: &IntMatrix, letter: &str, format: Format) -> Self {
        let formula = FormulasDocument::new(matrix, Some(vec![letter]), series.formula.clone(), format);
        Self { series, formula: FormulasDocument { is_series: true, ..formula } }
    }

    /// The series and what it says of a dilation, without the formula.
    pub fn head(&self, dialect: Dialect) -> Page {
        // A numerator with more terms than this gets a line of its own, where it can break.
        const MOST_ABOVE_THE_BAR: usize = 8;
        let (mut page, n) = (Page::new(dialect), self.formula.variables().remove(0));
        let t = series_variable(&Dialect::Text.write(&n));
        let sum = series_sum(self.formula.function(), n, &t);
        let [numerator, denominator] = series_fraction(&self.series, &t);
        if !denominator.is("1") && matches!(&numerator, Expr::Sum(terms) if terms.len() > MOST_ABOVE_THE_BAR) {
            let name = Expr::letter('P').call(vec![vec![t]]);
            page.equation(&sum, name.clone().over(denominator));
            page.equation(&name, numerator);
        } else if numerator.is("0") {
            page.line(&page.inline(&sum.equals(numerator)));
        } else {
            page.equation(&sum, numerator.over(denominator));
        }
        match &self.series.dilation {
            Some(Dilation { dimension: -1, .. }) => page.paragraph("No dilate beyond the origin has a point."),
            Some(dilation) => {
                if let Some(entries) = self.series.h_star() {
                    let vector = Expr::Tuple(entries.iter().map(Expr::integer).collect());
                    let name = if dialect == Dialect::Latex { "$h^*$-vector" } else { "h*-vector" };
                    page.paragraph(&format!("{name}: {}", page.inline(&vector)));
                }
                page.paragraph(&format!("Dimension: {}", dilation.dimension));
                page.paragraph(&format!("Volume: {}", page.inline(&volume(dilation))));
            }
            None => {}
        }
        page
    }

    fn prose(&self, dialect: Dialect, budget: Budget, out: &mut Formatter<'_>) -> fmt::Result {
        let mut page = self.head(dialect);
        page.line("");
        page.flush(out)?;
        self.formula.write(budget, out)
    }

    pub fn write(&self, budget: Budget, out: &mut Formatter<'_>) -> fmt::Result {
        match self.formula.format {
            Format::Latex => self.prose(Dialect::Latex, budget, out),
            Format::Json => {
                let dilation = self.series.dilation.as_ref();
                let head = written(&SeriesJson {
                    numerator: Decimals(&self.series.numerator, false),
                    denominator: &self.series.denominator,
                    dimension: dilation.map(|dilation| dilation.dimension),
                    volume: dilation.map(|dilation| Dialect::Text.write(&volume(dilation))),
                });
                // The formula's keys follow in the same object.
                write!(out, "{},", head.trim_end_matches('}'))?;
                super::json::keys(&self.formula, budget, out)
            }
            _ => self.prose(Dialect::Text, budget, out),
        }
    }
}
