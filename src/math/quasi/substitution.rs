//! Sums of waves in any number of coordinates, and what is left of them on a residue class or in a plane.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use num_integer::Integer;

#[cfg(any(test, feature = "page"))]
use super::any::residue;
use super::{AnyWave, Monomials};
#[cfg(any(test, feature = "page"))]
use super::{Part, Phase, QuasiPolynomial, Wave, sum_at};
use crate::math::budget::{amount, index, signed};
use crate::math::number::{Int, add_multiple, vector};

/// Numerators by monomial, in a wave's order.
#[derive(Default)]
struct Gathered(BTreeMap<Reverse<(usize, Vec<usize>)>, Vec<Int>>);

impl Gathered {
    fn add(&mut self, powers: Vec<usize>, weight: &Int, numerators: &[Int]) {
        let sums = self.0.entry(Reverse((powers.iter().sum(), powers)));
        add_multiple(sums.or_insert_with(|| vec![Int::ZERO; numerators.len()]), weight, numerators);
    }

    fn nonzero(self) -> Vec<(Vec<usize>, Vec<Int>)> {
        let all = self.0.into_iter().map(|(Reverse((_, powers)), sums)| (powers, sums));
        all.filter(|(_, sums)| !sums.iter().all(Int::is_zero)).collect()
    }
}

impl Monomials for Vec<(Vec<usize>, Vec<Int>)> {
    fn len(&self) -> usize {
        self[..].len()
    }

    fn powers(&self, position: usize) -> Vec<usize> {
        self[position].0.clone()
    }

    fn numerators(&self, position: usize) -> &[Int] {
        &self[position].1
    }
}

/// A quasi-polynomial in any number of coordinates: waves by rising period, with distinct phases.
#[derive(Clone, Debug, Default)]
pub struct AnySum(pub Vec<AnyWave>);

#[cfg(any(test, feature = "page"))]
impl From<&QuasiPolynomial> for AnySum {
    fn from(formula: &QuasiPolynomial) -> Self {
        Self(formula.waves().iter().map(Into::into).collect())
    }
}

impl AnySum {
    /// The sum of some waves, with those of one phase merged and each in lowest terms.
    fn merging(waves: impl Iterator<Item = AnyWave>) -> Self {
        let mut by_phase: BTreeMap<(i64, Vec<i64>), Vec<AnyWave>> = BTreeMap::new();
        waves.for_each(|wave| by_phase.entry((wave.period, wave.phase.clone())).or_default().push(wave));
        let merged = |((period, phase), waves): (_, Vec<AnyWave>)| {
            let denominator = waves.iter().fold(Int::ONE, |common, wave| wave.denominator.lcm(&common));
            let mut gathered = Gathered::default();
            for AnyWave { monomials, denominator: own, .. } in &waves {
                let weight = denominator.exact_div(own);
                (0..monomials.len()).for_each(|k| gathered.add(monomials.powers(k), &weight, monomials.numerators(k)));
            }
            let mut monomials = gathered.nonzero();
            let common = denominator.common_divisor(monomials.iter().flat_map(|(_, table)| table));
            monomials.iter_mut().flat_map(|(_, table)| table).for_each(|entry| *entry = entry.exact_div(&common));
            AnyWave { period, phase, monomials: Arc::new(monomials), denominator: denominator.exact_div(&common) }
        };
        Self(by_phase.into_iter().map(merged).filter(|wave| wave.monomials.len() > 0).collect())
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether two sums that are both in lowest terms are the same function.
    pub fn is_same(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&AnyWave, &AnyWave)| {
            let (own, theirs) = (&a.monomials, &b.monomials);
            (a.period, &a.phase, &a.denominator, own.len()) == (b.period, &b.phase, &b.denominator, theirs.len())
                && (0..own.len())
                    .all(|k| own.numerators(k) == theirs.numerators(k) && own.powers(k) == theirs.powers(k))
        };
        self.0.len() == other.0.len() && self.0.iter().zip(&other.0).all(is_same)
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::merging(self.0.iter().chain(&other.0).cloned())
    }

    pub fn times(&self, factor: &Int) -> Self {
        let scaled = |wave: &AnyWave| {
            let mut gathered = Gathered::default();
            let monomials = &wave.monomials;
            (0..monomials.len()).for_each(|k| gathered.add(monomials.powers(k), factor, monomials.numerators(k)));
            AnyWave { monomials: Arc::new(gathered.nonzero()), ..wave.clone() }
        };
        if *factor == Int::ONE { self.clone() } else { Self::merging(self.0.iter().map(scaled)) }
    }

    /// The numbers in all its tables.
    pub fn entries(&self) -> u64 {
        self.0.iter().map(|wave| amount(wave.period) * amount(wave.monomials.len())).sum()
    }

