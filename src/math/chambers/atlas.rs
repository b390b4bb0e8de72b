//! The chambers as cones. All are listed where that is quick, and formulas are derived only when asked for.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use crate::error::Result;
use crate::math::budget::{Budget, MAX_STEPS, Meter, Metered, Overrun, QUICK_STEPS, amount};
use crate::math::chambers::{Chamber, Complex, Formula};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, add_multiple, vector};
use crate::math::quasi::QuasiPolynomial;
use crate::math::two_rows::Fan;

/// A closed chamber, within the span of the columns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cone {
    /// Its position among all chambers, if they are listed.
    pub number: Option<usize>,
    pub rays: Vec<Vec<Int>>,
    /// Forms that are nonnegative on it.
    pub facets: Vec<Vec<Int>>,
}

impl From<Chamber> for Cone {
    fn from(Chamber { number, rays, facets, .. }: Chamber) -> Self {
        Self { number, rays, facets }
    }
}

fn sum<'a>(vectors: impl Iterator<Item = &'a Vec<Int>>, length: usize) -> Vec<Int> {
    vectors.fold(vec![Int::ZERO; length], |mut sum, vector| {
        add_multiple(&mut sum, &Int::ONE, vector);
        sum
    })
}

impl Cone {
    /// A point on none of its facets.
    pub fn middle(&self) -> Vec<Int> {
        sum(self.rays.iter(), self.rays[0].len())
    }

    pub fn rays_on(&self, facet: usize) -> impl Iterator<Item = &Vec<Int>> {
        self.rays.iter().filter(move |ray| vector::dot(&self.facets[facet], *ray).is_zero())
    }

