//! Settles what depends on a token's neighbours: words with a meaning, wide spaces, and brackets around conditions.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::frames::list_length;
use super::spellings::{Kind, Property, word};
use super::tokens::{Token, fault};
use crate::error::Result;

/// Gives words such as "odd" their meaning, and makes sets of `Z` and `N` after "in".
pub fn with_words(tokens: &[Token]) -> Vec<Token> {
    let is_in_arithmetic = |at: usize| {
        let is_factor = |before: &Token| before.kind.is_sign() || (before.is_number() && before.touches(&tokens[at]));
        tokens[..at].last().is_some_and(is_factor) || tokens.get(at + 1).is_some_and(|next| next.kind.is_sign())
    };
    let words =
        (0..tokens.len()).filter_map(|at| tokens[at].name().filter(|own| word(own).is_some() && is_in_arithmetic(at)));
    let names: BTreeSet<String> = words.map(String::from).collect();
    let mut kept: Vec<Token> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        // In `; given given` the first word declares the second, as the plain form of a problem may have it.
        let declares = tokens.get(at + 1).is_some_and(|next| next.name().is_some());
        let previous = kept.last().map(|previous| &previous.kind);
        let set = |property: Property| Some(Kind::Property(property));
        let kind = match (previous, token.name()) {
            (Some(Kind::In), Some("Z" | "ZZ")) => set(Property::Integer),
            (Some(Kind::In), Some("N" | "NN")) => set(Property::Natural),
            (Some(Kind::In), Some("N0")) => set(Property::AtLeast(0)),
            (_, name) => name.filter(|&name| declares || !names.contains(name)).and_then(word),
        };
        // `Z+`, `Z^+` and `N*` are the positive integers.
        let raised = usize::from(previous == Some(&Kind::Operator('^')));
        if let Some(own) = kept.len().checked_sub(raised + 1)
            && let (Kind::Property(Property::Integer), Kind::Operator('+'))
            | (Kind::Property(Property::Natural), Kind::Operator('+' | '*')) = (&kept[own].kind, &token.kind)
        {
            kept.truncate(own + 1);
            kept[own].kind = Kind::Property(Property::AtLeast(1));
        } else {
            kept.push(kind.map_or_else(|| token.clone(), |kind| token.as_kind(kind)));
        }
    }
    kept
}

/// Puts adjectives after their names, so that `for odd i` and `positive integers x, y` read as `i odd` does.
pub fn move_adjectives(tokens: &mut [Token]) {
    let mut at = 0;
    while at < tokens.len() {
        let is_adjective =
            |own: &&Token| matches!(own.kind, Kind::Property(property) if property != Property::Multiple);
        let adjectives = tokens[at..].iter().take_while(is_adjective).count();
        let mut length = 0;
        if adjectives > 0 && tokens[..at].last().is_none_or(|before| before.kind.is_separator()) {
            length = list_length(&tokens[at + adjectives..], Kind::is_separator);
            tokens[at..at + adjectives + length].rotate_left(adjectives);
        }
        at += (adjectives + length).max(1);
    }
}

