//! Bernoulli numbers of higher order: the coefficients of `Π z_j / (1 − e^(−z_j))` for linear forms `z_j`.
//!
//! Multiplied by `e^(st)`, this product generates the Bernoulli polynomials of higher order.

use super::int::{Int, add_multiple, scale};
use crate::math::budget::{Budget, Stoppable, signed};

/// A homogeneous polynomial in two variables, by rising power of the second.
pub type Homogeneous = Vec<Int>;

/// `polynomial · (a t + b w)`, keeping the first `width` powers of `w`.
pub fn times_form(polynomial: &[Int], (a, b): (i64, i64), width: usize) -> Homogeneous {
    let mut product = vec![Int::ZERO; (polynomial.len() + 1).min(width)];
    add_multiple(&mut product, &a.into(), polynomial);
    add_multiple(&mut product[1..], &b.into(), polynomial);
    product
}

/// Constants that every residue up to some degree shares.
#[derive(Debug)]
pub struct Constants {
    binomials: Vec<Vec<Int>>,
    pub factorials: Vec<Int>,
    /// `Q_k = Π_p p^⌊k/(p−1)⌋`, which clears the denominators of degree `k` in any such product (Hirzebruch).
    denominators: Vec<Int>,
    /// `Q_k B_k / k!`, with `B_1 = −1/2`.
    bernoulli: Vec<Int>,
}

impl Constants {
    pub fn up_to(degree: usize) -> Self {
        let mut constants = Self {
            binomials: vec![vec![Int::ONE]],
            factorials: vec![Int::ONE, Int::ONE],
            denominators: vec![Int::ONE],
            bernoulli: vec![Int::ONE],
        };
        for k in 1..=degree {
            constants.extend_to(k);
        }
        constants
    }

    fn extend_to(&mut self, k: usize) {
        self.binomials.push(times_form(&self.binomials[k - 1], (1, 1), usize::MAX));
        self.factorials.push(&self.factorials[k] * &signed(k + 1).into());
        let mut denominator = self.denominators[k - 1].clone();
        for prime in (2..=k + 1).filter(|&p| k.is_multiple_of(p - 1) && (2..p).all(|d| p % d != 0)) {
            denominator *= &signed(prime).into();
        }
        // Σ_{i≤k} (B_i / i!) / (k + 1 − i)! = 0, and (k + 1 − i)! divides Q_k / Q_i.
        let mut sum = Int::ZERO;
        for (i, earlier) in self.bernoulli.iter().enumerate().filter(|(_, earlier)| !earlier.is_zero()) {
            sum.add_product(earlier, &denominator.exact_div(&(&self.denominators[i] * &self.factorials[k + 1 - i])));
        }
        self.bernoulli.push(-&sum);
        self.denominators.push(denominator);
    }

    /// `Q_k`.
    pub fn denominator(&self, k: usize) -> &Int {
        &self.denominators[k]
    }

    pub fn binomial(&self, n: usize, k: usize) -> &Int {
        &self.binomials[n][k]
    }

    /// The product's homogeneous parts up to `degree`, each cut to `width` powers of `w`, and their denominator.
    ///
    /// The logarithmic derivative gives `k T_k = −Σ_j (B_j / j!) p_j T_(k−j)` with the power sums `p_j = Σ z^j`.
    pub fn product(
        &self,
        forms: &[(i64, i64)],
        degree: usize,
        width: usize,
        budget: Budget,
    ) -> Stoppable<(Vec<Homogeneous>, Int)> {
        let zero = |k: usize| vec![Int::ZERO; (k + 1).min(width)];
        let mut power_sums: Vec<Homogeneous> = (0..=degree).map(zero).collect();
        for &form in forms {
            budget.tick(degree * width)?;
            let mut power = vec![Int::ONE];
            for sum in &mut power_sums[1..] {
                power = times_form(&power, form, width);
                add_multiple(sum, &Int::ONE, &power);
            }
        }
        // Part k is held over Q_k until the end, which keeps the early ones small.
        let mut parts = vec![vec![Int::ONE]];
        for k in 1..=degree {
            let mut part = zero(k);
            for j in (1..=k).filter(|&j| !self.bernoulli[j].is_zero()) {
                budget.tick(part.len() * power_sums[j].len())?;
                let spare = self.denominators[k].exact_div(&(&self.denominators[j] * &self.denominators[k - j]));
                let weight = &self.bernoulli[j] * &spare;
                for (shift, coefficient) in power_sums[j].iter().enumerate() {
                    add_multiple(&mut part[shift..], &(&weight * coefficient), &parts[k - j]);
                }
            }
            parts.push(part.iter().map(|value| value.exact_div(&(-signed(k)).into())).collect());
        }
        let denominator = self.denominators[degree].clone();
        for (part, own) in parts.iter_mut().zip(&self.denominators) {
            scale(part, &denominator.exact_div(own));
        }
        Ok((parts, denominator))
    }
}
