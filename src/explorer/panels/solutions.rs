//! The Solutions panel: the vectors `x` at the selected point, a page at a time.

use num_bigint::BigInt;

use crate::budget::has_too_many_digits;
use crate::chambers::solutions;
use crate::error::Result;
use crate::explorer::Edit;
use crate::explorer::blocks::{Block, Choice, Table};
use crate::explorer::scene::Scene;
use crate::notation::names;

const PAGE: usize = 10;

/// The multipliers of the solution that is drawn; empty if there is none.
pub fn chosen_solution(scene: &Scene<'_>) -> Result<Vec<BigInt>> {
    Ok(solutions(scene.partition, &scene.point, &scene.state.solution.clone().unwrap_or_default(), 1)?.0.concat())
}

pub fn panel(scene: &Scene<'_>) -> Result<Vec<Block>> {
    let (columns, chosen) = (&scene.partition.columns, &scene.state.solution.clone().unwrap_or_default());
    let first = chosen / PAGE * PAGE;
    let (found, total) = solutions(scene.partition, &scene.point, &first, PAGE)?;
    if total == BigInt::ZERO {
        return Ok(vec![Block::Text(format!("No sum of the columns reaches {}.", names::point(&scene.point)))]);
    }
    let turn = |rank: BigInt| {
        let exists = rank >= BigInt::ZERO && rank < total && !has_too_many_digits(&(&rank + 1u8));
        (exists && rank != *chosen).then_some(Edit::Solution(Some(rank)))
    };
    let row = |(offset, x): (usize, &Vec<BigInt>)| {
        let rank = &first + offset;
        let heading =
            Choice::new(names::abridged(&rank + 1u8, 21), [Edit::Solution(Some(rank.clone()))], rank == *chosen);
        [heading].into_iter().chain(x.iter().map(|times| Choice::plain(times.to_string()))).collect()
    };
    let heading = |column: usize| {
        let step = if scene.state.one_row {
            columns[column].b.to_string()
        } else {
            names::column(columns[column]).replace(' ', "\u{a0}")
        };
        Choice::plain(format!("{}\u{a0}× {step}", names::indexed('x', column)))
            .of_wall(scene.partition.fan.wall_of(column))
    };
    let has_plot = !scene.state.matrix.is_scalar();
    let drawn = if has_plot { " The chosen one is drawn on the plot as a path of arrows from the origin." } else { "" };
    let table = Table {
        name: "solutions".into(),
        caption: format!("{} in all.{drawn}", names::abridged(&total, 41)),
        head: [Choice::plain("No.")].into_iter().chain((0..columns.len()).map(heading)).collect(),
        rows: found.iter().enumerate().map(row).collect(),
        marked_row: usize::try_from(chosen - &first).ok(),
    };
    let turns = [("First", BigInt::ZERO), ("Previous", &first - PAGE), ("Next", &first + PAGE), ("Last", &total - 1)];
    let pager = Block::Choices("Page".into(), turns.map(|(label, rank)| Choice::new(label, turn(rank), false)).into());
    Ok([Some(Block::Table(table)), (total > PAGE.into() || found.is_empty()).then_some(pager)]
        .into_iter()
        .flatten()
        .collect())
}
