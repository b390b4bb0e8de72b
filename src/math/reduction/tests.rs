#![cfg(not(target_arch = "wasm32"))]

use proptest::prelude::*;

use super::*;
use crate::math::budget::{Budget, Meter, signed};
use crate::math::count::System;
use crate::math::matrix::{Column, Point};
use crate::math::number::Int;
use crate::math::two_rows::Grid;
use crate::testing::*;

fn values(reduction: &Reduction, point: &Point) -> Vec<Int> {
    let points = reduction.convolve(&[(&point.s1).into(), (&point.s2).into()], &mut Meter::default()).unwrap();
    reduction.by_routes(&points, Budget::STANDARD).unwrap().into_iter().map(Result::unwrap).collect()
}

fn sum(values: &[Int]) -> Int {
    values.iter().fold(Int::ZERO, |sum, value| &sum + value)
}

fn total(reduction: &Reduction, point: &Point) -> num_bigint::BigInt {
    sum(&values(reduction, point)).to_big()
}

fn table(term: &Term) -> &Table {
    term.table(&mut Meter::default()).unwrap()
}

/// The table printed in Appendix B of Rubinstein's paper.
#[test]
fn appendix_b_table() {
    let printed = [
        [1, 0, 1, 1, 1, 1, 1, 2, 1, 2, 1, 1, 1, 1, 1, 0],
        [0, 0, 1, 2, 1, 2, 1, 1, 1, 1, 2, 1, 2, 1, 0, 0],
        [0, 1, 1, 1, 1, 1, 2, 1, 2, 1, 1, 1, 1, 1, 0, 1],
        [0, 1, 0, 1, 2, 1, 2, 1, 1, 2, 1, 2, 1, 0, 1, 0],
    ];
    let expected = Table::Dense(dense::Dense { first: 0, rows: printed.map(|row| ints(&row)).to_vec() });
    let term = &Reduction::of_columns(matrix(PAPER).columns(), 1, false).terms[0];
    assert!(table(term).entries().eq(expected.entries()));
    assert!(SignedSum::new(term, Budget::STANDARD).unwrap().table().unwrap().entries().eq(expected.entries()));
}

#[test]
fn every_form_equals_the_series() {
    check(120, awkward_columns(5), |columns| {
        let series = Grid::counts(&columns, &Point::new(13, 13), Budget::STANDARD).unwrap();
        for options in [(0, false), (0, true), (1, false), (1, true)] {
            let reduction = Reduction::of_columns(&columns, options.0, options.1);
            for point in square(13) {
                assert_eq!(total(&reduction, &point), series.get(&point).unwrap().to_big(), "{options:?} at {point:?}");
            }
        }
    });
}

#[test]
fn both_ways_to_a_table_agree_and_it_sums_to_a_power() {
    check(60, awkward_columns(4), |columns| {
        let reduction = Reduction::of_columns(&columns, 1, false);
        for term in reduction.terms.iter().filter(|term| term.kind != Kind::Axis) {
            let by_sums = SignedSum::new(term, Budget::STANDARD).map(|sums| sums.table().unwrap());
            assert_eq!(by_sums.is_some(), term.others().next().is_some());
            assert!(by_sums.is_none_or(|by_sums| by_sums.entries().eq(table(term).entries())));
            assert_eq!(Some(table(term).sum()), term.pivot.beta.powers(term.others().count() + 1).pop());
        }
    });
}

#[test]
fn the_order_of_columns_is_irrelevant() {
    let shuffled = awkward_columns(6).prop_flat_map(|columns| (Just(columns.clone()), Just(columns).prop_shuffle()));
    check(100, (shuffled, 0..30, 0..30), |((columns, shuffled), s1, s2)| {
        let by_pivot = |columns: &[Column]| {
            let reduction = Reduction::of_columns(columns, 1, false);
            let pivots = reduction.terms.iter().map(|term| term.pivot.clone());
            pivots.zip(values(&reduction, &Point::new(s1, s2))).collect::<std::collections::BTreeMap<_, _>>()
        };
        assert_eq!(by_pivot(&columns), by_pivot(&shuffled));
    });
}

#[test]
fn far_terms_sum_to_the_halving_count_and_their_forms_agree() {
    let lone = awkward_columns(5).prop_filter("no parallel columns", |columns| {
        crate::math::two_rows::Fan::new(columns).rays.len() == columns.len()
    });
    check(40, (lone, 1..9, 1..9, 0..50), |(columns, a, b, offset)| {
        let point = Point::new(ten_to(20) * a + offset, ten_to(20) * b + 1);
        let expected = by_halving(&columns, &point);
        for eliminated in [0, 1] {
            let [mixed, general] = [false, true].map(|general| Reduction::of_columns(&columns, eliminated, general));
            assert_eq!(total(&mixed, &point), expected);
            assert_eq!(values(&mixed, &point), values(&general, &point));
        }
    });
}

#[test]
fn a_large_general_term_equals_its_table_on_and_off_its_wall() {
    let columns = matrix("40,0,36,33;34,41,38,2").columns().to_vec();
    let reduction = Reduction::of_columns(&columns, 1, true);
    assert!(reduction.terms[..3].iter().all(|term| term.small_table().is_none()));
    let series = Grid::counts(&columns, &Point::new(400, 410), Budget::STANDARD).unwrap();
    let on_walls =
        columns.iter().flat_map(|&column| (0..=10).map(move |times| Point::default().along(column, &times.into())));
    for point in on_walls.chain([Point::new(218, 230), Point::new(327, 345)]) {
        assert_eq!(total(&reduction, &point), series.get(&point).unwrap().to_big(), "{point:?}");
    }
}

