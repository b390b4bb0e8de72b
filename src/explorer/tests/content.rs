//! Every number in the examples, the lessons and the manual's limits is checked here.

use super::{open, text};
use crate::explorer::lessons::clicker::has_strayed;
use crate::explorer::lessons::{EXAMPLES, LESSONS, Query, stretches};
use crate::explorer::{Job, State};
use crate::math::budget;
use crate::testing::recursive_count;

fn numbers(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).collect()
}

/// Each claim must hold, and any other number must be a given: one from the scene's link or from a query.
fn check_text(link: &str, statement: &str, queries: &str) {
    let mut givens = format!("0 1 {link} {queries}");
    let prose: String = stretches(statement).map(|(prose, _)| prose).collect();
    let words: Vec<String> = prose.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase).collect();
    assert!(!words.contains(&"here".into()) && !prose.contains("ring is"), "this points at the ring: {statement}");
    for (query, value) in stretches(statement).filter_map(|(_, claim)| claim) {
        assert_eq!(text(link, &Job::Query(query.into())), value, "{query} for {link}");
        if let Some(point) = query.strip_prefix("count ") {
            let point: Vec<i64> = point.split(',').map(|s| s.parse().unwrap()).collect();
            assert_eq!(recursive_count(&open(link).matrix, &point).to_string(), value);
        }
        // The text stays while the point moves, so it must name the point of each claim.
        let point = Query::read(query, "").point;
        let is_named = |coordinate: &str| numbers(&prose).contains(&coordinate.trim_start_matches('-'));
        assert!(point.is_empty() || point.split(',').all(is_named), "{point} is not named in: {statement}");
        givens.extend([" ", query]);
    }
    for (prose, _) in stretches(statement) {
        for number in numbers(prose) {
            assert!(numbers(&givens).contains(&number), "{number} is stated but not checked in: {statement}");
        }
        let spelled = ["three", "four", "five", "six", "seven", "eight", "nine", "ten"];
        assert!(!prose.split(' ').any(|word| spelled.contains(&word)), "a number is spelled out in: {statement}");
    }
}

#[test]
fn examples_are_true() {
    assert!(EXAMPLES.len() >= 10);
    for example in EXAMPLES.iter() {
        check_text(&example.link, &example.notice, "");
        assert_eq!(open(&example.link).example().unwrap().title, example.title);
    }
}

#[test]
fn lessons_are_true_and_each_asks_for_a_prediction() {
    assert!(LESSONS.len() >= 5);
    for lesson in LESSONS.iter() {
        assert!(lesson.steps.iter().any(|step| step.question.is_some()), "{}", lesson.id);
        for step in &lesson.steps {
            let query = step.question.as_ref().map_or("", |question| &question.query);
            check_text(&step.link, &step.text, query);
            if let Some(question) = &step.question {
                assert!(text(&step.revealed_link(), &Job::Query(query.into())).parse::<i64>().is_ok());
                check_text(&step.revealed_link(), &question.prompt, query);
                check_text(&step.revealed_link(), &question.hint, query);
                check_text(&step.revealed_link(), &question.explanation, query);
            }
        }
    }
}

#[test]
fn a_questions_point_is_named_and_is_the_ring_or_is_marked() {
    for (lesson, number) in LESSONS.iter().flat_map(|lesson| (1..=lesson.steps.len()).map(move |step| (lesson, step))) {
        let state = open(&format!("lesson={}&step={number}", lesson.id));
        let bookmark = state.lesson.as_ref().unwrap();
        assert!(!has_strayed(&state) && !has_strayed(&open(&format!("lesson={}&step={number}&answer=1", lesson.id))));
        let Some((asked, question)) = bookmark.asked_point().zip(bookmark.step().question.as_ref()) else { continue };
        let said = format!("{} {}", bookmark.step().text, question.prompt);
        assert!(question.prompt.contains(&crate::write::names::tuple([&asked.s1, &asked.s2])), "{said}");
        assert!(asked == state.cell() || said.contains("the marked point") || said.contains("far off"), "{said}");
    }
}

