//! Numbers and the two-row reduction as JSON. Numbers that may pass 53 bits are decimal strings.

use serde::{Serialize, Serializer};

use super::Dialect;
use super::terms::Writer;
use crate::math::matrix::{Column, Row, TwoRowMatrix};
use crate::math::number::Int;
use crate::math::reduction::{CoefficientTable, Kind, Reduction, Term};

/// Written straight from the table, which may have millions of entries.
pub struct Decimals<'a>(pub &'a [Int], pub bool);

impl Serialize for Decimals<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(values, negate) = self;
        serializer
            .collect_seq(values.iter().map(|value| if *negate { (-value).to_string() } else { value.to_string() }))
    }
}

/// Numbers where a JavaScript number holds them exactly, and decimal strings beyond.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Number {
    Safe(i64),
    Decimal(String),
}

pub fn number(value: &Int) -> Number {
    value.small().filter(|_| value.bits() <= 53).map_or_else(|| Number::Decimal(value.to_string()), Number::Safe)
}

pub fn numbers(values: &[Int]) -> Vec<Number> {
    values.iter().map(number).collect()
}

pub fn vectors(vectors: &[Vec<Int>]) -> Vec<Vec<Number>> {
    vectors.iter().map(|vector| numbers(vector)).collect()
}

pub fn kind(kind: Kind) -> &'static str {
    match kind {
        Kind::Classic => "classic",
        Kind::General => "general",
        Kind::Axis => "axis",
    }
}

fn pair(column: Column) -> [i64; 2] {
    [column.b, column.beta]
}

fn rows(matrix: &TwoRowMatrix) -> [Vec<i64>; 2] {
    let (top, bottom) = matrix.to_columns().into_iter().unzip();
    [top, bottom]
}

pub fn written(value: &impl Serialize) -> String {
    // These types have only string keys and infallible fields, so there is no error to report.
    serde_json::to_string(value).unwrap_or_default()
}

#[derive(Serialize)]
struct ReductionJson<'a> {
    matrix: [Vec<i64>; 2],
    eliminated_row: u8,
    text: String,
    families: Vec<FamilyJson<'a>>,
    terms: Vec<TermJson<'a>>,
}

#[derive(Serialize)]
struct FamilyJson<'a> {
    columns: Vec<usize>,
    direction: [i64; 2],
    multiples: &'a [i64],
}

#[derive(Serialize)]
struct TermJson<'a> {
    column: Option<usize>,
    kind: &'static str,
    text: String,
    sign: i8,
    level: [i64; 2],
    shift: i64,
    generators: &'a [i64],
    #[serde(skip_serializing_if = "Option::is_none")]
    table: Option<TableJson<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum TableJson<'a> {
    Entries { first_jx: i64, rows: Vec<Decimals<'a>> },
    Refused { refused: String },
}

pub fn reduction(matrix: &TwoRowMatrix, reduction: &Reduction) -> String {
    let families = reduction.families.iter().map(|family| FamilyJson {
        columns: family.ray.columns.iter().map(|position| position + 1).collect(),
        direction: pair(family.ray.direction),
        multiples: &family.scalar.generators,
    });
    let mut tables = reduction.tables().peekable();
    let terms = reduction.terms.iter().map(|each| {
        let table = tables.next_if(|(general, _)| general.column == each.column);
        term(reduction, each, table.map(|(_, table)| table))
    });
    written(&ReductionJson {
        matrix: rows(matrix),
        eliminated_row: if reduction.options.eliminated == Row::First { 1 } else { 2 },
        text: Dialect::Text.write(&Writer(reduction).whole()),
        families: families.collect(),
        terms: terms.collect(),
    }) + "\n"
}

fn term<'a>(
    reduction: &Reduction,
    term: &'a Term,
    table: Option<crate::error::Result<&'a CoefficientTable>>,
) -> TermJson<'a> {
    let table = table.map(|table| match table {
        Ok(table) => TableJson::Entries {
            first_jx: table.first,
            rows: table.rows.iter().map(|row| Decimals(row, false)).collect(),
        },
        Err(refusal) => TableJson::Refused { refused: refusal.to_string() },
    });
    TermJson {
        column: term.column.map(|position| position + 1),
        kind: kind(term.kind),
        text: Dialect::Text.write(&Writer(reduction).term(term)),
        sign: if term.scalar.is_negated() { -1 } else { 1 },
        level: pair(reduction.options.eliminated.orient_column(Column::new(term.pivot.beta, -term.pivot.b))),
        shift: term.scalar.shift,
        generators: &term.scalar.generators,
        table,
    }
}
