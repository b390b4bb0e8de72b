//! Vectors of integers.

use super::Int;

pub fn dot<'a>(left: impl IntoIterator<Item = &'a Int>, right: impl IntoIterator<Item = &'a Int>) -> Int {
    left.into_iter().zip(right).fold(Int::ZERO, |mut sum, (a, b)| {
        sum.add_product(a, b);
        sum
    })
}

/// `a u − b v`.
pub fn combination(a: &Int, u: &[Int], b: &Int, v: &[Int]) -> Vec<Int> {
    u.iter().zip(v).map(|(u, v)| Int::cross([a, u, b, v], &Int::ONE)).collect()
}

pub fn big(vector: &[Int]) -> Vec<num_bigint::BigInt> {
    vector.iter().map(Int::to_big).collect()
}

pub fn negated(vector: &[Int]) -> Vec<Int> {
    vector.iter().map(|entry| -entry).collect()
}

pub fn negate(vector: &mut [Int]) {
    for entry in vector {
        *entry = -&*entry;
    }
}

/// The product of two polynomials that are given by rising power.
pub fn convolution(left: &[Int], right: &[Int]) -> Vec<Int> {
    let mut product = vec![Int::ZERO; left.len() + right.len() - 1];
    left.iter().enumerate().for_each(|(power, weight)| super::add_multiple(&mut product[power..], weight, right));
    product
}

/// The gcd of the entries.
pub fn content(vector: &[Int]) -> Int {
    Int::ZERO.common_divisor(vector)
}

/// The shortest integer vector in the same direction.
pub fn primitive(mut vector: Vec<Int>) -> Vec<Int> {
    let divisor = content(&vector);
    if divisor > Int::ONE {
        for entry in &mut vector {
            *entry = entry.exact_div(&divisor);
        }
    }
    vector
}

/// Whether the first nonzero entry is negative.
pub fn leads_negative(vector: &[Int]) -> bool {
    vector.iter().find(|entry| !entry.is_zero()).is_some_and(Int::is_negative)
}

pub fn unit(length: usize, position: usize) -> Vec<Int> {
    (0..length).map(|at| if at == position { Int::ONE } else { Int::ZERO }).collect()
}

/// The length of the longest entry.
pub fn bits<'a>(entries: impl IntoIterator<Item = &'a Int>) -> u64 {
    entries.into_iter().map(Int::bits).max().unwrap_or(0)
}

/// The columns of rows that are equally long.
pub fn transposed<Entry: Clone>(rows: &[Vec<Entry>]) -> Vec<Vec<Entry>> {
    (0..rows.first().map_or(0, Vec::len)).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}
