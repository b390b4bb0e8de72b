//! What the unit tests share: a seeded runner and matrices that are awkward on purpose.

use std::fmt::Debug;

use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::matrix::{Column, Planar, Point};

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

pub fn matrix(text: &str) -> Planar {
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
