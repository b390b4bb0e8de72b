//! The Coefficient tables panel, with Appendix A's signed sum for a selected entry.

use std::ops::Range;

use num_bigint::BigInt;

use super::shared::{chosen_column, column_chooser, switches};
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice, Table};
use crate::explorer::{Edit, Panel};
use crate::math::budget::{Meter, QUICK_STEPS, index, signed};
use crate::math::number::{Int, Order, vector};
use crate::math::reduction::{self, Kind, SignedSum, Summand, Term};
use crate::write::reduction::Writer;
use crate::write::{Expr, Operator, Relation, names};

const PAGE_COLUMNS: usize = 32;
const PAGE_ROWS: usize = 16;

/// Whether the term's table has a single weight, which is 1.
pub fn is_trivial(term: &Term) -> bool {
    term.pivot.beta == Int::ONE || term.others().next().is_none()
}

/// The chosen column's term, or else the first few general terms, or else the first term, each with its column. Trivial
/// tables come last.
pub fn tabled_terms<'a>(scene: &'a Scene<'_>) -> Result<Vec<(usize, &'a Term)>> {
    let terms = scene.reduction()?.terms.iter().filter_map(|term| Some((term.column?, term)));
    let worthwhile = terms.clone().filter(|(_, term)| !is_trivial(term));
    let general: Vec<_> = worthwhile.clone().filter(|(_, term)| term.kind == Kind::General).take(6).collect();
    Ok(match terms.clone().find(|&(column, _)| Some(column) == scene.state.column) {
        Some(chosen) => vec![chosen],
        None if general.is_empty() => worthwhile.chain(terms).take(1).collect(),
        None => general,
    })
}

pub fn table_of<'a>(term: &'a Term, meter: &mut Meter) -> Result<&'a reduction::Table> {
    let advice = "try smaller entries, or eliminate another row";
    term.table(meter).map_err(|overrun| overrun.refusal("this coefficient table", advice))
}

pub fn panel(scene: &Scene<'_>) -> Vec<Block> {
    let cards = tabled_terms(scene).map(|terms| {
        if terms.is_empty() {
            return vec![Block::text("No column has a term of its own here, so there is no coefficient table.")];
        }
        let (shown, meter): (Vec<usize>, _) =
            (terms.iter().map(|&(column, _)| column).collect(), &mut Meter::default());
        let cards = terms.into_iter().map(|(column, term)| {
            let blocks = table_of(term, meter).and_then(|table| card(scene, column, term, table));
            let title = format!("The weights a of {}", scene.column_name(column));
            Block::card(title, Some(scene.rays.of_column(column)), Block::or_refusal(blocks))
        });
        [column_chooser(scene, scene.term_columns(), &shown)].into_iter().chain(cards).collect()
    });
    [Block::or_refusal(cards), switches(scene)].concat()
}

fn card(scene: &Scene<'_>, column: usize, term: &Term, table: &reduction::Table) -> Result<Vec<Block>> {
    let (writer, other_way) = (Writer(scene.reduction()?), SignedSum::new(term, BUDGET));
    let formula = Block::Formula(writer.general(term).related(Relation::And, writer.table_row(term)));
    if is_trivial(term) {
        let reason = if term.pivot.beta == Int::ONE { "its eliminated entry is 1" } else { "no other column is left" };
        let text = format!("This column needs no table, since {reason}. Its only weight is 1, where every index is 0.");
        return Ok(vec![Block::Text(text), formula]);
    }
    let mut blocks = excerpt(scene, column, term, table);
    blocks.extend([Block::Text(indices(scene, column, term)), formula]);
    blocks.extend(worked_sum(scene, term, table).into_iter().flatten());
    let power = format!("{}{}", term.pivot.beta, names::superscript(term.others().count()));
    let mut remarks = vec![format!("The entries sum to {}, which is {power}.", table.sum())];
    if let Some(sums) = other_way.as_ref().filter(|sums| sums.table_cost().is_quick()) {
        let is_same = sums.table()?.entries().eq(table.entries());
        remarks.push(format!(
            "The signed sums of the paper’s Appendix A, worked out apart from the product, give {}",
            if is_same { "the same table ✓" } else { "a different table ✗" }
        ));
    }
    if term.kind == Kind::Classic {
        remarks.push("This column is coprime, so the weighted sum collapses to Cayley’s single term.".into());
    }
    let entry = selected_entry(scene, column);
    remarks.extend((other_way.is_some() && entry.is_none()).then(|| "Select an entry to see its signed sum.".into()));
    blocks.push(Block::Text(remarks.join(" ")));
    if let Some((sums, entry)) = other_way.zip(entry) {
        blocks.extend(Block::or_refusal(signed_sum(scene, term, table, &sums, entry)));
    }
    Ok(blocks)
}

