//! What several panels say or offer.

use crate::explorer::Edit;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice};
use crate::math::number::Int;
use crate::write::names;

/// Beyond this many terms or chambers a panel shows only the chosen one.
pub const MOST_CARDS: usize = 16;

pub const NOTHING_TO_REDUCE: &str =
    "With one row there is nothing to reduce. Add a row to see Cayley’s terms and their walls.";

/// The switches for the eliminated row and the form, which few readers need, folded away.
pub fn switches(scene: &Scene<'_>) -> Vec<Block> {
    let (height, general) = (scene.matrix().height(), scene.state.general);
    let row = |label: String, row: usize| Choice::new(label, [Edit::Eliminate(row)], row == scene.state.eliminated());
    let rows = match height {
        1 => return Vec::new(),
        2 => vec![row("Second row".into(), 1), row("First row".into(), 0)],
        _ => (0..height).map(|position| row(format!("Row {}", position + 1), position)).collect(),
    };
    let forms = vec![
        Choice::new("Classic if it holds", [Edit::General(false)], !general),
        Choice::new("Always general", [Edit::General(true)], general),
    ];
    let both = vec![Block::Choices("Eliminate".into(), rows), Block::Choices("Form".into(), forms)];
    vec![Block::Fold("Other ways to reduce".into(), both)]
}

/// The chosen column if it has a term, or else the first that has.
pub fn chosen_column(scene: &Scene<'_>) -> Option<usize> {
    let columns = scene.term_columns();
    scene.state.column.filter(|column| columns.contains(column)).or(columns.first().copied())
}

pub fn column_chooser(scene: &Scene<'_>, columns: impl IntoIterator<Item = usize>, chosen: &[usize]) -> Block {
    let choice = |column: usize| {
        Choice::new(scene.column_name(column), [Edit::Column(column)], chosen.contains(&column))
            .of_wall(scene.rays.of_column(column))
    };
    Block::Choices("Column".into(), columns.into_iter().map(choice).collect())
}

pub fn common_factor(scene: &Scene<'_>, column: usize) -> Int {
    Int::ZERO.common_divisor(scene.matrix().column(column))
}

/// What a term is a partition of: "scalar partition", or "partition with 2 rows".
pub fn smaller(scene: &Scene<'_>) -> String {
    match scene.matrix().height() {
        ..=2 => "scalar partition".into(),
        height => format!("partition with {} rows", height - 1),
    }
}

/// The part that a column plays in the reduction, in a word or two and in a sentence.
pub fn role(scene: &Scene<'_>, column: usize) -> (&'static str, String) {
    let partners = scene.rays.columns(scene.rays.of_column(column)).iter().filter(|&&other| other != column);
    let partners = names::listed(partners.take(MOST_CARDS).map(|&other| names::indexed('c', other)));
    let (gcd, positive) = (common_factor(scene, column), &scene.system.positive);
    if !partners.is_empty() {
        let text = format!(
            "It is parallel to {partners}: a determinant would be zero, so they are summed out first. That sum is \
             called a convolution."
        );
        ("parallel", text)
    } else if positive.matrix.rows()[scene.state.eliminated()][column].is_zero() {
        let its = if positive.change.is_some() { "After the change of rows its" } else { "Its" };
        ("no term", format!("{its} entry in the eliminated row is zero, so it has no term of its own."))
    } else if gcd != Int::ONE {
        let text = format!(
            "Its entries share the factor {gcd}, so Cayley’s classic form does not apply. The general form, a sum with \
             weights a, takes its place."
        );
        ("general", text)
    } else if scene.state.general {
        ("general", "The general form is asked for; for a coprime column it equals the classic term.".into())
    } else {
        (
            "classic",
            format!("Its entries are coprime, so its term has Cayley’s classic form: a single {}.", smaller(scene)),
        )
    }
}

/// The coordinates that a matrix with negative entries is reduced in, if it is such a one.
pub fn change_of_rows(scene: &Scene<'_>) -> Option<String> {
    let forms: Vec<String> = scene.system.positive.change.as_ref()?.iter().map(|row| names::form(row)).collect();
    Some(format!(
        "First a change of rows makes every entry nonnegative. It only adds rows to one another or changes their \
         signs, so it changes no count. The point becomes ({}), and W is 0 if any of these is negative.",
        forms.join(", ")
    ))
}
