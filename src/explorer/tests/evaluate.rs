//! Reads displayed expressions as a reader would, and works them out modulo a prime that has the roots of unity needed.
//!
//! It shares nothing with the engine: partitions and coefficients come from plain recursion.

use std::collections::BTreeMap;

use crate::write::{Dialect, Expr};

/// One more than a multiple of `lcm(1, …, 7) = 420`.
const PRIME: i64 = 1_000_002_361;

fn power(base: i64, exponent: i64) -> i64 {
    let bits = exponent.rem_euclid(PRIME - 1);
    (0..31).rev().fold(1, |value, bit| value * value % PRIME * if bits >> bit & 1 == 1 { base } else { 1 } % PRIME)
}

fn inverse(value: i64) -> i64 {
    assert_ne!(value % PRIME, 0, "division by zero");
    power(value.rem_euclid(PRIME), -1)
}

/// The integer of least size with this residue. That of a fraction is huge.
fn lifted(value: i64) -> i64 {
    (value + PRIME / 2).rem_euclid(PRIME) - PRIME / 2
}

fn roots_of_unity(order: i64) -> Vec<i64> {
    assert_eq!((PRIME - 1) % order, 0);
    let mut candidates = (2..PRIME).map(|base| power(base, (PRIME - 1) / order));
    let primitive = candidates.find(|&root| (1..order).all(|k| power(root, k) != 1)).unwrap();
    (0..order).map(|k| power(primitive, k)).collect()
}

/// A number times powers of the variables whose coefficient is being taken.
#[derive(Clone)]
struct Monomial(i64, Vec<i64>);

fn leads_negative(exponents: &[i64]) -> bool {
    exponents.iter().find(|&&exponent| exponent != 0).is_some_and(|&exponent| exponent < 0)
}

/// The coefficient of `target` in `Π 1/(1 − ratio)`, in rising powers of the first variable that a ratio holds.
fn expand(ratios: &[Monomial], target: &[i64]) -> i64 {
    // 1/(1 − u) = −(1/u)/(1 − 1/u).
    if let Some(at) = ratios.iter().position(|ratio| leads_negative(&ratio.1)) {
        let mut flipped = ratios.to_vec();
        flipped[at] = Monomial(inverse(ratios[at].0), ratios[at].1.iter().map(|exponent| -exponent).collect());
        let target: Vec<i64> = target.iter().zip(&ratios[at].1).map(|(wanted, exponent)| wanted + exponent).collect();
        return -flipped[at].0 * expand(&flipped, &target) % PRIME;
    }
    // Ratios go by the first variable that they hold, so that each settles that variable's power for good.
    let lead = |exponents: &[i64]| exponents.iter().position(|&exponent| exponent != 0);
    let mut sorted = ratios.to_vec();
    sorted.sort_by_key(|ratio| lead(&ratio.1));
    let ratios = &sorted[..];
    let is_spent = |ratio: &Monomial| lead(target).zip(lead(&ratio.1)).is_some_and(|(wanted, held)| wanted < held);
    let is_lost = |i: usize| target[i] < 0 && ratios.iter().all(|ratio| ratio.1[i] >= 0);
    match ratios {
        _ if leads_negative(target) || ratios.first().is_some_and(is_spent) || (0..target.len()).any(is_lost) => 0,
        [] => target.iter().all(|&exponent| exponent == 0).into(),
        [Monomial(ratio, exponents), rest @ ..] if exponents.iter().all(|&exponent| exponent == 0) => {
            inverse(1 - ratio) * expand(rest, target) % PRIME
        }
        [Monomial(ratio, exponents), rest @ ..] => {
            let fewer: Vec<i64> = target.iter().zip(exponents).map(|(wanted, exponent)| wanted - exponent).collect();
            (expand(rest, target) + ratio * expand(ratios, &fewer)) % PRIME
        }
    }
}