    /// For a point in the span of the columns.
    pub fn holds(&self, point: &[Int]) -> bool {
        self.facets.iter().all(|form| !vector::dot(form, point).is_negative())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Detail {
    Exact,
    PolynomialPart,
}

/// A chamber's middle in some rows, which rows those are, and the detail.
type Key = (Vec<Int>, Vec<usize>, Detail);

/// A refusal is kept with the steps that it was given.
type Derived = std::result::Result<Rc<QuasiPolynomial>, (Overrun, u64)>;

pub struct Atlas {
    pub matrix: IntMatrix,
    budget: Budget<'static>,
    all: OnceCell<Option<Vec<Cone>>>,
    relations: OnceCell<Metered<Vec<Vec<Int>>>>,
    /// The last chamber that was found by itself.
    last: RefCell<Option<Cone>>,
    formulas: RefCell<HashMap<Key, Derived>>,
}

impl Atlas {
    /// The steps for the list of all chambers, or else for one of them.
    const STEPS: u64 = 8 * QUICK_STEPS;

    /// The counts of `matrix` are finite. Refusals are remembered, so the `budget` must have no interrupt.
    pub fn new(matrix: IntMatrix, budget: Budget<'static>) -> Self {
        let (all, relations, last, formulas) = Default::default();
        Self { matrix, budget, all, relations, last, formulas }
    }

    /// The chambers of a matrix with this `fan` need no search.
    pub fn of_fan(matrix: IntMatrix, fan: &Fan, budget: Budget<'static>) -> Self {
        let cone = |number: usize| {
            let (mut rays, mut facets) = fan.rays_and_facets(number);
            rays.iter_mut().chain(&mut facets).for_each(|vector| vector.truncate(matrix.height()));
            Cone { number: Some(number), rays, facets }
        };
        Self { all: Some((0..fan.regions()).map(cone).collect()).into(), ..Self::new(matrix, budget) }
    }

    /// Every chamber, numbered as on the command line, unless there are too many.
    pub fn all(&self) -> Option<&[Cone]> {
        // The walk meets every basis, and this many sets of columns hold too many of them.
        const MOST_SETS: u64 = 30_000;
        let list = || {
            let (width, rank) = (amount(self.matrix.width()), amount(self.rank().ok()?));
            (1..=rank.min(width - rank))
                .try_fold(1, |sets, k| Some(sets * (width + 1 - k) / k).filter(|&n| n <= MOST_SETS))?;
            let complex =
                Meter::new(self.budget).allowing(Self::STEPS, |meter| Complex::whole(&self.matrix, meter)).ok()??;
            Some(complex.without_formulas(true).list.into_iter().map(Cone::from).collect())
        };
        self.all.get_or_init(list).as_deref()
    }

    /// The forms that are zero on every column.
    pub fn relations(&self) -> Result<&[Vec<Int>]> {
        let find = || Ok(crate::math::polytope::Dictionary::of_any_point(self.matrix.rows(), &mut Meter::default())?.1);
        self.relations.get_or_init(find).as_deref().map_err(|overrun| overrun.refusal("the rank", "try fewer rows"))
    }

    pub fn rank(&self) -> Result<usize> {
        Ok(self.matrix.height() - self.relations()?.len())
    }

    /// A chamber that holds `point`, or `None` if it is outside the cone of the columns.
    pub fn locate(&self, point: &[Int]) -> Result<Option<Cone>> {
        if self.relations()?.iter().any(|form| !vector::dot(form, point).is_zero()) {
            return Ok(None);
        }
        if let Some(all) = self.all() {
            return Ok(all.iter().find(|cone| cone.holds(point)).cloned());
        }
        let is_inside = |cone: &&Cone| cone.facets.iter().all(|form| vector::dot(form, point).is_positive());
        if let Some(cone) = self.last.borrow().as_ref().filter(is_inside) {
            return Ok(Some(cone.clone()));
        }
        let found = Meter::new(self.budget).allowing(Self::STEPS, |meter| Complex::at(&self.matrix, point, meter));
        let found = found.map_err(|_| {
            crate::Error::budget("the point’s chamber has too many bases to find at every edit; use the cayley command")
        })?;
        let cone = found.map(|complex| Cone::from(complex.without_formulas(false).list.remove(0)));
        self.last.borrow_mut().clone_from(&cone);
        Ok(cone)
    }

    /// The chamber on the other side of a facet, or `None` if that is the outside.
    pub fn beyond(&self, cone: &Cone, facet: usize) -> Result<Option<Cone>> {
        if self.is_outer(&cone.facets[facet]) {
            return Ok(None);
        }
        let (on_facet, inwards) = (sum(cone.rays_on(facet), self.matrix.height()), cone.middle());
        // A wall's form has minors for entries. By Hadamard's bound, no other wall lies within so short a step.
        let height = amount(self.matrix.height());
        let bits = height * (vector::bits(self.matrix.rows().iter().flatten()) + 7) + vector::bits(&inwards);
        self.locate(&vector::combination(&(num_bigint::BigInt::from(1) << bits).into(), &on_facet, &Int::ONE, &inwards))
    }

    /// Whether no column lies on the negative side of `form`.
    pub fn is_outer(&self, form: &[Int]) -> bool {
        (0..self.matrix.width()).all(|j| !vector::dot(form, self.matrix.column(j)).is_negative())
    }

    /// The columns on which `form` is zero.
    pub fn columns_on(&self, form: &[Int]) -> Vec<usize> {
        (0..self.matrix.width()).filter(|&j| vector::dot(form, self.matrix.column(j)).is_zero()).collect()
    }

    /// A chamber's formula in all coordinates, under the budget of one result.
    pub fn formula(&self, cone: &Cone) -> Result<Rc<QuasiPolynomial>> {
        let rows: Vec<usize> = (0..self.matrix.height()).collect();
        let advice = "try smaller entries or fewer columns, or export it in floors";
        self.formula_in(cone, &rows, Detail::Exact, MAX_STEPS, &mut Meter::new(self.budget))
            .map_err(|overrun| overrun.refusal("this chamber’s formula", advice))
    }

    /// A chamber's formula in the coordinates of some `rows`, from which the others follow, within so many `steps`.
    pub fn formula_in(
        &self,
        cone: &Cone,
        rows: &[usize],
        detail: Detail,
        steps: u64,
        meter: &mut Meter,
    ) -> Metered<Rc<QuasiPolynomial>> {
        const MOST_KEPT: usize = 400;
        let middle = cone.middle();
        let key: Key = (rows.iter().map(|&i| middle[i].clone()).collect(), rows.to_vec(), detail);
        let steps = steps.min(meter.left());
        match self.formulas.borrow().get(&key) {
            Some(Ok(formula)) => return Ok(formula.clone()),
            Some(&Err((overrun, given))) if given >= steps => return Err(overrun),
            _ => {}
        }
        let matrix = self.matrix.part(rows, &(0..self.matrix.width()).collect::<Vec<_>>());
        let derived = meter.allowing(steps, |meter| {
            let mut complex = Complex::at(&matrix, &key.0, meter)?.expect("a chamber's middle is in the cone");
            let mut found = match detail {
                Detail::Exact => complex.with_tables(false, meter),
                Detail::PolynomialPart => complex.with_polynomial_parts(false, meter),
            }?;
            let Formula::Waves(waves) = found.list.remove(0).formula else { unreachable!("tables are waves") };
            Ok(Rc::new(waves))
        });
        let mut formulas = self.formulas.borrow_mut();
        // Few formulas of long periods are kept, since each may be large.
        let is_large = derived.as_ref().is_ok_and(|formula| formula.longest_period() > 5_000);
        if formulas.len() >= if is_large { 16 } else { MOST_KEPT } {
            formulas.clear();
        }
        formulas.insert(key, derived.clone().map_err(|overrun| (overrun, steps)));
        derived
    }
}
