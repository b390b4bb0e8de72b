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

/// A wall goes by its columns, or by the first of many.
pub fn wall(ray: &Ray) -> String {
    let named: Vec<String> = ray.columns.iter().take(2).map(|&column| indexed('c', column)).collect();
    named.join(", ") + if ray.columns.len() > 2 { ", …" } else { "" }
}

/// A wall with its equation, such as `c₂: s₂ = 2s₁`.
pub fn wall_with_equation(ray: &Ray) -> String {
    let side = |factor: i64, variable: &str| if factor == 1 { variable.into() } else { format!("{factor}{variable}") };
    let equation = match ray.direction {
        Column { b: 0, .. } => "s₁ = 0".into(),
        Column { beta: 0, .. } => "s₂ = 0".into(),
        Column { b, beta } => format!("{} = {}", side(b, "s₂"), side(beta, "s₁")),
    };
    format!("{}: {equation}", wall(ray))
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

/// An integer in about `room` characters. A longer one keeps its sign and its size: `−6.25…×10²²`. The ellipsis
/// stands for digits that are not all zero, and where there is room the last ones follow it.
pub fn abridged(value: impl Display, room: usize) -> String {
    let text = value.to_string();
    if text.len() <= room {
        return number(text);
    }
    let (sign, digits) = text.strip_prefix('-').map_or(("", &*text), |digits| ("−", digits));
    let power = format!("10{}", superscript(digits.len() - 1));
    let shown = room.saturating_sub(power.chars().count() + 4).max(3);
    let significant = digits.trim_end_matches('0');
    let decimals = match significant {
        "1" => return format!("{sign}{power}"),
        _ if significant.len() == 1 => String::new(),
        _ if significant.len() <= shown => format!(".{}", &significant[1..]),
        _ if shown < 10 => format!(".{}…", &digits[1..shown]),
        _ => format!(".{}…{}", &digits[1..shown / 2], &digits[digits.len() - shown / 2..]),
    };
    format!("{sign}{}{decimals}×{power}", &digits[..1])
}

/// "a", "a and b", "a, b and c".
pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
