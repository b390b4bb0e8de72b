//! Conditions on named unknowns, typed into the page while it shows a problem as a matrix.

use super::answers::summary;
use super::blocks;
use crate::explorer::panels::blocks::Block;
use crate::explorer::{Action, Session};

fn typed(text: &str) -> Session {
    let mut session = Session::open("eq=x=1&s=1");
    session.apply(Action::TypeMatrix(text.into()));
    session
}

fn solutions(session: &Session) -> Vec<Vec<String>> {
    let Block::Table(table) = blocks(&format!("{}&panel=solutions", session.state.link())).remove(0) else {
        panic!("no table")
    };
    [table.head]
        .into_iter()
        .chain(table.rows)
        .map(|row| row.into_iter().skip(1).map(|cell| cell.label).collect())
        .collect()
}

#[test]
fn every_sample_gives_its_count_and_its_link_keeps_the_text() {
    let samples: serde_json::Value = serde_json::from_str(include_str!("../../../tests/data/problems.json")).unwrap();
    let samples = samples["problems"].as_array().unwrap();
    assert!(samples.len() >= 14);
    for (text, count) in
        samples.iter().map(|sample| (sample["text"].as_str().unwrap(), sample["count"].as_str().unwrap()))
    {
        let link = typed(text).state.link();
        assert_eq!((summary(&link).count, &*Session::open(&link).fields.text), (Ok(count.into()), text));
    }
}

#[test]
fn solutions_come_back_in_the_users_own_unknowns() {
    let session = typed("2a + b <= 7, a >= 3");
    let posed = session.state.posed.as_ref().unwrap();
    assert_eq!(
        [0, 2].map(|column| posed.heading(column).unwrap()),
        [("a\u{a0}−\u{a0}3".into(), false), ("slack".into(), true)]
    );
    assert_eq!(solutions(&session), [["a", "b"], ["3", "1"], ["3", "0"]]);

    let mut bits =
        solutions(&typed("a + b + c + d + e + f + g = 6, a <= 1, b <= 1, c <= 1, d <= 1, e <= 1, f <= 1, g <= 1"));
    bits.remove(0);
    assert!(bits.len() == 7 && bits.iter().all(|row| row.iter().filter(|bit| *bit == "1").count() == 6));
}

#[test]
fn a_refused_problem_keeps_the_last_and_an_edited_cell_ends_it() {
    let mut session = typed("x + 2y = 9");
    session.apply(Action::TypeMatrix("x - y = 3".into()));
    assert!(session.error().unwrap().contains("nfinitely many") && session.state.link().starts_with("m=1,2&s=9&eq="));
    session.apply(Action::TypeCell(0, 1, "3".into()));
    assert_eq!((session.state.link(), &*session.fields.text), ("m=1,3&s=9".into(), "1,3"));
}
