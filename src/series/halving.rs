//! One count at any size, by halving.
//!
//! Since `1/(1 − t^c) = (1 + t^c)/(1 − t^2c)`, multiply the numerator by `Π (1 + t^c)`, keep the monomials with
//! the parity of `s`, and halve their exponents and `s`. At `s = 0` the constant term is the count.

use num_bigint::BigInt;

use super::count_bits;
use crate::budget::{Cost, amount, index, product, progress};
use crate::matrix::{Column, Point};
use crate::number::Int;

/// The numerator's exponents stay below twice the sum of the columns, and those past `s` never matter.
fn extent(columns: &[Column], point: &Point) -> Point {
    let (b, beta) = columns.iter().fold((0, 0), |(b, beta), column| (b + column.b, beta + column.beta));
    Point::new(point.s1.clone().min((2 * b).into()), point.s2.clone().min((2 * beta).into()))
}

pub fn cost(columns: &[Column], point: &Point) -> Cost {
    let area = super::Grid::area(&extent(columns, point));
    Cost::of(product([area, amount(columns.len() + 2), point.bits()]), area, count_bits(columns, point))
}

/// The count at a point of the quadrant. The caller has admitted [`cost`].
pub fn count(columns: &[Column], point: &Point) -> BigInt {
    let extent = extent(columns, point);
    let (width, height) = (index(&extent.s1) + 1, index(&extent.s2) + 1);
    let mut numerator = vec![Int::ZERO; width * height];
    numerator[0] = Int::ONE;
    for bit in 0..point.bits() {
        progress::report(bit, point.bits());
        for column in columns {
            let (b, beta) = (index(column.b), index(column.beta));
            for y in (beta..height).rev() {
                for x in (b..width).rev() {
                    let (earlier, rest) = numerator.split_at_mut(y * width + x);
                    rest[0] += &earlier[(y - beta) * width + x - b];
                }
            }
        }
        let mut halved = vec![Int::ZERO; width * height];
        for y in (usize::from(point.s2.bit(bit))..height).step_by(2) {
            for x in (usize::from(point.s1.bit(bit))..width).step_by(2) {
                std::mem::swap(&mut halved[y / 2 * width + x / 2], &mut numerator[y * width + x]);
            }
        }
        numerator = halved;
    }
    numerator[0].to_big()
}
