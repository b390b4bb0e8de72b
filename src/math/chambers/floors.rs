//! Chamber formulas in floors of linear forms. Their length grows with the digits of the entries, not their size.
//!
//! The cone at each corner is split into cones of index 1. Such a cone's integer points are its first one plus
//! multiples of its edges, so it gives `B(n; a) = constant term in t of e^(nt) / Π_j (1 − e^(a_j t))`, where `n` and
//! `a` are a generic form at that point and along the edges.

use num_integer::Integer;

use super::bases::weigh;
use crate::math::budget::{Cost, Meter, Metered, QUICK_STEPS, amount, signed};
use crate::math::lattice::Triangular;
use crate::math::number::{Int, add_multiple, vector};
use crate::math::polytope::{Cone, Dictionary, Splitter, generic_weights};

/// `± B(n; rates)`, where `n = linear·s / M − Σ_j rates_j ⌊floors_j·s / M⌋` for the corner's determinant `M`.
#[derive(Debug)]
pub struct Piece {
    pub is_subtracted: bool,
    pub rates: Vec<Int>,
    /// One form for each rate, end to end.
    floors: Vec<Int>,
}

/// One basis's share of `W`.
#[derive(Debug)]
pub struct Corner {
    /// The basis's columns, in ascending order.
    pub columns: Vec<usize>,
    pub determinant: Int,
    /// The generic form at the corner, times the determinant.
    apex: Vec<Int>,
    pub pieces: Vec<Piece>,
    /// How often the pieces count. It is 1 unless the corner comes from the inclusion and exclusion of bounds.
    pub weight: Int,
}

#[derive(Debug)]
pub struct Floors {
    pub corners: Vec<Corner>,
    /// `W` is zero unless each of these forms is a multiple of its number.
    pub congruences: Vec<(Vec<Int>, Int)>,
}

impl Corner {
    /// Each floor's rate and form.
    pub fn floors<'a>(&self, piece: &'a Piece) -> impl Iterator<Item = (&'a Int, &'a [Int])> + use<'a> {
        piece.rates.iter().zip(piece.floors.chunks(self.apex.len()))
    }

    pub fn linear(&self, piece: &Piece) -> Vec<Int> {
        let mut linear = self.apex.clone();
        self.floors(piece).for_each(|(rate, form)| add_multiple(&mut linear, rate, form));
        linear
    }

    /// The sum of the pieces' values, each times `2^64` and rounded down.
    fn value(&self, point: &[Int]) -> Int {
        // A floor differs from its quotient by a remainder, which the point's own remainders give in short numbers.
        let remainders: Vec<Int> = point.iter().map(|s| s.modulo(&self.determinant)).collect();
        let at_apex = vector::dot(&self.apex, point);
        let value = |piece: &Piece| {
            let mut n = at_apex.clone();
            for (rate, form) in self.floors(piece) {
                n.add_product(rate, &vector::dot(form, &remainders).modulo(&self.determinant));
            }
            piece.value(&n.div_floor(&self.determinant), &self.weight)
        };
        self.pieces.iter().map(value).fold(Int::ZERO, |mut sum, value| {
            sum += &value;
            sum
        })
    }
}

impl Piece {
    /// `± weight · B(n; rates)` times `2^64`, rounded down.
    fn value(&self, n: &Int, weight: &Int) -> Int {
        // With t scaled by (d + 1)!, each (e^(at) − 1)/(at) has integer coefficients, and so has its reciprocal.
        let d = self.rates.len();
        let scale = (1..=d + 1).fold(Int::ONE, |factorial, k| &factorial * &signed(k).into());
        let (mut series, mut divisor) = (vector::unit(d + 1, 0), vec![Int::ONE; d + 1]);
        let mut denominator = Int::Small(if self.is_subtracted { -1 } else { 1 });
        for rate in &self.rates {
            let rate = rate * &scale;
            for k in 1..=d {
                divisor[k] = (&divisor[k - 1] * &rate).exact_div(&signed(k + 1).into());
                series[k] = &series[k] - &vector::dot(series[..k].iter().rev(), &divisor[1..]);
            }
            denominator *= &-&rate;
        }
        // Horner's rule for Σ_k series[d − k] (scale · n)^k / k!, times d!.
        let (n, mut total, mut falling) = (n * &scale, Int::ONE, Int::ONE);
        for (k, coefficient) in series.iter().enumerate().skip(1) {
            falling *= &signed(d + 1 - k).into();
            total *= &n;
            total.add_product(coefficient, &falling);
        }
        denominator *= &falling;
        Integer::div_floor(&((&total * weight).to_big() << 64u8), &denominator.big()).into()
    }
}

