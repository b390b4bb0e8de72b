//! Nested lists to rows of cells.

use super::tree::{List, Node};
use super::vector::{entries, flat_rows};
use super::{maple, options, r};
use crate::error::{Error, Result, quoted};
use crate::read::number::starts_with_number;
use crate::read::{Grid, shape};

const CONSTRUCTORS: &str = "array asarray matrix mat immutablematrix immutabledensematrix mutabledensematrix tensor \
    matrixform sparsearray series vstack";
const TRANSPOSERS: [&str; 4] = ["transpose", "t", "column_matrix", "column_stack"];

/// Descends through calls and outer brackets to the rows. Inside a matrix constructor, round tuples are rows.
pub fn fill(grid: &mut Grid, mut list: List, constructed: bool) -> Result<()> {
    if r::applies(&list) {
        return r::fill(grid, &list);
    }
    if list.is_angled() {
        grid.rows = maple::rows(&list)?;
        return Ok(());
    }
    let transposes = TRANSPOSERS.contains(&&*list.head);
    let constructs = transposes || CONSTRUCTORS.split(' ').any(|name| name == list.head);
    if !constructs && !matches!(&*list.head, "" | "list" | "vector") {
        return Err(Error::input(format!("{} before a bracket is not a known matrix form", quoted(&list.head))));
    }
    grid.transposed ^= transposes;
    let size = if constructs { options::take_size(&mut list)? } else { Vec::new() };
    if list.is_flat() {
        grid.rows = flat_rows(&list.items)?;
        return Ok(());
    }
    let constructed = constructed || constructs;
    let mut members = Members::of(list)?;
    members.note_names(grid)?;
    let are_vectors = !constructed && members.lists.iter().all(is_vector);
    match &members.lists[..] {
        [only] if !(are_vectors && only.head.is_empty() && only.is_flat() && entries(only)?.len() == 2) => {
            fill(grid, members.lists.remove(0), constructed)?;
        }
        _ => members.fill(grid, are_vectors)?,
    }
    options::reshape(grid, &size)
}

fn is_vector(list: &List) -> bool {
    list.is_round() && matches!(&*list.head, "" | "vector" | "matrix" | "c")
}

/// Refuses `(2)` among plain entries, because that is how a spreadsheet's accounting format writes -2.
fn check_accounting(list: &List) -> Result<()> {
    let has_cells = list.items.iter().any(|item| matches!(item, Node::Word(word) if starts_with_number(word)));
    match list.lists().find(|inner| has_cells && inner.is_round() && inner.head.is_empty()) {
        Some(List { items, .. }) if let [Node::Word(word)] = &items[..] => {
            let cell = quoted(&format!("({word})"));
            Err(Error::input(format!("{cell} is in brackets; if it is negative, write it with a minus sign")))
        }
        _ => Ok(()),
    }
}

/// The lists within a list, and how they are set out.
#[derive(Default)]
struct Members {
    lists: Vec<List>,
    names: Vec<String>,
    has_commas: bool,
    has_semicolons: bool,
    has_line_ends: bool,
}

impl Members {
    fn of(list: List) -> Result<Self> {
        check_accounting(&list)?;
        let mut members = Self::default();
        let mut items = list.items.into_iter().peekable();
        while let Some(item) = items.next() {
            match item {
                Node::List(inner) => members.lists.push(inner),
                Node::Name(name) if matches!(items.peek(), Some(Node::List(_) | Node::LineEnd)) => {
                    members.names.push(name);
                }
                Node::Word(word) if word == "and" => {}
                Node::Word(word) | Node::Name(word) => {
                    return Err(Error::input(format!("{} stands outside the rows", quoted(&word))));
                }
                Node::Comma | Node::Bar => members.has_commas = true,
                Node::Semicolon => members.has_semicolons = true,
                Node::LineEnd => members.has_line_ends = true,
            }
        }
        Ok(members)
    }

