//! The Shape panel: the polytope of the solutions at the selected point, which is what changes at a wall.

mod cut;
mod picture;
mod simplex;

use picture::{MOST_DOTS, Subject};
use simplex::TermSimplex;

use super::formula::short_formula;
use crate::error::Result;
use crate::explorer::BUDGET;
use crate::explorer::Edit;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice};
use crate::explorer::shape::Shape;
use crate::write::names;

pub fn panel(scene: &Scene<'_>) -> Result<Vec<Block>> {
    let subject = Subject::new(scene, (0..scene.matrix().width()).collect(), &scene.point)?;
    let has_terms = scene.terms_switch_at_walls() && subject.is_drawn() && subject.body.dimension > 0;
    let shown = scene.term_columns().into_iter().filter(|column| has_terms && scene.state.simplices.contains(column));
    let simplices: Vec<_> = shown.filter_map(|column| TermSimplex::new(scene, column, MOST_DOTS)).collect();
    let dots = subject
        .solutions()
        .map(|all| all.into_iter().enumerate().map(|(rank, x)| (rank.into(), x)).collect::<Vec<_>>());
    let count =
        dots.is_none().then(|| scene.system.count(&scene.point, BUDGET).ok()).flatten().map(|count| count.to_big());
    let shape = subject.shape(scene, dots, count, &simplices)?;
    if subject.body.corners.is_empty() {
        let caption = "The point is outside the cone of the columns, so the shape is empty and W is 0.".into();
        return Ok(vec![Block::Shape(Shape { caption, ..shape })]);
    }
    let mut blocks = if subject.is_drawn() {
        let key = key(&shape);
        [vec![Block::Shape(shape)], formula(scene), if has_terms { overlay(scene) } else { Vec::new() }, vec![key]]
            .concat()
    } else {
        let caption =
            format!("With {} free directions the shape is not drawn. It has {}.", shape.dimension, shape.caption);
        let whole = vec![Block::Shape(Shape { caption, ..shape })];
        [whole, cut::cut(scene, &subject), vec![cut::corner_table(&subject.body.corners)]].concat()
    };
    blocks.extend(moral(scene).map(Block::text));
    Ok(blocks)
}

/// How to read the picture.
fn key(shape: &Shape) -> Block {
    let dots = if shape.tally.is_some() { "Its integer points are the solutions" } else { "Each dot is a solution" };
    let sides = match shape.dimension {
        0 => "",
        3 => " Each side is where one column is not used, and wears its colour. Drag the solid to turn it.",
        _ => " Each line is where one column is not used, and wears its colour.",
    };
    Block::Text(format!(
        "The shape is the polytope of all x ≥ 0 with Dx = s. {dots}: x says how often each column is used.{sides} A \
         corner uses only the columns that it names."
    ))
}

fn moral(scene: &Scene<'_>) -> Option<&'static str> {
    scene.atlas.all().is_none_or(|all| all.len() > 1).then_some(
        "Inside a chamber the sides only slide, so one formula counts the solutions. At a wall between two chambers a \
         side passes through a corner: the corners change, and so does the formula.",
    )
}

/// The formula of the point's chamber, if it is short enough to watch while dragging.
fn formula(scene: &Scene<'_>) -> Vec<Block> {
    let formula = scene.atlas.locate(&scene.point).ok().flatten().and_then(|cone| scene.quick_formula(&cone));
    formula.and_then(|formula| short_formula(&formula, &scene.variables())).map(Block::Formula).into_iter().collect()
}

fn overlay(scene: &Scene<'_>) -> Vec<Block> {
    let (chosen, values) = (&scene.state.simplices, scene.term_values().unwrap_or_default());
    let choice = |(column, value): (usize, Result<_>)| {
        let toggled = (0..scene.matrix().width()).filter(|other| chosen.contains(other) != (*other == column));
        let value = match value {
            _ if scene.state.quiz => String::new(),
            _ if scene.is_off(column) => ": off".into(),
            Ok(value) => format!(": {}", names::abridged(value, 13)),
            Err(_) => String::new(),
        };
        Choice::new(
            names::indexed('c', column) + &value,
            [Edit::Simplices(toggled.collect())],
            chosen.contains(&column),
        )
        .of_wall(scene.rays.of_column(column))
    };
    let mut blocks = vec![Block::Choices(
        "Overlay terms".into(),
        scene.term_columns().into_iter().zip(values).map(choice).collect(),
    )];
    if !chosen.is_empty() {
        blocks.push(Block::text(
            "A term counts the integer points of a simplex, which may be empty. A positive term adds them, drawn as \
             rings, and a negative one takes them away, drawn as crosses. All terms together leave the shape’s own \
             points.",
        ));
    }
    blocks
}
