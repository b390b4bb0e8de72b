//! The numbers that are no sum of some generators.

use num_integer::Integer;

use super::budget::{QUICK_STEPS, amount, index, product};
use super::number::Int;

/// The gaps of a scalar partition: the multiples of the generators' common divisor at which it is zero.
pub struct Gaps {
    pub divisor: i64,
    /// For each remainder modulo the smallest generator, the least sum that leaves it: the Apéry set. All of these
    /// are after division by the common divisor.
    least: Vec<i128>,
}

impl Gaps {
    /// `None` unless the generators are positive, and the smallest is small enough for this to be quick.
    ///
    /// This is Böcker and Lipták's round robin. Each generator goes round its cycles of remainders twice, so that it
    /// is sure to pass each cycle's least sum.
    pub fn new(generators: &[i64]) -> Option<Self> {
        let divisor = generators.iter().fold(0, |common, generator| generator.gcd(&common));
        let modulus = index(generators.iter().min().filter(|&&least| least > 0)? / divisor);
        if product([amount(modulus), amount(generators.len()), 20]) > QUICK_STEPS {
            return None;
        }
        let mut least = vec![i128::MAX; modulus];
        least[0] = 0;
        for generator in generators.iter().map(|generator| generator / divisor) {
            let step = index(amount(generator) % amount(modulus));
            let cycles = step.gcd(&modulus);
            for mut at in 0..cycles {
                for _ in 0..2 * modulus / cycles {
                    let next = (at + step) % modulus;
                    least[next] = least[next].min(least[at].saturating_add(generator.into()));
                    at = next;
                }
            }
        }
        Some(Self { divisor, least })
    }

    fn modulus(&self) -> i128 {
        amount(self.least.len()).into()
    }

    pub fn count(&self) -> Int {
        Int::wide(self.least.iter().map(|least| least / self.modulus()).sum())
    }

    /// The largest gap, if there is one. For coprime generators this is the Frobenius number.
    pub fn largest(&self) -> Option<Int> {
        let largest = self.least.iter().max()? - self.modulus();
        (largest > 0).then(|| &Int::wide(largest) * &self.divisor.into())
    }

    pub fn contains(&self, number: &Int) -> bool {
        let divisor = self.divisor.into();
        let part = number.div_floor(&divisor);
        let remainder = index(part.modulo(&Int::wide(self.modulus())).small().unwrap_or(0));
        number.modulo(&divisor).is_zero() && part.is_positive() && part < Int::wide(self.least[remainder])
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::collection::vec;

    use super::*;
    use crate::testing::check;

    #[test]
    fn the_gaps_are_the_numbers_that_a_sieve_does_not_reach() {
        check(300, vec(1..30i64, 1..5), |generators| {
            let mut is_reached = vec![true];
            for n in 1..1000 {
                is_reached.push(generators.iter().any(|&generator| generator <= n && is_reached[index(n - generator)]));
            }
            let gaps = Gaps::new(&generators).unwrap();
            let missed: Vec<Int> =
                (0..1000).filter(|&n| n % gaps.divisor == 0 && !is_reached[index(n)]).map(Int::from).collect();
            assert_eq!((-5..1000).map(Int::from).filter(|n| gaps.contains(n)).collect::<Vec<_>>(), missed);
            assert_eq!(
                (gaps.count(), gaps.largest()),
                (Int::from(i64::try_from(missed.len()).unwrap()), missed.last().cloned())
            );
        });
    }
}
