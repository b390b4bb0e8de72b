//! From tokens to chains of comparisons, in which a list of unknowns may stand for each of them.

use super::linear::{Linear, Parser};
use super::tokens::{Kind, Relation, Token};
use crate::error::{Error, Result, quoted};
use crate::math::number::Int;

/// `members[0] relations[0] members[1] …`, for every choice of one item from each member.
pub struct Chain {
    pub members: Vec<Vec<Linear>>,
    pub relations: Vec<Relation>,
    /// The member that a list before the chain belongs to.
    subject: usize,
    /// It says only that its subject is an integer.
    is_declaration: bool,
}

/// The tokens of each clause, after what parts it from the one before.
fn clauses(tokens: Vec<Token>) -> Vec<(Kind, Vec<Token>)> {
    let (mut clauses, mut own) = (Vec::new(), Vec::<Token>::new());
    let (mut separator, mut has_relation, mut depth) = (Kind::Stop, false, 0usize);
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let is_sign = |token: &Token| matches!(token.kind, Kind::Operator(_) | Kind::Relation(_));
        let runs_on = own.last().is_none_or(is_sign) || (!has_relation && tokens.peek().is_some_and(is_sign));
        match token.kind {
            Kind::LineEnd if runs_on || depth > 0 => {}
            _ if token.kind.is_separator() && depth == 0 => {
                clauses.extend((!own.is_empty()).then(|| (separator, std::mem::take(&mut own))));
                (separator, has_relation) = (token.kind, false);
            }
            _ => {
                depth =
                    (depth + usize::from(token.kind == Kind::Open)).saturating_sub((token.kind == Kind::Close).into());
                has_relation |= token.kind.is_relation();
                own.push(token);
            }
        }
    }
    clauses.extend((!own.is_empty()).then_some((separator, own)));
    clauses
}

/// Brackets around whole conditions only part them from the rest.
pub fn open_lists(tokens: &mut [Token]) {
    let mut open: Vec<(usize, bool)> = Vec::new();
    for at in 0..tokens.len() {
        let mut has_relation = tokens[at].kind.is_relation();
        if tokens[at].kind == Kind::Open {
            open.push((at, false));
        } else if let Some((start, true)) = open.pop_if(|_| tokens[at].kind == Kind::Close) {
            (tokens[start].kind, tokens[at].kind, has_relation) = (Kind::Stop, Kind::Stop, true);
        }
        if let Some((_, inside)) = open.last_mut() {
            *inside |= has_relation;
        }
    }
}

fn place(position: usize) -> String {
    let words = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
    words.get(position).map_or_else(|| format!("condition {}", position + 1), |word| format!("the {word} condition"))
}

/// The sets that an unknown is in without being told.
pub fn is_set(name: &str) -> bool {
    ["Z", "N", "N0", "ZZ"].contains(&name)
}

impl Parser<'_> {
    fn chain(&mut self) -> Result<Chain> {
        let mut chain =
            Chain { members: vec![vec![self.sum()?]], relations: Vec::new(), subject: 0, is_declaration: false };
        if self.eat(&Kind::In) || matches!(self.peek(), Some(Kind::Integers(_))) {
            if let Some(&Kind::Integers(Some(least))) = self.peek() {
                self.at += 1;
                chain.members.push(vec![Linear::number(least.into(), Int::ONE)]);
                chain.relations.push(Relation::AtLeast);
            } else if self
                .peek()
                .is_some_and(|set| *set == Kind::Integers(None) || matches!(set, Kind::Name(set) if is_set(set)))
            {
                (self.at, chain.is_declaration) = (self.at + 1, true);
            } else {
                let [least, most] = self.range()?;
                chain.members = vec![vec![least], chain.members.remove(0), vec![most]];
                (chain.relations, chain.subject) = (vec![Relation::AtMost; 2], 1);
            }
        }
        while let Some(&Kind::Relation(relation)) = self.peek() {
            let start = self.at + 1;
            self.at = start;
            chain.relations.push(relation);
            chain.members.push(vec![self.sum()?]);
            // A field of one line makes `x + y = 5 x - y = 1` of two lines.
            let is_joint = |pair: &[Token]| {
                matches!([&pair[0].kind, &pair[1].kind], [Kind::Number(_), Kind::Name(_)])
                    && pair[0].span.end < pair[1].span.start
            };
            if self.peek().is_some_and(Kind::is_relation)
                && !chain.members[0][0].terms.is_empty()
                && self.tokens[start..self.at].windows(2).take(2).any(is_joint)
            {
                return Err(
                    self.fault(start, "may end one condition and begin another; put a comma or a * after the number")
                );
            }
        }
        if self.peek().is_some() { Err(self.unexpected()) } else { Ok(chain) }
    }

    /// The ends of `[1, 6]`, `{1, 2, …, 6}`, `{0, 1}` or `1..6`.
    fn range(&mut self) -> Result<[Linear; 2]> {
        let (start, is_bracketed) = (self.at, self.eat(&Kind::Open));
        let (least, mut is_whole, mut length) = (self.sum()?, true, 1);
        let mut most = least.clone();
        while matches!(self.peek(), Some(Kind::Comma | Kind::Ellipsis)) {
            self.eat(&Kind::Comma);
            let is_gap = self.eat(&Kind::Ellipsis);
            self.eat(&Kind::Comma);
            let next = self.sum()?;
            let step = next.clone().plus(-1, &most);
            is_whole &= is_gap || (step.terms.is_empty() && step.constant == Int::ONE && step.denominator == Int::ONE);
            (most, length) = (next, length + 1);
        }
        if is_bracketed && !self.eat(&Kind::Close) {
            return Err(self.unexpected());
        }
        let written = &self.text[self.tokens[start].span.start..self.tokens[self.at - 1].span.end];
        let is_interval = length == 2 && written.starts_with('[') && written.ends_with(']');
        let is_open =
            is_bracketed && (written.starts_with(['(', '[']) != written.starts_with('[') || written.ends_with(')'));
        if is_open || !(is_whole || is_interval) || (length == 1 && !least.terms.is_empty()) {
            return Err(self.fault(start, "is not a range such as [1, 6] or {1, ..., 6}"));
        }
        Ok([least, most])
    }
}

