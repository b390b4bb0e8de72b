//! The lesson reader, and the text that it hands to the player.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use proptest::prelude::*;

use super::link::link_soup;
use super::open;
use crate::explorer::lessons::{LESSONS, Lesson, Passage, Question, Step, clicker, pack, passages};
use crate::explorer::{Action, Session, State};
use crate::testing::check;

pub const FILE: &str = include_str!("../../../tests/data/lesson.json");

/// The file, packed by Python's `zlib` and `base64`. Lecturers have handed out such links; never change it.
const LINK: &str = "lesson=z.\
        eNp1kLFOwzAQhl_ldKoqEFZVQ4cSFFVsTCwMGRBCaXI0Fqnt2udQiPLuXAKFqYOX-7_7Tr977ChE4yxmWiEbbgkzfGLyEYLZNawg\
        eShtDbUpd86WLSqMY4zZc4-tse_C73OtlkrfyVN6HvMbtRaM6cgS3m9dR8AN_SkUzArIIb5quAI9W-Cgzqpu1Wp-SOYr1__GR_cx\
        -bwzlsFE2FIrI8MLYQ6JIk-FevTB7f24UTTlBBYXq6WC9eVGwEaWp8hUDVTOhdrYkglCshFcYngzIfLmRxk-Ba1ckntiGNsF6kh-\
        I8OY_07o6NtSFNNxfKBAp57Xp57Dy_AN7CNwpg";

