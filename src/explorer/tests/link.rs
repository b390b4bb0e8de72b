use proptest::prelude::*;

use super::{open, point};
use crate::explorer::{Keyed, LayerKind, Panel, Scale, Slice, State, Window};
use crate::math::matrix::{IntMatrix, Point, Row};
use crate::testing::{PAPER, any_matrix as matrix, awkward_systems, check, ten_to};

/// Links that users may have stored. Add to this test, but never change what a link in it opens.
#[test]
fn released_links_open_the_same() {
    let paper = State { matrix: matrix(PAPER), typed_point: point(&[10, 20]), ..State::default() };
    for link in [
        "",
        "#m=0,1,1,3;4,2,3,1&s=10,20",
        "s=10%2C20&m=0%2C1%2C1%2C3%3B4%2C2%2C3%2C1&future=key",
        "m%3D0,1,1,3;4,2,3,1%26s%3D10,20",
    ] {
        assert_eq!(open(link), paper, "{link}");
    }
    assert_eq!(
        (paper.scale, paper.layer, paper.panel, paper.slice, paper.eliminated_row(), paper.general),
        (Scale::Log, LayerKind::Count, Panel::Terms, Slice::Row, Row::Second, false)
    );
    assert_eq!(open("s=10^30+3,-5").point(), [ten_to(30) + 3, (-5).into()]);
    let one_row = State { matrix: matrix("1,5,10"), typed_point: point(&[100, 0]), ..State::default() };
    assert_eq!(open("m=1,5,10&s=100"), one_row);

    for (link, written) in [
        ("m=1,5,10&s=100,3", "m=1,5,10;0,0,0&s=100,3"),
        ("m=1,5;0,0&s=7", "m=1,5;0,0&s=7,0"),
        ("m=1,5&s=7,0&row=2", "m=1,5&s=7"),
        ("m=0,4;1,2;3,1&s=5,6", "m=0,1,3;4,2,1&s=5,6"),
    ] {
        assert_eq!(open(link).link(), written);
    }

    let everything = "m=1,2,1,0;1,1,0,1&s=14,10&w=2,3,40&scale=linear&layer=terms&terms=1,4&chamber=2&wall=2\
        &panel=tables&col=2\
                      &entry=-1,0&row=1&form=general&slice=ray&sol=12&lesson=terms&step=2&caption=A%20%26%20B\
        &embed=1&present=1";
    let expected = State {
        matrix: matrix("1,2,1,0;1,1,0,1"),
        typed_point: point(&[14, 10]),
        window: Some(Window { origin: Point::new(2, 3), span: 40.into() }),
        scale: Scale::Linear,
        layer: LayerKind::Terms,
        terms: Some(vec![0, 3]),
        chamber: Some(1),
        wall: Some(1),
        column: Some(1),
        entry: Some((-1, 0)),
        panel: Panel::Tables,
        row: Some(0),
        general: true,
        slice: Slice::Ray,
        solution: Some(11.into()),
        lesson: open("lesson=terms&step=2").lesson,
        caption: "A & B".into(),
        embed: true,
        present: true,
        ..State::default()
    };
    assert_eq!((open(everything), expected.link()), (expected, everything.to_owned()));

    let panels = ["terms", "tables", "chambers", "waves", "slice", "solutions", "derivation"]
        .map(|key| open(&format!("panel={key}")).panel);
    assert_eq!(
        panels,
        [Panel::Terms, Panel::Tables, Panel::Chambers, Panel::Waves, Panel::Slice, Panel::Solutions, Panel::Derivation]
    );
    let layers = ["chambers", "polynomial", "periodic", "difference"].map(|key| open(&format!("layer={key}")).layer);
    assert_eq!(layers, [LayerKind::Chambers, LayerKind::Polynomial, LayerKind::Periodic, LayerKind::Difference]);
    for (id, last) in [("coins", 3), ("walls", 3), ("terms", 3), ("periods", 3), ("jumps", 2), ("general", 3)] {
        let bookmark = open(&format!("lesson={id}&step={last}")).lesson.unwrap();
        assert_eq!((&*bookmark.lesson.id, bookmark.position()), (id, last - 1));
    }
    assert_eq!(open("lesson=walls&step=2").matrix, matrix("1,0,1;0,1,1"));
}

