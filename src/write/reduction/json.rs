//! The reduction as JSON. `www/module/types.d.ts` defines the shape.

use std::fmt::Display;
use std::ops::RangeInclusive;

use serde::{Serialize, Serializer};

use super::Writer;
use crate::error::Result;
use crate::math::budget::{Budget, MAX_BYTES, amount, product};
use crate::math::number::Int;
use crate::math::reduction::{Kind, Table, Term};
use crate::write::Dialect;
use crate::write::json::{Number, number, numbers, vectors, written};

/// A list whose items are made one by one as they are written.
struct Lazy<Make>(Make);

impl<Make: Fn() -> Items, Items: Iterator<Item: Serialize>> Serialize for Lazy<Make> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// A string that is written piece by piece.
struct Text<T>(T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// One item for each row that is kept. A single one stands by itself.
#[derive(Serialize)]
#[serde(untagged)]
enum Each<Item> {
    One(Item),
    Many(Vec<Item>),
}

fn each<Item>(mut items: Vec<Item>) -> Each<Item> {
    if items.len() == 1 { Each::One(items.remove(0)) } else { Each::Many(items) }
}

/// The optional fields are left out for a matrix of the paper's kind.
#[derive(Serialize)]
struct ReductionJson<Whole, Terms> {
    matrix: Vec<Vec<Number>>,
    eliminated_row: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    change_of_rows: Option<Vec<Vec<Number>>>,
    text: Whole,
    families: Vec<FamilyJson>,
    terms: Terms,
}

#[derive(Serialize)]
struct FamilyJson {
    columns: Vec<usize>,
    direction: Vec<Number>,
    multiples: Vec<Number>,
}

#[derive(Serialize)]
struct TermJson<Weights> {
    column: Option<usize>,
    kind: &'static str,
    text: String,
    sign: i8,
    level: Each<Vec<Number>>,
    shift: Each<Number>,
    generators: Vec<Each<Number>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    b: Option<Each<Number>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    beta: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    table: Option<Weights>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum TableJson<Rows, Entries> {
    Grid { first_jx: i64, rows: Rows },
    List { entries: Entries },
    Refused { refused: String },
}

#[derive(Serialize)]
struct EntryJson<'a> {
    jx: Vec<Number>,
    jy: Number,
    a: Text<&'a Int>,
}

pub fn reduction(writer: Writer<'_>, budget: Budget) -> String {
    let reduction = writer.0;
    let families = reduction.families.iter().map(|family| FamilyJson {
        columns: family.columns.iter().map(|position| position + 1).collect(),
        direction: numbers(&family.direction),
        multiples: numbers(&family.multiples),
    });
    let text = std::fmt::from_fn(|out| {
        let mut summands = writer.written(Dialect::Text, budget).enumerate();
        summands.try_for_each(|(position, summand)| write!(out, "{}{summand}", if position == 0 { "" } else { " " }))
    });
    let terms = || {
        reduction
            .terms
            .iter()
            .take_while(|_| writer.may_go_on(budget))
            .zip(reduction.tables(budget))
            .map(|(each, table)| term(writer, each, table))
    };
    written(&ReductionJson {
        matrix: vectors(reduction.matrix.rows()),
        eliminated_row: reduction.eliminated + 1,
        change_of_rows: (!reduction.has_paper_wording).then(|| vectors(&reduction.rows)),
        text: Text(text),
        families: families.collect(),
        terms: Lazy(terms),
    }) + "\n"
}

fn term(writer: Writer<'_>, term: &Term, weights: Option<Result<&Table>>) -> impl Serialize {
    TermJson {
        column: term.column.map(|position| position + 1),
        kind: match term.kind {
            Kind::Classic => "classic",
            Kind::General => "general",
            Kind::Axis => "axis",
        },
        text: Dialect::Text.write(&writer.term(term)),
        sign: if term.is_negated { -1 } else { 1 },
        level: each(vectors(&writer.0.level(&term.pivot))),
        shift: each(numbers(&term.shift)),
        generators: term.generators().iter().map(|generator| each(numbers(generator))).collect(),
        b: (!writer.0.has_paper_wording).then(|| each(numbers(&term.pivot.b))),
        beta: (!writer.0.has_paper_wording).then(|| number(&term.pivot.beta)),
        table: weights.map(|weights| table(weights, term.pivot.beta.small().unwrap_or(i64::MAX))),
    }
}

/// A table of two rows is written with its zeros, at four bytes each, unless those alone would pass the budget.
fn table(table: Result<&Table>, height: i64) -> impl Serialize {
    let table = match table {
        Ok(table) => table,
        Err(refusal) => return TableJson::Refused { refused: refusal.to_string() },
    };
    let bytes = |span: &RangeInclusive<i64>| product([span.end() - span.start() + 1, height, 4].map(amount));
    let Some(span) = table.span().filter(|span| bytes(span) <= MAX_BYTES) else {
        let entry = |(jx, jy, a): (Vec<Int>, Int, _)| EntryJson { jx: numbers(&jx), jy: number(&jy), a: Text(a) };
        return TableJson::List { entries: Lazy(move || table.entries().map(entry)) };
    };
    let (first_jx, last) = span.into_inner();
    let row = move |jy| Lazy(move || (first_jx..=last).map(move |jx| Text(table.entry(&[jx.into()], jy))));
    TableJson::Grid { first_jx, rows: Lazy(move || (0..height).map(row)) }
}
