//! Writes out what people abbreviate: `x1 + … + x9`, `Σ x_i`, and `x_i` for all of those.

use super::check_length;
use super::tokens::{Kind, Token};
use crate::error::{Error, Result, quoted};
use crate::math::budget::MAX_COLUMNS;
use crate::math::problem::too_many_unknowns;

/// `x12` as `x` and 12.
pub fn numbered(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let number: usize = name[stem.len()..].parse().ok()?;
    (number.to_string().len() == name.len() - stem.len()).then_some((stem, number))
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
            filled.extend(kinds.into_iter().flatten().map(|kind| Token { kind, span: token.span.clone() }));
        }
        check_length(filled.len())?;
    }
    Ok(filled)
}

/// Writes out each `Σ` of a numbered unknown, whose coefficient may be a number or the index.
pub fn without_sums(tokens: &[Token]) -> Result<Vec<Token>> {
    let (mut filled, mut at) = (Vec::new(), 0);
    while let Some(token) = tokens.get(at) {
        at += 1;
        let Kind::Sum(index, first, last) = token.kind else {
            filled.push(token.clone());
            continue;
        };
        let (plain, subscript) = (Kind::Name(index.into()), format!("_{index}"));
        let is_factor = |kind: &&Kind| matches!(kind, Kind::Number(_) | Kind::Operator('*')) || **kind == plain;
        let factors: Vec<&Kind> = tokens[at..].iter().map(|token| &token.kind).take(4).take_while(is_factor).collect();
        let stem = match tokens.get(at + factors.len()).map(|token| &token.kind) {
            Some(Kind::Name(name)) if first <= last => name.strip_suffix(&subscript),
            _ => None,
        };
        // A power would apply to each term, not to their sum.
        let is_raised = |next: &Token| matches!(next.kind, Kind::Operator('^') | Kind::Number(_));
        let Some(stem) = stem.filter(|_| !tokens.get(at + factors.len() + 1).is_some_and(is_raised)) else {
            filled.push(token.clone());
            continue;
        };
        if last - first > MAX_COLUMNS {
            return Err(too_many_unknowns());
        }
        at += factors.len() + 1;
        let term = |number: usize| {
            let factor = |&kind: &&Kind| {
                if *kind == plain {
                    vec![Kind::Open, Kind::Number(number.to_string()), Kind::Close]
                } else {
                    vec![kind.clone()]
                }
            };
            let sign = if number == first { Kind::Open } else { Kind::Operator('+') };
            [vec![sign], factors.iter().flat_map(factor).collect(), vec![Kind::Name(format!("{stem}{number}"))]]
                .concat()
        };
        let span = token.span.start..tokens[at - 1].span.end;
        filled
            .extend((first..=last).flat_map(term).chain([Kind::Close]).map(|kind| Token { kind, span: span.clone() }));
        check_length(filled.len())?;
    }
    Ok(filled)
}

/// Replaces `x_i` by the list of all numbered `x`, if there are any.
pub fn without_indices(tokens: &[Token], names: &[String], notices: &mut Vec<String>) -> Result<Vec<Token>> {
    let mut filled = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let Some((name, all)) = (if let Kind::Name(name) = &token.kind { Some(name) } else { None })
            .map(|name| (name, instances(name, names)))
            .filter(|(_, all)| !all.is_empty())
        else {
            filled.push(token.clone());
            continue;
        };
        let stands_apart = |at: Option<usize>| {
            let neighbour = at.and_then(|at| tokens.get(at));
            neighbour.is_none_or(|token| token.kind.is_separator() || token.kind.is_relation())
        };
        if !stands_apart(at.checked_sub(1)) || !stands_apart(Some(at + 1)) {
            return Err(Error::input(format!(
                "{} stands for several unknowns, so it can only be bounded",
                quoted(name)
            )));
        }
        let notice = format!("read {name} as each of {}", crate::error::listed(&all));
        if !notices.contains(&notice) {
            notices.push(notice);
        }
        let kinds = all.into_iter().flat_map(|name| [Kind::Comma, Kind::Name(name.into())]).skip(1);
        filled.extend(kinds.map(|kind| Token { kind, span: token.span.clone() }));
        check_length(filled.len())?;
    }
    Ok(filled)
}

/// The numbered names that one with the index `i`, `j` or `k` stands for.
pub fn instances<'a>(name: &str, names: &'a [String]) -> Vec<&'a str> {
    let Some(stem) = name.strip_suffix(['i', 'j', 'k']).map(|stem| stem.trim_end_matches('_')) else {
        return Vec::new();
    };
    names.iter().map(String::as_str).filter(|name| numbered(name).is_some_and(|(own, _)| own == stem)).collect()
}
