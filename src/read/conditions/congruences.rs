//! The ways to write a congruence: `x ≡ 1 (mod 3)`, `x mod 3 = 1`, `Mod[x, 3] == 1` and `3 | x - 1`.

use super::chain::{Chain, number};
use super::linear::Linear;
use super::parser::Parser;
use super::spellings::Kind;
use super::tokens::Token;
use crate::error::Result;
use crate::math::number::Int;
use crate::math::problem::Relation;

impl Parser<'_> {
    /// The modulus of `(mod 3)`, `mod 3` or `\pmod{3}`, if one follows.
    pub fn modulus(&mut self) -> Result<Option<Int>> {
        let is_bracketed =
            self.tokens.get(self.at + 1).is_some_and(|next| next.kind == Kind::Mod) && self.eat(&Kind::Open);
        if self.peek() != Some(&Kind::Mod) || self.text[self.tokens[self.at].span.clone()] == *"%" {
            return Ok(None);
        }
        self.at += 1;
        let modulus = self.divisor()?;
        if is_bracketed {
            self.expect(&Kind::Close)?;
        }
        Ok(Some(modulus))
    }

    pub fn divisor(&mut self) -> Result<Int> {
        let start = self.at;
        let value = self.product()?.integer().filter(|value| value.is_positive()).cloned();
        value.ok_or_else(|| self.fault(start, "is not a positive integer, as a modulus must be"))
    }

    /// Refuses a congruence with a fraction or an absolute value in it.
    pub fn whole(&self, chain: Chain) -> Result<Chain> {
        let is_whole = |side: &Linear| {
            side.denominator == Int::ONE && side.terms.keys().all(|&key| self.symbols.inside(key).is_none())
        };
        let mut congruences = chain.comparisons().filter(|own| matches!(own.1, Relation::Congruent(_)));
        if !congruences.all(|(left, _, right)| is_whole(left) && is_whole(right)) {
            return Err(self.fault(0, "is a congruence, so it can have no fraction and no absolute value"));
        }
        drop(congruences);
        Ok(chain)
    }

    /// `3 | x + y`, `(x + y) mod 3 = 1` or `Mod[x + y, 3] == 1`, if the clause is one of these.
    pub fn remainder(&mut self) -> Result<Option<Chain>> {
        let first = self.tokens.iter().position(|token| token.kind == Kind::Mod || token.kind.is_relation());
        let bars = self.tokens.iter().filter(|token| token.kind == Kind::Bar).count();
        let congruence = |sum: Linear, modulus: Int, rest: Linear| Chain {
            members: vec![vec![sum], vec![rest]],
            relations: vec![Relation::Congruent(modulus)],
            ..Chain::default()
        };
        if let ([Token { kind: Kind::Number(digits), .. }, bar, ..], None, 1) = (self.tokens, first, bars)
            && let (Kind::Bar, Ok(divisor @ 1..)) = (&bar.kind, digits.parse::<i64>())
        {
            self.at = 2;
            let sum = self.sum()?;
            return self.whole(congruence(sum, divisor.into(), number(0))).map(Some);
        }
        if first.is_none_or(|at| self.tokens[at].kind != Kind::Mod) {
            return Ok(None);
        }
        let is_call = self.eat(&Kind::Mod) && self.eat(&Kind::Open);
        let sum = if is_call { self.sum()? } else { self.product()? };
        if !self.eat(if is_call { &Kind::Comma } else { &Kind::Mod }) {
            self.at = self.tokens.len();
            return Err(self.fault(0, "may take the remainder of a sum or of one term; write it as (x + y) mod 3 = 1"));
        }
        let modulus = self.divisor()?;
        if is_call {
            self.expect(&Kind::Close)?;
        }
        if !self.eat(&Kind::Relation(Relation::Equal)) {
            self.at = self.tokens.len();
            return Err(self.fault(0, "is not supported; a remainder can only be set equal to a number"));
        }
        let rest = self.sum()?;
        if rest.integer().is_none_or(|rest| rest.is_negative() || *rest >= modulus) {
            return Err(self.fault(0, "does not give a remainder as a number; write a congruence, as x ≡ y (mod 3)"));
        }
        self.whole(congruence(sum, modulus, rest)).map(Some)
    }
}
