//! Drops the labels and bullets of conditions, which would otherwise pass for factors and signs.

use std::ops::Range;

use super::spellings::Kind;
use super::tokens::{Token, fault, span};
use crate::error::{Result, quoted};

const BULLET: &str = "may begin with a bullet or a sign; leave a bullet out, and put no space after a minus sign";
const DOUBT: &str = "may be a label or part of the condition; leave a label out, and write a number without brackets";

/// A label's place among the tokens of its condition, and its number if it has a plain one.
struct Label {
    range: Range<usize>,
    number: Option<usize>,
    /// Whether it can be nothing else. One that is not sure needs the labels of other conditions to bear it out.
    is_sure: bool,
}

/// What stands inside a label's brackets: `2`, `2.1`, `2a`, `b`, `iv` or `*`.
fn is_mark(inside: &str) -> bool {
    let number = inside.strip_suffix(|c: char| c.is_ascii_lowercase() || c == '\'').unwrap_or(inside);
    number.split('.').all(|part| part.len() < 4 && !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit()))
        || (!inside.is_empty() && inside.len() < 5 && inside.chars().all(|c| "ivIV*".contains(c)))
        || (inside.len() == 1 && inside.starts_with(char::is_alphabetic))
}

/// Whether a mark could be an unknown or a multiple of one, because the text has that name elsewhere too.
fn is_also_a_name(inside: &str, all: &[Token]) -> bool {
    let name = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    !name.is_empty() && all.iter().filter(|token| token.name() == Some(name)).nth(1).is_some()
}

/// `(2)`, `[2]`, `2)` or `cost:` before a condition, which is the text's `position`-th.
fn leading(text: &str, own: &[Token], position: usize, all: &[Token]) -> Option<Label> {
    let close = own.iter().take(4).position(|token| token.kind == Kind::Close)?;
    let (next, is_open) = (own.get(close + 1)?, own[0].kind == Kind::Open);
    let inside = &text[span(own.get(usize::from(is_open)..close)?)];
    let (number, is_spaced) = (inside.parse().ok(), !own[close].touches(next));
    let goes_on = next.kind.is_relation() || matches!(next.kind, Kind::Operator(sign) if sign != '-');
    let is_named = inside.ends_with(char::is_alphabetic) && is_also_a_name(inside, all);
    let is_numeric = inside.ends_with(|c: char| c.is_ascii_digit());
    let is_sure = !is_open || (is_spaced && (number == Some(position + 1) || !is_numeric));
    let can_be_term = is_open && (goes_on || (is_named && next.kind == Kind::Operator('-')));
    (is_mark(inside) && !can_be_term).then_some(Label { range: 0..close + 1, number, is_sure })
}

/// `(2)`, `[2]` or `--- (2.1)` after a condition.
fn trailing(text: &str, own: &[Token], all: &[Token]) -> Option<Label> {
    let close = own.len().checked_sub(1).filter(|&last| own[last].kind == Kind::Close)?;
    let open = (close.saturating_sub(3)..close).rfind(|&at| own[at].kind == Kind::Open)?;
    let is_leader = |token: &&Token| {
        matches!(token.kind, Kind::Operator('-') | Kind::Ellipsis | Kind::Arrow) || text[token.span.clone()] == *"."
    };
    let start = open - own[..open].iter().rev().take_while(is_leader).count();
    let (last, inside) = (own[..start].last()?, &text[span(&own[open + 1..close])]);
    let ends_term = matches!(last.kind, Kind::Name(_) | Kind::Number(_) | Kind::Close | Kind::Bar | Kind::Property(_));
    let is_named = inside.ends_with(char::is_alphabetic) && is_also_a_name(inside, all);
    let is_minus = start + 1 == open && own[start].kind == Kind::Operator('-');
    let between = text.get(last.span.end..own[open].span.start)?;
    // `10 (2.5)` is a product more often than a label, unless it is set well apart.
    let is_sure = !is_minus && between.len() > usize::from(inside.contains('.'));
    let has_relation = own[..start].iter().any(|token| token.kind.is_relation());
    let is_label = ends_term && has_relation && is_mark(inside) && !text[own[open].span.clone()].ends_with('{');
    (is_label && !(is_named && between.len() < 4)).then(|| Label {
        range: start..close + 1,
        number: inside.parse().ok(),
        is_sure,
    })
}

fn is_named_label(name: &Token, colon: &Token) -> bool {
    name.name().is_some() && colon.kind == Kind::Colon && name.touches(colon)
}

/// Refuses a list whose bullets are `-` or `*` if one of them is not at the start of a line, where it would be a sign.
fn check_bullets(text: &str, tokens: &[Token]) -> Result<()> {
    let is_spaced = |token: &Token| text[token.span.end..].starts_with([' ', '\t']);
    let Some(first) = tokens.iter().position(|token| !token.kind.is_separator()) else { return Ok(()) };
    if !matches!(tokens[first].kind, Kind::Operator('-' | '*')) || !is_spaced(&tokens[first]) {
        return Ok(());
    }
    for (position, own) in tokens[first + 1..].split(|token| token.kind.is_separator()).enumerate() {
        let relations: Vec<usize> = (0..own.len()).filter(|&at| own[at].kind.is_relation()).collect();
        let middle = relations.first().zip(relations.last()).map_or(0..0, |(&start, &end)| start..end);
        let begins = (position > 0 && !relations.is_empty() && own[0].kind == Kind::Operator('-')).then_some(0);
        let is_bullet = |&at: &usize| own[at].kind == tokens[first].kind && is_spaced(&own[at]);
        if let Some(at) = begins.into_iter().chain(middle).find(is_bullet) {
            return Err(fault(text, &own[at..], BULLET));
        }
    }
    Ok(())
}

