//! R's `c`, `rbind`, `cbind` and `matrix`, which unlike all other constructors fills by columns.

use super::options::not_understood;
use super::tree::{List, Node};
use crate::error::{Error, Result, quoted};
use crate::math::budget::{MAX_COLUMNS, index};
use crate::read::number::evaluate;
use crate::read::{Grid, wrong_size};

pub fn applies(call: &List) -> bool {
    match &*call.head {
        "c" | "rbind" | "cbind" => true,
        "matrix" | "array" | "structure" | "t" => call.items.iter().any(|item| match item {
            Node::List(list) => list.head == "c",
            Node::Word(word) => range(word).is_some(),
            _ => false,
        }),
        _ => false,
    }
}

pub fn fill(grid: &mut Grid, call: &List) -> Result<()> {
    if matches!(&*call.head, "rbind" | "cbind") {
        grid.rows = arguments(call)?.into_iter().map(|(_, value)| vector(value)).collect::<Result<_>>()?;
        grid.transposed ^= call.head == "cbind";
        return Ok(());
    }
    // R's `c(…)` has no orientation, and `t(c(…))` is a row, so both are read as one row.
    if matches!(&*call.head, "c" | "t") {
        grid.rows = vec![concatenated(call)?];
        return Ok(());
    }
    let (data, sizes, by_rows) = if call.head == "matrix" {
        let [data, height, width, by_rows, _] = matched(call, ["data", "nrow", "ncol", "byrow", "dimnames"])?;
        let size = |value: Option<&Node>| value.map(|value| sizes(value).map(|[size]| size)).transpose();
        (data, [size(height)?, size(width)?], by_rows.map_or(Ok(false), truth)?)
    } else {
        let [data, both, _] = matched(call, ["data", "dim", "dimnames"])?;
        (data, both.map(sizes).transpose()?.map_or([None; 2], |both| both.map(Some)), false)
    };
    let entries = data.map_or(Ok(Vec::new()), vector)?;
    let total = entries.len();
    let height = sizes[0].unwrap_or(total.div_ceil(sizes[1].unwrap_or(1).max(1)));
    let width = sizes[1].unwrap_or(total.div_ceil(height.max(1)));
    // R would repeat or drop entries to fill the stated size. That is seldom meant, so it is refused.
    if total == 0 || height.checked_mul(width) != Some(total) {
        return Err(wrong_size(height, width, total));
    }
    let entry =
        |row: usize, column: usize| entries[if by_rows { row * width + column } else { column * height + row }].clone();
    grid.rows = (0..height).map(|row| (0..width).map(|column| entry(row, column)).collect()).collect();
    if !by_rows && height.min(width) > 1 {
        grid.notices.push("filled the matrix by columns, as R does".into());
    }
    Ok(())
}

/// The entries of `c(…)`.
pub fn concatenated(call: &List) -> Result<Vec<String>> {
    Ok(arguments(call)?.into_iter().map(|(_, value)| vector(value)).collect::<Result<Vec<_>>>()?.concat())
}

fn vector(value: &Node) -> Result<Vec<String>> {
    match value {
        Node::Word(word) if let Some((first, last)) = range(word) => {
            if first.abs_diff(last) >= MAX_COLUMNS as u64 {
                return Err(Error::input(format!("{} passes the limit of {MAX_COLUMNS} columns", quoted(word))));
            }
            let steps = 0..=(last - first).abs();
            Ok(steps.map(|step| (first + step * (last - first).signum()).to_string()).collect())
        }
        Node::Word(word) => Ok(vec![word.strip_suffix('L').unwrap_or(word).to_owned()]),
        Node::List(list) if list.head == "c" => concatenated(list),
        _ => Err(Error::input("R's vectors are read only as c(…), single numbers and ranges such as 1:4")),
    }
}

fn range(word: &str) -> Option<(i64, i64)> {
    let (first, last) = word.split_once(':')?;
    Some((first.parse().ok()?, last.parse().ok()?))
}

fn sizes<const COUNT: usize>(value: &Node) -> Result<[usize; COUNT]> {
    let words = vector(value)?;
    let sizes: Option<Vec<usize>> = words.iter().map(|word| evaluate(word).ok().map(index)).collect();
    sizes.and_then(|sizes| sizes.try_into().ok()).ok_or_else(|| not_understood(&words.join(", ")))
}

fn truth(value: &Node) -> Result<bool> {
    match &*vector(value)?.join(", ") {
        "TRUE" | "T" => Ok(true),
        "FALSE" | "F" => Ok(false),
        other => Err(not_understood(other)),
    }
}

/// Each argument, with its name if it has one.
fn arguments(call: &List) -> Result<Vec<(Option<&str>, &Node)>> {
    let between_commas = call.items.split(|item| matches!(item, Node::Comma));
    let arguments = between_commas.enumerate().map(|(position, items)| {
        match items.iter().filter(|item| !matches!(item, Node::LineEnd)).collect::<Vec<_>>()[..] {
            [Node::Name(name), value] => Ok((Some(&**name), value)),
            [value] => Ok((None, value)),
            _ => Err(Error::input(format!("argument {} of {}(…) is not one value", position + 1, call.head))),
        }
    });
    arguments.collect()
}

/// Matches arguments to parameters as R does: by name or the start of one, and the rest by position.
fn matched<'a, const COUNT: usize>(call: &'a List, parameters: [&str; COUNT]) -> Result<[Option<&'a Node>; COUNT]> {
    let (named, unnamed): (Vec<_>, Vec<_>) = arguments(call)?.into_iter().partition(|(name, _)| name.is_some());
    let mut values = [None; COUNT];
    for (name, value) in named.into_iter().chain(unnamed) {
        let start = name.unwrap_or_default().to_ascii_lowercase();
        let free = (0..COUNT).find(|&at| values[at].is_none() && parameters[at].starts_with(&start));
        let too_many = || Error::input(format!("{}(…) has too many arguments", call.head));
        values[free.ok_or_else(|| name.map_or_else(too_many, not_understood))?] = Some(value);
    }
    Ok(values)
}
