//! One pole's share of one wall's jump.
//!
//! With `z_j = d_j t + e_j w` for the column `(d_j, e_j)` in the wall's coordinates `(L, M)`, the share is
//!
//! `Σ_ζ ζ^−φ(s) Res_t Res_w e^(Lt + Mw) / Π_j (1 − ζ^φ(c_j) e^(−z_j))`
//!
//! over the primitive roots `ζ` of the phase `φ`. The factors with `φ(c_j) = 0` make the pole; the rest are units.

use super::cyclic;
use super::phase::{Phase, unit_form};
use crate::math::budget::{Budget, Cost, Stoppable, amount, bit_length, index, product};
use crate::math::matrix::Column;
use crate::math::number::{self, Constants, Int, add_multiple, times_form};
use crate::math::quasi::Wave;

pub struct Residue {
    phase: Phase,
    direction: Column,
    /// The forms `z_j` of the factors that vanish.
    poles: Vec<(i64, i64)>,
    /// The other factors, each with its `φ(c_j)`.
    units: Vec<((i64, i64), usize)>,
    /// The order of the pole in `w`: how many of `poles` lie on the wall.
    width: usize,
}

/// A series in `t` and `w` over the cyclic ring: `terms[l][i] / denominator` multiplies `t^i w^l / (i! l!)`.
struct Series {
    terms: Vec<Vec<Vec<Int>>>,
    denominator: Int,
}

impl Residue {
    /// `phase` must vanish on a column along `direction` and on one off it.
    pub fn new(columns: &[Column], direction: Column, phase: Phase) -> Self {
        let (m1, m2) = unit_form(direction);
        let (mut poles, mut units) = (Vec::new(), Vec::new());
        for &column in columns {
            let form = (direction.determinant(column), m1 * column.b + m2 * column.beta);
            match phase.of_column(column) {
                0 => poles.push(form),
                shift => units.push((form, shift)),
            }
        }
        let width = poles.iter().filter(|&&(d, _)| d == 0).count();
        Self { phase, direction, poles, units, width }
    }

    fn degree(&self) -> usize {
        self.poles.len() - 2
    }

    pub fn cost(&self) -> Cost {
        let (n, degree, width) = (amount(self.phase.period), amount(self.degree()), amount(self.width));
        let forms = self.poles.iter().chain(self.units.iter().map(|(form, _)| form));
        let size = forms.map(|&(d, e)| d.abs() + if width > 1 { e.abs() } else { 0 }).max().unwrap_or(1);
        let bits = (degree + width) * (bit_length(amount(size)) + bit_length(n * degree)) + bit_length(n);
        let terms = (degree + 1) * width;
        let is_scalar = width == 1 && (self.direction.b == 0 || self.direction.beta == 0);
        let monomials = if is_scalar { degree + 1 } else { (degree + 1) * (degree + 2) / 2 };
        let division = product([amount(self.units.len()), terms, terms / 2 + 5]);
        let per_entry = division + 6 * terms + 3 * monomials * width;
        Cost::of(product([n, per_entry]).saturating_add(terms * terms + 200), n * monomials, bits)
    }

    pub fn wave(&self, constants: &Constants, budget: Budget) -> Stoppable<Wave> {
        let mut series = self.bernoulli_series(constants, budget)?;
        for &(form, shift) in &self.units {
            series.divide(form, shift, constants, budget)?;
        }
        for element in series.terms.iter_mut().flatten() {
            budget.tick(element.len())?;
            cyclic::trace(element);
        }
        self.extract(series, constants, budget)
    }

    /// `Π z_j / (1 − e^(−z_j))` over the poles.
    fn bernoulli_series(&self, constants: &Constants, budget: Budget) -> Stoppable<Series> {
        let degree = self.degree();
        let (parts, denominator) = constants.product(&self.poles, degree, self.width, budget)?;
        let coefficient =
            |i: usize, l: usize| &(&parts[i + l][l] * &constants.factorials[i]) * &constants.factorials[l];
        let rows: Vec<Vec<Int>> =
            (0..self.width).map(|l| (0..=degree - l).map(|i| coefficient(i, l)).collect()).collect();
        let common = denominator.common_divisor(rows.iter().flatten());
        let constant = |value: &Int| {
            let mut element = vec![Int::ZERO; index(self.phase.period)];
            element[0] = value.exact_div(&common);
            element
        };
        let terms = rows.iter().map(|row| row.iter().map(constant).collect()).collect();
        Ok(Series { terms, denominator: denominator.exact_div(&common) })
    }