#[test]
fn the_manual_states_the_limits_in_force() {
    let manual = include_str!("../../../docs/input-and-limits.md").replace(',', "");
    for (name, value) in [
        ("Columns", budget::MAX_COLUMNS.to_string()),
        ("Rows", budget::MAX_ROWS.to_string()),
        ("Entries", budget::MAX_ENTRY.to_string()),
        ("Comparisons in a problem", budget::MAX_CONDITIONS.to_string()),
        ("Names and signs in a problem", budget::MAX_TOKENS.to_string()),
        ("Digits of a coordinate", budget::MAX_DIGITS.to_string()),
        ("Text or file", format!("{} MiB", budget::MAX_TEXT_BYTES >> 20)),
        ("Numbers in a text", budget::MAX_NUMBERS.to_string()),
        ("Lines of a table", budget::MAX_LINES.to_string()),
        ("Caption", format!("{} characters", budget::MAX_CAPTION_CHARS)),
        ("Determinant", budget::MAX_PERIOD.to_string()),
        ("Work", format!("{} billion steps", budget::MAX_STEPS / 1_000_000_000)),
        ("Memory", format!("{} MB", budget::MAX_BYTES / 1_000_000)),
        ("Heatmap by series", format!("{} cells", budget::MAX_HEATMAP_CELLS)),
        ("Export", format!("{} numbers", budget::MAX_EXPORTED_NUMBERS)),
    ] {
        assert!(manual.contains(&format!("| {name} | {value} |")), "{name} is {value}");
    }
}

#[test]
fn the_manuals_links_open() {
    let manual = [
        include_str!("../../../docs/link-format.md"),
        include_str!("../../../docs/using.md"),
        include_str!("../../../docs/teaching.md"),
        include_str!("../../../docs/problems.md"),
    ]
    .concat();
    let links: Vec<&str> =
        manual.split('`').filter(|code| code.starts_with('#') && code.contains('=') && !code.contains(' ')).collect();
    assert!(links.len() >= 5);
    for link in links {
        assert!(super::answers::summary(link).count.is_ok(), "{link}");
    }
}

/// The scenes that released links to steps open.
#[test]
fn released_steps_keep_their_scenes() {
    for (id, scenes) in [
        (
            "coins",
            &[
                "m=1,2,5&s=6&panel=solutions",
                "m=1,2,5&s=6&panel=solutions",
                "m=1,2,5;1,1,1&s=8,4&w=0,0,16&panel=solutions",
            ][..],
        ),
        (
            "walls",
            &[
                "m=1,0,1;0,1,1&s=3,8&w=0,0,14&panel=solutions",
                "m=1,0,1;0,1,1&s=5,8&w=0,0,14&panel=slice",
                "m=1,0,1,2;0,1,1,1&s=9,7&w=0,0,14&layer=chambers&panel=chambers",
            ],
        ),
        (
            "terms",
            &[
                "m=1,2,1,0;1,1,0,1&s=6,14&w=0,0,20",
                "m=1,2,1,0;1,1,0,1&s=10,10&w=0,0,20",
                "m=1,2,1,0;1,1,0,1&s=14,10&w=0,0,20&panel=derivation&col=1",
            ],
        ),
        (
            "periods",
            &["m=1,2&s=9&panel=waves", "m=1,2,3&s=12&panel=waves", "m=1,2,1,0;1,1,0,1&s=7,12&w=0,0,16&panel=chambers"],
        ),
        (
            "jumps",
            &[
                "m=1,2,1,0;1,1,0,1&s=10,10&w=0,0,20&layer=difference&chamber=1&panel=chambers",
                "m=0,1,1,3;4,2,3,1&s=10,22&w=0,0,28&panel=chambers&wall=2",
            ],
        ),
        (
            "general",
            &["m=1,2,0;0,2,1&s=4,9&w=0,0,14", "m=1,2,1;0,2,3&s=9,6&w=0,0,14&panel=tables", "m=0,1,1,3;4,2,3,1&s=10,20"],
        ),
    ] {
        for (step, scene) in (1..).zip(scenes) {
            assert_eq!(State { lesson: None, ..open(&format!("lesson={id}&step={step}")) }, open(scene), "{id} {step}");
        }
    }
}
