#![cfg(not(target_arch = "wasm32"))]

use proptest::collection::vec;

use super::*;
use crate::math::budget::Budget;
use crate::testing::{by_halving, check, ten_to};

#[test]
fn waves_sum_to_the_count_and_vanish_just_below_zero() {
    check(150, vec(1..=12i64, 1..=6), |generators| {
        let (waves, total) = (waves(&generators, Budget::STANDARD).unwrap(), generators.iter().sum::<i64>());
        let series = Grid::counts(&as_columns(&generators), &Point::new(80, 0), Budget::STANDARD).unwrap();
        for n in 1 - total..=80 {
            let expected = series.get(&Point::new(n, 0)).map(Int::to_big).unwrap_or_default();
            assert_eq!(waves.numerator(&Point::new(n, 0)), expected * waves.denominator(), "n = {n}");
        }
        assert_ne!(waves.value(&Point::new(-total, 0)), BigInt::ZERO);
    });
}

#[test]
fn each_divisor_has_a_wave_of_its_own_degree() {
    let waves = waves(&[1, 4, 6, 12], Budget::STANDARD).unwrap();
    let shapes: Vec<_> = waves.waves().iter().map(|wave| (wave.period, wave.degree())).collect();
    assert_eq!(shapes, [(1, 3), (2, 2), (3, 1), (4, 1), (6, 1), (12, 0)]);
}

#[test]
fn the_empty_list_counts_only_zero() {
    let values = [-1, 0, 1].map(|n| ScalarPartition::new(&[]).value(&n.into()).unwrap());
    assert_eq!(values, [0, 1, 0].map(BigInt::from));
}

#[test]
fn far_values_match_halving() {
    check(40, (vec(1..=60i64, 1..=6), 0..100u32), |(generators, offset)| {
        let n = ten_to(25) + offset;
        let expected = by_halving(&as_columns(&generators), &Point::new(n.clone(), 0));
        assert_eq!(ScalarPartition::new(&generators).value(&n).unwrap(), expected);
    });
}

#[test]
fn huge_generators_are_searched() {
    // n = 3·(10^11 + 1) + 2·(10^11 + 3), and five summands with those excesses over 10^11 add to 9 in no other way.
    let partition = ScalarPartition::new(&[100_000_000_001, 100_000_000_003, 999_999_999_999]);
    assert_eq!(partition.value(&500_000_000_009i64.into()).unwrap(), 1.into());
    assert_eq!(partition.value(&500_000_000_008i64.into()).unwrap(), 0.into());
    assert!(partition.value(&ten_to(30)).unwrap_err().to_string().contains("limit"));
}
