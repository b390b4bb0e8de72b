//! Names and numbers for running text and labels.

use std::fmt::Display;

pub use super::numerals::chamber;
use crate::matrix::{Column, Point, Ray};

fn in_script(number: impl Display, script: &str) -> String {
    let convert = |c: char| "0123456789-".find(c).and_then(|at| script.chars().nth(at)).unwrap_or(c);
    number.to_string().chars().map(convert).collect()
}

pub fn superscript(number: impl Display) -> String {
    in_script(number, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
}

/// `c₁`, `L₂`, …: a letter with a position that counts from 0.
pub fn indexed(letter: char, position: usize) -> String {
    format!("{letter}{}", in_script(position + 1, "₀₁₂₃₄₅₆₇₈₉₋"))
}

/// A wall goes by the `L` of its first column.
pub fn wall(ray: &Ray) -> String {
    format!("{} = 0", indexed('L', ray.columns[0]))
}

pub fn column(column: Column) -> String {
    format!("({}, {})", column.b, column.beta)
}

pub fn point(point: &Point) -> String {
    format!("({}, {})", abridged(&point.s1, 22), abridged(&point.s2, 22))
}

/// With a true minus sign.
pub fn number(number: impl Display) -> String {
    number.to_string().replace('-', "−")
}

/// At most `room` characters: the ends of a longer number with an ellipsis between them.
pub fn abridged(value: impl Display, room: usize) -> String {
    let text = value.to_string();
    let end = (room - 1) / 2;
    number(if text.len() <= room { text } else { format!("{}…{}", &text[..end], &text[text.len() - end..]) })
}

/// "a", "a and b", "a, b and c".
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
