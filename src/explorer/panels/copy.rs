//! A formula or a table of a panel, as text to paste elsewhere.

use super::blocks::{Choice, Table};
use crate::write::arrays::latex_arrays;
use crate::write::running::{latex_cell, latex_text};
use crate::write::symbolic::symbolic;
use crate::write::{Dialect, Expr};

#[derive(Clone, Debug, PartialEq)]
pub enum Copied {
    Formula(Expr),
    Table(Table),
}

impl Copied {
    pub fn latex(&self) -> String {
        match self {
            Self::Formula(expr) => Dialect::Latex.write(expr),
            Self::Table(table) if numbers(table).is_some() => latex_arrays(&cells(table, latex_cell)),
            Self::Table(table) => tabular(table),
        }
    }

    /// For `SymPy`, if it can be evaluated. A table of numbers is a list of its rows without their headings, as a
    /// matrix takes it.
    pub fn text(&self) -> Option<String> {
        let quoted =
            |label: &str| format!("\"{}\"", label.replace('\u{a0}', " ").replace('\\', "\\\\").replace('"', "\\\""));
        let rows = match self {
            Self::Formula(expr) => return symbolic(expr),
            Self::Table(table) => {
                numbers(table).unwrap_or_else(|| cells(table, |label| integer(label).unwrap_or_else(|| quoted(label))))
            }
        };
        Some(format!("[{}]", rows.iter().map(|row| format!("[{}]", row.join(", "))).collect::<Vec<_>>().join(",\n ")))
    }
}

fn integer(label: &str) -> Option<String> {
    Some(label.replace('−', "-")).filter(|text| text.parse::<num_bigint::BigInt>().is_ok())
}

/// The entries, if they and the rows' headings are all numbers.
fn numbers(table: &Table) -> Option<Vec<Vec<String>>> {
    let entries = |row: &Vec<Choice>| row.iter().skip(1).map(|cell| integer(&cell.label)).collect();
    let is_numbered = table
        .rows
        .iter()
        .all(|row| row.len() == table.head.len() && row[0].label.starts_with(|c: char| c.is_ascii_digit()));
    table.rows.iter().map(entries).collect::<Option<_>>().filter(|_| is_numbered)
}

/// Every cell as `write` gives it, with the table's head as the first row.
fn cells(table: &Table, write: impl Fn(&str) -> String) -> Vec<Vec<String>> {
    [&table.head]
        .into_iter()
        .chain(&table.rows)
        .map(|row| row.iter().map(|cell| write(&cell.label)).collect())
        .collect()
}

/// A table with words in it, as LaTeX. A column of long sentences gets a fixed width, so that they wrap.
fn tabular(table: &Table) -> String {
    let is_long =
        |column: usize| table.rows.iter().filter_map(|row| row.get(column)).any(|cell| cell.label.chars().count() > 36);
    let columns: String =
        (0..table.head.len()).map(|column| if is_long(column) { "p{0.5\\linewidth}" } else { "l" }).collect();
    let lines: Vec<String> = cells(table, latex_text).iter().map(|row| row.join(" & ") + " \\\\").collect();
    format!("\\begin{{tabular}}{{{columns}}}\n{} \\hline\n{}\n\\end{{tabular}}\n", lines[0], lines[1..].join("\n"))
}
