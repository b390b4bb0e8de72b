//! The Chambers panel for a matrix that is not of the paper's kind: one chamber, its facets and its neighbours.

use std::rc::Rc;

use num_bigint::BigInt;

use super::formula::{chamber_formula, formula_blocks, writings};
use crate::error::{Error, Result};
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Card, Choice, Table};
use crate::explorer::{Edit, LayerKind};
use crate::math::budget::{Meter, QUICK_STEPS};
use crate::math::chambers::Cone;
use crate::math::number::{Int, vector};
use crate::math::polytope::{Dictionary, Kernel};
use crate::math::quasi::{AnySum, Graded};
use crate::write::elimination::all;
use crate::write::{Expr, Relation, names};

/// More chambers than this are reached through their neighbours.
const MOST_BUTTONS: usize = 60;

pub fn panel(scene: &Scene<'_>) -> Result<Vec<Block>> {
    let Some(cone) = scene.shown_cone()? else {
        return Ok(vec![Block::text(
            "The point is outside the cone, and there are too many chambers to list. Move it inside to see its own.",
        )]);
    };
    let (rank, listed) = (scene.atlas.rank()?, scene.atlas.all());
    let facet = scene.state.facet.filter(|&facet| facet < cone.facets.len() && rank > 1);
    let mut blocks = Vec::from_iter(scene.section(&cone, facet).map(Block::Section));
    let choice = |chamber: usize| {
        let edit = Edit::Chamber(Some(chamber).filter(|_| scene.state.chamber != Some(chamber)));
        Choice::new(names::chamber(chamber), [edit], cone.number == Some(chamber))
    };
    let number = listed.map(<[Cone]>::len).filter(|number| (2..=MOST_BUTTONS).contains(number));
    let mut chooser = number.map(|number| Block::Choices("Chamber".into(), (0..number).map(choice).collect()));
    blocks.extend(chooser.take_if(|_| rank == 2));
    blocks.extend(facet.map(|facet| wall_card(scene, &cone, facet)).transpose()?);
    blocks.extend([chamber_card(scene, &cone, facet, rank)?, writings(scene)]);
    blocks.extend(chooser);
    blocks.push(Block::Text(match listed.map(<[Cone]>::len) {
        Some(1) => "One formula holds on the whole cone, its boundary included.".into(),
        Some(number) => format!("There are {number} chambers. Each formula holds on its chamber, walls included."),
        None => "The chambers are too many to list, so they have no names. Each formula holds on its chamber, walls included.".into(),
    }));
    Ok(blocks)
}

/// A formula that could not be shown is not derived, so that stepping from chamber to chamber stays quick.
fn formula(scene: &Scene<'_>, cone: &Cone) -> Result<Rc<AnySum>> {
    const MOST_MONOMIALS: u64 = 10_000;
    let rank = scene.atlas.rank()?;
    let degree = scene.matrix().width() - rank;
    if Graded::number(rank, degree) > MOST_MONOMIALS {
        return Err(Error::budget(format!(
            "a formula of degree {degree} in {rank} coordinates is too long to show; `cayley formula --at` writes it"
        )));
    }
    scene.atlas.formula(cone)
}

/// "chamber IV", or `unnamed`.
fn name(cone: &Cone, unnamed: &str) -> String {
    cone.number.map_or_else(|| unnamed.into(), |number| format!("chamber {}", names::chamber(number)))
}

fn chamber_card(scene: &Scene<'_>, cone: &Cone, selected: Option<usize>, rank: usize) -> Result<Block> {
    let variables = scene.variables();
    // Each term goes to the side where it is positive.
    let compared = |form: &Vec<Int>, relation: Relation| {
        let side =
            |form: &[Int]| Expr::form(&form.iter().map(|entry| entry.max(&Int::ZERO)).collect::<Vec<_>>(), &variables);
        side(&vector::negated(form)).related(relation, side(form))
    };
    let facets = cone.facets.iter().map(|form| compared(form, Relation::AtMost));
    let conditions = all(facets.chain(scene.atlas.relations()?.iter().map(|form| compared(form, Relation::Equal))));
    let written = Block::or_refusal(formula(scene, cone).map(|formula| chamber_formula(scene, &formula)));
    let (conditions, table) = (
        vec![Block::Formula(conditions)],
        Vec::from_iter((rank > 1).then(|| facet_table(scene, cone, selected)).transpose()?),
    );
    // Under the section there is room only for the formula. With no section, the facets are what one explores by.
    let mut blocks = match rank {
        ..=2 => [conditions, written, table],
        3 => [written, conditions, table],
        _ => [table, conditions, written],
    }
    .concat();
    if let Some(number) = cone.number.filter(|_| rank > 1 && scene.plane.is_full()) {
        let comparison = [Edit::Layer(LayerKind::Difference), Edit::Chamber(Some(number))];
        blocks.push(Block::actions([Choice::new("Plot where this formula holds", comparison, false)]));
    }
    let title = match cone.number {
        _ if rank == 1 => "The ray".into(),
        Some(number) => format!("Chamber {}", names::chamber(number)),
        None => "The point’s chamber".into(),
    };
    Ok(Block::Card(Card { title, is_selected: true, blocks, ..Card::default() }))
}

