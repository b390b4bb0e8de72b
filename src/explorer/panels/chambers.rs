//! The Chambers panel: each chamber's inequalities, active terms and formula, and the jump across a wall.

use super::formula::{chamber_formula, formula_blocks, writings};
use super::rewriting::in_level;
use super::shared::MOST_CARDS;
use crate::explorer::answers::scene::Double;
use crate::explorer::panels::blocks::{Block, Card, Choice};
use crate::explorer::{Edit, LayerKind};
use crate::math::matrix::{Column, Ray, Row};
use crate::math::number::Order;
use crate::math::two_rows::{Fan, Formulas};
use crate::write::terms::level;
use crate::write::{Expr, Relation, inequalities, names};

pub fn panel(scene: &Double<'_>) -> Vec<Block> {
    let fan = &scene.partition.fan;
    let writings = writings(scene);
    if scene.state.has_one_row() {
        let remark = Block::text("With one row there are no walls: one formula holds for every s₁ ≥ 0.");
        return [vec![remark, writings], formula(scene, 0)].concat();
    }
    if fan.chambers() == 0 {
        let ray = fan.rays[0].direction;
        let about = vec![
            Block::text("All columns are parallel, so W is zero off one ray."),
            Block::Formula(inequalities(ray, ray)),
        ];
        return vec![writings, Block::card("The ray", Some(0), [about, formula(scene, 0)].concat())];
    }
    let (chosen, wall) = (scene.state.shown_chamber(fan), scene.state.wall.map(|column| fan.wall_of(column)));
    let chamber_choice = |chamber: usize| {
        let edit = Edit::Chamber(Some(chamber).filter(|_| scene.state.chamber != Some(chamber)));
        Choice::new(names::chamber(chamber), [edit], chamber == chosen)
    };
    let wall_choice = |(position, ray): (usize, &Ray)| {
        let is_selected = wall == Some(position);
        Choice::new(names::wall(ray), [Edit::Wall((!is_selected).then_some(ray.columns[0]))], is_selected)
            .of_wall(position)
    };
    // What is selected comes first, so that it is in sight.
    let mut blocks = vec![
        Block::Choices("Chamber".into(), (0..fan.chambers()).map(chamber_choice).collect()),
        Block::Choices("Wall of".into(), fan.rays.iter().enumerate().map(wall_choice).collect()),
    ];
    blocks.extend(wall.map(|wall| wall_card(scene, wall)));
    blocks.extend([chamber_card(scene, chosen, true), writings]);
    if scene.partition.columns.len() <= MOST_CARDS / 2
        && scene.partition.columns.iter().all(|column| column.b.max(column.beta) <= 30)
    {
        let others = (0..fan.chambers()).filter(|&chamber| chamber != chosen);
        blocks.extend(others.map(|chamber| chamber_card(scene, chamber, false)));
    }
    blocks.push(Block::text("Each formula holds on its chamber, walls included."));
    blocks
}

fn formula(scene: &Double<'_>, region: usize) -> Vec<Block> {
    Block::or_refusal(scene.partition.region(region).map(|region| chamber_formula(scene, &(&region.formula).into())))
}

fn chamber_card(scene: &Double<'_>, chamber: usize, is_selected: bool) -> Block {
    let fan = &scene.partition.fan;
    let mut blocks = vec![Block::Formula(inequalities(fan.rays[chamber].direction, fan.rays[chamber + 1].direction))];
    blocks.extend(formula(scene, chamber));
    // Under a convolution a term does not switch on at a wall.
    if scene.reduction.families.is_empty() {
        let active = fan.active_walls(chamber, scene.state.options().eliminated);
        let chips = active.map(|wall| Choice::plain(names::wall(&fan.rays[wall])).of_wall(wall));
        blocks.push(Block::Choices("Terms that are on".into(), chips.collect()));
    }
    let comparison = [Edit::Layer(LayerKind::Difference), Edit::Chamber(Some(chamber))];
    blocks.push(Block::actions([Choice::new("Plot where this formula holds", comparison, false)]));
    Block::Card(Card { title: format!("Chamber {}", names::chamber(chamber)), is_selected, blocks, ..Card::default() })
}

/// The sectors on either side of a wall, steeper first.
fn sides(fan: &Fan, wall: usize) -> [String; 2] {
    [wall.checked_sub(1), Some(wall).filter(|&chamber| chamber < fan.chambers())]
        .map(|side| side.map_or("the outside".into(), |chamber| format!("chamber {}", names::chamber(chamber))))
}

fn wall_card(scene: &Double<'_>, wall: usize) -> Block {
    let (fan, columns) = (&scene.partition.fan, &scene.partition.columns);
    let (ray, [before, after]) = (&fan.rays[wall], sides(fan, wall));
    // L is that of the wall's first column, with the sign that its term gives it.
    let (position, sign) = (ray.columns[0], if scene.state.options().eliminated == Row::First { -1 } else { 1 });
    let (column, name) =
        (Column::new(sign * columns[position].b, sign * columns[position].beta), Expr::symbol('L', position + 1));
    let jump = |formulas: &Formulas| {
        let (jump, left) = (formulas.jump(wall), Expr::letter('J'));
        if ray.columns.len() == 1 && column.gcd() == 1 {
            formula_blocks(left, &(&in_level(&jump, column)).into(), &[name.clone(), Expr::integer(0)])
        } else {
            formula_blocks(left, &(&jump).into(), &Expr::coordinates())
        }
    };
    let [level_name, column_name] = ['L', 'c'].map(|letter| names::indexed(letter, position));
    let mut blocks = vec![
        Block::Text(format!(
            "From {before} to {after} the formula gains the jump J. {level_name} is the determinant of the point with {column_name}."
        )),
        Block::Formula(name.clone().equals(level(column, Expr::coordinates(), 0))),
    ];
    blocks.extend(Block::or_refusal(scene.partition.formulas().map(jump)));
    let (low, high) = fan.band(columns, wall);
    if high - low > 1 {
        let mut ends = [low, high].map(|end| end * sign * column.gcd());
        ends.order();
        let [low, high] = ends.map(Expr::integer);
        blocks.push(Block::text("J is zero at the lattice points of the shaded band:"));
        blocks.push(Block::Formula(low.related(Relation::Less, name).related(Relation::Less, high)));
    } else {
        blocks.push(Block::text("This wall has no band of lattice points on which J is zero throughout."));
    }
    Block::card(format!("The wall of {}", names::wall_with_equation(ray)), Some(wall), blocks)
}
