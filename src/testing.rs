//! What the unit tests share: a seeded runner and matrices that are awkward on purpose.

use std::fmt::Debug;

use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::math::budget::Budget;
use crate::math::matrix::{Column, IntMatrix, Point, TwoRowMatrix};
use crate::math::number::{Int, vector};
use crate::read::{Tall, read_any};

/// The positive roots of `A3`, without their last coordinate.
pub const A3: &str = "1,1,1,0,0,0;-1,0,0,1,1,0;0,-1,0,-1,0,1";
pub const PAPER: &str = "0,1,1,3;4,2,3,1";

/// Runs `test` on the same `cases` inputs every time.
pub fn check<Input: Debug>(cases: u32, inputs: impl Strategy<Value = Input>, test: impl Fn(Input)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&inputs, |input| {
        test(input);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Up to `most` columns. Multiples of short directions make zeros, gcd > 1 and parallel columns all common.
pub fn awkward_columns(most: usize) -> impl Strategy<Value = Vec<Column>> {
    let multiple = (0..=2i64, 0..=2i64, 1..=3i64).prop_map(|(b, beta, times)| Column::new(b * times, beta * times));
    let any = (0..=7i64, 0..=7i64).prop_map(|(b, beta)| Column::new(b, beta));
    proptest::collection::vec(prop_oneof![multiple, any].prop_filter("not zero", |column| column.gcd() > 0), 1..=most)
}

pub fn matrix(text: &str) -> TwoRowMatrix {
    text.parse().unwrap()
}

/// The points of the square from the origin to `(last, last)`.
pub fn square(last: i64) -> impl Iterator<Item = Point> {
    (0..=last).flat_map(move |s2| (0..=last).map(move |s1| Point::new(s1, s2)))
}

pub fn ten_to(power: u32) -> BigInt {
    BigInt::from(10).pow(power)
}

/// Every solution, in falling lexicographic order, straight from the definition.
pub fn enumerate(columns: &[Column], s1: i64, s2: i64) -> Vec<Vec<i64>> {
    let Some((first, rest)) = columns.split_first() else { return vec![Vec::new(); usize::from(s1 == 0 && s2 == 0)] };
    let times = (0..=s1.max(s2)).rev().filter(|x| x * first.b <= s1 && x * first.beta <= s2);
    let tails = |x: i64| {
        enumerate(rest, s1 - x * first.b, s2 - x * first.beta).into_iter().map(move |tail| [vec![x], tail].concat())
    };
    times.flat_map(tails).collect()
}

/// A two-row count that shares nothing with the waves or the reduction.
pub fn by_halving(columns: &[Column], point: &Point) -> BigInt {
    crate::math::count::boxed::halve(&columns.into(), &[(&point.s1).into(), (&point.s2).into()], Budget::STANDARD)
        .unwrap()
        .to_big()
}

/// A matrix with finite counts and a point, with the solutions found straight from the definition.
#[derive(Clone, Debug)]
pub struct Sample {
    pub matrix: IntMatrix,
    pub point: Vec<Int>,
    /// In falling lexicographic order.
    pub solutions: Vec<Vec<Int>>,
}

pub fn ints(entries: &[i64]) -> Vec<Int> {
    entries.iter().map(|&entry| entry.into()).collect()
}

/// Every solution for a matrix whose first row is positive, in falling lexicographic order.
pub fn exhaustive(columns: &[Vec<i64>], point: &[i64]) -> Vec<Vec<i64>> {
    let Some((first, rest)) = columns.split_first() else {
        return vec![Vec::new(); usize::from(point.iter().all(|&s| s == 0))];
    };
    let tails = |x: i64| {
        let left: Vec<i64> = point.iter().zip(first).map(|(s, entry)| s - x * entry).collect();
        exhaustive(rest, &left).into_iter().map(move |tail| [vec![x], tail].concat())
    };
    (0..=point[0].div_euclid(first[0])).rev().flat_map(tails).collect()
}

/// Systems of up to `most_rows` independent rows and `most_columns` columns, with entries up to `largest`.
///
/// On purpose they have negative entries, parallel columns, a row that depends on the others and a row with a common
/// factor. The point is a sum of few columns, which puts it on walls, and may be nudged off the lattice or the cone.
/// The rows are then mixed unimodularly, so that none need be positive.
pub fn awkward_systems(most_rows: usize, most_columns: usize, largest: i64) -> impl Strategy<Value = Sample> {
    use proptest::collection::vec;
    let sized = move |(height, width): (usize, usize)| {
        let entry = prop_oneof![2 => -1..=1i64, 3 => -largest..=largest];
        let column = (1..=largest, vec(entry, height - 1), prop_oneof![4 => Just(0), 1 => 1..=2i64]);
        let times = vec(prop_oneof![Just(0), 0..=3i64], width);
        let nudge = prop_oneof![3 => Just(vec![0; height + 1]), 1 => vec(-1..=1i64, height + 1)];
        (vec(column, width), times, nudge, 0..5u8, vec((0..=height, 0..=height, -2..=2i64), 0..4))
    };
    (1..=most_rows, 1..=most_columns).prop_flat_map(sized).prop_map(|(drawn, times, nudge, twist, mixes)| {
        let mut columns: Vec<Vec<i64>> = Vec::new();
        for (top, rest, parallel) in drawn {
            let repeated =
                columns.last().filter(|_| parallel > 0).map(|last| last.iter().map(|e| e * parallel).collect());
            columns.push(repeated.unwrap_or_else(|| [vec![top], rest].concat()));
        }
        for column in &mut columns {
            let last = column.len() - 1;
            match twist {
                0 => column.push(column[0] - 2 * column[last]),
                1 => column[last] *= 2,
                _ => {}
            }
        }
        let coordinate = |i: usize| nudge[i] + columns.iter().zip(&times).map(|(c, x)| c[i] * x).sum::<i64>();
        let point: Vec<i64> = (0..columns[0].len()).map(coordinate).collect();
        let solutions = exhaustive(&columns, &point).iter().map(|x| ints(x)).collect();
        columns.push(point);
        for column in &mut columns {
            for &(to, from, factor) in &mixes {
                let (to, from) = (to % column.len(), from % column.len());
                column[to] = if to == from { -column[to] } else { column[to] + factor * column[from] };
            }
        }
        let point = ints(&columns.pop().unwrap());
        let matrix = IntMatrix::new(vector::transposed(&columns).iter().map(|row| ints(row)).collect()).unwrap();
        Sample { matrix, point, solutions }
    })
}

pub fn any_matrix(text: &str) -> IntMatrix {
    read_any(text.as_bytes(), Tall::AsWritten).unwrap().matrix
}

/// The count by plain recursion on the columns. The first row, or a sum of all with falling weights, has one sign.
pub fn recursive_count(matrix: &IntMatrix, point: &[i64]) -> u64 {
    type Known = std::collections::HashMap<(usize, Vec<i64>), u64>;
    fn ways(columns: &[Vec<i64>], rest: Vec<i64>, known: &mut Known) -> u64 {
        let is_lost = |(i, &s): (usize, &i64)| s != 0 && columns.iter().all(|column| column[i] * s <= 0);
        if rest.iter().enumerate().any(is_lost) || columns.is_empty() {
            return rest.iter().all(|&s| s == 0).into();
        }
        let key = (columns.len(), rest.clone());
        if !known.contains_key(&key) {
            let fewer = rest.iter().zip(&columns[0]).map(|(s, entry)| s - entry).collect();
            let count = ways(&columns[1..], rest, known) + ways(columns, fewer, known);
            known.insert(key.clone(), count);
        }
        known[&key]
    }
    let graded = |vector: Vec<i64>, weights: &[i64]| {
        [vec![vector.iter().zip(weights).map(|(a, b)| a * b).sum()], vector].concat()
    };
    let small = |column: &Vec<Int>| column.iter().map(|entry| entry.small().unwrap()).collect::<Vec<_>>();
    let falling: Vec<i64> = (1..=crate::math::budget::signed(point.len())).rev().collect();
    let with =
        |weights: &[i64]| matrix.columns().iter().map(|column| graded(small(column), weights)).collect::<Vec<_>>();
    let weights = [&[1][..], &[-1], &falling]
        .into_iter()
        .find(|weights| with(weights).iter().all(|column| column[0] > 0))
        .unwrap();
    ways(&with(weights), graded(point.to_vec(), weights), &mut Known::new())
}
