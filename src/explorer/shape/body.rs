//! `P(s) = {x ≥ 0 : Dx = s}`, exactly: its corners, its lattice and its integer points.

use std::collections::BTreeMap;

use crate::math::budget::{Cost, Meter, Metered, QUICK_STEPS, amount};
use crate::math::lattice::Reducer;
use crate::math::number::{Int, Order, add_multiple, vector};
use crate::math::polytope::{Corners, Dictionary, Kernel, Polytope, Search};

/// A vector `x` as its nonzero entries by position, over a positive denominator.
#[derive(Clone, Debug)]
pub struct RationalPoint {
    pub entries: Vec<(usize, Int)>,
    pub denominator: Int,
}

impl RationalPoint {
    pub fn new(numerators: impl IntoIterator<Item = Int>, denominator: Int) -> Self {
        Self {
            entries: numerators.into_iter().enumerate().filter(|(_, entry)| !entry.is_zero()).collect(),
            denominator,
        }
    }

    /// The columns that it uses.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        self.entries.iter().map(|&(position, _)| position)
    }
}

pub struct Body {
    /// The number of columns less the rank. On the cone's boundary the polytope itself has fewer dimensions.
    pub dimension: usize,
    /// Distinct, and ordered by the columns that they use. There are none outside the cone.
    pub corners: Vec<RationalPoint>,
}

impl Body {
    pub fn new(polytope: &Polytope<'_>, meter: &mut Meter) -> Metered<Self> {
        let dimension = homogeneous(polytope.rows, meter)?.free.len();
        // On a wall several bases give one corner, which the columns that it uses determine.
        let mut corners = BTreeMap::new();
        let Some(first) = Dictionary::first_corner(polytope.rows, polytope.point, meter)? else {
            return Ok(Self { dimension, corners: Vec::new() });
        };
        let mut walk = Corners::new(first, std::iter::repeat(Int::ONE));
        loop {
            let dictionary = &walk.dictionary;
            meter.keep(Cost::of(50, amount(polytope.rows.len() + 4), vector::bits(polytope.point)))?;
            let corner = RationalPoint::new(dictionary.solution(0), dictionary.determinant.clone());
            corners.insert(corner.support().collect::<Vec<_>>(), corner);
            if !walk.advance(meter)? {
                break;
            }
        }
        Ok(Self { dimension, corners: corners.into_values().collect() })
    }
}

/// The equations `Dx = 0`.
fn homogeneous(rows: &[Vec<Int>], meter: &mut Meter) -> Metered<Dictionary> {
    Ok(Dictionary::of_system(rows, &vec![Int::ZERO; rows.len()], meter)?.expect("zero solves the equations"))
}

/// A reduced basis of the integer solutions of `Dx = 0`.
pub fn kernel_basis(rows: &[Vec<Int>], meter: &mut Meter) -> Metered<Vec<Vec<Int>>> {
    let mut basis = Kernel::new(&homogeneous(rows, meter)?).map(|kernel| kernel.basis).unwrap_or_default();
    Reducer::default().reduce(&mut basis, &vec![0; rows[0].len()], &Int::ONE, meter)?;
    Ok(basis)
}

/// The integer points in falling lexicographic order, unless there are more than `most` or they are slow to find.
pub fn integer_points(polytope: &Polytope<'_>, most: usize) -> Option<Vec<Vec<Int>>> {
    let find = |meter: &mut Meter| {
        let (mut search, mut points) = (Search::new(polytope, meter)?, Vec::new());
        while let Some(mut run) = search.next_run(meter)? {
            let Some(length) =
                run.length.small().filter(|&length| amount(length) + amount(points.len()) <= amount(most))
            else {
                return Ok(None);
            };
            for _ in 0..length {
                points.push(run.first.clone());
                add_multiple(&mut run.first, &Int::from(-1), &run.step);
            }
        }
        points.order_by(|a, b| b.cmp(a));
        Ok(Some(points))
    };
    Meter::default().allowing(QUICK_STEPS, find).ok().flatten()
}
