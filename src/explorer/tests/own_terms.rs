//! A typed problem in its own terms, against enumeration of its unknowns.

use std::collections::BTreeSet;

use proptest::collection::vec;

use super::answers::summary;
use super::evaluate::Meanings;
use super::{answer, blocks, formulas, open, sentences, text};
use crate::explorer::panels::blocks::Block;
use crate::explorer::plot::Patch;
use crate::explorer::shape::{Camera, Shape};
use crate::explorer::{Action, Edit, Export, Job, Keyed, Output, Panel, Session, Stage, View};
use crate::math::matrix::Point;
use crate::testing::check;
use crate::write::{Dialect, Expr};

fn stage(link: &str) -> Vec<Block> {
    let Output::Blocks(blocks) = answer(link, &Job::Stage) else { panic!("{link}") };
    blocks
}

fn shape(link: &str) -> Shape {
    let all = if open(link).stage() == Stage::Shape { stage(link) } else { blocks(&format!("{link}&panel=shape")) };
    match all.into_iter().next() {
        Some(Block::Shape(shape)) => shape,
        other => panic!("{link}: {other:?}"),
    }
}

fn typed(text: &str) -> Session {
    let mut session = Session::open("");
    session.apply(Action::TypeMatrix(text.into()));
    session
}

fn grid(reach: i64) -> impl Iterator<Item = (i64, i64)> {
    (-reach..=reach).flat_map(move |x| (-reach..=reach).map(move |y| (x, y)))
}

#[test]
fn a_polygons_dots_corners_and_area_are_those_that_enumeration_and_pick_give() {
    check(150, vec((-6..7i64, -6..7i64), 3..7), |points| {
        let written: Vec<String> = points.iter().map(|(x, y)| format!("({x},{y})")).collect();
        let link = format!("eq=conv({})", written.join(","));
        let turn = |a: (i64, i64), b: (i64, i64), c: (i64, i64)| (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0);
        let pairs = points.iter().flat_map(|&a| points.iter().map(move |&b| (a, b)));
        let edges: Vec<_> = pairs.filter(|&(a, b)| a != b && points.iter().all(|&c| turn(a, b, c) >= 0)).collect();
        if points.iter().all(|&c| edges.iter().all(|&(a, b)| turn(a, b, c) == 0)) {
            return;
        }
        let least = |at: (i64, i64)| edges.iter().map(|&(a, b)| turn(a, b, at)).min().unwrap();
        let expected: BTreeSet<_> =
            grid(6).filter(|&at| least(at) >= 0).map(|at| (format!("{}, {}", at.0, at.1), least(at) == 0)).collect();
        let shape = shape(&link);
        let dots: BTreeSet<_> = shape.dots.iter().map(|dot| (dot.x.replace('−', "-"), dot.is_on_boundary)).collect();
        assert_eq!(dots, expected, "{link}");
        let boundary = expected.iter().filter(|dot| dot.1).count();
        let (twice, measures) = (2 * expected.len() - boundary - 2, shape.measures.unwrap());
        let area = if twice % 2 == 0 { (twice / 2).to_string() } else { format!("{twice}/2") };
        assert_eq!((measures.area, measures.boundary), (area, boundary.into()), "{link}");
        let is_corner = |&at: &(i64, i64)| {
            let through: Vec<_> = edges.iter().filter(|&&(a, b)| turn(a, b, at) == 0).collect();
            through
                .iter()
                .any(|one| through.iter().any(|other| turn(one.0, one.1, other.0) + turn(one.0, one.1, other.1) != 0))
        };
        let corners: BTreeSet<_> =
            points.iter().filter(|at| is_corner(at)).map(|(x, y)| format!("({x}, {y})")).collect();
        assert_eq!(shape.corners.iter().map(|corner| corner.name.replace('−', "-")).collect::<BTreeSet<_>>(), corners);
    });
}

