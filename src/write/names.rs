//! Names and numbers for running text and labels.

use std::fmt::Display;

pub(crate) use crate::error::listed_in_full as listed;
use crate::math::number::{Int, vector};

/// Chambers are I, II, … up to XX. Longer numerals are hard to read, so later ones have ordinary numbers.
pub fn chamber(position: usize) -> String {
    if position < 20 { super::numerals::chamber(position) } else { (position + 1).to_string() }
}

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

/// A name or a condition from a problem's plain form, with printed signs and lowered numbers: `x₁ − 2y ≤ n`.
pub fn pretty(plain: &str) -> String {
    let signed = plain.replace("<=", "≤").replace(">=", "≥").replace("...", "…").replace('*', "·").replace('-', "−");
    let mut is_in_name = false;
    let lowered = |c: char| {
        is_in_name = c.is_alphabetic() || (is_in_name && c.is_ascii_digit());
        if is_in_name { in_script(c, "₀₁₂₃₄₅₆₇₈₉₋") } else { c.into() }
    };
    signed.chars().map(lowered).collect()
}

/// A fraction with a positive denominator, in lowest terms and abridged for reading: `−3/2`.
pub fn fraction(top: &Int, bottom: &Int) -> String {
    in_lowest_terms(top, bottom, |part| abridged(part, 21))
}

/// The same with every digit and a plain minus sign, for programs and files: `-3/2`.
pub fn exact_fraction(top: &Int, bottom: &Int) -> String {
    in_lowest_terms(top, bottom, |part| part.to_string())
}

fn in_lowest_terms(top: &Int, bottom: &Int, write: fn(Int) -> String) -> String {
    let common = bottom.gcd(top);
    let [top, bottom] = [top, bottom].map(|part| write(part.exact_div(&common)));
    if bottom == "1" { top } else { format!("{top}/{bottom}") }
}

/// "1 corner", "4 corners".
pub fn counted(number: impl Display, noun: &str) -> String {
    let number = abridged(number, 21);
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// The name of a ray: its first two columns, and an ellipsis if it has more.
pub fn columns(positions: &[usize]) -> String {
    let named: Vec<String> = positions.iter().take(2).map(|&column| indexed('c', column)).collect();
    named.join(", ") + if positions.len() > 2 { ", …" } else { "" }
}

/// `s₁ − 2s₃`, with a positive term first.
pub fn form(coefficients: &[Int]) -> String {
    let mut text = String::new();
    let mut terms: Vec<(usize, &Int)> =
        coefficients.iter().enumerate().filter(|(_, factor)| !factor.is_zero()).collect();
    if let Some(positive) = terms.iter().position(|(_, factor)| factor.is_positive()) {
        terms[..=positive].rotate_right(1);
    }
    for (row, factor) in terms {
        let sign = [["", "−"], [" + ", " − "]][usize::from(!text.is_empty())][usize::from(factor.is_negative())];
        let size = Some(factor.abs()).filter(|size| *size != Int::ONE).map(|size| abridged(size, 15));
        text.extend([sign.into(), size.unwrap_or_default(), indexed('s', row)]);
    }
    if text.is_empty() { "0".into() } else { text }
}

/// Where a form is zero, solved for its last coordinate: `s₂ = 2s₁`.
pub fn equation(coefficients: &[Int]) -> String {
    let last = coefficients.iter().rposition(|factor| !factor.is_zero()).unwrap_or_default();
    let mut right =
        if coefficients[last].is_negative() { coefficients.to_vec() } else { vector::negated(coefficients) };
    let mut left = vec![Int::ZERO; last + 1];
    left[last] = std::mem::replace(&mut right[last], Int::ZERO).abs();
    format!("{} = {}", form(&left), form(&right))
}

/// `(3, −1)`.
pub fn tuple(entries: impl IntoIterator<Item: Display>) -> String {
    format!("({})", entries.into_iter().map(|entry| abridged(entry, 22)).collect::<Vec<_>>().join(", "))
}

/// A vector in brackets, or a single number by itself.
pub fn vector(entries: &[Int]) -> String {
    if let [only] = entries { number(only) } else { tuple(entries) }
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
