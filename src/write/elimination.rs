//! The reduction of any matrix as a whole document. With two rows its vectors are numbers, as in the paper.

use serde::Serialize;

use super::json::{self, Number, number, numbers, vectors};
use super::page::{Format, Page, no_python, wrapped};
use super::{Dialect, Expr, Operator, Relation};
use crate::error::Result;
use crate::math::chambers::in_lowest_terms;
use crate::math::elimination::{Elimination, Table, Term};
use crate::math::matrix::IntMatrix;
use crate::math::number::Int;
use crate::math::reduction::Kind;

pub fn elimination_document(matrix: &IntMatrix, elimination: &Elimination, format: Format) -> Result<String> {
    let writer = Writer(elimination);
    match format {
        Format::Text => Ok(writer.page(Dialect::Text)),
        Format::Latex => Ok(writer.page(Dialect::Latex)),
        Format::Json => Ok(writer.json(matrix)),
        Format::Python => Err(no_python()),
    }
}

pub fn vector(entries: &[Int]) -> Expr {
    Expr::vector(entries.iter().map(Expr::integer))
}

pub fn partition(argument: Expr, generators: impl Iterator<Item = Expr>) -> Expr {
    Expr::letter('W').call(vec![vec![argument], generators.collect()])
}

/// Statements parted by commas.
pub fn all(statements: impl Iterator<Item = Expr>) -> Expr {
    statements.reduce(|all, next| all.related(Relation::And, next)).unwrap_or(Expr::integer(0))
}

pub struct Writer<'a>(pub &'a Elimination);

impl Writer<'_> {
    /// Inside a convolution the terms' point is `r = s − Σ l·c`.
    pub fn point(&self) -> Vec<Expr> {
        Expr::variables(if self.0.families.is_empty() { 's' } else { 'r' }, self.0.rows.len())
    }

    pub fn rho(&self) -> Expr {
        Expr::form(&self.0.rows[self.0.eliminated], &self.point())
    }

    pub fn jx(&self) -> Vec<Expr> {
        if self.0.rows.len() == 2 { vec![Expr::symbol('j', 'x')] } else { Expr::variables('j', self.0.rows.len() - 1) }
    }

    pub fn term(&self, term: &Term) -> Expr {
        let (point, jx, jy) = (self.point(), self.jx(), Expr::symbol('j', 'y'));
        let coordinate = |i: usize| {
            let level = if term.kind == Kind::General {
                let (form, beta) = in_lowest_terms(&[&term.level[i][..], &term.b[i..=i]].concat(), &term.beta);
                let whole =
                    Expr::form(&form, &[&point[..], std::slice::from_ref(&jy)].concat()).over(Expr::integer(beta));
                Expr::sum([whole, jx[i].clone().negated()])
            } else {
                Expr::form(&term.level[i], &point)
            };
            Expr::sum([level, Expr::integer(&term.shift[i])])
        };
        let smaller = partition(Expr::vector((0..jx.len()).map(coordinate)), term.generators.iter().map(|d| vector(d)));
        let value = match term.kind {
            Kind::Classic => smaller,
            Kind::Axis => Expr::product([Expr::List(vec![self.rho().equals(Expr::integer(0))]), smaller]),
            Kind::General => {
                let entry = Expr::letter('a').entry([&jx[..], &[jy]].concat());
                Expr::product([entry, smaller]).ranging(Operator::Sum, Expr::vector(jx), None)
            }
        };
        value.negated_if(term.is_negated)
    }

    fn multipliers(&self) -> Vec<Expr> {
        if self.0.families.len() == 1 { vec![Expr::letter('l')] } else { Expr::variables('l', self.0.families.len()) }
    }

    pub fn whole(&self) -> Expr {
        self.convolved(Expr::sum(self.0.terms.iter().map(|term| self.term(term))))
    }

    /// `terms` under the sums of all families.
    pub fn convolved(&self, terms: Expr) -> Expr {
        self.0.families.iter().zip(self.multipliers()).rev().fold(terms, |inner, (family, l)| {
            Expr::product([partition(l.clone(), family.multiples.iter().map(Expr::integer)), inner]).ranging(
                Operator::Sum,
                l,
                None,
            )
        })
    }

    /// The inequalities on the terms' point, outside of which they do not apply.
    pub fn domain(&self) -> Expr {
        let point = self.point();
        all(self.0.rows.iter().map(|row| Expr::integer(0).related(Relation::AtMost, Expr::form(row, &point))))
    }

    /// `r = s − Σ l·c`, by coordinates.
    pub fn substitution(&self) -> Expr {
        let define = |(i, r): (usize, Expr)| {
            let taken = self.0.families.iter().map(|family| -&family.direction[i]).zip(self.multipliers());
            r.equals(Expr::sum([Expr::symbol('s', i + 1), Expr::linear(taken, 0)]))
        };
        all(self.point().into_iter().enumerate().map(define))
    }

    /// `jy = ρ mod β`.
    pub fn table_row(&self, term: &Term) -> Expr {
        Expr::symbol('j', 'y').equals(self.rho().modulo(term.beta.clone()))
    }

    fn page(&self, dialect: Dialect) -> String {
        let mut page = Page::new(dialect);
        page.equation(&Expr::letter('W').call(vec![Expr::variables('s', self.0.rows.len())]), self.whole());
        let domain = page.inline(&self.domain());
        if self.0.families.is_empty() {
            page.line(&format!("for {domain}, and 0 elsewhere."));
        } else {
            page.line(&format!("where {},", page.inline(&self.substitution())));
            page.line(&format!("and the sums are over nonnegative integers with {domain}."));
        }
        for (term, table) in self.0.terms.iter().zip(self.0.tables()) {
            let Some(table) = table else { continue };
            page.line(&format!(
                "\nCoefficients for column {}, with {}:",
                term.column.unwrap_or_default() + 1,
                page.inline(&self.table_row(term))
            ));
            match table {
                Ok(table) => {
                    let entry = |((jy, jx), value): (&(Int, Vec<Int>), &Int)| {
                        page.inline(
                            &Expr::letter('a')
                                .entry(jx.iter().chain([jy]).map(Expr::integer).collect())
                                .equals(Expr::integer(value)),
                        )
                    };
                    let lines: Vec<String> =
                        wrapped(table.iter().map(entry).chain(["and 0 elsewhere".into()]), ", ", "    ").collect();
                    page.line(&lines.join("\n"));
                }
                Err(refusal) => page.line(&format!("({refusal})")),
            }
        }
        page.text
    }

    fn json(&self, matrix: &IntMatrix) -> String {
        let is_flat = matrix.height() == 2;
        let families = self.0.families.iter().map(|family| FamilyJson {
            columns: family.columns.iter().map(|position| position + 1).collect(),
            direction: numbers(&family.direction),
            multiples: numbers(&family.multiples),
        });
        let term = |(term, table): (&Term, Option<Result<Table>>)| TermJson {
            column: term.column.map(|position| position + 1),
            kind: json::kind(term.kind),
            text: Dialect::Text.write(&self.term(term)),
            sign: if term.is_negated { -1 } else { 1 },
            level: Each::of(vectors(&term.level)),
            shift: Each::of(numbers(&term.shift)),
            generators: term.generators.iter().map(|generator| Each::of(numbers(generator))).collect(),
            b: Each::of(numbers(&term.b)),
            beta: number(&term.beta),
            table: table.map(|table| match table {
                Ok(table) if is_flat => dense(&table, term.beta.small().unwrap_or(0)),
                Ok(table) => {
                    let entry = |((jy, jx), a): ((Int, Vec<Int>), Int)| EntryJson {
                        jx: numbers(&jx),
                        jy: number(&jy),
                        a: a.to_string(),
                    };
                    TableJson::Sparse { entries: table.into_iter().map(entry).collect() }
                }
                Err(refusal) => TableJson::Refused { refused: refusal.to_string() },
            }),
        };
        json::written(&EliminationJson {
            matrix: vectors(matrix.rows()),
            eliminated_row: self.0.eliminated + 1,
            change_of_rows: vectors(&self.0.rows),
            text: Dialect::Text.write(&self.whole()),
            families: families.collect(),
            terms: self.0.terms.iter().zip(self.0.tables()).map(term).collect(),
        }) + "\n"
    }
}

