//! Drops what surrounds the entries of a table: titles, headers, labels, row numbers and totals. Each earns a notice.

use num_bigint::BigInt;

use super::Grid;
use super::number::{Fault, evaluate, starts_with_number};
use crate::error::{Error, Result, quoted};

pub fn drop_all(grid: &mut Grid) -> Result<()> {
    drop_units(grid);
    check_for_entries(grid)?;
    drop_titles(grid);
    drop_margins(grid);
    drop_column_numbers(grid);
    drop_row_numbers(grid);
    drop_totals(grid);
    drop_labels(grid);
    Ok(())
}

/// Whether a cell is a label, and not a number or a mistyped one.
pub fn is_label(cell: &str) -> bool {
    let cell = cell.trim();
    let is_missing = || ["nan", "na", "n/a", "null", "none", "inf"].iter().any(|mark| cell.eq_ignore_ascii_case(mark));
    let starts_like_one = cell.starts_with(|c: char| c.is_numeric() || "-+#?".contains(c))
        || cell.strip_prefix(['$', '€', '£', '¥', '₹']).is_some_and(starts_with_number);
    // A LaTeX command around a number, such as `\frac{1}{2}`, is meant as an entry. But the numbers in `\multicolumn`
    // and `\multirow` only set the layout.
    let wraps_one = cell.starts_with('\\')
        && cell.split("}{").skip(1).any(|rest| rest.starts_with(char::is_numeric))
        && !cell.contains("multi");
    !starts_like_one && !wraps_one && !is_missing() && evaluate(cell) == Err(Fault::NotNumber)
}

fn count_numbers(row: &[String]) -> usize {
    row.iter().filter(|cell| !cell.is_empty() && !is_label(cell)).count()
}

/// Drops a row of units under the header, if a dash for none or a unit such as `1/s` makes it look like entries.
fn drop_units(grid: &mut Grid) {
    let is_dash = |cell: &str| !cell.is_empty() && cell.trim_matches(['(', ')', '[', ']']).chars().all(|c| c == '-');
    let is_unit = |cell: &str| is_label(cell.strip_prefix("1/").unwrap_or(cell));
    let Some(position) = grid.rows.iter().position(|row| count_numbers(row) > 0) else { return };
    let row = &grid.rows[position];
    // A label with only dashes after it may be a row whose entries are missing.
    let is_labelled = is_label(&row[0]) && !is_one_of(&row[0], &["unit", "units"]);
    if (position > 0 || !grid.header.is_empty())
        && row.iter().all(|cell| cell.is_empty() || is_dash(cell) || is_unit(cell))
        && (!is_labelled || row[1..].iter().any(|cell| is_unit(cell)) || is_unlike_labels(&grid.rows[position..]))
    {
        let units = grid.rows.remove(position);
        grid.notices.push(format!("dropped the row of units {}", quoted(units.join(" ").trim())));
    }
}

/// Whether the rows below the first begin with numbers. Text at the start of the first is then no row's label.
fn is_unlike_labels(rows: &[Vec<String>]) -> bool {
    rows[1..].iter().all(|row| !is_label(&row[0]))
}

fn check_for_entries(grid: &Grid) -> Result<()> {
    match grid.rows.first() {
        Some(first) if grid.rows.iter().all(|row| count_numbers(row) == 0) => {
            let header = quoted(first.join(" ").trim());
            Err(Error::input(format!("the text has only a title or header, {header}, and no numbers")))
        }
        _ => Ok(()),
    }
}

/// Drops lines of text above and below the entries. The last line above may name the columns.
fn drop_titles(grid: &mut Grid) {
    let starts_with_text = |row: &[String]| row.iter().find(|cell| !cell.is_empty()).is_some_and(|cell| is_label(cell));
    let most = grid.rows.iter().map(|row| count_numbers(row)).max().unwrap_or(0);
    let full_rows = grid.rows.iter().filter(|row| count_numbers(row) == most).count();
    let Some(full_row) = grid.rows.iter().find(|row| count_numbers(row) == most) else { return };
    let full_width = full_row.len();
    let stem = |row: &[String]| row[0].trim_end_matches(char::is_numeric).to_owned();
    // A line such as "Table 1" could be a labelled row. It is a title only if two other rows have more numbers.
    let is_text = |row: &[String]| {
        let is_labelled_alike = is_label(&row[0]) && stem(row) == stem(full_row);
        let is_broken_row = (row.len() == full_width || is_labelled_alike) && count_numbers(row) + 1 == most;
        count_numbers(row) == 0
            || (count_numbers(row) < most && row.last().is_some_and(|cell| is_label(cell) && cell.ends_with(':')))
            || (starts_with_text(row) && count_numbers(row) < most && full_rows >= 2 && !is_broken_row)
    };
    let Some(first) = grid.rows.iter().position(|row| !is_text(row)) else { return };
    let end = grid.rows.iter().rposition(|row| !is_text(row)).map_or(first, |last| last + 1);
    let is_header = |row: &&Vec<String>| row.len() == full_width && row.last().is_some_and(|name| !name.is_empty());
    if let Some(header) = grid.rows[..first].last().filter(|row| is_header(row) && grid.header.is_empty()) {
        grid.header.clone_from(header);
    }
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
}

