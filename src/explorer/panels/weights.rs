//! The Coefficient tables panel for a matrix that is not of the paper's kind.

use super::shared::{chosen_column, column_chooser, common_factor, switches};
use super::tables::{PAGE_COLUMNS, PAGE_ROWS, page};
use crate::error::Result;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice, Table};
use crate::math::budget::{Meter, index};
use crate::math::elimination::{self, Elimination, Term};
use crate::math::number::{Int, Order, vector};
use crate::math::reduction::Kind;
use crate::write::elimination::Writer;
use crate::write::{Expr, Relation, names};

/// The chosen column, or else the first few with a general term, or else the first with any.
fn tabled_columns(scene: &Scene<'_>) -> Vec<usize> {
    let is_general = |&column: &usize| scene.state.general || common_factor(scene, column) != Int::ONE;
    let general: Vec<usize> = scene.term_columns().into_iter().filter(is_general).take(6).collect();
    if scene.state.column.is_some() || general.is_empty() {
        chosen_column(scene).into_iter().collect()
    } else {
        general
    }
}

/// The tables that the panel shows, each with its column.
pub fn weighted_terms(scene: &Scene<'_>) -> Result<Vec<(usize, elimination::Table)>> {
    let (columns, meter) = (tabled_columns(scene), &mut Meter::default());
    let terms = scene.elimination()?.terms.iter().filter_map(|term| Some((term.column?, term)));
    let refusal = |overrun: crate::math::budget::Overrun| {
        overrun.refusal("the coefficient tables", "try smaller entries or another row")
    };
    terms
        .filter(|(column, _)| columns.contains(column))
        .map(|(column, term)| Ok((column, term.table(meter).map_err(refusal)?)))
        .collect()
}

pub fn panel(scene: &Scene<'_>) -> Vec<Block> {
    let shown = tabled_columns(scene);
    let blocks = if shown.is_empty() {
        vec![Block::text("No column has a term of its own here, so there is no coefficient table.")]
    } else {
        [vec![column_chooser(scene, scene.term_columns(), &shown)], Block::or_refusal(cards(scene))].concat()
    };
    [blocks, switches(scene)].concat()
}

fn cards(scene: &Scene<'_>) -> Result<Vec<Block>> {
    let tables = weighted_terms(scene)?;
    // Every column has a table, though a classic term does not need it.
    let general = Elimination::new(scene.system, Some(scene.state.eliminated()), true)?;
    let card = |(column, table): &(usize, elimination::Table)| {
        let term = general.terms.iter().find(|term| term.column == Some(*column))?;
        let sum = table.values().fold(Int::ZERO, |sum, entry| &sum + entry);
        let mut remark =
            format!("The entries sum to {sum}, which is {}{}.", term.beta, names::superscript(term.others.len()));
        if common_factor(scene, *column) == Int::ONE {
            remark += " This column is coprime, so the weighted sum collapses to Cayley’s single term.";
        }
        let blocks =
            vec![excerpt(scene, term, table)?, Block::Formula(written(&Writer(&general), term)), Block::Text(remark)];
        Some(Block::card(
            format!("The weights a of {}", scene.column_name(*column)),
            Some(scene.rays.of_column(*column)),
            blocks,
        ))
    };
    Ok(tables.iter().filter_map(card).collect())
}

/// A term, with the row of its table that it uses.
pub fn written(writer: &Writer<'_>, term: &Term) -> Expr {
    let expr = writer.term(term);
    if term.kind == Kind::General { expr.related(Relation::And, writer.table_row(term)) } else { expr }
}

/// The table, if it takes next to no time.
pub fn small_table(scene: &Scene<'_>, term: &Term) -> Option<Block> {
    excerpt(scene, term, &term.table(&mut Meter::of(1_000_000)).ok()?)
}

/// The rows around the one in use, by the first places at which that one is not zero.
fn excerpt(scene: &Scene<'_>, term: &Term, table: &elimination::Table) -> Option<Block> {
    let Elimination { rows, eliminated, .. } = scene.elimination().ok()?;
    let used = index(vector::dot(&rows[*eliminated], &scene.point).modulo(&term.beta).small()?);
    let (height, number) = (index(term.beta.small()?), |jy: usize| Int::from(crate::math::budget::signed(jy)));
    let shown = page(used, PAGE_ROWS, height);
    let mut places: Vec<&Vec<Int>> = table.keys().map(|(_, jx)| jx).collect();
    places.order();
    places.dedup();
    let is_whole = places.len() <= PAGE_COLUMNS && shown.len() == height;
    let first = table.keys().find(|(jy, _)| *jy == number(used)).and_then(|(_, jx)| places.binary_search(&jx).ok());
    let start = first.unwrap_or_default().min(places.len().saturating_sub(PAGE_COLUMNS));
    let places = &places[start..(start + PAGE_COLUMNS).min(places.len())];
    let row = |jy: usize| {
        let entry = |jx: &&Vec<Int>| table.get(&(number(jy), (*jx).clone())).unwrap_or(&Int::ZERO).to_string();
        [jy.to_string()].into_iter().chain(places.iter().map(entry)).map(Choice::plain).collect()
    };
    let heading = |jx: &&Vec<Int>| {
        if let [only] = &jx[..] { names::number(only) } else { names::tuple(*jx).replace(' ', "\u{a0}") }
    };
    let corner = if term.b.len() == 1 { "jy \\ jx" } else { "jy \\ j" };
    let extent = if is_whole { "Every other weight is 0." } else { "Part of the table; the CSV export has all of it." };
    let usage = if scene.has_parallel_columns() { "The convolution’s first summand" } else { "The selected point" };
    Some(Block::Table(Table {
        name: "coefficient-table".into(),
        caption: format!("{extent} {usage} picks row {used}."),
        head: [corner.into()].into_iter().chain(places.iter().map(heading)).map(Choice::plain).collect(),
        marked_row: Some(used - shown.start),
        rows: shown.map(row).collect(),
    }))
}
