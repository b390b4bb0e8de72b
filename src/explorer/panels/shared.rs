//! What several panels say or offer.

use crate::explorer::Edit;
use crate::explorer::blocks::{Block, Choice};
use crate::explorer::scene::Scene;
use crate::notation::terms::Writer;
use crate::notation::{Expr, names};
use crate::reduction::{Kind, Row, Term};

/// Beyond this many terms or chambers a panel shows only the chosen one.
pub const MOST_CARDS: usize = 16;

pub const NOTHING_TO_REDUCE: &str =
    "With one row there is nothing to reduce. Add a row to see Cayley’s terms and their walls.";

/// The switches for the eliminated row and the form.
pub fn switches(scene: &Scene<'_>) -> Vec<Block> {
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
pub fn column_terms<'a>(scene: &Scene<'a>) -> impl Iterator<Item = (usize, &'a Term)> + use<'a> {
    scene.reduction.terms.iter().filter_map(|term| Some((term.column?, term)))
}

/// The chosen column's term, or else the first.
pub fn chosen_term<'a>(scene: &Scene<'a>) -> Option<(usize, &'a Term)> {
    column_terms(scene).find(|&(column, _)| Some(column) == scene.state.column).or_else(|| column_terms(scene).next())
}

pub fn column_chooser(scene: &Scene<'_>, columns: impl Iterator<Item = usize>, chosen: &[usize]) -> Block {
    let choice = |column: usize| {
        Choice::new(scene.column_name(column), [Edit::Column(column)], chosen.contains(&column))
            .of_wall(scene.partition.fan.wall_of(column))
    };
    Block::Choices("Column".into(), columns.map(choice).collect())
}

/// Why a column is classic, general, silent or part of a convolution: a word and a sentence.
pub fn role(scene: &Scene<'_>, column: usize) -> (&'static str, String) {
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
            format!(
                "Its entries share the factor {gcd}, so Cayley’s form does not apply and a table of weights a takes its place."
            ),
        ),
        None if partners.is_empty() => {
            ("silent", "Its entry in the eliminated row is zero, so it has no term of its own.".into())
        }
        None => (
            "convolution",
            format!("It is parallel to {partners}: a determinant would be zero, so they are summed out together."),
        ),
    }
}

/// `L_i = β s1 − b s2`.
pub fn level_definition(scene: &Scene<'_>, column: usize, term: &Term) -> Expr {
    Expr::symbol('L', column + 1).equals(Writer(scene.reduction).level(term))
}
