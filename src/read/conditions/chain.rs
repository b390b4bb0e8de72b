//! Reads one clause: a chain of comparisons, a congruence, a range, or properties such as "odd".

use super::linear::{Linear, Symbols};
use super::parser::Parser;
use super::spellings::{Kind, Property};
use super::tokens::Token;
use crate::error::{Error, Result};
use crate::math::budget::MAX_CONDITIONS;
use crate::math::number::Int;
use crate::math::problem::{Condition, Relation};

/// `members[0] relations[0] members[1] …`, for every choice of one item from each member.
#[derive(Default)]
pub struct Chain {
    pub members: Vec<Vec<Linear>>,
    pub relations: Vec<Relation>,
    /// What is said of some items besides, each as a relation to a number.
    pub claims: Vec<(Linear, Relation, Linear)>,
    /// The names that are called integers or of either sign.
    pub declared: Vec<(usize, Property)>,
    /// What is said of every unknown, as in `x + y = 9 in positive integers`.
    pub of_all: Vec<Property>,
}

pub fn number(value: i64) -> Linear {
    Linear::number(value.into(), Int::ONE)
}

impl Chain {
    /// Each comparison, as its left side, its relation and its right side.
    pub fn comparisons(&self) -> impl Iterator<Item = (&Linear, &Relation, &Linear)> {
        let links = self.members.windows(2).zip(&self.relations).flat_map(|(pair, relation)| {
            pair[0].iter().flat_map(move |left| pair[1].iter().map(move |right| (left, relation, right)))
        });
        links.chain(self.claims.iter().map(|(left, relation, right)| (left, relation, right)))
    }

    pub fn conditions(&self, symbols: &Symbols) -> Result<Vec<Condition>> {
        let condition = |(left, relation, right): (&Linear, &Relation, &Linear)| {
            let mut own = Condition::new(left.clone().plus(-1, right).numerator(), relation.clone());
            let absolutes = own.terms.split_off(&symbols.names.len()).into_iter();
            own.absolutes =
                absolutes.filter_map(|(key, weight)| Some((weight, symbols.inside(key)?.clone()))).collect();
            own
        };
        check_count(self.comparisons().take(MAX_CONDITIONS + 1).count())?;
        Ok(self.comparisons().map(condition).collect())
    }

    /// The member that a trailing word such as "integers" speaks of, if it is a list of names.
    fn subject(&self) -> Option<&[Linear]> {
        let mut named = self.members.iter().filter(|member| member.iter().any(|item| !item.terms.is_empty()));
        let only = if self.members.len() == 3 { self.members.get(1) } else { named.next() };
        only.map(Vec::as_slice).filter(|member| member.iter().all(|item| item.lone_symbol().is_some()))
    }
}

pub fn check_count(conditions: usize) -> Result<()> {
    if conditions > MAX_CONDITIONS {
        return Err(Error::input(format!("the text passes the limit of {MAX_CONDITIONS} conditions")));
    }
    Ok(())
}

