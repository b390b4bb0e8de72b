//! Tells conditions from a matrix, whose text may have a name, a title or a call with an equals sign in it.

use super::spellings::Kind;
use super::tokens::{Token, tokens};
use crate::math::budget::MAX_TOKENS;
use crate::math::problem::Relation;

/// How much a text looks like conditions, sound or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Look {
    /// It has no relation.
    Unlike,
    /// It has a relation that may as well name a matrix or stand in a title, as in `D = 5`.
    Possible,
    /// It has a name and a relation but no list of numbers, so it is at best a matrix of one entry.
    Bare,
    /// It has algebra or a comparison, though a matrix may stand beside that.
    Likely,
    /// It has a comparison and nothing like a row of entries.
    Plain,
}

pub fn look(text: &str) -> Look {
    if super::frames::is_isl(text) {
        return Look::Plain;
    }
    // This quick test spares most matrices from being cut into tokens.
    if !text.contains(|c: char| "=<>\\≤≥≦≧⩽⩾≠≡⩵∈".contains(c)) && !text.contains(" in ") && !text.contains("at most")
    {
        return Look::Unlike;
    }
    let tokens: Vec<Token> = tokens(text).filter(|token| token.kind != Kind::Gap).take(MAX_TOKENS).collect();
    let lines = || tokens.split(|token| matches!(token.kind, Kind::LineEnd | Kind::Stop));
    let is_row = |line: &[Token]| {
        has_entries(line) && !line.iter().any(is_relation) && line.iter().filter(|own| is_number(own)).count() > 1
    };
    let compares = lines().any(compares) && !lines().any(is_row);
    let is_compared = |pair: &[Token]| {
        pair.iter().any(is_name) && pair.iter().any(|own| matches!(own.kind, Kind::Relation(_) | Kind::Unequal))
    };
    let is_listed = |pair: &[Token]| {
        let parts_entries = pair[0].kind.is_separator() || matches!(pair[0].kind, Kind::Open | Kind::Bar);
        (parts_entries && is_number(&pair[1])) || (is_relation(&pair[0]) && pair[1].kind == Kind::Open)
    };
    match (tokens.iter().any(is_relation), lines().any(has_entries)) {
        (false, _) => Look::Unlike,
        (_, false) if compares => Look::Plain,
        (_, has_entries) if compares || (!has_entries && lines().any(has_algebra)) => Look::Likely,
        (_, false) if tokens.windows(2).any(is_compared) && !tokens.windows(2).any(is_listed) => Look::Bare,
        _ => Look::Possible,
    }
}

/// Whether the line has an inequality or a congruence, or an equation with a sum in it.
///
/// Maple's brackets, R's `<-` and a console's prompts have `<` and `>` too, but not between a name and a term.
fn compares(line: &[Token]) -> bool {
    let is_sum = |three: &[Token]| three[1].kind == Kind::Operator('+') && (is_name(&three[0]) || is_name(&three[2]));
    let is_comparison = |three: &[Token]| match three[1].kind {
        Kind::Relation(Relation::AtMost | Relation::AtLeast) | Kind::Congruent => true,
        Kind::Relation(Relation::Less | Relation::Greater) => {
            let is_term = |token: &Token| is_name(token) || is_number(token);
            let is_alike = three[0].touches(&three[1]) == three[1].touches(&three[2]);
            is_term(&three[0]) && is_term(&three[2]) && is_alike && !line.iter().any(|own| own.kind == Kind::Bar)
        }
        Kind::Relation(Relation::Equal) => is_number(&three[2]) && line.windows(3).take(200).any(is_sum),
        _ => false,
    };
    line.iter().any(is_name) && line.windows(3).any(is_comparison)
}

fn is_relation(token: &Token) -> bool {
    token.kind.is_relation()
}

fn is_number(token: &Token) -> bool {
    token.is_number()
}

fn is_name(token: &Token) -> bool {
    token.name().is_some()
}

fn has_entries(line: &[Token]) -> bool {
    use Kind::{And, Close, Comma, In, Number, Open, Operator};
    let kinds: Vec<&Kind> = line.iter().map(|token| &token.kind).collect();
    if !line.iter().any(is_relation) {
        return line.iter().any(is_number) && !kinds.contains(&&Operator('+'));
    }
    let begins_entries = |at: usize| match kinds[at..] {
        [Number(_), Number(next), ..] => !next.starts_with('^'),
        [Open, Number(_), Comma | And, ..] | [Number(_), Comma, Number(_), Comma | Close, ..] => !kinds.contains(&&In),
        _ => false,
    };
    (0..kinds.len()).any(begins_entries)
}

fn has_algebra(line: &[Token]) -> bool {
    let is_term = |pair: &[Token]| match pair[0].kind {
        Kind::Number(_) => is_name(&pair[1]) && pair[0].span.end == pair[1].span.start,
        Kind::Operator('+' | '*') => true,
        Kind::Name(_) => pair[1].kind == Kind::Operator('/'),
        _ => false,
    };
    let (left, right) = line.split_at(line.iter().position(is_relation).unwrap_or(line.len()));
    let is_bound =
        right.first().is_some_and(|sign| matches!(sign.kind, Kind::Relation(Relation::AtMost | Relation::AtLeast)));
    // `D-1 = …` and `D^2 = …` may name a matrix, but hardly one of a single entry.
    let is_sign = |token: &Token| matches!(token.kind, Kind::Operator(_) | Kind::Number(_) | Kind::Open);
    let has_one_number =
        right.get(1).is_some_and(is_number) && right.get(2).is_none_or(|next| next.kind.is_separator());
    let is_mirrored = !left.is_empty() && left.iter().all(is_number) && right.windows(2).any(is_term);
    line.iter().any(is_name)
        && (is_bound
            || left.iter().any(|token| matches!(token.kind, Kind::Sum(..)))
            || is_mirrored
            || (has_one_number && left.iter().any(is_sign))
            || left.windows(2).any(is_term))
}
