//! Writes out what people abbreviate: `x1 + … + x9` and `Σ x_i`.

use super::spellings::Kind;
use super::subscripts::{mentions, with_value};
use super::tokens::{Token, fault};
use crate::error::{Error, Result};
use crate::math::budget::{MAX_COLUMNS, MAX_NESTING, MAX_TOKENS};
use crate::math::problem::{numbered, too_many_unknowns};

pub fn check_length(tokens: usize) -> Result<()> {
    if tokens > MAX_TOKENS {
        return Err(Error::input(format!("the conditions pass the limit of {MAX_TOKENS} names, numbers and signs")));
    }
    Ok(())
}

/// A numbered unknown, and the coefficient that is written before it.
fn term(tokens: &[Token]) -> Option<(Option<&str>, &str, usize)> {
    let (coefficient, name) = match tokens.iter().map(|token| &token.kind).collect::<Vec<_>>()[..] {
        [Kind::Name(name)] => (None, name),
        [Kind::Number(times), Kind::Name(name)] | [Kind::Number(times), Kind::Operator('*'), Kind::Name(name)] => {
            (Some(&**times), name)
        }
        _ => return None,
    };
    numbered(name).map(|(stem, number)| (coefficient, stem, number))
}

/// Fills each ellipsis between two numbered unknowns whose coefficients are equal, or are their numbers.
pub fn without_ellipses(tokens: &[Token]) -> Result<Vec<Token>> {
    let is_in_term = |token: &&Token| matches!(token.kind, Kind::Name(_) | Kind::Number(_) | Kind::Operator('*'));
    let mut filled: Vec<Token> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let sign = at.checked_sub(1).map(|before| &tokens[before].kind).filter(|&sign| {
            token.kind == Kind::Ellipsis
                && matches!(sign, Kind::Operator('+') | Kind::Comma | Kind::Relation(_))
                && tokens.get(at + 1).is_some_and(|next| next.kind == *sign)
        });
        let between = sign.and_then(|sign| {
            let (before, after) = (&tokens[..at - 1], &tokens[at + 2..]);
            let (earlier, last) = before.split_at(before.len() - before.iter().rev().take_while(is_in_term).count());
            let (left, right) = (term(last)?, term(&after[..after.iter().take_while(is_in_term).count()])?);
            // In `x1 + x3 + … + x9` the step is not 1.
            let step = earlier.split_last().filter(|(own, _)| own.kind == *sign).and_then(|(_, earlier)| {
                let first = term(&earlier[earlier.len() - earlier.iter().rev().take_while(is_in_term).count()..])?;
                (first.1 == left.1).then(|| left.2.checked_sub(first.2))
            });
            let is_own = |(times, _, number): (Option<&str>, _, usize)| times.unwrap_or("1") == number.to_string();
            let is_plain = !earlier.last().is_some_and(|sign| matches!(sign.kind, Kind::Operator('-' | '/' | '^')));
            let follows = left.1 == right.1 && left.2 < right.2 && step.is_none_or(|step| step == Some(1));
            (is_plain && follows && (left.0 == right.0 || (is_own(left) && is_own(right))))
                .then_some((sign, left, right))
        });
        let Some((sign, (times, stem, first), (last_times, _, last))) = between else {
            filled.push(token.clone());
            continue;
        };
        if last - first > MAX_COLUMNS {
            return Err(too_many_unknowns());
        }
        filled.pop();
        for number in first + 1..last {
            let times = if times == last_times { times.map(String::from) } else { Some(number.to_string()) };
            let kinds = [Some(sign.clone()), times.map(Kind::Number), Some(Kind::Name(format!("{stem}{number}")))];
            filled.extend(kinds.into_iter().flatten().map(|kind| token.as_kind(kind)));
        }
        check_length(filled.len())?;
    }
    Ok(filled)
}

/// Writes out each `Σ`, in brackets. It sums the term that follows it, up to the next sign outside brackets.
pub fn without_sums(text: &str, tokens: &[Token], depth: usize) -> Result<Vec<Token>> {
    let (mut filled, mut at) = (Vec::new(), 0);
    while let Some(token) = tokens.get(at) {
        at += 1;
        let Kind::Sum(index, first, last) = token.kind else {
            filled.push(token.clone());
            continue;
        };
        let term = &tokens[at..at + term_length(&tokens[at..])];
        let whole = &tokens[at - 1..at + term.len()];
        at += term.len();
        let uses_index = |token: &Token| mentions(token, index);
        if first > last || depth > MAX_NESTING || !term.iter().any(uses_index) {
            return Err(fault(
                text,
                whole,
                "can only sum a term with its index in it, from a first value up to a last",
            ));
        }
        let is_on_side = |next: &&Token| {
            !(next.kind.is_relation() || next.kind.is_separator() || matches!(next.kind, Kind::Sum(..)))
        };
        if tokens[at..].iter().take_while(is_on_side).any(uses_index) {
            return Err(fault(text, whole, "may or may not sum the terms after it; put all that it sums in brackets"));
        }
        if last - first > MAX_COLUMNS {
            return Err(too_many_unknowns());
        }
        for value in first..=last {
            filled.push(token.as_kind(if value == first { Kind::Open } else { Kind::Operator('+') }));
            let own: Vec<Token> = term.iter().map(|token| with_value(token, index, value)).collect();
            filled.extend(without_sums(text, &own, depth + 1)?);
            check_length(filled.len())?;
        }
        filled.push(tokens[at - 1].as_kind(Kind::Close));
    }
    Ok(filled)
}

fn term_length(tokens: &[Token]) -> usize {
    let (mut depth, mut is_within_bars) = (0usize, false);
    let ends_term = |(at, token): (usize, &Token)| {
        match token.kind {
            Kind::Open if tokens.get(at + 1).is_some_and(|next| next.kind == Kind::Mod) => return true,
            Kind::Open => depth += 1,
            Kind::Close if depth > 0 => depth -= 1,
            Kind::Bar => is_within_bars ^= true,
            Kind::Operator('+' | '-') => return depth == 0 && !is_within_bars,
            ref kind => return kind.is_relation() || kind.is_separator() || matches!(kind, Kind::Close | Kind::Mod),
        }
        false
    };
    tokens.iter().enumerate().position(ends_term).unwrap_or(tokens.len())
}
