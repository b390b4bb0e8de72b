//! Cuts conditions into tokens, with one spelling for each sign and each name.

use std::ops::Range;
use std::sync::LazyLock;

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

/// What the earlier text says about the next token.
#[derive(Default)]
struct Context {
    /// Whether `2e1` is twenty. With an unknown `e1` about, it is twice that.
    has_exponents: bool,
    is_past_relation: bool,
    /// Whether no name has come since a bracket was opened.
    is_in_list: bool,
    /// For each open brace, whether it belongs to a command such as `\text`, whose braces mean nothing.
    braces: Vec<bool>,
}

pub fn tokens(text: &str) -> impl Iterator<Item = Token> + '_ {
    let has_exponents = !text.split(|c: char| !c.is_alphanumeric()).any(|word| exponent_length(word) > 0);
    let (mut at, mut context) = (0, Context { has_exponents, ..Context::default() });
    std::iter::from_fn(move || {
        loop {
            let rest = &text[at..];
            let first = rest.chars().next()?;
            let fonts = ["\\text{", "\\mbox{", "\\textrm{", "\\mathrm{", "\\operatorname{"];
            let (length, kind) = if let Some(font) = fonts.iter().find(|font| rest.starts_with(**font)) {
                context.braces.push(true);
                (font.len(), None)
            } else if first == '}' && context.braces.pop() == Some(true) {
                (1, None)
            } else if first.is_ascii_digit() || (first == '.' && digits(&rest[1..]) > 0) {
                let length = number_length(rest, &context);
                (length, Some(Kind::Number(rest[..length].replace([',', ' ', '_', '\''], ""))))
            } else {
                context.braces.extend((first == '{').then_some(false));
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

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙ";

fn from_script(c: char, script: &str) -> Option<char> {
    script.chars().zip("0123456789ijkn".chars()).find(|&(small, _)| small == c).map(|(_, plain)| plain)
}

fn length_of(text: &str, characters: usize) -> usize {
    text.chars().take(characters).map(char::len_utf8).sum()
}

/// The length of a short group that begins with `open`, and what it holds.
fn braced<'a>(text: &'a str, open: &str) -> Option<(usize, &'a str)> {
    let rest = text.strip_prefix(open)?;
    let end = rest.bytes().take(40).position(|byte| matches!(byte, b'}' | b']'))?;
    Some((open.len() + end + 1, &rest[..end]))
}

/// A name that begins with `stem`, which takes up `length` bytes, and goes on with any subscripts.
///
/// An underscore stays, except between a letter and a digit.
fn name(text: &str, mut name: String, mut length: usize) -> (usize, String) {
    let is_index = |(_, inside): &(usize, &str)| {
        let is_plain = inside.chars().all(|c| c.is_ascii_alphanumeric() || ", ".contains(c));
        (is_plain && inside.contains(char::is_alphanumeric)) || shifted(&inside.replace(' ', "")).is_some()
    };
    loop {
        let rest = &text[length..];
        let lowered: String = rest.chars().map_while(|c| from_script(c, SUBSCRIPTS)).collect();
        let (more, subscript) = if let Some(group) = braced(rest, "_{").or_else(|| braced(rest, "[")).filter(is_index) {
            (group.0, group.1.replace(' ', "").replace(',', "_"))
        } else if let Some(after) = rest.strip_prefix('_') {
            let run = digits(after).max(letters(after).len());
            (run + 1, after[..run].to_owned())
        } else if lowered.is_empty() {
            (digits(rest), rest[..digits(rest)].to_owned())
        } else {
            (length_of(rest, lowered.len()), lowered)
        };
        if subscript.is_empty() {
            return (length, name);
        }
        if name.ends_with(|c: char| c.is_ascii_digit()) || digits(&subscript) == 0 {
            name.push('_');
        }
        name += &subscript;
        length += more;
    }
}

/// `i+1` as its letter and its shift.
pub fn shifted(subscript: &str) -> Option<(char, isize)> {
    let letter = subscript.chars().next().filter(char::is_ascii_alphabetic)?;
    subscript[1..].parse().ok().filter(|_| subscript[1..].starts_with(['+', '-'])).map(|shift| (letter, shift))
}

fn letters(text: &str) -> &str {
    let is_letter = |c: char| c.is_alphabetic() && from_script(c, SUBSCRIPTS).is_none();
    &text[..text.len() - text.trim_start_matches(is_letter).len()]
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn exponent_length(text: &str) -> usize {
    text.strip_prefix(['e', 'E']).map(digits).filter(|&length| length > 0).map_or(0, |length| length + 1)
}

fn number_length(text: &str, context: &Context) -> usize {
    let mut length = digits(text);
    let can_lead = (1..=3).contains(&length) && !text.starts_with('0');
    loop {
        let after = text.get(length + 1..).unwrap_or_default();
        let is_group = can_lead && digits(after) == 3;
        let joins = match text.as_bytes().get(length) {
            Some(b'_' | b'.') => digits(after) > 0,
            Some(b' ' | b'\'') => is_group,
            // The comma parts two numbers in `[1,100]`, and two conditions in `x+y=5,100x+y=203`.
            Some(b',') if is_group && !after.starts_with('0') => {
                !(context.is_in_list || (context.is_past_relation && begins_condition(after)))
            }
            Some(b',') => is_group,
            _ => false,
        };
        if !joins {
            return length + if context.has_exponents { exponent_length(&text[length..]) } else { 0 };
        }
        length += 1 + digits(after);
    }
}

fn begins_condition(text: &str) -> bool {
    let near = &text[..text.floor_char_boundary(10_000)];
    let clause = near.split([',', ';', '\n']).next().unwrap_or_default();
    let words = clause.split(' ').take_while(|word| !["and", "&&", "where", "with"].contains(word));
    words.into_iter().any(|word| word.contains(['=', '<', '>', '≤', '≥']) || word.contains("\\le"))
}
