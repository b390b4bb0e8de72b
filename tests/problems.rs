//! The problems in `data/problems.json`, natively and in wasm.

use cayley_chambers::{BigInt, ErrorKind, Problem};
use serde_json::Value;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

/// Each sample's text, and its value for `key`.
fn samples(kind: &str, key: &str) -> Vec<[String; 2]> {
    let all: Value = serde_json::from_str(include_str!("data/problems.json")).unwrap();
    let sample = |sample: &Value| ["text", key].map(|key| sample[key].as_str().unwrap().to_owned());
    all[kind].as_array().unwrap().iter().map(sample).collect()
}

#[test]
fn every_sample_is_counted_checked_and_listed() {
    assert_eq!(samples("problems", "count").len(), 14);
    for [text, count] in samples("problems", "count") {
        let (problem, count): (Problem, BigInt) = (text.parse().unwrap(), count.parse().unwrap());
        let checked = problem.checked_count().unwrap();
        assert_eq!((&problem.count().unwrap(), &checked.count), (&count, &count), "{text}");
        assert!(!checked.checks.is_empty() && !problem.notices().is_empty(), "{text}");
        let listed = problem.solutions().unwrap().take(800).map(Result::unwrap).count();
        assert_eq!(BigInt::from(listed), count.clone().min(800.into()), "{text}");
        if problem.unknowns().len() < 10 {
            let (matrix, point) = problem.to_partition().unwrap();
            assert_eq!(matrix.count(point).unwrap(), count, "{text}");
        }
    }
}

#[test]
fn every_refusal_names_its_cause() {
    assert_eq!(samples("refused", "cause").len(), 4);
    for [text, cause] in samples("refused", "cause") {
        let refusal = text.parse::<Problem>().unwrap_err();
        assert!(refusal.kind() == ErrorKind::Input && refusal.to_string().contains(&cause), "{text}: {refusal}");
    }
}
