//! Cuts conditions into tokens, with one spelling for each sign and each name.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// As it was written, but for group separators.
    Number(String),
    /// `x_1`, `x_{1}`, `x[1]` and `x₁` are all `x1`.
    Name(String),
    Relation(Relation),
    /// One of `+ - * / ^`.
    Operator(char),
    /// LaTeX's `\frac`.
    Fraction,
    Open,
    Close,
    Comma,
    /// Like a comma it may join names into a list, but never the two ends of a chain.
    And,
    /// A semicolon, or a word such as "where".
    Stop,
    LineEnd,
    Ellipsis,
    /// `∈`, or "are".
    In,
    /// The integers, from the least one if that is certain.
    Integers(Option<i64>),
    /// `Σ` with its index, and that one's first and last value.
    Sum(char, usize, usize),
    /// A sign or word that has a meaning, but not a linear one.
    Unsupported,
    Other,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    /// Its place in the text.
    pub span: Range<usize>,
}

impl Kind {
    pub fn is_relation(&self) -> bool {
        matches!(self, Self::Relation(_) | Self::In | Self::Integers(_) | Self::Unsupported)
    }

    pub fn is_separator(&self) -> bool {
        matches!(self, Self::Comma | Self::And | Self::Stop | Self::LineEnd)
    }
}

/// Spellings, parted by `¦`. The first that fits is taken, and `None` is passed over.
const SIGNS: [(&str, Option<Kind>); 25] = [
    (
        "positive integers¦positive¦\\mathbb{Z}^+¦\\mathbb{Z}^{+}¦\\mathbb{Z}_{>0}¦\\mathbb{N}^+¦\\mathbb{N}^*¦ℤ⁺¦ℕ⁺¦ℤ^+¦ℤ>0",
        Some(Kind::Integers(Some(1))),
    ),
    (
        "nonnegative integers¦non-negative integers¦nonnegative¦non-negative¦\\mathbb{Z}_{\\ge 0}¦\\mathbb{Z}_{\\geq 0}¦\
        \\mathbb{Z}_{\\ge0}¦\\mathbb{Z}_{\\geq0}¦\\mathbb{N}_0¦\\mathbb{N}_{0}¦ℕ₀¦ℤ≥0",
        Some(Kind::Integers(Some(0))),
    ),
    ("integers¦Integers¦\\mathbb{Z}¦\\mathbb{N}¦ℤ¦ℕ", Some(Kind::Integers(None))),
    ("!=¦=!=¦/=¦<>¦~=¦≠¦\\neq¦\\ne¦≡¦\\equiv¦||¦∨¦\\lor¦or¦mod¦\\pmod¦\\bmod", Some(Kind::Unsupported)),
    ("<=¦=<¦≤¦≦¦⩽¦\\leqslant¦\\leqq¦\\leq¦\\le", Some(Kind::Relation(Relation::AtMost))),
    (">=¦=>¦≥¦≧¦⩾¦\\geqslant¦\\geqq¦\\geq¦\\ge", Some(Kind::Relation(Relation::AtLeast))),
    ("==¦=¦⩵", Some(Kind::Relation(Relation::Equal))),
    ("<¦\\lt", Some(Kind::Relation(Relation::Less))),
    (">¦\\gt", Some(Kind::Relation(Relation::Greater))),
    ("...¦…¦⋯¦···¦..¦\\cdots¦\\ldots¦\\dotsb¦\\dotsc¦\\dots", Some(Kind::Ellipsis)),
    ("^¦**", Some(Kind::Operator('^'))),
    ("*¦×¦·¦⋅¦∗¦\\cdot¦\\times", Some(Kind::Operator('*'))),
    ("+", Some(Kind::Operator('+'))),
    ("-", Some(Kind::Operator('-'))),
    ("/¦÷", Some(Kind::Operator('/'))),
    ("\\frac¦\\dfrac¦\\tfrac", Some(Kind::Fraction)),
    ("\n¦\\\\", Some(Kind::LineEnd)),
    ("\\right.¦)¦]¦}¦\\}", Some(Kind::Close)),
    ("(¦[¦{¦\\{", Some(Kind::Open)),
    (",\n¦and¦AND¦&&¦∧¦\\land¦\\wedge", Some(Kind::And)),
    (",", Some(Kind::Comma)),
    (";¦where¦with¦such that¦subject to¦s.t.¦for all i¦for each i¦for¦\\(¦\\)¦\\[¦\\]", Some(Kind::Stop)),
    ("∈¦\\in¦in¦are¦is", Some(Kind::In)),
    (" ¦\t¦&¦$¦\"¦~¦\\,¦\\;¦\\:¦\\!¦\\ ¦\\qquad¦\\quad¦\\left¦\\right", None),
    ("⎧¦⎨¦⎩¦⎪¦\\displaystyle¦\\nonumber", None),
];

