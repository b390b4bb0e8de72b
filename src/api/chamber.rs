//! One chamber with its formula, for a matrix or for a problem's letters.

use num_bigint::BigInt;

use crate::error::Result;
use crate::math::chambers::{Chamber, Chambers, Formula};
use crate::math::count::checked_point;
use crate::math::number::{Int, vector};
use crate::math::quasi;

/// A closed region on which the count is one quasi-polynomial.
///
/// A matrix's chamber is a cone. A problem's is in its letters: it lists no rays and no equations, each of its facets
/// ends in a constant, and an equation among the letters is two opposite facets.
#[derive(Clone, Debug)]
pub struct VectorChamber {
    chamber: Chamber,
    equations: Vec<Vec<Int>>,
    height: usize,
    is_affine: bool,
}

/// One summand of a formula: `Σ numerators[phase · s mod period] · s^powers / denominator`, over its monomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Wave {
    /// It is 1 for the polynomial part.
    pub period: i64,
    /// One coefficient for each coordinate or letter.
    pub phase: Vec<i64>,
    /// Each monomial's powers, and its numerator for each value of the phase. They come by falling degree.
    pub monomials: Vec<(Vec<usize>, Vec<BigInt>)>,
    /// It is positive.
    pub denominator: BigInt,
}

impl VectorChamber {
    pub(super) fn of_matrix(chambers: Chambers, height: usize) -> Vec<Self> {
        // A single row's chambers have a second coordinate, which is zero.
        let equations = if height == 1 { Vec::new() } else { chambers.equations };
        let own = |chamber| Self { chamber, equations: equations.clone(), height, is_affine: false };
        chambers.list.into_iter().map(own).collect()
    }

    pub(super) fn in_letters(chambers: &Chambers, letters: usize) -> Vec<Self> {
        let own = |(position, chamber): (usize, &Chamber)| {
            let chamber = Chamber { rays: Vec::new(), facets: chambers.bounds(position, letters), ..chamber.clone() };
            Self { chamber, equations: Vec::new(), height: letters, is_affine: true }
        };
        chambers.list.iter().enumerate().map(own).collect()
    }

    /// The primitive directions of its edges.
    #[must_use]
    pub fn rays(&self) -> Vec<Vec<BigInt>> {
        self.vectors(&self.chamber.rays)
    }

    /// For each facet, the primitive form that is zero there and nonnegative on the chamber.
    #[must_use]
    pub fn facets(&self) -> Vec<Vec<BigInt>> {
        self.vectors(&self.chamber.facets)
    }

    /// The forms that are zero on the chamber: one for each row that follows from the others.
    #[must_use]
    pub fn equations(&self) -> Vec<Vec<BigInt>> {
        self.vectors(&self.equations)
    }

    /// The chamber's formula at any point. It equals `W` on the chamber and its facets.
    ///
    /// # Errors
    /// If the point has the wrong length or a coordinate of more than 1,024 digits.
    pub fn evaluate(&self, point: impl IntoIterator<Item: Into<BigInt>>) -> Result<BigInt> {
        let mut point = checked_point(self.height, point)?;
        // A form's entry past the coordinates is its constant, or else a zero for the row under a single one.
        point.push(Int::from(i64::from(self.is_affine)));
        Ok(self.chamber.formula.evaluate(&point)?.to_big())
    }

    /// The formula as a sum of waves by rising period, or `None` if its periods are so long that it is in floors.
    #[must_use]
    pub fn waves(&self) -> Option<Vec<Wave>> {
        let Formula::Waves(waves) = &self.chamber.formula else { return None };
        let wave = |wave: &quasi::Wave| {
            let sign = if wave.denominator.is_negative() { -1 } else { 1 };
            let monomial = |(powers, table): (&[u16], &[Int])| {
                let powers = powers[..self.height].iter().map(|&power| power.into());
                (powers.collect(), table.iter().map(|entry| entry.to_big() * sign).collect())
            };
            Wave {
                period: wave.period,
                phase: wave.phase[..self.height].to_vec(),
                monomials: wave.monomials().map(monomial).collect(),
                denominator: wave.denominator.abs().to_big(),
            }
        };
        Some(waves.waves().iter().map(wave).collect())
    }

    fn vectors(&self, vectors: &[Vec<Int>]) -> Vec<Vec<BigInt>> {
        vectors.iter().map(|vector| vector::big(&vector[..self.height + usize::from(self.is_affine)])).collect()
    }
}
