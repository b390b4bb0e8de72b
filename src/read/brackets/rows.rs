//! Nested lists to rows of cells.

use super::tree::{List, Node};
use crate::budget::index;
use crate::error::{Error, Result, quoted};
use crate::read::number::{Fault, evaluate};
use crate::read::{Grid, delimited};

/// Descends through calls and outer brackets to the rows. Inside a matrix constructor, round pairs are rows.
pub fn fill(grid: &mut Grid, mut list: List, mut constructed: bool) -> Result<()> {
    let mut size = Vec::new();
    match &*list.head {
        "" | "list" | "vector" => {}
        "array"
        | "asarray"
        | "matrix"
        | "mat"
        | "immutablematrix"
        | "immutabledensematrix"
        | "mutabledensematrix"
        | "tensor"
        | "matrixform"
        | "sparsearray" => {
            size = take_options(&mut list)?;
            constructed = true;
        }
        "transpose" | "column_matrix" | "column_stack" => {
            size = take_options(&mut list)?;
            constructed = true;
            grid.transposed ^= true;
        }
        other => return Err(Error::input(format!("{} before a bracket is not a known matrix form", quoted(other)))),
    }
    if !list.items.iter().any(|item| matches!(item, Node::List(_))) {
        grid.rows = flat_rows(&list.items)?;
        return Ok(());
    }
    let (mut lists, mut is_stacked) = (Vec::new(), false);
    for item in list.items {
        match item {
            Node::List(inner) => lists.push(inner),
            Node::Word(word) => return Err(Error::input(format!("{} stands outside the rows", quoted(&word)))),
            Node::Semicolon => is_stacked = true,
            Node::Comma | Node::LineEnd => {}
        }
    }
    let is_vector = |inner: &List| inner.round && matches!(&*inner.head, "" | "vector" | "matrix");
    let are_vectors = !constructed && lists.iter().all(is_vector);
    let is_flat = |list: &List| list.head.is_empty() && !list.items.iter().any(|item| matches!(item, Node::List(_)));
    if lists.len() == 1 && !(are_vectors && is_flat(&lists[0]) && entries(&lists[0])?.len() == 2) {
        fill(grid, lists.remove(0), constructed)?;
    } else {
        grid.rows = lists.iter().map(entries).collect::<Result<_>>()?;
        // SymPy pads between rows with empty brackets.
        grid.rows.retain(|row| !row.is_empty());
        let side_by_side = are_columns(&lists, is_stacked)?;
        grid.transposed ^= side_by_side || (are_vectors && grid.rows.iter().any(|row| row.len() == 2));
    }
    reshape(grid, &size)
}

/// Whether the lists are MATLAB's `[1; 2] [3; 4]`. Any other use of semicolons within them makes blocks.
fn are_columns(lists: &[List], is_stacked: bool) -> Result<bool> {
    let blocks = || Error::input("a matrix of blocks is not read; write its two rows out");
    let mut columns = 0;
    for list in lists.iter().filter(|list| list.items.iter().any(|item| matches!(item, Node::Semicolon))) {
        let rows = flat_rows(&list.items)?;
        // A round pair may be written `(1; 2)`, and is a column already.
        if rows.len() <= 1 || (list.round && rows.concat().len() == 2) {
            continue;
        }
        if is_stacked || rows.iter().any(|row| row.len() != 1) {
            return Err(blocks());
        }
        columns += 1;
    }
    if columns == 0 || columns == lists.len() { Ok(columns > 0) } else { Err(blocks()) }
}

/// Removes a constructor's ring, `dtype=…` and leading sizes; returns the sizes.
fn take_options(list: &mut List) -> Result<Vec<usize>> {
    let Some(data) = list.items.iter().position(|item| matches!(item, Node::List(_))) else { return Ok(Vec::new()) };
    let mut size = Vec::new();
    for (position, item) in list.items.iter().enumerate() {
        let Node::Word(word) = item else { continue };
        let is_type = ["ZZ", "QQ", "RR", "int", "float"].contains(&&**word)
            || ["dtype=", "sparse=", "np."].iter().any(|prefix| word.starts_with(prefix));
        match evaluate(word) {
            Ok(number) if position < data => size.push(index(number)),
            Err(Fault::NotNumber) if is_type => {}
            _ => return Err(Error::input(format!("the argument {} is not understood", quoted(word)))),
        }
    }
    list.items.retain(|item| matches!(item, Node::List(_)));
    Ok(size)
}

/// Applies the sizes in `matrix(2, 4, [entries])`.
fn reshape(grid: &mut Grid, size: &[usize]) -> Result<()> {
    let Some(&height) = size.first() else { return Ok(()) };
    let total: usize = grid.rows.iter().map(Vec::len).sum();
    let width = size.get(1).copied().unwrap_or(total / height.max(1));
    if let [flat] = &grid.rows[..]
        && width > 0
    {
        grid.rows = flat.chunks(width).map(<[String]>::to_vec).collect();
    }
    if size.len() > 2 || grid.rows.len() != height || height.checked_mul(width) != Some(total) {
        return Err(Error::input(format!("the stated size {height}×{width} does not match the {total} entries")));
    }
    Ok(())
}

/// The entries of one row or column vector, which may run over several lines.
fn entries(list: &List) -> Result<Vec<String>> {
    match &list.items[..] {
        [Node::List(inner)] if list.head == "matrix" => sympy_vector(inner).map_or_else(|| entries(inner), Ok),
        [Node::List(inner)] if matches!(&*list.head, "vector" | "array") => entries(inner),
        items if matches!(&*list.head, "" | "vector" | "list") => Ok(flat_rows(items)?.concat()),
        _ => Err(Error::input(format!("{} before a bracket is not a known row form", quoted(&list.head)))),
    }
}

/// The entries of `[[1], [2]]`.
fn sympy_vector(list: &List) -> Option<Vec<String>> {
    let entry = |item: &Node| match item {
        Node::List(List { items, .. }) if let [Node::Word(word)] = &items[..] => Some(word.clone()),
        _ => None,
    };
    list.items.iter().filter(|item| !matches!(item, Node::Comma | Node::LineEnd)).map(entry).collect()
}

/// Rows of words. A line end after a comma or MATLAB's `...` continues the row.
fn flat_rows(items: &[Node]) -> Result<Vec<Vec<String>>> {
    let mut lines = vec![String::new()];
    for item in items {
        let last = lines.len() - 1;
        let line = &mut lines[last];
        match item {
            Node::Word(word) => line.extend([" ", word.trim_matches(['"', '\''])]),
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
