//! A polynomial in one variable as a product, or as a binomial coefficient.

use crate::math::budget::signed;
use crate::math::number::{Int, Order, take_linear_factors, vector};
use crate::math::quasi::{QuasiPolynomial, Wave};
use crate::write::Expr;

/// The formula in factors, if it is a plain polynomial in one of the `variables` and has a rational root.
pub fn factored(formula: &QuasiPolynomial, variables: &[Expr]) -> Option<Expr> {
    let [wave @ Wave { period: 1, .. }] = formula.waves() else { return None };
    let (degree, used) = (wave.degree(), wave.monomial(0).0.iter().position(|&power| power > 0)?);
    let mut rest = vec![Int::ZERO; degree + 1];
    for (powers, table) in wave.monomials() {
        if powers.iter().sum::<u16>() != powers[used] {
            return None;
        }
        rest[usize::from(powers[used])] = table[0].clone();
    }
    let mut factors = take_linear_factors(&mut rest);
    if degree < 2 || wave.summands() < 2 || factors.is_empty() {
        return None;
    }
    let sign = Int::from(if rest[rest.len() - 1].is_negative() { -1 } else { 1 });
    let mut number = &vector::content(&rest) * &sign;
    for entry in &mut rest {
        *entry = entry.exact_div(&number);
    }
    factors.order_by(|[a, b], [c, d]| b.cmp(d).then(a.cmp(c)));
    let linear = |[a, b]: &[Int; 2]| Expr::linear([(b, variables[used].clone())], a);
    let is_run = factors.windows(2).all(|pair| pair[1] == [&pair[0][0] + &pair[0][1], pair[0][1].clone()]);
    let mut parts = Vec::new();
    if is_run && factors.len() == degree && degree > 2 && factors[0][1] == Int::ONE {
        (2..=degree).for_each(|k| number *= &signed(k).into());
        parts.push(Expr::Binomial(Box::new(linear(&factors[degree - 1])), Box::new(Expr::integer(degree))));
    } else {
        // The variable by itself comes first.
        factors.order_by_key(|[a, _]| !a.is_zero());
        parts.extend(factors.chunk_by(PartialEq::eq).map(|same| linear(&same[0]).power(Expr::integer(same.len()))));
        let term = |(power, entry): (usize, &Int)| {
            Expr::product([Expr::integer(entry), variables[used].clone().power(Expr::integer(power))])
        };
        parts.push(Expr::sum(rest.iter().enumerate().rev().map(term)));
    }
    let common = number.gcd(&wave.denominator);
    let product = Expr::product([Expr::integer(number.exact_div(&common))].into_iter().chain(parts));
    Some(product.over(Expr::integer(wave.denominator.exact_div(&common))))
}
