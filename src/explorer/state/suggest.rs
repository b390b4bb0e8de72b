//! The column, the row or the point that the page supplies where the user gives none.

use num_bigint::BigInt;

use super::State;
use crate::explorer::BUDGET;
use crate::explorer::plot::Plane;
use crate::explorer::shape::integer_points;
use crate::math::budget::{Meter, QUICK_STEPS};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, Order, vector};
use crate::math::polytope::{Dictionary, Polytope, Positive};

/// A sum of all columns. Unequal multipliers keep it off most walls.
pub fn point(matrix: &IntMatrix) -> Vec<BigInt> {
    let times: Vec<Int> = [3, 1, 2, 4, 2].into_iter().cycle().take(matrix.width()).map(Int::from).collect();
    matrix.rows().iter().map(|row| vector::dot(row, &times).to_big()).collect()
}

/// Whether `point` is plainly outside the cone of the columns.
pub fn misses_cone(matrix: &IntMatrix, point: &[Int]) -> bool {
    matches!(Dictionary::first_corner(matrix.rows(), point, &mut Meter::of(QUICK_STEPS)), Ok(None))
}

/// A short column on a ray of its own, so that adding it adds a wall. Counts stay finite.
pub fn column(state: &State) -> Vec<Int> {
    let matrix = &state.matrix;
    let columns = matrix.columns();
    let is_new = |new: &Vec<Int>| {
        let direction = vector::primitive(new.clone());
        columns.iter().all(|old| if new.len() == 1 { old != new } else { vector::primitive(old.clone()) != direction })
    };
    let found = if matrix.height() == 1 {
        let sign = if columns[0][0].is_negative() { -1 } else { 1 };
        (1..=i64::MAX).map(|b| vec![(sign * b).into()]).find(is_new)
    } else if state.has_fan() {
        (2..=i64::MAX).flat_map(|sum| (1..sum).map(move |beta| vec![(sum - beta).into(), beta.into()])).find(is_new)
    } else {
        let pairs = (1..columns.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        pairs
            .map(|(i, j)| vector::combination(&Int::ONE, &columns[i], &(-1).into(), &columns[j]))
            .take(600)
            .find(is_new)
    };
    found.unwrap_or_else(|| columns[0].clone())
}

/// A row that is independent of the others, if there is one. A row of ones, which counts the parts, comes first.
pub fn row(matrix: &IntMatrix) -> Vec<Int> {
    let (width, rank) = (matrix.width(), |matrix: &IntMatrix| Plane::new(matrix, None).free.len());
    let (ones, before) = (vec![Int::ONE; width], rank(matrix));
    let is_new =
        |row: &Vec<Int>| rank(&IntMatrix::derived([matrix.rows(), std::slice::from_ref(row)].concat())) > before;
    let units = (0..width).take(4).map(|column| vector::unit(width, column));
    [ones.clone()].into_iter().chain(units).find(is_new).unwrap_or(ones)
}

/// A coordinate for a new `row` that keeps the point in the cone.
///
/// It is the row's median over the solutions. If those are too many, it is halfway between the row's extremes.
pub fn coordinate(matrix: &IntMatrix, point: &[Int], row: &[Int]) -> Option<BigInt> {
    let positive = Positive::new(matrix, BUDGET).ok()?;
    let (rows, point) = (positive.matrix.rows(), &positive.point(point));
    let corner = Dictionary::first_corner(rows, point, &mut Meter::of(QUICK_STEPS)).ok()??;
    let mut values: Vec<Int> =
        integer_points(&Polytope { rows, point }, 2_000).iter().flatten().map(|x| vector::dot(row, x)).collect();
    values.order();
    let halfway = || {
        let mut corner = corner;
        let mut end = |is_greatest: bool| {
            corner.set_form(row);
            Some(corner.optimise(is_greatest, &mut Meter::of(QUICK_STEPS)).ok()?.div_floor(&corner.determinant))
        };
        Some((&end(false)? + &end(true)?).div_floor(&2.into()))
    };
    values.get(values.len() / 2).cloned().or_else(halfway).as_ref().map(Int::to_big)
}
