//! A double partition function, with all that has been worked out about it so far.

use std::sync::OnceLock;

use num_bigint::BigInt;

use super::phase::unit_form;
use super::{Fan, Formulas, Place};
use crate::error::{Error, ErrorKind, Result};
use crate::math::budget::{Budget, Cost, amount, fault, kept};
#[cfg(any(test, feature = "page"))]
use crate::math::budget::{product, uninterrupted};
use crate::math::matrix::{Column, Point};
#[cfg(any(test, feature = "page"))]
use crate::math::number::Int;
use crate::math::quasi::QuasiPolynomial;
#[cfg(any(test, feature = "page"))]
use crate::math::two_rows::Grid;
#[cfg(any(test, feature = "page"))]
use crate::math::two_rows::ScalarValues;
use crate::math::two_rows::{Jump, ScalarPartition};

#[derive(Debug)]
pub struct Partition {
    pub columns: Vec<Column>,
    pub fan: Fan,
    /// `W(l; u)`, when every column is a multiple `u_k` of one direction.
    pub on_single_ray: Option<ScalarPartition>,
    formulas: Planned,
    #[cfg(any(test, feature = "page"))]
    polynomials: Planned,
}

/// Formulas once they are planned, and the refusal of the standard budget once it has given one.
#[derive(Debug, Default)]
struct Planned {
    formulas: OnceLock<Formulas>,
    refusal: OnceLock<Error>,
}

/// The closed cone between two directions, with the formula that gives `W` on it.
#[derive(Clone, Debug)]
pub struct Region {
    pub steep: Column,
    pub flat: Column,
    pub formula: QuasiPolynomial,
}

impl Partition {
    /// `columns` is not empty and holds no zero column.
    pub fn new(columns: &[Column]) -> Self {
        let fan = Fan::new(columns);
        let multiples = || columns.iter().map(|column| column.gcd()).collect::<Vec<_>>();
        let on_single_ray = (fan.chambers() == 0).then(|| ScalarPartition::new(&multiples()));
        Self {
            columns: columns.to_vec(),
            fan,
            on_single_ray,
            formulas: Planned::default(),
            #[cfg(any(test, feature = "page"))]
            polynomials: Planned::default(),
        }
    }

    pub fn formulas(&self, budget: Budget) -> Result<&Formulas> {
        self.cached(&self.formulas, Formulas::complete, budget)
    }

    #[cfg(any(test, feature = "page"))]
    pub fn polynomial_parts(&self, budget: Budget) -> Result<&Formulas> {
        self.cached(&self.polynomials, Formulas::polynomial, budget)
    }

