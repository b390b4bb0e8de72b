//! Quasi-polynomials and chambers as a person writes them.

use std::sync::Arc;

use super::{Expr, Relation};
use crate::matrix::Column;
use crate::number::Int;
use crate::waves::{Part, Phase, QuasiPolynomial, Wave};

/// Periods up to this are written out in brackets; longer ones fold into named tables.
const LONGEST_BRACKET: i64 = 8;

/// A folded period `T_k`: one part's numerators over their common divisor.
pub struct Table {
    parts: Arc<[Part]>,
    position: usize,
    divisor: Int,
}

impl Table {
    pub fn values(&self) -> impl ExactSizeIterator<Item = Int> {
        self.parts[self.position].numerators.iter().map(|value| value.exact_div(&self.divisor))
    }
}

/// Writes formulas, and collects the tables that they name. Formulas that share a wave share its tables.
#[derive(Default)]
pub struct Tables {
    /// `T_1, T_2, …`.
    pub named: Vec<Table>,
}

impl Tables {
    /// The polynomial part, then the periodic parts by rising period.
    pub fn formula(&mut self, formula: &QuasiPolynomial, variables: &[Expr; 2]) -> Expr {
        Expr::sum(formula.waves().iter().map(|wave| self.wave(wave, variables)))
    }

    pub fn wave(&mut self, wave: &Wave, variables: &[Expr; 2]) -> Expr {
        let phase = phase_form(wave.phase, variables);
        let mut term = |(position, part): (usize, &Part)| {
            // The first nonzero value is written positive; the sign goes in front.
            let leads_negative = part.numerators.iter().find(|value| !value.is_zero()).is_some_and(Int::is_negative);
            let divisor = wave.denominator.common_divisor(&part.numerators);
            let divisor = if leads_negative { -&divisor } else { divisor };
            let reduced = |value: &Int| Expr::integer(value.exact_div(&divisor));
            let index = vec![phase.clone().modulo(wave.phase.period)];
            let coefficient = match wave.phase.period {
                // A wave of period 2 has mean zero, so its second value is minus its first.
                1 | 2 => reduced(&part.numerators[0]),
                ..=LONGEST_BRACKET => Expr::List(part.numerators.iter().map(reduced).collect()).entry(index),
                _ => self.name(wave, position, &divisor).entry(index),
            };
            let powers = [part.powers.0, part.powers.1].into_iter().zip(variables.clone());
            let monomial = Expr::product(powers.map(|(power, variable)| variable.power(Expr::integer(power))));
            let denominator = Expr::integer(wave.denominator.exact_div(&divisor));
            match wave.phase.period {
                1 | 2 => (Expr::product([coefficient, monomial]), denominator),
                _ => (Expr::product([monomial.over(denominator), coefficient]), Expr::integer(1)),
            }
        };
        let mut terms: Vec<(Expr, Expr)> = wave.parts.iter().enumerate().map(&mut term).collect();
        let sum = |terms: Vec<(Expr, Expr)>| Expr::sum(terms.into_iter().map(|(top, bottom)| top.over(bottom)));
        if wave.phase.period != 2 {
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
        let is_same = |table: &Table| Arc::ptr_eq(&table.parts, &wave.parts) && table.position == position;
        let number = self.named.iter().position(is_same).unwrap_or_else(|| {
            self.named.push(Table { parts: wave.parts.clone(), position, divisor: divisor.clone() });
            self.named.len() - 1
        });
        Expr::symbol('T', number + 1)
    }
}

/// `p s1 + q s2`, with `q` taken as near zero as the period allows.
fn phase_form(Phase { period, p, q }: Phase, variables: &[Expr; 2]) -> Expr {
    let q = if 2 * q > period { q - period } else { q };
    Expr::linear([p, q].into_iter().zip(variables.clone()), 0)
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
