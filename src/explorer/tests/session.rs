use crate::explorer::answers::schedule::{Request, Schedule, Slot};
use crate::explorer::{Action, Job, Output, Session};
use crate::math::matrix::Point;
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
    let drag = [(2, 2), (3, 2), (0, 0), (4, 2)].map(|(b, beta)| Action::MoveColumn(1, vec![b, beta]));
    let mut session = after(drag.into_iter().chain([Action::EndGesture, Action::MoveColumn(1, vec![4, 3])]));
    for (action, matrix) in [
        (Action::Undo, "0,4,1,3;4,2,3,1"),
        (Action::Undo, PAPER),
        (Action::Undo, PAPER),
        (Action::Redo, "0,4,1,3;4,2,3,1"),
    ] {
        session.apply(action);
        assert_eq!((session.state.matrix.to_string(), &*session.fields.text), (matrix.to_owned(), matrix));
    }
}

#[test]
fn a_bad_edit_keeps_the_matrix_and_the_typing() {
    let mut session = after([Action::TypeCell(0, 1, "x".into()), Action::TypeCell(1, 3, "7".into())]);
    assert_eq!(session.error().unwrap(), "Row 1, column 2 is not a number: “x”.");
    assert_eq!(session.state.matrix.to_string(), PAPER);
    session.apply(Action::TypeCell(0, 1, "5".into()));
    assert_eq!((session.error(), &*session.fields.text), (None, "0,5,1,3;4,2,3,7"));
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
    assert!(session.state.shown_window().contains(&session.state.cell()));
}

#[test]
fn an_added_column_adds_a_wall() {
    assert_eq!(after([Action::AddColumn, Action::AddColumn, Action::RemoveColumn(0)]).state.rays().len(), 5);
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

    schedule.finish(1, Output::Text("old".into()), 35.0);
    assert!(schedule.answer(Slot::Summary).is_some() && schedule.current(Slot::Summary).is_none());
    assert_eq!(schedule.start(1, 40.0).cloned(), request("3;1"));
    schedule.stop(1, "Cancelled.");
    assert_eq!(schedule.current(Slot::Summary).unwrap().1, &Output::Refused("Cancelled.".into()));
    schedule.resume();
    assert_eq!(schedule.start(1, 50.0).cloned(), request("3;1"));
}

#[test]
fn a_picture_is_sent_right_behind_its_outline() {
    let request = |job: Job| Some(Request { job, link: "m=1;-1".into() });
    let (mut schedule, text) = (Schedule::default(), |text: &str| Output::Text(text.into()));
    for (slot, job) in [(Slot::Outline, Job::Outline), (Slot::Picture, Job::Stage)] {
        schedule.want(slot, request(job), 0.0);
    }
    let sent = |schedule: &mut Schedule| [(); 3].map(|()| schedule.start(0, 0.0).cloned());
    assert_eq!(sent(&mut schedule), [request(Job::Outline), request(Job::Stage), None]);
    // A worker that is replaced loses both.
    schedule.abandon(0);
    assert_eq!(sent(&mut schedule), [request(Job::Outline), request(Job::Stage), None]);

    schedule.finish(0, text("walls"), 5.0);
    assert!(schedule.start(0, 5.0).is_none() && schedule.is_pending(Slot::Picture));
    schedule.finish(0, text("cells"), 35.0);
    let answers = [Slot::Outline, Slot::Picture].map(|slot| schedule.current(slot).unwrap().1.clone());
    assert_eq!((answers, schedule.took(Slot::Picture)), ([text("walls"), text("cells")], 30.0));
}

#[test]
fn a_slow_picture_matters_only_while_one_is_coming() {
    let request = |matrix: &str| Some(Request { job: Job::Stage, link: format!("m={matrix}") });
    for (milliseconds, is_slow) in [(100.0, true), (5.0, false)] {
        let mut schedule = Schedule::default();
        schedule.want(Slot::Picture, request("1;1"), 0.0);
        schedule.start(0, 0.0);
        schedule.finish(0, Output::Text("cells".into()), milliseconds);
        assert_eq!(schedule.is_picture_slow(true), is_slow);
        // A move of the point asks for the same picture again.
        schedule.want(Slot::Picture, request("1;1"), 200.0);
        assert!(!schedule.is_picture_slow(false));
        schedule.want(Slot::Picture, request("2;1"), 300.0);
        assert_eq!(schedule.is_picture_slow(false), is_slow);
    }
}

#[test]
fn a_drag_enters_any_quadrant_and_stops_where_counts_would_be_infinite() {
    let mut session = after([Action::MoveColumn(3, vec![3, -2])]);
    assert!(session.state.shown_window().contains(&Point::new(3, -2)));
    session.apply(Action::MoveColumn(3, vec![0, -2]));
    assert_eq!((session.state.matrix.to_string(), session.error()), ("0,1,1,3;4,2,3,-2".into(), None));
    let cause =
        "c₄ cannot move to (0, −2), where columns 1 and 4 add up to zero (c1 + 2*c4 = 0), so counts are infinite";
    assert_eq!(session.fields.notices, [cause]);
    session.apply(Action::TypeMatrix("1,-1;0,0".into()));
    assert!(session.error().unwrap().contains("counts are infinite") && session.state.matrix.width() == 4);
}

#[test]
fn a_row_is_added_with_a_coordinate_that_has_solutions_and_removed_with_it() {
    let mut session = after([Action::AddRow]);
    assert_eq!(session.fields.text, "0,1,1,3;4,2,3,1;1,1,1,1");
    assert_ne!(super::answers::summary(&session.state.link()).count.unwrap(), "0");
    session.apply(Action::RemoveRow(0));
    assert_eq!((&*session.fields.text, &session.state.point()[0]), ("4,2,3,1;1,1,1,1", &20.into()));

    // Without its middle row A3 has a zero column, so the row goes only once that has gone too.
    let mut session = Session::open("m=1,0,0,1;0,1,0,1;0,0,1,1&s=4,5,6");
    session.apply(Action::RemoveRow(1));
    assert_eq!(
        (session.error().unwrap(), session.state.matrix.height()),
        ("Column 2 is zero, so counts are infinite.".into(), 3)
    );
    session.apply(Action::RemoveColumn(1));
    assert_eq!(session.state.link(), "m=1,0,1;0,1,1&s=4,6");
}

#[test]
fn a_tall_matrix_can_be_turned_back_and_its_link_keeps_it() {
    let mut session = after([Action::TypeMatrix("1,0;1,1;0,1".into())]);
    assert_eq!((session.state.matrix.height(), session.fields.was_turned), (2, true));
    session.apply(Action::TurnBack);
    assert_eq!(Session::open(&session.state.link()).state.matrix.to_string(), "1,0;1,1;0,1");
}

#[test]
fn sliding_and_selecting_keep_a_tables_margins_consistent() {
    let mut session = Session::open("m=1,1,0,0;0,0,1,1;1,0,1,0;0,1,0,1&s=3,4,5,2");
    session.apply(Action::Slide(2, 1.into()));
    session.apply(Action::Select(Point::new(6, 7)));
    assert_eq!(session.state.point(), super::point(&[6, 7, 1, 12]));
}
