//! The Solutions panel: the vectors `x` at the selected point, a page at a time.

use num_bigint::BigInt;

use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::Edit;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice, Table};
use crate::explorer::state::posed::Posed;
use crate::math::budget::{has_too_many_digits, index};
use crate::math::number::Int;
use crate::write::names;

const PAGE: usize = 10;

/// The multipliers of the solution that is drawn; empty if there is none.
pub fn chosen_solution(scene: &Scene<'_>) -> Result<Vec<Int>> {
    if scene.state.posed.as_ref().is_some_and(Posed::has_bounds_aside) {
        return Ok(Vec::new());
    }
    Ok(scene
        .system
        .solutions_from(&scene.point, &scene.state.solution.clone().unwrap_or_default().into(), 1, BUDGET)?
        .0
        .concat())
}

/// The solutions from rank `first` on, in a problem's own unknowns if there is one, and their total.
fn page(scene: &Scene<'_>, first: &BigInt) -> Result<(Vec<Vec<Int>>, Int)> {
    // With upper bounds that are not rows of the matrix, a solution can be reached only by listing all before it.
    const MOST_PASSED: usize = 10_000;
    let posed = scene.state.posed.as_ref();
    if let Some(problem) = posed.filter(|posed| posed.has_bounds_aside()).map(|posed| posed.at(&scene.point)) {
        if index(first) > MOST_PASSED {
            return Err(Error::budget(format!(
                "only the first {MOST_PASSED} solutions are listed here; `cayley solutions` has all"
            )));
        }
        return Ok((
            problem.solutions(&[], BUDGET)?.under(BUDGET).skip(index(first)).take(PAGE).collect::<Result<_>>()?,
            problem.count(&[], BUDGET)?,
        ));
    }
    let (found, total) = scene.system.solutions_from(&scene.point, &first.into(), PAGE, BUDGET)?;
    Ok((found.into_iter().map(|x| posed.map(|posed| posed.problem.unknowns_at(&x)).unwrap_or(x)).collect(), total))
}

pub fn panel(scene: &Scene<'_>) -> Result<Vec<Block>> {
    let (matrix, chosen) = (scene.matrix(), &scene.state.solution.clone().unwrap_or_default());
    let first = chosen / PAGE * PAGE;
    let (found, total) = page(scene, &first)?;
    let total = total.to_big();
    if total == BigInt::ZERO {
        return Ok(vec![Block::Text(if scene.state.posed.is_some() {
            "There is no solution.".into()
        } else {
            format!("No sum of the columns reaches {}.", names::tuple(&scene.point))
        })]);
    }
    let turn = |rank: BigInt| {
        let exists = rank >= BigInt::ZERO && rank < total && !has_too_many_digits(&(&rank + 1u8));
        (exists && rank != *chosen).then_some(Edit::Solution(Some(rank)))
    };
    let row = |(offset, x): (usize, &Vec<Int>)| {
        let rank = &first + offset;
        let heading =
            Choice::new(names::abridged(&rank + 1u8, 21), [Edit::Solution(Some(rank.clone()))], rank == *chosen);
        [heading].into_iter().chain(x.iter().map(|times| Choice::plain(names::number(times)))).collect()
    };
    let heading = |column: usize| {
        let step = match matrix.rows() {
            [only] => names::number(&only[column]),
            [_, _] | [_, _, _] => names::tuple(matrix.column(column)).replace(' ', "\u{a0}"),
            _ => names::indexed('c', column),
        };
        Choice::plain(format!("{}\u{a0}× {step}", names::indexed('x', column))).of_wall(scene.rays.of_column(column))
    };
    let posed = scene.state.posed.as_ref();
    let is_bounded = posed.is_some_and(Posed::has_bounds_aside);
    let unknown = |(column, name): (usize, &str)| Choice::plain(name).of_wall(scene.rays.of_column(column));
    let headings: Vec<Choice> = match posed {
        Some(posed) => posed.problem.unknowns().enumerate().map(unknown).collect(),
        None => (0..matrix.width()).map(heading).collect(),
    };
    let drawn = match matrix.height() {
        _ if scene.state.is_scalar() || is_bounded => "",
        2 => " The chosen one is drawn on the plot as a path of arrows from the origin.",
        _ => " The chosen one is drawn on the plot as a path of arrows, in the two coordinates that the plot shows.",
    };
    let table = Table {
        name: "solutions".into(),
        caption: format!("{} in all.{drawn}", names::abridged(&total, 41)),
        head: [Choice::plain("No.")].into_iter().chain(headings).collect(),
        rows: found.iter().enumerate().map(row).collect(),
        marked_row: usize::try_from(chosen - &first).ok(),
    };
    let turns = [("First", BigInt::ZERO), ("Previous", &first - PAGE), ("Next", &first + PAGE), ("Last", &total - 1)];
    let turns = turns.into_iter().take(if is_bounded { 3 } else { 4 });
    let pager =
        Block::Choices("Page".into(), turns.map(|(label, rank)| Choice::new(label, turn(rank), false)).collect());
    Ok([Some(Block::Table(table)), (total > PAGE.into() || found.is_empty()).then_some(pager)]
        .into_iter()
        .flatten()
        .collect())
}
