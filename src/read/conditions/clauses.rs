//! Cuts the tokens into clauses. A comma may end a clause, or stand within one that has a list: `1 <= x, y <= 6`.

use std::collections::BTreeSet;

use super::frames::Frame;
use super::spellings::Kind;
use super::tokens::{Token, fault, span};
use crate::error::{Result, quoted};
use crate::math::problem::Relation;

/// One chain of comparisons, or one statement such as `x, y are odd`.
#[derive(Clone, Debug)]
pub struct Clause {
    /// What parts it from the clause before.
    pub separator: Kind,
    /// Whether "for" or "each" stands before it.
    pub is_quantified: bool,
    /// There is at least one.
    pub tokens: Vec<Token>,
}

impl Clause {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.tokens.iter().filter_map(Token::name)
    }

    /// Whether it begins a new line or sentence.
    pub fn is_apart(&self) -> bool {
        matches!(self.separator, Kind::Stop | Kind::LineEnd)
    }

    /// Whether it has nothing but names and commas.
    pub fn is_list(&self) -> bool {
        self.tokens.iter().all(|token| matches!(token.kind, Kind::Name(_) | Kind::Comma))
    }

    /// Whether a name stands alone before its first relation.
    fn has_lone_subject(&self) -> bool {
        matches!(&self.tokens[..], [name, next, ..] if name.name().is_some() && next.kind.is_relation())
    }

    /// Its two sides and whether it rises, if it is a single inequality.
    fn sides(&self) -> Option<(&[Token], bool, &[Token])> {
        let mut relations = (0..self.tokens.len()).filter(|&at| self.tokens[at].kind.is_relation());
        let at = relations.next().filter(|_| relations.next().is_none())?;
        let Kind::Relation(relation) = &self.tokens[at].kind else { return None };
        (*relation != Relation::Equal).then(|| (&self.tokens[..at], relation.sense().is_lt(), &self.tokens[at + 1..]))
    }

    fn append(&mut self, other: Self) {
        self.tokens.push(other.tokens[0].as_kind(Kind::Comma));
        self.tokens.extend(other.tokens);
    }
}

/// The stretches between separators. A line runs on if it ends in a sign, or if it has no relation and the next begins
/// with one.
fn pieces(tokens: Vec<Token>, is_isl: bool) -> Vec<Clause> {
    let (mut pieces, mut own) =
        (Vec::new(), Clause { separator: Kind::Stop, is_quantified: false, tokens: Vec::new() });
    let (mut has_relation, mut depth) = (false, 0usize);
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let runs_on = own.tokens.last().is_some_and(|last| last.kind.is_sign())
            || (!own.tokens.is_empty() && !has_relation && tokens.peek().is_some_and(|next| next.kind.is_sign()));
        // MATLAB writes a range as `i = 1:4`.
        let is_range = own.tokens.last().is_some_and(|last| last.is_number() && last.touches(&token))
            && tokens.peek().is_some_and(|next| next.is_number() && token.touches(next));
        match token.kind {
            Kind::LineEnd if runs_on || depth > 0 => {}
            Kind::Colon if is_range => own.tokens.push(token.as_kind(Kind::Ellipsis)),
            Kind::Comma if is_isl => own.tokens.push(token),
            _ if token.kind.is_separator() && depth == 0 => {
                if !own.tokens.is_empty() {
                    let next = Clause { separator: token.kind.clone(), is_quantified: false, tokens: Vec::new() };
                    pieces.push(std::mem::replace(&mut own, next));
                } else if matches!(token.kind, Kind::Stop | Kind::And) && !own.is_apart() {
                    own.separator = token.kind.clone();
                }
                own.is_quantified |= token.kind == Kind::For;
                has_relation = false;
            }
            _ => {
                depth += usize::from(token.kind == Kind::Open);
                depth = depth.saturating_sub((token.kind == Kind::Close).into());
                has_relation |= token.kind.is_relation();
                own.tokens.push(token);
            }
        }
    }
    pieces.extend((!own.tokens.is_empty()).then_some(own));
    pieces
}

fn names(tokens: &[Token]) -> impl Iterator<Item = &str> {
    tokens.iter().filter_map(Token::name)
}

/// Decides whether a bound before a list of names reaches all of them.
struct Lists<'a> {
    text: &'a str,
    /// The names that stand on some left side, and so are hardly letters.
    on_left: BTreeSet<String>,
    letters: BTreeSet<String>,
    /// The names that a clause such as `1 <= x` has bounded, since the last separator that was no comma.
    opened: BTreeSet<String>,
}

