//! Finds the chambers by going from one to the next.
//!
//! A chamber is known by the bases whose cones hold it, and is the intersection of those cones. Across a facet, the
//! bases with a face on it give way to those with the same face on the other side, and the rest stay.

use std::collections::HashSet;

use super::bases::{Bases, Side};
use super::estimates;
use crate::math::budget::{Cost, Meter, Metered, amount};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};
use crate::math::polytope::{Dictionary, bases_at, generic_weights, rays_and_facets};

/// A chamber before it has a formula.
#[derive(Debug)]
pub struct Cell {
    /// The numbers of the bases whose cones hold it, in ascending order.
    pub bases: Vec<usize>,
    pub rays: Vec<Vec<Int>>,
    pub facets: Vec<Side>,
}

/// Some or all of the chambers of a matrix, with the bases that they are made of.
#[derive(Debug)]
pub struct Complex<'a> {
    pub matrix: &'a IntMatrix,
    pub(super) bases: Bases,
    /// The chambers, in the order in which the walk met them. Most are next to the one before, so their sums over
    /// bases differ by little.
    pub(super) cells: Vec<Cell>,
    /// The forms that are zero on every column. Each has a last coordinate of its own, which no formula uses.
    pub(super) equations: Vec<Vec<Int>>,
}

impl<'a> Complex<'a> {
    /// One chamber whose closure holds `point`, or `None` if the point is outside the columns' cone.
    pub fn at(matrix: &'a IntMatrix, point: &[Int], meter: &mut Meter) -> Metered<Option<Self>> {
        let (mut near, equations) = Dictionary::of_any_point(matrix.rows(), meter)?;
        let mut complex = Self { matrix, bases: Bases::default(), cells: Vec::new(), equations };
        for columns in bases_at(matrix.rows(), point, meter)? {
            near.move_to(&columns, meter)?;
            complex.bases.number(columns, |_| near.clone(), meter)?;
        }
        if complex.bases.all.is_empty() {
            return Ok(None);
        }
        complex.add_cell((0..complex.bases.all.len()).collect(), meter)?;
        Ok(Some(complex))
    }

    /// Every chamber.
    pub fn whole(matrix: &'a IntMatrix, meter: &mut Meter) -> Metered<Option<Self>> {
        // The walk starts from a generic point, since at the origin every ratio test would be a tie.
        let weights: Vec<Int> = generic_weights(20, 0).take(matrix.width()).collect();
        let inside: Vec<Int> = matrix.rows().iter().map(|row| vector::dot(row, &weights)).collect();
        let Some(mut complex) = Self::at(matrix, &inside, meter)? else { return Ok(None) };
        let (mut seen, mut pending) = (HashSet::from([complex.cells[0].bases.clone()]), Vec::new());
        let mut bases = Vec::new();
        loop {
            let last = complex.cells.len() - 1;
            meter.budget.report(amount(last), amount(seen.len()));
            for position in 0..complex.cells[last].facets.len() {
                if complex.cross(last, complex.cells[last].facets[position], &mut bases, meter)?
                    && !seen.contains(&bases)
                {
                    meter.keep(Cost::of(0, amount(bases.len() + 8), 0))?;
                    seen.insert(bases.clone());
                    pending.push(bases.clone());
                }
            }
            let Some(bases) = pending.pop() else { return Ok(Some(complex)) };
            complex.add_cell(bases, meter)?;
        }
    }

    /// Leaves in `found` the bases of the chamber beyond a facet, and says whether there is one.
    fn cross(&mut self, cell: usize, facet: Side, found: &mut Vec<usize>, meter: &mut Meter) -> Metered<bool> {
        found.clear();
        meter.spend(estimates::crossing(self.cells[cell].bases.len()))?;
        for &basis in &self.cells[cell].bases {
            match self.bases.all[basis].sides.iter().position(|&side| side == facet) {
                None => found.push(basis),
                Some(i) => match self.bases.beyond(basis, i, meter)? {
                    [] => return Ok(false),
                    beyond => found.extend(beyond),
                },
            }
        }
        found.sort_unstable();
        found.dedup();
        Ok(true)
    }

    fn add_cell(&mut self, bases: Vec<usize>, meter: &mut Meter) -> Metered<()> {
        let mut is_listed = vec![false; self.bases.forms.len()];
        let all_sides = bases.iter().flat_map(|&basis| &self.bases.all[basis].sides).copied();
        let sides: Vec<Side> = all_sides.filter(|&side| !std::mem::replace(&mut is_listed[side], true)).collect();
        let forms: Vec<&[Int]> = sides.iter().map(|&side| &self.bases.forms[side][..]).collect();
        let first = &self.bases.all[bases[0]].dictionary;
        let edges = first.basic.iter().map(|&j| self.matrix.column(j).cloned().collect()).collect();
        let (rays, facets) = rays_and_facets(edges, &forms, meter)?;
        meter.keep(estimates::cell(&rays, facets.len(), is_listed.len()))?;
        self.cells.push(Cell { bases, rays, facets: facets.into_iter().map(|position| sides[position]).collect() });
        Ok(())
    }

    /// The sum of the bases' determinants, which is about the length of all tables of periods.
    pub fn table_length(&self) -> u64 {
        let determinants =
            self.bases.all.iter().map(|basis| basis.dictionary.determinant.small().map_or(u64::MAX, amount));
        determinants.fold(0, u64::saturating_add)
    }
}
