//! Bracketed notations: Python, NumPy, SymPy, Sage, Mathematica, MATLAB, Julia, and lists of column vectors.

mod rows;
mod surroundings;
mod tree;

use super::Grid;
use crate::error::Result;
use rows::fill;
use surroundings::{without_preamble, without_suffix};
use tree::{List, OPENERS, parse};

/// Whether a bracket opens on a number or on another bracket, unlike the one in a title such as "Weights (kg)".
pub fn applies(text: &str) -> bool {
    let opens_on_entries = |line: &str| {
        line.match_indices(OPENERS).any(|(at, _)| {
            let (before, inside) = (&line[..at], line[at + 1..].trim_start());
            let in_label = before.ends_with(['^', '_', '*'])
                || (line[at..].starts_with('(') && before.ends_with(' ') && is_prose(before));
            !in_label && (inside.is_empty() || inside.starts_with(|c: char| c.is_ascii_digit() || "[{(-.".contains(c)))
        })
    };
    // R prints a plain table whose headers and labels are in brackets.
    !text.contains("[,1]") && (text.trim_start().starts_with(OPENERS) || text.lines().any(opens_on_entries))
}

fn is_prose(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && !text.contains(OPENERS) && !text.contains(['=', ':', '<'])
}

pub fn grid(text: &str) -> Result<Grid> {
    let mut grid = Grid { is_code: true, ..Grid::default() };
    let mut body = without_preamble(text, &mut grid.notices).trim().trim_end_matches([';', '.', ':']).to_owned();
    // In `(1,2)^T, (3,4)^T` the mark belongs to each pair, and only confirms that it is a column.
    let are_marked = body.starts_with('(') && !body[1..].trim_start().starts_with(OPENERS) && body.contains(")^T");
    if are_marked {
        body = body.replace(")^T", ")");
    }
    let mut body = &*body;
    while let Some((rest, transposes)) = without_suffix(body) {
        body = rest;
        grid.transposed ^= transposes;
    }
    let items = parse(&mut body.chars(), None, 0)?;
    fill(&mut grid, List { head: String::new(), round: false, items }, false)?;
    grid.transposed |= are_marked;
    Ok(grid)
}
