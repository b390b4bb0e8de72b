use super::{open, text};
use crate::explorer::lessons::draft::{Change, Draft, Field};
use crate::explorer::lessons::{KINDS, LESSONS, Query};
use crate::explorer::{Job, State};

fn texts(draft: &Draft) -> String {
    draft.lesson().steps.iter().map(|step| step.text.as_str()).collect()
}

#[test]
fn steps_are_captured_moved_removed_and_restored() {
    let mut draft = Draft::from_view(&open("s=1,1&present=1&theme=dark&lesson=walls&m=1,0;0,1"));
    assert_eq!(draft.step().link, "m=1,0;0,1&s=1,1");
    let view = open("s=2,2");
    let write = |text: &str| Change::Type(Field::Text, text.into());
    for change in [write("a"), Change::Capture, write("b"), Change::Select(0), Change::Capture, write("c")] {
        draft.apply(change, &view);
    }
    for (change, expected) in [
        (Change::MoveTo(2), "abc"),
        (Change::MoveTo(0), "cab"),
        (Change::Remove, "ab"),
        (Change::Remove, "b"),
        (Change::Remove, "b"),
        (Change::Restore, "ab"),
        (Change::Restore, "cab"),
    ] {
        draft.apply(change, &view);
        assert_eq!(texts(&draft), expected);
    }
    assert!(draft.is_showing(&view) && !draft.is_showing(&open("s=2,3")));
}

#[test]
fn a_question_hides_the_answers_and_its_prompt_follows_it_until_rewritten() {
    let view = open("m=1,0,1;0,1,1&s=3,8&w=0,0,14");
    let mut draft = Draft::from_view(&view);
    let mut after = |change| {
        draft.apply(change, &view);
        (draft.step().question.clone().unwrap_or_default().prompt, draft.step().revealed_link())
    };
    let at = |point: &str| Change::Ask(Some(Query::read("count", point)));
    assert_eq!(after(at("3,8")), ("What is W(3, 8)?".into(), "m=1,0,1;0,1,1&s=3,8&w=0,0,14&quiz=1".into()));
    assert_eq!(after(at("(40, 8)")), ("What is W(40, 8)?".into(), "m=1,0,1;0,1,1&quiz=1&s=40,8".into()));
    after(Change::Type(Field::Prompt, "Mine".into()));
    after(Change::Ask(None));
    assert_eq!(after(at("5,5")).0, "Mine");
    let answer = open("m=1,1;0,1&s=2,2&panel=shape");
    draft.apply(Change::CaptureAnswer(true), &answer);
    assert_eq!(State::of_step(draft.step(), true).unwrap(), answer);
}

#[test]
fn the_engine_answers_each_question_of_the_menu() {
    // Counted by hand for the columns (1, 0), (0, 1) and (1, 1), where W = min(s1, s2) + 1.
    let answers: Vec<String> = KINDS
        .iter()
        .filter(|kind| !kind.is_for_problem)
        .map(|kind| Query { kind, subject: "2".into(), point: "7,3".into() }.text())
        .map(|query| text("m=1,0,1;0,1,1", &Job::Query(query)))
        .collect();
    assert_eq!(answers, ["4", "2", "2", "4", "1", "8", "7", "8", "1"]);
    // The same for the triangle with the corners (0, 0), (4, 0) and (0, 4).
    let about_problems = KINDS.iter().filter(|kind| kind.is_for_problem);
    let queries = about_problems.map(|kind| Query { kind, subject: String::new(), point: "4".into() }.text());
    let answers: Vec<String> = queries.map(|query| text("eq=x+y<=n", &Job::Query(query))).collect();
    assert_eq!(answers, ["15", "3", "12", "3", "8", "15", "1"]);
}

#[test]
fn a_copy_of_a_built_in_lesson_has_plain_numbers_and_can_be_shared() {
    for lesson in LESSONS.iter() {
        let draft = Draft::copy_of(lesson, 1);
        assert!(!texts(&draft).contains('{') && draft.key().is_ok(), "{}", lesson.id);
    }
    assert!(texts(&Draft::copy_of(&LESSONS[1], 0)).contains("There are 5 ways to pay 6"));
}
