use crate::explorer::schedule::{Request, Schedule, Slot};
use crate::explorer::{Action, Job, Output, Session};
use crate::matrix::{Column, Point};
use crate::testing::PAPER;

fn after(actions: impl IntoIterator<Item = Action>) -> Session {
    let mut session = Session::open("");
    for action in actions {
        session.apply(action);
    }
    session
}

#[test]
fn a_drag_is_one_undo_step() {
    let drag = [(2, 2), (3, 2), (0, 0), (4, 2)].map(|(b, beta)| Action::MoveColumn(1, Column::new(b, beta)));
    let mut session = after(drag.into_iter().chain([Action::EndGesture, Action::MoveColumn(1, Column::new(4, 3))]));
    for (action, matrix) in [
        (Action::Undo, "0,4,1,3;4,2,3,1"),
        (Action::Undo, PAPER),
        (Action::Undo, PAPER),
        (Action::Redo, "0,4,1,3;4,2,3,1"),
    ] {
        session.apply(action);
        assert_eq!((session.state.matrix.to_string(), &*session.drafts.text), (matrix.to_owned(), matrix));
    }
}

#[test]
fn a_bad_edit_keeps_the_matrix_and_the_typing() {
    let mut session = after([Action::TypeCell(0, 1, "x".into()), Action::TypeCell(1, 3, "7".into())]);
    assert_eq!(session.error().unwrap(), "Row 1, column 2 is not a number: “x”.");
    assert_eq!(session.state.matrix.to_string(), PAPER);
    session.apply(Action::TypeCell(0, 1, "5".into()));
    assert_eq!((session.error(), &*session.drafts.text), (None, "0,5,1,3;4,2,3,7"));
}

#[test]
fn typing_through_a_one_row_matrix_keeps_the_point() {
    let session = after(["1", "1,2", "1,2;", "1,2;3", "1,2;3,4"].map(|text| Action::TypeMatrix(text.into())));
    assert_eq!(session.state.link(), "m=1,2;3,4&s=10,20");
}

#[test]
fn the_window_holds_still_under_a_click_and_follows_a_typed_point() {
    let mut session = after([Action::Select(Point::new(33, 27))]);
    assert_eq!(session.state.shown_window(), Session::open("").state.shown_window());
    session.apply(Action::TypeCoordinate(0, "10^30".into()));
    assert!(session.state.shown_window().contains(&session.state.point()));
}

#[test]
fn an_added_column_adds_a_wall() {
    assert_eq!(after([Action::AddColumn, Action::AddColumn, Action::RemoveColumn(0)]).state.fan().rays.len(), 5);
}

#[test]
fn a_newer_request_supersedes_an_older_one() {
    let request = |matrix: &str| Some(Request { job: Job::Summary, link: format!("m={matrix}&s=1,1") });
    let mut schedule = Schedule::default();
    schedule.want(Slot::Summary, request("1;1"), 0.0);
    assert_eq!(schedule.start(1, 0.0).cloned(), request("1;1"));
    assert!(!schedule.is_overdue(1, 9000.0));
    schedule.want(Slot::Summary, request("2;1"), 10.0);
    schedule.want(Slot::Summary, request("3;1"), 20.0);
    assert!(!schedule.is_overdue(1, 30.0) && schedule.is_overdue(1, 300.0));

    schedule.finish(1, Output::Text("old".into()));
    assert!(schedule.answer(Slot::Summary).is_some() && schedule.current(Slot::Summary).is_none());
    assert_eq!(schedule.start(1, 40.0).cloned(), request("3;1"));
    schedule.stop(1, "Cancelled.");
    assert_eq!(schedule.current(Slot::Summary).unwrap().1, &Output::Refused("Cancelled.".into()));
    schedule.resume();
    assert_eq!(schedule.start(1, 50.0).cloned(), request("3;1"));
}
