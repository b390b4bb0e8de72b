//! Chamber formulas in floors of linear forms. Their length grows with the digits of the entries, not their size.
//!
//! The cone at each corner is split into cones of index 1. Such a cone's integer points are its first one plus
//! multiples of its edges, so it gives `B(n; a) = constant term in t of e^(nt) / Π_j (1 − e^(a_j t))`, where `n` and `a`
//! are a generic form at that point and along the edges.

use super::Complex;
use crate::budget::{Cost, Meter, Metered, QUICK_STEPS, amount, signed};
use crate::lattice::Triangular;
use crate::number::{Int, add_multiple, vector};
use crate::polytope::{Cone, Splitter, generic_weights};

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
    /// Ascending.
    pub columns: Vec<usize>,
    pub determinant: Int,
    /// The generic form at the corner, times the determinant.
    apex: Vec<Int>,
    pub pieces: Vec<Piece>,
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

    /// The piece's value times `2^64`, rounded down.
    fn value(&self, piece: &Piece, point: &[Int]) -> Int {
        let floor = |form: &[Int]| vector::dot(form, point).div_floor(&self.determinant);
        let n = self.floors(piece).fold(floor(&self.linear(piece)), |n, (rate, form)| &n - &(rate * &floor(form)));
        // With t scaled by (d + 1)!, both e^(nt) and each (e^(at) − 1)/(at) have integer coefficients.
        let d = piece.rates.len();
        let scale = (1..=d + 1).fold(Int::ONE, |factorial, k| &factorial * &signed(k).into());
        let exponential = |rate: &Int, first: usize| -> Vec<Int> {
            let mut terms = vec![Int::ONE];
            (0..d).for_each(|k| terms.push((&(&terms[k] * rate) * &scale).exact_div(&signed(first + k).into())));
            terms
        };
        let (mut series, mut denominator) =
            (exponential(&n, 1), if piece.is_subtracted { Int::Small(-1) } else { Int::ONE });
        for rate in &piece.rates {
            let divisor = exponential(rate, 2);
            for k in 1..=d {
                series[k] = &series[k] - &vector::dot(series[..k].iter().rev(), &divisor[1..]);
            }
            denominator *= &-&(rate * &scale);
        }
        let numerator = &series[d] * &Int::wide(if denominator.is_negative() { -1 << 64 } else { 1 << 64 });
        numerator.div_floor(&denominator.abs())
    }
}

impl Floors {
    /// The sum of some corners' shares. It is an integer, and far fewer than `2^63` pieces are rounded, so it is exact.
    pub fn value(&self, corners: &[usize], point: &[Int]) -> Int {
        if self.congruences.iter().any(|(form, modulus)| !vector::dot(form, point).modulo(modulus).is_zero()) {
            return Int::ZERO;
        }
        let values = corners
            .iter()
            .map(|&corner| &self.corners[corner])
            .flat_map(|corner| corner.pieces.iter().map(|piece| corner.value(piece, point)));
        values.fold(Int::ZERO, |sum, value| &sum + &value).div_ceil(&Int::wide(1 << 64))
    }
}

impl Complex<'_> {
    /// One corner for each basis, in their order.
    pub(super) fn floors(&mut self, meter: &mut Meter) -> Metered<Floors> {
        // Small weights make short formulas, but are more often level along some edge.
        let d = self.bases.all[0].dictionary.free.len();
        let mut bits = u32::try_from(3 * d + 1).unwrap_or(u32::MAX).min(24);
        loop {
            if self.weigh(generic_weights(bits, bits), meter)?
                && let Some(floors) = self.split_all(meter)?
            {
                return Ok(floors);
            }
            bits += 4;
        }
    }

    /// `None` if the weights are level along an edge.
    #[allow(clippy::cast_precision_loss, reason = "a forecast")]
    fn split_all(&self, meter: &mut Meter) -> Metered<Option<Floors>> {
        let (mut floors, mut splitter) = (Floors { corners: Vec::new(), congruences: Vec::new() }, Splitter::new(None));
        let (start, mut next_check) = (meter.spent(), meter.spent() + QUICK_STEPS);
        for dictionary in self.bases.all.iter().map(|basis| &basis.dictionary) {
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
                    meter
                        .forecast(start, (floors.corners.len() as f64 + splitter.done) / self.bases.all.len() as f64)?;
                }
            }
            let mut columns = dictionary.basic.clone();
            columns.sort_unstable();
            floors.corners.push(Corner {
                columns,
                determinant,
                apex: dictionary.values(dictionary.basic.len()).to_vec(),
                pieces,
            });
        }
        Ok(Some(floors))
    }
}

/// That `modulus` divides all `forms`, said in congruences of which none follows from the others.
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
