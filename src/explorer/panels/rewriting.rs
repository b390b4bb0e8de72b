//! A wall's jump, written in that wall's `L`.

use crate::math::budget::index;
use crate::math::matrix::Column;
use crate::math::number::{Int, add_multiple};
use crate::math::quasi::{Part, Phase, QuasiPolynomial, Wave, unit_form};

fn wave_of(phase: Phase, mut parts: Vec<Part>, denominator: &Int) -> Wave {
    parts.retain(|part| !part.numerators.iter().all(Int::is_zero));
    Wave { phase, parts: parts.into(), denominator: denominator.clone() }
}

/// Rewrites a formula that depends only on `L = β s1 − b s2`, so that its first variable is `L`.
///
/// Take a point `u` with `L(u) = 1`. The formula has the same value at `s` as at `L(s)·u`, so that is substituted.
pub fn in_level(formula: &QuasiPolynomial, direction: Column) -> QuasiPolynomial {
    let (m1, m2) = unit_form(direction);
    let unit = Column::new(m2, -m1);
    let along = |wave: &Wave| {
        let (period, step) = (index(wave.phase.period), wave.phase.of_column(unit));
        let [firsts, seconds] = [unit.b, unit.beta].map(|entry| Int::from(entry).powers(wave.degree() + 1));
        let empty = |degree: usize| Part { powers: (degree, 0), numerators: vec![Int::ZERO; period] };
        let mut parts: Vec<Part> = (0..=wave.degree()).rev().map(empty).collect();
        for Part { powers: (i, j), numerators } in wave.parts.iter() {
            let phases = std::iter::successors(Some(0), |phase| Some((phase + step) % period));
            let values: Vec<Int> = phases.take(period).map(|phase| numerators[phase].clone()).collect();
            add_multiple(&mut parts[wave.degree() - i - j].numerators, &(&firsts[*i] * &seconds[*j]), &values);
        }
        wave_of(Phase { period: wave.phase.period, p: (period > 1).into(), q: 0 }, parts, &wave.denominator)
    };
    formula.waves().iter().map(along).collect()
}
