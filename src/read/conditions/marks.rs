//! Tells conditions from a matrix, whose text may have a name, a title or a call with an equals sign in it.

use super::tokens::{Kind, Relation, Token, tokens};
use crate::math::budget::MAX_TOKENS;

/// Whether the text is plainly meant as conditions, sound or not. `D = 5` is not, nor is a table under a title.
pub fn applies(text: &str) -> bool {
    if !may_apply(text) {
        return false;
    }
    let tokens: Vec<Token> = tokens(text).take(MAX_TOKENS).collect();
    let lines = || tokens.split(|token| matches!(token.kind, Kind::LineEnd | Kind::Stop));
    tokens.iter().any(is_relation) && !lines().any(has_entries) && lines().any(has_algebra)
}

/// A quick test, which spares most matrices from being cut into tokens.
pub fn may_apply(text: &str) -> bool {
    text.contains(|c: char| "=<>\\≤≥≦≧⩽⩾≠≡⩵∈".contains(c))
}

fn is_relation(token: &Token) -> bool {
    token.kind.is_relation()
}

fn is_number(token: &Token) -> bool {
    matches!(token.kind, Kind::Number(_))
}

fn is_name(token: &Token) -> bool {
    matches!(token.kind, Kind::Name(_))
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
