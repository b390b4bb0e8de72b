//! The generating function `Σ W(n) t^n` over `n ≥ 0`, for one letter.
//!
//! Past the last wall `W` is one quasi-polynomial. Its wave of period `j` and degree `e` puts `Φ_j^(e+1)` in the
//! denominator. The numerator is then the first values of `W` times that denominator.

use num_integer::Integer;

use super::family::{Halt, Halting};
use super::line::Interval;
use super::{Parametric, estimates};
use crate::error::{Error, Result};
use crate::math::budget::{Budget, MAX_PERIOD, Meter, Metered, Overrun, amount, index, signed};
use crate::math::chambers::Chambers;
use crate::math::count::HUGE;
use crate::math::number::{Int, Order, vector};
use crate::math::quasi::{QuasiPolynomial, horner};

/// A numerator with more terms would take gigabytes to write.
const MOST_TERMS: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct Series {
    /// The coefficients of `1, t, t², …`. The last is not zero, unless it is the only one.
    pub numerator: Vec<Int>,
    /// The `a` of each factor `1 − t^a`, in rising order.
    pub denominator: Vec<i64>,
    /// `W(n)` for `n ≥ 0`.
    pub formula: Chambers,
    /// What the formula says of the polytope, if `n` dilates one.
    pub dilation: Option<Dilation>,
}

#[derive(Clone, Debug)]
pub struct Dilation {
    /// It is −1 if no dilate beyond the origin has a point.
    pub dimension: i64,
    /// The volume relative to the lattice in the polytope's span, as a fraction in lowest terms.
    pub volume: (Int, Int),
}

impl Parametric<'_> {
    /// A refusal for length says that the formula of `subject` can be asked for instead.
    pub fn series(&self, is_dilation: bool, subject: &str, budget: Budget) -> Result<Series> {
        let too_long = |what: String| {
            let advice = format!("ask for the formula of {subject}, which can be in floors (formula --floors)");
            Error::budget(format!("the series {what}, which is too long to write out; {advice}"))
        };
        match self.find_series(is_dilation, &mut Meter::new(budget)) {
            Ok(Ok(series)) => Ok(series),
            Ok(Err(terms)) => Err(too_long(format!("has up to {terms} terms in its numerator"))),
            Err(Halt::Long(periods)) => Err(too_long(format!("has {periods}"))),
            Err(Halt::Overrun(overrun)) => {
                Err(budget.refusal(overrun, "the series", "try fewer unknowns or smaller numbers"))
            }
        }
    }

    /// The series, or else the length of a numerator that would pass the budget.
    fn find_series(&self, is_dilation: bool, meter: &mut Meter) -> Halting<std::result::Result<Series, Int>> {
        let domain = Interval { least: Some(Int::ZERO), most: None };
        let mut pieces = match self.intervals(&domain, HUGE, meter) {
            Err(Halt::Long(periods)) => self.intervals(&domain, amount(MAX_PERIOD), meter).map_err(|halt| match halt {
                Halt::Overrun(Overrun::Inconsistent | Overrun::Cancelled) => halt,
                _ => Halt::Long(periods),
            }),
            outcome => outcome,
        }?;
        // From `start` on, the count is the `last` formula.
        let (start, last) = match pieces.last() {
            Some((Interval { least, most: None }, formula)) => (least.clone().unwrap_or(Int::ZERO), formula.clone()),
            Some((Interval { most: Some(most), .. }, _)) => (most + &Int::ONE, QuasiPolynomial::default()),
            None => (Int::ZERO, QuasiPolynomial::default()),
        };
        let denominator = factors(&last, true).or_else(|| factors(&last, false)).ok_or(Overrun::Bytes)?;
        let length = &start + &denominator.iter().sum::<i64>().into();
        let cost = estimates::numerator(length.small().map_or(u64::MAX, amount), &last, denominator.len());
        if meter.afford(cost).is_err() {
            return Ok(Err(length));
        }
        let mut numerator = values(&pieces, index(length.small().unwrap_or(0)), meter.budget)?;
        for &a in &denominator {
            for at in (index(a)..numerator.len()).rev() {
                meter.budget.tick(10).map_err(Overrun::from)?;
                numerator[at] = &numerator[at] - &numerator[at - index(a)];
            }
        }
        numerator.truncate(numerator.iter().rposition(|entry| !entry.is_zero()).map_or(0, |last| last + 1));
        let terms = numerator.iter().filter(|entry| !entry.is_zero()).count();
        if terms > MOST_TERMS {
            return Ok(Err(signed(terms).into()));
        }
        if !last.is_zero() {
            // The last formula often holds before its wall. It does so as far back as the numerator's degree shows.
            let from = Int::from((signed(numerator.len()) - denominator.iter().sum::<i64>()).max(0));
            pieces.pop();
            let before = [vec![Int::Small(-1), &from - &Int::ONE]];
            pieces = pieces.into_iter().filter_map(|(own, formula)| Some((own.within(&before)?, formula))).collect();
            pieces.push((Interval { least: Some(from), most: None }, last.clone()));
        }
        numerator.resize(numerator.len().max(1), Int::ZERO);
        let is_long = last.waves().iter().map(|wave| amount(wave.period)).sum::<u64>() > HUGE;
        let floors = |meter: &mut Meter| self.floors_from_zero(meter).map_err(Halt::into_overrun);
        let floors = if is_long { meter.attempt(meter.left() / 4, floors)? } else { None };
        let formula = floors.unwrap_or_else(|| Chambers::of_intervals(pieces));
        Ok(Ok(Series { numerator, denominator, formula, dilation: is_dilation.then(|| dilation(&last)) }))
    }
}

