//! Quasi-polynomials and chambers as a person writes them.

use std::collections::HashMap;

use super::{Expr, Relation};
use crate::math::matrix::Column;
use crate::math::number::{Int, vector};
use crate::math::quasi::{QuasiPolynomial, Wave};

/// Periods up to this are written out in brackets; longer ones fold into named tables.
const LONGEST_BRACKET: i64 = 8;

/// A folded period `T_k`: one part's numerators over their common divisor.
pub struct Table {
    wave: Wave,
    position: usize,
    divisor: Int,
}

impl Table {
    pub fn values(&self) -> impl ExactSizeIterator<Item = Int> {
        self.wave.monomial(self.position).1.iter().map(|value| value.exact_div(&self.divisor))
    }
}

/// Writes formulas, and collects the tables that they name. Formulas that share a wave share its tables.
#[derive(Default)]
pub struct Tables {
    /// `T_1, T_2, …`.
    pub named: Vec<Table>,
    /// Their positions, by the address of their numerators.
    positions: HashMap<usize, usize>,
}

impl Tables {
    /// The polynomial part, then the periodic parts by rising period.
    pub fn sum(&mut self, formula: &QuasiPolynomial, variables: &[Expr]) -> Expr {
        Expr::sum(formula.waves().iter().map(|wave| self.wave(wave, variables)))
    }

    fn wave(&mut self, wave: &Wave, variables: &[Expr]) -> Expr {
        let phase = phase_form(wave, variables);
        let term = |position: usize| {
            let (powers, numerators) = wave.monomial(position);
            // The first nonzero value is written positive; the sign goes in front.
            let leads_negative = vector::leads_negative(numerators);
            let divisor = wave.denominator.common_divisor(numerators);
            let divisor = if leads_negative { -&divisor } else { divisor };
            let reduced = |value: &Int| Expr::integer(value.exact_div(&divisor));
            let index = || vec![phase.clone().modulo(wave.period)];
            let coefficient = match wave.period {
                // A wave of period 2 has mean zero, so its second value is minus its first.
                1 | 2 => reduced(&numerators[0]),
                ..=LONGEST_BRACKET => Expr::List(numerators.iter().map(reduced).collect()).entry(index()),
                _ => self.name(wave, position, &divisor).entry(index()),
            };
            let powers = powers.iter().zip(variables).filter(|&(&power, _)| power > 0);
            let monomial = Expr::product(powers.map(|(power, variable)| variable.clone().power(Expr::integer(power))));
            let denominator = Expr::integer(wave.denominator.exact_div(&divisor));
            match wave.period {
                1 | 2 => (Expr::product([coefficient, monomial]), denominator),
                _ => (Expr::product([monomial.over(denominator), coefficient]), Expr::integer(1)),
            }
        };
        let mut terms: Vec<(Expr, Expr)> = (0..wave.summands()).map(term).collect();
        let sum = |terms: Vec<(Expr, Expr)>| Expr::sum(terms.into_iter().map(|(top, bottom)| top.over(bottom)));
        if wave.period != 2 {
            return sum(terms);
        }
        let sign = Expr::Alternating(Box::new(phase));
        if let [(top, _)] = &mut terms[..] {
            *top = Expr::product([top.clone(), sign]);
            return sum(terms);
        }
        Expr::product([sign, sum(terms)])
    }

    fn name(&mut self, wave: &Wave, position: usize, divisor: &Int) -> Expr {
        let number = self.positions.entry(wave.monomial(position).1.as_ptr().addr()).or_insert_with(|| {
            self.named.push(Table { wave: wave.clone(), position, divisor: divisor.clone() });
            self.named.len() - 1
        });
        Expr::symbol('T', *number + 1)
    }
}

/// The phase, with each coefficient taken as near zero as the period allows.
fn phase_form(wave: &Wave, variables: &[Expr]) -> Expr {
    let nearest = |&entry: &i64| if 2 * entry > wave.period { entry - wave.period } else { entry };
    Expr::linear(wave.phase.iter().map(nearest).zip(variables.iter().cloned()), 0)
}

/// The closed cone between two directions, such as `s1/2 ≤ s2 ≤ s1`.
pub fn inequalities(steep: Column, flat: Column) -> Expr {
    let [s1, s2] = Expr::coordinates();
    let zero = || Expr::integer(0);
    let line = |ray: Column| Expr::linear([(ray.beta, s1.clone())], 0).over(Expr::integer(ray.b));
    let nonnegative = |expr: &Expr| zero().related(Relation::AtMost, expr.clone());
    match (steep.b, flat.beta) {
        (0, _) if steep == flat => s1.clone().equals(zero()).related(Relation::And, nonnegative(&s2)),
        _ if steep == flat => nonnegative(&s1).related(Relation::And, s2.equals(line(flat))),
        (0, 0) => nonnegative(&s1).related(Relation::And, nonnegative(&s2)),
        (0, _) => nonnegative(&line(flat)).related(Relation::AtMost, s2),
        _ => line(flat).related(Relation::AtMost, s2).related(Relation::AtMost, line(steep)),
    }
}
