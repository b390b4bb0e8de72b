//! The formats of documents, and the lines that they are made of.

use std::fmt::{self, Display, Formatter};

use super::{Dialect, Expr};
use crate::error::Error;

/// How to write a reduction or the chamber formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain ASCII.
    Text,
    /// A LaTeX fragment that needs `amsmath`.
    Latex,
    /// JSON, with large numbers as decimal strings.
    Json,
    /// A module that defines `W(s1, s2, …)` with the standard library alone. For formulas only.
    Python,
}

pub fn no_python() -> Error {
    Error::input("the reduction has no Python form; the chamber formulas have one")
}

/// Lines of text or LaTeX.
pub struct Page {
    pub dialect: Dialect,
    pub text: String,
}

impl Page {
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, text: String::new() }
    }

    /// Hands over the lines so far, so that a long document is never held whole.
    pub fn flush(&mut self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&std::mem::take(&mut self.text))
    }

    pub fn line(&mut self, line: &str) {
        self.text.extend([line, "\n"]);
    }

    /// A line that LaTeX must not run on from the one before. It is set ragged, since vectors do not break.
    pub fn paragraph(&mut self, line: &str) {
        let is_latex = self.dialect == Dialect::Latex;
        self.text.extend(if is_latex {
            ["\\begin{flushleft}\n", line, "\n\\end{flushleft}\n"]
        } else {
            ["", line, "\n"]
        });
    }

    pub fn inline(&self, expr: &Expr) -> String {
        let written = self.dialect.write(expr);
        if self.dialect == Dialect::Latex { format!("${written}$") } else { written }
    }

    /// `left = right`, broken between terms.
    pub fn equation(&mut self, left: &Expr, right: Expr) {
        self.written_equation(left, self.dialect.terms(&right.into_terms()).into_iter());
    }

    /// The same, for terms that are already written with their signs.
    pub fn written_equation(&mut self, left: &Expr, terms: impl Iterator<Item = String>) {
        let left = self.dialect.write(left);
        if self.dialect == Dialect::Latex {
            // A line of inline mathematics breaks by itself, also inside brackets, as `align` would not.
            self.line(&format!("\\begin{{flushleft}}\n$\\displaystyle {left} ="));
            // TeX does not break at commas, and a list of columns can be longer than a line.
            let terms = terms.map(|term| term.replace("),(", "),\\allowbreak("));
            wrapped(terms, " ", "  ").for_each(|line| self.line(&line));
            self.line("$\n\\end{flushleft}");
        } else {
            wrapped([format!("{left} =")].into_iter().chain(terms), " ", "    ")
                .enumerate()
                .for_each(|(position, line)| self.line(if position == 0 { line.trim_start() } else { &line }));
        }
    }
}

/// Words joined into indented lines of about 100 characters.
pub fn wrapped(words: impl Iterator<Item = impl Display>, between: &str, indent: &str) -> impl Iterator<Item = String> {
    let mut words = words.map(|word| word.to_string()).peekable();
    std::iter::from_fn(move || {
        let mut line = format!("{indent}{}", words.next()?);
        while let Some(word) = words.next_if(|word| line.len() + word.len() < 100) {
            line.extend([between, &word]);
        }
        Some(if words.peek().is_some() { line + between.trim_end() } else { line })
    })
}