pub fn tokens(text: &str) -> impl Iterator<Item = Token> + '_ {
    let signs: Vec<(&str, Option<Kind>)> =
        SIGNS.iter().flat_map(|(all, kind)| all.split('¦').map(move |sign| (sign, kind.clone()))).collect();
    // With an unknown e1 about, 2e1 is twice that.
    let has_exponents = !text.split(|c: char| !c.is_alphanumeric()).any(|word| exponent_length(word) > 0);
    let (mut at, mut is_past_relation) = (0, false);
    std::iter::from_fn(move || {
        loop {
            let rest = &text[at..];
            let first = rest.chars().next()?;
            let fits = |sign: &str| {
                let after = rest.strip_prefix(sign);
                let runs_on = |c: char| c.is_alphabetic() || (first != '\\' && (c == '_' || c.is_numeric()));
                after.is_some_and(|after| !(sign.ends_with(char::is_alphabetic) && after.starts_with(runs_on)))
            };
            let (length, kind) = if let Some((sign, kind)) = signs.iter().find(|(sign, _)| fits(sign)) {
                (sign.len(), kind.clone())
            } else if first.is_ascii_digit() || (first == '.' && digits(&rest[1..]) > 0) {
                let length = number_length(rest, is_past_relation, has_exponents);
                (length, Some(Kind::Number(rest[..length].replace([',', ' ', '_', '\''], ""))))
            } else {
                word(rest, first)
            };
            at += length;
            if let Some(kind) = kind {
                is_past_relation = !kind.is_separator() && (is_past_relation || kind.is_relation());
                return Some(Token { kind, span: at - length..at });
            }
        }
    })
}

/// What is neither a sign nor a number.
fn word(rest: &str, first: char) -> (usize, Option<Kind>) {
    if let Some((length, inside)) = ["\\text{", "\\mbox{", "\\textrm{"].iter().find_map(|open| braced(rest, open)) {
        let kind = match inside.trim() {
            "" => None,
            "and" => Some(Kind::And),
            "where" | "with" | "such that" | "subject to" | "s.t." => Some(Kind::Stop),
            _ => Some(Kind::Other),
        };
        return (length, kind);
    }
    if let Some((length, name)) = ["\\begin{", "\\end{"].iter().find_map(|open| braced(rest, open)) {
        let columns = braced(&rest[length..], "{").filter(|_| name == "array").map_or(0, |(length, _)| length);
        return (length + columns, Some(Kind::Stop));
    }
    if let Some((length, sum)) = sum(rest) {
        return (length, Some(sum));
    }
    if first.is_alphabetic() && from_script(first, SUBSCRIPTS).is_none() {
        let (length, name) = name(rest);
        return (length, Some(Kind::Name(name)));
    }
    let raised: String = rest.chars().map_while(|c| from_script(c, "⁰¹²³⁴⁵⁶⁷⁸⁹")).collect();
    if !raised.is_empty() {
        return (length_of(rest, raised.len()), Some(Kind::Number(format!("^{raised}"))));
    }
    let command = rest.strip_prefix('\\').map_or(0, |name| name.bytes().take_while(u8::is_ascii_alphabetic).count());
    // A sentence may end with a full stop.
    let is_full_stop = first == '.' && rest[1..].chars().next().is_none_or(|next| " \n$\\".contains(next));
    (first.len_utf8() + command, Some(if is_full_stop { Kind::Stop } else { Kind::Other }))
}

/// `\sum_{i=1}^{9}`.
fn sum(text: &str) -> Option<(usize, Kind)> {
    let rest = ["\\sum\\limits", "\\sum", "∑", "Σ"].iter().find_map(|sign| text.strip_prefix(sign))?;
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

/// Letters, and then any subscripts. An underscore stays, except between a letter and a digit.
fn name(text: &str) -> (usize, String) {
    let is_letter = |c: &char| c.is_alphabetic() && from_script(*c, SUBSCRIPTS).is_none();
    let mut name: String = text.chars().take_while(is_letter).collect();
    let mut length = name.len();
    let is_index = |(_, inside): &(usize, &str)| {
        inside.contains(char::is_alphanumeric) && inside.chars().all(|c| c.is_ascii_alphanumeric() || ", ".contains(c))
    };
    loop {
        let rest = &text[length..];
        let lowered: String = rest.chars().map_while(|c| from_script(c, SUBSCRIPTS)).collect();
        let (more, subscript) = if let Some(group) = braced(rest, "_{").or_else(|| braced(rest, "[")).filter(is_index) {
            (group.0, group.1.replace(' ', "").replace(',', "_"))
        } else if let Some(after) = rest.strip_prefix('_') {
            let letters = after.chars().take_while(is_letter).map(char::len_utf8).sum();
            let run = digits(after).max(letters);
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

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn exponent_length(text: &str) -> usize {
    text.strip_prefix(['e', 'E']).map(digits).filter(|&length| length > 0).map_or(0, |length| length + 1)
}

fn number_length(text: &str, is_past_relation: bool, has_exponents: bool) -> usize {
    let mut length = digits(text);
    let can_lead = (1..=3).contains(&length) && !text.starts_with('0');
    loop {
        let after = text.get(length + 1..).unwrap_or_default();
        let is_group = can_lead && digits(after) == 3;
        let joins = match text.as_bytes().get(length) {
            Some(b'_' | b'.') => digits(after) > 0,
            Some(b' ' | b'\'') => is_group,
            // In `x+y=5,100x+y=203` the comma ends a condition.
            Some(b',') => is_group && (after.starts_with('0') || !is_past_relation || !begins_condition(after)),
            _ => false,
        };
        if !joins {
            return length + if has_exponents { exponent_length(&text[length..]) } else { 0 };
        }
        length += 1 + digits(after);
    }
}

fn begins_condition(text: &str) -> bool {
    let clause = text.split([',', ';', '\n']).next().unwrap_or_default();
    let words = clause.split(' ').take_while(|word| !["and", "&&", "where", "with"].contains(word));
    words.into_iter().any(|word| word.contains(['=', '<', '>', '≤', '≥']) || word.contains("\\le"))
}
