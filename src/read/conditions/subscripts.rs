//! Subscripts of names: the `i` of `x_i`, and MATLAB's `x(1)`.

use std::collections::{BTreeMap, BTreeSet};

use super::literals::shifted;
use super::spellings::Kind;
use super::tokens::Token;

/// The letters that are taken for an index without being introduced as one.
pub const USUAL_INDICES: [char; 3] = ['i', 'j', 'k'];

/// The leading letters of a name, and its subscripts: `x1_j` has `x`, and `1` and `j`.
pub fn parts(name: &str) -> (&str, impl Iterator<Item = &str>) {
    let rest = name.trim_start_matches(char::is_alphabetic);
    (&name[..name.len() - rest.len()], rest.split('_').filter(|part| !part.is_empty()))
}

/// The letters of a subscript that may be indices: those of `n`, `i+1`, `ij` or `1j`, but none of `max`.
fn indices_of(part: &str) -> impl Iterator<Item = char> {
    let is_usual = part.chars().all(|c| c.is_ascii_digit() || USUAL_INDICES.contains(&c));
    let is_index = is_usual || part.len() == 1 || shifted(part).is_some();
    part.chars().filter(move |c| is_index && c.is_ascii_alphabetic())
}

/// The letters in the subscripts of a name that may be indices.
pub fn indices(name: &str) -> impl Iterator<Item = char> {
    parts(name).1.flat_map(indices_of)
}

/// The letter that a name consists of, if it is one.
pub fn letter(name: &str) -> Option<char> {
    name.parse().ok()
}

/// Whether the token is this index or has it in a subscript.
pub fn mentions(token: &Token, index: char) -> bool {
    token.name().is_some_and(|name| letter(name) == Some(index) || indices(name).any(|own| own == index))
}

/// The token with a value in place of an index.
pub fn with_value(token: &Token, index: char, value: usize) -> Token {
    let Some(name) = token.name().filter(|_| mentions(token, index)) else { return token.clone() };
    if letter(name).is_some() {
        return token.as_kind(Kind::Value(value));
    }
    let (stem, subscripts) = parts(name);
    let replaced = |part: &str| match shifted(part) {
        _ if indices_of(part).all(|own| own != index) => part.to_owned(),
        Some((_, shift)) => value.checked_add_signed(shift).map_or_else(|| part.to_owned(), |sum| sum.to_string()),
        None => part.replace(index, &value.to_string()),
    };
    token.as_kind(Kind::Name(joined(stem, subscripts.map(replaced))))
}

/// A name as the tokens spell it, with an underscore before each subscript except between a letter and a digit.
fn joined(stem: &str, subscripts: impl Iterator<Item = String>) -> String {
    subscripts.fold(stem.to_owned(), |name, part| {
        let is_tight = !name.ends_with(|c: char| c.is_ascii_digit()) && part.starts_with(|c: char| c.is_ascii_digit());
        format!("{name}{}{part}", if is_tight { "" } else { "_" })
    })
}

/// Whether the name has subscripts, and all are numbers.
pub fn is_numbered(name: &str) -> bool {
    let mut subscripts = parts(name).1.peekable();
    subscripts.peek().is_some() && subscripts.all(|part| part.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Makes names of `x(1)` and `x(i)`, if some stem has two different subscripts. In `q(25) + d(10)` they are factors.
pub fn without_round_subscripts(text: &str, tokens: Vec<Token>) -> Vec<Token> {
    let subscripted = |at: usize| {
        let (stem, open) = (tokens[at].name()?, tokens.get(at + 1)?);
        if !tokens[at].touches(open) || text[open.span.clone()] != *"(" || parts(stem).1.next().is_some() {
            return None;
        }
        let close = (at + 3..tokens.len().min(at + 8)).find(|&end| tokens[end].kind == Kind::Close)?;
        let inside = text[open.span.end..tokens[close].span.start].replace(' ', "");
        let is_subscript =
            |part: &str| part.parse::<u16>().is_ok_and(|_| !part.starts_with('+')) || indices_of(part).next().is_some();
        inside.split(',').all(is_subscript).then(|| (close, stem, joined(stem, inside.split(',').map(String::from))))
    };
    let mut families: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    for (_, stem, name) in (0..tokens.len()).filter_map(subscripted).filter(|own| is_numbered(&own.2)) {
        families.entry(stem).or_default().insert(name);
    }
    if families.values().all(|family| family.len() < 2) {
        return tokens;
    }
    let (mut kept, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        let (last, kind) = subscripted(at).map_or((at, tokens[at].kind.clone()), |own| (own.0, Kind::Name(own.2)));
        kept.push(Token { kind, span: tokens[at].span.start..tokens[last].span.end });
        at = last + 1;
    }
    kept
}