fn facet_table(scene: &Scene<'_>, cone: &Cone, selected: Option<usize>) -> Result<Block> {
    let row = |(facet, form): (usize, &Vec<Int>)| {
        let edits = [Edit::Chamber(cone.number), Edit::Facet(Some(facet).filter(|_| selected != Some(facet)))];
        let wall = Choice {
            wall: scene.wall_ray(form),
            ..Choice::new(scene.wall_title(form), edits, selected == Some(facet))
        };
        let beyond = match cone.number {
            _ if scene.atlas.is_outer(form) => Choice::plain("the outside"),
            // Each neighbour would have to be found by itself, so only that of the selected facet is.
            None => Choice::plain("another chamber"),
            Some(_) => scene.atlas.beyond(cone, facet)?.map(|next| step(scene, &next)).unwrap_or_default(),
        };
        Ok(vec![wall, beyond])
    };
    Ok(Block::Table(Table {
        name: "facets".into(),
        caption: "Select a facet for the jump across its wall.".into(),
        head: ["Facet", "Beyond it"].map(Choice::plain).into(),
        rows: cone.facets.iter().enumerate().map(row).collect::<Result<_>>()?,
        marked_row: selected,
    }))
}

/// Moves the point into a neighbour, about as far from the origin as it is, and if it can onto the columns' lattice.
fn step(scene: &Scene<'_>, next: &Cone) -> Choice {
    let (middle, size) = (vector::primitive(next.middle()), |vector: &[Int]| vector.iter().map(Int::abs).max());
    let least =
        size(&scene.point).zip(size(&middle)).map_or(Int::ONE, |(far, unit)| far.div_floor(&unit).max(Int::ONE));
    let multiple = |more: i64| middle.iter().map(|entry| entry * &(&least + &more.into())).collect::<Vec<_>>();
    let meter = &mut Meter::of(QUICK_STEPS / 8);
    let is_on_lattice = |point: &Vec<Int>| matches!(Dictionary::of_system(scene.matrix().rows(), point, meter), Ok(Some(found)) if Kernel::new(&found).is_some());
    let point: Vec<BigInt> =
        (0..12).map(multiple).find(is_on_lattice).unwrap_or_else(|| multiple(0)).iter().map(Int::to_big).collect();
    let edits = [Edit::Point(point.clone()), Edit::Chamber(None), Edit::FitWindow];
    let is_usable = !point.iter().any(crate::math::budget::has_too_many_digits);
    Choice::new(format!("Step into {}", name(next, "the next chamber")), edits.into_iter().filter(|_| is_usable), false)
}

fn wall_card(scene: &Scene<'_>, cone: &Cone, facet: usize) -> Result<Block> {
    let (form, next) = (&cone.facets[facet], scene.atlas.beyond(cone, facet)?);
    let own = name(cone, "the point’s chamber");
    let text = match &next {
        Some(next) => format!(
            "From {own} to {} the formula gains the jump J. Both formulas hold on the wall between them, so J is zero at its lattice points.",
            name(next, "the next one")
        ),
        None => format!("From the outside, where W is 0, to {own} the formula gains the jump J."),
    };
    let jump = formula(scene, cone).and_then(|own| match &next {
        Some(next) => Ok(formula(scene, next)?.minus(&own)),
        None => Ok((*own).clone()),
    });
    let mut blocks = Block::or_refusal(jump.map(|jump| formula_blocks(Expr::letter('J'), &jump, &scene.variables())));
    blocks.push(Block::Text(text));
    blocks.extend(next.map(|next| Block::actions([step(scene, &next)])));
    let title =
        format!("The wall {}{}", if scene.wall_name(form).is_some() { "of " } else { "" }, scene.wall_title(form));
    Ok(Block::card(title, scene.wall_ray(form), blocks))
}