/// Drops the empty columns that a spreadsheet leaves at either side. One that a header names is a fault, and stays.
fn drop_margins(Grid { rows, header, .. }: &mut Grid) {
    let filled = |cell: &String| !cell.is_empty();
    let left = rows.iter().filter_map(|row| row.iter().position(filled)).min().unwrap_or(0);
    let right = rows.iter().filter_map(|row| row.iter().rposition(filled)).max().unwrap_or(0);
    let width = header.len().max(right + 1);
    for row in rows.iter_mut().chain([header]) {
        row.truncate(width);
        row.drain(..left.min(row.len()));
    }
}

pub fn counts_up<'a>(cells: impl Iterator<Item = &'a String>) -> bool {
    let cells: Vec<&String> = cells.collect();
    [0, 1].into_iter().any(|first| cells.iter().zip(first..).all(|(cell, number)| cell.parse() == Ok(number)))
}

/// Drops a header of column numbers, as pandas and R write it. It is told from entries by its empty first cell.
fn drop_column_numbers(grid: &mut Grid) {
    let [header, body @ ..] = &grid.rows[..] else { return };
    let Some(width) = body.first().map(Vec::len) else { return };
    let names = if header[0].is_empty() { &header[1..] } else { &header[..] };
    let is_labelled = body.iter().all(|row| is_label(&row[0]));
    let is_numbered = counts_up(body.iter().map(|row| &row[0]));
    if names.len() + 1 == width && body.len() > 1 && counts_up(names.iter()) && (is_labelled || is_numbered) {
        grid.header = [&[String::new()], names].concat();
        grid.rows.remove(0);
        grid.notices.push("dropped the column numbers above the entries".into());
    }
}

fn is_one_of(cell: &str, names: &[&str]) -> bool {
    names.iter().any(|name| cell.trim_end_matches([':', '.']).eq_ignore_ascii_case(name))
}

/// Drops a first column of 0, 1, … or 1, 2, … if the header names all columns but that one, or calls it an index.
fn drop_row_numbers(grid: &mut Grid) {
    let [corner, names @ ..] = &grid.header[..] else { return };
    if is_one_of(corner, &["", "id", "index", "no", "nr", "row", "Unnamed: 0"])
        && !names.is_empty()
        && !names.iter().any(String::is_empty)
        && grid.rows.iter().all(|row| row.len() == grid.header.len())
        && counts_up(grid.rows.iter().map(|row| &row[0]))
    {
        grid.header.remove(0);
        drop_column(grid, LEFT);
    }
}

/// Drops a last row or column that is labelled as a total, if it does hold the sums of the others.
fn drop_totals(grid: &mut Grid) {
    let is_total = |name: &str| is_one_of(name, &["total", "totals", "sum", "sums", "Σ"]);
    let adds_up = |cells: Vec<&String>| {
        let numbers: Vec<BigInt> = cells.into_iter().filter_map(|cell| evaluate(cell).ok()).collect();
        matches!(&numbers[..], [parts @ .., total] if parts.len() > 1 && parts.iter().sum::<BigInt>() == *total)
    };
    let Some(last) = grid.rows.last().filter(|last| grid.rows.iter().all(|row| row.len() == last.len())) else {
        return;
    };
    if is_total(&last[0]) && (1..last.len()).all(|at| adds_up(grid.rows.iter().map(|row| &row[at]).collect())) {
        grid.rows.pop();
        grid.notices.push("dropped the row of totals".into());
    }
    if grid.header.last().is_some_and(|name| is_total(name))
        && grid.rows.iter().all(|row| adds_up(row.iter().collect()))
    {
        grid.rows.iter_mut().for_each(|row| drop(row.pop()));
        grid.notices.push("dropped the column of totals".into());
    }
}

/// Drops columns of text on the left and, under a header, on the right.
fn drop_labels(grid: &mut Grid) {
    let is_text = |rows: &[Vec<String>], end: End| {
        let cells = || rows.iter().map(|row| if row.len() > 1 { &*row[end(row)] } else { "" });
        // Beside a plain label, one such as "2nd row" is a label too.
        cells().any(is_label)
            && cells().all(|cell| is_label(cell) || (cell.contains(' ') && evaluate(cell) == Err(Fault::NotNumber)))
    };
    for end in [LEFT, RIGHT].into_iter().take(if grid.header.is_empty() { 1 } else { 2 }) {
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