/// The length of a bullet, `2.` or `cost:` at the start of a line.
fn line_label(text: &str, line: &[Token]) -> usize {
    match line {
        [first, ..] if first.kind == Kind::Bullet => 1,
        [first, next, ..] if text[first.span.clone()] == *"*" && !first.touches(next) => 1,
        [first, dot, _, ..] if first.is_number() && text[dot.span.clone()] == *"." && first.touches(dot) => 2,
        [first, colon, _, ..] if is_named_label(first, colon) => 2,
        _ => 0,
    }
}

pub fn dropped(text: &str, tokens: &[Token], notices: &mut Vec<String>) -> Result<Vec<Token>> {
    let (mut kept, mut labels) = (Vec::<Token>::new(), Vec::<Range<usize>>::new());
    let mut is_past_condition = false;
    check_bullets(text, tokens)?;
    for line in tokens.split_inclusive(|token| text[token.span.clone()].ends_with('\n')) {
        let has_relation = line.iter().any(|token| token.kind.is_relation());
        let runs_on = kept.iter().rfind(|token| token.kind != Kind::LineEnd).is_some_and(|last| last.kind.is_sign());
        let (label, rest) = line.split_at(if has_relation && !runs_on { line_label(text, line) } else { 0 });
        if let [dash, next, ..] = line
            && (dash.kind == Kind::Operator('-')
                && text[dash.span.end..].starts_with([' ', '\t'])
                && !dash.touches(next))
            && (is_past_condition && has_relation && !runs_on && !text.contains("\\begin"))
        {
            return Err(fault(text, &line[..line.len() - usize::from(text[span(line)].ends_with('\n'))], BULLET));
        }
        is_past_condition = has_relation
            || (is_past_condition && line.len() == 1)
            || line.iter().rev().take(2).any(|own| own.kind.is_separator() && own.kind != Kind::LineEnd);
        labels.extend((!label.is_empty()).then(|| span(label)));
        kept.extend_from_slice(rest);
    }
    // Within a line, a name and a colon are a label if they follow a number or a separator, and the name is new.
    for at in 1..kept.len().saturating_sub(1) {
        let follows =
            matches!(kept[at - 1].kind, Kind::Number(_) | Kind::Stop | Kind::Comma | Kind::And | Kind::LineEnd);
        if follows && is_named_label(&kept[at], &kept[at + 1]) && !kept[at - 1].touches(&kept[at]) {
            let name = kept[at].name().unwrap_or_default();
            if text.matches(name).nth(1).is_none() {
                labels.push(span(&kept[at..at + 2]));
                kept[at].kind = Kind::Stop;
            }
        }
    }
    let mut pieces: Vec<(Vec<Token>, Option<Token>)> = Vec::new();
    for piece in kept.split_inclusive(|token| token.kind.is_separator()) {
        let end = piece.last().filter(|last| last.kind.is_separator());
        pieces.push((piece[..piece.len() - usize::from(end.is_some())].to_vec(), end.cloned()));
    }
    for is_leading in [false, true] {
        let conditions = pieces
            .iter_mut()
            .map(|(own, _)| own)
            .filter(|own| own.iter().any(|t| t.kind.is_relation() || t.name().is_some()));
        let label = |(position, own): (usize, &mut Vec<Token>)| {
            if is_leading { leading(text, own, position, tokens) } else { trailing(text, own, tokens) }
        };
        let mut found: Vec<(Label, &mut Vec<Token>)> = Vec::new();
        for (position, own) in conditions.enumerate() {
            found.extend(label((position, own)).map(|label| (label, own)));
        }
        let follows =
            |pair: &[(Label, &mut Vec<Token>)]| pair[0].0.number.zip(pair[1].0.number).is_none_or(|(a, b)| a + 1 == b);
        let is_series = found.len() > 1 && found.windows(2).all(follows);
        for (Label { range, is_sure, .. }, own) in found {
            let neighbour = if is_leading { range.end - 1 } else { range.start - 1 };
            let is_tight = own[neighbour].touches(&own[neighbour + 1]) && own[range.start].kind == Kind::Open;
            // `3(4)` is a product, but where such numbers count the conditions, nobody can tell.
            match (is_sure, is_tight, is_series) {
                (true, ..) | (_, false, true) if is_sure || own[range.start].kind == Kind::Open => {
                    labels.push(span(&own[range.clone()]));
                    own.drain(range);
                }
                (_, true, false) => {}
                _ => return Err(fault(text, &own[range], DOUBT)),
            }
        }
    }
    let first = labels.into_iter().min_by_key(|label| label.start);
    notices.extend(first.map(|label| format!("dropped the labels of conditions, such as {}", quoted(&text[label]))));
    Ok(pieces.into_iter().flat_map(|(own, end)| own.into_iter().chain(end)).collect())
}
