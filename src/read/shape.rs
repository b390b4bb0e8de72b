//! Reads the matrix from a grid of cells, and turns it if need be.

#[cfg(any(test, feature = "page"))]
use super::decode::normalised;
use super::number::{Fault, dot_ambiguity, evaluate, starts_with_number};
use super::{Found, Grid, Tall, labels};
use crate::error::{Error, Result, quoted};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};

/// Reads rows of cells that are known to hold nothing but entries.
#[cfg(any(test, feature = "page"))]
pub fn from_cells(rows: &[Vec<String>]) -> Result<Found> {
    let rows = rows.iter().map(|row| row.iter().map(|cell| normalised(cell).trim().to_owned()).collect()).collect();
    entries(Grid { rows, ..Grid::default() })
}

pub(super) fn found(mut grid: Grid, tall: Tall) -> Result<Found> {
    grid.rows.retain(|row| row.iter().any(|cell| !cell.is_empty()));
    if !grid.is_code {
        labels::drop_all(&mut grid)?;
    }
    let height = grid.rows.len();
    let Some(width) = grid.rows.first().map(Vec::len) else { return Err(Error::input("no matrix given")) };
    if let Some(odd) = grid.rows.iter().position(|row| row.len() != width) {
        let (lines, found) = (if grid.transposed { "columns" } else { "rows" }, grid.rows[odd].len());
        let which = if height == 2 { format!("the {lines}") } else { format!("{lines} 1 and {}", odd + 1) };
        return Err(Error::input(format!("{which} have {width} and {found} entries")));
    }
    let was_turned = !grid.transposed && !grid.is_sized && height > width.max(2) && tall == Tall::AsColumns;
    if grid.transposed {
        grid.notices.push("read each written row or pair as a column".into());
    } else if was_turned {
        let each = match width {
            1 => "one entry".into(),
            2 => "two entries".into(),
            _ => format!("{width} entries"),
        };
        grid.notices.push(format!("read {height} rows of {each} as columns"));
        grid.transposed = true;
    } else if height >= width.max(2) && !grid.header.is_empty() && tall == Tall::AsColumns {
        // One more line would make this table tall, and so a list of columns. The notice prevents that surprise.
        let lines = if height == 2 { "two".into() } else { height.to_string() };
        grid.notices.push(format!("read the {lines} lines as the rows of D"));
    }
    Ok(Found { was_turned, ..entries(grid)? })
}

/// Whether these cells, as written, are two rows that the two-row routes take.
pub(super) fn is_double_partition(rows: &[Vec<String>]) -> bool {
    let grid = || Grid { rows: rows.to_vec(), is_code: true, ..Grid::default() };
    rows.len() == 2 && entries(grid()).and_then(Found::two_rows).is_ok()
}

/// Reads a rectangular grid. Faults are placed by the row and column of the text.
fn entries(mut grid: Grid) -> Result<Found> {
    let mut rows = Vec::new();
    for (row, cells) in grid.rows.iter().enumerate() {
        let read = |(column, cell): (usize, &String)| {
            entry(cell, grid.is_code, &mut grid.notices).map_err(|cause| Error::in_cell(row, column, &cause))
        };
        rows.push(cells.iter().enumerate().map(read).collect::<Result<Vec<Int>>>()?);
    }
    let matrix = IntMatrix::new(if grid.transposed { vector::transposed(&rows) } else { rows })?;
    Ok(Found { matrix, notices: grid.notices, was_turned: false })
}

fn entry(cell: &str, is_code: bool, notices: &mut Vec<String>) -> std::result::Result<Int, String> {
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
    // `--2` may be TeX's dash or a double negative, and `3 -1` may be two entries or a difference.
    let is_second_entry =
        |(at, _)| cell[..at].trim_end().ends_with(char::is_numeric) && cell[at + 2..].starts_with(char::is_numeric);
    if (cell.starts_with("--") && starts_with_number(cell)) || cell.match_indices(" -").any(is_second_entry) {
        return Err(format!("is ambiguous: {}; write one number, with at most one minus sign", quoted(cell)));
    }
    if cell.split('-').filter(|part| part.parse::<u16>().is_ok()).count() == 3 {
        return Err(format!("looks like a date: {}", quoted(cell)));
    }
    // A decimal comma, as in "4,0"; three digits after a comma are a group.
    let has_decimal_comma = cell.split_once(',').is_some_and(|(_, rest)| rest.len() != 3 && !rest.contains([',', '.']));
    let value =
        evaluate(&if has_decimal_comma { cell.replace(',', ".") } else { cell.to_owned() }).map_err(|fault| {
            if fault == Fault::Empty { fault.predicate() } else { format!("{}: {}", fault.predicate(), quoted(cell)) }
        })?;
    if !has_decimal_comma
        && cell.strip_prefix(['-', '+']).unwrap_or(cell).trim_start().contains([',', ' ', '-', '+'])
        && !cell.contains(['e', 'E'])
    {
        notices.push(format!("read {} as {value}", quoted(cell)));
    }
    Ok(value.into())
}
