//! The polytopes `Dx = origin + Σ letter · step`, and the chamber of the letters that holds one of them.
//!
//! The corners at one point are those of its whole chamber, which is where all of them stay nonnegative. So one walk
//! over the corners finds the chamber and its formula together, and costs little more than a count.

use super::region::Region;
use super::sizes::{Periods, Sizes};
use super::sum::Sum;
use crate::math::budget::{Meter, Metered, Overrun};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};
use crate::math::polytope::{Corners, Dictionary, Pace, generic_weights};
use crate::math::quasi::QuasiPolynomial;

/// Why there is no formula.
#[derive(Clone, Debug)]
pub enum Halt {
    Overrun(Overrun),
    /// The tables would be longer than was allowed.
    Long(Periods),
}

impl From<Overrun> for Halt {
    fn from(overrun: Overrun) -> Self {
        Self::Overrun(overrun)
    }
}

impl Halt {
    /// For an attempt that has an alternative, to which long tables are one more limit.
    pub fn into_overrun(self) -> Overrun {
        if let Self::Overrun(overrun) = self { overrun } else { Overrun::Bytes }
    }
}

pub type Halting<T> = Result<T, Halt>;

/// What is found at a point.
pub enum Place<Formula> {
    /// The polytope is empty. The form is negative here, and nonnegative wherever the polytope is not empty.
    Outside(Vec<Int>),
    /// A closed chamber that holds the point.
    Inside(Region, Formula),
}

pub struct Family {
    pub letters: usize,
    /// The right sides are a point to be tried, each letter's step, and the origin.
    dictionary: Dictionary,
    /// The dictionary before any point was tried.
    unpivoted: Dictionary,
    /// The forms that must be nonnegative for the equations to have any real solution. They come in opposite pairs.
    span: Vec<Vec<Int>>,
}

impl Family {
    pub fn new(matrix: &IntMatrix, origin: &[Int], steps: &[Vec<Int>], meter: &mut Meter) -> Metered<Self> {
        let (mut dictionary, mut span) = (Dictionary::new(matrix.width(), steps.len() + 2), Vec::new());
        for (i, row) in matrix.rows().iter().enumerate() {
            let sides = steps.iter().map(|step| step[i].clone()).chain([origin[i].clone()]);
            if let Some(excess) =
                dictionary.impose(row, &[Int::ZERO].into_iter().chain(sides).collect::<Vec<_>>(), meter)?
            {
                span.extend([vector::negated(&excess[1..]), excess[1..].to_vec()]);
            }
        }
        Ok(Self { letters: steps.len(), unpivoted: dictionary.clone(), dictionary, span })
    }

    /// Moves to a corner of the polytope at `point`. If that is empty, the result is a form that shows it.
    pub fn separating_form(&mut self, point: &[Int], meter: &mut Meter) -> Metered<Option<Vec<Int>>> {
        if let Some(form) = self.span.iter().find(|form| vector::dot(*form, point).is_negative()) {
            return Ok(Some(form.clone()));
        }
        self.dictionary.set_first_side(point);
        Ok(self.dictionary.find_corner(meter)?.map(|i| self.dictionary.values(i)[1..].to_vec()))
    }

    /// The values of the letters at which the equations have a real solution.
    pub fn span(&self, meter: &mut Meter) -> Metered<Region> {
        Region::new(self.letters, &self.span, meter)
    }

    /// A chamber that holds `point`, with what `derive` makes of it. If the point is on a wall, the chamber is one
    /// that reaches into `room` as far as any does, and not the wall itself.
    pub fn near<Formula>(
        &mut self,
        point: &[Int],
        room: &Region,
        derive: &mut impl FnMut(&Self, &mut Meter) -> Halting<(Region, Formula)>,
        meter: &mut Meter,
    ) -> Halting<Place<Formula>> {
        if let Some(form) = self.separating_form(point, meter)? {
            return Ok(Place::Outside(form));
        }
        let (mut nearby, mut scale) = (room.clone(), Int::Small(1 << 10));
        loop {
            for (letter, value) in point[..self.letters].iter().enumerate() {
                // |letter − value| ≤ 1/scale.
                for sign in [&scale, &-&scale] {
                    let mut form = vec![Int::ZERO; self.letters + 1];
                    (form[letter], form[self.letters]) = (sign.clone(), &Int::ONE - &(sign * value));
                    nearby.cut(&form, meter)?;
                }
            }
            while let Some(form) = self.separating_form(&nearby.inner_point(), meter)? {
                nearby.cut(&form, meter)?;
            }
            if vector::primitive(nearby.inner_point()) == point {
                // The point is all that there is. Which chamber serves it should not depend on the points tried before.
                self.dictionary = self.unpivoted.clone();
                self.separating_form(point, meter)?;
            }
            let (region, formula) = derive(self, meter)?;
            if region.holds(point) {
                return Ok(Place::Inside(region, formula));
            }
            scale = &scale * &scale;
        }
    }

    /// The chamber of the last point that was tried, with its waves, unless their tables pass `longest` entries.
    pub fn waves(&self, longest: u64, meter: &mut Meter) -> Halting<(Region, QuasiPolynomial)> {
        let (mut sizes, mut spare_fields) = (Sizes::new(&self.dictionary), 0);
        for attempt in 0.. {
            // The sizes of the coefficients are known only once all corners have been seen. The sum is made on the way
            // in the hope that its primes will do, and if they do not, the next attempt knows how many it needs.
            let mut sum = Sum::new(&self.dictionary, &sizes, spare_fields, longest, meter)?;
            sizes.restart();
            let region = self.walk(attempt, meter, &mut |corner, meter| {
                sizes.observe(corner);
                sum.add_corner(corner, &sizes, meter)
            })?;
            if sum.is_too_long() {
                return Err(Halt::Long(sizes.periods()));
            }
            spare_fields += u64::from(sum.has_lost_primes());
            if let Some(waves) = sum.lifted(&sizes, meter)? {
                return Ok((region, waves));
            }
        }
        Err(Overrun::Steps.into())
    }

    /// The chamber of the last point that was tried, with its corners. Their right sides are the steps and the origin.
    pub fn corners(&self, meter: &mut Meter) -> Halting<(Region, Vec<Dictionary>)> {
        let mut corners = Vec::new();
        let region = self.walk(0, meter, &mut |corner, meter| {
            corners.push(corner.without_first_side());
            meter.keep(corner.cost())
        })?;
        Ok((region, corners))
    }

    fn walk(
        &self,
        attempt: u32,
        meter: &mut Meter,
        visit: &mut dyn FnMut(&Dictionary, &mut Meter) -> Metered<()>,
    ) -> Metered<Region> {
        let mut corners = Corners::new(self.dictionary.clone(), generic_weights(30 + 4 * attempt, attempt));
        let (mut region, mut pace) = (self.span(meter)?, Pace::new(meter));
        loop {
            let corner = &corners.dictionary;
            (0..corner.basic.len()).try_for_each(|i| region.cut(&corner.values(i)[1..], meter))?;
            visit(corner, meter)?;
            pace.check(&corners, 1.0, meter)?;
            pace.corners_done += 1;
            if !corners.advance(meter)? {
                return Ok(region);
            }
        }
    }
}
