//! Takes away what surrounds the conditions and names their unknowns and letters: isl's sets, sets such as
//! `{(x, y) : …}`, Mathematica's `Solve[…]`, and the declarations `given n` and `unknowns x, y`.

use super::spellings::Kind;
use super::tokens::{Token, closing, fault, tokens};
use crate::error::Result;

/// What the text declares.
#[derive(Default)]
pub struct Frame {
    pub letters: Vec<Token>,
    /// If there are any, every other name is a letter.
    pub unknowns: Vec<Token>,
    /// Whether isl's rules hold: every name is declared, unknowns have either sign, and commas only make lists.
    pub is_isl: bool,
}

/// The length of a list of names at the start of `tokens`. A name that arithmetic follows begins a condition instead.
pub fn list_length(tokens: &[Token], ends_name: impl Fn(&Kind) -> bool) -> usize {
    let (mut length, mut at) = (0, 0);
    while let Some(name) = tokens.get(at).and_then(Token::name)
        && tokens.get(at + 1).is_none_or(|next| ends_name(&next.kind))
        && (at > 1000 || tokens[..at].iter().all(|earlier| earlier.name() != Some(name)))
    {
        length = at + 1;
        at = length + tokens[length..].iter().take_while(|next| matches!(next.kind, Kind::Comma | Kind::And)).count();
        if at == length {
            break;
        }
    }
    length
}

fn names(tokens: &[Token]) -> impl Iterator<Item = Token> {
    tokens.iter().filter(|token| token.name().is_some()).cloned()
}

/// The names in a bracket that holds nothing else, and the tokens after it.
fn tuple(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let close = closing(tokens, 0).filter(|&close| close > 0)?;
    let inside = &tokens[1..close];
    (list_length(inside, |next| *next == Kind::Comma) == inside.len()).then(|| (inside, &tokens[close + 1..]))
}

fn trimmed(mut tokens: &[Token]) -> &[Token] {
    while let [first, rest @ ..] = tokens
        && matches!(first.kind, Kind::LineEnd | Kind::Stop)
    {
        tokens = rest;
    }
    let ending = tokens.iter().rev().take_while(|last| matches!(last.kind, Kind::LineEnd | Kind::Stop)).count();
    &tokens[..tokens.len() - ending]
}

/// Whether the text begins as isl's sets do, with `[n] ->` or with `{ [x, y] :`.
pub fn is_isl(text: &str) -> bool {
    let after = |open: &str, text: &str| -> Option<String> {
        let (inside, rest) = text.trim_start().strip_prefix(open)?.split_once(']')?;
        (!inside.contains('[')).then(|| rest.trim_start().chars().take(2).collect())
    };
    let set = text
        .trim_start()
        .strip_prefix('{')
        .map(|set| set.trim_start().trim_start_matches(|c: char| c.is_alphanumeric() || c == '_'));
    after("[", text).is_some_and(|next| next == "->")
        || set.and_then(|set| after("[", set)).is_some_and(|next| next.starts_with(':') || next == "->")
}

impl Frame {
    /// The declarations, and the conditions without them.
    pub fn around(text: &str, all: &[Token]) -> Result<(Self, Vec<Token>)> {
        let (mut frame, mut rest) = (Self::default(), trimmed(all));
        if let Some((letters, [arrow, after @ ..])) = tuple(rest)
            && arrow.kind == Kind::Arrow
        {
            frame.letters.extend(names(letters));
            rest = trimmed(after);
        }
        let body = if is_isl(text) && rest.first().is_some_and(|open| text[open.span.clone()] == *"{") {
            frame.isl_set(text, rest)?
        } else {
            frame.set(rest).or_else(|| frame.call(rest)).unwrap_or_else(|| rest.to_vec())
        };
        Ok((frame, body))
    }

