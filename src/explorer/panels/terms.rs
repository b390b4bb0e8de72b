//! The Terms panel: each column's part in the reduction.

use super::shared::{MOST_CARDS, NOTHING_TO_REDUCE, change_of_rows, column_chooser, levels, role, smaller, switches};
use super::{tables, weights};
use crate::error::Result;
use crate::explorer::answers::scene::{Double, Scene};
use crate::explorer::panels::blocks::{Block, Choice};
use crate::explorer::{Edit, LayerKind, Panel};
use crate::math::reduction::{Alternative, Kind, Term};
use crate::write::terms::Writer;
use crate::write::{Expr, Relation, elimination, names};

const DEFINITION: &str = "W(n; d) is a scalar partition: the number of ways to write n as a sum of the generators d. \
                          It is zero when n is negative or not a whole number.";

/// What follows the list of terms, which comes with the count.
pub fn panel(scene: &Scene<'_>) -> Vec<Block> {
    let (height, count) = (scene.matrix().height(), scene.matrix().width());
    let mut blocks = vec![Block::Text(if height <= 2 {
        DEFINITION.into()
    } else {
        format!(
            "Each W(n; d) is a {}: the number of ways to write the vector n as a sum of the generators d. \
             Open one to see its own chambers and terms.",
            smaller(scene)
        )
    })];
    if height == 1 {
        return [blocks, vec![Block::text(NOTHING_TO_REDUCE)]].concat();
    }
    blocks.extend(change_of_rows(scene).map(Block::Text));
    if height == 2 && !scene.has_parallel_columns() {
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
    let mut blocks = vec![Block::Text(reason)];
    if scene.term_columns().contains(&column) {
        let in_paper =
            scene.double().and_then(|double| Some(details(&double, column, double.reduction.term_of(column)?)));
        let plot =
            if scene.has_parallel_columns() && in_paper.is_some() { "Plot its wall’s jump" } else { "Plot it" };
        blocks.extend(in_paper.unwrap_or_else(|| Block::or_refusal(details_of_any(scene, column))));
        blocks.push(Block::actions([
            Choice::new(plot, [Edit::Layer(LayerKind::Terms), Edit::Terms(vec![column])], false),
            Choice::new("Derive it", [Edit::Panel(Panel::Derivation), Edit::Column(column)], false),
        ]));
    }
    Block::card(format!("{} · {kind}", scene.column_name(column)), Some(scene.rays.of_column(column)), blocks)
}

fn level_blocks(column: usize, levels: Vec<Expr>) -> [Block; 2] {
    let name = names::indexed('L', column);
    let text = if levels.len() == 1 {
        format!("The term is zero where {name} is negative. That is the determinant of the point with this column:")
    } else {
        format!(
            "{name} lists the determinants of the point with this column, taken in the eliminated row and each other:"
        )
    };
    [Block::Text(text), Block::Formula(Expr::symbol('L', column + 1).equals(Expr::vector(levels)))]
}

fn details_of_any(scene: &Scene<'_>, column: usize) -> Result<Vec<Block>> {
    let writer = elimination::Writer(scene.elimination()?);
    let Some(term) = scene.term_of(column) else { return Ok(Vec::new()) };
    let mut blocks = vec![Block::Formula(weights::written(&writer, term))];
    blocks.extend((term.kind == Kind::General).then(|| weights::small_table(scene, term)).flatten());
    blocks.extend(level_blocks(column, levels(scene, &writer, term)));
    if (term.kind == Kind::General || scene.has_parallel_columns()) && scene.descent(term).is_some() {
        blocks
            .push(Block::text("This term takes its partition at several points. Open shows it at the first of them."));
    }
    Ok(blocks)
}

fn details(scene: &Double<'_>, column: usize, term: &Term) -> Vec<Block> {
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
    blocks.extend(level_blocks(column, vec![writer.level(term)]));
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
    blocks
}
