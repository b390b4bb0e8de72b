//! The Solutions panel: the vectors `x` at the selected point, a page at a time.

use num_bigint::BigInt;

use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::Edit;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice, Table};
use crate::explorer::state::posed::Posed;
use crate::math::budget::{has_too_many_digits, index};
use crate::math::count::System;
use crate::math::number::Int;
use crate::math::problem::Problem;
use crate::write::names;

const PAGE: usize = 10;

/// The solutions of a system at a point.
pub struct Listing<'a> {
    system: &'a System,
    point: &'a [Int],
    /// The problem in whose unknowns they are given. It has no letters.
    problem: Option<&'a Problem>,
}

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

impl<'a> Listing<'a> {
    pub fn of_problem(problem: &'a Problem) -> Self {
        Self { system: &problem.bounded.system, point: &problem.point, problem: Some(problem) }
    }

    /// The problem, if it has upper bounds that are not rows of the matrix.
    fn bounded(&self) -> Option<&Problem> {
        self.problem.filter(|problem| problem.bounded.given().next().is_some())
    }

    /// Up to `wanted` solutions from rank `first` on, and the number of all.
    pub fn page(&self, first: &BigInt, wanted: usize) -> Result<(Vec<Vec<Int>>, Int)> {
        // With upper bounds that are not rows of the matrix, a solution can be reached only by listing all before it.
        const MOST_PASSED: usize = 10_000;
        if let Some(problem) = self.bounded().map(|problem| problem.moved_to(self.point)) {
            if index(first) > MOST_PASSED {
                return Err(Error::budget(format!(
                    "only the first {MOST_PASSED} solutions are listed here; `cayley solutions` has all"
                )));
            }
            return Ok((
                problem.solutions(&[], BUDGET)?.under(BUDGET).skip(index(first)).take(wanted).collect::<Result<_>>()?,
                problem.count(&[], BUDGET)?,
            ));
        }
        let (found, total) = self.system.solutions_from(self.point, &first.into(), wanted, BUDGET)?;
        Ok((found.into_iter().map(|x| self.problem.map(|own| own.unknowns_at(&x)).unwrap_or(x)).collect(), total))
    }

    /// The page that has the `chosen` solution. The caption ends with `remark`.
    pub fn blocks(&self, chosen: &BigInt, headings: Vec<Choice>, remark: &str) -> Result<Vec<Block>> {
        let first = chosen / PAGE * PAGE;
        let (found, total) = self.page(&first, PAGE)?;
        let total = total.to_big();
        if total == BigInt::ZERO {
            return Ok(vec![Block::Text(match self.problem {
                Some(_) => "There is no solution.".into(),
                None => format!("No sum of the columns reaches {}.", names::tuple(self.point)),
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
        let table = Table {
            name: "solutions".into(),
            caption: format!("{} in all.{remark}", names::abridged(&total, 41)),
            head: [Choice::plain("No.")].into_iter().chain(headings).collect(),
            rows: found.iter().enumerate().map(row).collect(),
            marked_row: usize::try_from(chosen - &first).ok(),
        };
        let turns =
            [("First", BigInt::ZERO), ("Previous", &first - PAGE), ("Next", &first + PAGE), ("Last", &total - 1)];
        let turns = turns.into_iter().take(if self.bounded().is_some() { 3 } else { 4 });
        let pager =
            Block::Choices("Page".into(), turns.map(|(label, rank)| Choice::new(label, turn(rank), false)).collect());
        Ok([Some(Block::Table(table)), (total > PAGE.into() || found.is_empty()).then_some(pager)]
            .into_iter()
            .flatten()
            .collect())
    }
}

pub fn panel(scene: &Scene<'_>) -> Result<Vec<Block>> {
    let (matrix, problem) = (scene.matrix(), scene.state.posed.as_ref().map(Posed::fixed));
    let listing = Listing { system: scene.system, point: &scene.point, problem };
    let heading = |column: usize| {
        let step = match matrix.rows() {
            [only] => names::number(&only[column]),
            [_, _] | [_, _, _] => names::tuple(matrix.column(column)).replace(' ', "\u{a0}"),
            _ => names::indexed('c', column),
        };
        Choice::plain(format!("{}\u{a0}× {step}", names::indexed('x', column))).of_wall(scene.rays.of_column(column))
    };
    let unknown = |(column, name): (usize, &str)| Choice::plain(name).of_wall(scene.rays.of_column(column));
    let headings: Vec<Choice> = match problem {
        Some(problem) => problem.unknowns().enumerate().map(unknown).collect(),
        None => (0..matrix.width()).map(heading).collect(),
    };
    let drawn = match matrix.height() {
        _ if scene.state.is_scalar() || listing.bounded().is_some() => "",
        2 => " The chosen one is drawn on the plot as a path of arrows from the origin.",
        _ => " The chosen one is drawn on the plot as a path of arrows, in the two coordinates that the plot shows.",
    };
    listing.blocks(&scene.state.solution.clone().unwrap_or_default(), headings, drawn)
}
