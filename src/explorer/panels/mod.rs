//! The panels under the plot, each a function from the scene to blocks.

mod chambers;
mod derivation;
mod slice;
mod solutions;
mod tables;
mod terms;
mod waves;

pub use solutions::chosen_solution;
pub use tables::tabled_terms;
pub use waves::scalar_charts;

use super::blocks::{Block, Choice};
use super::scene::Scene;
use super::{Edit, Panel};
use crate::notation::terms::double;
use crate::notation::{Expr, Table, Tables, names};
use crate::reduction::{Kind, Row, Term};
use crate::waves::QuasiPolynomial;

/// Beyond this many terms or chambers a panel shows only the chosen one.
const MOST_CARDS: usize = 16;

const NOTHING_TO_REDUCE: &str =
    "With one row there is nothing to reduce. Add a row to see Cayley’s terms and their walls.";

pub fn blocks(scene: &Scene<'_>) -> Vec<Block> {
    match scene.state.panel {
        Panel::Terms => terms::panel(scene),
        Panel::Tables => tables::panel(scene),
        Panel::Chambers => chambers::panel(scene),
        Panel::Waves => waves::panel(scene),
        Panel::Slice => slice::panel(scene),
        Panel::Solutions => Block::or_refusal(solutions::panel(scene)),
        Panel::Derivation => derivation::panel(scene),
    }
}

/// The switches for the eliminated row and the form.
fn switches(scene: &Scene<'_>) -> Vec<Block> {
    if scene.state.one_row {
        return Vec::new();
    }
    let options = scene.state.options;
    let first = options.eliminated == Row::First;
    let rows = vec![
        Choice::new("Second row", [Edit::Eliminate(1)], !first),
        Choice::new("First row", [Edit::Eliminate(0)], first),
    ];
    let forms = vec![
        Choice::new("Classic if it holds", [Edit::General(false)], !options.general),
        Choice::new("Always general", [Edit::General(true)], options.general),
    ];
    vec![Block::Choices("Eliminate".into(), rows), Block::Choices("Form".into(), forms)]
}

/// The terms that belong to a column, each with that column's position.
fn column_terms<'a>(scene: &Scene<'a>) -> impl Iterator<Item = (usize, &'a Term)> + use<'a> {
    scene.reduction.terms.iter().filter_map(|term| Some((term.column?, term)))
}

/// The chosen column's term, or else the first.
fn chosen_term<'a>(scene: &Scene<'a>) -> Option<(usize, &'a Term)> {
    column_terms(scene).find(|&(column, _)| Some(column) == scene.state.column).or_else(|| column_terms(scene).next())
}

fn column_chooser(scene: &Scene<'_>, columns: impl Iterator<Item = usize>, chosen: &[usize]) -> Block {
    let choice = |column: usize| {
        Choice::new(scene.column_name(column), [Edit::Column(column)], chosen.contains(&column))
            .of_wall(scene.partition.fan.wall_of(column))
    };
    Block::Choices("Column".into(), columns.map(choice).collect())
}

/// Why a column is classic, general, silent or part of a convolution: a word and a sentence.
fn role(scene: &Scene<'_>, column: usize) -> (&'static str, String) {
    let fan = &scene.partition.fan;
    let partners = fan.rays[fan.wall_of(column)].columns.iter().filter(|&&other| other != column);
    let partners = names::listed(partners.take(MOST_CARDS).map(|&other| names::indexed('c', other)));
    let gcd = scene.column(column).gcd();
    match scene.reduction.term_of(column).map(|term| term.kind) {
        Some(Kind::Classic) => {
            ("classic", "Its entries are coprime, so Cayley’s single scalar partition holds.".into())
        }
        Some(_) if gcd == 1 => {
            ("general", "The general form is asked for; for a coprime column it equals the classic term.".into())
        }
        Some(_) => (
            "general",
            format!("Its entries share the factor {gcd}, so Cayley’s form fails and a table of weights mends it."),
        ),
        None if partners.is_empty() => (
            "silent",
            "Its entry in the eliminated row is zero, so it has no term; it still enters the other terms’ generators."
                .into(),
        ),
        None => (
            "convolution",
            format!("It is parallel to {partners}: a determinant would be zero, so they are summed out together."),
        ),
    }
}

/// `left = formula`. Long periodic parts and all named tables fold away.
fn formula_blocks(left: Option<Expr>, formula: &QuasiPolynomial, variables: &[Expr; 2]) -> Vec<Block> {
    const OPEN_PARTS: usize = 24;
    const MOST_PARTS: usize = 700;
    let parts = |formula: &QuasiPolynomial| formula.waves().iter().map(|wave| wave.parts.len()).sum::<usize>();
    if parts(formula) > MOST_PARTS {
        return vec![Block::Refusal(format!(
            "This formula has {} terms, too many to show; export it instead.",
            parts(formula)
        ))];
    }
    let (left, mut tables) = (left.unwrap_or_else(double), Tables::default());
    let periodic = formula.periods(|period| period > 1);
    let mut blocks = if parts(formula) <= OPEN_PARTS || parts(&periodic) == 0 {
        vec![Block::Formula(left.equals(tables.formula(formula, variables)))]
    } else {
        let polynomial = tables.formula(&formula.periods(|period| period == 1), variables);
        let periods = periodic.waves().iter().map(|wave| wave.phase.period).max().unwrap_or(1);
        let rest = Block::Formula(Expr::letter('P').equals(tables.formula(&periodic, variables)));
        vec![
            Block::Formula(left.equals(Expr::sum([polynomial, Expr::letter('P')]))),
            Block::Fold(
                format!("The periodic part P: {} terms, with periods up to {periods}", parts(&periodic)),
                vec![rest],
            ),
        ]
    };
    if !tables.named.is_empty() {
        blocks.push(Block::Fold(
            "The tables T, indexed from 0".into(),
            tables.named.iter().enumerate().map(table_line).collect(),
        ));
    }
    blocks
}

fn table_line((position, table): (usize, &Table)) -> Block {
    const SHOWN: usize = 150;
    let values: Vec<String> = table.values().take(SHOWN).map(names::number).collect();
    let length = table.values().len();
    let rest = if length > SHOWN { format!(", … {length} in all; the exports have them") } else { String::new() };
    Block::Text(format!("{} = [{}{rest}]", names::indexed('T', position), values.join(", ")))
}
