//! The counts and the numbers of chambers in `data/systems.json`, natively and in wasm. Each names its source.

use cayley_chambers::{BigInt, ErrorKind, Form, VectorPartition};
use serde_json::Value;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

fn cases(kind: &str) -> Vec<(VectorPartition, Value)> {
    let all: Value = serde_json::from_str(include_str!("data/systems.json")).unwrap();
    let case = |case: &Value| (case["matrix"].as_str().unwrap().parse().unwrap(), case.clone());
    all[kind].as_array().unwrap().iter().map(case).collect()
}

/// Each matrix with a point and its count.
fn counts() -> Vec<(VectorPartition, Vec<BigInt>, BigInt)> {
    let number = |value: &Value| value.as_str().unwrap().parse().unwrap();
    let point = |case: &Value| case["s"].as_array().unwrap().iter().map(number).collect();
    cases("counts").into_iter().map(|(w, case)| (w, point(&case), number(&case["count"]))).collect()
}

#[test]
fn every_count() {
    assert!(counts().len() > 50);
    for (w, point, count) in counts() {
        assert_eq!(w.count(point).unwrap(), count, "{:?}", w.to_rows());
    }
}

#[test]
fn the_numbers_of_chambers() {
    assert_eq!(cases("chambers").len(), 7);
    for (w, case) in cases("chambers") {
        let chambers = w.chambers().unwrap();
        assert_eq!(chambers.len(), case["chambers"], "{}", case["name"]);
        for chamber in chambers.iter().step_by(chambers.len() / 7) {
            let rays = chamber.rays();
            let inside: Vec<BigInt> =
                (0..rays[0].len()).map(|i| rays.iter().zip(1000..).map(|(ray, k)| &ray[i] * k).sum()).collect();
            assert_eq!(chamber.evaluate(inside.clone()).unwrap(), w.count(inside).unwrap(), "{}", case["name"]);
        }
    }
}

#[test]
fn the_formula_of_the_points_chamber() {
    for (w, point, count) in
        counts().into_iter().filter(|(w, _, count)| w.to_rows()[0].len() <= 12 && *count > BigInt::ZERO)
    {
        assert_eq!(w.chamber_at(point.clone()).unwrap().evaluate(point).unwrap(), count, "{:?}", w.to_rows());
    }
}

#[test]
fn the_solutions_and_the_terms_of_small_counts() {
    for (w, point, count) in counts().into_iter().filter(|(_, _, count)| *count < 1000.into()) {
        let (rows, mut found) = (w.to_rows(), std::collections::BTreeSet::new());
        for x in w.solutions(point.clone()).unwrap().map(Result::unwrap) {
            let sums = rows.iter().map(|row| row.iter().zip(&x).map(|(entry, x)| x * entry).sum::<BigInt>());
            assert!(sums.eq(point.clone()) && x.iter().all(|x| *x >= BigInt::ZERO) && found.insert(x), "{rows:?}");
        }
        assert_eq!(BigInt::from(found.len()), count, "{rows:?}");
        if rows[0].len() <= 12 && point.iter().all(|s| s.bits() < 20) {
            let terms = w.reduction(None, Form::Mixed).unwrap().term_values(point).unwrap();
            assert_eq!(terms.iter().sum::<BigInt>(), count, "{rows:?}");
        }
    }
}

#[test]
fn sizes_past_32_bits_do_not_wrap() {
    // Three copies of the columns (1,0), (1,1), (0,1), joined by a row that adds nothing: (n + 1)³ at (n, …, n, 6n).
    let row =
        |i: usize| {
            (0..9).map(move |j| {
                if i == 6 { 1 + i64::from(j % 3 == 1) } else { i64::from(j / 3 == i / 2 && j % 3 != 2 - i % 2 * 2) }
            })
        };
    let w = VectorPartition::from_rows((0..7).map(row)).unwrap();
    for power in [16, 32, 64] {
        let n = BigInt::from(2).pow(power) - 1u8;
        let point = [vec![n.clone(); 6], vec![&n * 6]].concat();
        assert_eq!(w.count(point).unwrap(), (n + 1u8).pow(3));
    }
    let refusal = VectorPartition::from_rows([[i64::MIN, 1]]).unwrap_err();
    assert!(refusal.kind() == ErrorKind::Input && refusal.to_string().contains("limit of 1000000000000"));
}
