//! The choice of route and of form for formulas in letters.

use std::collections::HashMap;
use std::sync::Arc;

use super::cover::{Cell, cells, tidied};
use super::family::{Family, Halt, Halting};
use super::line::{Interval, Route, pieces};
use super::{Parametric, estimates};
use crate::error::{Error, Result};
use crate::math::budget::{Budget, MAX_PERIOD, Meter, Overrun, QUICK_STEPS, amount, product};
use crate::math::chambers::{Chamber, Chambers, Floors, Formula};
use crate::math::count::{HUGE, IN_FLOORS, Style, formulas_refusal};
use crate::math::number::{Int, Order, vector};
use crate::math::polytope::Dictionary;
use crate::math::quasi::QuasiPolynomial;

/// Up to this many upper bounds are made rows. That gives the true walls, but each bound may double the corners.
const MOST_BOUNDS_AS_ROWS: usize = 6;

impl Chambers {
    /// Chambers whose coordinates are a problem's letters.
    fn in_letters(cells: impl IntoIterator<Item = (Vec<Vec<Int>>, Formula)>, is_whole: bool) -> Self {
        let chamber = |(position, (facets, formula)): (usize, _)| Chamber {
            number: is_whole.then_some(position),
            rays: Vec::new(),
            facets,
            formula,
        };
        let list = cells.into_iter().enumerate().map(chamber).collect();
        Self { list, is_whole, equations: Vec::new(), is_affine: true }
    }

    pub(super) fn of_intervals(pieces: Vec<(Interval, QuasiPolynomial)>) -> Self {
        Self::in_letters(pieces.into_iter().map(|(interval, sum)| (interval.forms(), Formula::Waves(sum))), true)
    }
}

impl Halt {
    fn refusal(self, has_point: bool, budget: Budget) -> Error {
        match self {
            Self::Overrun(overrun) => formulas_refusal(overrun, has_point, budget),
            Self::Long(periods) => {
                Error::budget(format!("{periods} is too long to write out; try smaller entries, {IN_FLOORS}"))
            }
        }
    }
}

