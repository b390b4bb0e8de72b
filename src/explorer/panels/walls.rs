//! The walls in the Chambers panel: the jump of the formula across one, and what lies beyond it.

use std::rc::Rc;

use num_bigint::BigInt;

use super::formula::{formula_blocks, shown_formula};
use crate::error::Result;
use crate::explorer::Edit;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice, Table};
use crate::math::budget::{Meter, QUICK_STEPS, has_too_many_digits};
use crate::math::chambers::Cone;
use crate::math::matrix::Column;
use crate::math::number::{Int, vector};
use crate::math::polytope::{Dictionary, Kernel};
use crate::math::quasi::QuasiPolynomial;
use crate::math::two_rows::unit_form;
use crate::write::{Expr, Relation, names};

pub fn selected_facet(scene: &Scene<'_>, cone: &Cone) -> Option<usize> {
    scene.state.facet.filter(|&facet| facet < cone.facets.len() && cone.facets.len() > 1)
}

/// "chamber IV", or `unnamed`.
fn name(cone: &Cone, unnamed: &str) -> String {
    cone.number.map_or_else(|| unnamed.into(), |number| format!("chamber {}", names::chamber(number)))
}

/// What the formula gains from one chamber to another. `None` is the outside.
fn jump(scene: &Scene<'_>, [from, to]: [Option<&Cone>; 2]) -> Result<QuasiPolynomial> {
    let formula = |side: Option<&Cone>| side.map_or_else(|| Ok(Rc::default()), |cone| shown_formula(scene, cone));
    Ok(formula(to)?.minus(&*formula(from)?))
}

/// In the plane each ray of columns is a wall. This gives a button for each, and the card of the selected one.
pub fn in_plane(scene: &Scene<'_>, shown: &Cone, all: &[Cone]) -> Result<Vec<Block>> {
    let by_facet = selected_facet(scene, shown).and_then(|facet| scene.wall_ray(&shown.facets[facet]));
    let selected = scene.state.wall.map(|column| scene.rays.of_column(column)).or(by_facet);
    let choice = |ray: usize| {
        let (columns, is_selected) = (scene.rays.columns(ray), selected == Some(ray));
        // A link names a wall of the quadrant by its column, and any other as a facet of a chamber.
        let as_facet = |cone: &Cone| {
            let facet = cone.facets.iter().position(|form| scene.wall_ray(form) == Some(ray))?;
            Some(vec![Edit::Chamber(cone.number), Edit::Facet(Some(facet))])
        };
        let edits = match scene.fan_routes() {
            Some(_) => vec![Edit::Wall((!is_selected).then_some(columns[0]))],
            None if is_selected => vec![Edit::Facet(None)],
            None => [shown].into_iter().chain(all).find_map(as_facet).unwrap_or_default(),
        };
        Choice::new(names::columns(columns), edits, is_selected).of_wall(ray)
    };
    let chooser = Block::Choices("Wall of".into(), (0..scene.rays.len()).map(choice).collect());
    Ok([chooser].into_iter().chain(selected.map(|ray| ray_card(scene, all, ray)).transpose()?).collect())
}