/// What the symbols stand for.
#[derive(Clone, Default)]
pub struct Meanings {
    /// Symbols and calls, by their text.
    pub values: BTreeMap<String, i64>,
    /// Calls that stand for a series, by their text.
    pub series: BTreeMap<String, Expr>,
    /// Tables by their name and indices. What is missing is zero.
    pub tables: BTreeMap<(String, Vec<i64>), i64>,
}

impl Meanings {
    pub fn with(&self, name: &str, value: i64) -> Self {
        let mut meanings = self.clone();
        meanings.values.insert(name.into(), value);
        meanings
    }

    pub fn value(&self, expr: &Expr) -> i64 {
        let text = || Dialect::Text.write(expr);
        lifted(match expr {
            Expr::Number(digits) => (digits.parse::<i128>().unwrap() % i128::from(PRIME)).try_into().unwrap(),
            Expr::Sum(terms) => terms.iter().map(|(minus, term)| if *minus { -1 } else { 1 } * self.value(term)).sum(),
            Expr::Product(factors) => match &factors[..] {
                [Expr::List(taken), rest @ ..] if !matches!(taken[0], Expr::Chain(..)) => {
                    self.coefficient(&taken[0], rest)
                }
                [first, rest @ ..] => self.value(first) * self.value(&Expr::Product(rest.to_vec())),
                [] => 1,
            },
            Expr::Multiple(number, of) => number.parse::<i64>().unwrap() * self.value(of),
            Expr::Fraction(top, bottom) => self.value(top) * inverse(self.value(bottom)),
            Expr::Power(base, exponent) => {
                let (base, exponent) = (self.value(base), self.value(exponent));
                power(base.rem_euclid(PRIME), exponent)
            }
            Expr::Alternating(exponent) => 1 - 2 * self.value(exponent).rem_euclid(2),
            Expr::Modulo(value, period) => self.value(value).rem_euclid(period.parse().unwrap()),
            Expr::Binomial(top, bottom) => {
                (0..self.value(bottom)).fold(1, |product, k| product * (self.value(top) - k) / (k + 1))
            }
            Expr::Defined(shown, _) => self.value(shown),
            Expr::Floor(top, bottom) => self.value(top).div_euclid(self.value(bottom)),
            Expr::Call(_, groups) if groups.len() == 2 => {
                let ratios: Vec<_> = groups[1].iter().map(|generator| Monomial(1, self.vector(generator))).collect();
                let argument = self.vector(&groups[0][0]);
                if argument.iter().any(|entry| entry.abs() > 10_000) { 0 } else { expand(&ratios, &argument) }
            }
            Expr::Symbol(..) | Expr::Call(..) => match self.series.get(&text()) {
                Some(series) => self.value(series),
                None => *self.values.get(&text()).unwrap_or_else(|| panic!("{} is not defined", text())),
            },
            Expr::Entry(table, indices) => {
                let indices: Vec<i64> = indices.iter().map(|index| self.value(index)).collect();
                match &**table {
                    Expr::List(items) => self.value(&items[usize::try_from(indices[0]).unwrap()]),
                    name => self.tables.get(&(Dialect::Text.write(name), indices)).copied().unwrap_or(0),
                }
            }
            Expr::List(items) | Expr::Tuple(items) => self.value(&items[0]),
            Expr::Over(_, below, above, body) => {
                self.range(below, above.as_deref()).iter().map(|meanings| meanings.value(body)).sum()
            }
            Expr::Chain(first, rest) => (self.value(first) == self.value(&rest[0].1)).into(),
        })
    }

    fn vector(&self, expr: &Expr) -> Vec<i64> {
        if let Expr::Tuple(entries) = expr {
            entries.iter().map(|entry| self.value(entry)).collect()
        } else {
            vec![self.value(expr)]
        }
    }