#[test]
fn a_triangle_has_its_own_axes_sides_and_corners_at_equal_scale() {
    let shape = shape("eq=2x+3y<=n&at=13");
    let names = |all: Vec<&String>| all.into_iter().cloned().collect::<Vec<_>>().join("; ");
    assert_eq!(names(shape.rulers.iter().map(|ruler| &ruler.name).collect()), "x; y");
    assert_eq!(names(shape.sides.iter().map(|side| &side.name).collect()), "2x + 3y ≤ n; x ≥ 0; y ≥ 0");
    assert_eq!(names(shape.corners.iter().map(|corner| &corner.name).collect()), "(0, 0); (0, 13/3); (13/2, 0)");
    assert_eq!(shape.measures.unwrap().area, "169/12");
    let [origin, up, across] = [0, 1, 2].map(|corner| shape.corners[corner].at);
    assert!(((across[0] - origin[0]) / (up[1] - origin[1]) - 1.5).abs() < 1e-9);
}

#[test]
fn interior_points_are_counted_where_they_are_too_many_to_draw() {
    let shape = shape("eq=|x|+|y|<=n, x+y is even&at=70");
    let sizes = || grid(70).map(|(x, y)| x.abs() + y.abs()).filter(|size| size % 2 == 0);
    let (measures, [inside, on]) =
        (shape.measures.unwrap(), [0..70, 70..71].map(|own| sizes().filter(|size| own.contains(size)).count()));
    assert!(shape.dots.is_empty());
    assert_eq!((measures.interior, measures.boundary, &*measures.area), (inside.into(), on.into(), "9800"));
}

#[test]
fn every_bound_is_heeded_by_the_list_the_shape_and_a_cut() {
    let link = "eq=x1+...+x8=n, x_i<=1&at=3";
    assert_eq!(summary(link).count, Ok("56".into()));
    assert!(
        sentences(&format!("{link}&panel=shape"))
            .contains("With 7 free directions the shape is not drawn. It has 56 corners.")
    );
    let Block::Table(list) = blocks(&format!("{link}&panel=solutions")).remove(0) else { panic!("no table") };
    let first: Vec<&str> = list.rows[0][1..].iter().map(|cell| &*cell.label).collect();
    let taken = first[..3].iter().filter(|&&bit| bit == "1").count();
    assert_eq!(shape(&format!("{link}&cut=1,2,3")).dots.len(), [1, 3, 3, 1][taken]);
    let dice = shape("eq=a+b+c+d=n, 1<=a,b,c,d<=6&at=14");
    assert_eq!((dice.dimension, dice.dots.len(), dice.corner_count), (3, 146, 6));
}

#[test]
fn awkward_regions_have_the_enumerated_dots() {
    type Holds = fn(i64, i64) -> bool;
    let cases: [(&str, Holds, usize); 7] = [
        ("3x+5y=30", |x, y| 3 * x + 5 * y == 30 && x >= 0 && y >= 0, 2),
        ("x+y<5, x>0", |x, y| x + y < 5 && x > 0 && y >= 0, 3),
        ("|x|+|y|=4", |x, y| x.abs() + y.abs() == 4, 0),
        ("x<=y, y<=x, x<=3", |x, y| x == y && (0..=3).contains(&x), 2),
        ("x+y<=-1, x>=0, y>=0", |_, _| false, 0),
        ("-3<=x<=3, -2<=y<=2, |x-y|>=2", |x, y| x.abs() <= 3 && y.abs() <= 2 && (x - y).abs() >= 2, 0),
        ("x=2, y=7", |x, y| (x, y) == (2, 7), 1),
    ];
    for (problem, holds, corners) in cases {
        let shape = shape(&format!("eq={problem}"));
        let expected: BTreeSet<String> =
            grid(12).filter(|&(x, y)| holds(x, y)).map(|(x, y)| format!("{x}, {y}")).collect();
        assert_eq!(
            shape.dots.iter().map(|dot| dot.x.replace('−', "-")).collect::<BTreeSet<_>>(),
            expected,
            "{problem}"
        );
        assert_eq!(shape.corner_count, corners, "{problem}");
        assert!(shape.dots.iter().flat_map(|dot| dot.at).all(|entry| entry.abs() <= 1.0), "{problem}");
    }
}

/// The right side of the first formula for `W` in the panel.
fn first_formula(link: &str) -> Expr {
    let is_count = |expr: &Expr| Dialect::Text.write(expr).starts_with("W(");
    let Some(Expr::Chain(_, mut rest)) = formulas(link).into_iter().find(is_count) else { panic!("{link}") };
    rest.remove(0).1
}