/// A table whose `jx` is one number, with its zeros.
fn dense(table: &Table, height: i64) -> TableJson {
    let places = || table.keys().filter_map(|(_, jx)| jx[0].small());
    let (first_jx, last) = (places().min().unwrap_or(0), places().max().unwrap_or(0));
    let entry = |jy: i64, jx: i64| table.get(&(jy.into(), vec![jx.into()])).unwrap_or(&Int::ZERO).to_string();
    TableJson::Dense {
        first_jx,
        rows: (0..height).map(|jy| (first_jx..=last).map(|jx| entry(jy, jx)).collect()).collect(),
    }
}

/// One item for each row that is kept. A single one stands by itself.
#[derive(Serialize)]
#[serde(untagged)]
enum Each<Item> {
    One(Item),
    Many(Vec<Item>),
}

impl<Item> Each<Item> {
    fn of(mut items: Vec<Item>) -> Self {
        if items.len() == 1 { Self::One(items.remove(0)) } else { Self::Many(items) }
    }
}

#[derive(Serialize)]
struct EliminationJson {
    matrix: Vec<Vec<Number>>,
    eliminated_row: usize,
    change_of_rows: Vec<Vec<Number>>,
    text: String,
    families: Vec<FamilyJson>,
    terms: Vec<TermJson>,
}

#[derive(Serialize)]
struct FamilyJson {
    columns: Vec<usize>,
    direction: Vec<Number>,
    multiples: Vec<Number>,
}

#[derive(Serialize)]
struct TermJson {
    column: Option<usize>,
    kind: &'static str,
    text: String,
    sign: i8,
    level: Each<Vec<Number>>,
    shift: Each<Number>,
    generators: Vec<Each<Number>>,
    b: Each<Number>,
    beta: Number,
    #[serde(skip_serializing_if = "Option::is_none")]
    table: Option<TableJson>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum TableJson {
    Dense { first_jx: i64, rows: Vec<Vec<String>> },
    Sparse { entries: Vec<EntryJson> },
    Refused { refused: String },
}

#[derive(Serialize)]
struct EntryJson {
    jx: Vec<Number>,
    jy: Number,
    a: String,
}