/// What the table's entries and indices are.
fn indices(scene: &Scene<'_>, column: usize, term: &Term) -> String {
    let (beta, name) = (&term.pivot.beta, names::indexed('c', column));
    let others = if scene.has_parallel_columns() { "columns that have no parallel" } else { "columns" };
    let changed = if scene.system.positive.change.is_some() { "After the change of rows, add" } else { "Add" };
    let rest = if scene.has_scalar_terms() { "the other is jx" } else { "the others are j" };
    format!(
        "{changed} up the other {others}, each fewer than {beta} times. Take {name} away until coordinate {} is below \
         {beta}. That coordinate is then jy, and {rest}. An entry counts the choices that end there.",
        scene.state.eliminated() + 1
    )
}

/// The term at the selected point with its weights written out, and what Cayley's form would give instead.
fn worked_sum(scene: &Scene<'_>, term: &Term, table: &reduction::Table) -> Option<Vec<Block>> {
    const MOST_SUMMANDS: usize = 16;
    let point = scene.split(&scene.point).filter(|_| !scene.has_parallel_columns() && term.kind == Kind::General)?;
    let summands: Vec<_> = term.summands(Some(table), &point).take(MOST_SUMMANDS + 1).collect();
    (summands.len() <= MOST_SUMMANDS && vector::bits(&scene.point) < 20).then_some(())?;
    let (value, generators) = (scene.term_value(term.column?)?, term.generators());
    let summand = |(argument, weight): (Vec<Int>, &Int)| {
        let smaller = Expr::partition(Expr::integers(&argument), generators.iter().map(|d| Expr::integers(d)));
        Expr::product([Expr::integer(weight), smaller]).negated_if(term.is_negated)
    };
    let classic = term.classic_value(point, &mut Meter::of(QUICK_STEPS)).ok().filter(|classic| *classic.big() != value);
    let instead = classic.map(|classic| format!("Cayley’s form would give {}, but ", names::number(classic)));
    let (at, shown) = (names::tuple(&scene.point), names::number(&value));
    Some(vec![
        Block::Text(format!("At {at} {}the marked row gives the term {shown}:", instead.unwrap_or_default())),
        Block::Formula(Expr::sum(summands.into_iter().map(summand)).equals(Expr::integer(value))),
    ])
}

fn selected_entry(scene: &Scene<'_>, column: usize) -> Option<(i64, i64)> {
    scene.state.entry.filter(|_| chosen_column(scene) == Some(column))
}

/// The page of `length` positions that holds `focus`.
fn page(focus: usize, size: usize, length: usize) -> Range<usize> {
    let start = focus.min(length - 1) / size * size;
    start..start.saturating_add(size).min(length)
}

/// The page of the table around the selected entry or the row in use, and then buttons to the pages beside it.
///
/// Where `jx` is a vector, only the columns that hold a weight are shown, and they are selected by their positions.
pub fn excerpt(scene: &Scene<'_>, column: usize, term: &Term, table: &reduction::Table) -> Vec<Block> {
    let mut places: Vec<Vec<Int>> = Vec::new();
    let span = table.span().unwrap_or_else(|| {
        places.extend(table.entries().map(|(jx, ..)| jx));
        places.order();
        places.dedup();
        0..=signed(places.len()) - 1
    });
    let place = |jx: i64| places.get(index(jx)).cloned().unwrap_or_else(|| vec![jx.into()]);
    let (first, width, height) = (*span.start(), index(span.end() - span.start() + 1), index(term.pivot.beta.to_big()));
    let used = scene.split(&scene.point).map_or(Int::ZERO, |point| term.row_at(&point));
    let first_used = table.row(&used).next().and_then(|(jx, _)| places.binary_search(&jx).ok());
    let (used, selected) = (index(used.to_big()), selected_entry(scene, column));
    let (jx, jy) = selected.unwrap_or((first_used.map_or(first, signed), signed(used)));
    let columns = page(index(jx.saturating_sub(first).max(0)), PAGE_COLUMNS, width);
    let (rows, jxs) = (page(index(jy), PAGE_ROWS, height), first + signed(columns.start)..first + signed(columns.end));
    let select =
        |jx: i64, jy: usize| vec![Edit::Panel(Panel::Tables), Edit::Column(column), Edit::Entry(jx, signed(jy))];
    let has_sums = SignedSum::new(term, BUDGET).is_some();
    let row = |jy: usize| {
        let cell = |jx| {
            let (label, edits) = (table.entry(&place(jx), signed(jy)).to_string(), select(jx, jy));
            if has_sums { Choice::new(label, edits, selected == Some((jx, signed(jy)))) } else { Choice::plain(label) }
        };
        [Choice::plain(jy.to_string())].into_iter().chain(jxs.clone().map(cell)).collect()
    };
    let is_whole = columns.len() == width && rows.len() == height;
    let size = format!("{} {height} × {width} table.", if is_whole { "The" } else { "Part of the" });
    let usage = if scene.has_parallel_columns() { "The convolution’s first summand" } else { "The selected point" };
    let corner = if places.is_empty() { "jy \\ jx" } else { "jy \\ j" };
    let heading = |jx: i64| names::vector(&place(jx)).replace(' ', "\u{a0}");
    let shown = Block::Table(Table {
        name: "coefficient-table".into(),
        caption: format!("{size} {usage} picks row {used}."),
        head: [corner.into()].into_iter().chain(jxs.clone().map(heading)).map(Choice::plain).collect(),
        rows: rows.clone().map(row).collect(),
        marked_row: rows.contains(&used).then(|| used - rows.start),
    });
    let turn = |label: &str, exists: bool, jx: i64, jy: usize| {
        Choice::new(label, if exists { select(jx, jy) } else { Vec::new() }, false)
    };
    let turns = vec![
        turn("← Left", columns.start > 0, jxs.start - 1, rows.start),
        turn("Right →", columns.end < width, jxs.end, rows.start),
        turn("↑ Up", rows.start > 0, jxs.start, rows.start.saturating_sub(1)),
        turn("↓ Down", rows.end < height, jxs.start, rows.end),
    ];
    [shown].into_iter().chain((!is_whole).then(|| Block::Choices("Page".into(), turns))).collect()
}