#[test]
fn the_formula_that_is_shown_first_gives_the_count_in_the_users_letters() {
    for (a, b) in grid(5).map(|(a, b)| (a + 5, b + 5)) {
        let link = format!("eq=x+2y<=a+1, 2x+y<=b&at={a},{b}&panel=formula");
        let count = grid(12).filter(|&(x, y)| x >= 0 && y >= 0 && x + 2 * y <= a + 1 && 2 * x + y <= b).count();
        assert_eq!(summary(&link).count, Ok(count.to_string()));
        assert_eq!(
            Meanings::default().with("a", a).with("b", b).value(&first_formula(&link)).to_string(),
            count.to_string(),
            "{link}"
        );
    }
}

#[test]
fn the_heatmap_and_its_walls_are_over_the_letters() {
    let link = "eq=x<=a, y<=b, x+y<=c&at=3,4,5&axes=3,1";
    let patch = Patch { origin: Point::new(-1, -1), step: 1.into(), columns: 9, rows: 9 };
    let Output::Picture(picture) = answer(link, &Job::Picture(patch)) else { panic!("no picture") };
    for (cell, (a, c)) in grid(4).map(|(a, c)| (a + 3, c + 3)).enumerate() {
        let count = grid(9).filter(|&(x, y)| (0..=a).contains(&x) && (0..=4).contains(&y) && x + y <= c).count();
        assert_eq!(picture.labels[cell], if count == 0 { String::new() } else { count.to_string() });
        assert_eq!(picture.colour(cell % 9, cell / 9) == [0; 3], count == 0);
    }
    let Output::Outline(outline) = answer("eq=x+y<=a, x<=b&at=9,5", &Job::Outline) else { panic!("no outline") };
    let walls: BTreeSet<&str> = outline.walls.iter().map(|wall| &*wall.name).collect();
    assert_eq!((walls, outline.walls.len(), outline.regions.len()), (["a = 0", "a = b", "b = 0"].into(), 3, 2));
}

#[test]
fn a_dilation_has_its_polynomial_its_volume_and_its_reciprocity() {
    // Reeve's tetrahedron of height r has the Ehrhart polynomial r n³/6 + n² + (2 − r/6) n + 1.
    let reeve = "eq=conv((0,0,0),(1,0,0),(0,1,0),(1,1,13))&dilate=1";
    assert_eq!(Dialect::Text.write(&first_formula(reeve)), "13*n^3/6 + n^2 - n/6 + 1");
    assert!(
        sentences(reeve).contains("The h*-vector is (1, 0, 12). At n = 1 the shape has dimension 3 and volume 13/6.")
    );
    let mirrored = format!("{reeve}&at=-2");
    assert!(summary(&mirrored).note.unwrap().contains("at n = −2 it gives −12. Without its sign"));
    assert_eq!(shape(&mirrored).dots.iter().filter(|dot| !dot.is_on_boundary).count(), 12);
    // The interior is taken within the span, also where only inequalities make that a line.
    let segment = "eq=x<=y, y<=x, y<=n&at=-5";
    assert!(summary(segment).note.unwrap().contains("it gives −4.") && shape(segment).caption.contains("● 4 inside"));
    // A shift, a strict side or a congruence makes the letter something else than a dilation.
    for other in ["x+y<=n+1", "x+y<n", "x+y<=n, x is odd", "x+y+n=0, given n"] {
        assert_eq!(summary(&format!("eq={other}&at=-3")).note, None, "{other}");
    }
}

#[test]
fn links_open_the_view_that_they_were_written_for() {
    for (link, view) in [
        ("eq=x+2y<=t&at=21", View::Problem),
        ("eq=x+2y<=9&panel=solutions", View::Problem),
        ("eq=x+2y<=9&dilate=1", View::Dilated),
        ("eq=x+2y<=t&s=21", View::Matrix),
        ("m=1,2,1&eq=x+2y<=t", View::Matrix),
        ("eq=x+2y<=9&panel=waves", View::Matrix),
        ("eq=x+2y<=9,x<=y&layer=terms", View::Matrix),
    ] {
        assert_eq!((open(link).view, open(&open(link).link()).view), (view, view), "{link}");
    }
    assert_eq!(open("eq=x+2y<=t&at=21").link(), "eq=x%2B2y%3C%3Dt&at=21");
    let refusal = Session::open("eq=x+2y<=t&at=1,2").error().unwrap();
    assert!(refusal.contains("“at”: expected a number for t"), "{refusal}");
}

