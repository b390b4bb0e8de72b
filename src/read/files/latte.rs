//! LattE's files.
//!
//! Under a line with the size, each row `b −a` says `b − a·x ≥ 0`. The lines `linearity` and `nonnegative` list the
//! rows that are equations and the unknowns that are at least 0. A file of vertices looks just the same, with each
//! point after its denominator, so only its name or a first line `vrep` tells it apart.

use super::rows::{self, lines};
use crate::error::{Error, Result};
use crate::math::problem::{Condition, Statement};

const KEYWORDS: [&str; 2] = ["linearity", "nonnegative"];
/// The first line that marks a file of vertices.
pub const VERTICES: &str = "vrep";

fn size(text: &str) -> Option<(usize, usize)> {
    let [height, width] = lines(text).find(|words| *words != [VERTICES])?[..] else { return None };
    height.parse().ok().zip(width.parse().ok())
}

fn has_vertices(text: &str) -> bool {
    lines(text).next().is_some_and(|words| words == [VERTICES])
}

pub fn applies(text: &str) -> bool {
    size(text).is_some() && (has_vertices(text) || lines(text).any(|words| KEYWORDS.contains(&words[0])))
}

/// Without a keyword, a LattE file looks like a matrix under its size. A polytope has more sides than dimensions.
pub fn may_apply(text: &str) -> bool {
    let is_row = |words: Vec<&str>| words.iter().all(|word| word.trim_start_matches('-').starts_with(char::is_numeric));
    size(text).is_some_and(|(height, width)| height >= width && width > 1 && lines(text).count() - 1 == height)
        && text.contains('-')
        && lines(text).all(is_row)
}

pub fn read(text: &str) -> Result<Statement> {
    let (height, width) = size(text).filter(|size| size.1 > 1).ok_or_else(|| Error::input("it has no unknown"))?;
    let words: Vec<&str> = text.split_whitespace().skip(2 + usize::from(has_vertices(text))).collect();
    let mut parts = words.chunk_by(|_, next| !KEYWORDS.contains(next)).peekable();
    let rows = rows::read(text, parts.next_if(|part| !KEYWORDS.contains(&part[0])).unwrap_or_default(), height, width)?;
    if has_vertices(text) {
        return match parts.next() {
            Some(part) => Err(rows::fault(text, part[0], "has no place in a file of vertices")),
            None => Ok(rows::noted(rows::hull(rows, 0)?, "read the text as a LattE file of vertices")),
        };
    }
    let (mut equations, mut nonnegative) = (Vec::new(), Vec::new());
    for part in parts {
        let (list, most) =
            if part[0] == "linearity" { (&mut equations, height) } else { (&mut nonnegative, width - 1) };
        list.extend(rows::positions(text, part, most)?);
    }
    let sides = rows.iter().enumerate().map(|(i, row)| rows::side(row, equations.contains(&i)));
    let list = sides.chain(nonnegative.into_iter().map(Condition::nonnegative)).collect();
    let mut notice = "read the text as a LattE file of inequalities".to_owned();
    if !applies(text) {
        notice += "; without its first line it would be a matrix";
        if rows.iter().all(|row| row.numerators[0].is_positive()) {
            notice += ", and under a line “vrep”, or in a file named .vrep, a list of vertices";
        }
    }
    Ok(rows::noted(rows::statement(width - 1, list)?, notice))
}
