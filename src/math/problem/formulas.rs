//! A problem's count as a function of its letters.

use super::{Problem, line};
use crate::error::{Error, Result};
use crate::math::budget::Meter;
use crate::math::chambers::Chambers;
use crate::math::count::{Style, formulas_refusal};
use crate::math::number::{Int, vector};

/// How chamber formulas give the count in a problem's letters.
#[derive(Clone, Debug)]
pub struct InLetters {
    pub names: Vec<String>,
    /// `None` if the chambers' coordinates are the letters themselves. Otherwise they are the matrix's, and the count
    /// is a sum of the matrix's counts.
    pub terms: Option<Vec<Shifted>>,
}

/// `weight` times the matrix's count at a point.
#[derive(Clone, Debug)]
pub struct Shifted {
    pub weight: Int,
    /// For each coordinate, its coefficient of each letter and then its constant.
    pub point: Vec<Vec<Int>>,
}

impl Problem {
    /// All chambers, or one that holds the letters' values `at`. With a single letter they are intervals.
    pub fn chambers(&self, at: Option<&[Int]>, style: Style) -> Result<(Chambers, InLetters)> {
        let (meter, height) = (&mut Meter::default(), self.point.len());
        let numerator = self.bounded.numerator(self.matrix(), |_| true, meter).map_err(formulas_refusal)?;
        let origins = numerator
            .into_iter()
            .map(|(taken, weight)| (vector::combination(&Int::ONE, &self.point, &Int::ONE, &taken), weight));
        let origins: Vec<(Vec<Int>, Int)> = origins.collect();
        let mut letters = InLetters { names: self.letter_names().into_iter().map(String::from).collect(), terms: None };
        if let [letter] = &self.letters[..]
            && style != Style::Floors
            && let Some(mut chambers) = line::pieces(&self.bounded.system, &origins, &letter.step, style, meter)?
        {
            if let Some(at) = at {
                let at = [at[0].clone(), Int::ONE];
                chambers.list.retain(|piece| piece.facets.iter().all(|form| !vector::dot(form, &at).is_negative()));
                chambers.is_whole = false;
                if chambers.list.is_empty() {
                    return Err(Error::input("the count is 0 there, and has no chamber"));
                }
            }
            return Ok((chambers, letters));
        }
        let is_own = |k: usize| self.letters.get(k).is_some_and(|letter| letter.step == vector::unit(height, k));
        let is_plain =
            origins == [(vec![Int::ZERO; height], Int::ONE)] && (0..height.max(self.letters.len())).all(is_own);
        let shifted = |(origin, weight): (Vec<Int>, Int)| {
            let vectors: Vec<Vec<Int>> =
                self.letters.iter().map(|letter| letter.step.clone()).chain([origin]).collect();
            Shifted { weight, point: vector::transposed(&vectors) }
        };
        // The terms of bounds lie in different chambers, so all of those are needed.
        let at = at.filter(|_| self.bounded.given().next().is_none()).map(|at| self.point_at(at));
        letters.terms = (!is_plain).then(|| origins.into_iter().map(shifted).collect());
        Ok((self.bounded.system.chambers(at.as_deref(), style)?, letters))
    }
}
