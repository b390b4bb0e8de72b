//! Finds the matrix in a grid of cells: drops titles, headers and labels, turns it if need be, reads the entries.

use num_traits::{Signed, ToPrimitive};

use super::decode::normalised;
use super::number::{Fault, dot_ambiguity, evaluate};
use super::{Grid, Reading};
use crate::error::{Error, Result, quoted};
use crate::matrix::{Column, Matrix};

/// Reads two rows of cells that are known to hold nothing but entries.
pub fn from_cells(rows: &[Vec<String>; 2]) -> Result<Reading> {
    let rows = rows.iter().map(|row| row.iter().map(|cell| normalised(cell).trim().to_owned()).collect()).collect();
    entries(Grid { rows, ..Grid::default() })
}

pub(super) fn reading(mut grid: Grid) -> Result<Reading> {
    grid.rows.retain(|row| row.iter().any(|cell| !cell.is_empty()));
    if !grid.is_code {
        let header = drop_titles(&mut grid);
        drop_margins(&mut grid.rows, header.len());
        drop_index_header(&mut grid);
        drop_labels(&mut grid, !header.is_empty());
    }
    let height = grid.rows.len();
    let Some(width) = grid.rows.first().map(Vec::len) else { return Err(Error::input("no matrix given")) };
    if let Some(odd) = grid.rows.iter().position(|row| row.len() != width) {
        let (lines, found) = (if grid.transposed { "columns" } else { "rows" }, grid.rows[odd].len());
        let which = if height == 2 { format!("the {lines}") } else { format!("{lines} 1 and {}", odd + 1) };
        return Err(Error::input(format!("{which} have {width} and {found} entries")));
    }
    if grid.transposed {
        grid.notices.push("read each written row or pair as a column".into());
    } else if height > 2 && width <= 2 {
        let each = if width == 1 { "one entry" } else { "two entries" };
        grid.notices.push(format!("read {height} rows of {each} as columns"));
        grid.transposed = true;
    }
    entries(grid)
}

/// Text that is no attempt at a number.
pub fn is_label(cell: &str) -> bool {
    let cell = cell.trim();
    let is_missing = || ["nan", "na", "n/a", "null", "none", "inf"].iter().any(|mark| cell.eq_ignore_ascii_case(mark));
    let starts_like_one = cell.starts_with(|c: char| c.is_ascii_digit() || "-+#?".contains(c));
    !starts_like_one && !is_missing() && evaluate(cell) == Err(Fault::NotNumber)
}

fn count_numbers(row: &[String]) -> usize {
    row.iter().filter(|cell| !cell.is_empty() && !is_label(cell)).count()
}

/// Drops lines of text above and below the entries. Returns the columns' names, if the last line above gives them.
fn drop_titles(grid: &mut Grid) -> Vec<String> {
    let starts_with_text = |row: &[String]| row.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| is_label(cell));
    let most = grid.rows.iter().map(|row| count_numbers(row)).max().unwrap_or(0);
    let full_rows = grid.rows.iter().filter(|row| count_numbers(row) == most).count();
    // "Table 1" has a number in it; it is a title only beside two fuller rows, which leave no doubt.
    let full_width = grid.rows.iter().find(|row| count_numbers(row) == most).map_or(0, Vec::len);
    let is_text = |row: &[String]| {
        let is_broken_row = row.len() == full_width && count_numbers(row) + 1 == most && !row.contains(&String::new());
        count_numbers(row) == 0
            || (count_numbers(row) < most && row.last().is_some_and(|cell| is_label(cell) && cell.ends_with(':')))
            || (starts_with_text(row) && count_numbers(row) < most && full_rows >= 2 && !is_broken_row)
    };
    let Some(first) = grid.rows.iter().position(|row| !is_text(row)) else { return Vec::new() };
    let end = grid.rows.iter().rposition(|row| !is_text(row)).map_or(first, |last| last + 1);
    let is_header = |row: &&Vec<String>| row.len() == full_width && row.last().is_some_and(|name| !name.is_empty());
    let header = grid.rows[..first].last().filter(is_header).cloned().unwrap_or_default();
    let below = grid.rows.split_off(end);
    let dropped: Vec<String> = grid.rows.drain(..first).chain(below).map(|row| quoted(row.join(" ").trim())).collect();
    match dropped.len() {
        0 => {}
        count @ 1..=3 => {
            let what = if count == 1 { "line" } else { "lines" };
            grid.notices.push(format!("dropped the title or header {what} {}", dropped.join(", ")));
        }
        count => grid.notices.push(format!("dropped {count} title or header lines, from {}", dropped[0])),
    }
    header
}

/// Drops the empty columns that a spreadsheet leaves at either side. One that a header names is a fault, and stays.
fn drop_margins(rows: &mut [Vec<String>], named: usize) {
    let filled = |cell: &String| !cell.is_empty();
    let left = rows.iter().filter_map(|row| row.iter().position(filled)).min().unwrap_or(0);
    let right = rows.iter().filter_map(|row| row.iter().rposition(filled)).max().unwrap_or(0);
    for row in rows {
        row.truncate(named.max(right + 1));
        row.drain(..left.min(row.len()));
    }
}

