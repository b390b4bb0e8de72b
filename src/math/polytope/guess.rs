//! The dual simplex method in floating point, whose pivots cost nothing beside those in long integers.
//!
//! It only proposes a basis. Whatever is rounded, the exact method goes on from there.

use super::{Dictionary, generic_weights};
use crate::math::budget::{Meter, Metered, amount, signed};
use crate::math::number::vector;

const TOLERANCE: f64 = 1e-9;

/// The sorted basis at which the method stops: a corner, or one with a row that shows there is none.
pub fn corner(dictionary: &Dictionary, meter: &mut Meter) -> Metered<Vec<usize>> {
    let (mut basic, mut free) = (dictionary.basic.clone(), dictionary.free.clone());
    let (height, width, unit) = (basic.len(), free.len(), signed(dictionary.determinant.bits()));
    let longest = signed(vector::bits(dictionary.basic_rows().map(|row| &row[width])));
    let determinant = dictionary.determinant.scaled(unit);
    let rounded = |row: &[crate::math::number::Int]| {
        row[..width].iter().map(|entry| entry.scaled(unit) / determinant).chain([row[width].scaled(longest)]).collect()
    };
    let mut rows: Vec<Vec<f64>> = dictionary.basic_rows().map(rounded).collect();
    // Generic costs keep the method from going in a circle.
    rows.push(generic_weights(20, 0).map(|weight| 1.0 + weight.scaled(20)).take(width).chain([0.0]).collect());
    for _ in 0..20 * height {
        meter.spend(amount(height * width))?;
        // The steepest edge: the row whose side is furthest away.
        let distance = |i: usize| rows[i][width] / rows[i][..width].iter().fold(1.0, |sum, a| sum + a * a).sqrt();
        let Some(i) = least((0..height).filter(|&i| rows[i][width] < -TOLERANCE * TOLERANCE), distance) else { break };
        let raising = (0..width).filter(|&j| rows[i][j] < -TOLERANCE);
        let Some(j) = least(raising, |j| rows[height][j] / -rows[i][j]) else { break };
        let mut own = std::mem::take(&mut rows[i]);
        let pivot = std::mem::replace(&mut own[j], 1.0);
        for entry in &mut own {
            *entry /= pivot;
        }
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            let factor = std::mem::take(&mut row[j]);
            row.iter_mut().zip(&own).for_each(|(entry, other)| *entry -= factor * other);
        }
        rows[i] = own;
        std::mem::swap(&mut basic[i], &mut free[j]);
    }
    basic.sort_unstable();
    Ok(basic)
}

fn least(positions: impl Iterator<Item = usize>, size: impl Fn(usize) -> f64) -> Option<usize> {
    positions.map(|at| (size(at), at)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, at)| at)
}
