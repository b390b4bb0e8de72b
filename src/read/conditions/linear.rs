//! One side of a condition: a sum of unknowns with rational coefficients.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::tokens::{Kind, Token};
use crate::error::{Error, Result, quoted};
use crate::math::budget::MAX_NESTING;
use crate::math::number::{Int, scale, vector};
use crate::read::number::{Fault, MAX_BITS, dot_ambiguity, evaluate, power};

/// `(Σ coefficient · unknown + constant) / denominator`, in lowest terms. A coefficient may have cancelled to zero.
#[derive(Clone, Debug)]
pub struct Linear {
    pub terms: BTreeMap<usize, Int>,
    pub constant: Int,
    /// Positive.
    pub denominator: Int,
}

impl Linear {
    pub fn number(constant: Int, denominator: Int) -> Self {
        Self { terms: BTreeMap::new(), constant, denominator }.reduced()
    }

    fn numerators(&mut self) -> impl Iterator<Item = &mut Int> {
        self.terms.values_mut().chain([&mut self.constant])
    }

    fn reduced(mut self) -> Self {
        let common = self.denominator.common_divisor(self.terms.values().chain([&self.constant]));
        let common = if self.denominator.is_negative() { -&common } else { common };
        if common != Int::ONE {
            self.numerators().for_each(|entry| *entry = entry.exact_div(&common));
            self.denominator = self.denominator.exact_div(&common);
        }
        self
    }

    fn times(mut self, numerator: &Int, denominator: &Int) -> Self {
        scale(self.numerators(), numerator);
        self.denominator *= denominator;
        self.reduced()
    }

    /// `self + sign · other`.
    pub fn plus(mut self, sign: i64, other: &Self) -> Self {
        let weight = &self.denominator * &sign.into();
        scale(self.numerators(), &other.denominator);
        for (&unknown, coefficient) in &other.terms {
            self.terms.entry(unknown).or_insert(Int::ZERO).add_product(&weight, coefficient);
        }
        self.constant.add_product(&weight, &other.constant);
        self.denominator *= &other.denominator;
        self.reduced()
    }

    /// The unknown, if this is one alone.
    pub fn lone_unknown(&self) -> Option<usize> {
        let (&unknown, coefficient) = self.terms.first_key_value()?;
        (self.terms.len() == 1 && *coefficient == self.denominator && self.constant.is_zero()).then_some(unknown)
    }
}

/// Reads the sides of one condition.
pub struct Parser<'a> {
    pub text: &'a str,
    pub names: &'a [String],
    /// "the second condition".
    pub place: &'a str,
    pub tokens: &'a [Token],
    pub at: usize,
    pub depth: usize,
}

impl<'a> Parser<'a> {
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
        let span = self.tokens[start].span.start..self.tokens[self.at.max(start + 1) - 1].span.end;
        Error::input(format!("{} {predicate}", quoted(&self.text[span])))
    }

    /// The refusal of the next token, or of there being none.
    pub fn unexpected(&self) -> Error {
        match self.peek() {
            None => Error::input(format!("{} is incomplete", self.place)),
            Some(Kind::Unsupported) => self.fault(self.at, "is not supported; use =, <, <=, > and >=, joined by “and”"),
            Some(Kind::Ellipsis) => self.fault(self.at, "can be filled only as in x1 + ... + x9; write the terms out"),
            Some(Kind::Sum(..)) => self.fault(self.at, "can only sum a term such as x_i, 2x_i or i x_i"),
            Some(Kind::Other) => self.fault(self.at, &format!("in {} cannot be read", self.place)),
            Some(_) => self.fault(self.at, &format!("is out of place in {}", self.place)),
        }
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

    fn product(&mut self) -> Result<Linear> {
        let start = self.at;
        let mut total = self.signed_power()?;
        loop {
            let is_division = self.eat(&Kind::Operator('/'));
            let is_implied = matches!(self.peek(), Some(Kind::Name(_) | Kind::Open | Kind::Fraction));
            if !is_division && !is_implied && !self.eat(&Kind::Operator('*')) {
                return Ok(total);
            }
            let word = self.tokens[start..=self.at.min(self.tokens.len() - 1)]
                .iter()
                .rev()
                .take(2)
                .find(|token| is_word(token));
            let factor = self.signed_power()?;
            if let Some(word) = word.filter(|_| is_implied && !total.terms.is_empty() && !factor.terms.is_empty()) {
                let word = quoted(&self.text[word.span.clone()]);
                return Err(Error::input(format!(
                    "the word {word} cannot be read; write conditions in signs, as x >= 1"
                )));
            }
            total = if is_division { self.quotient(total, &factor, start)? } else { self.times(total, factor, start)? };
            self.check_size(&total, start)?;
        }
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
            Some(Kind::Name(name)) => {
                self.at += 1;
                let terms = self.names.iter().position(|known| known == name).map(|unknown| (unknown, Int::ONE));
                Ok(Linear { terms: terms.into_iter().collect(), constant: Int::ZERO, denominator: Int::ONE })
            }
            Some(Kind::Fraction) => {
                self.at += 1;
                let (above, below) = (self.group()?, self.group()?);
                self.quotient(above, &below, start)
            }
            _ => self.group(),
        }
    }

    fn group(&mut self) -> Result<Linear> {
        let inside = self.eat(&Kind::Open).then(|| self.sum()).transpose()?;
        inside.filter(|_| self.eat(&Kind::Close)).ok_or_else(|| self.unexpected())
    }

    /// Takes the next token, whose number may have decimals.
    fn number(&mut self, digits: &str) -> Result<Linear> {
        self.at += 1;
        if let Some(cause) = dot_ambiguity(digits) {
            return Err(Error::input(format!("a number in {} {cause}", self.place)));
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
    matches!(&token.kind, Kind::Name(name) if name.len() > 2 && name.chars().all(char::is_alphabetic))
}
