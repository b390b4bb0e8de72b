//! A polytope of the scene's matrix, or a cut through it, made ready to draw.

use num_bigint::BigInt;

use super::simplex::TermSimplex;
use crate::error::{Error, Result};
use crate::explorer::answers::scene::Scene;
use crate::explorer::shape::{
    Body, Coordinates, Corner, Dot, MOST_DIMENSIONS, RationalPoint, Shape, Side, Simplex, integer_points,
};
use crate::explorer::{BUDGET, Posed};
use crate::math::budget::{Meter, Overrun};
use crate::math::count::System;
use crate::math::matrix::IntMatrix;
use crate::math::number::Int;
use crate::math::polytope::Polytope;
use crate::write::names::{self, counted};

/// More dots than this could not be told apart.
pub const MOST_DOTS: usize = 400;

fn refusal(overrun: Overrun) -> Error {
    overrun.refusal("the shape", "try fewer columns")
}

/// The solutions that use only some of the columns to reach a point.
pub struct Subject {
    /// Positions in the scene's matrix.
    pub columns: Vec<usize>,
    /// Those columns and the point, after the change of rows that makes the matrix nonnegative.
    matrix: IntMatrix,
    point: Vec<Int>,
    pub body: Body,
}

impl Subject {
    pub fn new(scene: &Scene<'_>, columns: Vec<usize>, point: &[Int]) -> Result<Self> {
        let positive = &scene.system.positive;
        let (matrix, point) =
            (positive.matrix.part(&(0..point.len()).collect::<Vec<_>>(), &columns), positive.point(point));
        let body =
            Body::new(&Polytope { rows: matrix.rows(), point: &point }, &mut Meter::default()).map_err(refusal)?;
        Ok(Self { columns, matrix, point, body })
    }

    pub fn count(&self) -> Option<BigInt> {
        Some(System::of_nonnegative(self.matrix.clone()).count(&self.point, BUDGET).ok()?.to_big())
    }

    pub fn is_drawn(&self) -> bool {
        self.body.dimension <= MOST_DIMENSIONS && !self.body.corners.is_empty()
    }

    /// The solutions, if they are to be drawn.
    pub fn solutions(&self) -> Option<Vec<Vec<Int>>> {
        self.is_drawn()
            .then(|| integer_points(&Polytope { rows: self.matrix.rows(), point: &self.point }, MOST_DOTS))?
    }

    /// `dots` are the solutions, each with its place in the Solutions panel. If they are too many to draw, `count` is
    /// shown instead.
    pub fn shape(
        &self,
        scene: &Scene<'_>,
        dots: Option<Vec<(BigInt, Vec<Int>)>>,
        count: Option<BigInt>,
        simplices: &[TermSimplex],
    ) -> Result<Shape> {
        let Body { dimension, corners } = &self.body;
        let found = match (&dots, &count) {
            (Some(dots), _) => format!(" and {}", counted(dots.len(), "dot")),
            (None, Some(count)) => format!(" and {}", counted(count, "solution")),
            (None, None) => String::new(),
        };
        let caption = counted(corners.len(), "corner") + &found;
        let bare = Shape {
            name: "shape".into(),
            caption,
            dimension: *dimension,
            corner_count: corners.len(),
            ..Shape::default()
        };
        if !self.is_drawn() {
            return Ok(bare);
        }
        let outermost: Vec<&RationalPoint> =
            corners.iter().chain(simplices.iter().flat_map(|simplex| &simplex.corners)).collect();
        let coordinates =
            Coordinates::fitting(self.matrix.rows(), &outermost, &mut Meter::default()).map_err(refusal)?;
        let whole = |x: Vec<Int>| coordinates.place(&RationalPoint::new(x, Int::ONE));
        let corner = |corner: &RationalPoint| {
            let columns: Vec<usize> = corner.support().map(|position| self.columns[position]).collect();
            let name: String = columns.iter().map(|&column| names::indexed('c', column)).collect();
            Corner { at: coordinates.place(corner), name: if name.is_empty() { "0".into() } else { name }, columns }
        };
        let side = |(position, &column): (usize, &usize)| {
            let (normal, offset) = coordinates.half_space(position)?;
            let name = format!("{} = 0", names::indexed('x', column));
            Some(Side { column, wall: scene.rays.of_column(column), name, is_open: false, normal, offset })
        };
        let problem = scene.state.posed.as_ref().map(Posed::fixed);
        let dot = |(rank, x): (BigInt, Vec<Int>)| Dot {
            at: whole(self.columns.iter().map(|&column| x[column].clone()).collect()),
            x: problem
                .map(|problem| problem.unknowns_at(&x))
                .unwrap_or(x)
                .iter()
                .map(|entry| names::abridged(entry, 21))
                .collect::<Vec<_>>()
                .join(", "),
            is_chosen: scene.state.solution.as_ref() == Some(&rank),
            rank: Some(rank),
            is_on_boundary: false,
        };
        let simplex = |simplex: &TermSimplex| Simplex {
            wall: scene.rays.of_column(simplex.column),
            is_subtracted: simplex.is_subtracted,
            corners: simplex.corners.iter().map(|corner| coordinates.place(corner)).collect(),
            dots: simplex.points.iter().cloned().map(whole).collect(),
        };
        Ok(Shape {
            corners: corners.iter().map(corner).collect(),
            sides: self.columns.iter().enumerate().filter_map(side).collect(),
            unknowns: problem.map_or_else(
                || "x".into(),
                |problem| format!("({})", problem.unknowns().collect::<Vec<_>>().join(", ")),
            ),
            tally: count.filter(|_| dots.is_none()).map(|count| names::abridged(count, 13)),
            dots: dots.into_iter().flatten().map(dot).collect(),
            simplices: simplices.iter().map(simplex).collect(),
            ..bare
        })
    }
}
