//! Works out one side of a condition. Marks that could be read in two ways are refused here.

use num_bigint::BigInt;

use super::linear::{Linear, Symbols};
use super::spellings::{Kind, NOT_SUPPORTED};
use super::tokens::{Token, fault, span};
use crate::error::{Error, Result, quoted};
use crate::math::budget::{MAX_CONDITIONS, MAX_NESTING};
use crate::math::number::{Int, vector};
use crate::read::number::{Fault, MAX_BITS, dot_ambiguity, evaluate, power};

/// Reads the sides of one condition.
pub struct Parser<'a> {
    pub text: &'a str,
    pub symbols: &'a mut Symbols,
    /// "the second condition".
    place: &'a str,
    pub tokens: &'a [Token],
    pub at: usize,
    depth: usize,
    is_within_bars: bool,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, symbols: &'a mut Symbols, place: &'a str, tokens: &'a [Token]) -> Self {
        Self { text, symbols, place, tokens, at: 0, depth: 0, is_within_bars: false }
    }

    pub fn peek(&self) -> Option<&'a Kind> {
        self.tokens.get(self.at).map(|token| &token.kind)
    }

    pub fn eat(&mut self, kind: &Kind) -> bool {
        let is_there = self.peek() == Some(kind);
        self.at += usize::from(is_there);
        is_there
    }

    /// The text from the token `start` up to here, and then `predicate`.
    pub fn fault(&self, start: usize, predicate: &str) -> Error {
        fault(self.text, &self.tokens[start..self.at.max(start + 1)], predicate)
    }

    /// The refusal of the next token, or of there being none.
    pub fn unexpected(&self) -> Error {
        let predicate = match self.peek() {
            None => return Error::input(format!("{} is incomplete", self.place)).at(span(self.tokens)),
            Some(Kind::Refused(cause)) => cause,
            Some(Kind::Unequal) => NOT_SUPPORTED,
            Some(Kind::Ellipsis) => "can be filled only as in x1 + ... + x9; write the terms out",
            Some(Kind::Mod) => "can stand only as in x + y = 1 (mod 3) or (x + y) mod 3 = 1",
            Some(Kind::Other) => &format!("in {} cannot be read", self.place),
            Some(_) => &format!("is out of place in {}", self.place),
        };
        self.fault(self.at, predicate)
    }

    pub fn expect(&mut self, kind: &Kind) -> Result<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.unexpected()) }
    }

    pub fn sum(&mut self) -> Result<Linear> {
        let start = self.at;
        let mut total = self.product()?;
        while let Some(&Kind::Operator(sign @ ('+' | '-'))) = self.peek() {
            self.at += 1;
            total = total.plus(if sign == '+' { 1 } else { -1 }, &self.product()?);
            self.check_size(&total, start)?;
        }
        Ok(total)
    }

    pub fn product(&mut self) -> Result<Linear> {
        let (start, mut last, mut has_divided) = (self.at, self.at, false);
        let mut total = self.signed_power()?;
        loop {
            let is_division = self.eat(&Kind::Operator('/'));
            let is_implied = !is_division && self.begins_factor();
            if !is_division && !is_implied && !self.eat(&Kind::Operator('*')) {
                return Ok(total);
            }
            let next = self.at;
            let factor = self.signed_power()?;
            if is_implied {
                self.check_juxtaposed([last, next], [&total, &factor])?;
                if has_divided && factor.terms.is_empty() {
                    return Err(self.fault(start, "may divide by both numbers or by the first; add brackets or a *"));
                }
            }
            total = if is_division { self.quotient(total, &factor, start)? } else { self.times(total, factor, start)? };
            self.check_size(&total, start)?;
            (last, has_divided) = (next, is_division);
        }
    }

    fn begins_factor(&self) -> bool {
        match self.peek() {
            Some(Kind::Open) => self.tokens.get(self.at + 1).is_none_or(|next| next.kind != Kind::Mod),
            Some(Kind::Bar) => !self.is_within_bars,
            next => matches!(next, Some(Kind::Name(_) | Kind::Value(_) | Kind::Fraction | Kind::Abs)),
        }
    }

    /// Refuses two factors with no sign between them, if they may well be no product. They begin at the given tokens.
    fn check_juxtaposed(&self, [first, second]: [usize; 2], [left, right]: [&Linear; 2]) -> Result<()> {
        let (before, after) = (&self.tokens[first..second], &self.tokens[second..self.at]);
        let (end, next) = (&self.tokens[second - 1], &self.tokens[second]);
        let between = self.text.get(end.span.end..next.span.start).unwrap_or_default();
        let is_label = |factor: &[Token]| match factor {
            [open, inside, _] => inside.is_number() && ["(", "["].contains(&&self.text[open.span.clone()]),
            _ => false,
        };
        if let Some(word) = [end, next].into_iter().rfind(|token| is_word(token))
            && !left.terms.is_empty()
            && !right.terms.is_empty()
        {
            let message = format!(
                "the word {} cannot be read; write conditions in signs, as x >= 1",
                quoted(&self.text[word.span.clone()])
            );
            return Err(Error::input(message).at(word.span.clone()));
        }
        let is_ending = self.peek().is_none() && first > 0 && self.tokens[first - 1].kind.is_relation();
        let is_unit = |name: &str| {
            between.contains("\\text")
                || between.contains("\\mathrm")
                || (!between.is_empty() && is_word(next) && self.text.matches(name).count() == 1)
        };
        let cause = if end.is_number() && next.kind == Kind::Fraction && right.terms.is_empty() {
            "may be a mixed number or a product; write one fraction, or put a + or a * between the two"
        } else if !between.is_empty() && (is_label(before) || is_label(after)) {
            "may have a label or a factor in brackets; leave the label out, or put a * beside the factor"
        } else if end.is_number() && is_ending && next.name().is_some_and(is_unit) {
            "may end in a unit or in a name; leave the unit out, or put a * before the name"
        } else {
            return Ok(());
        };
        Err(self.fault(first, cause))
    }

    fn times(&self, left: Linear, right: Linear, start: usize) -> Result<Linear> {
        let (number, other) = if left.terms.is_empty() { (left, right) } else { (right, left) };
        if !number.terms.is_empty() {
            return Err(self.fault(start, NOT_LINEAR));
        }
        Ok(other.times(&number.constant, &number.denominator))
    }

    fn quotient(&self, above: Linear, below: &Linear, start: usize) -> Result<Linear> {
        if !below.terms.is_empty() {
            Err(self.fault(start, NOT_LINEAR))
        } else if below.constant.is_zero() {
            Err(self.fault(start, "divides by zero"))
        } else {
            Ok(above.times(&below.denominator, &below.constant))
        }
    }

    fn signed_power(&mut self) -> Result<Linear> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(Error::input(format!("{} passes the limit of {MAX_NESTING} on nesting", self.place)));
        }
        let value = if self.eat(&Kind::Operator('-')) {
            if self.eat(&Kind::Operator('-')) {
                return Err(self.fault(self.at - 2, "may be a dash or two minus signs; write one sign, or none"));
            }
            self.signed_power()?.times(&Int::Small(-1), &Int::ONE)
        } else {
            self.eat(&Kind::Operator('+'));
            self.power()?
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<Linear> {
        let start = self.at;
        let base = self.atom()?;
        let exponent = match self.peek() {
            Some(Kind::Number(raised)) if raised.starts_with('^') => self.number(&raised[1..])?,
            Some(Kind::Operator('^')) => {
                self.at += 1;
                self.signed_power()?
            }
            _ => return Ok(base),
        };
        if !base.terms.is_empty() || !exponent.terms.is_empty() {
            return Err(self.fault(start, NOT_LINEAR));
        }
        let raised = |base: &Int| {
            let whole =
                if exponent.denominator == Int::ONE { Ok(exponent.constant.big()) } else { Err(Fault::NotInteger) };
            whole.and_then(|whole| power(&base.big(), &whole)).map_err(|fault| self.fault(start, &fault.predicate()))
        };
        Ok(Linear::number(raised(&base.constant)?.into(), raised(&base.denominator)?.into()))
    }

    fn atom(&mut self) -> Result<Linear> {
        let start = self.at;
        match self.peek() {
            Some(Kind::Number(digits)) => self.number(digits),
            Some(&Kind::Value(value)) => self.number(&value.to_string()),
            Some(Kind::Name(name)) => {
                let position = self.symbols.names.iter().position(|known| known == name);
                let symbol = position.ok_or_else(|| self.unexpected())?;
                self.at += 1;
                Ok(Linear::symbol(symbol))
            }
            Some(kind @ (Kind::Bar | Kind::Abs)) => {
                self.at += 1;
                if std::mem::replace(&mut self.is_within_bars, true) {
                    return Err(self.fault(start, "opens an absolute value within another, which is not supported"));
                }
                let inside = if *kind == Kind::Abs { self.bracketed()? } else { self.sum()? };
                if *kind == Kind::Bar {
                    self.expect(&Kind::Bar)?;
                }
                self.is_within_bars = false;
                if self.symbols.absolutes.len() > MAX_CONDITIONS {
                    return Err(self.fault(start, &format!("passes the limit of {MAX_CONDITIONS} absolute values")));
                }
                Ok(self.symbols.absolute(&inside))
            }
            Some(Kind::Fraction) => {
                self.at += 1;
                let (above, below) = (self.group()?, self.group()?);
                self.quotient(above, &below, start)
            }
            _ => self.group(),
        }
    }

    fn bracketed(&mut self) -> Result<Linear> {
        self.expect(&Kind::Open)?;
        let inside = self.sum()?;
        self.expect(&Kind::Close).map(|()| inside)
    }

    pub fn group(&mut self) -> Result<Linear> {
        let start = self.at;
        let inside = self.bracketed()?;
        if self.text[self.tokens[start].span.clone()] == *"[" {
            if inside.denominator != Int::ONE {
                return Err(self.fault(
                    start,
                    "may be rounded down; write round brackets, or for the floor of x/3, q with 3q <= x < 3q + 3",
                ));
            }
            if self.at == start + 3 && inside.terms.is_empty() {
                return Err(self.fault(start, "may be a reference or a number; leave it out, or drop its brackets"));
            }
        }
        Ok(inside)
    }

    /// Takes the next token, whose number may have decimals.
    fn number(&mut self, digits: &str) -> Result<Linear> {
        self.at += 1;
        if let Some(cause) = dot_ambiguity(digits) {
            return Err(
                Error::input(format!("a number in {} {cause}", self.place)).at(self.tokens[self.at - 1].span.clone())
            );
        }
        let value = |text: &str| evaluate(text).map_err(|fault| self.fault(self.at - 1, &fault.predicate()));
        let (numerator, denominator) = match digits.split_once('.') {
            Some((whole, decimals)) if decimals.bytes().all(|byte| byte.is_ascii_digit()) => {
                (value(&format!("{whole}{decimals}"))?, value(&format!("1e{}", decimals.len()))?)
            }
            _ => (value(digits)?, BigInt::from(1)),
        };
        Ok(Linear::number(numerator.into(), denominator.into()))
    }

    fn check_size(&self, value: &Linear, start: usize) -> Result<()> {
        if vector::bits(value.terms.values().chain([&value.constant, &value.denominator])) > MAX_BITS {
            return Err(self.fault(start, &Fault::TooLong.predicate()));
        }
        Ok(())
    }
}

const NOT_LINEAR: &str = "is not linear";

fn is_word(token: &Token) -> bool {
    matches!(&token.kind, Kind::Name(name) if name.chars().count() > 2 && name.chars().all(char::is_alphabetic))
}
