//! Sums with rational coefficients, which are the sides of a condition.

use std::collections::BTreeMap;

use crate::math::number::{Int, scale};
use crate::math::problem::Affine;

/// `(Σ coefficient · symbol + constant) / denominator`, in lowest terms. A coefficient may have cancelled to zero.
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

    pub fn times(mut self, numerator: &Int, denominator: &Int) -> Self {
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

    pub fn symbol(symbol: usize) -> Self {
        Self { terms: [(symbol, Int::ONE)].into(), constant: Int::ZERO, denominator: Int::ONE }
    }

    /// The symbol, if this is a positive multiple of one alone.
    pub fn lone_symbol(&self) -> Option<usize> {
        let mut terms = self.terms.iter().filter(|(_, coefficient)| !coefficient.is_zero());
        let (&symbol, coefficient) = terms.next()?;
        (terms.next().is_none() && coefficient.is_positive() && self.constant.is_zero()).then_some(symbol)
    }

    /// Whether it has a minus sign and no plus sign, as `-3`, `-x` and `-2n - 1` have.
    pub fn is_negated(&self) -> bool {
        let entries = || self.terms.values().chain([&self.constant]);
        entries().any(Int::is_negative) && !entries().any(Int::is_positive)
    }

    /// The integer that it is, if it is one.
    pub fn integer(&self) -> Option<&Int> {
        (self.terms.is_empty() && self.denominator == Int::ONE).then_some(&self.constant)
    }

    /// It times its denominator.
    pub fn numerator(&self) -> Affine {
        let mut terms = self.terms.clone();
        terms.retain(|_, coefficient| !coefficient.is_zero());
        Affine { terms, constant: self.constant.clone() }
    }
}

/// What the terms of a sum are multiples of. The names come first, and then the absolute values.
#[derive(Default)]
pub struct Symbols {
    pub names: Vec<String>,
    /// The forms inside the bars. Each has coprime entries and a positive first coefficient.
    pub absolutes: Vec<Affine>,
}

impl Symbols {
    /// The form whose absolute value a symbol is, unless it is a name.
    pub fn inside(&self, symbol: usize) -> Option<&Affine> {
        symbol.checked_sub(self.names.len()).map(|position| &self.absolutes[position])
    }

    /// The names that stand in a sum, within bars or not.
    pub fn names_in(&self, sum: &Linear) -> Vec<usize> {
        let names =
            |&symbol: &usize| self.inside(symbol).map_or(vec![symbol], |own| own.terms.keys().copied().collect());
        sum.terms.keys().flat_map(names).collect()
    }

    /// The absolute value of a sum of names.
    pub fn absolute(&mut self, sum: &Linear) -> Linear {
        let mut form = sum.numerator();
        let Some(first) = form.terms.values().next() else {
            return Linear::number(form.constant.abs(), sum.denominator.clone());
        };
        let content = form.constant.common_divisor(form.terms.values());
        let divisor = if first.is_negative() { -&content } else { content.clone() };
        form.terms.values_mut().chain([&mut form.constant]).for_each(|entry| *entry = entry.exact_div(&divisor));
        let position = self.absolutes.iter().position(|known| *known == form).unwrap_or(self.absolutes.len());
        self.absolutes.extend((position == self.absolutes.len()).then_some(form));
        Linear::symbol(self.names.len() + position).times(&content, &sum.denominator)
    }
}
