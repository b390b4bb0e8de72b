//! The choice of method and of form for the chamber formulas.

use super::System;
use super::choice::quadrant_point;
use crate::error::{Error, Result};
use crate::math::budget::{Budget, Meter, Overrun, product};
use crate::math::chambers::{Chamber, Chambers, Complex, Formula};
use crate::math::number::Int;
use crate::math::two_rows::{Partition, Place};

/// How the periodic parts of a formula are given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Tables,
    /// The two-row tables wherever the budget admits them, and else as [`Self::Shorter`].
    PreferTables,
    /// Floors where the tables would be huge and floors are shorter.
    Shorter,
    Floors,
}

/// Tables with more entries than this in all are huge.
pub const HUGE: u64 = 100_000;

/// The refusal of chamber formulas. One who `has_point` has already asked for a single chamber.
pub fn refusal(overrun: Overrun, has_point: bool, budget: Budget) -> Error {
    if has_point {
        budget.refusal(overrun, "this chamber's formula", "try fewer columns or smaller entries")
    } else {
        budget.refusal(
            overrun,
            "the chamber formulas",
            "try fewer columns, smaller entries or the chamber of one point",
        )
    }
}

impl System {
    /// All chambers, or only one whose closure holds `at`. A single row has a row of zeros put under it.
    pub fn chambers(&self, at: Option<&[Int]>, style: Style, budget: Budget) -> Result<Chambers> {
        self.chambers_on(at, style, &mut Meter::new(budget))
    }

    /// Chambers that are part of a larger result.
    pub fn chambers_on(&self, at: Option<&[Int]>, style: Style, meter: &mut Meter) -> Result<Chambers> {
        let outside = || Error::input("the point is outside the cone of the columns, where W is 0 and has no chamber");
        let budget = meter.budget;
        let refusal = |overrun: Overrun| refusal(overrun, at.is_some(), budget);
        let two_rows = self.fan_routes();
        if two_rows.zip(at).is_some_and(|(two_rows, at)| two_rows.fan.place(&quadrant_point(at)) == Place::Outside) {
            return Err(outside());
        }
        match two_rows {
            Some(two_rows) if style == Style::Tables => {
                return in_plane(two_rows, at, budget).map_err(|refusal| refusal.advising(IN_FLOORS));
            }
            Some(two_rows)
                if style == Style::PreferTables || (style == Style::Shorter && two_rows.table_length() <= HUGE) =>
            {
                if let Ok(chambers) = in_plane(two_rows, at, budget) {
                    return Ok(chambers);
                }
            }
            _ => {}
        }
        let matrix = self.matrix.padded();
        let found = match at {
            Some(at) => Complex::at(&matrix, &[at, &[Int::ZERO]].concat()[..matrix.height()], meter),
            None => Complex::whole(&matrix, meter),
        };
        let (mut complex, is_whole) = (found.map_err(refusal)?.ok_or_else(outside)?, at.is_none());
        let length = complex.table_length();
        let mut floors = |meter: &mut Meter| complex.with_floors(is_whole, meter);
        match style {
            Style::Floors => return floors(meter).map_err(refusal),
            // Floors take about this many steps for each number that they write.
            Style::PreferTables | Style::Shorter if length > HUGE => {
                if let Some(chambers) = meter.attempt(product([length, 100]), floors).map_err(refusal)? {
                    return Ok(chambers);
                }
            }
            _ => {}
        }
        let tables = two_rows.map_or_else(
            || meter.allowing(u64::MAX, |meter| complex.with_tables(is_whole, meter)).map_err(refusal),
            |two_rows| in_plane(two_rows, at, budget),
        );
        match style {
            Style::Tables => tables.map_err(|refusal| refusal.advising(IN_FLOORS)),
            _ => tables.or_else(|_| complex.with_floors(is_whole, meter).map_err(refusal)),
        }
    }
}

pub const IN_FLOORS: &str = "or ask for floors (--floors) in place of tables";

fn in_plane(two_rows: &Partition, at: Option<&[Int]>, budget: Budget) -> Result<Chambers> {
    let fan = &two_rows.fan;
    let only = at.map(|at| fan.closed_chamber(&quadrant_point(at)).unwrap_or_default());
    let chamber = |number: usize| {
        let (rays, facets) = fan.rays_and_facets(number);
        let formula = Formula::Waves(two_rows.region(number, budget)?.formula);
        Ok(Chamber { number: Some(number), rays, facets, formula })
    };
    let list = only.map_or(0..fan.regions(), |only| only..only + 1).map(chamber).collect::<Result<_>>()?;
    let first = fan.rays[0].direction;
    let equations = Vec::from_iter((fan.chambers() == 0).then(|| vec![first.beta.into(), (-first.b).into()]));
    Ok(Chambers { list, is_whole: at.is_none(), equations, is_affine: false })
}
