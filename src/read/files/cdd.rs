//! The files of cdd and lrs: rows between `begin` and `end`, which are inequalities `b −a` or points `1 v`.

use super::rows::{self, fault, lines};
use crate::error::{Error, Result};
use crate::math::problem::Statement;

/// Options that only ask for more output, or choose a method.
const HARMLESS: &str = "adjacency input_adjacency incidence input_incidence hull verify_input dynout_off stdout_off \
    logfile_on lexmin lexmax minindex maxindex mincutoff maxcutoff mixcutoff volume printcobasis verbose";

pub fn applies(text: &str) -> bool {
    let has_line = |wanted: &[&str]| lines(text).any(|line| wanted.contains(&line[0]) && line.len() <= 2);
    has_line(&["H-representation", "V-representation"]) || (has_line(&["begin"]) && has_line(&["end"]))
}

pub fn read(text: &str) -> Result<Statement> {
    // A comment begins with a star, but lrs also writes stars for a number of rows that it does not know yet.
    let is_comment = |line: &Vec<&str>| line[0].starts_with('*') && !(line[0] == "*****" && line.len() == 3);
    let all: Vec<Vec<&str>> = lines(text).filter(|line| !is_comment(line)).collect();
    let find = |word: &str| all.iter().position(|line| line[0] == word);
    let Some((begin, end)) = find("begin").zip(find("end")).filter(|(begin, end)| begin < end) else {
        return Err(Error::input("its rows do not stand between “begin” and “end”"));
    };
    let words: Vec<&str> = all[begin..end].concat();
    let size = match words[..] {
        [_, height, width, "integer" | "rational" | "real", ..] => width.parse::<usize>().ok().and_then(|width| {
            let height = if height == "*****" { (words.len() - 4).checked_div(width) } else { height.parse().ok() };
            height.zip(Some(width))
        }),
        _ => None,
    };
    let (height, width) =
        size.ok_or_else(|| fault(text, words[0], "is not followed by a size such as “3 3 integer”"))?;
    let rows = rows::read(text, &words[4..], height, width)?;
    let (has_vertices, mut equations) = (find("V-representation").is_some(), Vec::new());
    // Other lines before the rows are the polytope's name.
    for (at, line) in all.iter().enumerate().filter(|&(at, _)| at < begin || at > end) {
        match line[0] {
            "linearity" | "equality" | "partial_enum" if !has_vertices => {
                equations.extend(rows::positions(text, line, height)?);
            }
            "linearity" => return Err(fault(text, line[0], "makes lines of points, and lines are not read")),
            option if option == "nonnegative" || (at > end && !HARMLESS.split(' ').any(|known| known == option)) => {
                return Err(fault(text, option, "is an option that is not read"));
            }
            _ => {}
        }
    }
    if has_vertices {
        return Ok(rows::noted(rows::hull(rows, 0)?, "read the text as a cdd file of vertices"));
    }
    let list = rows.iter().enumerate().map(|(i, row)| rows::side(row, equations.contains(&i))).collect();
    Ok(rows::noted(rows::statement(width - 1, list)?, "read the text as a cdd file of inequalities"))
}