    /// The meanings for each summand of a sum.
    fn range(&self, below: &Expr, above: Option<&Expr>) -> Vec<Self> {
        if let Expr::Tuple(indices) = below {
            let places: std::collections::BTreeSet<&[i64]> =
                self.tables.keys().map(|(_, at)| &at[..indices.len()]).collect();
            let at = |place: &[i64]| {
                indices
                    .iter()
                    .zip(place)
                    .fold(self.clone(), |all, (index, &j)| all.with(&Dialect::Text.write(index), j))
            };
            return places.into_iter().map(at).collect();
        }
        let (index, values): (&Expr, Vec<i64>) = match (below, above) {
            (Expr::Chain(index, first), Some(last)) => (index, (self.value(&first[0].1)..=self.value(last)).collect()),
            (Expr::Chain(root, _), None) => {
                let Expr::Power(index, order) = &**root else { panic!("a sum over {root:?}") };
                (index, roots_of_unity(self.value(order)))
            }
            // A sum with no bounds runs over the columns of the table.
            _ => {
                let columns = || self.tables.keys().map(|(_, indices)| indices[0]);
                (below, (columns().min().unwrap()..=columns().max().unwrap()).collect())
            }
        };
        values.into_iter().map(|value| self.with(&Dialect::Text.write(index), value)).collect()
    }

    fn coefficient(&self, taken: &Expr, factors: &[Expr]) -> i64 {
        let powers = if let Expr::Product(powers) = taken { powers.clone() } else { vec![taken.clone()] };
        let split = |power: &Expr| match power {
            Expr::Power(variable, exponent) => ((**variable).clone(), self.value(exponent)),
            other => panic!("the coefficient of {other:?}"),
        };
        let (variables, target): (Vec<Expr>, Vec<i64>) = powers.iter().map(split).unzip();
        self.extract(factors, Vec::new(), &variables, &target)
    }

    /// The coefficient in the product of `factors` and of the geometric series of `ratios`.
    fn extract(&self, factors: &[Expr], mut ratios: Vec<Monomial>, variables: &[Expr], target: &[i64]) -> i64 {
        let Some((first, rest)) = factors.split_first() else { return expand(&ratios, target) };
        let replaced =
            |meanings: &Self, new: &[Expr]| meanings.extract(&[new, rest].concat(), ratios.clone(), variables, target);
        match first {
            Expr::Product(inner) => replaced(self, inner),
            Expr::Call(..) => replaced(self, std::slice::from_ref(&self.series[&Dialect::Text.write(first)])),
            Expr::Over(_, below, above, body) => {
                let summands = self.range(below, above.as_deref());
                summands.iter().map(|meanings| replaced(meanings, std::slice::from_ref(body))).sum::<i64>() % PRIME
            }
            Expr::Fraction(top, bottom) if top.is("1") && matches!(**bottom, Expr::Sum(_)) => {
                let [(false, one), (true, ratio)] = &bottom.clone().into_terms()[..] else { panic!("{bottom:?}") };
                assert!(one.is("1"));
                ratios.push(self.monomial(ratio, variables));
                self.extract(rest, ratios, variables, target)
            }
            constant => self.value(constant) * replaced(self, &[]) % PRIME,
        }
    }

    fn monomial(&self, expr: &Expr, variables: &[Expr]) -> Monomial {
        let factors = if let Expr::Product(factors) = expr { factors.clone() } else { vec![expr.clone()] };
        let mut monomial = Monomial(1, vec![0; variables.len()]);
        for factor in &factors {
            let (base, exponent) = match factor {
                Expr::Power(base, exponent) => (&**base, self.value(exponent)),
                _ => (factor, 1),
            };
            match variables.iter().position(|variable| variable == base) {
                Some(at) => monomial.1[at] += exponent,
                None => monomial.0 = monomial.0 * self.value(factor) % PRIME,
            }
        }
        monomial
    }

    /// The values that `ζ` can take when `ζ^order = 1`.
    pub fn with_each_root(&self, order: i64) -> Vec<Self> {
        roots_of_unity(order).into_iter().map(|root| self.with("ζ", root)).collect()
    }
}
