//! The Chambers panel: each chamber's inequalities, active terms and formula, and the jump across a wall.

use super::formula::formula_blocks;
use super::shared::MOST_CARDS;
use crate::chambers::{Fan, Region};
use crate::error::Result;
use crate::explorer::blocks::{Block, Card, Choice};
use crate::explorer::scene::Scene;
use crate::explorer::{Edit, LayerKind};
use crate::matrix::Ray;
use crate::notation::terms::level;
use crate::notation::{Expr, Relation, inequalities, names};

pub fn panel(scene: &Scene<'_>) -> Vec<Block> {
    let fan = &scene.partition.fan;
    if scene.state.one_row {
        let whole = |region: Region| formula_blocks(Some(scene.as_scalar()), &region.formula, &Expr::coordinates());
        let mut blocks = vec![Block::text("With one row there are no walls: one formula holds for every s₁ ≥ 0.")];
        blocks.extend(Block::or_refusal(scene.partition.region(0).map(whole)));
        return blocks;
    }
    if fan.chambers() == 0 {
        let ray = fan.rays[0].direction;
        let mut blocks = vec![
            Block::text("All columns are parallel, so W is zero off one ray."),
            Block::Formula(inequalities(ray, ray)),
        ];
        blocks.extend(Block::or_refusal(formula(scene, 0)));
        return vec![Block::card("The ray", Some(0), blocks)];
    }
    let (chosen, wall) = (scene.state.shown_chamber(fan), scene.state.wall.map(|column| fan.wall_of(column)));
    let chamber_choice = |chamber: usize| {
        let edit = Edit::Chamber(Some(chamber).filter(|_| scene.state.chamber != Some(chamber)));
        Choice::new(names::chamber(chamber), [edit], chamber == chosen)
    };
    let wall_choice = |(position, ray): (usize, &Ray)| {
        let is_selected = wall == Some(position);
        let edit = Edit::Wall((!is_selected).then_some(ray.columns[0]));
        Choice::new(names::wall(ray), [edit], is_selected).of_wall(position)
    };
    let mut blocks = vec![
        Block::Choices("Chamber".into(), (0..fan.chambers()).map(chamber_choice).collect()),
        Block::Choices("Wall".into(), fan.rays.iter().enumerate().map(wall_choice).collect()),
    ];
    blocks.extend(wall.map(|wall| wall_card(scene, wall)));
    let shows_all = scene.partition.columns.len() <= MOST_CARDS / 2 && scene.state.matrix.largest_entry() <= 30;
    let shown = (0..fan.chambers()).filter(|&chamber| shows_all || chamber == chosen);
    blocks.extend(shown.map(|chamber| chamber_card(scene, chamber, chamber == chosen)));
    blocks.push(Block::text("Each formula holds on its closed chamber, walls included. A bracket with a subscript is a list, indexed from 0."));
    blocks
}

fn formula(scene: &Scene<'_>, region: usize) -> Result<Vec<Block>> {
    Ok(formula_blocks(None, &scene.partition.region(region)?.formula, &Expr::coordinates()))
}

fn chamber_card(scene: &Scene<'_>, chamber: usize, is_selected: bool) -> Block {
    let fan = &scene.partition.fan;
    let active = fan.active_walls(chamber, scene.state.options.eliminated).map(|wall| {
        let columns = fan.rays[wall].columns.iter().map(|&column| names::indexed('c', column));
        Choice::plain(columns.collect::<Vec<_>>().join(" ∥ ")).of_wall(wall)
    });
    let mut blocks = vec![Block::Formula(inequalities(fan.rays[chamber].direction, fan.rays[chamber + 1].direction))];
    blocks.extend(Block::or_refusal(formula(scene, chamber)));
    blocks.push(Block::Choices("Active terms".into(), active.collect()));
    let comparison = Choice::new(
        "Plot where this formula holds",
        [Edit::Layer(LayerKind::Difference), Edit::Chamber(Some(chamber))],
        false,
    );
    blocks.push(Block::Choices(String::new(), vec![comparison]));
    Block::Card(Card { title: format!("Chamber {}", names::chamber(chamber)), is_selected, blocks, ..Card::default() })
}

/// The sectors on either side of a wall, steeper first.
fn sides(fan: &Fan, wall: usize) -> [String; 2] {
    [wall.checked_sub(1), Some(wall).filter(|&chamber| chamber < fan.chambers())]
        .map(|side| side.map_or("the outside".into(), |chamber| format!("chamber {}", names::chamber(chamber))))
}

fn wall_card(scene: &Scene<'_>, wall: usize) -> Block {
    let fan = &scene.partition.fan;
    let (ray, [before, after]) = (&fan.rays[wall], sides(fan, wall));
    let (low, high) = fan.band(&scene.partition.columns, wall);
    let band = Expr::integer(low).related(Relation::Less, level(ray.direction, Expr::coordinates(), 0));
    let jump = scene
        .partition
        .formulas()
        .map(|formulas| formula_blocks(Some(Expr::letter('J')), &formulas.jump(wall), &Expr::coordinates()));
    let mut blocks = vec![Block::Text(format!("Going from {before} to {after}, the formula gains this jump."))];
    blocks.extend(Block::or_refusal(jump));
    blocks.push(Block::text(
        "The jump is zero on this band, which the plot shades. There both neighbours’ formulas agree.",
    ));
    blocks.push(Block::Formula(band.related(Relation::Less, Expr::integer(high))));
    Block::card(format!("Wall {}", names::wall(ray)), Some(wall), blocks)
}
