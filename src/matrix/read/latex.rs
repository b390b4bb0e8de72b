//! LaTeX's `pmatrix`, `array`, `tabular` and their kin, or just their body.

use super::Grid;
use crate::error::{Error, Result, quoted};

pub fn applies(text: &str) -> bool {
    let is_row = |line: &str| line.split('&').skip(1).any(|cell| cell.trim_start().starts_with(char::is_numeric));
    text.contains("\\begin{") || text.contains("\\\\") || text.lines().filter(|line| is_row(line)).count() > 1
}

pub fn grid(text: &str) -> Result<Grid> {
    let (before, body, after) = innermost_environment(text)?;
    // A factor in front or a second matrix would change the meaning.
    let factor = before.rsplit('=').next().unwrap_or_default();
    let transposes = ["^T", "^{T}", "^t", "^{t}", "^\\top", "^{\\top}", "^\\mathsf{T}", "^{\\mathsf{T}}"];
    for outside in [factor, after] {
        if outside.contains(|c: char| c.is_ascii_digit() || c == '-') {
            return Err(Error::input(format!("{} stands outside the matrix", quoted(outside.trim()))));
        }
    }
    let transposed = transposes.iter().any(|mark| after.contains(mark));
    let body = body.replace("\\cr", "\\\\");
    let row_end = if body.contains("\\\\") || body.len() < text.len() { "\\\\" } else { "\n" };
    let rows = body.split(row_end).map(|row| without_spacing(row).split('&').map(plain_cell).collect()).collect();
    Ok(Grid { rows, transposed, ..Grid::default() })
}

fn innermost_environment(text: &str) -> Result<(&str, &str, &str)> {
    let Some(begin) = text.rfind("\\begin{") else { return Ok(("", text, "")) };
    let unclosed = || Error::input("the LaTeX environment is not closed: \\end is missing");
    let (name, rest) = text[begin + "\\begin{".len()..].split_once('}').ok_or_else(unclosed)?;
    let (mut body, after) = rest.split_once("\\end{").ok_or_else(unclosed)?;
    if name.contains("array") || name.contains("tabular") || name.ends_with('*') {
        body = after_group(without_spacing(body).trim_start());
    }
    Ok((&text[..begin], body, after.split_once('}').ok_or_else(unclosed)?.1))
}

/// Skips a leading column specification such as `{c|*{4}{c}}`.
fn after_group(text: &str) -> &str {
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        if depth == 0 {
            return if c == '}' { &text[at + 1..] } else { text };
        }
    }
    text
}

/// Skips an optional argument, as in `\\[2pt]` or `\begin{pmatrix*}[r]`.
fn without_spacing(row: &str) -> &str {
    let option = row.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'));
    option.filter(|(inside, _)| inside.ends_with(char::is_alphabetic)).map_or(row, |(_, rest)| rest)
}

fn plain_cell(cell: &str) -> String {
    let decorations =
        ["\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\\mathbf", "\\textbf", "\\phantom{-}", "\\!", "$"];
    let cell = decorations.iter().fold(cell.replace("{,}", ","), |cell, mark| cell.replace(mark, ""));
    let cell = ["\\,", "\\;", "\\ ", "~"].iter().fold(cell, |cell, space| cell.replace(space, " "));
    cell.trim().to_owned()
}
