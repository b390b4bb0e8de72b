//! The Terms panel: each column's part in the reduction.

use super::shared::{MOST_CARDS, NOTHING_TO_REDUCE, change_of_rows, column_chooser, role, smaller, switches};
use super::tables;
use crate::error::Result;
use crate::explorer::BUDGET;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice};
use crate::explorer::{Edit, LayerKind, Panel};
use crate::math::number::Int;
use crate::math::reduction::{Kind, Reduction, Term};
use crate::write::reduction::Writer;
use crate::write::{Expr, Relation, names};

const DEFINITION: &str = "W(n; d) is a scalar partition: the number of ways to write n as a sum of the generators d. \
                          It is zero when n is negative or not a whole number.";

/// What follows the list of terms, which comes with the count.
pub fn panel(scene: &Scene<'_>) -> Vec<Block> {
    let count = scene.matrix().width();
    let mut blocks = vec![Block::Text(if scene.has_scalar_terms() {
        DEFINITION.into()
    } else {
        format!(
            "Each W(n; d) is a {}: the number of ways to write the vector n as a sum of the generators d. \
             Open one to see its own chambers and terms.",
            smaller(scene)
        )
    })];
    if scene.state.has_one_row() {
        return [blocks, vec![Block::text(NOTHING_TO_REDUCE)]].concat();
    }
    blocks.extend(change_of_rows(scene).map(Block::Text));
    if scene.terms_switch_at_walls() {
        blocks.push(Block::text(
            "A term is off until the point reaches its column’s wall, and adds nothing. A term that is on can \
             still be 0.",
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
        let plot = if scene.plots_jumps_for_terms() { "Plot its wall’s jump" } else { "Plot it" };
        blocks.extend(Block::or_refusal(details(scene, column)));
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

fn details(scene: &Scene<'_>, column: usize) -> Result<Vec<Block>> {
    let writer = Writer(scene.reduction()?);
    let Some(term) = scene.term_of(column) else { return Ok(Vec::new()) };
    let mut blocks = vec![Block::Formula(writer.term(term))];
    if term.kind == Kind::General {
        let (general, shortest) = (writer.general(term), writer.term(term));
        let forms = if general == shortest { general } else { general.equals(shortest) };
        blocks = vec![Block::Formula(forms.related(Relation::And, writer.table_row(term)))];
        let table = term.small_table().filter(|_| !tables::is_trivial(term));
        blocks.extend(table.map(|table| tables::excerpt(scene, column, term, table).remove(0)));
    }
    blocks.extend(level_blocks(column, writer.level(&term.pivot)));
    if (term.kind == Kind::General || scene.has_parallel_columns()) && scene.descent(term).is_some() {
        blocks
            .push(Block::text("This term takes its partition at several points. Open shows it at the first of them."));
    }
    if scene.terms_switch_at_walls() && term.pivot.b[0].is_zero() && (2..=MOST_CARDS).contains(&scene.rays.len()) {
        blocks.push(Block::Fold("An alternative expression for this term".into(), alternative(scene, writer, term)));
    }
    Ok(blocks)
}

/// The paper's second expression for the term of a column `(0, β)`.
fn alternative(scene: &Scene<'_>, writer: Writer<'_>, term: &Term) -> Vec<Block> {
    let (own, other) = (writer.0, Reduction::new(scene.system, 1 - scene.state.eliminated(), scene.state.general));
    let rest = own.terms.iter().filter(|each| each.column != term.column).map(|each| writer.term(each).negated());
    let mut blocks = vec![
        Block::text(
            "This column has no term when the other row is eliminated. So its term here is that whole reduction, less \
             the other terms of this one.",
        ),
        Block::Formula(Expr::sum([Writer(&other).whole()].into_iter().chain(rest))),
    ];
    let value = || {
        let mut value = Int::ZERO;
        other.term_values(&scene.point, BUDGET)?.iter().for_each(|added| value += added);
        let taken = own.terms.iter().zip(own.term_values(&scene.point, BUDGET)?);
        taken.filter(|(each, _)| each.column != term.column).for_each(|(_, taken)| value -= &taken);
        Ok(vec![Block::Text(format!("At the selected point this is {}.", names::number(value)))])
    };
    if !scene.state.quiz && scene.terms_apply() {
        blocks.extend(Block::or_refusal(value()));
    }
    blocks
}
