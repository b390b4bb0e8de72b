//! The Chambers panel: each chamber's inequalities and formula, and the way to its walls.

use super::formula::{chamber_formula, shown_formula, writings};
use super::shared::MOST_CARDS;
use super::walls;
use crate::error::Result;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Card, Choice};
use crate::explorer::{Edit, LayerKind};
use crate::math::chambers::Cone;
use crate::math::matrix::Column;
use crate::math::number::{Int, Order};
use crate::write::{Expr, Relation, inequalities, names};

/// More chambers than this are reached through their neighbours.
const MOST_BUTTONS: usize = 60;

pub fn panel(scene: &Scene<'_>) -> Result<Vec<Block>> {
    let Some(cone) = scene.shown_cone()? else {
        return Ok(vec![Block::text(
            "The point is outside the cone, and there are too many chambers to list. Move it inside to see its own.",
        )]);
    };
    if scene.state.has_one_row() {
        let remark = Block::text("With one row there are no walls: one formula holds on the whole ray.");
        return Ok([vec![remark, writings(scene.state)], formula(scene, &cone)].concat());
    }
    let (rank, listed) = (scene.atlas.rank()?, scene.atlas.all().unwrap_or_default());
    let (is_plane, facet) = (rank == 2 && scene.has_scalar_terms(), walls::selected_facet(scene, &cone));
    let choice = |chamber: usize| {
        let edit = Edit::Chamber(Some(chamber).filter(|_| scene.state.chamber != Some(chamber)));
        Choice::new(names::chamber(chamber), [edit], cone.number == Some(chamber))
    };
    let mut chooser = (listed.len() > 1 && (is_plane || listed.len() <= MOST_BUTTONS))
        .then(|| Block::Choices("Chamber".into(), (0..listed.len()).map(choice).collect()));
    // What is selected comes first, so that it is in sight.
    let mut blocks = Vec::from_iter((rank == 3).then(|| scene.section(&cone, facet)).flatten().map(Block::Section));
    blocks.extend(chooser.take_if(|_| rank == 2));
    if is_plane && !listed.is_empty() {
        blocks.extend(walls::in_plane(scene, &cone, listed)?);
    } else {
        blocks.extend(facet.map(|facet| walls::facet_card(scene, &cone, facet)).transpose()?);
    }
    blocks.extend([card(scene, &cone, true)?, writings(scene.state)]);
    blocks.extend(chooser);
    // The other chambers follow if their formulas are sure to be few and short.
    let is_small = scene.matrix().rows().iter().flatten().all(|entry| entry.abs() <= 30.into());
    if is_plane && is_small && scene.matrix().width() <= MOST_CARDS / 2 {
        for other in listed.iter().filter(|other| **other != cone) {
            blocks.push(card(scene, other, false)?);
        }
    }
    let each = "Each formula holds on its chamber, walls included.";
    blocks.push(Block::Text(match listed.len() {
        _ if rank == 1 => "All columns are parallel, so W is zero off one ray.".into(),
        0 => format!("The chambers are too many to list, so they have no names. {each}"),
        1 => "One formula holds on the whole cone, its boundary included.".into(),
        number => format!("There are {number} chambers. {each}"),
    }));
    Ok(blocks)
}

fn formula(scene: &Scene<'_>, cone: &Cone) -> Vec<Block> {
    Block::or_refusal(shown_formula(scene, cone).map(|formula| chamber_formula(scene, &formula)))
}

/// A chamber in the plane is written as `s1/2 ≤ s2 ≤ s1` where it can be, and any other by its facets.
fn conditions(scene: &Scene<'_>, cone: &Cone) -> Result<Expr> {
    let in_plane = |ray: &Vec<Int>| Some(Column::new(ray[0].small()?, ray[1].small()?)).filter(|_| ray.len() == 2);
    if let Some(mut rays) = cone.rays.iter().map(in_plane).collect::<Option<Vec<_>>>()
        && (rays.iter().all(|ray| ray.b > 0) || rays.iter().all(|ray| ray.b >= 0 && ray.beta >= 0))
    {
        let cross = |a: &Column, b: &Column| i128::from(a.b) * i128::from(b.beta);
        rays.order_by(|a, b| cross(a, b).cmp(&cross(b, a)));
        return Ok(inequalities(rays[0], rays[rays.len() - 1]));
    }
    let variables = scene.variables();
    let facets = cone.facets.iter().map(|form| Expr::compared(form, &variables, Relation::AtMost));
    let equations = scene.atlas.relations()?.iter().map(|form| Expr::compared(form, &variables, Relation::Equal));
    Ok(Expr::all(facets.chain(equations)))
}

fn card(scene: &Scene<'_>, cone: &Cone, is_selected: bool) -> Result<Block> {
    let rank = scene.atlas.rank()?;
    let (conditions, written) = (vec![Block::Formula(conditions(scene, cone)?)], formula(scene, cone));
    let has_facets = rank > 1 && !(scene.has_scalar_terms() && cone.number.is_some());
    let facets = Vec::from_iter(has_facets.then(|| walls::facet_table(scene, cone)).transpose()?);
    // Under the cross-section there is room only for the formula. Without one, the facets are what one explores by.
    let mut blocks = match rank {
        ..=2 => [conditions, written, facets],
        3 => [written, conditions, facets],
        _ => [facets, conditions, written],
    }
    .concat();
    if scene.terms_switch_at_walls() && rank > 1 {
        let mut on: Vec<usize> = scene.term_columns();
        on.retain(|&column| !scene.is_off_at(column, &cone.middle()));
        on.order_by_key(|&column| scene.rays.of_column(column));
        let chip = |column: usize| Choice::plain(names::indexed('c', column)).of_wall(scene.rays.of_column(column));
        blocks.push(Block::Choices("Terms that are on".into(), on.into_iter().map(chip).collect()));
    }
    if let Some(number) = cone.number.filter(|_| rank > 1 && scene.plane.is_full()) {
        let comparison = [Edit::Layer(LayerKind::Difference), Edit::Chamber(Some(number))];
        blocks.push(Block::actions([Choice::new("Plot where this formula holds", comparison, false)]));
    }
    let title = match cone.number {
        _ if rank == 1 => "The ray".into(),
        Some(number) => format!("Chamber {}", names::chamber(number)),
        None => "The point’s chamber".into(),
    };
    Ok(Block::Card(Card { title, is_selected, blocks, ..Card::default() }))
}
