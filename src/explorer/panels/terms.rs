//! The Terms panel: each column's part in the reduction.

use super::shared::{MOST_CARDS, NOTHING_TO_REDUCE, column_chooser, level_definition, role, switches};
use super::tables;
use crate::explorer::blocks::{Block, Choice};
use crate::explorer::scene::Scene;
use crate::explorer::{Edit, LayerKind, Panel};
use crate::notation::terms::Writer;
use crate::notation::{Expr, Relation, names};
use crate::reduction::{Alternative, Kind, Term};

const DEFINITION: &str = "W(n; d) is a scalar partition: the number of ways to write n as a sum of the generators d. \
                          It is zero when n is negative or not a whole number.";

/// What follows the list of terms, which comes with the count.
pub fn panel(scene: &Scene<'_>) -> Vec<Block> {
    if scene.state.one_row {
        return vec![Block::text(DEFINITION), Block::text(NOTHING_TO_REDUCE)];
    }
    let count = scene.partition.columns.len();
    let mut blocks = vec![Block::text(DEFINITION)];
    if scene.reduction.families.is_empty() {
        blocks.push(Block::text(
            "A term is off until the point reaches its column’s wall, and adds nothing. A term that is on can still be 0.",
        ));
    }
    blocks.extend(switches(scene));
    if count <= MOST_CARDS {
        blocks.extend((0..count).map(|column| card(scene, column)));
    } else {
        let chosen = scene.state.column.unwrap_or_default();
        blocks.extend([column_chooser(scene, 0..count, &[chosen]), card(scene, chosen)]);
    }
    blocks
}

fn card(scene: &Scene<'_>, column: usize) -> Block {
    let (kind, reason) = role(scene, column);
    let term = scene.reduction.term_of(column);
    let mut blocks = vec![Block::Text(reason)];
    blocks.extend(term.into_iter().flat_map(|term| details(scene, column, term)));
    Block::card(format!("{} · {kind}", scene.column_name(column)), Some(scene.partition.fan.wall_of(column)), blocks)
}

fn details(scene: &Scene<'_>, column: usize, term: &Term) -> Vec<Block> {
    let writer = Writer(scene.reduction);
    let mut blocks = Vec::new();
    if term.kind == Kind::General {
        let forms = if term.pivot.b == 0 && term.pivot.beta > 1 {
            writer.general(term).equals(writer.term(term))
        } else {
            writer.general(term)
        };
        blocks.push(Block::Formula(forms.related(Relation::And, writer.table_row(term))));
        blocks.extend(term.small_table().map(|table| tables::excerpt(scene, column, term, table).0));
    } else {
        blocks.push(Block::Formula(writer.term(term)));
    }
    blocks.push(Block::Text(format!(
        "The term is zero where {} is negative. That is the determinant of the point with this column:",
        names::indexed('L', column)
    )));
    blocks.push(Block::Formula(level_definition(scene, column, term)));
    let position = scene.reduction.terms.iter().position(|other| other.column == term.column).unwrap_or_default();
    if let Some(alternative) =
        Alternative::new(scene.reduction, &scene.partition.columns, position).filter(|_| term.others.len() < MOST_CARDS)
    {
        let subtracted = alternative.subtracted.iter().map(|other| writer.term(other).negated());
        let mut inside = vec![
            Block::text(
                "This column is silent when the other row is eliminated. So its term is that reduction, less the other terms of this one.",
            ),
            Block::Formula(Expr::sum([Writer(&alternative.added).whole()].into_iter().chain(subtracted))),
        ];
        if !scene.state.quiz {
            let stated = |value| vec![Block::Text(format!("At the selected point this is {}.", names::number(value)))];
            inside.extend(Block::or_refusal(alternative.value(&scene.point).map(stated)));
        }
        blocks.push(Block::Fold("An alternative expression for this term".into(), inside));
    }
    let plot = if scene.reduction.families.is_empty() { "Plot it" } else { "Plot its wall’s jump" };
    let shortcuts = vec![
        Choice::new(plot, [Edit::Layer(LayerKind::Terms), Edit::Terms(vec![column])], false),
        Choice::new("Derive it", [Edit::Panel(Panel::Derivation), Edit::Column(column)], false),
    ];
    blocks.push(Block::actions(shortcuts));
    blocks
}
