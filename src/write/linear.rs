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
        let mut out = String::with_capacity(64);
        self.append(expr, &mut out);
        out
    }

    /// The parts of a polynomial are written straight to `out`, because a formula can have a million terms.
    fn append(self, expr: &Expr, out: &mut String) {
        match expr {
            Expr::Number(digits) => *out += digits,
            Expr::Symbol(letter, subscript) if self != Latex => {
                out.push(*letter);
                *out += subscript;
            }
            Expr::Product(factors) => {
                for (position, factor) in factors.iter().enumerate() {
                    *out += if position == 0 { "" } else { self.pick("*", " ", "*") };
                    self.append_enclosed(factor.is_loose(), factor, out);
                }
            }
            Expr::Fraction(top, bottom) => {
                let [open, between, close] = self.pick(["", "/", ""], ["\\frac{", "}{", "}"], ["F(", ", ", ")"]);
                *out += open;
                self.append_enclosed(self == Text && top.is_loose(), top, out);
                *out += between;
                self.append_enclosed(
                    self == Text && !(bottom.is_atom() || matches!(**bottom, Expr::Power(..))),
                    bottom,
                    out,
                );
                *out += close;
            }
            Expr::Power(base, exponent) => {
                self.append_enclosed(!base.is_atom(), base, out);
                self.append_exponent(exponent, out);
            }
            Expr::Alternating(exponent) => {
                *out += "(-1)";
                // A negative exponent would give Python a float.
                self.append_exponent(&if self == Python { exponent.clone().modulo(2) } else { *exponent.clone() }, out);
            }
            Expr::Symbol(letter, rest) => {
                let [open, between, close] = match &**rest {
                    "" => [""; 3],
                    _ if is_word(rest) => ["\\mathit{", "", "}"],
                    _ => ["", "_{", "}"],
                };
                *out += open;
                append_latex_letter(*letter, out);
                *out += between;
                rest.chars().for_each(|letter| append_latex_letter(letter, out));
                *out += close;
            }
            _ => *out += &self.compound(expr),
        }
    }

    fn append_enclosed(self, needs_brackets: bool, expr: &Expr, out: &mut String) {
        if needs_brackets { *out += &self.bracketed(&self.write(expr)) } else { self.append(expr, out) }
    }

    fn append_exponent(self, exponent: &Expr, out: &mut String) {
        *out += self.pick("^", "^{", "**");
        self.append_enclosed(self != Latex && !exponent.is_atom(), exponent, out);
        *out += self.pick("", "}", "");
    }

    fn compound(self, expr: &Expr) -> String {
        match expr {
            Expr::Number(_)
            | Expr::Symbol(..)
            | Expr::Product(_)
            | Expr::Fraction(..)
            | Expr::Power(..)
            | Expr::Alternating(_) => self.write(expr),
            // Python's compiler recurses on a long chain of additions.
            Expr::Sum(terms) if self == Python && terms.len() > 50 => {
                let terms: Vec<String> = terms.iter().map(|term| self.signed(term, true)).collect();
                format!("sum([{}])", terms.join(", "))
            }
            Expr::Sum(terms) => self.terms(terms).join(" "),
            Expr::Multiple(number, of) => {
                let is_word =
                    matches!(&**of, Expr::Floor(..)) || matches!(&**of, Expr::Symbol(_, rest) if is_word(rest));
                format!("{number}{}{}", self.pick(if is_word { "*" } else { "" }, "", "*"), self.factor(of))
            }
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
            Expr::Binomial(top, bottom) => {
                let [open, between, close] =
                    self.pick(["binomial(", ", ", ")"], ["\\binom{", "}{", "}"], ["comb(", ", ", ")"]);
                [open, &self.write(top), between, &self.write(bottom), close].concat()
            }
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
            Expr::Defined(shown, _) => self.write(shown),
            Expr::Chain(first, rest) => rest
                .iter()
                .fold(self.write(first), |line, (relation, next)| line + self.relation(*relation) + &self.write(next)),
        }
    }

    /// Each term with its sign, so that a line may break between them.
    pub fn terms(self, terms: &[(bool, Expr)]) -> Vec<String> {
        terms.iter().enumerate().map(|(position, term)| self.signed(term, position == 0)).collect()
    }

    pub fn signed(self, (minus, term): &(bool, Expr), leads: bool) -> String {
        let sign = match (minus, leads) {
            (true, true) => "-",
            (true, false) => "- ",
            (false, true) => "",
            (false, false) => "+ ",
        };
        let mut out = String::with_capacity(64) + sign;
        self.append_enclosed(term.is_loose(), term, &mut out);
        out
    }

    fn pick<T>(self, text: T, latex: T, python: T) -> T {
        match self {
            Text => text,
            Latex => latex,
            Python => python,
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
}

/// Whether a symbol's subscript is really the rest of a word, as a problem's letter may be.
pub(super) fn is_word(subscript: &str) -> bool {
    subscript.len() > 1 && subscript.contains(char::is_alphabetic)
}

/// A problem's letter may be Greek, which pdfLaTeX does not take as it is.
fn append_latex_letter(letter: char, out: &mut String) {
    const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho \
                         sigma tau upsilon phi chi psi omega";
    let greek = || "αβγδεζηθικλμνξπρστυφχψω".chars().zip(GREEK.split(' ')).find(|&(greek, _)| greek == letter);
    match (!letter.is_ascii()).then(greek).flatten() {
        Some((_, name)) => out.extend(["{\\", name, "}"]),
        None if letter == '_' => *out += "\\_",
        None => out.push(letter),
    }
}