    /// Names are dropped, unless they suggest that one vector is the point and not part of the matrix.
    fn note_names(&self, grid: &mut Grid) -> Result<()> {
        if self.names.is_empty() {
            return Ok(());
        }
        let is_numbered = |name: &&String| name.contains(char::is_numeric);
        let is_point = |name: &&String| *name == "s" && !self.names.iter().any(|other| other == "r" || other == "t");
        let numbered = self.names.iter().filter(is_numbered).count();
        let odd = self.names.iter().find(|name| !is_numbered(name) && numbered > 1 && numbered + 1 == self.names.len());
        if let Some(name) = odd.or_else(|| self.names.iter().find(is_point)) {
            let advice = "if it is the point, leave it out of the matrix";
            return Err(Error::input(format!("{} is named unlike the other vectors; {advice}", quoted(name))));
        }
        grid.notices.push(format!("went by the order written, not by the names {}", quoted(&self.names.join(", "))));
        Ok(())
    }

    fn fill(&self, grid: &mut Grid, are_vectors: bool) -> Result<()> {
        grid.rows = self.lists.iter().map(entries).collect::<Result<_>>()?;
        // SymPy pads between rows with empty brackets.
        grid.rows.retain(|row| !row.is_empty());
        let are_columns = self.are_written_as_columns()? || (are_vectors && self.are_tuples_columns(grid));
        grid.transposed ^= are_columns;
        if !are_columns && self.could_stand_side_by_side() {
            grid.notices.push("read each bracket as a row; MATLAB and Julia would set them side by side".into());
        }
        Ok(())
    }

    /// Round tuples are columns as a rule. They are rows if their names say so, or if there are just two, with three
    /// or more entries each, that make a matrix for the two-row routes.
    fn are_tuples_columns(&self, grid: &mut Grid) -> bool {
        let is_row = |name: &String| {
            let stem = name.trim_end_matches(|c: char| c.is_numeric() || "_{}".contains(c));
            stem.eq_ignore_ascii_case("row") || (stem == "r" && name != "r")
        };
        if grid.rows.iter().all(|row| row.len() < 2) || (!self.names.is_empty() && self.names.iter().all(is_row)) {
            return false;
        }
        let are_rows = self.names.is_empty() && grid.rows[0].len() > 2 && shape::is_double_partition(&grid.rows);
        if are_rows {
            grid.notices.push("read the two tuples as rows; for columns, put ^T after each".into());
        }
        !are_rows
    }

    /// Whether the lists are Maple's `<1, 2>` or MATLAB's `[1; 2]`. Any other semicolons within them make blocks.
    fn are_written_as_columns(&self) -> Result<bool> {
        let blocks = || Error::input("a matrix of blocks is not read; write its rows out");
        let mut columns = self.lists.iter().filter(|list| list.is_angled()).count();
        let has_semicolon = |list: &&List| list.items.iter().any(|item| matches!(item, Node::Semicolon));
        for list in self.lists.iter().filter(|list| !list.is_angled()).filter(has_semicolon) {
            let rows = flat_rows(&list.items)?;
            // A round pair may be written `(1; 2)`, and is a column already.
            if rows.len() <= 1 || (list.is_round() && rows.concat().len() == 2) {
                continue;
            }
            if (self.has_semicolons && !list.is_round()) || rows.iter().any(|row| row.len() != 1) {
                return Err(blocks());
            }
            columns += 1;
        }
        if columns == 0 || columns == self.lists.len() { Ok(columns > 0) } else { Err(blocks()) }
    }

    /// Whether this is like `[[1 2] [3 4]]` on one line, which is read as two rows though MATLAB would join them.
    fn could_stand_side_by_side(&self) -> bool {
        let is_spaced = |list: &List| matches!(list.items[..], [Node::Word(_), Node::Word(_), ..]);
        self.lists.iter().all(|list| list.opener == '[')
            && (!self.has_semicolons && !self.has_line_ends && self.names.is_empty())
            && (!self.has_commas || self.lists.iter().any(is_spaced))
    }
}