fn ray_card(scene: &Scene<'_>, all: &[Cone], ray: usize) -> Result<Block> {
    let (columns, reduction) = (scene.matrix().columns(), scene.reduction()?);
    let position = scene.rays.columns(ray)[0];
    let (column, gcd) = (&columns[position], vector::content(&columns[position]));
    // The wall is crossed clockwise, from the side where `β s1 − b s2` is negative.
    let clockwise = vector::primitive(vec![column[1].clone(), -&column[0]]);
    let touches = |cone: &&Cone| cone.rays.contains(&vector::primitive(column.clone()));
    let sides = [Int::is_negative, Int::is_positive]
        .map(|is_side| all.iter().filter(touches).find(|cone| is_side(&vector::dot(&clockwise, &cone.middle()))));
    let [before, after] = sides.map(|side| side.map_or_else(|| "the outside".into(), |cone| name(cone, "")));
    // L has the sign that the column's term gives it.
    let (level, symbol) = (reduction.level(&reduction.split(column)).remove(0), Expr::symbol('L', position + 1));
    let [level_name, column_name] = ['L', 'c'].map(|letter| names::indexed(letter, position));
    let mut blocks = vec![
        Block::Text(format!(
            "From {before} to {after} the formula gains the jump J. {level_name} is the determinant of the point with \
             {column_name}."
        )),
        Block::Formula(symbol.clone().equals(Expr::form(&level, &Expr::coordinates()))),
    ];
    let jump = jump(scene, sides).map(|jump| {
        // The jump at a lone coprime column depends on L alone.
        let small = |entry: &Int| entry.small().filter(|_| scene.rays.is_lone(position) && gcd == Int::ONE);
        let Some((beta, minus_b)) = small(&level[0]).zip(small(&level[1])) else {
            return formula_blocks(&scene.named_tables, Expr::letter('J'), &jump, &Expr::coordinates());
        };
        // So it has the same value at s as at L(s)·u, for a point u with L(u) = 1.
        let (m1, m2) = unit_form(Column::new(-minus_b, beta));
        let jump = jump.along(&[Int::ZERO, Int::ZERO], &[m2.into(), (-m1).into()]);
        let variable = symbol.clone().standing_for(Expr::form(&level, &Expr::coordinates()));
        formula_blocks(&scene.named_tables, Expr::letter('J'), &jump, &[variable])
    });
    blocks.extend(Block::or_refusal(jump));
    // J is zero on the open strip −Σ_{d>0} d < L < Σ_{d<0} |d|, where each d is the L of a column.
    let [low, high] = [Int::is_positive, Int::is_negative].map(|is_counted| {
        columns.iter().map(|other| vector::dot(&level, other)).filter(is_counted).fold(Int::ZERO, |sum, d| &sum - &d)
    });
    if &high - &low > gcd {
        let band = if scene.state.has_fan() { "the shaded band" } else { "this band" };
        blocks.push(Block::Text(format!("J is zero at the integer points of {band}, so the two sides agree there:")));
        let above = Expr::integer(low).related(Relation::Less, symbol);
        blocks.push(Block::Formula(above.related(Relation::Less, Expr::integer(high))));
    } else {
        blocks.push(Block::text("This wall has no band of integer points on which J is zero throughout."));
    }
    Ok(Block::card(format!("The wall of {}", scene.wall_title(&clockwise)), Some(ray), blocks))
}

pub fn facet_table(scene: &Scene<'_>, cone: &Cone) -> Result<Block> {
    let selected = selected_facet(scene, cone);
    let row = |(facet, form): (usize, &Vec<Int>)| {
        let edits = [Edit::Chamber(cone.number), Edit::Facet(Some(facet).filter(|_| selected != Some(facet)))];
        let wall = Choice {
            wall: scene.wall_ray(form),
            ..Choice::new(scene.wall_title(form), edits, selected == Some(facet))
        };
        let beyond = match cone.number {
            _ if scene.atlas.is_outer(form) => Choice::plain("the outside"),
            // Without a list of chambers each neighbour takes a search, so only the selected facet's is looked for.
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
    let is_on_lattice = |point: &Vec<Int>| {
        let found = Dictionary::of_system(scene.matrix().rows(), point, meter);
        found.ok().flatten().is_some_and(|found| Kernel::new(&found).is_some())
    };
    let point: Vec<BigInt> =
        (0..12).map(multiple).find(is_on_lattice).unwrap_or_else(|| multiple(0)).iter().map(Int::to_big).collect();
    let edits = [Edit::Point(point.clone()), Edit::Chamber(None), Edit::FitWindow];
    let is_usable = !point.iter().any(has_too_many_digits);
    Choice::new(format!("Step into {}", name(next, "the next chamber")), edits.into_iter().filter(|_| is_usable), false)
}

pub fn facet_card(scene: &Scene<'_>, cone: &Cone, facet: usize) -> Result<Block> {
    let (form, next) = (&cone.facets[facet], scene.atlas.beyond(cone, facet)?);
    let own = name(cone, "the point’s chamber");
    let text = match &next {
        Some(next) => format!(
            "From {own} to {} the formula gains the jump J. Both formulas hold on the wall between them, \
             so J is zero at its integer points.",
            name(next, "the next one")
        ),
        None => format!("From the outside, where W is 0, to {own} the formula gains the jump J."),
    };
    let jump = jump(scene, if next.is_some() { [Some(cone), next.as_ref()] } else { [None, Some(cone)] });
    let mut blocks = Block::or_refusal(
        jump.map(|jump| formula_blocks(&scene.named_tables, Expr::letter('J'), &jump, &scene.variables())),
    );
    blocks.push(Block::Text(text));
    blocks.extend(next.map(|next| Block::actions([step(scene, &next)])));
    let title =
        format!("The wall {}{}", if scene.wall_name(form).is_some() { "of " } else { "" }, scene.wall_title(form));
    Ok(Block::card(title, scene.wall_ray(form), blocks))
}