impl Lists<'_> {
    /// Whether the clause is like `1 <= x` or `-n <= x`, which more unknowns may follow.
    fn is_open(&self, clause: &Clause, end: &[Token]) -> bool {
        clause.sides().is_some_and(|(bound, _, list)| {
            let is_negated = bound.first().is_some_and(|first| first.kind == Kind::Operator('-'));
            let is_letter =
                |name: &str| self.letters.contains(name) || (is_negated && names(end).any(|own| own == name));
            list.iter().all(|token| matches!(token.kind, Kind::Name(_) | Kind::Comma)) && names(bound).all(is_letter)
        })
    }

    /// Whether `1 <= x` and `y <= 6` are the two ends of one chain.
    fn is_closed_by(&self, start: &Clause, end: &Clause, has_list_between: bool) -> bool {
        start.sides().zip(end.sides()).is_some_and(|((low, rises, list), (_, also_rises, high))| {
            let is_letter = |name: &str| {
                (!self.on_left.contains(name) || names(low).any(|own| own == name))
                    && names(list).all(|own| own != name)
            };
            let is_repeated = names(list).any(|name| end.tokens[0].name() == Some(name));
            let is_joined =
                has_list_between || (end.separator == Kind::Comma && !is_repeated && names(high).all(is_letter));
            rises == also_rises && end.has_lone_subject() && self.is_open(start, high) && is_joined
        })
    }

    /// Gives names that no relation follows to the clause before them, as in `1 <= x, y`. Otherwise they stand alone.
    fn end(&self, clauses: &mut Vec<Clause>, list: Option<Clause>) {
        match (clauses.last_mut(), list) {
            (Some(last), Some(list)) if is_listed(&list) && self.is_open(last, &[]) => last.append(list),
            (_, list) => clauses.extend(list),
        }
    }
}

fn is_listed(piece: &Clause) -> bool {
    matches!(piece.separator, Kind::Comma | Kind::And) && !piece.is_quantified
}

pub fn clauses(text: &str, tokens: Vec<Token>, frame: &Frame, notices: &mut Vec<String>) -> Result<Vec<Clause>> {
    let pieces = pieces(tokens, frame.is_isl);
    if frame.is_isl {
        return Ok(pieces);
    }
    let left = |piece: &Clause| {
        let side = piece.tokens.iter().take_while(|token| !token.kind.is_relation());
        side.filter_map(Token::name).map(String::from).collect::<Vec<_>>()
    };
    let letters: BTreeSet<String> = names(&frame.letters).map(String::from).collect();
    let on_left = pieces.iter().flat_map(left).filter(|name| !letters.contains(name)).collect();
    let mut lists = Lists { text, on_left, letters, opened: BTreeSet::new() };
    let (mut clauses, mut list) = (Vec::<Clause>::new(), None::<Clause>);
    for piece in pieces {
        // In `for all i, x_i <= 3` the index is no part of a list.
        let is_index = |own: &Clause| {
            own.is_quantified
                && own.names().all(|name| {
                    super::subscripts::indices(piece.names().next().unwrap_or_default())
                        .any(|index| name.chars().eq([index]))
                        || piece.names().any(|other| other == name)
                })
        };
        if !is_listed(&piece) || list.as_ref().is_some_and(is_index) {
            lists.end(&mut clauses, list.take());
        }
        let is_value = piece.separator == Kind::Comma
            && piece.tokens.iter().all(|token| token.is_number() || token.kind == Kind::Ellipsis);
        let has_list = list.is_some();
        let joins = is_listed(list.as_ref().unwrap_or(&piece));
        match (clauses.last_mut(), &mut list) {
            (_, Some(list)) if piece.is_list() && piece.tokens.len() == 1 => list.append(piece),
            (_, None) if piece.is_list() && piece.tokens.len() == 1 => list = Some(piece),
            (Some(last), None) if is_value => last.append(piece),
            (Some(last), _) if joins && lists.is_closed_by(last, &piece, has_list) => {
                let is_doubtful = !has_list;
                let end = piece.tokens[0].name().unwrap_or_default().to_owned();
                list.take().into_iter().chain([piece]).for_each(|part| last.append(part));
                let whole = quoted(&lists.text[span(&last.tokens)]);
                if is_doubtful && lists.opened.contains(&end) {
                    let cause =
                        "may be one chain or two conditions; part them with a semicolon, or write each chain out";
                    return Err(fault(text, &last.tokens, cause));
                }
                notices.extend(is_doubtful.then(|| format!("read {whole} as two bounds on each unknown")));
            }
            (last, _) => {
                if let Some((_, _, opened)) = last.filter(|last| lists.is_open(last, &[])).and_then(|last| last.sides())
                {
                    lists.opened.extend(names(opened).map(String::from));
                }
                if piece.separator != Kind::Comma {
                    lists.opened.clear();
                }
                if let Some(mut subjects) = list.take_if(|_| piece.has_lone_subject()) {
                    subjects.append(piece);
                    clauses.push(subjects);
                } else {
                    lists.end(&mut clauses, list.take());
                    clauses.push(piece);
                }
            }
        }
    }
    lists.end(&mut clauses, list);
    Ok(clauses)
}
