//! The expression tree. Its constructors leave out what a person would: factors of 1, terms of 0, `+ −`.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use crate::math::number::Int;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Expr {
    /// Decimal digits, without a sign.
    Number(String),
    /// A letter and its subscript, which may be empty.
    Symbol(char, String),
    /// Terms, each with whether it is subtracted.
    Sum(Vec<(bool, Expr)>),
    Product(Vec<Expr>),
    /// A number written directly before a symbol, as in `2s1`.
    Multiple(String, Box<Expr>),
    Fraction(Box<Expr>, Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    /// `(−1)` to a power.
    Alternating(Box<Expr>),
    Modulo(Box<Expr>, String),
    /// A quotient, rounded down.
    Floor(Box<Expr>, Box<Expr>),
    Binomial(Box<Expr>, Box<Expr>),
    /// A function of groups of arguments: `W(n; 1, 4, 5)`.
    Call(Box<Expr>, Vec<Vec<Expr>>),
    /// An entry of a table or list.
    Entry(Box<Expr>, Vec<Expr>),
    /// In square brackets. Around a relation, this is 1 where it holds and 0 elsewhere.
    List(Vec<Expr>),
    Tuple(Vec<Expr>),
    /// A sum or product sign with what stands below it, above it and after it.
    Over(Operator, Box<Expr>, Option<Box<Expr>>, Box<Expr>),
    Chain(Box<Expr>, Vec<(Relation, Expr)>),
    /// What a reader sees, and what it stands for. Only a copy for `SymPy` spells the second out.
    Defined(Box<Expr>, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Operator {
    Sum,
    Product,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Relation {
    Equal,
    Less,
    AtMost,
    /// A comma between two statements.
    And,
}

impl Expr {
    pub fn integer(value: impl Display) -> Self {
        let mut digits = value.to_string();
        let is_negative = digits.starts_with('-');
        digits.drain(..usize::from(is_negative));
        Self::Number(digits).negated_if(is_negative)
    }

    pub fn letter(letter: char) -> Self {
        Self::Symbol(letter, String::new())
    }

    pub fn symbol(letter: char, subscript: impl Display) -> Self {
        Self::Symbol(letter, subscript.to_string())
    }

    /// A name that a user has given. All but its first letter is a subscript, unless that makes a word.
    pub fn named(name: &str) -> Self {
        let mut characters = name.chars();
        Self::symbol(characters.next().unwrap_or('n'), characters.as_str())
    }

    /// `s1` and `s2`.
    pub fn coordinates() -> [Self; 2] {
        [Self::symbol('s', 1), Self::symbol('s', 2)]
    }

    /// `s1, s2, …`, or the same with another letter.
    pub fn variables(letter: char, count: usize) -> Vec<Self> {
        (1..=count).map(|number| Self::symbol(letter, number)).collect()
    }

    pub fn is(&self, digits: &str) -> bool {
        matches!(self, Self::Number(own) if own == digits)
    }

    /// The terms of a sum; anything else is its own only term.
    pub fn into_terms(self) -> Vec<(bool, Self)> {
        match self {
            Self::Sum(terms) => terms,
            _ if self.is("0") => Vec::new(),
            _ => vec![(false, self)],
        }
    }

    fn from_terms(mut terms: Vec<(bool, Self)>) -> Self {
        match terms[..] {
            [] => Self::integer(0),
            [(false, _)] => terms.remove(0).1,
            _ => Self::Sum(terms),
        }
    }

    /// Separates a leading minus from a single term.
    pub fn split_sign(self) -> (bool, Self) {
        match self {
            Self::Sum(mut terms) if terms.len() == 1 => terms.remove(0),
            _ => (false, self),
        }
    }

    pub fn negated(self) -> Self {
        let mut terms = self.into_terms();
        for (minus, _) in &mut terms {
            *minus = !*minus;
        }
        Self::from_terms(terms)
    }

    pub fn negated_if(self, negate: bool) -> Self {
        if negate { self.negated() } else { self }
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Vec::new();
        for term in terms {
            match term {
                Self::Sum(mut inner) => all.append(&mut inner),
                _ if term.is("0") => {}
                _ => all.push((false, term)),
            }
        }
        Self::from_terms(all)
    }

    /// `Σ coefficient · variable + constant`.
    pub fn linear(terms: impl IntoIterator<Item = (impl Display, Self)>, constant: impl Display) -> Self {
        let term = |(coefficient, variable): (_, Self)| match Self::integer(coefficient).split_sign() {
            (minus, Self::Number(size)) if size != "0" && size != "1" => {
                Self::Multiple(size, Box::new(variable)).negated_if(minus)
            }
            (minus, size) if size.is("1") => variable.negated_if(minus),
            (_, zero) => zero,
        };
        Self::sum(terms.into_iter().map(term).chain([Self::integer(constant)]))
    }

    /// `Σ coefficient · variable`.
    pub fn form(coefficients: &[impl Display], variables: &[Self]) -> Self {
        Self::linear(coefficients.iter().zip(variables.iter().cloned()), 0)
    }

    /// The same, but an entry past the variables is a constant that is added.
    pub fn affine(form: &[Int], variables: &[Self]) -> Self {
        Self::linear(form.iter().zip(variables.iter().cloned()), form.get(variables.len()).unwrap_or(&Int::ZERO))
    }

    /// `(a, b, …)`, or a single item by itself.
    pub fn vector(items: impl IntoIterator<Item = Self>) -> Self {
        let mut items: Vec<Self> = items.into_iter().collect();
        if items.len() == 1 { items.remove(0) } else { Self::Tuple(items) }
    }

    /// A vector of numbers, or a single one by itself.
    pub fn integers(entries: &[Int]) -> Self {
        Self::vector(entries.iter().map(Self::integer))
    }

    /// `W(argument; generators)`.
    pub fn partition(argument: Self, generators: impl IntoIterator<Item = Self>) -> Self {
        Self::letter('W').call(vec![vec![argument], generators.into_iter().collect()])
    }

    /// Statements parted by commas. With none, it is `0 = 0`.
    pub fn all(statements: impl IntoIterator<Item = Self>) -> Self {
        let joined = statements.into_iter().reduce(|all, next| all.related(Relation::And, next));
        joined.unwrap_or_else(|| Self::integer(0).equals(Self::integer(0)))
    }

    /// `0 ≤ form` or `form = 0`, with each term on the side where it is positive. An entry of `form` past the
    /// variables is its constant.
    pub fn compared(form: &[Int], variables: &[Self], relation: Relation) -> Self {
        let side = |sign: i64| {
            let part: Vec<Int> = form.iter().map(|entry| (entry * &sign.into()).max(Int::ZERO)).collect();
            Self::affine(&part, variables)
        };
        let sign = if relation == Relation::Equal { 1 } else { -1 };
        side(sign).related(relation, side(-sign))
    }

    /// The quotient by a positive number, rounded down.
    pub fn floor(self, divisor: Self) -> Self {
        if divisor.is("1") || self.is("0") { self } else { Self::Floor(Box::new(self), Box::new(divisor)) }
    }

    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let (mut minus, mut kept) = (false, Vec::new());
        for (negative, factor) in factors.into_iter().map(Self::split_sign) {
            minus ^= negative;
            match factor {
                _ if factor.is("0") => return factor,
                _ if factor.is("1") => {}
                Self::Product(inner) => kept.extend(inner),
                _ => kept.push(factor),
            }
        }
        let product = if kept.len() > 1 { Self::Product(kept) } else { kept.pop().unwrap_or_else(|| Self::integer(1)) };
        product.negated_if(minus)
    }

    pub fn over(self, denominator: Self) -> Self {
        let ((minus, numerator), (flip, denominator)) = (self.split_sign(), denominator.split_sign());
        let is_whole = denominator.is("1") || numerator.is("0");
        let fraction = if is_whole { numerator } else { Self::Fraction(Box::new(numerator), Box::new(denominator)) };
        fraction.negated_if(minus != flip)
    }

    pub fn power(self, exponent: Self) -> Self {
        match exponent {
            _ if exponent.is("0") || self.is("1") => Self::integer(1),
            _ if exponent.is("1") => self,
            _ => Self::Power(Box::new(self), Box::new(exponent)),
        }
    }

    pub fn call(self, groups: Vec<Vec<Self>>) -> Self {
        Self::Call(Box::new(self), groups)
    }

    pub fn entry(self, indices: Vec<Self>) -> Self {
        Self::Entry(Box::new(self), indices)
    }

    pub fn modulo(self, period: impl Display) -> Self {
        Self::Modulo(Box::new(self), period.to_string())
    }

    /// This expression under a sum or product sign. A minus moves in front of the sum sign.
    pub fn ranging(self, operator: Operator, below: Self, above: Option<Self>) -> Self {
        let (minus, body) = if operator == Operator::Sum { self.split_sign() } else { (false, self) };
        Self::Over(operator, Box::new(below), above.map(Box::new), Box::new(body)).negated_if(minus)
    }

    pub fn related(self, relation: Relation, other: Self) -> Self {
        match self {
            Self::Chain(first, mut rest) => {
                rest.push((relation, other));
                Self::Chain(first, rest)
            }
            _ => Self::Chain(Box::new(self), vec![(relation, other)]),
        }
    }

    #[cfg(any(test, feature = "page"))]
    pub fn standing_for(self, meaning: Self) -> Self {
        Self::Defined(Box::new(self), Box::new(meaning))
    }

    /// The expression that a reader sees.
    pub fn shown(&self) -> &Self {
        if let Self::Defined(shown, _) = self { shown } else { self }
    }

    pub fn equals(self, other: Self) -> Self {
        self.related(Relation::Equal, other)
    }

    /// Whether this needs brackets as a factor or after a minus sign.
    pub fn is_loose(&self) -> bool {
        matches!(self.shown(), Self::Sum(_) | Self::Modulo(..) | Self::Chain(..))
    }

    /// Whether this can stand as a base or, in running text, as an exponent or a divisor.
    pub fn is_atom(&self) -> bool {
        matches!(
            self.shown(),
            Self::Number(_) | Self::Symbol(..) | Self::Call(..) | Self::Binomial(..) | Self::List(_) | Self::Tuple(_)
        )
    }
}