fn signed_sum(
    scene: &Scene<'_>,
    term: &Term,
    table: &reduction::Table,
    sum: &SignedSum<'_>,
    (jx, jy): (i64, i64),
) -> Result<Vec<Block>> {
    const MOST_SUBSETS: usize = 64;
    if term.pivot.beta <= jy.into() || !table.span().is_some_and(|span| span.contains(&jx)) {
        return Err(Error::input(format!("the table has no entry at ({jx}, {jy})")));
    }
    let (summands, others): (_, Vec<usize>) = (sum.summands(jx, jy)?, term.others().map(|other| other.0).collect());
    let total: BigInt = summands.iter().map(|summand| &summand.share).sum();
    let row = |Summand { subset, start, share }: &Summand| {
        let members: Vec<String> = subset.iter().map(|&j| names::indexed('c', others[j])).collect();
        let start = if scene.state.eliminated() == 0 { [&start.s2, &start.s1] } else { [&start.s1, &start.s2] };
        [format!("{{{}}}", members.join(", ")), names::tuple(start), names::number(share)].map(Choice::plain).into()
    };
    let listed = summands.iter().filter(|summand| summands.len() <= MOST_SUBSETS || summand.share != BigInt::ZERO);
    let (t, last) = (Expr::letter('t'), Expr::integer(sum.last_step(jy)));
    let argument = Expr::sum([Expr::symbol('p', 'S'), Expr::product([t.clone(), Expr::letter('c')])]);
    let over_t = Expr::partition(argument, [Expr::symbol('D', 0)]).ranging(
        Operator::Sum,
        t.equals(Expr::integer(0)),
        Some(last),
    );
    let sign = Expr::Alternating(Box::new(Expr::letter('n').call(vec![vec![Expr::letter('S')]])));
    let over_subsets = Expr::product([sign, over_t]).ranging(Operator::Sum, Expr::letter('S'), None);
    let entry = Expr::letter('a').entry(vec![Expr::integer(jx), Expr::integer(jy)]);
    let is_same = total == table.entry(&[jx.into()], jy).to_big();
    let verdict = if is_same { "as the product gives ✓" } else { "unlike the product ✗" };
    let changed = if scene.system.positive.change.is_some() { ", after the change of rows," } else { "" };
    Ok(vec![
        Block::Formula(entry.equals(over_subsets).equals(Expr::integer(&total))),
        Block::Text(format!(
            "D₀ is the matrix of the other columns{changed} and S runs over their subsets, of n(S) columns each. \
             Inclusion and exclusion over S keeps every multiplier below β = {}; t counts the steps along this column \
             c.",
            term.pivot.beta
        )),
        Block::Table(Table {
            name: "signed-sum".into(),
            caption: format!("The {} shares add up to {total}, {verdict}", summands.len()),
            head: ["S", "p = j − β·ΣS", "signed sum over t"].map(Choice::plain).into(),
            rows: listed.take(MOST_SUBSETS).map(row).collect(),
            marked_row: None,
        }),
    ])
}
