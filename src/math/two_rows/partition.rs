//! A double partition function, with all that has been worked out about it so far.

use std::sync::OnceLock;

use num_bigint::BigInt;

use super::{Fan, Formulas, Place};
use crate::error::{Error, Result};
#[cfg(any(test, feature = "page"))]
use crate::math::budget::product;
use crate::math::budget::{Cost, amount, fault};
use crate::math::matrix::{Column, Point};
#[cfg(any(test, feature = "page"))]
use crate::math::number::Int;
use crate::math::quasi::{QuasiPolynomial, unit_form};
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
    formulas: OnceLock<Result<Formulas>>,
    #[cfg(any(test, feature = "page"))]
    polynomials: OnceLock<Result<Formulas>>,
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
            formulas: OnceLock::new(),
            #[cfg(any(test, feature = "page"))]
            polynomials: OnceLock::new(),
        }
    }

    pub fn formulas(&self) -> Result<&Formulas> {
        self.cached(&self.formulas, Formulas::complete)
    }

    #[cfg(any(test, feature = "page"))]
    pub fn polynomial_parts(&self) -> Result<&Formulas> {
        self.cached(&self.polynomials, Formulas::polynomial)
    }

    fn cached<'a>(
        &self,
        cell: &'a OnceLock<Result<Formulas>>,
        plan: fn(&[Column], &Fan) -> Result<Formulas>,
    ) -> Result<&'a Formulas> {
        if self.fan.chambers() == 0 {
            return Err(Error::input("all columns are parallel, so there is one ray and no chamber"));
        }
        cell.get_or_init(|| plan(&self.columns, &self.fan)).as_ref().map_err(Clone::clone)
    }

    /// The regions on which `W` has a formula: the chambers, or the one ray when all columns are parallel.
    pub fn regions(&self) -> usize {
        self.fan.chambers().max(1)
    }

    pub fn region(&self, region: usize) -> Result<Region> {
        let steep = self.fan.rays[region].direction;
        let Some(next) = self.fan.rays.get(region + 1) else {
            // On the ray s = l·c the count is W(l; u). Add a column whose L equals l there: the jump across its wall
            // is then the waves of W(l; u).
            let (m1, m2) = unit_form(steep);
            let wall = Column::new(-m2, m1);
            let formula = Jump::plan(&[&self.columns[..], &[wall]].concat(), wall)?.compute();
            return Ok(Region { steep, flat: steep, formula });
        };
        Ok(Region { steep, flat: next.direction, formula: self.formulas()?.chamber(region).clone() })
    }

    pub fn all_regions(&self) -> Result<Vec<Region>> {
        (0..self.regions()).map(|region| self.region(region)).collect()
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
        let formulas = self.formulas.get()?.as_ref().ok()?;
        self.fan
            .closed_chamber(point)
            .map_or(Some(BigInt::ZERO), |chamber| formulas.known(chamber)?.integer_value(point))
    }

    /// What is left to pay for [`Self::by_waves`], at most.
    pub fn waves_cost(&self, point: &Point) -> Result<Cost> {
        match &self.on_single_ray {
            Some(scalar) => scalar.waves_cost(),
            None => Ok(self.formulas()?.cost_of(self.fan.closed_chamber(point).unwrap_or_default())),
        }
    }

    /// The count from the formula of the point's chamber.
    pub fn by_waves(&self, point: &Point) -> Result<BigInt> {
        match &self.on_single_ray {
            Some(_) if self.fan.place(point) == Place::Outside => Ok(BigInt::ZERO),
            Some(scalar) => scalar.by_waves(&point.fits(self.fan.rays[0].direction)),
            None => {
                let formulas = self.formulas()?;
                let Some(chamber) = self.fan.closed_chamber(point) else { return Ok(BigInt::ZERO) };
                let value = formulas.chamber(chamber).integer_value(point);
                value.ok_or_else(|| fault("a formula's value is not an integer"))
            }
        }
    }

    /// Prepares for about `queries` counts at points up to `corner`, a point of the quadrant, by the cheapest method.
    #[cfg(any(test, feature = "page"))]
    pub fn counter(&self, corner: &Point, queries: u64) -> Result<Counter<'_>> {
        // Below this many steps it is not worth planning the formulas.
        const NEGLIGIBLE: u64 = 5_000;
        if let Some(scalar) = &self.on_single_ray {
            return Ok(Counter::Ray(self, scalar.values(&corner.fits(self.fan.rays[0].direction), queries)?));
        }
        let series = if corner.bits() < 40 { Grid::cost(&self.columns, corner) } else { Cost::of(u64::MAX, 0, 0) };
        if series.steps > NEGLIGIBLE {
            let size = amount(self.columns.len());
            let evaluations = Cost::of(product([queries, size, size, 20]), 0, 0);
            let chamber = self.fan.closed_chamber(corner).unwrap_or_default();
            match self.formulas() {
                Ok(formulas) if !series.is_affordable() || formulas.cost_of(chamber).plus(evaluations) < series => {
                    return Ok(Counter::Formulas(self, formulas));
                }
                Err(refusal) if !series.is_affordable() => return Err(refusal),
                _ => {}
            }
        }
        Ok(Counter::Series(Grid::counts(&self.columns, corner)))
    }
}

/// A partition function made ready for points up to some corner.
#[cfg(any(test, feature = "page"))]
pub enum Counter<'a> {
    Series(Grid),
    Formulas(&'a Partition, &'a Formulas),
    Ray(&'a Partition, ScalarValues<'a>),
}

#[cfg(any(test, feature = "page"))]
impl Counter<'_> {
    pub fn at(&self, point: &Point) -> BigInt {
        let count = match self {
            Self::Series(grid) => grid.get(point).map(Int::to_big),
            Self::Formulas(partition, formulas) => {
                partition.fan.closed_chamber(point).map(|chamber| formulas.chamber(chamber).value(point))
            }
            Self::Ray(Partition { fan, .. }, values) => {
                (fan.place(point) != Place::Outside).then(|| values.at(&point.fits(fan.rays[0].direction)))
            }
        };
        count.unwrap_or_default()
    }
}
