//! Bracketed notations: Python, NumPy, SymPy, Sage, Mathematica, MATLAB, Julia, and lists of column vectors.

use super::number::{Fault, evaluate};
use super::{Grid, delimited};
use crate::budget::{MAX_NESTING, index};
use crate::error::{Error, Result, quoted};

const OPENERS: [char; 3] = ['[', '{', '('];
const CLOSERS: [char; 3] = [']', '}', ')'];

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

enum Node {
    Word(String),
    /// A comma, kept so that `[1,,3]` is seen to lack an entry.
    Comma,
    Semicolon,
    LineEnd,
    List(List),
}

struct List {
    /// The function applied, in lower case and without its module; empty for plain brackets.
    head: String,
    round: bool,
    items: Vec<Node>,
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

/// The text before its last transpose or display form, and whether that was a transpose.
fn without_suffix(text: &str) -> Option<(&str, bool)> {
    let text = text.trim_end();
    let function = |name: &str| text.strip_suffix(name)?.trim_end().strip_suffix("//");
    let transposed = [".T", ".'", "'", ".transpose()", "^T", "ᵀ"].iter().find_map(|mark| text.strip_suffix(mark));
    let displayed = || ["MatrixForm", "TableForm", "InputForm", "Grid"].into_iter().find_map(function);
    transposed.or_else(|| function("Transpose")).map(|rest| (rest, true)).or_else(|| Some((displayed()?, false)))
}

/// Drops title lines, imports and an assignment before the matrix.
fn without_preamble<'a>(mut text: &'a str, notices: &mut Vec<String>) -> &'a str {
    while let Some((line, rest)) = text.split_once('\n')
        && !applies(line)
        && !line.contains(['[', '{'])
        && !line.trim_start().starts_with(char::is_numeric)
    {
        if !line.trim().is_empty() && !line.trim_end().ends_with('=') {
            notices.push(format!("dropped the line {}", quoted(line.trim())));
        }
        text = rest;
    }
    while let Some((name, rest)) = first_assignment(text) {
        let is_prompt = ["Out[", "In[", "In ["].iter().any(|prompt| name.starts_with(prompt));
        let numbers = name.split([' ', ',', ';', '\n']).filter(|word| evaluate(word).is_ok()).count();
        let is_name = name.starts_with(char::is_alphabetic) && !name.contains(OPENERS);
        if numbers > 1 || !(is_name || (is_prompt && name.matches(OPENERS).count() == 1)) {
            break;
        }
        if numbers == 1 {
            notices.push(format!("dropped the label {}", quoted(name)));
        }
        text = rest;
    }
    text
}

fn first_assignment(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = text.split_at(text.find(['=', '<', ':'])?);
    Some((name.trim(), [":=", "=", "<-", ":"].iter().find_map(|sign| rest.strip_prefix(sign))?))
}

fn parse(chars: &mut std::str::Chars<'_>, closer: Option<char>, depth: usize) -> Result<Vec<Node>> {
    if depth > MAX_NESTING {
        return Err(Error::input(format!("brackets nest past the limit of {MAX_NESTING}")));
    }
    let mut items = Vec::new();
    let mut word = String::new();
    loop {
        let next = chars.next();
        if let Some(kind) = OPENERS.iter().position(|&opener| Some(opener) == next) {
            let head = std::mem::take(&mut word).to_ascii_lowercase();
            let head = head.rsplit_once('.').filter(|_| head.starts_with(char::is_alphabetic)).map_or(&*head, |s| s.1);
            let inner = parse(chars, Some(CLOSERS[kind]), depth + 1)?;
            items.push(unwrapped(List { head: head.to_owned(), round: next == Some('('), items: inner }));
            continue;
        }
        if let Some(c) = next.filter(|c| !c.is_whitespace() && !",;".contains(*c) && !CLOSERS.contains(c)) {
            word.push(c);
            continue;
        }
        if !word.is_empty() {
            items.push(Node::Word(std::mem::take(&mut word)));
        }
        match next {
            _ if next == closer => return Ok(items),
            None => return Err(Error::input(format!("a closing {} is missing", closer.unwrap_or(']')))),
            Some(',') => items.push(Node::Comma),
            Some(';') => items.push(Node::Semicolon),
            Some('\n') => items.push(Node::LineEnd),
            Some(c) if CLOSERS.contains(&c) => return Err(Error::input(format!("the closing {c} has no partner"))),
            Some(_) => {}
        }
    }
}

/// `np.int64(3)` and `Integer(3)` are just numbers.
fn unwrapped(mut list: List) -> Node {
    let is_cast = ["int", "uint", "float"].iter().any(|name| list.head.starts_with(name));
    match list.items[..] {
        [Node::Word(_)] if is_cast => list.items.remove(0),
        _ => Node::List(list),
    }
}

/// Descends through calls and outer brackets to the rows. Inside a matrix constructor, round pairs are rows.
fn fill(grid: &mut Grid, mut list: List, mut constructed: bool) -> Result<()> {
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
