//! Expressions as text that `SymPy`'s `sympify` reads, and that evaluates once its letters are given values.
//!
//! Chamber formulas need only `floor`, so Sage's `SR` reads them too.

use super::{Expr, Relation, Tables};
use crate::math::budget::Budget;
use crate::math::number::Int;
use crate::math::two_rows::waves;

/// The longest period that is spelled out, at one floor for each of its values.
pub const LONGEST_PERIOD: usize = 150;

/// A definition gives its right side, since `=` is no expression. Other statements give a list of relations.
///
/// There is no text for what could not be evaluated, such as a step of a derivation.
pub fn symbolic(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Chain(first, rest) => match (first.shown(), &rest[..]) {
            (Expr::Symbol(..) | Expr::Call(..), [(Relation::Equal, right)]) => write(right),
            _ => Some(format!("[{}]", statements(expr)?.join(", "))),
        },
        _ => write(expr),
    }
}

fn statements(expr: &Expr) -> Option<Vec<String>> {
    let Expr::Chain(first, rest) = expr else { return Some(vec![write(expr)?]) };
    let (mut all, mut left, mut is_stated) = (Vec::new(), &**first, false);
    for (relation, right) in rest {
        match relation {
            Relation::Equal => all.push(format!("Eq({}, {})", write(left)?, write(right)?)),
            Relation::Less => all.push(format!("{} < {}", write(left)?, write(right)?)),
            Relation::AtMost => all.push(format!("{} <= {}", write(left)?, write(right)?)),
            Relation::And if is_stated => {}
            Relation::And => all.extend(statements(left)?),
        }
        (left, is_stated) = (right, *relation != Relation::And);
    }
    all.extend(if is_stated { Vec::new() } else { statements(left)? });
    Some(all)
}

fn write(expr: &Expr) -> Option<String> {
    Some(match expr {
        Expr::Number(digits) => digits.clone(),
        // SymPy has its own meanings for these letters.
        Expr::Symbol(letter, subscript) if subscript.is_empty() && "EINOQS".contains(*letter) => format!("{letter}_"),
        Expr::Symbol(letter, subscript) => format!("{letter}{subscript}"),
        Expr::Defined(_, meaning) => format!("({})", write(meaning)?),
        Expr::Sum(terms) => {
            let signed =
                |(minus, term): &(bool, Expr)| Some(format!(" {} {}", if *minus { '-' } else { '+' }, factor(term)?));
            let text: String = terms.iter().map(signed).collect::<Option<_>>()?;
            text.strip_prefix(" + ").map_or_else(|| text.replacen(" - ", "-", 1), String::from)
        }
        // A power in square brackets takes a coefficient of what follows it.
        Expr::Product(factors) if factors.iter().any(is_list_of_values) => return None,
        Expr::Product(factors) => factors.iter().map(factor).collect::<Option<Vec<_>>>()?.join("*"),
        Expr::Multiple(number, of) => format!("{number}*{}", factor(of)?),
        Expr::Fraction(top, bottom) => format!("{}/{}", factor(top)?, atom(bottom)?),
        Expr::Power(base, exponent) => format!("{}**{}", atom(base)?, atom(exponent)?),
        Expr::Alternating(exponent) => format!("(-1)**{}", atom(exponent)?),
        Expr::Modulo(value, period) => format!("Mod({}, {period})", write(value)?),
        Expr::Floor(top, bottom) => format!("floor({}/{})", factor(top)?, atom(bottom)?),
        Expr::Binomial(top, bottom) => format!("binomial({}, {})", write(top)?, write(bottom)?),
        Expr::Call(_, groups) if let [argument, generators] = &groups[..] => partition(&argument[0], generators)?,
        Expr::Entry(table, indices)
            if let (Expr::List(values), [Expr::Modulo(index, _)]) = (&**table, &indices[..]) =>
        {
            periodic(values, index)?
        }
        Expr::List(items) if is_list_of_values(expr) => format!("[{}]", listed(items)?),
        Expr::List(items) => format!("Piecewise((1, {}), (0, True))", listed(items)?),
        Expr::Tuple(items) => format!("({})", listed(items)?),
        Expr::Chain(..) => format!("And({})", statements(expr)?.join(", ")),
        Expr::Call(..) | Expr::Entry(..) | Expr::Over(..) => return None,
    })
}