    /// The function of `n` on the line `origin + n · step`. A wave stays one wave, though its period may fall.
    pub fn along(&self, origin: &[Int], step: &[Int]) -> Self {
        let restricted = |wave: &AnyWave| {
            let (start, stride, whole) = (wave.residue(origin), wave.residue(step), index(wave.period));
            let period = whole / stride.gcd(&whole);
            let powers = |(constant, slope): (&Int, &Int)| {
                let next = |power: &Vec<Int>| Some(vector::convolution(power, &[constant.clone(), slope.clone()]));
                std::iter::successors(Some(vec![Int::ONE]), next).take(wave.degree() + 1).collect()
            };
            let powers: Vec<Vec<Vec<Int>>> = origin.iter().zip(step).map(powers).collect();
            let mut gathered = Gathered::default();
            for position in 0..wave.monomials.len() {
                let factors = wave.monomials.powers(position).into_iter().zip(&powers).map(|(power, of)| &of[power]);
                let polynomial = factors.fold(vec![Int::ONE], |product, factor| vector::convolution(&product, factor));
                let (table, places) = (wave.monomials.numerators(position), |at: &usize| Some((at + stride) % whole));
                let met = std::iter::successors(Some(start), places).take(period).map(|at| table[at].clone());
                let met: Vec<Int> = met.collect();
                polynomial.iter().enumerate().for_each(|(power, weight)| gathered.add(vec![power], weight, &met));
            }
            let (period, denominator) = (signed(period), wave.denominator.clone());
            AnyWave { period, phase: vec![1 % period], monomials: Arc::new(gathered.nonzero()), denominator }
        };
        Self::merging(self.0.iter().map(restricted))
    }

    pub fn summands(&self) -> usize {
        self.0.iter().map(|wave| wave.monomials.len()).sum()
    }

    pub fn minus(&self, other: &Self) -> Self {
        let negated = other.0.iter().map(|wave| AnyWave { denominator: -&wave.denominator, ..wave.clone() });
        Self::merging(self.0.iter().cloned().chain(negated))
    }
}

#[cfg(any(test, feature = "page"))]
impl AnySum {
    /// The sum of the waves whose period passes `keep`.
    pub fn periods(&self, keep: impl Fn(i64) -> bool) -> Self {
        Self(self.0.iter().filter(|wave| keep(wave.period)).cloned().collect())
    }

    pub fn longest_period(&self) -> i64 {
        self.0.last().map_or(1, |wave| wave.period)
    }

    /// The value, as a numerator and a positive denominator.
    pub fn value(&self, point: &[Int]) -> (Int, Int) {
        sum_at(&self.0, point)
    }

    /// The polynomial that this is on the residue class of `point`.
    pub fn on_class(&self, point: &[Int]) -> Self {
        let frozen = |wave: &AnyWave| {
            let (residue, monomials) = (wave.residue(point), &wave.monomials);
            let picked =
                (0..monomials.len()).map(|k| (monomials.powers(k), vec![monomials.numerators(k)[residue].clone()]));
            let (phase, denominator) = (vec![0; wave.phase.len()], wave.denominator.clone());
            AnyWave { period: 1, phase, monomials: Arc::new(picked.collect::<Vec<_>>()), denominator }
        };
        Self::merging(self.0.iter().map(frozen))
    }

    /// The least step along one coordinate that changes no wave's phase.
    pub fn modulus(&self, coordinate: usize) -> Int {
        let steps = self.0.iter().map(|wave| wave.period / wave.period.gcd(&wave.phase[coordinate]));
        steps.fold(Int::ONE, |common, step| common.lcm(&step.into()))
    }

    /// The same function, of the coordinates in this `order`.
    pub fn reordered(&self, order: &[usize]) -> Self {
        let reordered = |wave: &AnyWave| {
            let monomial = |position: usize| {
                let powers = wave.monomials.powers(position);
                (order.iter().map(|&old| powers[old]).collect(), wave.monomials.numerators(position).to_vec())
            };
            let monomials: Vec<(Vec<usize>, _)> = (0..wave.monomials.len()).map(monomial).collect();
            let phase = order.iter().map(|&old| wave.phase[old]).collect();
            AnyWave { phase, monomials: Arc::new(monomials), ..wave.clone() }
        };
        Self::merging(self.0.iter().map(reordered))
    }

    /// The function of the first two coordinates, with the others `fixed`.
    pub fn in_plane(&self, fixed: &[Int]) -> QuasiPolynomial {
        let restricted = |wave: &AnyWave| {
            let (period, p, q) = (wave.period, wave.phase[0], wave.phase[1]);
            let (stride, first) = (period.gcd(&p).gcd(&q), residue(&wave.phase[2..], fixed, period));
            let powers: Vec<Vec<Int>> = fixed.iter().map(|value| value.powers(wave.degree() + 1)).collect();
            let mut gathered = Gathered::default();
            for position in 0..wave.monomials.len() {
                let (mut own, table) = (wave.monomials.powers(position), wave.monomials.numerators(position));
                let weight = own.drain(2..).zip(&powers).fold(Int::ONE, |weight, (power, of)| &weight * &of[power]);
                let met = (first..first + table.len()).step_by(index(stride)).map(|at| table[at % table.len()].clone());
                gathered.add(own, &weight, &met.collect::<Vec<_>>());
            }
            let part = |(powers, numerators): (Vec<usize>, _)| Part { powers: (powers[0], powers[1]), numerators };
            let [p, q] = [p, q].map(|entry| entry.rem_euclid(period) / stride);
            Wave {
                phase: Phase { period: period / stride, p, q },
                parts: gathered.nonzero().into_iter().map(part).collect(),
                denominator: wave.denominator.clone(),
            }
        };
        self.0.iter().map(restricted).collect()
    }
}
