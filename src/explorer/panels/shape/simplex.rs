//! Each of Cayley's terms as the simplex whose integer points it counts.
//!
//! With no parallel columns, term `i` is `(−1)^K` times the number of integer solutions of `Dx = s` with `x_i` free,
//! `x_j ≤ −1` for the `K` columns with `d_j < 0`, and `x_j ≥ 0` for the rest.

use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::shared::common_factor;
use crate::explorer::shape::{RationalPoint, integer_points};
use crate::math::number::{Int, vector};
use crate::math::polytope::Polytope;

pub struct TermSimplex {
    pub column: usize,
    pub is_subtracted: bool,
    pub corners: Vec<RationalPoint>,
    /// Its integer points. The list is empty if they are too many to draw.
    pub points: Vec<Vec<Int>>,
}

impl TermSimplex {
    /// `None` if the simplex is empty.
    ///
    /// With `y_j = x_j`, or `−1 − x_j` where `d_j < 0`, the simplex is `Σ |d_j| y_j = L + Σ_{d<0} d` with `y ≥ 0`.
    pub fn new(scene: &Scene<'_>, column: usize, most_points: usize) -> Option<Self> {
        let (term, point) = scene.term_of(column).zip(scene.split(&scene.point))?;
        let (positions, heights): (Vec<usize>, Vec<Int>) =
            term.others().map(|(j, other)| (*j, other.beta.clone())).unzip();
        let total = &term.pivot.determinant(&point)[0] + &term.shift[0];
        if total.is_negative() || positions.is_empty() {
            return None;
        }
        let (height, beta, determinants) = (point.beta, term.pivot.beta.clone(), term.determinants().concat());
        let sizes: Vec<Int> = determinants.iter().map(Int::abs).collect();
        // The solution x at the point y / scale, multiplied by β · scale to keep it whole. The eliminated row gives
        // x_i.
        let solution = |y: &[Int], scale: &Int| {
            let others: Vec<Int> = y
                .iter()
                .zip(&determinants)
                .map(|(y, d)| if d.is_negative() { -&(y + scale) } else { y.clone() })
                .collect();
            let mut x = vec![&(&height * scale) - &vector::dot(&others, &heights); others.len() + 1];
            for (&position, entry) in positions.iter().zip(&others) {
                x[position] = entry * &beta;
            }
            x
        };
        let corner = |(j, size): (usize, &Int)| {
            let y: Vec<Int> = vector::unit(sizes.len(), j).iter().map(|entry| entry * &total).collect();
            RationalPoint::new(solution(&y, size), size * &beta)
        };
        // Where the column's entries share a factor, `x_i` is whole for only some of the `y`.
        let most = most_points * crate::math::budget::index(common_factor(scene, column).min(8.into()).small()?);
        let ys =
            integer_points(&Polytope { rows: std::slice::from_ref(&sizes), point: std::slice::from_ref(&total) }, most);
        let whole = ys.iter().flatten().map(|y| solution(y, &Int::ONE)).filter(|x| x[column].modulo(&beta).is_zero());
        let points: Vec<Vec<Int>> = whole.map(|x| x.iter().map(|entry| entry.exact_div(&beta)).collect()).collect();
        Some(Self {
            column,
            is_subtracted: term.is_negated,
            corners: sizes.iter().enumerate().map(corner).collect(),
            points: if points.len() <= most_points { points } else { Vec::new() },
        })
    }
}