impl Parser<'_> {
    /// The whole clause. With `has_any_lists`, as in isl, a list may hold sums; otherwise it holds only names.
    pub fn chain(&mut self, has_any_lists: bool) -> Result<Chain> {
        let mut chain = if let Some(chain) = self.remainder()? {
            chain
        } else if self.tokens.iter().all(|token| matches!(token.kind, Kind::Property(_) | Kind::In)) {
            Chain::default()
        } else {
            self.comparisons(has_any_lists)?
        };
        let is_set_off = self.eat(&Kind::In);
        if matches!(self.peek(), Some(Kind::Property(_))) {
            // `x <= 3 in positive integers` may speak of `x` or of all, but a sum can only mean all.
            match chain.subject().map(<[Linear]>::to_vec) {
                Some(subject) if !is_set_off => self.properties(&subject, &mut chain)?,
                subject => self.properties_of_all(subject.is_some(), &mut chain)?,
            }
        }
        let is_empty = chain.relations.is_empty() && chain.claims.is_empty() && chain.declared.is_empty();
        if self.peek().is_some() || (chain.of_all.is_empty() && (is_empty || is_set_off)) {
            return Err(self.unexpected());
        }
        Ok(chain)
    }

    fn member(&mut self, has_any_lists: bool) -> Result<Vec<Linear>> {
        let (start, mut items) = (self.at, vec![self.sum()?]);
        while self.eat(&Kind::Comma) {
            items.push(self.sum()?);
        }
        let is_listed = |token: &Token| matches!(token.kind, Kind::Name(_) | Kind::Comma);
        if items.len() > 1 && !has_any_lists && !self.tokens[start..self.at].iter().all(is_listed) {
            return Err(self.fault(start, "is neither one number nor a list of names; write a decimal with a point"));
        }
        Ok(items)
    }

    fn comparisons(&mut self, has_any_lists: bool) -> Result<Chain> {
        let mut subject = self.member(has_any_lists)?;
        // Stored links hold points for matrices in which the row of a list's last name comes first.
        subject.rotate_right(usize::from(!has_any_lists));
        let mut chain = Chain { members: vec![subject.clone()], ..Chain::default() };
        let is_in = self.eat(&Kind::In);
        if matches!(self.peek(), Some(Kind::Property(_))) {
            self.properties(&subject, &mut chain)?;
        } else if is_in {
            let [least, most] = self.range()?;
            (chain.members, chain.relations) = (vec![vec![least], subject, vec![most]], vec![Relation::AtMost; 2]);
            return Ok(chain);
        }
        while let Some(sign @ (Kind::Relation(_) | Kind::Congruent)) = self.peek() {
            self.at += 1;
            let start = self.at;
            chain.relations.push(if let Kind::Relation(relation) = sign { relation.clone() } else { Relation::Equal });
            chain.members.push(self.member(has_any_lists)?);
            if matches!(self.peek(), Some(Kind::Relation(_))) && !has_any_lists {
                self.check_one_side(start, &chain)?;
            }
            match (self.modulus()?, &chain.relations[..]) {
                (Some(modulus), [Relation::Equal]) => {
                    chain.relations[0] = Relation::Congruent(modulus);
                    return self.whole(chain);
                }
                (None, _) if *sign != Kind::Congruent => {}
                _ => return Err(self.fault(0, "is not a congruence such as x + 2y ≡ 1 (mod 3)")),
            }
        }
        let is_arrow = |token: &Token| self.text[token.span.clone()] == *"=>";
        let is_plain = |token: &Token| token.kind.is_relation() && !is_arrow(token);
        if self.tokens.iter().any(is_arrow) && self.tokens.iter().any(is_plain) {
            return Err(self.fault(0, "may have “implies” or “at least” in it; write >=, or leave the conclusion out"));
        }
        Ok(chain)
    }

    /// A field of one line makes `x + y = 5 x - y = 1` of two lines. This refuses such a middle of a chain.
    fn check_one_side(&self, start: usize, chain: &Chain) -> Result<()> {
        let side = &self.tokens[start..self.at];
        let is_joint = |at: usize| {
            let (before, next) = (&side[at], &side[at + 1]);
            let between = self.text.get(before.span.end..next.span.start).unwrap_or_default();
            let is_tight = side.get(at + 2).is_some_and(|after| next.touches(after));
            match next.kind {
                Kind::Operator('-') => !between.is_empty() && (is_tight || between.len() > 2),
                Kind::Name(_) | Kind::Open | Kind::Bar => before.is_number() && !between.is_empty() && at < 2,
                _ => false,
            }
        };
        let is_spaced = |token: &Token| token.is_number() && self.text[token.span.clone()].contains(' ');
        if !chain.members[0][0].terms.is_empty() && ((0..side.len() - 1).any(is_joint) || side.iter().any(is_spaced)) {
            return Err(self
                .fault(start, "may end one condition and begin another; put a comma between them, or else no space"));
        }
        Ok(())
    }

    /// Words such as "positive even integers", said of each item of `subject`.
    fn properties(&mut self, subject: &[Linear], chain: &mut Chain) -> Result<()> {
        while let Some(&Kind::Property(property)) = self.peek() {
            self.at += 1;
            let (relation, value) = match property {
                Property::AtLeast(least) => (Relation::AtLeast, least),
                Property::Natural => (Relation::AtLeast, 0),
                Property::Parity(rest) => (Relation::Congruent(2.into()), rest),
                Property::Multiple => (Relation::Congruent(self.divisor()?), 0),
                Property::Integer | Property::EitherSign => {
                    for item in subject {
                        let name = item
                            .lone_symbol()
                            .filter(|&own| item.denominator == Int::ONE && self.symbols.inside(own).is_none());
                        chain
                            .declared
                            .push((name.ok_or_else(|| self.fault(0, "can be said only of names"))?, property));
                    }
                    self.skip_dimension();
                    continue;
                }
            };
            chain.claims.extend(subject.iter().map(|item| (item.clone(), relation.clone(), number(value))));
            self.skip_dimension();
        }
        *chain = self.whole(std::mem::take(chain))?;
        Ok(())
    }

    /// Passes over the 3 of `Z^3`.
    fn skip_dimension(&mut self) {
        let kinds: Vec<&Kind> = self.tokens[self.at..].iter().take(4).map(|token| &token.kind).collect();
        self.at += match kinds[..] {
            [Kind::Number(raised), ..] if raised.starts_with('^') => 1,
            [Kind::Operator('^'), Kind::Number(_), ..] => 2,
            [Kind::Operator('^'), Kind::Open, Kind::Number(_), Kind::Close] => 4,
            _ => 0,
        };
    }

    /// Words with no subject of their own. If some names are `near` them, it is not clear that they mean all.
    fn properties_of_all(&mut self, near: bool, chain: &mut Chain) -> Result<()> {
        while let Some(&Kind::Property(property)) = self.peek() {
            if matches!(property, Property::Parity(_) | Property::Multiple) || (near && property != Property::Integer) {
                return Err(
                    self.fault(self.at, "may speak of some unknowns or of all; name them, as in x, y are positive")
                );
            }
            chain.of_all.push(property);
            self.at += 1;
        }
        Ok(())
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
            is_whole &= is_gap || next.clone().plus(-1, &most).integer() == Some(&Int::ONE);
            (most, length) = (next, length + 1);
        }
        if is_bracketed {
            self.expect(&Kind::Close)?;
        }
        let written = &self.text[super::tokens::span(&self.tokens[start..self.at])];
        let is_square = written.starts_with('[') && written.ends_with(']');
        let is_open = is_bracketed && !is_square && !written.ends_with('}');
        let is_single = length == 1 && (is_square || !least.terms.is_empty());
        if is_open || is_single || !(is_whole || (length == 2 && is_square)) {
            return Err(self.fault(start, "is not a range such as [1, 6] or {1, ..., 6}"));
        }
        Ok([least, most])
    }
}
