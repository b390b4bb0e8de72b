//! Printouts that are neither source code nor plain tables. Each of these functions passes on what is not its own.

use super::labels::is_label;
use super::{Grid, brackets, wrong_size};
use crate::error::{Error, Result, quoted};

pub fn grid(text: &str) -> Option<Result<Grid>> {
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    julia_array(&lines).or_else(|| pandas_series(&lines)).or_else(|| r_vector(&lines)).or_else(|| framed(&lines))
}

fn under_titles(titles: &[&str], rows: Vec<Vec<String>>) -> Grid {
    let notice = (!titles.is_empty()).then(|| format!("dropped the title {}", quoted(&titles.join(" "))));
    Grid { rows, is_code: true, notices: notice.into_iter().collect(), ..Grid::default() }
}

fn words(line: &str) -> Vec<String> {
    line.split_whitespace().map(String::from).collect()
}

/// How many lines of text come before the first line that `is_start` accepts.
fn count_titles(lines: &[&str], is_start: impl Fn(&str) -> bool) -> Option<usize> {
    let start = lines.iter().position(|line| is_start(line) || !line.starts_with(char::is_alphabetic))?;
    is_start(lines[start]).then_some(start)
}

/// Entries or vectors under `4-element Vector{Int64}:` or `2×4 Matrix{Int64}:`.
fn julia_array(lines: &[&str]) -> Option<Result<Grid>> {
    let stated = |line: &str| -> Option<(usize, Option<usize>)> {
        let (size, _) = line.split_once(' ').filter(|(_, kind)| kind.contains('{') && kind.ends_with(':'))?;
        match size.split_once('×') {
            Some((height, width)) => Some((height.parse().ok()?, Some(width.parse().ok()?))),
            None => Some((size.strip_suffix("-element")?.parse().ok()?, None)),
        }
    };
    let (titles, body) = lines.split_at(count_titles(lines, |line| stated(line).is_some())? + 1);
    let (height, width) = stated(titles.last()?)?;
    let mut grid = under_titles(titles, body.iter().map(|line| words(line)).collect());
    let total = grid.rows.iter().map(Vec::len).sum();
    if body.iter().any(|line| line.contains(['⋮', '…'])) {
        return Some(Err(abridged("Julia")));
    } else if body.len() == height && width.is_none() && brackets::applies(body.first()?) {
        return Some(brackets::grid(&body.join("\n")));
    } else if body.len() != height || height.checked_mul(width.unwrap_or(1)) != Some(total) {
        return Some(Err(wrong_size(height, width.unwrap_or(1), total)));
    } else if width.is_none() {
        grid.rows = vec![grid.rows.concat()];
    }
    Some(Ok(grid))
}

fn abridged(printer: &str) -> Error {
    Error::input(format!("{printer} has left entries out of this printout; print all of them"))
}

/// Lines of an index and a value, above `dtype: int64`.
fn pandas_series(lines: &[&str]) -> Option<Result<Grid>> {
    let (footer, lines) = lines.split_last()?;
    footer.rsplit(", ").next()?.strip_prefix("dtype: ")?;
    if footer.contains("Length: ") && lines.iter().any(|line| line.ends_with("..")) {
        return Some(Err(abridged("pandas")));
    }
    // The name of the index has a line to itself, without the padding that sets off a value.
    let is_title = |line: &&&str| {
        line.rsplit_once([' ', '\t']).is_none_or(|(index, last)| is_label(last) && !index.ends_with("  "))
    };
    let (titles, body) = lines.split_at(lines.iter().take_while(is_title).count());
    let mut grid = under_titles(titles, vec![body.iter().filter_map(|line| words(line).pop()).collect()]);
    grid.notices.push("read the values of the pandas series as one row, without its index".into());
    Some(Ok(grid))
}

/// Lines such as `[1]  1  5 10`, each led by the position of its first entry.
fn r_vector(lines: &[&str]) -> Option<Result<Grid>> {
    let is_start = |line: &str| line.strip_prefix("[1] ").is_some_and(|rest| !rest.contains(['[', ',', ';']));
    let (titles, body) = lines.split_at(count_titles(lines, is_start)?);
    let mut entries = Vec::new();
    for line in body {
        let position = format!("[{}] ", entries.len() + 1);
        let Some(rest) = line.strip_prefix(&position) else {
            let cause = format!("R's vector should go on at {position}but the next line is {}", quoted(line));
            return Some(Err(Error::input(cause)));
        };
        entries.extend(words(&rest.replace('"', "")));
    }
    Some(Ok(under_titles(titles, vec![entries])))
}

/// Rows between bars, as Macaulay2 and Maxima draw them, or in brackets with a name halfway down, as Maple does.
fn framed(lines: &[&str]) -> Option<Result<Grid>> {
    const SIDES: [char; 4] = ['|', '│', '[', '┌'];
    let (titles, body) = lines.split_at(count_titles(lines, |line| line.contains(SIDES))?);
    let (mut rows, mut named) = (Vec::new(), Vec::new());
    for (position, line) in body.iter().enumerate().filter(|(_, line)| !line.ends_with(['┐', '┘'])) {
        let (before, inside) = line.strip_suffix(['|', '│', ']'])?.split_once(SIDES)?;
        let is_name = before.starts_with(char::is_alphabetic) && before.contains('=');
        // Macaulay2 puts a row's degree before it.
        let is_degree = before.starts_with('{') && before.ends_with("} ");
        if !(before.is_empty() || is_name || is_degree) || inside.contains(SIDES) || inside.contains([',', ';', ']']) {
            return None;
        }
        named.extend(is_name.then_some(position));
        rows.push(words(inside));
    }
    // A Markdown table may have one column, with text or "1 000" in it.
    let is_cell = |row: &Vec<String>| row.iter().skip(1).all(|word| word.len() == 3 && word.parse::<u16>().is_ok());
    let has_header = body.iter().any(|line| line.contains("--")) || rows.first()?.iter().all(|word| is_label(word));
    let is_markdown = named.is_empty() && (has_header || rows.iter().all(is_cell));
    let is_framed = match body[0].chars().last()? {
        ']' => matches!(named[..], [position] if position > 0),
        '|' => named.len() < 2 && !is_markdown,
        _ => named.len() < 2,
    };
    is_framed.then(|| Ok(under_titles(titles, rows)))
}
