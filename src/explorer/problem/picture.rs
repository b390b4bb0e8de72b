//! A problem's region and its solutions, made ready to draw in the user's own axes.

use num_bigint::BigInt;

use super::region::Region;
use crate::error::{Result, listed};
use crate::explorer::BUDGET;
use crate::explorer::shape::{Corner, Dot, Measures, Place, Ruler, Shape, Side, integer_points};
use crate::math::budget::signed;
use crate::math::number::{Int, vector};
use crate::math::polytope::Polytope;
use crate::math::problem::{Conditions, Problem, Relation, Vertex};
use crate::write::names::{self, counted};

/// More corners than this are not named, and more sides than this are drawn only where they touch the shape.
const MOST_NAMED: usize = 16;

/// Conditions with values for their letters. They leave at most three free directions.
pub struct Subject<'a> {
    conditions: &'a Conditions,
    values: &'a [Int],
    region: Region,
    /// Whether a polygon that has shrunk to a segment or a point keeps an interior, as reciprocity has it.
    pub is_relative: bool,
    count: Int,
    /// In the order of the Solutions panel. `None` if they are too many to draw.
    solutions: Option<Vec<Vec<Int>>>,
}

/// All solutions of a problem with no letters, in the order of the Solutions panel, unless they are slow to find.
pub fn all_solutions(problem: &Problem, most: usize) -> Option<Vec<Vec<Int>>> {
    if problem.bounded.given().next().is_some() {
        return problem.solutions(&[], BUDGET).ok()?.under(BUDGET).take(most).collect::<Result<_>>().ok();
    }
    let positive = &problem.bounded.system.positive;
    let found =
        integer_points(&Polytope { rows: positive.matrix.rows(), point: &positive.point(&problem.point) }, most)?;
    Some(found.iter().map(|x| problem.unknowns_at(x)).collect())
}

impl<'a> Subject<'a> {
    /// `fixed` is the problem of these conditions and values.
    pub fn new(conditions: &'a Conditions, values: &'a [Int], fixed: &Problem) -> Result<Self> {
        let (region, count) = (Region::new(conditions, values), fixed.count(&[], BUDGET)?);
        let most = if region.axes.len() < 3 { 2000 } else { 1000 };
        let solutions = match count {
            Int::Small(0) => Some(Vec::new()),
            _ => (count <= signed(most).into()).then(|| all_solutions(fixed, most)).flatten(),
        };
        Ok(Self { conditions, values, region, is_relative: false, count, solutions })
    }

    /// A solution's coordinates on the axes, followed by the denominator 1.
    fn on_axes(&self, solution: &[Int]) -> Vec<Int> {
        let position = |name: usize| (0..name).filter(|&before| !self.conditions.is_letter(before)).count();
        self.region.axes.iter().map(|&name| solution[position(name)].clone()).chain([Int::ONE]).collect()
    }

    /// Rulers that hold all `points`, with `margin` to spare, and the origin too if it is near.
    fn rulers(&self, points: &[&Vec<Int>], margin: i64) -> (Vec<Ruler>, bool) {
        let last = self.region.axes.len();
        let range = |(axis, &name): (usize, &usize)| {
            let least = points.iter().map(|point| point[axis].div_floor(&point[last])).min().unwrap_or(Int::ZERO);
            let most = points.iter().map(|point| point[axis].div_ceil(&point[last])).max().unwrap_or(4.into());
            let is_near = least.abs().min(most.abs()) <= (&most - &least).max(2.into());
            let (least, most) = if is_near { (least.min(Int::ZERO), most.max(Int::ZERO)) } else { (least, most) };
            (names::pretty(&self.conditions.names[name]), [&least - &margin.into(), &most + &margin.into()])
        };
        Ruler::spanning(self.region.axes.iter().enumerate().map(range).collect())
    }

    /// The picture, on rulers that also hold the points of `frame`. The points of `hull` can be dragged.
    pub fn shape(&self, frame: &[Vec<Int>], hull: &[Vertex]) -> Shape {
        let (region, solutions) = (&self.region, self.solutions.as_deref().unwrap_or_default());
        let points: Vec<Vec<Int>> = solutions.iter().map(|solution| self.on_axes(solution)).collect();
        let outermost = if region.corners.is_some() { region.corners() } else { &points };
        let (rulers, is_stretched) =
            self.rulers(&outermost.iter().chain(frame).collect::<Vec<_>>(), i64::from(!hull.is_empty()));
        let place = |point: &[Int]| -> Place {
            std::array::from_fn(|axis| {
                rulers.get(axis).map_or(0.0, |own| own.place(&point[axis], &point[rulers.len()]))
            })
        };
        let corner = |corner: &Vec<Int>| Corner {
            at: place(corner),
            name: if region.corners().len() <= MOST_NAMED { coordinates(corner) } else { String::new() },
            columns: (0..region.sides.len()).filter(|&k| !vector::dot(&region.sides[k].1, corner).is_zero()).collect(),
        };
        let corners: Vec<Corner> = region.corners().iter().map(corner).collect();
        let area = self.area();
        // A polygon with no area has no interior.
        let is_flat = area.as_ref().is_some_and(|(top, _)| top.is_zero());
        let proper: Vec<&Vec<Int>> = region.proper_sides().map(|(_, form)| form).collect();
        let dot = |(rank, (solution, point)): (usize, (&Vec<Int>, &Vec<Int>))| Dot {
            at: place(point),
            x: solution.iter().map(|entry| names::abridged(entry, 21)).collect::<Vec<_>>().join(", "),
            rank: Some(rank.into()),
            is_chosen: false,
            is_on_boundary: is_flat || proper.iter().any(|form| vector::dot(*form, point).is_zero()),
        };
        let handle = |Vertex { numerators, denominator }: &Vertex| {
            let point: Vec<Int> = numerators.iter().chain([denominator]).cloned().collect();
            (place(&point), coordinates(&point).replace('−', "-"))
        };
        let unknowns = (0..self.conditions.names.len()).filter(|&name| !self.conditions.is_letter(name));
        let mut shape = Shape {
            name: "shape".into(),
            dimension: rulers.len(),
            corner_count: corners.len(),
            sides: self.sides(&rulers, &corners),
            dots: solutions.iter().zip(&points).enumerate().map(dot).collect(),
            unknowns: names::tuple(unknowns.map(|name| names::pretty(&self.conditions.names[name]))),
            tally: self.solutions.is_none().then(|| names::abridged(&self.count, 13)),
            hull: hull.iter().map(handle).collect(),
            corners,
            ..Shape::default()
        };
        shape.rulers = rulers;
        shape.measures = area.as_ref().and_then(|area| self.measures(&shape, area));
        shape.caption = self.caption(&shape, area) + if is_stretched { " The axes have different scales." } else { "" };
        shape
    }

