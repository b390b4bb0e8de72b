//! The values of a link's keys: how they are escaped, and how each kind is read.

use num_bigint::BigInt;
use num_traits::Signed;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str};

use crate::error::{Error, Result, quoted};
use crate::explorer::{Keyed, Window};
use crate::math::budget::{MAX_CAPTION_CHARS, MAX_COLUMNS, MAX_ROWS};
use crate::math::matrix::Point;
use crate::read::read_integer;

pub(super) const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-');
/// A link inside a link stays readable.
pub(super) const NESTED: &AsciiSet = &ESCAPED.remove(b',').remove(b';');

/// One line of limited length, with no character that XML forbids.
pub fn plain_caption(text: &str) -> String {
    let is_unfit = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    text.chars().take(MAX_CAPTION_CHARS).map(|c| if is_unfit(c) { ' ' } else { c }).collect()
}

pub(super) fn pairs(link: &str) -> Vec<(String, String)> {
    let decoded = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let link = link.strip_prefix('#').unwrap_or(link);
    // Some mail programs encode the whole fragment, its = and & included.
    let link = if link.contains('=') { link.to_owned() } else { decoded(link) };
    link.split('&').filter_map(|pair| pair.split_once('=')).map(|(key, value)| (decoded(key), decoded(value))).collect()
}

/// Whether a link with a problem shows it in its own terms. It shows the matrix if it gives that matrix or its point,
/// or if it has no `at` and asks for something that links could ask of a problem's matrix before there was that key.
pub(super) fn asks_in_own_terms(pairs: &[(String, String)]) -> bool {
    const OF_THE_MATRIX: &str = "axes w scale layer terms chamber wall facet col entry row form formula slice \
                                 simplices cut from";
    let given = || pairs.iter().filter(|(_, value)| !value.is_empty());
    let has = |keys: &str| given().any(|(key, _)| keys.split(' ').any(|own| own == key));
    let has_other_panel =
        given().any(|(key, value)| key == "panel" && !["shape", "solutions", "formula"].contains(&&**value));
    has("eq") && !has("m s") && (has("at dilate") || !(has(OF_THE_MATRIX) || has_other_panel))
}

pub(super) fn expected(what: &str, found: &str) -> Error {
    Error::input(format!("expected {what}, but found {}", quoted(found)))
}

pub(super) fn numbers<const COUNT: usize>(value: &str, what: &str) -> Result<[BigInt; COUNT]> {
    let words: Vec<&str> = value.split(',').collect();
    if words.len() != COUNT {
        return Err(expected(what, value));
    }
    let numbers: Vec<BigInt> = words.into_iter().map(read_integer).collect::<Result<_>>()?;
    numbers.try_into().map_err(|_| expected(what, value))
}

pub(super) fn window(value: &str) -> Result<Window> {
    let what = "a corner and a positive width, s1,s2,width";
    let [s1, s2, span] = numbers(value, what)?;
    let origin = Point::new(s1, s2);
    if span.is_positive() { Ok(Window::new(origin, span)) } else { Err(expected(what, value)) }
}

pub(super) fn entry(value: &str) -> Result<(i64, i64)> {
    let what = "a table entry, jx,jy";
    let [jx, jy] = numbers(value, what)?.map(|number| i32::try_from(number).ok().map(i64::from));
    jx.zip(jy.filter(|&jy| jy >= 0)).ok_or_else(|| expected(what, value))
}

/// Which chambers and facets a matrix has is known only once they have been worked out.
pub(super) const MOST_CHAMBERS: usize = 1_000_000;

pub(super) fn numbered(value: &str, most: usize) -> Result<usize> {
    let number = value.parse().ok().filter(|number| (1..=most).contains(number));
    number.map(|number: usize| number - 1).ok_or_else(|| expected(&format!("a number from 1 to {most}"), value))
}

pub(super) fn position(value: &str) -> Result<usize> {
    numbered(value, MAX_COLUMNS)
}

pub(super) fn axes(value: &str) -> Result<[usize; 2]> {
    let rows = value.split(',').map(|row| numbered(row, MAX_ROWS)).collect::<Result<Vec<_>>>()?;
    let pair: Option<[usize; 2]> = rows.try_into().ok();
    pair.filter(|[first, second]| first != second).ok_or_else(|| expected("two different rows", value))
}

pub(super) fn columns(value: &str) -> Result<Vec<usize>> {
    if value == "none" { Ok(Vec::new()) } else { value.split(',').map(position).collect() }
}

pub(super) fn switch(value: &str, on: &str, off: &str) -> Result<bool> {
    if [on, off, ""].contains(&value) { Ok(value == on) } else { Err(expected(&format!("{on} or {off}"), value)) }
}

pub(super) fn choice<Choice: Keyed>(value: &str) -> Result<Choice> {
    let found = if value.is_empty() { Some(Choice::ALL[0].0) } else { Choice::named(value) };
    let keys = || Choice::ALL.iter().map(|entry| entry.1).collect::<Vec<_>>().join(", ");
    found.ok_or_else(|| expected(&format!("one of {}", keys()), value))
}
