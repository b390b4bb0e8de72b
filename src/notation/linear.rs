//! Expressions as one line of text, LaTeX or Python.

use super::{Expr, Operator, Relation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// ASCII.
    Text,
    Latex,
    /// Needs `fractions.Fraction` under the name `F`.
    Python,
}

use Dialect::{Latex, Python, Text};

impl Dialect {
    pub fn write(self, expr: &Expr) -> String {
        match expr {
            Expr::Number(digits) => digits.clone(),
            Expr::Symbol(letter, subscript) => self.symbol(*letter, subscript),
            // Python's compiler recurses on a long chain of additions.
            Expr::Sum(terms) if self == Python && terms.len() > 50 => {
                let terms: Vec<String> = terms.iter().map(|term| self.signed(term, true)).collect();
                format!("sum([{}])", terms.join(", "))
            }
            Expr::Sum(terms) => self.terms(terms).join(" "),
            Expr::Product(factors) => {
                let factors: Vec<String> = factors.iter().map(|factor| self.factor(factor)).collect();
                factors.join(if self == Latex { " " } else { "*" })
            }
            Expr::Multiple(number, of) => {
                let is_word =
                    matches!(&**of, Expr::Floor(..)) || matches!(&**of, Expr::Symbol(_, rest) if is_word(rest));
                format!("{number}{}{}", self.pick(if is_word { "*" } else { "" }, "", "*"), self.factor(of))
            }
            Expr::Fraction(top, bottom) => match self {
                Text => format!("{}/{}", self.factor(top), self.atom(bottom)),
                Latex => format!("\\frac{{{}}}{{{}}}", self.write(top), self.write(bottom)),
                Python => format!("F({}, {})", self.write(top), self.write(bottom)),
            },
            Expr::Power(base, exponent) => self.raised(&self.atom(base), exponent),
            // A negative exponent would give Python a float.
            Expr::Alternating(exponent) if self == Python => self.raised("(-1)", &exponent.clone().modulo(2)),
            Expr::Alternating(exponent) => self.raised("(-1)", exponent),
            Expr::Modulo(value, period) => {
                format!("{} {} {period}", self.factor(value), self.pick("mod", "\\bmod", "%"))
            }
            Expr::Floor(top, bottom) => match self {
                Text => format!("floor({}/{})", self.factor(top), self.atom(bottom)),
                Latex => {
                    format!("\\left\\lfloor\\frac{{{}}}{{{}}}\\right\\rfloor", self.write(top), self.write(bottom))
                }
                Python => format!("({} // {})", self.factor(top), self.atom(bottom)),
            },
            Expr::Call(function, groups) => {
                let comma = if groups.len() > 1 { "," } else { ", " };
                let groups: Vec<String> = groups.iter().map(|group| self.arguments(group, comma)).collect();
                format!("{}{}", self.write(function), self.bracketed(&groups.join(self.pick("; ", ";\\, ", ", "))))
            }
            Expr::Entry(table, indices) if self == Latex => {
                format!("{{{}}}_{{{}}}", self.write(table), self.arguments(indices, ", "))
            }
            Expr::Entry(table, indices) => format!("{}[{}]", self.write(table), self.arguments(indices, ", ")),
            Expr::List(items) => format!("[{}]", self.arguments(items, ", ")),
            Expr::Tuple(items) => self.bracketed(&self.arguments(items, ", ")),
            Expr::Over(operator, below, above, body) => {
                let name = if *operator == Operator::Sum { "sum" } else { "prod" };
                let above = above.as_ref().map(|above| format!("^{{{}}}", self.write(above))).unwrap_or_default();
                format!("{}{name}_{{{}}}{above} {}", self.pick("", "\\", ""), self.write(below), self.factor(body))
            }
            Expr::Chain(first, rest) => rest
                .iter()
                .fold(self.write(first), |line, (relation, next)| line + self.relation(*relation) + &self.write(next)),
        }
    }

    /// Each term with its sign, so that a line may break between them.
    pub fn terms(self, terms: &[(bool, Expr)]) -> Vec<String> {
        terms.iter().enumerate().map(|(position, term)| self.signed(term, position == 0)).collect()
    }

    fn signed(self, (minus, term): &(bool, Expr), leads: bool) -> String {
        let sign = match (minus, leads) {
            (true, true) => "-",
            (true, false) => "- ",
            (false, true) => "",
            (false, false) => "+ ",
        };
        format!("{sign}{}", self.factor(term))
    }

    fn pick<T>(self, text: T, latex: T, python: T) -> T {
        match self {
            Text => text,
            Latex => latex,
            Python => python,
        }
    }

    fn symbol(self, letter: char, subscript: &str) -> String {
        match (self, subscript) {
            (_, "") => letter.into(),
            (Latex, _) if is_word(subscript) => {
                format!("\\mathit{{{letter}{}}}", subscript.replace('_', "\\_"))
            }
            (Latex, _) => format!("{letter}_{{{subscript}}}"),
            _ => format!("{letter}{subscript}"),
        }
    }

    fn relation(self, relation: Relation) -> &'static str {
        match relation {
            Relation::Equal => self.pick(" = ", " = ", " == "),
            Relation::Less => " < ",
            Relation::AtMost => self.pick(" <= ", " \\le ", " <= "),
            Relation::And => self.pick(", ", ",\\quad ", " and "),
        }
    }

    fn arguments(self, items: &[Expr], comma: &str) -> String {
        if items.is_empty() {
            return self.pick("()", "\\emptyset", "()").into();
        }
        items.iter().map(|item| self.write(item)).collect::<Vec<_>>().join(comma)
    }

    fn bracketed(self, inside: &str) -> String {
        let is_tall = self == Latex && (inside.contains("\\frac") || inside.contains("\\sum"));
        if is_tall { format!("\\bigl({inside}\\bigr)") } else { format!("({inside})") }
    }

    fn factor(self, expr: &Expr) -> String {
        if expr.is_loose() { self.bracketed(&self.write(expr)) } else { self.write(expr) }
    }

    fn atom(self, expr: &Expr) -> String {
        if expr.is_atom() { self.write(expr) } else { self.bracketed(&self.write(expr)) }
    }

    fn raised(self, base: &str, exponent: &Expr) -> String {
        match self {
            Latex => format!("{base}^{{{}}}", self.write(exponent)),
            _ => format!("{base}{}{}", self.pick("^", "^", "**"), self.atom(exponent)),
        }
    }
}

/// Whether a symbol's subscript is really the rest of a word, as a problem's letter may be.
fn is_word(subscript: &str) -> bool {
    subscript.len() > 1 && subscript.contains(char::is_alphabetic)
}
