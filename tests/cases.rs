//! The exact counts of `data/cases.json`, natively and in wasm. Each case names its source.

use cayley_chambers::{BigInt, DoublePartition, Form, Matrix, Reduction, Row};
use serde_json::Value;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

struct Case {
    matrix: Matrix,
    s1: BigInt,
    s2: BigInt,
    count: BigInt,
}

fn cases() -> Vec<Case> {
    let all: Vec<Value> = serde_json::from_str(include_str!("data/cases.json")).unwrap();
    let number = |value: &Value| value.as_str().unwrap().parse().unwrap();
    let case = |case: &Value| Case {
        matrix: case["matrix"].as_str().unwrap().parse().unwrap(),
        s1: number(&case["s"][0]),
        s2: number(&case["s"][1]),
        count: number(&case["count"]),
    };
    assert!(all.len() > 100);
    all.iter().map(case).collect()
}

#[test]
fn counts() {
    for Case { matrix, s1, s2, count } in cases() {
        assert_eq!(DoublePartition::new(&matrix).count(s1, s2).unwrap(), count, "{matrix}");
    }
}

#[test]
fn chamber_formulas() {
    for group in cases().chunk_by(|a, b| a.matrix == b.matrix) {
        let chambers = DoublePartition::new(&group[0].matrix).chambers().unwrap();
        for Case { matrix, s1, s2, count } in group {
            let level = |(b, beta): (i64, i64)| s1 * beta - s2 * b;
            let holding =
                chambers.iter().filter(|c| level(c.rays()[0]) >= BigInt::ZERO && level(c.rays()[1]) <= BigInt::ZERO);
            let values: Vec<BigInt> = holding.map(|chamber| chamber.evaluate(s1.clone(), s2.clone())).collect();
            assert!(!values.is_empty() || *count == BigInt::ZERO, "{matrix}");
            assert!(values.iter().all(|value| value == count), "{matrix} at ({s1}, {s2})");
        }
    }
}

#[test]
fn reductions() {
    for Case { matrix, s1, s2, count } in cases() {
        let is_near = s1 <= 200.into() && s2 <= 200.into();
        let forms = [(Row::Second, Form::Mixed), (Row::First, Form::Mixed), (Row::Second, Form::General)];
        for (row, form) in forms.into_iter().take(if is_near { 3 } else { 1 }) {
            match Reduction::new(&matrix, row, form).term_values(s1.clone(), s2.clone()) {
                Ok(values) => assert_eq!(values.iter().sum::<BigInt>(), count, "{matrix} at ({s1}, {s2})"),
                Err(refusal) => assert!(!is_near && refusal.to_string().contains("convolution"), "{matrix}: {refusal}"),
            }
        }
    }
}

#[test]
fn sizes_past_32_bits_do_not_wrap() {
    // The columns (1,0), (1,1), (0,1) give min(s1, s2) + 1.
    let partition = DoublePartition::new(&"1,1,0;0,1,1".parse().unwrap());
    for power in [16, 32, 64] {
        let edge = BigInt::from(1) << power;
        assert_eq!(partition.count(&edge - 1, &edge - 1).unwrap(), edge);
        assert!(partition.table(&edge - 1, &edge - 1).is_err());
    }
}
