//! The rational roots of a polynomial with integer coefficients, by Hensel's lifting.

use num_integer::Integer;

use super::{Int, vector};
use crate::math::budget::signed;

/// Roots that agree modulo one of these primes hide each other, and are then found modulo the next.
const PRIMES: [i64; 3] = [1009, 1013, 1019];

/// Takes the linear factors out of a polynomial that is given by rising power. Each is `[a, b]` for `a + b x`, in
/// lowest terms with `b > 0`, and comes as often as it divides. What is left has integer coefficients.
pub fn take_linear_factors(polynomial: &mut Vec<Int>) -> Vec<[Int; 2]> {
    let mut factors = Vec::new();
    for prime in PRIMES {
        let reduced: Vec<i64> = polynomial.iter().filter_map(|entry| entry.modulo(&prime.into()).small()).collect();
        let is_root = |x: &i64| reduced.iter().rev().fold(0, |value, entry| (value * x + entry) % prime) == 0;
        for residue in (0..prime).filter(is_root) {
            let Some(factor) = lifted(polynomial, residue, prime) else { continue };
            while let Some(quotient) = divided(polynomial, &factor) {
                *polynomial = quotient;
                factors.push(factor.clone());
            }
        }
    }
    factors
}

fn value(polynomial: &[Int], x: &Int, modulus: &Int) -> Int {
    polynomial.iter().rev().fold(Int::ZERO, |value, entry| (&(&value * x) + entry).modulo(modulus))
}

/// The only linear factor that can have its root at this `residue`. A multiple root is a simple one of a derivative.
fn lifted(polynomial: &[Int], residue: i64, prime: i64) -> Option<[Int; 2]> {
    let (lead, p) = (polynomial.last()?.abs(), Int::from(prime));
    let (mut root, mut own) = (Int::from(residue), polynomial.to_vec());
    let slope = loop {
        let derivative: Vec<Int> = own.iter().enumerate().skip(1).map(|(k, entry)| entry * &signed(k).into()).collect();
        match value(&derivative, &root, &p).small()? {
            0 if derivative.is_empty() => return None,
            0 => own = derivative,
            slope => break Int::from(slope.extended_gcd(&prime).x),
        }
    };
    // A root's denominator divides the leading coefficient, and by Cauchy's bound their product is at most this long.
    let (bits, mut modulus) = (vector::bits(polynomial) + 3, p.clone());
    while modulus.bits() <= bits {
        modulus *= &p;
        root = (&root - &(&value(&own, &root, &modulus) * &slope)).modulo(&modulus);
    }
    let half = modulus.div_floor(&2.into());
    let numerator = &(&(&root * &lead) + &half).modulo(&modulus) - &half;
    let common = numerator.gcd(&lead);
    Some([-&numerator.exact_div(&common), lead.exact_div(&common)])
}

/// The quotient by `a + b x`, if that divides.
fn divided(polynomial: &[Int], [a, b]: &[Int; 2]) -> Option<Vec<Int>> {
    let mut rest = polynomial.to_vec();
    for power in (1..rest.len()).rev() {
        rest[power] = rest[power].modulo(b).is_zero().then(|| rest[power].exact_div(b))?;
        rest[power - 1] = &rest[power - 1] - &(&rest[power] * a);
    }
    (rest.len() > 1 && rest[0].is_zero()).then(|| rest.split_off(1))
}

#[cfg(all(test, not(target_arch = "wasm32")))]
#[test]
fn planted_factors_are_found_and_nothing_else() {
    use proptest::collection::vec;

    use super::Order;
    use crate::testing::{check, ints};
    let factor = proptest::prop_oneof![(-3..=3i64, 1..=2i64), (-1_000_000_000..1_000_000_000i64, 1..1000i64)];
    check(200, vec(factor, 0..7), |planted| {
        let mut planted: Vec<Vec<Int>> = planted.iter().map(|&(a, b)| vector::primitive(ints(&[a, b]))).collect();
        let mut polynomial = planted.iter().fold(ints(&[-4, 0, 6]), |all, factor| vector::convolution(&all, factor));
        let mut found: Vec<Vec<Int>> = take_linear_factors(&mut polynomial).into_iter().map(Vec::from).collect();
        found.order();
        planted.order();
        assert_eq!((found, polynomial), (planted, ints(&[-4, 0, 6])));
    });
}
