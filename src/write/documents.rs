//! The two-row reduction as a whole document.

use super::page::{Format, Page, no_python};
use super::terms::{Writer, double};
use super::{Dialect, json};
use crate::error::Result;
use crate::math::matrix::TwoRowMatrix;
use crate::math::reduction::Reduction;

pub fn reduction_document(matrix: &TwoRowMatrix, reduction: &Reduction, format: Format) -> Result<String> {
    match format {
        Format::Text => Ok(reduction_page(reduction, Dialect::Text)),
        Format::Latex => Ok(reduction_page(reduction, Dialect::Latex)),
        Format::Json => Ok(json::reduction(matrix, reduction)),
        Format::Python => Err(no_python()),
    }
}

fn reduction_page(reduction: &Reduction, dialect: Dialect) -> String {
    let (mut page, writer) = (Page::new(dialect), Writer(reduction));
    page.equation(&double(), writer.whole());
    if let Some(substitution) = writer.substitution() {
        page.line(&format!("where {}", page.inline(&substitution)));
    }
    for (term, table) in reduction.tables() {
        let (number, row) = (term.column.unwrap_or_default() + 1, page.inline(&writer.table_row(term)));
        page.line(&format!("\nCoefficients for column {number}, with {row}:"));
        match table {
            Ok(table) => page.table(table),
            Err(refusal) => page.line(&format!("({refusal})")),
        }
    }
    page.text
}
