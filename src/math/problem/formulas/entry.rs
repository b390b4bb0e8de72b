//! What can be asked of a problem, and of a matrix along a ray.

use super::{Parametric, Series};
use crate::error::{Error, Result, listed};
use crate::math::budget::Budget;
use crate::math::chambers::Chambers;
use crate::math::count::{Bounded, Style, System};
use crate::math::number::Int;
use crate::math::problem::Problem;

impl Problem {
    fn parametric(&self) -> Parametric<'_> {
        let steps = self.letters.iter().map(|letter| letter.step.clone()).collect();
        Parametric { bounded: &self.bounded, origin: self.point.clone(), steps }
    }

    /// All chambers of the letters where the count is not always zero, or one that holds their values `at`.
    pub fn chambers(&self, at: Option<&[Int]>, style: Style, budget: Budget) -> Result<Chambers> {
        if self.letters.is_empty() {
            let advice = "put one on a right side, as in x + 2y = n";
            return Err(Error::input(format!("the problem has no letter to answer in; {advice}")));
        }
        let mut found = self.parametric().chambers(at, style, budget)?;
        // Where a letter had to be kept nonnegative, nothing is known of its other values.
        let is_restricted = !self.restricted.is_empty();
        found.is_whole &= !is_restricted;
        match at.filter(|_| found.list.is_empty()) {
            Some(at) if is_restricted && at.iter().any(Int::is_negative) => {
                Err(Error::input("there is no formula for that negative value; ask for the count there"))
            }
            Some(_) => Err(Error::input("the count is 0 there, and has no chamber")),
            None => Ok(found),
        }
    }

    /// The series in the one letter, or else in the `n` by which the region is dilated.
    /// It comes with the problem that has that letter.
    pub fn series(&self, budget: Budget) -> Result<(Series, Self)> {
        // A longer text would not fit in a message.
        const LONGEST_SHOWN: usize = 300;
        match self.letters.len() {
            0 => {
                let dilated = self.dilated(budget)?;
                let text = Some(dilated.conditions.to_string()).filter(|text| text.len() <= LONGEST_SHOWN);
                let subject = text.map_or("the problem with each constant times n".into(), |text| format!("“{text}”"));
                Ok((dilated.parametric().series(true, &subject, budget)?, dilated))
            }
            1 => Ok((self.parametric().series(false, "the problem", budget)?, self.clone())),
            _ => Err(Error::input(format!(
                "a series needs one letter, but the problem has {}; put numbers in place of all but one",
                listed(&self.letter_names())
            ))),
        }
    }
}

impl System {
    /// The series of `W(n · point)`.
    pub fn series(&self, point: &[Int], budget: Budget) -> Result<Series> {
        let bounded = Bounded::from(self.afresh());
        let ray = Parametric { bounded: &bounded, origin: vec![Int::ZERO; point.len()], steps: vec![point.to_vec()] };
        ray.series(true, "the matrix", budget)
    }
}
