//! Chambers with their formulas, in the order in which they are listed.

use std::cmp::Ordering;
use std::sync::Arc;

use super::{Complex, Floors};
use crate::error::Result;
use crate::math::budget::{Meter, Metered, fault};
use crate::math::number::{Int, Order, vector};
use crate::math::quasi::QuasiPolynomial;

#[derive(Clone, Debug)]
pub enum Formula {
    Waves(QuasiPolynomial),
    /// The sum of the shares of these corners.
    Floors(Arc<Floors>, Vec<usize>),
}

impl Formula {
    /// The value at any point. It is always an integer, so anything else is reported as a fault.
    pub fn evaluate(&self, point: &[Int]) -> Result<Int> {
        let value = match self {
            Self::Floors(floors, corners) => floors.value(corners, point),
            Self::Waves(waves) => waves.integer_at(point),
        };
        value.ok_or_else(|| fault("a formula's value is not an integer"))
    }

    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub fn value(&self, point: &[Int]) -> Int {
        self.evaluate(point).unwrap()
    }
}

/// A closed cone on which `W` is one quasi-polynomial.
#[derive(Clone, Debug)]
pub struct Chamber {
    /// Its position among all chambers, if that is known.
    pub number: Option<usize>,
    /// The primitive directions of its edges. With rank two they go clockwise, and else in lexicographic order.
    pub rays: Vec<Vec<Int>>,
    /// Primitive forms that are nonnegative on it, one for each facet.
    pub facets: Vec<Vec<Int>>,
    pub formula: Formula,
}

#[derive(Clone, Debug)]
pub struct Chambers {
    pub list: Vec<Chamber>,
    /// Whether no chamber is left out, so that `W` is zero elsewhere.
    pub is_whole: bool,
    /// Forms that are zero on every chamber, one for each row that follows from earlier ones.
    pub equations: Vec<Vec<Int>>,
    /// Whether the coordinates are a problem's letters, so that each facet and each form in floors ends in a constant,
    /// and there are no rays. Letters that are just the coordinates of the matrix's point have the matrix's chambers.
    pub is_affine: bool,
}

impl Chambers {
    /// A form's entry past the coordinates is its constant, or else stands for the row of zeros under a single row.
    fn extended(&self, point: &[Int]) -> Vec<Int> {
        [point, &[i64::from(self.is_affine).into()]].concat()
    }

    /// The position of the first chamber that holds `point`.
    pub fn holding(&self, point: &[Int]) -> Option<usize> {
        let point = self.extended(point);
        let holds = |chamber: &Chamber| chamber.facets.iter().all(|form| !vector::dot(form, &point).is_negative());
        self.list
            .iter()
            .position(holds)
            .filter(|_| self.equations.iter().all(|form| vector::dot(form, &point).is_zero()))
    }

    /// A chamber's formula at `point`, also outside that chamber.
    pub fn evaluate(&self, chamber: usize, point: &[Int]) -> Result<Int> {
        self.list[chamber].formula.evaluate(&self.extended(point))
    }

    /// The count at `point`, or `None` if no chamber holds it and some are left out.
    pub fn count(&self, point: &[Int]) -> Result<Option<Int>> {
        let count = self.holding(point).map(|chamber| self.evaluate(chamber, point)).transpose()?;
        Ok(count.or(self.is_whole.then_some(Int::ZERO)))
    }

    /// The forms that are nonnegative on a chamber, each with a coefficient for so many `letters` and then a constant.
    pub fn bounds(&self, chamber: usize, letters: usize) -> Vec<Vec<Int>> {
        let equations = self.equations.iter().filter(|_| letters > 1);
        let forms = self.list[chamber].facets.iter().cloned();
        let forms = forms.chain(equations.flat_map(|form| [vector::negated(form), form.clone()]));
        forms.map(|form| if self.is_affine { form } else { self.extended(&form[..letters]) }).collect()
    }
}