    /// The coefficients of `(w/t)^r` in `t^v w^width / Π z_j`, for `v` poles off the wall, and their denominator.
    fn reciprocal(&self) -> (Vec<Int>, Int) {
        let off_wall = || self.poles.iter().filter(|&&(d, _)| d != 0);
        let mut series = vec![Int::ZERO; self.width];
        series[0] = Int::ONE;
        let mut denominator = Int::ONE;
        if self.width > 1 {
            let common = off_wall().fold(Int::ONE, |common, &(d, _)| common.lcm(&d.into()));
            for &(d, e) in off_wall() {
                let ratio = &common.exact_div(&d.into()) * &(-e).into();
                for r in 1..self.width {
                    let carried = &ratio * &series[r - 1];
                    series[r] += &carried;
                }
            }
            let powers = common.powers(self.width);
            series.iter_mut().zip(powers.iter().rev()).for_each(|(value, power)| *value *= power);
            denominator = powers[self.width - 1].clone();
        }
        for &(d, e) in &self.poles {
            denominator *= &if d == 0 { e } else { d }.into();
        }
        (series, denominator)
    }

    /// The coefficient of `1/(t w)` in `e^(Lt + Mw) · series / Π z_j`, as a polynomial in `s1` and `s2`.
    fn extract(&self, mut series: Series, constants: &Constants, budget: Budget) -> Stoppable<Wave> {
        let (degree, n) = (self.degree(), index(self.phase.period));
        let (reciprocal, mut denominator) = self.reciprocal();
        denominator *= &(&series.denominator * &constants.factorials[degree]);
        let (factor, Phase { period, p, q }) = (cyclic::trace_factor(n), self.phase);
        if degree == 0 {
            let table = std::mem::take(&mut series.terms[0][0]);
            return Ok(Wave::constant(period, vec![p, q], table, &factor, &denominator));
        }
        // A table for each monomial, by rising degree and then power of `s1`. It stays empty until it is added to.
        let all = (0..).take(degree + 1).flat_map(|total: u16| (0..=total).map(move |of_s1| [of_s1, total - of_s1]));
        let mut monomials: Vec<([u16; 2], Vec<Int>)> = all.map(|powers| (powers, Vec::new())).collect();
        let mut power_of_m = vec![factor];
        for j in 0..self.width {
            let mut monomial = power_of_m.clone();
            for i in 0..=degree - j {
                let (k, l) = (degree - i - j, self.width - 1 - j);
                let outer = constants.binomial(degree, k) * constants.binomial(i + j, j);
                let mut table = vec![Int::ZERO; n];
                for own in 0..=l.min(k) {
                    let weight = &(&outer * constants.binomial(k, own)) * &reciprocal[l - own];
                    budget.tick(n)?;
                    add_multiple(&mut table, &weight, &series.terms[own][k - own]);
                }
                for (of_s2, weight) in monomial.iter().enumerate().filter(|(_, weight)| !weight.is_zero()) {
                    budget.tick(n)?;
                    let (_, sums) = &mut monomials[(i + j) * (i + j + 3) / 2 - of_s2];
                    sums.resize(n, Int::ZERO);
                    add_multiple(sums, weight, &table);
                }
                monomial = times_form(&monomial, (self.direction.beta, -self.direction.b), usize::MAX);
            }
            power_of_m = times_form(&power_of_m, unit_form(self.direction), usize::MAX);
        }
        Ok(Wave::new(period, vec![p, q], monomials.into_iter().rev(), &denominator))
    }
}

impl Series {
    /// Divides by `1 − x^shift e^(−dt − ew)`, one coefficient at a time:
    /// `(1 − x^shift) Q_α = S_α + x^shift Σ_{γ<α} C(α, γ) (−d, −e)^(α−γ) Q_γ`.
    fn divide(&mut self, (d, e): (i64, i64), shift: usize, constants: &Constants, budget: Budget) -> Stoppable<()> {
        let of_d = Int::from(-d).powers(self.terms[0].len());
        let of_e = Int::from(-e).powers(self.terms.len());
        for l in 0..self.terms.len() {
            for i in 0..self.terms[l].len() {
                let mut element = std::mem::take(&mut self.terms[l][i]);
                for lower_l in 0..=l {
                    let in_w = constants.binomial(l, lower_l) * &of_e[l - lower_l];
                    for lower_i in 0..i + usize::from(lower_l < l) {
                        let weight = &(&in_w * constants.binomial(i, lower_i)) * &of_d[i - lower_i];
                        budget.tick(element.len())?;
                        cyclic::add_shifted(&mut element, &weight, shift, &self.terms[lower_l][lower_i]);
                    }
                }
                budget.tick(element.len() * self.terms.len() * self.terms[0].len())?;
                let scale = cyclic::divide(&mut element, shift);
                number::scale(self.terms.iter_mut().flatten().flatten().chain([&mut self.denominator]), &scale);
                self.terms[l][i] = element;
            }
        }
        Ok(())
    }
}