fn counts_up<'a>(cells: impl Iterator<Item = &'a String>) -> bool {
    let cells: Vec<&String> = cells.collect();
    [0, 1].into_iter().any(|first| cells.iter().zip(first..).all(|(cell, number)| cell.parse() == Ok(number)))
}

/// Drops numbered headers and row numbers as pandas and R write them; the empty corner gives them away.
fn drop_index_header(grid: &mut Grid) {
    let [header, body @ ..] = &grid.rows[..] else { return };
    let Some(width) = body.first().map(Vec::len) else { return };
    let names = if header[0].is_empty() { &header[1..] } else { &header[..] };
    let is_labelled = body.iter().all(|row| is_label(&row[0]));
    let is_numbered = counts_up(body.iter().map(|row| &row[0]));
    if names.len() + 1 == width && body.len() > 1 && counts_up(names.iter()) && (is_labelled || is_numbered) {
        grid.rows.remove(0);
        grid.notices.push("dropped the column numbers above the entries".into());
        if is_numbered {
            drop_column(grid, LEFT);
        }
    }
}

/// Drops columns of text on the left and, under a header, on the right.
fn drop_labels(grid: &mut Grid, has_header: bool) {
    let is_text = |rows: &[Vec<String>], end: End| {
        let cells = || rows.iter().map(|row| if row.len() > 1 { &*row[end(row)] } else { "" });
        // Beside a plain label, one such as "2nd row" is a label too.
        cells().any(is_label)
            && cells().all(|cell| is_label(cell) || (cell.contains(' ') && evaluate(cell) == Err(Fault::NotNumber)))
    };
    for end in [LEFT, RIGHT].into_iter().take(1 + usize::from(has_header)) {
        // A label may be several words, such as "b =" or "first row".
        for _ in 0..4 {
            if is_text(&grid.rows, end) {
                drop_column(grid, end);
            }
        }
    }
}

type End = fn(&[String]) -> usize;
const LEFT: End = |_| 0;
const RIGHT: End = |row| row.len() - 1;

fn drop_column(grid: &mut Grid, end: End) {
    let labels: Vec<String> = grid.rows.iter_mut().map(|row| row.remove(end(row))).collect();
    grid.notices.push(format!("dropped the label column {}", quoted(&labels.join(", "))));
}

/// Reads a rectangular grid. Faults are placed by the row and column of the text.
fn entries(mut grid: Grid) -> Result<Reading> {
    let mut rows = Vec::new();
    for (row, cells) in grid.rows.iter().enumerate() {
        let read = |(column, cell): (usize, &String)| {
            entry(cell, grid.is_code, &mut grid.notices).map_err(|cause| Error::in_cell(row, column, &cause))
        };
        rows.push(cells.iter().enumerate().map(read).collect::<Result<Vec<i64>>>()?);
    }
    if grid.transposed {
        rows = (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect();
    }
    let columns = match &rows[..] {
        [top] => top.iter().map(|&b| Column::new(b, 0)).collect(),
        [top, bottom] => top.iter().zip(bottom).map(|(&b, &beta)| Column::new(b, beta)).collect(),
        _ => {
            let count = if rows.len() == 3 { "three".into() } else { rows.len().to_string() };
            return Err(Error::input(format!("the matrix has {count} rows; the product handles one or two")));
        }
    };
    Ok(Reading { matrix: Matrix::new(columns)?, one_row: rows.len() == 1, notices: grid.notices })
}

fn entry(cell: &str, is_code: bool, notices: &mut Vec<String>) -> std::result::Result<i64, String> {
    if let Some(cause) = dot_ambiguity(cell).filter(|_| !is_code) {
        return Err(cause);
    }
    // Splitting "1,000" at its comma leaves "000".
    if cell.len() == 3 && cell.starts_with('0') && cell.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(format!(
            "is ambiguous: {} may be part of a larger number; leave out group separators",
            quoted(cell)
        ));
    }
    // A decimal comma, as in "4,0"; three digits after a comma are a group.
    let has_decimal_comma = cell.split_once(',').is_some_and(|(_, rest)| rest.len() != 3 && !rest.contains([',', '.']));
    let value =
        evaluate(&if has_decimal_comma { cell.replace(',', ".") } else { cell.to_owned() }).map_err(|fault| {
            if fault == Fault::Empty { fault.predicate() } else { format!("{}: {}", fault.predicate(), quoted(cell)) }
        })?;
    if value.is_negative() {
        return Err(format!("is negative: {}", quoted(cell)));
    }
    if !has_decimal_comma && cell.contains([',', ' ', '-', '+']) && !cell.contains(['e', 'E']) {
        notices.push(format!("read {} as {value}", quoted(cell)));
    }
    // Anything larger is refused with the rest of the limits.
    Ok(value.to_i64().unwrap_or(i64::MAX))
}
