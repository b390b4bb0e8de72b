//! LattE's files, and those of its relatives, which are named and refused.
//!
//! Under a line with the size, each row `b −a` of a LattE file says `b − a·x ≥ 0`. The lines `linearity` and
//! `nonnegative` list the rows that are equations and the unknowns that are at least 0.

use std::cmp::Ordering;

use super::number::evaluate;
use crate::error::{Error, Result, listed, quoted};
use crate::math::budget::{MAX_COLUMNS, MAX_CONDITIONS};
use crate::math::number::Int;
use crate::math::problem::{Condition, Conditions, too_many_unknowns};

const KEYWORDS: [&str; 2] = ["linearity", "nonnegative"];

fn lines(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()).filter(|words| !words.is_empty())
}

fn size(text: &str) -> Option<(usize, usize)> {
    let [height, width] = lines(text).next()?[..] else { return None };
    height.parse().ok().zip(width.parse().ok())
}

pub fn applies(text: &str) -> bool {
    size(text).is_some() && lines(text).any(|words| KEYWORDS.contains(&words[0]))
}

/// Without a keyword, a LattE file looks like a matrix under its size. A polytope has more sides than dimensions.
pub fn may_apply(text: &str) -> bool {
    let is_row = |words: Vec<&str>| words.iter().all(|word| word.trim_start_matches('-').starts_with(char::is_numeric));
    size(text).is_some_and(|(height, width)| height >= width && width > 1 && lines(text).count() - 1 == height)
        && text.contains('-')
        && lines(text).all(is_row)
}

/// Refuses a file of Normaliz or cdd by name.
pub fn check_relatives(text: &str) -> Result<()> {
    let has_line = |words: &[&str]| lines(text).any(|line| words.contains(&line[0]) && line.len() <= 2);
    let types =
        ["equations", "inhom_equations", "inequalities", "inhom_inequalities", "polytope", "cone", "normalization"];
    let has_old_size = lines(text).take(2).all(|words| matches!(words[..], [size] if size.parse::<usize>().is_ok()));
    let name = if has_line(&["amb_space"]) || (has_old_size && has_line(&types)) {
        "Normaliz"
    } else if has_line(&["H-representation", "V-representation", "begin"]) && has_line(&["end"]) {
        "cdd"
    } else {
        return Ok(());
    };
    Err(Error::input(format!(
        "this is a {name} file, and that format is not read; write its conditions out, as in x + 2y <= 10, or in LattE's format"
    )))
}

pub fn read(text: &str, mut notices: Vec<String>) -> Result<Conditions> {
    let refusal = |cause: String| Error::input(format!("this is a LattE file, but {cause}"));
    let (height, width) = size(text).filter(|size| size.1 > 1).ok_or_else(|| refusal("it has no unknown".into()))?;
    if width - 1 > MAX_COLUMNS || height > MAX_CONDITIONS {
        let rows = format!("it passes the limit of {MAX_CONDITIONS} conditions");
        return Err(refusal(if height > MAX_CONDITIONS { rows } else { too_many_unknowns().to_string() }));
    }
    let words: Vec<&str> = text.split_whitespace().skip(2).collect();
    let mut parts = words.chunk_by(|_, next| !KEYWORDS.contains(next)).peekable();
    let entries = parts.next_if(|part| !KEYWORDS.contains(&part[0])).unwrap_or_default();
    if entries.len() != height * width {
        return Err(refusal(format!("its size {height}×{width} does not match the {} entries", entries.len())));
    }
    let entry = |word: &&str| {
        evaluate(word).map(Int::from).map_err(|fault| refusal(format!("{} {}", quoted(word), fault.predicate())))
    };
    let mut list = Vec::new();
    for row in entries.chunks(width) {
        let row: Vec<Int> = row.iter().map(entry).collect::<Result<_>>()?;
        let terms = row[1..].iter().map(|entry| -entry).enumerate().filter(|(_, entry)| !entry.is_zero()).collect();
        list.push(Condition { terms, sense: Ordering::Less, constant: row[0].clone() });
    }
    let mut is_nonnegative = vec![false; width - 1];
    for part in parts {
        let most = if part[0] == "linearity" { height } else { width - 1 };
        let position = |word: &&str| word.parse::<usize>().ok().filter(|number| (1..=most).contains(number));
        let positions = part.iter().skip(2).map(position).collect::<Option<Vec<usize>>>();
        let positions = positions.filter(|all| part.get(1).is_some_and(|count| count.parse() == Ok(all.len())));
        let usage = || refusal(format!("“{}” needs a count, and then as many numbers from 1 to {most}", part[0]));
        for number in positions.ok_or_else(usage)? {
            if part[0] == "linearity" {
                list[number - 1].sense = Ordering::Equal;
            } else {
                is_nonnegative[number - 1] = true;
            }
        }
    }
    let at_least =
        |j: usize| Condition { terms: [(j, Int::ONE)].into(), sense: Ordering::Greater, constant: Int::ZERO };
    list.extend((0..width - 1).filter(|&j| is_nonnegative[j]).map(at_least));
    let names: Vec<String> = (1..width).map(|number| format!("x{number}")).collect();
    let has_lower_bound =
        |j: usize| list.iter().any(|condition| matches!(condition.bound(), Some((own, true, _)) if own == j));
    let free: Vec<&String> = (0..width - 1).filter(|&j| !has_lower_bound(j)).map(|j| &names[j]).collect();
    if !free.is_empty() {
        let (free, have) = (listed(&free), if free.len() == 1 { "has" } else { "have" });
        return Err(refusal(format!(
            "{free} {have} no lower bound; give each unknown one in a row of its own, or list it as nonnegative"
        )));
    }
    let doubt = if applies(text) { "" } else { "; without its first line it would be a matrix" };
    notices.push(format!("read the text as a LattE file{doubt}"));
    Ok(Conditions { is_on_right: vec![false; names.len()], names, list, notices })
}