impl Chain {
    fn is_lone(&self, member: usize) -> bool {
        self.members[member].iter().all(|item| item.lone_unknown().is_some())
    }

    /// Whether it is like `1 <= x`, which more unknowns may follow.
    fn is_open(&self) -> bool {
        self.members.len() == 2 && self.members[0].iter().all(|item| item.terms.is_empty()) && self.is_lone(1)
    }

    /// Whether `1 <= x` and `y <= 6` are the two ends of one chain.
    fn is_closed_by(&self, end: &Self, has_list_between: bool) -> bool {
        let rises = |chain: &Self| matches!(chain.relations[..], [Relation::Less | Relation::AtMost]);
        let falls = |chain: &Self| matches!(chain.relations[..], [Relation::Greater | Relation::AtLeast]);
        self.is_open()
            && ((rises(self) && rises(end)) || (falls(self) && falls(end)))
            && end.is_lone(0)
            && (has_list_between || end.members[1][0].terms.is_empty())
    }
}

pub fn chains(text: &str, names: &[String], tokens: Vec<Token>, notices: &mut Vec<String>) -> Result<Vec<Chain>> {
    let (mut chains, mut list): (Vec<Chain>, Vec<Linear>) = (Vec::new(), Vec::new());
    // Where the last chain begins, as long as only commas have come since.
    let mut joined: Option<usize> = None;
    let end_list = |chains: &mut Vec<Chain>, list: &mut Vec<Linear>, joined: Option<usize>| {
        let incomplete = Error::input(format!("{} is incomplete", place(chains.len())));
        if let Some(last) = chains.last_mut().filter(|last| joined.is_some() && last.is_open()) {
            last.members[1].append(list);
        }
        if list.is_empty() { Ok(()) } else { Err(incomplete) }
    };
    for (separator, tokens) in clauses(tokens) {
        if !matches!(separator, Kind::Comma | Kind::And) {
            end_list(&mut chains, &mut list, joined.take())?;
        }
        let mut parser = Parser { text, names, place: &place(chains.len()), tokens: &tokens, at: 0, depth: 0 };
        let mut chain = parser.chain()?;
        if chain.relations.is_empty() && !chain.is_declaration {
            if !chain.is_lone(0) {
                return Err(parser.unexpected());
            }
            list.append(&mut chain.members[0]);
        } else if let Some((start, last)) = joined.zip(chains.last_mut())
            && (separator == Kind::Comma || !list.is_empty())
            && last.is_closed_by(&chain, !list.is_empty())
        {
            let whole = &text[start..tokens[tokens.len() - 1].span.end];
            if list.is_empty() && whole.contains(',') {
                notices.push(format!("read {} as two bounds on each unknown", quoted(whole)));
            }
            last.members[1].extend(list.drain(..).chain(chain.members.remove(0)));
            last.members.append(&mut chain.members);
            last.relations.append(&mut chain.relations);
        } else {
            if chain.is_lone(chain.subject) {
                chain.members[chain.subject].append(&mut list);
            }
            end_list(&mut chains, &mut list, joined)?;
            joined = Some(tokens[0].span.start);
            chains.push(chain);
        }
    }
    end_list(&mut chains, &mut list, joined)?;
    Ok(chains)
}
