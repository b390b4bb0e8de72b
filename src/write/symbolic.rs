//! Expressions as text that `SymPy`'s `sympify` reads. Chamber formulas need only `floor`, so Sage's `SR` reads them
//! too.

use super::{Expr, Operator, Relation};

/// A definition gives its right side, since `=` is no expression. Other statements give a list of relations.
pub fn symbolic(expr: &Expr) -> String {
    match expr {
        Expr::Chain(first, rest) => match (&**first, &rest[..]) {
            (Expr::Symbol(..) | Expr::Call(..), [(Relation::Equal, right)]) => write(right),
            _ => format!("[{}]", statements(expr).join(", ")),
        },
        _ => write(expr),
    }
}

fn statements(expr: &Expr) -> Vec<String> {
    let Expr::Chain(first, rest) = expr else { return vec![write(expr)] };
    let (mut all, mut left, mut is_stated) = (Vec::new(), &**first, false);
    for (relation, right) in rest {
        match relation {
            Relation::Equal => all.push(format!("Eq({}, {})", write(left), write(right))),
            Relation::Less => all.push(format!("{} < {}", write(left), write(right))),
            Relation::AtMost => all.push(format!("{} <= {}", write(left), write(right))),
            Relation::And if is_stated => {}
            Relation::And => all.extend(statements(left)),
        }
        (left, is_stated) = (right, *relation != Relation::And);
    }
    all.extend(if is_stated { Vec::new() } else { statements(left) });
    all
}

fn write(expr: &Expr) -> String {
    match expr {
        Expr::Number(digits) => digits.clone(),
        // SymPy has its own meanings for these letters.
        Expr::Symbol(letter, subscript) if subscript.is_empty() && "EINOQS".contains(*letter) => format!("{letter}_"),
        Expr::Symbol(letter, subscript) => format!("{letter}{subscript}"),
        Expr::Sum(terms) => {
            let signed =
                terms.iter().map(|(minus, term)| format!(" {} {}", if *minus { '-' } else { '+' }, factor(term)));
            let text: String = signed.collect();
            text.strip_prefix(" + ").map_or_else(|| text.replacen(" - ", "-", 1), String::from)
        }
        Expr::Product(factors) => product(factors),
        Expr::Multiple(number, of) => format!("{number}*{}", factor(of)),
        Expr::Fraction(top, bottom) => format!("{}/{}", factor(top), atom(bottom)),
        Expr::Power(base, exponent) => format!("{}**{}", atom(base), atom(exponent)),
        Expr::Alternating(exponent) => format!("(-1)**{}", atom(exponent)),
        Expr::Modulo(value, period) => format!("Mod({}, {period})", write(value)),
        Expr::Floor(top, bottom) => format!("floor({}/{})", factor(top), atom(bottom)),
        Expr::Binomial(top, bottom) => format!("binomial({}, {})", write(top), write(bottom)),
        Expr::Call(function, groups) => {
            let group = |(position, group): (usize, &Vec<Expr>)| match group.len() {
                _ if position == 0 => listed(group),
                1 => format!("({},)", listed(group)),
                _ => format!("({})", listed(group)),
            };
            format!("{}({})", write(function), groups.iter().enumerate().map(group).collect::<Vec<_>>().join(", "))
        }
        Expr::Entry(table, indices) => match (&**table, &indices[..]) {
            (Expr::List(values), [Expr::Modulo(index, _)]) => periodic(values, index),
            _ => format!("{}({})", write(table), listed(indices)),
        },
        Expr::List(items) => match &items[..] {
            [condition @ Expr::Chain(..)] => format!("Piecewise((1, {}), (0, True))", write(condition)),
            _ => format!("[{}]", listed(items)),
        },
        Expr::Tuple(items) => format!("({})", listed(items)),
        Expr::Over(operator, below, above, body) => ranging(*operator, below, above.as_deref(), &write(body)),
        Expr::Chain(..) => format!("And({})", statements(expr).join(", ")),
    }
}

/// `[power] series` is a coefficient of all that follows it.
fn product(factors: &[Expr]) -> String {
    match factors {
        [] => "1".into(),
        [Expr::List(power), series @ ..] if power.len() == 1 && !matches!(power[0], Expr::Chain(..)) => {
            format!("coefficient({}, {})", product(series), listed(power))
        }
        [only] => factor(only),
        [first, rest @ ..] => format!("{}*{}", factor(first), product(rest)),
    }
}

/// `a[n mod p] = a[0] + Σ (a[k] − a[k−1]) ⌊(n + p − k)/p⌋` over `k` from 1 to `p`, with `a[p] = a[0]`.
fn periodic(values: &[Expr], index: &Expr) -> String {
    let whole = |value: &Expr| write(value).parse::<num_bigint::BigInt>().unwrap_or_default();
    let period = values.len();
    let step = |k: usize| {
        let floor = Expr::sum([index.clone(), Expr::integer(period - k)]).floor(Expr::integer(period));
        Expr::product([Expr::integer(whole(&values[k % period]) - whole(&values[k - 1])), floor])
    };
    format!("({})", write(&Expr::sum(values.first().cloned().into_iter().chain((1..=period).map(step)))))
}

fn ranging(operator: Operator, below: &Expr, above: Option<&Expr>, body: &str) -> String {
    let name = if operator == Operator::Sum { "Sum" } else { "Product" };
    let last = above.map_or_else(|| "oo".into(), write);
    match below {
        Expr::Chain(first, rest) => match (&**first, &rest[..]) {
            // Over the roots of unity.
            (Expr::Power(root, order), _) => {
                let order = write(order);
                format!("{name}({}, (m, 1, {order}))", body.replace(&write(root), &format!("exp(2*pi*I*m/{order})")))
            }
            (Expr::Symbol(..), [(Relation::Equal, start)]) => {
                format!("{name}({body}, ({}, {}, {last}))", write(first), write(start))
            }
            _ => format!("{name}_over({body}, {})", write(below)),
        },
        // A convolution's multiplier counts steps, and a table's index has either sign.
        Expr::Symbol('l', _) => format!("{name}({body}, ({}, 0, {last}))", write(below)),
        Expr::Symbol('j', _) => format!("{name}({body}, ({}, -oo, {last}))", write(below)),
        _ => format!("{name}_over({body}, {})", write(below)),
    }
}

fn listed(items: &[Expr]) -> String {
    items.iter().map(write).collect::<Vec<_>>().join(", ")
}

fn factor(expr: &Expr) -> String {
    if matches!(expr, Expr::Sum(_)) { format!("({})", write(expr)) } else { write(expr) }
}

fn atom(expr: &Expr) -> String {
    if expr.is_atom() { write(expr) } else { format!("({})", write(expr)) }
}