#[test]
fn the_matrix_is_one_step_away_with_the_same_count_and_a_way_back() {
    for link in [
        "eq=x+2y<=t, 2x+y<=t&at=21",
        "eq=a<=2x<=a+4, given a&at=-7",
        "eq=a<=x<=y<=9, given a&at=3",
        "eq=conv((0,0),(4,0),(1,3))&dilate=1&at=3",
        "eq=x1+...+x8=n, x_i<=1&at=3",
    ] {
        let (mut session, own) = (Session::open(link), summary(link));
        session.apply(Action::Edit(vec![own.as_matrix.unwrap()]));
        assert_eq!((session.state.view, summary(&session.state.link()).count), (View::Matrix, own.count), "{link}");
        let mut reloaded = Session::open(&session.state.link());
        reloaded.apply(Action::Edit(vec![Edit::Ascend]));
        assert_eq!((reloaded.state, reloaded.fields.coordinates), (open(link), Session::open(link).fields.coordinates));
    }
}

#[test]
fn a_letter_keeps_its_value_through_edits_and_a_fault_keeps_the_view() {
    let mut session = typed("x + 2y <= t");
    session.apply(Action::TypeCoordinate(0, "7".into()));
    session.apply(Action::TypeMatrix("x + 2y <= t, x*y <= 3".into()));
    let place = session.fields.matrix_error.as_ref().unwrap().place().unwrap();
    assert!(place.start >= 13 && session.state.link().ends_with("t&at=7"));
    session.apply(Action::TypeMatrix("x <= m, x + 2y <= t".into()));
    assert_eq!(
        (&session.fields.coordinates[..], session.state.open_panel()),
        (&["20", "7"].map(String::from)[..], Panel::Shape)
    );
    session.apply(Action::Undo);
    session.apply(Action::TypeMatrix("1,2;3,1".into()));
    assert_eq!((session.state.view, session.fields.coordinates.len()), (View::Matrix, 2));
}

#[test]
fn the_switch_for_either_sign_is_offered_where_it_matters_and_goes_both_ways() {
    assert_eq!(typed("x + y <= 5").state.posed.unwrap().wording.signs, None);
    let holds = |&(x, y): &(i64, i64)| x + y <= 4 && x - y <= 4 && y - 2 * x <= 4;
    for problem in ["x + y <= 4, x - y <= 4, y - 2x <= 4", "{(x, y) : x + y <= 4, x - y <= 4, y - 2x <= 4}"] {
        let state = typed(problem).state;
        assert_eq!(state.phrasing().unwrap().notices.len(), 1, "{:?}", state.phrasing());
        let wording = state.posed.unwrap().wording;
        let free = typed(&wording.signs.as_ref().unwrap().other).state;
        assert_eq!(summary(&free.link()).count, Ok(grid(20).filter(holds).count().to_string()));
        let back = free.posed.unwrap().wording.signs.clone().unwrap();
        assert_eq!(
            (back.is_either, summary(&typed(&back.other).state.link()).count),
            (true, summary(&typed(problem).state.link()).count)
        );
    }
}

#[test]
fn a_name_that_may_be_a_letter_or_an_unknown_is_read_as_asked() {
    let (dice, count) = ("a+b=n, 1<=a,b<=6", |session: &Session| summary(&session.state.link()).count.unwrap());
    let mut session = typed(dice);
    session.apply(Action::TypeCoordinate(0, "7".into()));
    assert_eq!(count(&session), "6");
    session.apply(Action::Edit(vec![Edit::Ask(View::Problem)]));
    session.apply(Action::TypeMatrix(dice.replace('6', "4")));
    assert_eq!(count(&session), "16");
    assert_eq!([count(&Session::open(&format!("eq={dice}"))), count(&typed("x + y = 9, x = 2w"))], ["36", "5"]);
}

