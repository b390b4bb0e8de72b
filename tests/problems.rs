//! The problems in `data/problems.json`, `readings.json` and `posts.json`, natively and in wasm.

use cayley_chambers::{BigInt, Error, ErrorKind, Problem, file_text};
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

fn readings(kind: &str) -> Vec<Value> {
    let all: Value = serde_json::from_str(include_str!("data/readings.json")).unwrap();
    all[kind].as_array().unwrap().clone()
}

/// The sample's problem, with its letters at their values.
fn posed(sample: &Value) -> Result<Problem, Error> {
    let text = file_text(sample["file"].as_str().unwrap_or_default(), sample["text"].as_str().unwrap())?;
    let problem: Problem = text.parse()?;
    let again: Problem = problem.reading().parse().unwrap();
    assert_eq!((again.reading(), again.unknowns()), (problem.reading(), problem.unknowns()), "{text}");
    let value = |value: &Value| value.as_str().unwrap().parse::<BigInt>().unwrap();
    sample["at"].as_array().map_or(Ok(problem.clone()), |values| problem.at(values.iter().map(value)))
}

fn check_count(problem: &Problem, sample: &Value) {
    let again: Problem = problem.reading().parse().unwrap();
    let listed = problem.solutions().unwrap().map(Result::unwrap).count();
    for count in [problem.count().unwrap(), again.count().unwrap(), listed.into()] {
        assert_eq!(count.to_string(), sample["count"], "{} read as {}", sample["text"], problem.reading());
    }
}

#[test]
fn what_people_write_is_read_as_they_meant_it() {
    assert_eq!(readings("answered").len(), 36);
    for sample in readings("answered") {
        check_count(&posed(&sample).unwrap_or_else(|cause| panic!("{}: {cause}", sample["text"])), &sample);
    }
}

#[test]
fn what_is_ambiguous_is_read_as_meant_or_refused_at_its_place() {
    assert_eq!(readings("answered_or_refused").len(), 11);
    for sample in readings("answered_or_refused") {
        match posed(&sample) {
            Ok(problem) => check_count(&problem, &sample),
            Err(refusal) => {
                let marked = &sample["text"].as_str().unwrap()[refusal.place().unwrap()];
                assert!(refusal.to_string().starts_with(&format!("“{marked}”")), "{marked}: {refusal}");
            }
        }
    }
}

#[test]
fn a_default_that_changes_the_count_is_noted_with_both() {
    let [sample] = &readings("both_counts")[..] else { panic!("one sample") };
    let problem = posed(sample).unwrap();
    check_count(&problem, sample);
    let [default, either] = ["count", "either_sign"].map(|key| sample[key].as_str().unwrap());
    let note = format!("is {default} with x, y nonnegative, and {either} with either sign");
    assert!(problem.notices().iter().any(|own| own.contains(&note) && own.contains("“x, y of either sign”")));
    let free: Problem = format!("{}, x, y of either sign", sample["text"].as_str().unwrap()).parse().unwrap();
    assert_eq!(free.count().unwrap().to_string(), either);
}

#[test]
fn problems_as_students_post_them_are_answered_or_marked() {
    let all: Value = serde_json::from_str(include_str!("data/posts.json")).unwrap();
    let [answered, refused] = ["answered", "refused"].map(|kind| all[kind].as_array().unwrap());
    assert!(answered.len() > 70 && refused.len() > 15);
    for sample in answered {
        check_count(&posed(sample).unwrap_or_else(|cause| panic!("{}: {cause}", sample["text"])), sample);
    }
    for sample in refused {
        let text = sample["text"].as_str().unwrap();
        let refusal = text.parse::<Problem>().unwrap_err();
        assert_eq!(refusal.place().map(|place| &text[place]), sample["marked"].as_str(), "{refusal}");
        assert!(refusal.to_string().len() < 300, "{refusal}");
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
