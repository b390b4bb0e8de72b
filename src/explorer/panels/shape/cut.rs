//! A shape of too many dimensions to draw: the list of its corners, and a cut through one of its solutions.

use num_bigint::BigInt;

use super::picture::{MOST_DIMENSIONS, Subject};
use crate::budget::amount;
use crate::chambers::Partition;
use crate::error::Result;
use crate::explorer::Edit;
use crate::explorer::blocks::{Block, Choice, Table};
use crate::explorer::panels::solutions::chosen_solution;
use crate::explorer::scene::Scene;
use crate::explorer::shape::{RationalPoint, Shape};
use crate::matrix::Point;
use crate::notation::names;
use crate::number::Int;

pub fn corner_table(corners: &[RationalPoint]) -> Block {
    const MOST_ROWS: usize = 64;
    let row = |corner: &RationalPoint| {
        let entry = |(position, entry): &(usize, Int)| {
            let common = entry.gcd(&corner.denominator);
            let [top, bottom] = [entry, &corner.denominator].map(|value| names::abridged(value.exact_div(&common), 21));
            let name = names::indexed('x', *position);
            if bottom == "1" { format!("{name} = {top}") } else { format!("{name} = {top}/{bottom}") }
        };
        let columns: Vec<String> = corner.support().map(|column| names::indexed('c', column)).collect();
        let entries = corner.entries.iter().map(entry).collect::<Vec<_>>().join(", ");
        vec![Choice::plain(if columns.is_empty() { "none".into() } else { columns.concat() }), Choice::plain(entries)]
    };
    let part = if corners.len() > MOST_ROWS { format!("The first {MOST_ROWS} corners. ") } else { String::new() };
    Block::Table(Table {
        name: "corners".into(),
        caption: part + "Every entry that is not given is 0.",
        head: ["Columns used", "Corner"].map(Choice::plain).into(),
        rows: corners.iter().take(MOST_ROWS).map(row).collect(),
        marked_row: None,
    })
}

/// The cut that is asked for, or else the button that asks for one.
pub fn cut(scene: &Scene<'_>, whole: &Subject) -> Vec<Block> {
    let (fan, count) = (&scene.partition.fan, whole.columns.len());
    let rank = count - whole.body.dimension;
    let Some(free) = scene.state.cut.clone().filter(|free| (1..=rank + MOST_DIMENSIONS).contains(&free.len())) else {
        // Columns spread over the fan, so that the cut is seldom a single point.
        let by_slope: Vec<usize> = fan.rays.iter().flat_map(|ray| ray.columns.clone()).collect();
        let mut free: Vec<usize> = (0..rank + 2).map(|k| by_slope[k * (count - 1) / (rank + 1)]).collect();
        free.sort_unstable();
        return vec![Block::actions([Choice::new("Show a cut", [Edit::Cut(Some(free))], false)])];
    };
    let choice = |column: usize| {
        let toggled: Vec<usize> = (0..count).filter(|other| free.contains(other) != (*other == column)).collect();
        let edit = (1..=rank + MOST_DIMENSIONS).contains(&toggled.len()).then_some(Edit::Cut(Some(toggled)));
        let choice = Choice::new(names::indexed('c', column), edit, free.contains(&column));
        if choice.edits.is_empty() { choice } else { choice.of_wall(fan.wall_of(column)) }
    };
    let mut blocks = Block::or_refusal(through_solution(scene, free.clone()));
    blocks.push(Block::Choices("Free to vary".into(), (0..count).map(choice).collect()));
    blocks.push(Block::actions([Choice::new("Hide the cut", [Edit::Cut(None)], false)]));
    blocks
}

fn through_solution(scene: &Scene<'_>, free: Vec<usize>) -> Result<Vec<Block>> {
    let held = chosen_solution(scene)?;
    if held.is_empty() {
        return Ok(vec![Block::text("A cut passes through the chosen solution, and there is none.")]);
    }
    let others = (0..held.len()).filter(|column| !free.contains(column));
    let rest = others.fold(scene.point.clone(), |rest, column| rest.along(scene.column(column), &-&held[column]));
    let subject = Subject::new(scene, free, &rest)?;
    let completed = |own: Vec<Int>| {
        let mut x: Vec<Int> = held.iter().map(Int::from).collect();
        subject.columns.iter().zip(own).for_each(|(&column, entry)| x[column] = entry);
        x
    };
    let dots = subject.solutions().map(|own| ranked(scene, own.into_iter().map(completed).collect())).transpose()?;
    let count = Partition::new(&subject.columns.iter().map(|&column| scene.column(column)).collect::<Vec<_>>())
        .count(&rest)
        .ok();
    let shape = subject.shape(scene, dots, count, &[])?;
    let number = names::abridged(scene.state.solution.clone().unwrap_or_default() + 1u8, 21);
    Ok(vec![
        Block::Shape(Shape { name: "cut".into(), caption: format!("The cut has {}", shape.caption), ..shape }),
        Block::Text(format!(
            "Only the chosen columns vary. The others are held as in solution {number} of the Solutions panel."
        )),
    ])
}

/// Each solution with its rank in falling lexicographic order: `Σ_i W(what is left − (x_i + 1) c_i)`, over the
/// columns from `i` on.
fn ranked(scene: &Scene<'_>, solutions: Vec<Vec<Int>>) -> Result<Vec<(BigInt, Vec<Int>)>> {
    let mut progress: Vec<(BigInt, Point)> = vec![(BigInt::ZERO, scene.point.clone()); solutions.len()];
    for (position, &column) in scene.partition.columns.iter().enumerate() {
        let tail = Partition::new(&scene.partition.columns[position..]);
        let counter = tail.counter(&scene.point, amount(solutions.len()))?;
        for ((rank, rest), x) in progress.iter_mut().zip(&solutions) {
            *rest = rest.along(column, &-x[position].to_big());
            *rank += counter.at(&rest.along(column, &(-1).into()));
        }
    }
    Ok(progress.into_iter().map(|(rank, _)| rank).zip(solutions).collect())
}