#[test]
fn every_sample_is_answered_in_each_view_and_has_a_dot_for_each_solution() {
    let samples: serde_json::Value = serde_json::from_str(include_str!("../../../tests/data/readings.json")).unwrap();
    let texts = samples["answered"].as_array().unwrap().iter().filter_map(|sample| sample["text"].as_str());
    let awkward =
        ["x = n", "0 <= x <= 10^40", "10^30 <= x <= y <= 10^30 + n", "a <= 2x <= a + 4, b <= y <= 3, given a, b"];
    let mut drawn = 0;
    for own in texts.chain(awkward).map(|text| typed(text).state).filter(|state| state.asked().is_some()) {
        for (view, value) in [(own.view, "3"), (own.view, "-2"), (own.view, "10^400"), (View::Dilated, "2")] {
            let mut session = Session::open(&own.link());
            session.apply(Action::Edit(vec![Edit::Ask(view)]));
            (0..session.state.coordinates())
                .for_each(|letter| session.apply(Action::TypeCoordinate(letter, value.into())));
            let (state, link) = (&session.state, session.state.link());
            let count = summary(&link).count.unwrap();
            let mut all: Vec<Block> =
                state.panels().iter().flat_map(|panel| blocks(&format!("{link}&panel={}", panel.key()))).collect();
            if state.stage() == Stage::Heatmap {
                let patch = Patch { origin: state.shown_window().origin, step: 1.into(), columns: 3, rows: 3 };
                assert!(matches!(answer(&link, &Job::Picture(patch)), Output::Picture(_)), "{link}");
                assert!(matches!(answer(&link, &Job::Outline), Output::Outline(_)), "{link}");
            } else {
                all.extend(stage(&link));
            }
            for block in all {
                let Block::Shape(shape) = block else { continue };
                let marks = Camera { size: (400.0, 300.0), text: 12.0, turn: (0.5, 0.35) }.aimed_at(&shape).marks();
                assert!(
                    marks.iter().flat_map(|mark| &mark.points).all(|at| at.0.is_finite() && at.1.is_finite()),
                    "{link}"
                );
                if shape.tally.is_none() && !shape.caption.starts_with("At ") {
                    assert_eq!(shape.dots.len().to_string(), count, "{link}");
                    drawn += 1;
                }
            }
        }
    }
    assert!(drawn > 40, "{drawn}");
}

#[test]
fn a_quiz_hides_the_count_the_measures_and_the_formula() {
    let link = "eq=2x+3y<=n&at=13&quiz=1";
    assert!(
        shape(link).measures.is_none() && !shape(link).caption.contains(char::is_numeric) && formulas(link).is_empty()
    );
    assert!(matches!(answer(link, &Job::Export(Export::Values, String::new(), (0, 0))), Output::Refused(_)));
}

#[test]
fn exports_are_in_the_users_own_names() {
    let file = |link: &str, export| text(link, &Job::Export(export, String::new(), (3, 2)));
    assert_eq!(file("eq=3p+5q=22", Export::Solutions), "p,q\n4,2\n");
    assert!(file("eq=3p+5q=k&at=8", Export::Values).contains("\n7,0\n8,1\n"));
    assert_eq!(file("eq=x<=a,y<=b&at=1,1", Export::Values), "b\\a,0,1,2\n0,1,2,3\n1,2,4,6\n");
    assert!(file("eq=x<=a,y<=b&at=1,1", Export::Python).contains("def W(a: int, b: int)"));
    assert!(file("eq=x+y=k&at=1", Export::Latex).contains("\\frac{1}{(1 - t)^{2}}"));
}

#[test]
fn a_ray_has_its_formula_and_series_and_a_scalar_partition_its_gaps() {
    let written = formulas("m=1,0,1;0,1,1&s=6,4&panel=slice&slice=ray");
    let written: Vec<String> = written.iter().map(|expr| Dialect::Text.write(expr)).collect();
    assert_eq!(written, ["W(3t, 2t) = 2*t + 1", "sum_{0 <= t} W(3t, 2t)*z^t = (1 + z)/(1 - z)^2"]);
    // The McNugget numbers, OEIS A065003.
    for link in ["m=6,9,20&s=50", "eq=6x+9y+20z=n&at=50"] {
        let all = if link.starts_with('m') { stage(link) } else { blocks(link) };
        let said = "Gaps, the positive numbers with no solution: 22. The largest is the Frobenius number, 43.";
        assert!(all.contains(&Block::text(said)), "{link}");
        let Some(Block::Chart(chart)) = all.into_iter().find(|block| matches!(block, Block::Chart(_))) else {
            panic!()
        };
        assert_eq!((chart.gaps.len(), &chart.points[chart.gaps[21]][0]), (22, &43.into()));
    }
}
