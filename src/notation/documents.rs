//! The reduction and the chamber formulas as whole documents.

use std::fmt::Display;

use super::terms::{Writer, double, level};
use super::{Dialect, Expr, Tables, inequalities, json, numerals};
use crate::chambers::Region;
use crate::error::{Error, Result};
use crate::matrix::Planar;
use crate::reduction::{CoefficientTable, Reduction};

/// How to write a reduction or the chamber formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain ASCII.
    Text,
    /// A LaTeX fragment that needs `amsmath`.
    Latex,
    /// JSON, with large numbers as decimal strings.
    Json,
    /// A module that defines `W(s1, s2)` with the standard library alone. For formulas only.
    Python,
}

pub fn reduction_document(matrix: &Planar, reduction: &Reduction, format: Format) -> Result<String> {
    match format {
        Format::Text => Ok(reduction_page(reduction, Dialect::Text)),
        Format::Latex => Ok(reduction_page(reduction, Dialect::Latex)),
        Format::Json => Ok(json::reduction(matrix, reduction)),
        Format::Python => Err(Error::input("the reduction has no Python form; the chamber formulas have one")),
    }
}

pub fn formulas_document(matrix: &Planar, regions: &[Region], format: Format) -> String {
    match format {
        Format::Text => formulas_page(regions, Dialect::Text),
        Format::Latex => formulas_page(regions, Dialect::Latex),
        Format::Json => json::formulas(matrix, regions),
        Format::Python => python(matrix, regions),
    }
}

/// Lines of text or LaTeX.
struct Page {
    dialect: Dialect,
    text: String,
}

impl Page {
    fn line(&mut self, line: &str) {
        self.text.extend([line, "\n"]);
    }

    fn inline(&self, expr: &Expr) -> String {
        let written = self.dialect.write(expr);
        if self.dialect == Dialect::Latex { format!("${written}$") } else { written }
    }

    /// `W(s1, s2) = …`, broken between terms.
    fn equation(&mut self, right: Expr) {
        let terms = self.dialect.terms(&right.into_terms());
        let left = self.dialect.write(&double());
        if self.dialect == Dialect::Latex {
            // A line of inline mathematics breaks by itself, also inside brackets, as `align` would not.
            self.line(&format!("\\begin{{flushleft}}\n$\\displaystyle {left} ="));
            wrapped(terms.into_iter(), " ", "  ").for_each(|line| self.line(&line));
            self.line("$\n\\end{flushleft}");
        } else {
            wrapped([format!("{left} =")].into_iter().chain(terms), " ", "    ")
                .enumerate()
                .for_each(|(position, line)| self.line(if position == 0 { line.trim_start() } else { &line }));
        }
    }

    fn table(&mut self, table: &CoefficientTable) {
        let header = (table.first..=table.last()).map(|jx| jx.to_string()).collect();
        let rows = table.rows.iter().map(|row| row.iter().map(ToString::to_string).collect());
        let corner = if self.dialect == Dialect::Latex { "j_y \\backslash j_x" } else { "jy\\jx" };
        let labels = [corner.to_owned()].into_iter().chain((0..).map(|jy: usize| jy.to_string()));
        let lines: Vec<(String, Vec<String>)> = labels.zip([header].into_iter().chain(rows)).collect();
        if self.dialect == Dialect::Latex {
            self.line(&format!("\\[\\begin{{array}}{{r|*{{{}}}{{r}}}}", table.width()));
            for (position, (label, cells)) in lines.iter().enumerate() {
                self.line(&format!(
                    "{label} & {} \\\\{}",
                    cells.join(" & "),
                    if position == 0 { " \\hline" } else { "" }
                ));
            }
            self.line("\\end{array}\\]");
        } else {
            let width = lines.iter().flat_map(|(_, cells)| cells).map(String::len).max().unwrap_or(0);
            for (label, cells) in lines {
                let cells: Vec<String> = cells.iter().map(|cell| format!("{cell:>width$}")).collect();
                self.line(&format!("{label:>5} {}", cells.join(" ")));
            }
        }
    }
}

/// Words joined into indented lines of about 100 characters.
fn wrapped(words: impl Iterator<Item = impl Display>, between: &str, indent: &str) -> impl Iterator<Item = String> {
    let mut words = words.map(|word| word.to_string()).peekable();
    std::iter::from_fn(move || {
        let mut line = format!("{indent}{}", words.next()?);
        while let Some(word) = words.next_if(|word| line.len() + word.len() < 100) {
            line.extend([between, &word]);
        }
        Some(if words.peek().is_some() { line + between.trim_end() } else { line })
    })
}

fn reduction_page(reduction: &Reduction, dialect: Dialect) -> String {
    let (mut page, writer) = (Page { dialect, text: String::new() }, Writer(reduction));
    page.equation(writer.whole());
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

fn formulas_page(regions: &[Region], dialect: Dialect) -> String {
    let (mut page, mut tables) = (Page { dialect, text: String::new() }, Tables::default());
    for (position, region) in regions.iter().enumerate() {
        let name =
            if region.steep == region.flat { "Ray".into() } else { format!("Chamber {}", numerals::chamber(position)) };
        page.line(&format!("{name}: {}", page.inline(&inequalities(region.steep, region.flat))));
        page.equation(tables.formula(&region.formula, &Expr::coordinates()));
        page.line("");
    }
    page.line(&format!("Elsewhere {}.", page.inline(&double().equals(Expr::integer(0)))));
    if regions.iter().flat_map(|region| region.formula.waves()).any(|wave| wave.phase.period > 2) {
        page.line("Lists and tables are indexed from 0.");
    }
    for (position, table) in tables.named.iter().enumerate() {
        page.line(&format!("\n{} = [", page.inline(&Expr::symbol('T', position + 1))));
        let sign = |value| if dialect == Dialect::Latex { format!("${value}$") } else { format!("{value}") };
        wrapped(table.values().map(sign), ", ", "    ").for_each(|line| page.line(&line));
        page.line("]");
    }
    page.text
}

fn python(matrix: &Planar, regions: &[Region]) -> String {
    let (mut page, mut tables) = (Page { dialect: Dialect::Python, text: String::new() }, Tables::default());
    page.line(&format!("\"\"\"The double partition function of the matrix {matrix}.\"\"\"\n"));
    page.line("from fractions import Fraction as F\n\n");
    page.line(&format!("def W(s1: int, s2: int{}) -> int:", if matrix.is_scalar() { " = 0" } else { "" }));
    page.line("    \"\"\"The number of nonnegative integer solutions of D x = (s1, s2).\"\"\"");
    page.line("    if s1 < 0 or s2 < 0:\n        return 0");
    for region in regions {
        let [steep, flat] = [region.steep, region.flat].map(|ray| page.inline(&level(ray, Expr::coordinates(), 0)));
        page.line(&format!("    if {steep} >= 0 and {flat} <= 0:\n        return int(sum(["));
        for (minus, term) in tables.formula(&region.formula, &Expr::coordinates()).into_terms() {
            page.line(&format!("            {},", page.inline(&term.negated_if(minus))));
        }
        page.line("        ]))");
    }
    page.line("    return 0");
    for (position, table) in tables.named.iter().enumerate() {
        page.line(&format!("\n\nT{} = (", position + 1));
        wrapped(table.values(), ", ", "    ").for_each(|line| page.line(&line));
        page.line(")");
    }
    page.text
}
