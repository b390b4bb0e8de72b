//! LaTeX's `pmatrix`, `array`, `tabular` and their kin, or just their body.

use super::Grid;
use super::number::starts_with_number;
use crate::error::{Error, Result, quoted};
use crate::math::budget::MAX_COLUMNS;

pub fn applies(text: &str) -> bool {
    let is_row = |line: &str| line.split('&').skip(1).any(starts_with_number);
    text.contains("\\begin{") || text.contains("\\\\") || text.lines().filter(|line| is_row(line)).count() > 1
}

pub fn grid(text: &str) -> Result<Grid> {
    let mut grid = Grid::default();
    let (mut before, body, after) = last_environment(text, &mut grid.notices)?;
    grid.rows = rows(body, body.len() < text.len());
    grid.transposed = is_transposed(after)?;
    let mut vectors = Vec::new();
    while before.contains("\\end{") {
        check_factor(before)?;
        let (earlier, body, gap) = last_environment(before, &mut grid.notices)?;
        // Several environments make one matrix only if each is a column vector. `D x = s` is refused.
        let vector = rows(body, true);
        let are_columns = vector.iter().chain(&grid.rows).all(|row| row.len() == 1) && !grid.transposed;
        if !are_columns || !past_closers(gap).starts_with(',') || vectors.len() > MAX_COLUMNS {
            return Err(Error::input("the text has more than one matrix; leave only D, or its columns with commas"));
        }
        vectors.push(vector);
        before = earlier;
    }
    check_factor(before)?;
    if !vectors.is_empty() {
        let filled = |rows: &Vec<Vec<String>>| rows.concat().into_iter().filter(|cell| !cell.is_empty()).collect();
        grid.rows = vectors.iter().rev().chain([&grid.rows]).map(filled).collect();
        (grid.transposed, grid.is_code) = (true, true);
    }
    Ok(grid)
}

fn rows(body: &str, is_enclosed: bool) -> Vec<Vec<String>> {
    let body = body.replace("\\cr", "\\\\");
    let row_end = if is_enclosed || body.contains("\\\\") { "\\\\" } else { "\n" };
    body.split(row_end).map(|row| without_spacing(row).split('&').map(plain_cell).collect()).collect()
}

fn outside(text: &str) -> Error {
    Error::input(format!("{} stands outside the matrix", quoted(text.trim())))
}

fn has_number_or_minus(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit() || c == '-')
}

/// Refuses a factor in front of a matrix, since dropping it would change the entries.
fn check_factor(before: &str) -> Result<()> {
    let factor = before.rsplit('=').next().and_then(|rest| rest.rsplit("\\end{").next()).unwrap_or_default();
    if has_number_or_minus(factor) { Err(outside(factor)) } else { Ok(()) }
}

/// Skips the closing brackets of a matrix, with their sizes and spacing.
fn past_closers(mut after: &str) -> &str {
    loop {
        after = after.trim_start_matches([' ', '\n', ')', ']', '}', '$']);
        let Some(command) = after.strip_prefix('\\') else { return after };
        let is_size = ["right", "big", "Big"].iter().any(|size| command.starts_with(size));
        after = match command.strip_prefix(['!', ',', '}']) {
            Some(rest) => rest,
            None if is_size => command.trim_start_matches(char::is_alphabetic),
            None => return after,
        };
    }
}

/// Reads what follows a matrix. A transpose is the only superscript that has a meaning here.
fn is_transposed(after: &str) -> Result<bool> {
    if has_number_or_minus(after) {
        return Err(outside(after));
    }
    let mark = past_closers(after);
    let Some(superscript) = mark.strip_prefix('^') else { return Ok(mark.starts_with('\'')) };
    let is_font = |word: &&str| word.starts_with("math") || word.starts_with("text") || ["rm", "sf"].contains(word);
    let mut words = superscript.split(['{', '}', '\\', ' ', '!', '$', '.', ',', '\n']).filter(|word| !word.is_empty());
    match words.find(|word| !is_font(word)) {
        Some("T" | "t" | "top" | "intercal" | "prime") => Ok(true),
        _ => Err(outside(mark)),
    }
}

/// Splits the text around its last `\begin{…}` into what comes before, the body, and what comes after.
fn last_environment<'a>(text: &'a str, notices: &mut Vec<String>) -> Result<(&'a str, &'a str, &'a str)> {
    let Some(begin) = text.rfind("\\begin{") else { return Ok(("", text, "")) };
    let unclosed = || Error::input("the LaTeX environment is not closed: \\end is missing");
    let (name, rest) = text[begin + "\\begin{".len()..].split_once('}').ok_or_else(unclosed)?;
    let (mut body, after) = rest.split_once("\\end{").ok_or_else(unclosed)?;
    if name.contains("array") || name.contains("tabular") || name.ends_with('*') {
        let specified = without_spacing(body).trim_start();
        body = after_group(specified);
        if name == "array" && specified[..specified.len() - body.len()].rsplit_once('|').is_some_and(is_augmented) {
            notices.push("read the column after the rule as part of D, not as the point".into());
        }
    }
    Ok((&text[..begin], body, after.split_once('}').ok_or_else(unclosed)?.1))
}

/// Whether a column specification sets one last column apart, as `{ccc|c}` does. It comes split at its last bar.
fn is_augmented((left, right): (&str, &str)) -> bool {
    !left.contains('|') && right.chars().filter(char::is_ascii_alphabetic).count() == 1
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
    let decorations = [
        "\\hline",
        "\\toprule",
        "\\midrule",
        "\\bottomrule",
        "\\mathbf",
        "\\textbf",
        "\\phantom{-}",
        "\\hphantom{-}",
        "\\!",
        "$",
    ];
    let cell = decorations.iter().fold(cell.replace("{,}", ","), |cell, mark| cell.replace(mark, ""));
    let cell = ["\\,", "\\;", "\\ ", "~"].iter().fold(cell, |cell, space| cell.replace(space, " "));
    let minus_signs = ["\\text{-}", "\\llap{-}", "\\textminus", "{-}"];
    minus_signs.iter().fold(cell, |cell, minus| cell.replace(minus, "-")).trim().to_owned()
}