/// Turns each wide space or `&` that stands between two whole conditions into a stop, and drops the others.
pub fn without_gaps(text: &str, tokens: &[Token]) -> Vec<Token> {
    let is_aligned = text.contains("\\begin") || text.contains("\\\\");
    // For each position, whether a relation comes before the next separator that is no comma.
    let mut relation_follows = vec![false; tokens.len() + 1];
    for (at, Token { kind, .. }) in tokens.iter().enumerate().rev() {
        relation_follows[at] = kind.is_relation() || (relation_follows[at + 1] && !kind.is_separator());
        relation_follows[at] |=
            *kind == Kind::Comma && relation_follows[at + 1] && at > 0 && tokens[at - 1].name().is_some();
    }
    let (mut kept, mut gap) = (Vec::<Token>::new(), None::<Token>);
    let (mut has_relation, mut has_name, mut side_has_name) = (false, false, false);
    for (at, token) in tokens.iter().enumerate() {
        if token.kind == Kind::Gap {
            gap = Some(Token {
                kind: Kind::Stop,
                span: gap.map_or(token.span.start, |own| own.span.start)..token.span.end,
            });
            continue;
        }
        if let (Some(gap), Some(last)) = (gap.take(), kept.last()) {
            let written = &text[gap.span.clone()];
            let is_deliberate =
                written.contains("quad") || written.contains("hspace") || (written.contains('&') && !is_aligned);
            let is_whole = has_relation
                && has_name
                && !last.kind.is_sign()
                && !matches!(last.kind, Kind::Open | Kind::In | Kind::Mod);
            let begins = match token.kind {
                Kind::Operator('-') => {
                    is_deliberate || (!side_has_name && tokens.get(at + 1).is_some_and(|next| token.touches(next)))
                }
                Kind::Open => tokens.get(at + 1).is_some_and(|next| next.kind != Kind::Mod),
                _ => matches!(
                    token.kind,
                    Kind::Name(_) | Kind::Number(_) | Kind::Bar | Kind::Abs | Kind::Fraction | Kind::Sum(..)
                ),
            };
            if is_whole && begins && relation_follows[at] {
                kept.push(gap);
                (has_relation, has_name, side_has_name) = (false, false, false);
            }
        }
        let (is_name, goes_on) = (token.name().is_some(), !token.kind.is_separator());
        has_relation = goes_on && (has_relation || token.kind.is_relation());
        has_name = goes_on && (has_name || is_name);
        side_has_name = goes_on && !token.kind.is_relation() && (side_has_name || is_name);
        kept.push(token.clone());
    }
    kept
}

/// Brackets around whole conditions only part them from the rest. Those in `(x, y) ∈ Z^2` only make a list.
pub fn open_lists(tokens: &mut Vec<Token>) {
    let mut open: Vec<(usize, bool)> = Vec::new();
    for at in 0..tokens.len() {
        let mut has_relation = tokens[at].kind.is_relation();
        if tokens[at].kind == Kind::Open {
            open.push((at, false));
        } else if let Some((start, holds_conditions)) = open.pop_if(|_| tokens[at].kind == Kind::Close) {
            let is_listed = |token: &Token| matches!(token.kind, Kind::Name(_) | Kind::Comma | Kind::Ellipsis);
            let is_declared =
                matches!(&tokens[at + 1..], [Token { kind: Kind::In, .. }, Token { kind: Kind::Property(_), .. }, ..]);
            if holds_conditions {
                (tokens[start].kind, tokens[at].kind, has_relation) = (Kind::Stop, Kind::Stop, true);
            } else if is_declared && tokens[start + 1..at].iter().all(is_listed) {
                (tokens[start].kind, tokens[at].kind) = (Kind::Gap, Kind::Gap);
            }
        }
        if let Some((_, inside)) = open.last_mut() {
            *inside |= has_relation;
        }
    }
    tokens.retain(|token| token.kind != Kind::Gap);
}

/// Refuses `a+b=8a+b=8`. Copying from a web page often gives a formula once as it is shown, and again as it was typed.
pub fn check_not_doubled(text: &str, tokens: &[Token]) -> Result<()> {
    const LONGEST: usize = 2000;
    let (mut spelled, mut ends) = (String::new(), vec![(0, 0)]);
    for (at, token) in tokens.iter().enumerate() {
        match &token.kind {
            Kind::Number(own) | Kind::Name(own) => spelled += own,
            Kind::Operator(sign) => spelled.push(*sign),
            kind if kind.is_separator() => {
                spelled.push(',');
                ends.push((at + 1, spelled.len()));
            }
            kind => drop(write!(spelled, "<{kind:?}>")),
        }
    }
    ends.push((tokens.len() + 1, spelled.len() + 1));
    for (position, &(first, start)) in ends.iter().enumerate() {
        for &(after, end) in ends[position + 1..].iter().take(20).filter(|own| own.1 - start <= LONGEST) {
            let (piece, own) = (&spelled.as_bytes()[start..end - 1], &tokens[first..after - 1]);
            let repeats = |times: usize| {
                let period = piece.len() / times;
                period > 2
                    && period * times == piece.len()
                    && piece[period..] == piece[..piece.len() - period]
                    && piece[0] != b','
                    && piece[period - 1] != b','
            };
            if (repeats(2) || repeats(3)) && own.iter().any(|token| token.kind.is_relation()) {
                return Err(fault(
                    text,
                    own,
                    "says the same thing twice, as a copy from a web page may; keep one half",
                ));
            }
        }
    }
    Ok(())
}
