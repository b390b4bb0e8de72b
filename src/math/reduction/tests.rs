#![cfg(not(target_arch = "wasm32"))]

use proptest::prelude::*;

use super::*;
use crate::math::number::Int;
use crate::math::two_rows::Grid;
use crate::testing::{PAPER, awkward_columns, by_halving, check, matrix, square, ten_to};

fn every_form() -> impl Iterator<Item = Options> {
    [Row::First, Row::Second]
        .into_iter()
        .flat_map(|eliminated| [false, true].map(|general| Options { eliminated, general }))
}

fn total(reduction: &Reduction, point: &Point) -> BigInt {
    reduction.term_values(point).into_iter().map(Result::unwrap).sum()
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
    let expected = CoefficientTable { first: 0, rows: printed.map(|row| row.map(Int::from).to_vec()).to_vec() };
    let reduction = Reduction::of_columns(matrix(PAPER).columns(), Options::default());
    let term = &reduction.terms[0];
    assert_eq!(term.table().unwrap(), &expected);
    assert_eq!(SignedSum::new(term.pivot, &term.others).table().unwrap(), expected);
}

#[test]
fn every_form_equals_the_series() {
    check(120, awkward_columns(5), |columns| {
        let series = Grid::counts(&columns, &Point::new(13, 13));
        for options in every_form() {
            let reduction = Reduction::of_columns(&columns, options);
            for point in square(13) {
                assert_eq!(total(&reduction, &point), series.get(&point).unwrap().to_big(), "{options:?} at {point:?}");
            }
        }
    });
}

#[test]
fn both_ways_to_a_table_agree_and_it_sums_to_a_power() {
    check(60, awkward_columns(4), |columns| {
        let reduction = Reduction::of_columns(&columns, Options::default());
        for term in reduction.terms.iter().filter(|term| term.kind != Kind::Axis) {
            let table = term.table().unwrap();
            assert_eq!(&SignedSum::new(term.pivot, &term.others).table().unwrap(), table);
            let sum: BigInt = table.rows.iter().flatten().map(Int::to_big).sum();
            assert_eq!(sum, BigInt::from(term.pivot.beta).pow(term.others.len().try_into().unwrap()));
        }
    });
}

#[test]
fn the_order_of_columns_is_irrelevant() {
    let shuffled = awkward_columns(6).prop_flat_map(|columns| (Just(columns.clone()), Just(columns).prop_shuffle()));
    check(100, (shuffled, 0..30, 0..30), |((columns, shuffled), s1, s2)| {
        let values = |columns: &[Column]| {
            let reduction = Reduction::of_columns(columns, Options::default());
            let values = reduction.term_values(&Point::new(s1, s2)).into_iter().map(Result::unwrap);
            reduction.terms.iter().map(|term| term.pivot).zip(values).collect::<std::collections::BTreeMap<_, _>>()
        };
        assert_eq!(values(&columns), values(&shuffled));
    });
}

#[test]
fn far_terms_sum_to_the_halving_count_and_their_forms_agree() {
    let lone = awkward_columns(5).prop_filter("no parallel columns", |columns| rays(columns).len() == columns.len());
    check(40, (lone, 1..9, 1..9, 0..50), |(columns, a, b, offset)| {
        let point = Point::new(ten_to(20) * a + offset, ten_to(20) * b + 1);
        let expected = by_halving(&columns, &point);
        for eliminated in [Row::First, Row::Second] {
            let [mixed, general] =
                [false, true].map(|general| Reduction::of_columns(&columns, Options { eliminated, general }));
            assert_eq!(total(&mixed, &point), expected);
            assert_eq!(mixed.term_values(&point), general.term_values(&point));
        }
    });
}

#[test]
fn a_large_general_term_equals_its_table_on_and_off_its_wall() {
    let columns = matrix("40,0,36,33;34,41,38,2").columns().to_vec();
    let reduction = Reduction::of_columns(&columns, Options { general: true, ..Options::default() });
    assert!(reduction.terms[..3].iter().all(|term| term.small_table().is_none()));
    let series = Grid::counts(&columns, &Point::new(400, 410));
    let on_walls =
        columns.iter().flat_map(|&column| (0..=10).map(move |times| Point::default().along(column, &times.into())));
    for point in on_walls.chain([Point::new(218, 230), Point::new(327, 345)]) {
        assert_eq!(total(&reduction, &point), series.get(&point).unwrap().to_big(), "{point:?}");
    }
}

#[test]
fn the_alternative_expression_equals_the_zero_column_term() {
    check(60, (1..=6i64, awkward_columns(3)), |(beta, others)| {
        let columns = [vec![Column::new(0, beta)], others].concat();
        let reduction = Reduction::of_columns(&columns, Options::default());
        let alternative = Alternative::new(&reduction, &columns, 0);
        assert_eq!(alternative.is_some(), reduction.families.is_empty());
        for (alternative, point) in alternative.iter().flat_map(|found| square(9).map(move |point| (found, point))) {
            assert_eq!(alternative.value(&point), reduction.term_values(&point)[0]);
        }
    });
}

#[test]
fn the_largest_matrices_have_terms_near_the_origin() {
    let mut columns: Vec<Column> = (0..125).map(|k| Column::new(1_000_000 - 7 * k, 999_983 - k * k)).collect();
    columns.retain(|column| column.gcd() == 1);
    columns.extend([Column::new(1, 0), Column::new(1, 1), Column::new(0, 1)]);
    // Only the last three columns fit, and they give min(s1, s2) + 1.
    assert_eq!(total(&Reduction::of_columns(&columns, Options::default()), &Point::new(30, 20)), 21.into());
}

#[test]
fn the_terms_share_one_budget() {
    // Each term's waves would fit in the budget, but not all of them together.
    let columns: Vec<Column> =
        (1..=16).map(|k| Column::new(4 * k * k + k + 1, 1009 - 44 * k)).filter(|column| column.gcd() == 1).collect();
    let reduction = Reduction::of_columns(&columns, Options::default());
    let point = Point::new(ten_to(18) * 9, ten_to(18));
    assert!(reduction.terms.iter().all(|term| term.plan(&term.pivot.level(&point), 1).is_ok()));
    assert!(
        reduction.term_values(&point)[0].as_ref().unwrap_err().to_string().starts_with("the terms’ values would pass")
    );
}
