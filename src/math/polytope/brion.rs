//! One count by Brion's theorem: the constant term in `t` of `Σ_corners Σ e^(t λ·x)`, over the integer points `x` of
//! each corner's cone, for any `λ` that is orthogonal to no edge.
//!
//! The sum is taken modulo enough primes to pass a bound on the count. A prime that divides a denominator is replaced.

use super::estimates::{self, CONE_OVERHEAD};
use super::todd::{Series, Todd};
use super::{Cone, Corners, Dictionary, Pace, Polytope, Splitter, dedekind, generic_weights};
use crate::math::budget::{Meter, Metered, index};
use crate::math::lattice::Character;
use crate::math::number::Int;
use crate::math::number::modular::{Field, Lift, Residues};

pub fn count(polytope: &Polytope<'_>, meter: &mut Meter) -> Metered<Int> {
    count_with(polytope, |attempt| generic_weights(24 + 6 * attempt, attempt), meter)
}

/// The count, with the `weights` that give `λ` at each attempt. Another is made if `λ` is orthogonal to an edge.
pub(super) fn count_with<Weights: Iterator<Item = Int>>(
    polytope: &Polytope<'_>,
    weights: impl Fn(u32) -> Weights,
    meter: &mut Meter,
) -> Metered<Int> {
    let Some(first) = Dictionary::first_corner(polytope.rows, polytope.point, meter)? else { return Ok(Int::ZERO) };
    let (d, bits) = (first.free.len(), polytope.count_bits(&first.free));
    let (mut lift, mut residues) = (Lift::default(), Vec::new());
    let mut attempt = 0;
    while let fields @ 1.. = lift.lacking(bits) {
        meter.afford(estimates::fields(fields, d))?;
        let mut sum = Sum::new((residues.len()..).take(index(fields)).map(Field::nth), d);
        let corners = Corners::new(first.clone(), weights(attempt));
        attempt += 1;
        match sum.add_corners(corners, meter)? {
            Outcome::OffLattice => return Ok(Int::ZERO),
            Outcome::NotGeneric => {}
            Outcome::Summed => {
                for (Todd { field, .. }, total) in &sum.totals {
                    lift.extend(field, Field::nonzero_lanes(total.denominator), bits);
                    residues.push(field.mul(total.numerator, field.inverse(total.denominator)));
                }
            }
        }
    }
    lift.integer(|position| residues[position])
}

enum Outcome {
    Summed,
    /// The equations have no integer solution, of any sign.
    OffLattice,
    /// `λ` is orthogonal to some edge.
    NotGeneric,
}

/// The running total. It is kept as a fraction, so that nothing is inverted until the end.
#[derive(Clone, Copy)]
struct Fraction {
    numerator: Residues,
    denominator: Residues,
}

impl Fraction {
    fn add(&mut self, f: &Field, numerator: Residues, denominator: Residues) {
        self.numerator = f.add(f.mul(self.numerator, denominator), f.mul(numerator, self.denominator));
        self.denominator = f.mul(self.denominator, denominator);
    }
}

struct Sum {
    totals: Vec<(Todd, Fraction)>,
    series: Series,
    rates: Vec<Residues>,
    words: Vec<i64>,
    trivial: [Character; 1],
}

impl Sum {
    fn new(fields: impl Iterator<Item = Field>, d: usize) -> Self {
        let start =
            |field: Field| (Todd::new(field, d), Fraction { numerator: Residues::default(), denominator: field.one });
        let trivial = [Character { order: 1, exponents: vec![0; d + 1] }];
        Self {
            totals: fields.map(start).collect(),
            series: Series::default(),
            rates: Vec::new(),
            words: Vec::new(),
            trivial,
        }
    }

    fn add_corners(&mut self, mut corners: Corners, meter: &mut Meter) -> Metered<Outcome> {
        let mut splitter = Splitter::new(Some(CONE_OVERHEAD));
        let mut pace = Pace::new(meter);
        loop {
            let corner = &corners.dictionary;
            let (cone, obstacles) = Cone::at_corner(corner, meter)?;
            if !obstacles.is_empty() {
                return Ok(Outcome::OffLattice);
            }
            splitter.start(cone);
            while let Some(piece) = splitter.next(&corner.determinant, meter)? {
                if piece.rates.iter().any(Int::is_zero) {
                    return Ok(Outcome::NotGeneric);
                }
                self.add_cone(&piece, corner, meter)?;
                pace.check(&corners, splitter.done, meter)?;
            }
            pace.corners_done += 1;
            if !corners.advance(meter)? {
                return Ok(Outcome::Summed);
            }
        }
    }

    /// Adds the constant term of
    /// `± (1/Δ) Σ_χ χ(a)^−1 e^(t(c + μ·φ)) / Π_j (1 − χ(e_j) e^(t μ_j))`, where the points are `y = φ + u` with
    /// `u ≡ a`, and `c` is the form at the corner.
    fn add_cone(&mut self, cone: &Cone, corner: &Dictionary, meter: &mut Meter) -> Metered<()> {
        let (d, modulus, at_corner) = (cone.rates.len(), &corner.determinant, &corner.form()[cone.rates.len()]);
        let mut classes = if cone.index == Int::ONE { Vec::new() } else { cone.classes(modulus) };
        let mut fractions = Vec::new();
        meter.spend(classes.iter().map(|class| estimates::dedekind_sum(class.order, d)).sum())?;
        // A class with no pole gives a small fraction that does not depend on the prime, unless a word overflows.
        classes.retain(|Character { order, exponents }| {
            let is_plain = !exponents[..d].contains(&0);
            let sum = is_plain.then(|| dedekind::sum(*order, &exponents[..d], exponents[d], &mut self.words)).flatten();
            fractions.extend(sum);
            sum.is_none()
        });
        let classes = if classes.is_empty() { &self.trivial[..] } else { &classes };
        meter.afford(estimates::cone_sum(cone, corner, classes, self.totals.len()))?;
        for (todd, total) in &mut self.totals {
            let f = todd.field;
            let (exponent, index) = cone.in_field(&f, at_corner, modulus, &mut self.rates);
            let index = if cone.is_subtracted { f.neg(index) } else { index };
            for &(numerator, denominator) in &fractions {
                total.add(&f, f.of(&numerator.into()), f.mul(f.of(&denominator.into()), index));
            }
            for Character { order, exponents } in classes {
                let denominator = todd.expand(&mut self.series, &self.rates, *order, &exponents[..d], &meter.budget)?;
                let numerator =
                    todd.constant_term(&mut self.series, exponent, crate::math::budget::index(exponents[d]));
                total.add(&f, numerator, f.mul(denominator, index));
            }
        }
        Ok(())
    }
}