fn link_of(bytes: &[u8]) -> String {
    format!("lesson=z.{}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(bytes, 6)))
}

fn refusal(link: &str) -> String {
    State::from_link(link).unwrap_err().to_string().replace("in the link’s “lesson”: ", "")
}

#[test]
fn a_pinned_link_and_file_hold_the_same_lesson() {
    let lesson = Lesson::from_json(FILE).unwrap();
    assert_eq!(
        (&*lesson.title, lesson.steps.len(), lesson.to_json()),
        ("Steps right, up and diagonal", 2, FILE.into())
    );
    assert_eq!(*open(LINK).lesson.unwrap().lesson, lesson);
    for (place, view) in [
        ("", "m=1,0,1;0,1,1&s=3,8"),
        ("&step=2", "m=1,0,1;0,1,1&s=9,4&quiz=1"),
        ("&step=2&answer=1", "m=1,0,1;0,1,1&s=40,8"),
    ] {
        assert_eq!(open(&format!("{LINK}{place}")).view_link(), view);
    }
    assert!(include_str!("../../../docs/lesson-format.md").contains(FILE));
}

#[test]
fn built_in_lessons_are_in_the_same_format() {
    for lesson in LESSONS.iter() {
        let opened = open(&format!("lesson={}", pack(lesson))).lesson.unwrap();
        assert_eq!(opened.lesson.steps, lesson.steps);
        assert!(!opened.is_built_in() && open(&format!("lesson={}", lesson.id)).lesson.unwrap().is_built_in());
    }
}

#[test]
fn a_link_or_file_that_is_cut_anywhere_says_so() {
    for end in "lesson=z.".len()..LINK.len() {
        assert_eq!(refusal(&LINK[..end]), "the lesson is cut short; copy the whole link again", "{end}");
    }
    for end in 0..FILE.trim_end().len() {
        assert_eq!(Lesson::from_json(&FILE[..end]).unwrap_err().to_string(), "the lesson is cut short");
    }
}

#[test]
fn a_bad_lesson_is_refused_with_the_cause() {
    let with = |old: &str, new: &str| link_of(FILE.replacen(old, new, 1).as_bytes());
    let steps =
        |count| format!("{{\"version\":1,\"title\":\"\",\"steps\":[{}]}}", vec!["{\"link\":\"\"}"; count].join(","));
    for (link, cause) in [
        (link_of(&vec![b' '; 20_000_000]), "the lesson expands past the limit of 200 KB"),
        (format!("lesson=z.{}", "A".repeat(500_000)), "the lesson is longer than the limit of 200 KB"),
        (LINK.replacen("eN", "eNé", 1), "the lesson is damaged"),
        (link_of(b"\xff"), "the lesson is damaged"),
        (
            with("\"version\": 1", "\"version\": 2, \"new\": 0"),
            "the lesson is of version 2, and this page reads version 1",
        ),
        (with("\"hint\"", "\"clue\""), "the lesson is malformed at line 14, column 14: unknown field `clue`"),
        (with("Above", &"a".repeat(2_000)), "the text of step 1 has 2029 characters; the limit is 2000"),
        (with("s=40,8\"", "s=x,8\""), "step 2 is broken in the link’s “s”: “x” is not a number"),
        (link_of(steps(0).as_bytes()), "the lesson has no steps"),
        (link_of(steps(101).as_bytes()), "the lesson has 101 steps; the limit is 100"),
        (link_of("[".repeat(100_000).as_bytes()), "the lesson is malformed"),
    ] {
        assert!(refusal(&link).starts_with(cause), "{} is not {cause}", refusal(&link));
    }
}

#[test]
fn a_step_cannot_open_a_lesson_or_hide_the_page() {
    let link = link_of(FILE.replacen("s=3,8", "s=3,8&lesson=coins&%65mbed=1&present=1&theme=dark", 1).as_bytes());
    let state = open(&link);
    assert!(!state.lesson.as_ref().unwrap().is_built_in());
    assert_eq!(State { lesson: None, ..state }, open("m=1,0,1;0,1,1&s=3,8"));
}

#[test]
fn a_bad_file_keeps_the_view_and_a_good_one_opens() {
    let mut session = Session::open("s=7,7");
    session.apply(Action::OpenFile(Ok(FILE[..200].into())));
    assert_eq!(session.error().unwrap(), "This file cannot be opened: the lesson is cut short.");
    assert_eq!(session.state, open("s=7,7"));
    session.apply(Action::OpenFile(Ok(format!("\u{feff}{FILE}").into())));
    assert_eq!((session.error(), session.state.view_link()), (None, "m=1,0,1;0,1,1&s=3,8".into()));
}

fn any_lesson() -> impl Strategy<Value = Lesson> {
    let text = || "(\\PC|[\"\\\\&#%\n\0]){0,20}";
    let question = (text(), text(), text(), link_soup(), text())
        .prop_map(|(prompt, hint, query, reveal, explanation)| Question { prompt, hint, query, reveal, explanation });
    let step = (link_soup(), text(), proptest::option::of(question)).prop_map(|(link, text, question)| Step {
        link,
        text,
        question,
    });
    (text(), text(), proptest::collection::vec(step, 1..3)).prop_map(|(title, author, steps)| Lesson {
        version: 1,
        title,
        author,
        steps,
        ..Lesson::default()
    })
}

#[test]
fn any_lesson_comes_back_from_its_file_and_its_link_or_names_its_broken_step() {
    check(1_000, any_lesson(), |lesson| {
        assert_eq!(Lesson::from_json(&lesson.to_json()).unwrap(), lesson);
        let link = format!("lesson={}", pack(&lesson));
        match State::from_link(&link) {
            Ok((state, _)) => {
                assert_eq!(*state.lesson.unwrap().lesson, lesson);
                let mut session = Session::open(&link);
                while let Some(action) = clicker::onward(&session.state) {
                    session.apply(action);
                    assert_eq!(session.error(), None);
                }
                assert!(session.state.lesson.unwrap().is_last());
            }
            Err(_) => assert!(refusal(&link).starts_with("step "), "{}", refusal(&link)),
        }
    });
}

#[test]
fn a_damaged_lesson_is_refused_and_never_misread() {
    let lesson = Lesson::from_json(FILE).unwrap();
    check(2_000, ("lesson=z.".len()..LINK.len(), "[A-Za-z0-9_.%é-]{0,3}"), |(at, noise)| {
        match State::from_link(&[&LINK[..at], &noise, &LINK[at + 1..]].concat()) {
            Ok((state, _)) => assert_eq!(*state.lesson.unwrap().lesson, lesson),
            Err(error) => assert!(error.to_string().starts_with("in the link’s “lesson”: the lesson "), "{error}"),
        }
    });
    check(2_000, (0..FILE.len(), "[\\[\\]{}\",:0-9a-z\\\\]{0,3}"), |(at, noise)| {
        match Lesson::from_json(&[&FILE[..at], &noise, &FILE[at + 1..]].concat()) {
            Ok(read) => assert_eq!(Lesson::from_json(&read.to_json()).unwrap(), read),
            Err(error) => assert!(error.to_string().starts_with("the lesson "), "{error}"),
        }
    });
}

#[test]
fn a_clicker_reveals_before_it_turns_and_turns_back() {
    let mut session = Session::open(&format!("{LINK}&present=1&theme=dark"));
    let mut press = |button: fn(&State) -> Option<Action>| {
        if let Some(action) = button(&session.state) {
            session.apply(action);
        }
        assert!(session.state.link().contains("present=1") && session.state.link().ends_with("theme=dark"));
        session.state.view_link().replace("m=1,0,1;0,1,1&", "")
    };
    let seen = [clicker::onward, clicker::onward, clicker::onward, clicker::back, clicker::back, clicker::back]
        .map(&mut press);
    assert_eq!(seen, ["s=9,4&quiz=1", "s=40,8", "s=40,8", "s=9,4&quiz=1", "s=3,8", "s=3,8"]);
}

#[test]
fn dollars_and_braces_that_are_not_markup_stay_text() {
    let words = |text: &str| Passage::Words(text.into());
    for plain in ["From $5 to $10", "a lone $", "$$", "the set {x: x=2} or {0,1}}{"] {
        assert_eq!(passages(plain), [words(plain)]);
    }
    assert_eq!(passages("\\$a\\$ is {count 6 = -5}"), [words("$a$ is −5")]);
    assert_eq!(
        passages("So $a_{1}$, $$\\$b$$"),
        [words("So "), Passage::Inline("a_{1}"), words(", "), Passage::Displayed("\\$b"), words("")]
    );
}
