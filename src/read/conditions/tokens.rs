//! Cuts conditions into tokens, with one spelling for each sign and each name.

use std::ops::Range;
use std::sync::LazyLock;

use super::literals::{
    NumberContext, braced, digits, exponent_length, from_script, length_of, letters, name, number_length,
};
use super::spellings::{Kind, SIGNS, greek};
use crate::error::{Error, quoted};
use crate::math::problem::Relation;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// Its place in the text.
    pub span: Range<usize>,
}

impl Token {
    pub fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
    }

    /// Whether `next` follows it with no space between them.
    pub fn touches(&self, next: &Self) -> bool {
        self.span.end == next.span.start
    }

    /// A token of another kind at the same place.
    pub fn as_kind(&self, kind: Kind) -> Self {
        Self { kind, span: self.span.clone() }
    }
}

pub fn span(tokens: &[Token]) -> Range<usize> {
    let start = tokens.iter().map(|token| token.span.start).min().unwrap_or(0);
    start..tokens.iter().map(|token| token.span.end).max().unwrap_or(0)
}

/// The refusal that quotes the text of `tokens`, goes on with `predicate`, and carries their place.
pub fn fault(text: &str, tokens: &[Token], predicate: &str) -> Error {
    Error::input(format!("{} {predicate}", quoted(&text[span(tokens)]))).at(span(tokens))
}

/// The position of the bracket that closes the one at `open`.
pub fn closing(tokens: &[Token], open: usize) -> Option<usize> {
    let mut depth = 0usize;
    (open..tokens.len()).find(|&at| {
        depth = (depth + usize::from(tokens[at].kind == Kind::Open))
            .saturating_sub((tokens[at].kind == Kind::Close).into());
        depth == 0
    })
}

pub fn tokens(text: &str) -> impl Iterator<Item = Token> + '_ {
    let has_exponents = !text.split(|c: char| !c.is_alphanumeric()).any(|word| exponent_length(word) > 0);
    let (mut at, mut context) = (0, NumberContext { has_exponents, ..NumberContext::default() });
    // For each open brace, whether it belongs to a command such as `\text`, whose braces mean nothing.
    let mut braces: Vec<bool> = Vec::new();
    std::iter::from_fn(move || {
        loop {
            let rest = &text[at..];
            let first = rest.chars().next()?;
            let fonts = ["\\text{", "\\mbox{", "\\textrm{", "\\mathrm{", "\\operatorname{"];
            let (length, kind) = if let Some(font) = fonts.iter().find(|font| rest.starts_with(**font)) {
                braces.push(true);
                (font.len(), None)
            } else if first == '}' && braces.pop() == Some(true) {
                (1, None)
            } else if first.is_ascii_digit() || (first == '.' && digits(&rest[1..]) > 0) {
                let length = number_length(rest, &context);
                (length, Some(Kind::Number(rest[..length].replace([',', ' ', '_', '\''], ""))))
            } else {
                braces.extend((first == '{').then_some(false));
                let is_spaced = text[..at].ends_with(' ');
                layout(rest)
                    .or_else(|| gams(rest, is_spaced))
                    .or_else(|| sign(rest))
                    .unwrap_or_else(|| word(rest, first))
            };
            at += length;
            if let Some(kind) = kind {
                context.is_past_relation = !kind.is_separator() && (context.is_past_relation || kind.is_relation());
                context.is_in_list =
                    kind == Kind::Open || (context.is_in_list && !matches!(kind, Kind::Name(_) | Kind::Close));
                return Some(Token { kind, span: at - length..at });
            }
        }
    })
}