/// Factors `1 − t^a` that have all poles of a formula's series, or `None` if their product would be too long.
///
/// Each factor has the root 1, so the highest pole says how few will do. The longest periods get factors of their own.
/// If they are to be `fewest`, a period that comes too late for that shares the factor that it lengthens least.
fn factors(formula: &QuasiPolynomial, fewest: bool) -> Option<Vec<i64>> {
    let most = formula.degree() + 1;
    let mut factors: Vec<i64> = Vec::new();
    for wave in formula.waves().iter().rev() {
        let j = wave.period;
        for _ in factors.iter().filter(|&a| a % j == 0).count()..=wave.degree() {
            if factors.len() < most || !fewest {
                factors.push(j);
            } else {
                let shared = factors.iter_mut().filter(|a| **a % j != 0).min_by_key(|a| a.lcm(&j) - **a)?;
                *shared = Some(shared.lcm(&j)).filter(|&a| a <= MAX_PERIOD)?;
            }
        }
    }
    factors.order();
    Some(factors)
}

/// The counts at `0..length`.
fn values(pieces: &[(Interval, QuasiPolynomial)], length: usize, budget: Budget) -> Metered<Vec<Int>> {
    let mut values = budget.filled(&Int::ZERO, length)?;
    let place = |end: &Int| end.small().map_or(usize::MAX, index);
    for (Interval { least, most }, formula) in pieces {
        let (common, size, terms) = (Int::from(formula.denominator()), formula.degree() + 1, formula.summands());
        let all = values.iter_mut().enumerate().take(most.as_ref().map_or(usize::MAX, place).saturating_add(1));
        for (n, value) in all.skip(least.as_ref().map_or(0, place)) {
            budget.tick(50 + 4 * terms)?;
            let mut coefficients = vec![Int::ZERO; size];
            for (wave, weight) in formula.weighted() {
                for (powers, table) in wave.monomials() {
                    coefficients[usize::from(powers[0])].add_product(weight, &table[n % table.len()]);
                }
            }
            let numerator = horner(coefficients.into_iter(), &signed(n).into());
            *value = numerator.div_floor(&common);
            if &*value * &common != numerator {
                return Err(Overrun::Inconsistent);
            }
        }
    }
    Ok(values)
}

/// The dimension is the degree of the count, and the volume is its leading coefficient. That is zero on the dilates
/// whose span misses the lattice, so the largest value is taken.
fn dilation(formula: &QuasiPolynomial) -> Dilation {
    let (degree, common) = ((!formula.is_zero()).then(|| formula.degree()), Int::from(formula.denominator()));
    let leading: Vec<_> = formula.weighted().filter(|(wave, _)| Some(wave.degree()) == degree).collect();
    let at = |n: i64| {
        let entries = leading.iter().map(|(wave, _)| &wave.monomial(0).1[index(n % wave.period)]);
        vector::dot(entries, leading.iter().map(|(_, weight)| *weight))
    };
    let largest = (0..leading.last().map_or(0, |(wave, _)| wave.period)).map(at).max().unwrap_or(Int::ZERO);
    let divisor = largest.gcd(&common);
    Dilation { dimension: degree.map_or(-1, signed), volume: (largest.exact_div(&divisor), common.exact_div(&divisor)) }
}