impl Complex<'_> {
    pub fn with_tables(&mut self, is_whole: bool, meter: &mut Meter) -> Metered<Chambers> {
        let formulas = self.waves(meter)?.into_iter().map(Formula::Waves);
        Ok(self.listed(formulas, is_whole))
    }

    /// The chambers with their polynomial parts, whose cost does not grow with the periods.
    #[cfg(any(test, feature = "page"))]
    pub fn with_polynomial_parts(&mut self, is_whole: bool, meter: &mut Meter) -> Metered<Chambers> {
        let d = self.bases.all[0].dictionary.free.len();
        let trivial = crate::math::lattice::Character { order: 1, exponents: vec![0; self.matrix.height()] };
        let holders = (0..self.bases.all.len()).map(|basis| (basis, vec![0; d])).collect();
        let formulas = self.waves_of(&[(trivial, holders)].into(), meter)?.into_iter().map(Formula::Waves);
        Ok(self.listed(formulas, is_whole))
    }

    /// The chambers alone: each formula is left empty.
    #[cfg(any(test, feature = "page"))]
    pub fn without_formulas(&self, is_whole: bool) -> Chambers {
        self.listed(std::iter::repeat(Formula::Waves(QuasiPolynomial::default())), is_whole)
    }

    pub fn with_floors(&mut self, is_whole: bool, meter: &mut Meter) -> Metered<Chambers> {
        let mut floors = Floors::new(&mut self.bases.dictionaries(), meter)?;
        // Corners are named in the order of their columns.
        let mut numbered: Vec<_> = floors.corners.drain(..).enumerate().collect();
        numbered.order_by(|a, b| a.1.columns.cmp(&b.1.columns));
        let mut places = vec![0; numbered.len()];
        for (basis, corner) in numbered {
            places[basis] = floors.corners.len();
            floors.corners.push(corner);
        }
        let floors = Arc::new(floors);
        let formulas = self.cells.iter().map(|cell| {
            let mut corners: Vec<usize> = cell.bases.iter().map(|&basis| places[basis]).collect();
            corners.sort_unstable();
            Formula::Floors(floors.clone(), corners)
        });
        Ok(self.listed(formulas, is_whole))
    }

    fn listed(&self, formulas: impl Iterator<Item = Formula>, is_whole: bool) -> Chambers {
        let is_flat = self.bases.all[0].sides.len() == 2;
        let order = |a: &Vec<Int>, b: &Vec<Int>| if is_flat { clockwise(a, b) } else { a.cmp(b) };
        let chamber = |(cell, formula): (&super::walk::Cell, Formula)| {
            let mut rays = cell.rays.clone();
            rays.order_by(order);
            let mut facets: Vec<Vec<Int>> = cell.facets.iter().map(|&side| self.bases.forms[side].clone()).collect();
            facets.order_by(|a, b| b.cmp(a));
            Chamber { number: None, rays, facets, formula }
        };
        let mut list: Vec<Chamber> = self.cells.iter().zip(formulas).map(chamber).collect();
        list.order_by(|a, b| order(&a.rays[0], &b.rays[0]).then_with(|| a.rays.cmp(&b.rays)));
        list.iter_mut().enumerate().for_each(|(position, chamber)| chamber.number = is_whole.then_some(position));
        let upright = |form: &Vec<Int>| if vector::leads_negative(form) { vector::negated(form) } else { form.clone() };
        Chambers { list, is_whole, equations: self.equations.iter().map(upright).collect(), is_affine: false }
    }
}

/// Orders two vectors of a pointed cone in a plane clockwise, as seen in the first two coordinates that span the plane.
fn clockwise(a: &[Int], b: &[Int]) -> Ordering {
    let pairs = (0..a.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs
        .map(|(i, j)| Int::compare_products([&a[i], &b[j], &a[j], &b[i]]))
        .find(|order| order.is_ne())
        .unwrap_or(Ordering::Equal)
}