/// Square brackets around anything but a condition.
fn is_list_of_values(expr: &Expr) -> bool {
    matches!(expr, Expr::List(items) if !matches!(items[..], [Expr::Chain(..)]))
}

/// A scalar partition with few and small generators, as the sum of its waves where its argument is whole and not
/// negative.
fn partition(argument: &Expr, generators: &[Expr]) -> Option<String> {
    const MOST_GENERATORS: usize = 12;
    let small = |generator: &Expr| match generator {
        Expr::Number(digits) => digits.parse::<u8>().ok().filter(|&d| usize::from(d) <= LONGEST_PERIOD).map(i64::from),
        _ => None,
    };
    let generators: Vec<i64> = generators.iter().map(small).collect::<Option<_>>()?;
    let n = Expr::letter('n').standing_for(argument.clone());
    let written = write(&n).filter(|_| generators.len() <= MOST_GENERATORS && !matches!(argument, Expr::Tuple(_)))?;
    if generators.is_empty() {
        return Some(format!("Piecewise((1, Eq({written}, 0)), (0, True))"));
    }
    let mut tables = Tables::default();
    let formula = tables.sum(&waves(&generators, Budget::STANDARD).ok()?, &[n]);
    let spelled = |(minus, term): (bool, Expr)| {
        let factors = if let Expr::Product(factors) = term { factors } else { vec![term] };
        Expr::product(factors.into_iter().map(|factor| spelled_entry(&factor, &tables).unwrap_or(factor)))
            .negated_if(minus)
    };
    let formula = write(&Expr::sum(formula.into_terms().into_iter().map(spelled)))?;
    Some(format!("Piecewise(({formula}, And({written} >= 0, Eq(Mod({written}, 1), 0))), (0, True))"))
}

/// An entry of one of the named `tables`, with the table's values in place of its name, unless they are too many.
pub fn spelled_entry(entry: &Expr, tables: &Tables) -> Option<Expr> {
    let Expr::Entry(name, indices) = entry else { return None };
    let position = (0..tables.named.len()).find(|position| **name == Expr::symbol('T', position + 1))?;
    let values = Some(tables.named[position].values()).filter(|values| values.len() <= LONGEST_PERIOD)?;
    Some(Expr::List(values.map(Expr::integer).collect()).entry(indices.clone()))
}

/// `a[n mod p] = a[0] + Σ (a[k] − a[k−1]) ⌊(n + p − k)/p⌋` over `k` from 1 to `p`, with `a[p] = a[0]`.
fn periodic(values: &[Expr], index: &Expr) -> Option<String> {
    let whole = |value: &Expr| Some(Int::from(write(value)?.parse::<num_bigint::BigInt>().ok()?));
    let (values, period): (Vec<Int>, _) = (values.iter().map(whole).collect::<Option<_>>()?, values.len());
    let step = |k: usize| {
        let floor = Expr::sum([index.clone(), Expr::integer(period - k)]).floor(Expr::integer(period));
        Expr::product([Expr::integer(&values[k % period] - &values[k - 1]), floor])
    };
    Some(format!("({})", write(&Expr::sum([Expr::integer(&values[0])].into_iter().chain((1..=period).map(step))))?))
}

fn listed(items: &[Expr]) -> Option<String> {
    Some(items.iter().map(write).collect::<Option<Vec<_>>>()?.join(", "))
}

fn factor(expr: &Expr) -> Option<String> {
    write(expr).map(|text| if matches!(expr, Expr::Sum(_)) { format!("({text})") } else { text })
}

fn atom(expr: &Expr) -> Option<String> {
    write(expr).map(|text| if expr.is_atom() { text } else { format!("({text})") })
}
