//! The Coefficient tables panel, with Appendix A's signed sum for a selected entry.

use std::ops::Range;

use num_bigint::BigInt;

use super::shared::{chosen_column, column_chooser, column_terms, switches};
use crate::error::{Error, Result};
use crate::explorer::answers::scene::Double;
use crate::explorer::panels::blocks::{Block, Choice, Table};
use crate::explorer::{Edit, Panel};
use crate::math::budget::{index, signed};
use crate::math::number::Int;
use crate::math::reduction::{CoefficientTable, Kind, SignedSum, Summand, Term};
use crate::write::terms::Writer;
use crate::write::{Expr, Operator, Relation, names};

pub const PAGE_COLUMNS: usize = 32;
pub const PAGE_ROWS: usize = 16;

/// The chosen column's term, or else the first few general terms, or else the first term.
pub fn tabled_terms<'a>(scene: &Double<'a>) -> Vec<(usize, &'a Term)> {
    let general: Vec<_> = column_terms(scene).filter(|(_, term)| term.kind == Kind::General).take(6).collect();
    if scene.state.column.is_some() || general.is_empty() {
        column_terms(scene).filter(|&(column, _)| Some(column) == chosen_column(scene)).collect()
    } else {
        general
    }
}

pub fn panel(scene: &Double<'_>) -> Vec<Block> {
    let terms = tabled_terms(scene);
    if terms.is_empty() {
        let remark = Block::text("No column has a term of its own here, so there is no coefficient table.");
        return [vec![remark], switches(scene)].concat();
    }
    let shown: Vec<usize> = terms.iter().map(|&(column, _)| column).collect();
    let mut blocks = vec![column_chooser(scene, column_terms(scene).map(|(column, _)| column), &shown)];
    for (column, term) in terms {
        let (title, wall) =
            (format!("The weights a of {}", scene.column_name(column)), scene.partition.fan.wall_of(column));
        blocks.push(Block::card(title, Some(wall), Block::or_refusal(card(scene, column, term))));
    }
    blocks.extend(switches(scene));
    blocks
}

fn card(scene: &Double<'_>, column: usize, term: &Term) -> Result<Vec<Block>> {
    let (table, writer) = (term.table()?, Writer(scene.reduction));
    let (excerpt, pager) = excerpt(scene, column, term, table);
    let sum: BigInt = table.rows.iter().flatten().map(Int::to_big).sum();
    let power = format!("{}{}", term.pivot.beta, names::superscript(term.others.len()));
    let mut blocks = vec![excerpt];
    blocks.extend(pager);
    blocks.push(Block::Formula(writer.general(term).related(Relation::And, writer.table_row(term))));
    let mut remarks = vec![format!("The entries sum to {sum}, which is {power}.")];
    let other_way = SignedSum::new(term.pivot, &term.others);
    if other_way.table_cost().is_quick() {
        let verdict = if other_way.table()? == *table { "the same table ✓" } else { "a different table ✗" };
        remarks.push(format!(
            "The signed sums of the paper’s Appendix A, worked out apart from the product, give {verdict}"
        ));
    }
    if term.kind == Kind::Classic {
        remarks.push("This column is coprime, so the weighted sum collapses to Cayley’s single term.".into());
    }
    match selected_entry(scene, column) {
        Some(entry) => {
            blocks.push(Block::Text(remarks.join(" ")));
            blocks.extend(Block::or_refusal(signed_sum(scene, term, table, entry)));
        }
        None => blocks.push(Block::Text(remarks.join(" ") + " Select an entry to see its signed sum.")),
    }
    Ok(blocks)
}

fn selected_entry(scene: &Double<'_>, column: usize) -> Option<(i64, i64)> {
    scene.state.entry.filter(|_| chosen_column(scene) == Some(column))
}

/// The page of `length` positions that holds `focus`.
pub fn page(focus: usize, size: usize, length: usize) -> Range<usize> {
    let start = focus.min(length - 1) / size * size;
    start..(start + size).min(length)
}