#[test]
fn the_largest_matrices_have_terms_near_the_origin() {
    let mut columns: Vec<Column> = (0..125).map(|k| Column::new(1_000_000 - 7 * k, 999_983 - k * k)).collect();
    columns.retain(|column| column.gcd() == 1);
    columns.extend([Column::new(1, 0), Column::new(1, 1), Column::new(0, 1)]);
    // Only the last three columns fit, and they give min(s1, s2) + 1.
    assert_eq!(total(&Reduction::of_columns(&columns, 1, false), &Point::new(30, 20)), 21.into());
}

#[test]
fn the_terms_share_one_budget() {
    // Each term's waves would fit in the budget, but not all of them together.
    let columns: Vec<Column> =
        (1..=16).map(|k| Column::new(4 * k * k + k + 1, 1009 - 44 * k)).filter(|column| column.gcd() == 1).collect();
    let reduction = Reduction::of_columns(&columns, 1, false);
    let points = reduction.convolve(&[(ten_to(18) * 9u8).into(), ten_to(18).into()], &mut Meter::default()).unwrap();
    assert!(
        reduction.terms.iter().all(|term| term.plan(&points, &Ok(Meter::default())).is_none_or(|plan| plan.is_ok()))
    );
    let refusal = reduction.by_routes(&points, Budget::STANDARD).unwrap().remove(0).unwrap_err();
    assert!(refusal.to_string().starts_with("the terms’ values would pass"));
}

#[test]
fn the_terms_sum_to_the_count_for_every_row_and_form() {
    check(400, awkward_systems(3, 5, 2), |Sample { matrix, point, solutions }| {
        let system = System::new(matrix, Budget::STANDARD).unwrap();
        for row in 0..point.len() {
            let [mixed, general] = [false, true].map(|is_general| Reduction::new(&system, row, is_general));
            let values = mixed.term_values(&point, Budget::STANDARD).unwrap();
            assert_eq!(sum(&values), signed(solutions.len()).into(), "row {row}");
            if general.terms.iter().all(|term| term.pivot.beta < 8.into()) {
                assert_eq!(general.term_values(&point, Budget::STANDARD).unwrap(), values, "row {row}");
            }
        }
    });
}

#[test]
fn the_two_row_routes_equal_the_routes_of_any_matrix() {
    check(150, (awkward_columns(5), 0..25i64, 0..25i64, 0..2usize), |(columns, s1, s2, row)| {
        let (reduction, meter) = (Reduction::of_columns(&columns, row, false), &mut Meter::default());
        let counted = reduction.evaluator(&|_| true, meter).unwrap().values(&ints(&[s1, s2]), meter).unwrap();
        assert_eq!(counted, values(&reduction, &Point::new(s1, s2)));
        for term in reduction.terms.iter().filter(|term| term.kind == Kind::General) {
            let sparse =
                Table::new(&term.pivot, term.others().map(|(_, other)| other), false, Budget::STANDARD).unwrap();
            assert!(matches!(table(term), Table::Dense(_)) && sparse.entries().eq(table(term).entries()));
        }
    });
}

/// `LattE`'s test suite, `4flow_1.equ`.
#[test]
fn far_terms_of_a_network_sum_to_the_published_count() {
    let system = System::new(any_matrix("1,1,1,0,0,0;-1,0,0,1,1,0;0,-1,0,-1,0,1"), Budget::STANDARD).unwrap();
    for row in 0..3 {
        let values =
            Reduction::new(&system, row, false).term_values(&ints(&[3_125_352, 6_257_694, -926_385]), Budget::STANDARD);
        assert_eq!(sum(&values.unwrap()).to_string(), "34441480172695101274");
    }
}

#[test]
fn a_long_convolution_is_refused_unless_all_columns_are_parallel() {
    let far = [Int::from(ten_to(20)), Int::from(-ten_to(20)), Int::from(ten_to(20))];
    let values = |text: &str| {
        Reduction::new(&System::new(any_matrix(text), Budget::STANDARD).unwrap(), 2, false)
            .term_values(&far, Budget::STANDARD)
    };
    assert_eq!(values("1,2;-1,-2;1,2").unwrap(), [Int::from(ten_to(20) / 2 + 1)]);
    assert!(values("1,2,1;-1,-2,0;1,2,0").unwrap_err().to_string().starts_with("the convolution would pass"));
}

#[test]
fn negative_generators_flip() {
    // The first column's determinants with the others are −1, 8, −4 and −3.
    let reduction = Reduction::of_columns(&[5, 4, 13, 1, 2].map(|b| Column::new(b, 1)), 1, false);
    for n in 0..40 {
        let expected = enumerate(&[1, 8, 4, 3].map(|d| Column::new(d, 0)), n - 8, 0).len();
        let values = reduction.term_values(&[n.into(), Int::ZERO], Budget::STANDARD).unwrap();
        assert_eq!(values[0], Int::from(-signed(expected)));
    }
}
