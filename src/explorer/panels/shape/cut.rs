//! A shape of too many dimensions to draw: the list of its corners, and a cut through one of its solutions.

use super::picture::Subject;
use crate::error::Result;
use crate::explorer::BUDGET;
use crate::explorer::Edit;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice, Table};
use crate::explorer::panels::solutions::chosen_solution;
use crate::explorer::shape::{MOST_DIMENSIONS, RationalPoint, Shape};
use crate::math::number::{Int, vector};
use crate::write::names;

pub fn corner_table(corners: &[RationalPoint]) -> Block {
    const MOST_ROWS: usize = 64;
    let row = |corner: &RationalPoint| {
        let entry = |(position, entry): &(usize, Int)| {
            format!("{} = {}", names::indexed('x', *position), names::fraction(entry, &corner.denominator))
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
    let (rays, count) = (scene.rays, whole.columns.len());
    let rank = count - whole.body.dimension;
    let Some(free) = scene.state.cut.clone().filter(|free| (1..=rank + MOST_DIMENSIONS).contains(&free.len())) else {
        // The first cut frees columns that lie far apart, so that it is seldom a single point.
        let by_slope: Vec<usize> = (0..rays.len()).flat_map(|ray| rays.columns(ray)).copied().collect();
        let mut free: Vec<usize> = (0..rank + 2).map(|k| by_slope[k * (count - 1) / (rank + 1)]).collect();
        free.sort_unstable();
        return vec![Block::actions([Choice::new("Show a cut", [Edit::Cut(Some(free))], false)])];
    };
    let choice = |column: usize| {
        let toggled: Vec<usize> = (0..count).filter(|other| free.contains(other) != (*other == column)).collect();
        let edit = (1..=rank + MOST_DIMENSIONS).contains(&toggled.len()).then_some(Edit::Cut(Some(toggled)));
        let choice = Choice::new(names::indexed('c', column), edit, free.contains(&column));
        if choice.edits.is_empty() { choice } else { choice.of_wall(rays.of_column(column)) }
    };
    let mut blocks = Block::or_refusal(through_solution(scene, &free));
    blocks.push(Block::Choices("Free to vary".into(), (0..count).map(choice).collect()));
    blocks.push(Block::actions([Choice::new("Hide the cut", [Edit::Cut(None)], false)]));
    blocks
}

fn through_solution(scene: &Scene<'_>, free: &[usize]) -> Result<Vec<Block>> {
    let held = chosen_solution(scene)?;
    if held.is_empty() {
        return Ok(vec![Block::text("A cut passes through the chosen solution, and there is none.")]);
    }
    let own = |row: &Vec<Int>| vector::dot(free.iter().map(|&j| &row[j]), free.iter().map(|&j| &held[j]));
    let subject = Subject::new(scene, free.into(), &scene.matrix().rows().iter().map(own).collect::<Vec<_>>())?;
    let completed = |own: Vec<Int>| {
        let mut x = held.clone();
        subject.columns.iter().zip(own).for_each(|(&column, entry)| x[column] = entry);
        x
    };
    let ranked = |own: Vec<Vec<Int>>| {
        let all: Vec<Vec<Int>> = own.into_iter().map(completed).collect();
        scene.system.ranks(&scene.point, &all, BUDGET).map(|ranks| ranks.iter().map(Int::to_big).zip(all).collect())
    };
    let (dots, count) = (subject.solutions().map(ranked).transpose()?, subject.count());
    let shape = subject.shape(scene, dots, count, &[])?;
    let number = names::abridged(scene.state.solution.clone().unwrap_or_default() + 1u8, 21);
    Ok(vec![
        Block::Shape(Shape { name: "cut".into(), caption: format!("The cut has {}", shape.caption), ..shape }),
        Block::Text(format!(
            "Only the chosen columns vary. The others are held as in solution {number} of the Solutions panel."
        )),
    ])
}