impl Parametric<'_> {
    /// All chambers where the count is not always zero, or one that holds the letters' values `at`.
    pub fn chambers(&self, at: Option<&[Int]>, style: Style, budget: Budget) -> Result<Chambers> {
        if self.is_plain() && (self.steps.len() > 1 || style == Style::Floors) {
            return self.bounded.system.chambers(at, style, budget);
        }
        let point = at.map(|at| [at, &[Int::ONE]].concat());
        self.in_style(point.as_deref(), style, budget).map_err(|halt| halt.refusal(at.is_some(), budget))
    }

    fn in_style(&self, at: Option<&[Int]>, style: Style, budget: Budget) -> Halting<Chambers> {
        let meter = &mut Meter::new(budget);
        if style == Style::Floors {
            return self.in_floors(at, meter);
        }
        let periods = match self.in_tables(at, HUGE, meter) {
            Err(Halt::Long(periods)) => periods,
            outcome => return outcome,
        };
        let prefers_tables = style == Style::PreferTables && self.bounded.system.fan_routes().is_some();
        if style != Style::Tables && !prefers_tables {
            // Floors take about this many steps for each number that they write.
            let floors = |meter: &mut Meter| self.in_floors(at, meter).map_err(Halt::into_overrun);
            if let Some(found) = meter.attempt(product([periods.total, 100]), floors)? {
                return Ok(found);
            }
        }
        match self.in_tables(at, amount(MAX_PERIOD), meter) {
            Err(Halt::Long(_) | Halt::Overrun(Overrun::Steps | Overrun::Bytes)) if style != Style::Tables => {
                self.in_floors(at, &mut Meter::new(budget))
            }
            Err(Halt::Overrun(Overrun::Steps | Overrun::Bytes)) => Err(Halt::Long(periods)),
            outcome => outcome,
        }
    }

    /// The intervals of one letter, if their tables have no more than about `longest` entries.
    pub(super) fn intervals(
        &self,
        domain: &Interval,
        longest: u64,
        meter: &mut Meter,
    ) -> Halting<Vec<(Interval, QuasiPolynomial)>> {
        let system = &self.bounded.system;
        let is_tuned = system.fan_routes().is_some_and(|two_rows| longest > HUGE || two_rows.table_length() <= longest);
        if !is_tuned {
            if !estimates::has_few_monomials(&system.matrix) {
                return pieces(self, domain, &mut Route::Corners(longest), meter);
            }
            // The matrix's own tables have a denominator for each wave, which takes fewer primes if periods are long.
            match pieces(self, domain, &mut Route::Corners(estimates::SHORT_TABLES), meter) {
                Err(Halt::Long(periods)) if periods.total <= longest => {}
                Err(Halt::Long(_)) => return pieces(self, domain, &mut Route::Corners(longest), meter),
                outcome => return outcome,
            }
        }
        let by_matrix = |meter: &mut Meter| {
            pieces(self, domain, &mut Route::Matrix(system, Vec::new()), meter).map_err(Halt::into_overrun)
        };
        let allowance = if longest > HUGE || is_tuned { meter.left() / 10 * 9 } else { 10 * QUICK_STEPS };
        meter
            .attempt(allowance, by_matrix)?
            .map_or_else(|| pieces(self, domain, &mut Route::Corners(longest), meter), Ok)
    }

    fn in_tables(&self, at: Option<&[Int]>, longest: u64, meter: &mut Meter) -> Halting<Chambers> {
        if self.steps.len() == 1 {
            let all = |meter: &mut Meter| self.intervals(&Interval::default(), longest, meter);
            let Some(at) = at else { return all(meter).map(Chambers::of_intervals) };
            // An interval's ends depend on its neighbours, so all of them are found where that is quick.
            if let Some(found) = meter.attempt(QUICK_STEPS, |meter| all(meter).map_err(Halt::into_overrun))? {
                let mut found = Chambers::of_intervals(found);
                found.list.retain(|piece| piece.facets.iter().all(|form| !vector::dot(form, at).is_negative()));
                found.is_whole = false;
                return Ok(found);
            }
        }
        self.with_few_bounds_as_rows(meter.budget, |problem| {
            let mut sums = Vec::new();
            for Cell { region, formula } in
                cells(problem, at, &mut |_, family, meter| family.waves(longest, meter), meter)?
            {
                let mut sum = QuasiPolynomial::default();
                for (weight, term) in &formula {
                    meter.spend(estimates::adding(term).steps)?;
                    sum = sum.plus(&term.times(weight));
                }
                sums.extend((!sum.is_zero()).then_some(Cell { region, formula: sum }));
            }
            let cells = tidied(sums, QuasiPolynomial::is_same, meter)?;
            let cells = cells.into_iter().map(|cell| (cell.region.forms(), Formula::Waves(cell.formula)));
            Ok(Chambers::in_letters(cells, at.is_none()))
        })
    }

    fn in_floors(&self, at: Option<&[Int]>, meter: &mut Meter) -> Halting<Chambers> {
        self.with_few_bounds_as_rows(meter.budget, |problem| {
            // A corner is known by its term and its columns, and chambers share it.
            let (mut bases, mut numbers) = (Vec::<Dictionary>::new(), HashMap::new());
            let mut number = |term: usize, basis: Dictionary| {
                let mut columns = basis.basic.clone();
                columns.sort_unstable();
                *numbers.entry((term, columns)).or_insert_with(|| {
                    bases.push(basis);
                    bases.len() - 1
                })
            };
            let mut derive = |term: usize, family: &Family, meter: &mut Meter| {
                let (region, corners) = family.corners(meter)?;
                Ok((region, corners.into_iter().map(|basis| number(term, basis)).collect::<Vec<usize>>()))
            };
            let found = cells(problem, at, &mut derive, meter)?;
            let mut floors = Floors::new(&mut bases.iter_mut().collect::<Vec<_>>(), meter)?;
            let mut sums = Vec::new();
            for Cell { region, formula } in found.into_iter().filter(|cell| !cell.formula.is_empty()) {
                let mut corners = Vec::new();
                for (weight, own) in formula {
                    for &corner in &own {
                        floors.corners[corner].weight = weight.clone();
                    }
                    corners.extend(own);
                }
                corners.order();
                sums.push(Cell { region, formula: corners });
            }
            // A congruence that no values of the letters satisfy leaves no chamber.
            let can_hold = |(form, modulus): &(Vec<Int>, Int)| {
                form[form.len() - 1].modulo(&modulus.common_divisor(&form[..form.len() - 1])).is_zero()
            };
            sums.retain(|_| floors.congruences.iter().all(can_hold));
            let (cells, floors) = (tidied(sums, Vec::eq, meter)?, Arc::new(floors));
            let cells =
                cells.into_iter().map(|cell| (cell.region.forms(), Formula::Floors(floors.clone(), cell.formula)));
            Ok(Chambers::in_letters(cells, at.is_none()))
        })
    }

    /// The formula for `n ≥ 0` in floors, for a series whose tables are too long to show.
    pub(super) fn floors_from_zero(&self, meter: &mut Meter) -> Halting<Chambers> {
        let mut found = self.in_floors(None, meter)?;
        let from_zero = Interval { least: Some(Int::ZERO), most: None };
        let kept = std::mem::take(&mut found.list).into_iter();
        let kept =
            kept.filter_map(|chamber| Some((from_zero.clone().within(&chamber.facets)?.forms(), chamber.formula)));
        Ok(Chambers::in_letters(kept, true))
    }

    fn with_few_bounds_as_rows<T>(
        &self,
        budget: Budget,
        work: impl FnOnce(&Parametric<'_>) -> Halting<T>,
    ) -> Halting<T> {
        if self.bounded.given().count() > MOST_BOUNDS_AS_ROWS {
            return work(self);
        }
        self.with_bounds_as_rows(budget, work).map_err(|_| Overrun::Steps)?
    }
}
