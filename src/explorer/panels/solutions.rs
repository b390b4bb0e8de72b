//! The Solutions panel: the vectors `x` at the selected point, a page at a time.

use num_bigint::BigInt;

use crate::budget::has_too_many_digits;
use crate::error::Result;
use crate::explorer::Edit;
use crate::explorer::blocks::{Block, Choice, Table};
use crate::explorer::scene::Scene;
use crate::notation::names;
use crate::number::Int;

const PAGE: usize = 10;

/// The multipliers of the solution that is drawn; empty if there is none.
pub fn chosen_solution(scene: &Scene<'_>) -> Result<Vec<Int>> {
    Ok(scene
        .system
        .solutions_from(&scene.point, &scene.state.solution.clone().unwrap_or_default().into(), 1)?
        .0
        .concat())
}

pub fn panel(scene: &Scene<'_>) -> Result<Vec<Block>> {
    let (matrix, chosen) = (scene.matrix(), &scene.state.solution.clone().unwrap_or_default());
    let first = chosen / PAGE * PAGE;
    let (found, total) = scene.system.solutions_from(&scene.point, &(&first).into(), PAGE)?;
    let total = total.to_big();
    if total == BigInt::ZERO {
        return Ok(vec![Block::Text(format!("No sum of the columns reaches {}.", names::tuple(&scene.point)))]);
    }
    let turn = |rank: BigInt| {
        let exists = rank >= BigInt::ZERO && rank < total && !has_too_many_digits(&(&rank + 1u8));
        (exists && rank != *chosen).then_some(Edit::Solution(Some(rank)))
    };
    let row = |(offset, x): (usize, &Vec<Int>)| {
        let rank = &first + offset;
        let heading =
            Choice::new(names::abridged(&rank + 1u8, 21), [Edit::Solution(Some(rank.clone()))], rank == *chosen);
        [heading].into_iter().chain(x.iter().map(|times| Choice::plain(times.to_string()))).collect()
    };
    let heading = |column: usize| {
        let step = match matrix.rows() {
            [only] => names::number(&only[column]),
            [_, _] | [_, _, _] => names::tuple(matrix.column(column)).replace(' ', "\u{a0}"),
            _ => names::indexed('c', column),
        };
        Choice::plain(format!("{}\u{a0}× {step}", names::indexed('x', column))).of_wall(scene.rays.of_column(column))
    };
    let drawn = match matrix.height() {
        _ if scene.state.is_scalar() => "",
        2 => " The chosen one is drawn on the plot as a path of arrows from the origin.",
        _ => " The chosen one is drawn on the plot as a path of arrows, in the two coordinates that the plot shows.",
    };
    let table = Table {
        name: "solutions".into(),
        caption: format!("{} in all.{drawn}", names::abridged(&total, 41)),
        head: [Choice::plain("No.")].into_iter().chain((0..matrix.width()).map(heading)).collect(),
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
