//! The cells within one pair of brackets.

use super::tree::{List, Node};
use super::{maple, r};
use crate::error::{Error, Result, quoted};
use crate::read::delimited;

/// The entries of one row or column vector, which may run over several lines.
pub fn entries(list: &List) -> Result<Vec<String>> {
    match &list.items[..] {
        _ if list.is_angled() => maple::column(list),
        _ if list.head == "c" => r::concatenated(list),
        [Node::List(inner)] if list.head == "matrix" => sympy_vector(inner).map_or_else(|| entries(inner), Ok),
        [Node::List(inner)] if matches!(&*list.head, "vector" | "array") => entries(inner),
        items if matches!(&*list.head, "" | "vector" | "list") => Ok(flat_rows(items)?.concat()),
        _ => Err(Error::input(format!("{} before a bracket is not a known row form", quoted(&list.head)))),
    }
}

/// The entries of a column vector as SymPy writes it, each in its own brackets: `[[1], [2]]`.
fn sympy_vector(list: &List) -> Option<Vec<String>> {
    let entry = |item: &Node| match item {
        Node::List(List { items, .. }) if let [Node::Word(word)] = &items[..] => Some(word.clone()),
        _ => None,
    };
    list.items.iter().filter(|item| !matches!(item, Node::Comma | Node::LineEnd)).map(entry).collect()
}

/// Cuts the words of a list into rows. A line end after a comma or MATLAB's `...` continues the row.
pub fn flat_rows(items: &[Node]) -> Result<Vec<Vec<String>>> {
    let mut lines = vec![String::new()];
    for item in items {
        let last = lines.len() - 1;
        let line = &mut lines[last];
        match item {
            Node::Word(word) => line.extend([" ", word.trim_matches(['"', '\''])]),
            Node::Name(name) => line.extend([" ", name, "="]),
            Node::Bar => line.push('|'),
            Node::Comma => line.push(','),
            Node::LineEnd if line.ends_with(" ...") => line.truncate(line.len() - " ...".len()),
            Node::Semicolon | Node::LineEnd if line.ends_with(',') || line.is_empty() => {}
            Node::Semicolon | Node::LineEnd => lines.push(String::new()),
            Node::List(_) => return Err(Error::input("the brackets nest deeper than a matrix does")),
        }
    }
    let rows = lines.iter().filter(|line| !line.is_empty());
    Ok(rows.map(|line| delimited::loose_cells(line.strip_suffix(',').unwrap_or(line))).collect())
}