    fn sides(&self, rulers: &[Ruler], corners: &[Corner]) -> Vec<Side> {
        let (all, has_area) = (&self.region.sides, self.conditions.dimension() >= rulers.len());
        let side = |column: usize| {
            let ((condition, form), is_touched) =
                (&all[column], corners.iter().any(|at| !at.columns.contains(&column)));
            // On a segment, an inequality only makes an end.
            let is_shown =
                if has_area { is_touched || all.len() <= MOST_NAMED } else { condition.relation == Relation::Equal };
            let (normal, offset) = Ruler::half_space(rulers, form).filter(|_| is_shown && !corners.is_empty())?;
            let name = names::pretty(&self.conditions.comparison(condition, true));
            Some(Side { column, wall: 0, name, is_open: condition.is_strict(), normal, offset })
        };
        (0..all.len()).filter_map(side).enumerate().map(|(wall, side)| Side { wall, ..side }).collect()
    }

    /// The area as a numerator and a denominator, if the region counts as a polygon.
    fn area(&self) -> Option<(Int, Int)> {
        let is_planar = self.conditions.dimension() == 2 && self.region.corners.is_some();
        is_planar.then(|| self.region.area()).filter(|(top, _)| !(self.is_relative && top.is_zero()))
    }

    fn measures(&self, shape: &Shape, (top, bottom): &(Int, Int)) -> Option<Measures> {
        let interior: BigInt = match &self.solutions {
            _ if top.is_zero() => BigInt::ZERO,
            Some(_) => shape.dots.iter().filter(|dot| !dot.is_on_boundary).count().into(),
            None => self.region.interior_count(self.conditions, self.values).ok()?.to_big(),
        };
        let area = names::exact_fraction(top, bottom);
        Some(Measures { area, boundary: self.count.to_big() - &interior, interior })
    }

    fn caption(&self, shape: &Shape, area: Option<(Int, Int)>) -> String {
        let (region, total) = (&self.region, counted(&self.count, "solution"));
        let inside = shape.dots.iter().filter(|dot| !dot.is_on_boundary).count();
        let split = |inside: &dyn std::fmt::Display, rest: &dyn std::fmt::Display| {
            format!("● {} inside, ○ {} on the boundary", names::abridged(inside, 21), names::abridged(rest, 21))
        };
        let corners = counted(shape.corner_count, "corner");
        let mut caption = match (&region.corners, shape.measures.as_ref().zip(area), &self.solutions) {
            (None, _, Some(_)) => format!("{total}. These conditions are drawn by their solutions alone."),
            (None, _, None) => format!("{total}, too many to draw."),
            (Some(none), ..) if none.is_empty() => return "No point meets all conditions.".into(),
            (_, Some((Measures { boundary, interior, .. }, (top, bottom))), _) => {
                format!("{corners}, area {}. {}.", names::fraction(&top, &bottom), split(interior, boundary))
            }
            (.., Some(all)) if shape.corner_count > 1 => {
                format!("{corners}. {}.", split(&inside, &(all.len() - inside)))
            }
            _ => format!("{corners} and {total}."),
        };
        let name = |name: usize| names::pretty(&self.conditions.names[name]);
        let is_hidden = |name: &usize| !self.conditions.is_letter(*name) && !region.axes.contains(name);
        let hidden: Vec<String> = (0..self.conditions.names.len()).filter(is_hidden).map(name).collect();
        if !hidden.is_empty() {
            caption.extend([format!(" Fixed by the others, and not drawn: {}.", listed(&hidden))]);
        }
        caption
    }
}

/// A point that ends in its denominator, as `(3/2, 4)`.
fn coordinates(point: &[Int]) -> String {
    let (denominator, numerators) = point.split_last().unwrap_or((&Int::ONE, &[]));
    let written = numerators.iter().map(|top| names::fraction(top, denominator)).collect::<Vec<_>>().join(", ");
    if numerators.len() == 1 { written } else { format!("({written})") }
}
