//! Bracketed notations: the source code of programming languages and algebra systems, and lists of column vectors.

mod maple;
mod options;
mod r;
mod rows;
mod surroundings;
mod tree;
mod vector;

use super::Grid;
use super::delimited::is_r_table;
use crate::error::Result;
use rows::fill;
use surroundings::{without_preamble, without_suffix};
use tree::{List, Node, OPENERS, parse};

/// Whether a bracket opens on a number or on another bracket, unlike the one in a title such as "Weights (kg)".
pub fn applies(text: &str) -> bool {
    let opens_on_entries = |line: &str| {
        line.match_indices(OPENERS).any(|(at, _)| {
            let (before, inside) = (&line[..at], line[at + 1..].trim_start());
            let in_label = before.ends_with(['^', '_', '*'])
                || (line[at..].starts_with('(') && before.ends_with(' ') && is_prose(before));
            let is_no_unit = inside.starts_with("-]") || inside.starts_with("-)");
            let is_entry = inside.is_empty() || inside.starts_with(|c: char| c.is_ascii_digit() || "[{(-.".contains(c));
            // R's `c(a = 1, b = 2)` holds entries too, though it opens on a name.
            let is_call = before.rsplit([' ', '=']).next() == Some("c") && inside.contains('=');
            !in_label && !is_no_unit && (is_entry || is_call)
        })
    };
    !is_r_table(text)
        && (text.trim_start().starts_with(OPENERS) || text.lines().any(opens_on_entries) || maple::applies(text))
}

fn is_prose(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && !text.contains(OPENERS) && !text.contains(['=', ':', '<'])
}

pub fn grid(text: &str) -> Result<Grid> {
    let mut grid = Grid { is_code: true, ..Grid::default() };
    let (name, body) = without_preamble(text, &mut grid.notices);
    let mut body = body.trim().trim_end_matches([';', '.', ':', '$']).to_owned();
    for mark in [")ᵀ", ")^{T}", ")^\\top"] {
        body = body.replace(mark, ")^T");
    }
    // In `(1,2)^T, (3,4)^T` the mark belongs to each tuple, and only confirms that it is a column.
    let are_marked = body.starts_with('(') && !body[1..].trim_start().starts_with(OPENERS) && body.contains(")^T");
    if are_marked {
        body = body.replace(")^T", ")");
    }
    let mut body = &*body;
    while let Some((rest, transposes)) = without_suffix(body) {
        body = rest;
        grid.transposed ^= transposes;
    }
    let mut items = parse(body)?;
    // In `c1 = (1,0), c2 = (0,1)` the first name belongs to the first vector. A lone `D =` names the whole matrix.
    if let Some(name) = name.filter(|_| items.iter().any(|item| matches!(item, Node::Name(_)))) {
        items.insert(0, Node::Name(name.into()));
    }
    // Tuples with `^T` are read as rows here, because the transpose that is applied below makes columns of them.
    fill(&mut grid, List { head: String::new(), opener: '[', items }, are_marked)?;
    grid.transposed |= are_marked;
    Ok(grid)
}
