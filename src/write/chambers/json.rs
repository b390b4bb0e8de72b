//! The chamber formulas as JSON. `www/module/types.d.ts` defines the keys.

use std::fmt::{self, Formatter};

use serde::Serialize;

use super::FormulasDocument;
use crate::math::budget::Budget;
use crate::math::chambers::{Chamber, Corner, Floors, Formula, Piece};
use crate::math::number::Int;
use crate::math::quasi::Wave;
use crate::write::json::{Decimals, Number, number, numbers, vectors, written};
use crate::write::{Dialect, Tables};

#[derive(Serialize)]
struct ChamberJson<'a> {
    name: String,
    rays: Vec<Vec<Number>>,
    #[serde(flatten)]
    forms: Option<FormsJson>,
    inequalities: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    factored: Option<String>,
    #[serde(flatten)]
    formula: FormulaJson<'a>,
}

#[derive(Serialize)]
struct FormsJson {
    facets: Vec<Vec<Number>>,
    equations: Vec<Vec<Number>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum FormulaJson<'a> {
    Waves { polynomial_part: String, waves: Vec<WaveJson<'a>> },
    Floors { corners: &'a [usize] },
}

#[derive(Serialize)]
struct WaveJson<'a> {
    period: i64,
    phase: &'a [i64],
    denominator: String,
    monomials: Vec<MonomialJson<'a>>,
}

#[derive(Serialize)]
struct MonomialJson<'a> {
    powers: &'a [u16],
    numerators: Decimals<'a>,
}

#[derive(Serialize)]
struct CongruenceJson {
    form: Vec<Number>,
    modulus: Number,
}

#[derive(Serialize)]
struct CornerJson {
    columns: Vec<usize>,
    determinant: Number,
    cones: Vec<ConeJson>,
}

#[derive(Serialize)]
struct ConeJson {
    sign: Number,
    linear: Vec<Number>,
    rates: Vec<Number>,
    floors: Vec<Vec<Number>>,
}

pub fn write(document: &FormulasDocument, budget: Budget, out: &mut Formatter<'_>) -> fmt::Result {
    out.write_str("{")?;
    keys(document, budget, out)
}

/// The keys of the document's object, and its closing brace.
pub fn keys(document: &FormulasDocument, budget: Budget, out: &mut Formatter<'_>) -> fmt::Result {
    write!(out, "\"matrix\":{}", written(&vectors(document.matrix.rows())))?;
    // A problem with a single row has one coordinate, though its matrix's chambers have a second.
    let width = document.variables().len() + usize::from(document.chambers.is_affine);
    if let Some(names) = document.names() {
        list(out, "letters", names.iter())?;
    }
    list(out, "chambers", document.in_turn(budget).map(|each| chamber(document, each)))?;
    if let Some(Floors { corners, congruences }) = document.floors() {
        list(
            out,
            "congruences",
            congruences
                .iter()
                .map(|(form, modulus)| CongruenceJson { form: numbers(&form[..width]), modulus: number(modulus) }),
        )?;
        list(out, "corners", corners.iter().map(|each| corner(each, width)))?;
    }
    out.write_str("}\n")
}

/// One more key of an object, written an item at a time.
fn list(out: &mut Formatter<'_>, key: &str, items: impl Iterator<Item: Serialize>) -> fmt::Result {
    write!(out, ",\"{key}\":[")?;
    for (position, item) in items.enumerate() {
        write!(out, "{}{}", if position == 0 { "" } else { "," }, written(&item))?;
    }
    out.write_str("]")
}

fn chamber<'a>(document: &FormulasDocument, chamber: &'a Chamber) -> ChamberJson<'a> {
    let width = document.variables().len();
    let mut rays: Vec<Vec<Int>> = chamber.rays.iter().map(|ray| ray[..width].to_vec()).collect();
    if width == 2 && !rays.is_empty() {
        // Two rows always have a steeper and a flatter edge, which may be the same.
        rays.resize(2, chamber.rays[0].clone());
    }
    let formula = match &chamber.formula {
        Formula::Floors(_, corners) => FormulaJson::Floors { corners },
        Formula::Waves(waves) => {
            let polynomial = Tables::default().sum(&waves.periods(|period| period == 1), &document.variables());
            FormulaJson::Waves {
                polynomial_part: Dialect::Text.write(&polynomial),
                waves: waves.waves().iter().map(|each| wave(each, width)).collect(),
            }
        }
    };
    let forms = || FormsJson { facets: vectors(&chamber.facets), equations: vectors(document.equations()) };
    ChamberJson {
        name: FormulasDocument::name(chamber),
        rays: vectors(&rays),
        forms: (!document.has_paper_wording()).then(forms),
        inequalities: Dialect::Text.write(&document.conditions(chamber)),
        factored: document.factored(chamber).map(|product| Dialect::Text.write(&product)),
        formula,
    }
}

fn wave<'a>(wave: &'a Wave, width: usize) -> WaveJson<'a> {
    let monomial = |(powers, table): (&'a [u16], _)| MonomialJson {
        powers: &powers[..width],
        numerators: Decimals(table, wave.denominator.is_negative()),
    };
    let (denominator, monomials) = (wave.denominator.abs().to_string(), wave.monomials().map(monomial).collect());
    WaveJson { period: wave.period, phase: &wave.phase[..width], denominator, monomials }
}

fn corner(corner: &Corner, width: usize) -> CornerJson {
    let cone = |piece: &Piece| ConeJson {
        sign: number(&(&corner.weight * &Int::from(if piece.is_subtracted { -1 } else { 1 }))),
        linear: numbers(&corner.linear(piece)[..width]),
        rates: numbers(&piece.rates),
        floors: corner.floors(piece).map(|(_, form)| numbers(&form[..width])).collect(),
    };
    CornerJson {
        columns: corner.columns.iter().map(|column| column + 1).collect(),
        determinant: number(&corner.determinant),
        cones: corner.pieces.iter().map(cone).collect(),
    }
}
