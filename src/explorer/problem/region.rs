//! The region of a problem's solutions, exactly, in the unknowns that are its picture's axes.

use crate::error::Result;
use crate::explorer::BUDGET;
use crate::explorer::shape::MOST_DIMENSIONS;
use crate::math::budget::{Meter, Metered, QUICK_STEPS};
use crate::math::number::{Int, Order, vector};
use crate::math::polytope::Polyhedron;
use crate::math::problem::{Condition, Conditions, Domain, Problem, Relation, Statement};

pub struct Region {
    /// The positions of the axes among the names. The other unknowns follow from these.
    pub axes: Vec<usize>,
    /// Each with its form: a coefficient for each axis, then a constant.
    pub sides: Vec<(Condition, Vec<Int>)>,
    /// Each has a numerator for each axis, then their positive denominator. `None` if the region is no polytope, or
    /// they are slow to find.
    pub corners: Option<Vec<Vec<Int>>>,
}

impl Region {
    pub fn new(conditions: &Conditions, values: &[Int]) -> Self {
        let (solved, names) = (conditions.solved(), conditions.names.len());
        let unknowns = (0..names).filter(|&name| !conditions.is_letter(name));
        let (bound, mut axes): (Vec<usize>, Vec<usize>) =
            unknowns.partition(|&name| solved.iter().any(|equation| equation.unknown == name));
        // A segment or a point is shown in a plane.
        axes.extend(bound.into_iter().take(2usize.saturating_sub(axes.len())));
        axes.sort_unstable();
        let in_axes = |side: Condition| {
            let others = solved.iter().filter(|equation| !axes.contains(&equation.unknown));
            let form = others.fold(side.form(names), |form, equation| equation.eliminated_from(&form));
            let given = vector::dot(conditions.all(Domain::Letter).map(|letter| &form[letter]), values);
            (side, axes.iter().map(|&axis| form[axis].clone()).chain([&form[names] + &given]).collect())
        };
        let sides: Option<Vec<_>> = conditions.sides().map(|sides| sides.into_iter().map(in_axes).collect());
        let allowance = if axes.len() <= MOST_DIMENSIONS { 20 * QUICK_STEPS } else { QUICK_STEPS };
        let corners = sides.as_ref().and_then(|sides| corners(sides, axes.len(), &mut Meter::of(allowance)).ok()?);
        Self { axes, sides: sides.unwrap_or_default(), corners }
    }

    pub fn corners(&self) -> &[Vec<Int>] {
        self.corners.as_deref().unwrap_or_default()
    }

    /// The sides that leave part of the region off them. A point on one of those is not in its relative interior.
    pub fn proper_sides(&self) -> impl Iterator<Item = &(Condition, Vec<Int>)> {
        self.sides.iter().filter(|(_, form)| self.corners().iter().any(|corner| !vector::dot(form, corner).is_zero()))
    }

    /// The area of a region with two axes, as a numerator and a denominator. It is the sum of the triangles that its
    /// edges make with one corner.
    pub fn area(&self) -> (Int, Int) {
        let corners = self.corners();
        let common = corners.iter().fold(Int::ONE, |common, corner| common.lcm(&corner[2]));
        let scaled = |corner: &[Int], axis: usize| &corner[axis] * &common.exact_div(&corner[2]);
        let offset = |corner: &Vec<Int>| [0, 1].map(|axis| &scaled(corner, axis) - &scaled(&corners[0], axis));
        let on = |form: &Vec<Int>| corners.iter().filter(|at| vector::dot(form, *at).is_zero()).map(offset).collect();
        let mut edges: Vec<Vec<[Int; 2]>> = self.proper_sides().map(|(_, form)| on(form)).collect();
        edges.order();
        edges.dedup();
        let twice = edges.iter().fold(Int::ZERO, |sum, edge| match &edge[..] {
            [[a, b], [c, d]] => &sum + &Int::cross([a, d, b, c], &Int::ONE).abs(),
            _ => sum,
        });
        (twice, &(&common * &common) * &2.into())
    }

    /// The number of solutions in the relative interior, counted with each proper side made strict.
    pub fn interior_count(&self, conditions: &Conditions, values: &[Int]) -> Result<Int> {
        let strict = |(side, _): &(Condition, Vec<Int>)| {
            let relation = if side.relation.sense().is_lt() { Relation::Less } else { Relation::Greater };
            Condition { relation, ..side.clone() }
        };
        let mut inner = conditions.clone();
        inner.list.extend(self.proper_sides().map(strict));
        problem_at(&inner, values)?.count(&[], BUDGET)
    }
}

/// The problem of exactly these conditions, with values for their letters.
pub fn problem_at(conditions: &Conditions, values: &[Int]) -> Result<Problem> {
    let fixed = conditions.at(values);
    Problem::new(Statement::on_integers(fixed.names.clone(), fixed.with_assumed().collect()), BUDGET)
}

/// With its denominator as a last coordinate, each corner is a ray of a cone. `None` if the region has no end.
fn corners(sides: &[(Condition, Vec<Int>)], axes: usize, meter: &mut Meter) -> Metered<Option<Vec<Vec<Int>>>> {
    let mut cone = Polyhedron::whole(axes + 1);
    cone.cut(&vector::unit(axes + 1, axes), meter)?;
    for (side, form) in sides {
        cone.cut(form, meter)?;
        if side.relation == Relation::Equal {
            cone.cut(&vector::negated(form), meter)?;
        }
    }
    let mut corners: Vec<Vec<Int>> = cone.rays().filter(|ray| ray[axes].is_positive()).map(<[Int]>::to_vec).collect();
    corners.order();
    let is_bounded = cone.lines().is_empty() && cone.rays().count() == corners.len();
    Ok((corners.is_empty() || is_bounded).then_some(corners))
}
