//! Lines of cells: plain text, CSV, spreadsheet pastes, Markdown tables and 4ti2 files.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::labels::{counts_up, is_label};
use super::number::evaluate;
use super::{Grid, check_count};
use crate::error::{Error, Result, quoted};
use crate::math::budget::MAX_LINES;

/// The first line that marks a file of 4ti2, whose next line is certain to be a size.
pub const SIZED: &str = "4ti2";

pub fn grid(text: &str) -> Result<Grid> {
    let (mut grid, text) = (Grid::default(), without_quoted_line_ends(text));
    let has_content = |line: &&str| line.contains(|c: char| !c.is_whitespace() && !",;\"".contains(c));
    let mut lines: Vec<&str> = text.lines().filter(has_content).filter(|line| !line.starts_with("sep=")).collect();
    let is_marked = lines.first().is_some_and(|first| first.trim() == SIZED);
    lines.drain(..usize::from(is_marked));
    drop_markdown_rules(&mut lines, &mut grid);
    // MATLAB ends rows with a semicolon, and a CSV file may end them with an empty cell.
    for line in &mut lines {
        *line = line.trim_end_matches([' ', ';']);
    }
    let numeric: Vec<&str> = lines.iter().copied().filter(|line| has_number(line)).collect();
    if let [line] = numeric[..]
        && line.contains(';')
    {
        // On a single line, semicolons part the rows.
        lines =
            lines.iter().flat_map(|&each| if each == line { line.split(';').collect() } else { vec![each] }).collect();
    }
    check_count(lines.len(), MAX_LINES, "lines")?;
    let delimiter = delimiter(&lines);
    grid.rows = lines.iter().map(|line| cells(line, delimiter)).collect();
    if delimiter.is_none() {
        restore_corner(&lines, &mut grid.rows);
    }
    if delimiter.is_none() || (delimiter == Some(b'\t') && grid.rows.last().is_some_and(|row| row.len() != 2)) {
        drop_size_line(&mut grid, is_marked)?;
    }
    if numeric.len() > 2 && grid.header.is_empty() && grid.notices.is_empty() {
        note_column_numbers(&mut grid);
    }
    Ok(grid)
}

/// A first row such as `0,1,2` or `name,1,2,3` may be a header of column numbers. Nothing shows that it is one, so it
/// stays as entries, with a notice.
fn note_column_numbers(grid: &mut Grid) {
    let Some(first @ [corner, rest @ ..]) = grid.rows.first().map(Vec::as_slice) else { return };
    let numbers = if corner == "0" { first } else { rest };
    let is_indexed = grid.rows[1..].iter().all(|row| row.len() > first.len());
    if (corner == "0" || is_label(corner)) && numbers.len() > 2 && counts_up(numbers.iter()) && !is_indexed {
        grid.notices.push(format!("read {} as entries, not as column numbers", quoted(&numbers.join(" "))));
    }
}

/// R prints a plain table whose headers or labels are in brackets.
pub fn is_r_table(text: &str) -> bool {
    let is_first_row = |line: &str| line.trim_start().strip_prefix("[1,] ").is_some_and(|rest| !rest.contains('['));
    text.contains("[,1]") || text.lines().any(is_first_row)
}

/// In a printed data frame the empty cell above the row numbers shows only as an indent.
fn restore_corner(lines: &[&str], rows: &mut [Vec<String>]) {
    let Some(first) = lines.iter().position(|line| line.starts_with("0 ") || line.starts_with("1 ")) else { return };
    if first > 0 && lines[first - 1].starts_with("  ") && rows[first - 1].len() + 1 == rows[first].len() {
        rows[first - 1].insert(0, String::new());
    }
}

/// Joins the lines of each quoted label, which in CSV may run over several.
fn without_quoted_line_ends(text: &str) -> String {
    let pieces: Vec<&str> = text.split('"').collect();
    let is_label = |position: usize| {
        position % 2 == 1 && position + 1 < pieces.len() && pieces[position].starts_with(char::is_alphabetic)
    };
    let join = |(position, piece): (usize, &&str)| {
        if is_label(position) { piece.replace('\n', " ") } else { (*piece).to_owned() }
    };
    pieces.iter().enumerate().map(join).collect::<Vec<_>>().join("\"")
}

fn has_number(line: &str) -> bool {
    line.split([' ', '\t', ',', ';', '|']).any(|word| evaluate(word.trim_matches(['"', '\''])).is_ok())
}

