#![cfg(not(target_arch = "wasm32"))]

use num_bigint::BigInt;

use super::*;
use crate::math::budget::Budget;
use crate::math::matrix::{Column, Point};
use crate::math::quasi::QuasiPolynomial;
use crate::testing::{PAPER, awkward_columns, by_halving, check, enumerate, matrix, square, ten_to};

fn partition(text: &str) -> Partition {
    Partition::new(matrix(text).columns())
}

#[test]
fn the_series_and_halving_count_the_solutions() {
    check(60, (awkward_columns(5), 0..20i64, 0..20i64), |(columns, s1, s2)| {
        let (point, expected) = (Point::new(s1, s2), BigInt::from(enumerate(&columns, s1, s2).len()));
        assert_eq!(Grid::counts(&columns, &point, Budget::STANDARD).unwrap().get(&point).unwrap().to_big(), expected);
        assert_eq!(by_halving(&columns, &point), expected);
    });
}

#[test]
fn each_formula_equals_the_series_on_its_closed_chamber() {
    check(200, awkward_columns(7), |columns| {
        let series = Grid::counts(&columns, &Point::new(20, 20), Budget::STANDARD).unwrap();
        for Region { steep, flat, formula } in Partition::new(&columns).all_regions(Budget::STANDARD).unwrap() {
            for point in square(20).filter(|point| steep.level(point) >= 0.into() && flat.level(point) <= 0.into()) {
                let expected = series.get(&point).unwrap().to_big() * formula.denominator();
                assert_eq!(formula.numerator(&point), expected, "{point:?}");
            }
        }
    });
}

#[test]
fn far_counts_match_halving_on_walls_and_beside_them() {
    check(30, (awkward_columns(5), 0..60), |(columns, offset)| {
        let partition = Partition::new(&columns);
        for ray in &partition.fan.rays {
            let on_wall =
                Point::default().along(ray.direction, &(ten_to(if offset % 2 == 0 { 17 } else { 25 }) + offset));
            for (right, up) in [(0, 0), (1, 0), (0, 1), (1_000_000_007, 0)] {
                let point = on_wall.along(Column::new(right, up), &1.into());
                assert_eq!(partition.by_waves(&point, Budget::STANDARD).unwrap(), by_halving(&columns, &point));
            }
        }
    });
}

#[test]
fn a_count_at_a_thousand_digits_matches_halving() {
    let (partition, point) = (partition(PAPER), Point::new(ten_to(999) + 7, ten_to(999) * 2 + 3));
    assert_eq!(partition.by_waves(&point, Budget::STANDARD).unwrap(), by_halving(&partition.columns, &point));
}

#[test]
fn jumps_sum_to_zero_and_vanish_on_their_bands() {
    check(80, awkward_columns(6), |columns| {
        let partition = Partition::new(&columns);
        let Ok(formulas) = partition.formulas(Budget::STANDARD) else { return assert_eq!(partition.fan.chambers(), 0) };
        let mut sum = QuasiPolynomial::default();
        for (wall, ray) in partition.fan.rays.iter().enumerate() {
            let jump =
                Jump::plan(&columns, ray.direction, Budget::STANDARD).unwrap().compute(Budget::STANDARD).unwrap();
            assert!(jump.minus(&formulas.jump(wall, Budget::STANDARD).unwrap()).waves().is_empty());
            let (low, high) = partition.fan.band(&columns, wall);
            for point in
                square(12).filter(|point| (BigInt::from(low + 1)..high.into()).contains(&ray.direction.level(point)))
            {
                assert_eq!(jump.numerator(&point), BigInt::ZERO);
            }
            sum = sum.plus(&jump);
        }
        assert!(sum.waves().is_empty());
    });
}
