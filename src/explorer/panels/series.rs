//! A generating function as blocks.

use super::blocks::Block;
use crate::math::problem::Series;
use crate::write::{Expr, series_fraction, series_sum, series_variable};

/// `Σ function · t^letter` as a fraction.
pub fn series_blocks(series: &Series, function: &Expr, letter: &str) -> Vec<Block> {
    // A longer numerator gets a line of its own, where it can wrap.
    const MOST_ABOVE_THE_BAR: usize = 5;
    const MOST_OPEN: usize = 24;
    const MOST_TERMS: usize = 700;
    let (t, terms) = (series_variable(letter), series.numerator.iter().filter(|entry| !entry.is_zero()).count());
    if terms > MOST_TERMS {
        let refusal =
            format!("The generating function has {terms} terms, too many to show; `cayley series` writes it.");
        return vec![Block::Refusal(refusal)];
    }
    let ([numerator, denominator], sum) =
        (series_fraction(series, &t), series_sum(function.clone(), Expr::named(letter), &t));
    if terms <= MOST_ABOVE_THE_BAR || (denominator.is("1") && terms <= MOST_OPEN) {
        return vec![Block::Formula(sum.equals(numerator.over(denominator)))];
    }
    let name = Expr::letter('N').call(vec![vec![t]]);
    let fraction = Block::Formula(sum.equals(name.clone().standing_for(numerator.clone()).over(denominator)));
    let own_line = Block::Formula(name.equals(numerator));
    let folded = || Block::Fold(format!("The numerator N: {terms} terms"), vec![own_line.clone()]);
    vec![fraction, if terms <= MOST_OPEN { own_line.clone() } else { folded() }]
}