    fn isl_set(&mut self, text: &str, set: &[Token]) -> Result<Vec<Token>> {
        let refusal = |tokens: &[Token], what: &str| {
            Err(fault(text, tokens, &format!("{what}; of isl's syntax, only one plain set is read")))
        };
        if let Some(arrow) = set.iter().position(|token| token.kind == Kind::Arrow) {
            return refusal(&set[arrow..=arrow], "makes a map");
        }
        if closing(set, 0) != Some(set.len() - 1) {
            return refusal(set, "is not one set in braces");
        }
        let inside = trimmed(&set[1..set.len() - 1]);
        if let Some(union) = inside.iter().position(|token| ["or", ";", "||"].contains(&&text[token.span.clone()])) {
            return refusal(&inside[union..=union], "makes a union");
        }
        let colon = inside.iter().position(|token| token.kind == Kind::Colon).unwrap_or(inside.len());
        // The tuple is cut into tokens afresh, because `S[i, j]` has passed for one name with subscripts.
        let head = super::tokens::span(&inside[..colon]);
        let start = head.start + text[head.clone()].find('[').unwrap_or(0);
        let moved = |token: Token| Token { span: token.span.start + start..token.span.end + start, ..token };
        let own = tokens(&text[start..head.end]).filter(|token| !matches!(token.kind, Kind::Gap | Kind::LineEnd));
        let own: Vec<Token> = own.map(moved).collect();
        let Some((unknowns @ [_, ..], [])) = tuple(&own) else {
            return refusal(if own.is_empty() { set } else { &own }, "is not a tuple of different names");
        };
        (self.unknowns, self.is_isl) = (names(unknowns).collect(), true);
        Ok(inside.iter().skip(colon + 1).filter(|token| token.kind != Kind::LineEnd).cloned().collect())
    }

    /// `{(x, y) : …}` or `{(x, y) ∈ Z^2 | …}`.
    fn set(&mut self, set: &[Token]) -> Option<Vec<Token>> {
        closing(set, 0).filter(|&close| close > 0 && close == set.len() - 1)?;
        let inside = &set[1..set.len() - 1];
        let (unknowns, rest) = tuple(inside).or_else(|| inside.first()?.name().map(|_| inside.split_at(1)))?;
        let bar = rest.iter().position(|token| matches!(token.kind, Kind::Colon | Kind::Bar))?;
        if bar > 0 && (rest[0].kind != Kind::In || rest[..bar].iter().any(|token| token.kind.is_separator())) {
            return None;
        }
        self.unknowns.extend(names(unknowns));
        let domain = if bar > 0 { [unknowns, &rest[..bar]].concat() } else { Vec::new() };
        Some([&domain, &[rest[bar].as_kind(Kind::Stop)][..], &rest[bar + 1..]].concat())
    }

    /// `Solve[conditions, {x, y}, Integers]`, perhaps within `Length[…]`.
    fn call(&mut self, call: &[Token]) -> Option<Vec<Token>> {
        closing(call, 1).filter(|&close| close > 1 && close == call.len() - 1)?;
        let arguments = &call[2..call.len() - 1];
        match call[0].name()? {
            "Length" if arguments.first()?.name() != Some("Length") => return self.call(arguments),
            "Solve" | "Reduce" | "SolveValues" => {}
            _ => return None,
        }
        let is_comma = |token: &Token| matches!(token.kind, Kind::Comma | Kind::And);
        let (arguments, domain) = match arguments {
            [rest @ .., comma, set] if is_comma(comma) && matches!(set.kind, Kind::Property(_)) => (rest, Some(set)),
            _ => (arguments, None),
        };
        let is_list = arguments.last()?.kind == Kind::Close;
        let start =
            if is_list { arguments.iter().rposition(|token| token.kind == Kind::Open)? } else { arguments.len() - 1 };
        let unknowns = if is_list {
            tuple(&arguments[start..])?.0
        } else {
            arguments[start].name().map(|_| &arguments[start..])?
        };
        let (comma, conditions) = arguments[..start].split_last().filter(|(comma, _)| is_comma(comma))?;
        self.unknowns.extend(names(unknowns));
        let declaration = domain.map(|set| [unknowns, std::slice::from_ref(set)].concat()).unwrap_or_default();
        Some([conditions, &[comma.as_kind(Kind::Stop)], &declaration].concat())
    }

    /// Takes out `given a and b` and `unknowns x, y`. Before a condition, "given" only means "where".
    pub fn without_declarations(&mut self, tokens: &[Token]) -> Vec<Token> {
        let (mut kept, mut at) = (Vec::new(), 0);
        while let Some(token) = tokens.get(at) {
            at += 1;
            if !matches!(token.kind, Kind::Given | Kind::Unknowns) {
                kept.push(token.clone());
                continue;
            }
            kept.push(token.as_kind(Kind::Stop));
            at += usize::from(tokens.get(at).is_some_and(|next| next.kind == Kind::Colon));
            let is_given = token.kind == Kind::Given;
            let length = list_length(&tokens[at..], |next| next.is_separator() || (!is_given && next.is_relation()));
            let declared = if is_given { &mut self.letters } else { &mut self.unknowns };
            declared.extend(names(&tokens[at..at + length]));
            // In `unknowns x, y >= 1` the names are the subject of a condition too.
            if tokens.get(at + length).is_none_or(|next| next.kind.is_separator()) {
                at += length;
            }
        }
        kept
    }
}
