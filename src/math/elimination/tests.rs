use super::*;
use crate::math::budget::{Meter, signed};
use crate::math::count::System;
use crate::math::matrix::{Point, Row};
use crate::math::number::Int;
use crate::math::reduction::{Kind, Options, Reduction};
use crate::testing::{Sample, any_matrix, awkward_columns, awkward_systems, check, ints, ten_to};

fn total(values: &[Int]) -> Int {
    values.iter().fold(Int::ZERO, |sum, value| &sum + value)
}

#[test]
fn the_terms_sum_to_the_count_for_every_row_and_form() {
    check(400, awkward_systems(3, 5, 2), |Sample { matrix, point, solutions }| {
        let system = System::new(matrix).unwrap();
        for row in 0..point.len() {
            let [mixed, general] =
                [false, true].map(|is_general| Elimination::new(&system, Some(row), is_general).unwrap());
            let values = mixed.term_values(&point).unwrap();
            assert_eq!(total(&values), signed(solutions.len()).into(), "row {row}");
            if general.terms.iter().all(|term| term.beta < 8.into()) {
                assert_eq!(general.term_values(&point).unwrap(), values, "row {row}");
            }
        }
    });
}

#[test]
fn two_rows_give_the_papers_terms_and_tables() {
    check(150, (awkward_columns(5), 0..25i64, 0..25i64), |(columns, s1, s2)| {
        let system = System::new(columns[..].into()).unwrap();
        for (row, eliminated) in [Row::First, Row::Second].into_iter().enumerate() {
            let (own, paper) = (
                Elimination::new(&system, Some(row), false).unwrap(),
                Reduction::of_columns(&columns, Options { eliminated, general: false }),
            );
            let expected: Vec<Int> =
                paper.term_values(&Point::new(s1, s2)).into_iter().map(|value| value.unwrap().into()).collect();
            assert_eq!(own.term_values(&ints(&[s1, s2])).unwrap(), expected);
            for (own, paper) in own.terms.iter().zip(&paper.terms).filter(|(own, _)| own.kind == Kind::General) {
                let (table, dense) = (own.table(&mut Meter::default()).unwrap(), paper.table().unwrap());
                assert_eq!(table.len(), dense.rows.iter().flatten().filter(|entry| !entry.is_zero()).count());
                for ((jy, jx), entry) in &table {
                    assert_eq!(dense.entry(jx[0].small().unwrap(), jy.small().unwrap().try_into().unwrap()), entry);
                }
            }
        }
    });
}

/// `LattE`'s test suite, `4flow_1.equ`.
#[test]
fn far_terms_of_a_network_sum_to_the_published_count() {
    let system = System::new(any_matrix("1,1,1,0,0,0;-1,0,0,1,1,0;0,-1,0,-1,0,1")).unwrap();
    for row in 0..3 {
        let values =
            Elimination::new(&system, Some(row), false).unwrap().term_values(&ints(&[3_125_352, 6_257_694, -926_385]));
        assert_eq!(total(&values.unwrap()).to_string(), "34441480172695101274");
    }
}

#[test]
fn a_long_convolution_is_refused_unless_all_columns_are_parallel() {
    let far = [Int::from(ten_to(20)), Int::from(-ten_to(20)), Int::from(ten_to(20))];
    let values =
        |text: &str| Elimination::new(&System::new(any_matrix(text)).unwrap(), None, false).unwrap().term_values(&far);
    assert_eq!(values("1,2;-1,-2;1,2").unwrap(), [Int::from(ten_to(20) / 2 + 1)]);
    assert!(values("1,2,1;-1,-2,0;1,2,0").unwrap_err().to_string().starts_with("the convolution would pass"));
}