#[test]
fn a_broken_link_names_its_key_and_cause() {
    for (link, message) in [
        ("m=1,2;3", "in the link’s “m”: the rows have 2 and 1 entries"),
        ("s=4", "in the link’s “s”: expected two numbers, s1,s2, but found “4”"),
        ("m=1,0,0;0,1,0;0,0,1&s=4,5", "in the link’s “s”: expected 3 numbers, one for each row, but found “4,5”"),
        ("axes=2,2", "in the link’s “axes”: expected two different rows, but found “2,2”"),
        ("s=4,x", "in the link’s “s”: “x” is not a number"),
        ("scale=loud", "in the link’s “scale”: expected one of log, linear, but found “loud”"),
        ("col=0", "in the link’s “col”: expected a number from 1 to 256, but found “0”"),
        ("lesson=coins&step=9", "in the link’s “step”: the lesson has 3 steps, not 9"),
    ] {
        assert_eq!(State::from_link(link).unwrap_err().to_string(), message);
    }
}

#[test]
fn any_matrix_point_and_caption_round_trip() {
    check(300, (awkward_systems(4, 6, 9), any::<[i128; 5]>(), "\\PC{0,30}"), |(sample, point, caption)| {
        let matrix: IntMatrix = sample.matrix.padded();
        let typed_point = point[..matrix.height()].iter().map(|&s| s.into()).collect();
        let state =
            State { matrix, typed_point, parent: Some(format!("m=1&from={caption}")), caption, ..State::default() };
        assert_eq!(open(&state.link()), state);
    });
}

/// Keys with sound and unsound values.
pub fn link_soup() -> impl Strategy<Value = String> {
    let keys = [
        "m",
        "s",
        "w",
        "terms",
        "chamber",
        "wall",
        "col",
        "entry",
        "row",
        "sol",
        "step",
        "caption",
        "embed",
        "?",
        "simplices",
        "cut",
        "axes",
        "eq",
        "at",
        "dilate",
        "facet",
        "from",
        "written",
    ];
    let values = [
        "",
        "1",
        "2",
        "3",
        "0",
        "-1",
        "7,9",
        "0,0",
        "-3,4",
        "5,5,9",
        "2;4",
        "1,2;0,0",
        "1e30",
        "10^40,3",
        "%",
        "%ff",
        "none",
        "3,1",
        "x+2y<=9",
        "x+y=n,x<=3",
        "1,1,1;-1,0,2",
    ];
    let pair = (proptest::sample::select(keys.to_vec()), proptest::sample::select(values.to_vec()))
        .prop_map(|(key, value)| format!("{key}={value}"));
    let panels = Panel::ALL.iter().map(|entry| format!("panel={}", entry.1));
    let layers = LayerKind::ALL.iter().map(|entry| format!("layer={}", entry.1));
    let named = panels
        .chain(layers)
        .chain(["slice=ray", "slice=column", "form=general", "formula=plain", "lesson=walls"].map(String::from));
    let pair = prop_oneof![pair, proptest::sample::select(named.collect::<Vec<_>>())];
    proptest::collection::vec(pair, 0..6).prop_map(|pairs| pairs.join("&"))
}

#[test]
fn whatever_opens_writes_a_link_that_opens_the_same() {
    check(5_000, prop_oneof![9 => link_soup(), 1 => any::<String>()], |link| match State::from_link(&link) {
        Ok((state, _)) => {
            let again = open(&state.link());
            assert_eq!((again.link(), again.point()), (state.link(), state.point()));
        }
        Err(error) => assert!(error.to_string().starts_with("in the link’s")),
    });
}

#[test]
fn a_problem_whose_matrix_is_past_the_limits_comes_back_from_its_link() {
    let sides: Vec<String> = (1..=70).map(|k| format!("x+{k}y<={}", 900 + k * k)).collect();
    let state = open(&format!("eq={}", sides.join(",")));
    assert!(state.matrix.height() > 64);
    assert_eq!(open(&state.link()), state);
}