/// The separator that the lines richest in numbers use; `None` for spaces.
fn delimiter(lines: &[&str]) -> Option<u8> {
    if lines.iter().any(|line| is_r_table(line)) {
        return None;
    }
    if lines.iter().any(|line| line.starts_with('|')) {
        return Some(b'|');
    }
    let numbers = |delimiter: Option<u8>| -> usize {
        let rows = lines.iter().map(|line| cells(line, delimiter)).filter(|row| row.len() > 1);
        rows.map(|row| row.iter().filter(|cell| !cell.is_empty() && !is_label(cell)).count()).sum()
    };
    // Tabs used for layout in "1, 2" or "1 2" do not separate cells.
    let is_layout = |line: &&str| line.split('\t').filter(|cell| !cell.trim().is_empty()).count() < 2;
    let is_used = |&delimiter: &u8| {
        lines.iter().any(|line| line.contains(char::from(delimiter)))
            && numbers(Some(delimiter)) > 1
            && (delimiter != b'\t' || !lines.iter().all(is_layout))
    };
    let strong = b"\t|;".iter().copied().find(is_used);
    let in_numbers = |line: &&str| line.contains(',') && line.split(',').any(|cell| !is_label(cell.trim_matches('"')));
    strong.or_else(|| lines.iter().any(in_numbers).then_some(b','))
}

fn cells(line: &str, delimiter: Option<u8>) -> Vec<String> {
    match delimiter {
        Some(b'|') => {
            let inside = line.trim().strip_prefix('|').unwrap_or(line).trim_end().trim_end_matches('|');
            inside.split('|').map(|cell| cell.trim().trim_matches(['*', '`', '$']).into()).collect()
        }
        // A row may use spaces where its neighbour uses commas.
        Some(b',') if !line.contains([',', '"']) => loose_cells(line),
        Some(delimiter) if line.contains('"') => quoted_cells(line, delimiter),
        // A line without quotes is split directly, because setting up a CSV reader takes longer than most counts.
        Some(delimiter) => line.split(char::from(delimiter)).map(bare).collect(),
        None => line.split_whitespace().map(String::from).collect(),
    }
}

/// Cells parted by commas or spaces. Nothing between two commas is an empty cell.
pub fn loose_cells(line: &str) -> Vec<String> {
    let words = |piece: &str| -> Vec<String> {
        if piece.trim().is_empty() { vec![String::new()] } else { piece.split_whitespace().map(String::from).collect() }
    };
    line.split(',').flat_map(words).collect()
}

/// Spreadsheets mark a number kept as text with `'` or `="…"`.
fn bare(cell: &str) -> String {
    cell.trim().trim_start_matches(['\'', '=']).trim_matches('"').trim().to_owned()
}

fn quoted_cells(line: &str, delimiter: u8) -> Vec<String> {
    let mut reader = ReaderBuilder::new().delimiter(delimiter).build();
    let line = format!("{line}\n");
    let (mut input, mut field) = (line.as_bytes(), vec![0; line.len()]);
    let mut cells = Vec::new();
    loop {
        let (result, read, written) = reader.read_field(input, &mut field);
        input = &input[read..];
        cells.push(bare(&String::from_utf8_lossy(&field[..written])));
        if result != (ReadFieldResult::Field { record_end: false }) {
            return cells;
        }
    }
}

/// Drops `|---|` rules, and the header above the first if its corner is empty or several rows remain without it.
fn drop_markdown_rules(lines: &mut Vec<&str>, grid: &mut Grid) {
    let is_rule = |line: &str| {
        (line.contains("--")
            || line.contains(":-")
            || line.contains("-|")
            || line.contains("- |")
            || line.contains("=="))
            && line.chars().all(|c| "|+-=: ".contains(c))
    };
    let first_rule = lines.iter().position(|line| is_rule(line));
    lines.retain(|line| !is_rule(line));
    if let Some(rule @ 1..) = first_rule
        && lines[rule - 1].contains('|')
        && let header = cells(lines[rule - 1], Some(b'|'))
        && lines[rule..].iter().filter(|line| line.contains('|')).count() > usize::from(!header[0].is_empty())
    {
        grid.header = header;
        grid.notices.push(format!("dropped the header {}", quoted(lines.remove(rule - 1).trim())));
    }
}

/// Drops 4ti2's first line, `ROWS COLUMNS`. But `1 2` over two numbers is a 2×2 matrix, unless the text `is_marked`.
fn drop_size_line(grid: &mut Grid, is_marked: bool) -> Result<()> {
    let Some([height, width]) = grid.rows.first().map(Vec::as_slice) else { return Ok(()) };
    let (Ok(height), Ok(width)) = (height.parse::<usize>(), width.parse::<usize>()) else { return Ok(()) };
    let body = &grid.rows[1..];
    let matches = body.len() == height && body.iter().all(|row| row.len() == width);
    if matches && (height, width) == (1, 2) && !is_marked {
        grid.notices.push(format!("read “1 2” as a row; under a line “{SIZED}”, or in a .mat file, it is the size"));
    } else if matches && height > 0 {
        grid.rows.remove(0);
        grid.is_sized = true;
        grid.notices.push(format!("read the first line as the size, {height}×{width}, as 4ti2 writes it"));
    } else if body.len() > 1 && body.iter().all(|row| row.len() == body[0].len()) && body[0].len() != 2 {
        let (rows, columns) = (body.len(), body[0].len());
        return Err(Error::input(format!(
            "the first line gives the size {height}×{width}, but {rows}×{columns} entries follow"
        )));
    }
    Ok(())
}
