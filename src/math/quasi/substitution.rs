//! What is left of a quasi-polynomial on a line, in a plane or on a residue class.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_integer::Integer;

use super::wave::order;
use super::{QuasiPolynomial, Wave};
#[cfg(any(test, feature = "page"))]
use crate::math::budget::index;
use crate::math::budget::signed;
use crate::math::number::{Int, add_multiple, vector};

/// Numerators by monomial, in a wave's order.
#[derive(Default)]
struct Gathered(BTreeMap<Reverse<(usize, Vec<u16>)>, Vec<Int>>);

impl Gathered {
    fn add(&mut self, powers: Vec<u16>, weight: &Int, numerators: &[Int]) {
        let sums = self.0.entry(Reverse((order(&powers).0, powers)));
        add_multiple(sums.or_insert_with(|| vec![Int::ZERO; numerators.len()]), weight, numerators);
    }

    fn wave(self, period: i64, phase: Vec<i64>, denominator: &Int) -> Wave {
        Wave::new(period, phase, self.0.into_iter().map(|(Reverse((_, powers)), sums)| (powers, sums)), denominator)
    }
}

/// The entries that are met from `start` on in steps of `stride`, until they repeat.
fn met(table: &[Int], start: usize, stride: usize) -> Vec<Int> {
    let places = std::iter::successors(Some(start), |at| Some((at + stride) % table.len()));
    places.take(table.len() / stride.gcd(&table.len())).map(|at| table[at].clone()).collect()
}

impl QuasiPolynomial {
    /// The function of `n` on the line `origin + n · step`. A wave stays one wave, though its period may fall.
    pub fn along(&self, origin: &[Int], step: &[Int]) -> Self {
        let restricted = |wave: &Wave| {
            let (start, stride) = (wave.residue(origin), wave.residue(step));
            let powers = |(constant, slope): (&Int, &Int)| {
                let next = |power: &Vec<Int>| Some(vector::convolution(power, &[constant.clone(), slope.clone()]));
                std::iter::successors(Some(vec![Int::ONE]), next).take(wave.degree() + 1).collect()
            };
            let all: Vec<Vec<Vec<Int>>> = origin.iter().zip(step).map(powers).collect();
            let mut gathered = Gathered::default();
            for (powers, table) in wave.monomials() {
                let factors = powers.iter().zip(&all).map(|(&power, of)| &of[usize::from(power)]);
                let polynomial = factors.fold(vec![Int::ONE], |product, factor| vector::convolution(&product, factor));
                let met = met(table, start, stride);
                polynomial.iter().zip(0..).for_each(|(weight, power)| gathered.add(vec![power], weight, &met));
            }
            let period = wave.period / wave.period.gcd(&signed(stride));
            gathered.wave(period, vec![1 % period], &wave.denominator)
        };
        self.waves().iter().map(restricted).collect()
    }
}

#[cfg(any(test, feature = "page"))]
impl QuasiPolynomial {
    /// The function of two coordinates, with the others held as they are in `point`.
    pub fn in_plane(&self, axes: [usize; 2], point: &[Int]) -> Self {
        let with_axes = |value: Int| -> Vec<Int> {
            point.iter().enumerate().map(|(k, held)| if axes.contains(&k) { &value } else { held }.clone()).collect()
        };
        let (origin, held) = (with_axes(Int::ZERO), with_axes(Int::ONE));
        let restricted = |wave: &Wave| {
            let ([p, q], start) = (axes.map(|axis| wave.phase[axis].rem_euclid(wave.period)), wave.residue(&origin));
            let (stride, mut gathered) = (wave.period.gcd(&p).gcd(&q), Gathered::default());
            let all: Vec<Vec<Int>> = held.iter().map(|value| value.powers(wave.degree() + 1)).collect();
            for (powers, table) in wave.monomials() {
                let weight = powers.iter().zip(&all).fold(Int::ONE, |weight, (&k, of)| &weight * &of[usize::from(k)]);
                gathered.add(axes.map(|axis| powers[axis]).into(), &weight, &met(table, start, index(stride)));
            }
            gathered.wave(wave.period / stride, vec![p / stride, q / stride], &wave.denominator)
        };
        self.waves().iter().map(restricted).collect()
    }

    /// The polynomial that this is on the residue class of `point`.
    pub fn on_class(&self, point: &[Int]) -> Self {
        let frozen = |wave: &Wave| {
            let residue = wave.residue(point);
            let picked = wave.monomials().map(|(powers, table)| (powers, vec![table[residue].clone()]));
            Wave::new(1, vec![0; wave.phase.len()], picked, &wave.denominator)
        };
        self.waves().iter().map(frozen).collect()
    }

    /// The least step along one coordinate that changes no wave's phase.
    pub fn modulus(&self, coordinate: usize) -> Int {
        let steps = self.waves().iter().map(|wave| wave.period / wave.period.gcd(&wave.phase[coordinate]));
        steps.fold(Int::ONE, |common, step| common.lcm(&step.into()))
    }
}
