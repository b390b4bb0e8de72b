//! What a sum over corners keeps for each field of residues.

use crate::math::budget::{MAX_PERIOD, amount, index};
use crate::math::number::modular::{Field, Residues};
use crate::math::polytope::Dictionary;
use crate::math::polytope::todd::Todd;
use crate::math::quasi::Graded;

pub struct FieldWork {
    pub todd: Todd,
    /// The product of all that has been divided by. A prime for which it is zero is lost.
    pub divisors: Residues,
    /// For the present corner, the rate along each edge, the inverse of their product, and `y^α/α!` for each monomial.
    pub rates: Vec<Residues>,
    pub over_rates: Residues,
    monomials: Vec<Residues>,
}

impl FieldWork {
    /// For corners of `d` edges.
    pub fn new(field: Field, d: usize) -> Self {
        let todd = Todd::new(field, d);
        Self { todd, divisors: field.one, rates: Vec::new(), over_rates: field.one, monomials: Vec::new() }
    }

    pub fn take_up(&mut self, corner: &Dictionary, graded: &Graded) {
        let (f, d) = (self.todd.field, corner.free.len());
        let (slopes, y) = (&corner.form()[..d], &corner.form()[d + 1..]);
        self.rates.clear();
        self.rates.extend(slopes.iter().map(|slope| f.neg(f.of(slope))));
        let product = self.rates.iter().fold(f.one, |product, &rate| f.mul(product, f.neg(rate)));
        self.over_rates = self.inverse(product);
        self.monomials.clear();
        self.monomials.push(f.one);
        for &(earlier, letter) in &graded.factors[1..] {
            let power = usize::from(graded.powers(earlier)[letter]) + 1;
            self.monomials.push(f.mul(f.mul(self.monomials[earlier], f.of(&y[letter])), self.todd.reciprocal(power)));
        }
    }

    pub fn inverse(&mut self, value: Residues) -> Residues {
        self.divisors = self.todd.field.mul(self.divisors, value);
        self.todd.field.inverse(value)
    }

    /// The inverse of a positive word. A small one is below every prime, and its inverse may be known already.
    pub fn reciprocal(&mut self, number: i64) -> Residues {
        if number <= MAX_PERIOD {
            self.todd.reciprocal(index(number))
        } else {
            self.inverse(self.todd.field.natural(amount(number)))
        }
    }

    /// Adds `Σ_l table[l] u^l / l!` to a wave, where each `table[l]` has one entry for each residue of the `period`.
    pub fn spread(&self, table: &[Residues], period: usize, graded: &Graded, wave: &mut [Residues]) {
        let f = &self.todd.field;
        for (row, range) in table.chunks(period).zip(graded.starts.windows(2)) {
            for monomial in range[0]..range[1] {
                let (sums, weight) = (&mut wave[monomial * period..], self.monomials[monomial]);
                sums.iter_mut().zip(row).for_each(|(sum, &entry)| *sum = f.add(*sum, f.mul(entry, weight)));
            }
        }
    }
}