/// The longest of the listed spellings that the text begins with. A word may have a capital, as a sentence's first has.
fn sign(text: &str) -> Option<(usize, Option<Kind>)> {
    type Spellings = Vec<(&'static str, Option<Kind>)>;
    static BY_FIRST_BYTE: LazyLock<Vec<Spellings>> = LazyLock::new(|| {
        let mut table = vec![Vec::new(); 256];
        for (all, kind) in SIGNS {
            for sign in all.split('¦') {
                table[usize::from(sign.as_bytes()[0].to_ascii_lowercase())].push((sign, kind.clone()));
            }
        }
        table
    });
    let fits = |sign: &str| {
        let capitalised = || text.strip_prefix(|c: char| c.is_ascii_uppercase())?.strip_prefix(sign.get(1..)?);
        let after = text.strip_prefix(sign).or_else(|| capitalised().filter(|_| sign.len() > 2));
        let runs_on = |c: char| c.is_alphabetic() || (!sign.starts_with('\\') && (c == '_' || c.is_numeric()));
        after.is_some_and(|after| !(sign.ends_with(char::is_alphabetic) && after.starts_with(runs_on)))
    };
    let candidates = &BY_FIRST_BYTE[usize::from(text.as_bytes()[0].to_ascii_lowercase())];
    let (sign, kind) = candidates.iter().filter(|(sign, _)| fits(sign)).max_by_key(|(sign, _)| sign.len())?;
    Some((sign.len(), kind.clone()))
}

/// LaTeX's commands for layout, with their arguments.
fn layout(text: &str) -> Option<(usize, Option<Kind>)> {
    if !text.starts_with('\\') {
        return None;
    }
    let command = |names: &[&str]| names.iter().find_map(|open| braced(text, open));
    if let Some((length, name)) = command(&["\\begin{", "\\end{"]) {
        let takes_columns = text.starts_with("\\begin") && (name == "array" || name.contains("at"));
        let columns = braced(&text[length..], "{").filter(|_| takes_columns && !name.contains("equation"));
        return Some((length + columns.map_or(0, |(length, _)| length), Some(Kind::Stop)));
    }
    let is_length = |inside: &str| ["pt", "em", "ex", "mm", "cm"].iter().any(|unit| inside.ends_with(unit));
    (command(&["\\tag{", "\\tag*{", "\\label{"]).map(|(length, _)| (length, None)))
        .or_else(|| command(&["\\hspace{", "\\hspace*{"]).map(|(length, _)| (length, Some(Kind::Gap))))
        .or_else(|| command(&["\\\\["]).filter(|own| is_length(own.1)).map(|own| (own.0, Some(Kind::LineEnd))))
}

/// The relations `=l=`, `=g=` and `=e=` of GAMS. Without spaces around it, the letter could be an unknown.
fn gams(text: &str, is_spaced: bool) -> Option<(usize, Option<Kind>)> {
    let [b'=', letter, b'=', after @ ..] = text.as_bytes() else { return None };
    let relation = match letter.to_ascii_lowercase() {
        b'l' => Relation::AtMost,
        b'g' => Relation::AtLeast,
        b'e' => Relation::Equal,
        _ => return None,
    };
    let doubt =
        "may be a relation of GAMS or have an unknown in it; write <=, >= or =, or put spaces around the letter";
    Some((3, Some(if is_spaced && after.starts_with(b" ") { Kind::Relation(relation) } else { Kind::Refused(doubt) })))
}

/// What is neither a sign nor a number.
fn word(rest: &str, first: char) -> (usize, Option<Kind>) {
    if let Some((length, sum)) = sum(rest) {
        return (length, Some(sum));
    }
    let command = rest.strip_prefix('\\').map_or(0, |name| name.bytes().take_while(u8::is_ascii_alphabetic).count());
    let stem = letters(rest);
    if stem.eq_ignore_ascii_case("abs") && rest[stem.len()..].starts_with(['(', '[']) {
        return (stem.len(), Some(Kind::Abs));
    }
    if ["Σ", "∑"].iter().any(|sign| rest.starts_with(sign)) || rest.starts_with("\\sum") {
        let length = first.len_utf8() + command;
        return (length, Some(Kind::Refused("needs numbers for its limits, as in \\sum_{i=1}^{9} x_i")));
    }
    let spelled = (command > 0).then(|| greek(&rest[1..=command])).flatten();
    if spelled.is_some() || !stem.is_empty() {
        let (stem, length) = spelled.map_or((stem.into(), stem.len()), |letter| (letter.into(), command + 1));
        let (length, name) = name(rest, stem, length);
        return (length, Some(Kind::Name(name)));
    }
    let raised: String = rest.chars().map_while(|c| from_script(c, "⁰¹²³⁴⁵⁶⁷⁸⁹")).collect();
    if !raised.is_empty() {
        return (length_of(rest, raised.len()), Some(Kind::Number(format!("^{raised}"))));
    }
    // A sentence may end with a full stop.
    let is_full_stop = first == '.' && rest[1..].chars().next().is_none_or(|next| " \t\n$\\".contains(next));
    (first.len_utf8() + command, Some(if is_full_stop { Kind::Stop } else { Kind::Other }))
}

/// `\sum_{i=1}^{9}`.
fn sum(text: &str) -> Option<(usize, Kind)> {
    let rest = ["\\sum\\limits", "\\sum", "sum", "∑", "Σ"].iter().find_map(|sign| text.strip_prefix(sign))?;
    let (below, start) = braced(rest, "_{")?;
    let (index, first) = start.split_once('=')?;
    let (above, last) = braced(&rest[below..], "^{").or_else(|| {
        let after = rest[below..].strip_prefix('^')?;
        Some((1 + digits(after), &after[..digits(after)]))
    })?;
    let kind = Kind::Sum(index.trim().parse().ok()?, first.trim().parse().ok()?, last.trim().parse().ok()?);
    Some((text.len() - rest.len() + below + above, kind))
}