/// The page of the table around the selected entry or the row in use, and buttons to the pages beside it.
pub fn excerpt(scene: &Double<'_>, column: usize, term: &Term, table: &CoefficientTable) -> (Block, Option<Block>) {
    let is_plain = scene.reduction.families.is_empty();
    let used = term.row_at(&scene.state.options().eliminated.orient(&scene.point));
    let selected = selected_entry(scene, column);
    let (jx, jy) = selected.unwrap_or((table.first, signed(used)));
    let columns = page(index((jx - table.first).max(0)), PAGE_COLUMNS, table.width());
    let rows = page(index(jy), PAGE_ROWS, table.rows.len());
    let jxs = table.first + signed(columns.start)..table.first + signed(columns.end);
    let select =
        |jx: i64, jy: usize| vec![Edit::Panel(Panel::Tables), Edit::Column(column), Edit::Entry(jx, signed(jy))];
    let row = |jy: usize| {
        let cell =
            |jx| Choice::new(table.entry(jx, jy).to_string(), select(jx, jy), selected == Some((jx, signed(jy))));
        [Choice::plain(jy.to_string())].into_iter().chain(jxs.clone().map(cell)).collect()
    };
    let is_whole = columns.len() == table.width() && rows.len() == table.rows.len();
    let size =
        format!("{} {} × {} table.", if is_whole { "The" } else { "Part of the" }, table.rows.len(), table.width());
    let usage = if is_plain { "The selected point picks row" } else { "The convolution’s first summand picks row" };
    let shown = Table {
        name: "coefficient-table".into(),
        caption: format!("{size} {usage} {used}."),
        head: ["jy \\ jx".into()].into_iter().chain(jxs.clone().map(names::number)).map(Choice::plain).collect(),
        rows: rows.clone().map(row).collect(),
        marked_row: rows.contains(&used).then(|| used - rows.start),
    };
    let turn = |label: &str, exists: bool, jx: i64, jy: usize| {
        Choice::new(label, if exists { select(jx, jy) } else { Vec::new() }, false)
    };
    let turns = vec![
        turn("← Left", columns.start > 0, jxs.start - 1, rows.start),
        turn("Right →", columns.end < table.width(), jxs.end, rows.start),
        turn("↑ Up", rows.start > 0, jxs.start, rows.start.saturating_sub(1)),
        turn("↓ Down", rows.end < table.rows.len(), jxs.start, rows.end),
    ];
    (Block::Table(shown), (!is_whole).then(|| Block::Choices("Page".into(), turns)))
}

fn signed_sum(scene: &Double<'_>, term: &Term, table: &CoefficientTable, (jx, jy): (i64, i64)) -> Result<Vec<Block>> {
    const MOST_SUBSETS: usize = 64;
    if jy >= term.pivot.beta || !(table.first..=table.last()).contains(&jx) {
        return Err(Error::input(format!("the table has no entry at ({jx}, {jy})")));
    }
    let sum = SignedSum::new(term.pivot, &term.others);
    let summands = sum.summands(jx, jy)?;
    let total: BigInt = summands.iter().map(Summand::signed).sum();
    let row = |summand: &Summand| {
        let members: Vec<String> =
            summand.subset.iter().map(|&j| names::indexed('c', term.other_positions[j])).collect();
        let start = names::point(&scene.state.options().eliminated.orient(&summand.start));
        [format!("{{{}}}", members.join(", ")), start, names::number(summand.signed())].map(Choice::plain).into()
    };
    let listed = summands.iter().filter(|summand| summands.len() <= MOST_SUBSETS || summand.count != BigInt::ZERO);
    let step = Expr::product([Expr::letter('t'), Expr::letter('c')]);
    let smaller =
        Expr::letter('W').call(vec![vec![Expr::sum([Expr::symbol('p', 'S'), step])], vec![Expr::symbol('D', 0)]]);
    let over_t = smaller.ranging(
        Operator::Sum,
        Expr::letter('t').equals(Expr::integer(0)),
        Some(Expr::integer(sum.last_step(jy))),
    );
    let sign = Expr::Alternating(Box::new(Expr::letter('n').call(vec![vec![Expr::letter('S')]])));
    let entry = Expr::letter('a').entry(vec![Expr::integer(jx), Expr::integer(jy)]);
    let verdict = if total == table.entry(jx, index(jy)).to_big() {
        "as the product gives ✓"
    } else {
        "unlike the product ✗"
    };
    let shares = Table {
        name: "signed-sum".into(),
        caption: format!("The {} shares add up to {total}, {verdict}", summands.len()),
        head: ["S", "p = j − β·ΣS", "signed sum over t"].map(Choice::plain).into(),
        rows: listed.take(MOST_SUBSETS).map(row).collect(),
        marked_row: None,
    };
    Ok(vec![
        Block::Formula(
            entry
                .equals(Expr::product([sign, over_t]).ranging(Operator::Sum, Expr::letter('S'), None))
                .equals(Expr::integer(&total)),
        ),
        Block::Text(format!(
            "D₀ is the matrix of the other columns and S runs over their subsets, of n(S) columns each. Inclusion and exclusion over S \
             keeps every multiplier below β = {}; t counts the steps along this column c.",
            term.pivot.beta
        )),
        Block::Table(shares),
    ])
}