    fn cached<'a>(
        &self,
        planned: &'a Planned,
        plan: fn(&[Column], &Fan, Budget) -> Result<Formulas>,
        budget: Budget,
    ) -> Result<&'a Formulas> {
        if self.fan.chambers() == 0 {
            return Err(Error::input("all columns are parallel, so there is one ray and no chamber"));
        }
        kept(&planned.formulas, || match planned.refusal.get() {
            _ if budget.is_lifted() => plan(&self.columns, &self.fan, budget),
            Some(refusal) => Err(refusal.clone()),
            None => plan(&self.columns, &self.fan, budget).map_err(|error| match error.kind() {
                ErrorKind::Budget => planned.refusal.get_or_init(|| error).clone(),
                _ => error,
            }),
        })
    }

    pub fn region(&self, region: usize, budget: Budget) -> Result<Region> {
        let steep = self.fan.rays[region].direction;
        let Some(next) = self.fan.rays.get(region + 1) else {
            // On the ray s = l·c the count is W(l; u). Add a column whose L equals l there: the jump across its wall
            // is then the waves of W(l; u).
            let (m1, m2) = unit_form(steep);
            let wall = Column::new(-m2, m1);
            let formula = Jump::plan(&[&self.columns[..], &[wall]].concat(), wall, budget)?.compute(budget)?;
            return Ok(Region { steep, flat: steep, formula });
        };
        Ok(Region { steep, flat: next.direction, formula: self.formulas(budget)?.chamber(region, budget)?.clone() })
    }

    pub fn all_regions(&self, budget: Budget) -> Result<Vec<Region>> {
        (0..self.fan.regions()).map(|region| self.region(region, budget)).collect()
    }

    /// The determinants of the pairs of columns, or the multiples along a single ray. Every period divides one.
    pub fn periods(&self) -> impl Iterator<Item = i64> {
        let multiples = self.on_single_ray.iter().flat_map(|scalar| scalar.generators.iter().copied());
        let pairs =
            self.columns.iter().flat_map(|&first| self.columns.iter().map(move |&second| first.determinant(second)));
        multiples.chain(pairs.filter(|&determinant| determinant > 0))
    }

    /// The sum of the periods, which is about the length of all tables.
    pub fn table_length(&self) -> u64 {
        self.periods().map(amount).fold(0, u64::saturating_add)
    }

    /// The count, if a formula that has been derived gives it.
    pub fn known_count(&self, point: &Point) -> Option<BigInt> {
        let formulas = self.formulas.formulas.get()?;
        self.fan
            .closed_chamber(point)
            .map_or(Some(BigInt::ZERO), |chamber| formulas.known(chamber)?.integer_value(point))
    }

    /// What is left to pay for [`Self::by_waves`], at most.
    pub fn waves_cost(&self, point: &Point, budget: Budget) -> Result<Cost> {
        match &self.on_single_ray {
            Some(scalar) => scalar.waves_cost(budget),
            None => Ok(self.formulas(budget)?.cost_of(self.fan.closed_chamber(point).unwrap_or_default())),
        }
    }

    /// The count from the formula of the point's chamber.
    pub fn by_waves(&self, point: &Point, budget: Budget) -> Result<BigInt> {
        match &self.on_single_ray {
            Some(_) if self.fan.place(point) == Place::Outside => Ok(BigInt::ZERO),
            Some(scalar) => scalar.by_waves(&point.fits(self.fan.rays[0].direction), budget),
            None => {
                let formulas = self.formulas(budget)?;
                let Some(chamber) = self.fan.closed_chamber(point) else { return Ok(BigInt::ZERO) };
                let value = formulas.chamber(chamber, budget)?.integer_value(point);
                value.ok_or_else(|| fault("a formula's value is not an integer"))
            }
        }
    }

    /// Prepares for about `queries` counts at points up to `corner`, a point of the quadrant, by the cheapest method.
    #[cfg(any(test, feature = "page"))]
    pub fn counter(&self, corner: &Point, queries: u64, budget: Budget<'static>) -> Result<Counter<'_>> {
        // Below this many steps it is not worth planning the formulas.
        const NEGLIGIBLE: u64 = 5_000;
        if let Some(scalar) = &self.on_single_ray {
            return Ok(Counter::Ray(self, scalar.values(&corner.fits(self.fan.rays[0].direction), queries, budget)?));
        }
        let series = if corner.bits() < 40 { Grid::cost(&self.columns, corner) } else { Cost::of(u64::MAX, 0, 0) };
        if series.steps > NEGLIGIBLE {
            let size = amount(self.columns.len());
            let evaluations = Cost::of(product([queries, size, size, 20]), 0, 0);
            let chamber = self.fan.closed_chamber(corner).unwrap_or_default();
            match self.formulas(budget) {
                Ok(formulas) if !budget.affords(series) || formulas.cost_of(chamber).plus(evaluations) < series => {
                    return Ok(Counter::Formulas(self, formulas, budget));
                }
                Err(refusal) if !budget.affords(series) => return Err(refusal),
                _ => {}
            }
        }
        Ok(Counter::Series(Grid::counts(&self.columns, corner, budget)?))
    }
}

/// A partition function made ready for points up to some corner. It serves the page, so nothing cancels it.
#[cfg(any(test, feature = "page"))]
pub enum Counter<'a> {
    Series(Grid),
    Formulas(&'a Partition, &'a Formulas, Budget<'a>),
    Ray(&'a Partition, ScalarValues<'a>),
}

#[cfg(any(test, feature = "page"))]
impl Counter<'_> {
    pub fn at(&self, point: &Point) -> BigInt {
        let count = match self {
            Self::Series(grid) => grid.get(point).map(Int::to_big),
            Self::Formulas(partition, formulas, budget) => partition
                .fan
                .closed_chamber(point)
                .map(|chamber| uninterrupted(formulas.chamber(chamber, *budget)).value(point)),
            Self::Ray(Partition { fan, .. }, values) => (fan.place(point) != Place::Outside)
                .then(|| uninterrupted(values.at(&point.fits(fan.rays[0].direction)))),
        };
        count.unwrap_or_default()
    }
}