impl Floors {
    /// The sum of some corners' shares, or `None` if that is not an integer.
    ///
    /// Each piece is rounded down by less than `2^−64`, and there are fewer than `2^32` of them. So the sum falls short
    /// of an integer by less than `2^−32`, and that integer is exact.
    pub fn value(&self, corners: &[usize], point: &[Int]) -> Option<Int> {
        if self.congruences.iter().any(|(form, modulus)| !vector::dot(form, point).modulo(modulus).is_zero()) {
            return Some(Int::ZERO);
        }
        let values = corners.iter().map(|&corner| self.corners[corner].value(point));
        let (sum, unit) = (values.fold(Int::ZERO, |sum, value| &sum + &value), Int::wide(1 << 64));
        ((-&sum).modulo(&unit).bits() <= 32).then(|| sum.div_ceil(&unit))
    }
}

impl Floors {
    /// One corner for each of some `bases` of one matrix, in their order. Their forms are replaced.
    pub fn new(bases: &mut [&mut Dictionary], meter: &mut Meter) -> Metered<Self> {
        // Small weights make short formulas, but are more often level along some edge.
        let d = bases.first().map_or(0, |basis| basis.free.len());
        let mut bits = u32::try_from(3 * d + 1).unwrap_or(u32::MAX).min(24);
        loop {
            if weigh(bases, generic_weights(bits, bits), meter)?
                && let Some(floors) = Self::split_all(bases, meter)?
            {
                return Ok(floors);
            }
            bits += 4;
        }
    }

    /// `None` if the weights are level along an edge.
    #[allow(clippy::cast_precision_loss, reason = "a forecast")]
    fn split_all(bases: &[&mut Dictionary], meter: &mut Meter) -> Metered<Option<Self>> {
        let (mut floors, mut splitter) = (Self { corners: Vec::new(), congruences: Vec::new() }, Splitter::new(None));
        let (start, mut next_check) = (meter.spent(), meter.spent() + QUICK_STEPS);
        for dictionary in bases {
            let determinant = dictionary.determinant.clone();
            let (cone, obstacles) = Cone::at_corner(dictionary, meter)?;
            if floors.corners.is_empty() {
                floors.congruences = congruences(&obstacles, &determinant);
            }
            let mut pieces = Vec::new();
            splitter.start(cone);
            while let Some(Cone { is_subtracted, rates, offsets, .. }) = splitter.next(&determinant, meter)? {
                if rates.iter().any(Int::is_zero) {
                    return Ok(None);
                }
                meter.keep(Cost::of(1, amount(6 + rates.len() + offsets.len()), determinant.bits()))?;
                pieces.push(Piece { is_subtracted, rates, floors: offsets });
                if meter.spent() > next_check {
                    next_check += QUICK_STEPS;
                    meter.forecast(start, (floors.corners.len() as f64 + splitter.done) / bases.len() as f64)?;
                }
            }
            let mut columns = dictionary.basic.clone();
            columns.sort_unstable();
            floors.corners.push(Corner {
                columns,
                determinant,
                apex: dictionary.values(dictionary.basic.len()).to_vec(),
                pieces,
                weight: Int::ONE,
            });
        }
        Ok(Some(floors))
    }
}

/// The condition that `modulus` divides all `forms`, as congruences of which none follows from the others.
fn congruences(forms: &[Vec<Int>], modulus: &Int) -> Vec<(Vec<Int>, Int)> {
    let span = |forms: &[Vec<Int>]| {
        Triangular::new(forms.iter().map(Vec::as_slice), forms.first().map_or(0, Vec::len), modulus)
    };
    let whole = span(forms);
    let mut kept: Vec<Vec<Int>> = whole.proper_rows().map(|(_, row)| row.to_vec()).collect();
    for position in (0..kept.len()).rev() {
        let form = kept.remove(position);
        if span(&kept).order(modulus) != whole.order(modulus) {
            kept.insert(position, form);
        }
    }
    kept.iter().map(|form| in_lowest_terms(form, modulus)).collect()
}

/// `form / denominator`, with their common factor taken out.
pub fn in_lowest_terms(form: &[Int], denominator: &Int) -> (Vec<Int>, Int) {
    let common = denominator.common_divisor(form);
    (form.iter().map(|entry| entry.exact_div(&common)).collect(), denominator.exact_div(&common))
}
