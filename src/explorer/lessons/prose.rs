//! The text of lessons and examples: words, checked numbers, and TeX between `$` signs.
//!
//! A checked number is written `{query = value}`. Readers see the value, and a test puts the query to the engine.

use crate::write::names;

#[derive(Debug, PartialEq, Eq)]
pub enum Passage<'a> {
    Words(String),
    Inline(&'a str),
    Displayed(&'a str),
}

/// The query and the value, if this is what stands between the braces of a claim.
fn claim(inside: &str) -> Option<(&str, &str)> {
    let (query, value) = inside.split_once(" = ")?;
    let (name, numbers) = query.split_once(' ').unwrap_or((query, "0"));
    let is_number = |text: &str| !text.is_empty() && text.chars().all(|c| c.is_ascii_digit() || ",^+- ".contains(c));
    let is_name = name.len() > 3 && name.chars().all(|c| c.is_ascii_lowercase() || c == '-');
    (is_name && is_number(numbers) && is_number(value)).then_some((query, value))
}

/// Cuts text into stretches of prose, each with the claim `(query, value)` that follows it. Other braces are prose.
pub fn stretches(text: &str) -> impl Iterator<Item = (&str, Option<(&str, &str)>)> {
    text.split_inclusive('}').map(|piece| {
        let braced = piece.strip_suffix('}').and_then(|piece| piece.rsplit_once('{'));
        braced.and_then(|(prose, inside)| Some((prose, Some(claim(inside)?)))).unwrap_or((piece, None))
    })
}

/// The text with each claim replaced by its value.
pub fn stated(text: &str) -> String {
    stretches(text).map(|(prose, claim)| prose.to_owned() + &names::number(claim.map_or("", |claim| claim.1))).collect()
}

/// The text as a reader sees it. Lines do not break inside a point or an equation.
pub fn prose(text: &str) -> String {
    ('0'..='9').fold(stated(text).replace(" = ", "\u{a0}=\u{a0}"), |text, digit| {
        text.replace(&format!(", {digit}"), &format!(",\u{a0}{digit}"))
    })
}

/// The TeX that `text` opens with, between two `fence`s, and what follows it.
fn fenced<'a>(text: &'a str, fence: &str) -> Option<(&'a str, &'a str)> {
    let inside = text.strip_prefix(fence)?;
    let end = inside.match_indices('$').map(|(at, _)| at).find(|&at| !inside[..at].ends_with('\\'))?;
    let rest = inside[end..].strip_prefix(fence)?;
    // In "$5 and $10" the second sign opens a price.
    (end > 0 && !rest.starts_with(|c: char| c.is_ascii_digit())).then_some((&inside[..end], rest))
}

/// Cuts text into words and TeX. `\$`, and a `$` without a partner, are dollar signs.
pub fn passages(mut text: &str) -> Vec<Passage<'_>> {
    let (mut passages, mut words) = (Vec::new(), String::new());
    while let Some(at) = text.find('$') {
        let (before, from) = text.split_at(at);
        let escaped = before.strip_suffix('\\');
        words += escaped.unwrap_or(before);
        let displayed = fenced(from, "$$").map(|(tex, rest)| (Passage::Displayed(tex), rest));
        let formula = displayed.or_else(|| fenced(from, "$").map(|(tex, rest)| (Passage::Inline(tex), rest)));
        if let Some((formula, rest)) = formula.filter(|_| escaped.is_none()) {
            passages.extend([Passage::Words(prose(&std::mem::take(&mut words))), formula]);
            text = rest;
        } else {
            words.push('$');
            text = &from[1..];
        }
    }
    passages.push(Passage::Words(prose(&(words + text))));
    passages
}
