//! Negative entries and three or more rows, against plain recursion.

use super::answers::{edits, link_of, summary};
use super::evaluate::Meanings;
use super::{answer, blocks, formulas, open, point, sentences, text};
use crate::explorer::panels::blocks::Block;
use crate::explorer::plot::picture::Picture;
use crate::explorer::plot::{Meaning, Patch};
use crate::explorer::section::{Hit, Lens, Section};
use crate::explorer::{Action, Edit, Export, Job, Output, Session};
use crate::math::matrix::Point;
use crate::testing::{A3, any_matrix, awkward_systems, check, recursive_count, ten_to};
use crate::write::{Dialect, Expr};

const B3: &str = "1,1,1,1,0,0,1,0,0;-1,1,0,0,1,1,0,1,0;0,0,-1,1,-1,1,0,0,1";
const SPIN: &str = "1,1,1,1,1;-2,-1,0,1,2";

/// The point at a cell of the plot.
type Lift = fn(i64, i64) -> Vec<i64>;

fn picture(link: &str, origin: Point, step: i64, side: usize) -> Picture {
    match answer(link, &Job::Picture(Patch { origin, step: step.into(), columns: side, rows: side })) {
        Output::Picture(picture) => picture,
        other => panic!("{link}: {other:?}"),
    }
}

fn section(link: &str) -> Section {
    let found = blocks(&format!("{link}&panel=chambers")).into_iter().next();
    if let Some(Block::Section(section)) = found { section } else { panic!("{link} has no section") }
}

#[test]
fn a_sampled_plane_equals_recursion_cell_by_cell() {
    let flow = "1,1,1,1,1,1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0;-1,0,0,0,0,0,1,1,1,1,1,0,0,0,0,0,0,0,0,0,0;\
                0,-1,0,0,0,0,-1,0,0,0,0,1,1,1,1,0,0,0,0,0,0;0,0,-1,0,0,0,0,-1,0,0,0,-1,0,0,0,1,1,1,0,0,0;\
                0,0,0,-1,0,0,0,0,-1,0,0,0,-1,0,0,-1,0,0,1,1,0;0,0,0,0,-1,0,0,0,0,-1,0,0,0,-1,0,0,-1,0,-1,0,1";
    let cases: [(&str, &str, Lift); 6] = [
        (SPIN, "s=0,0", |x, y| vec![x, y]),
        (A3, "s=0,0,-2", |x, y| vec![x, y, -2]),
        (B3, "s=0,3,0&axes=3,1", |x, y| vec![y, 3, x]),
        ("1,1,0,0;0,0,1,1;1,0,1,0;0,1,0,1", "s=0,0,3,0", |x, y| vec![x, y, 3, x + y - 3]),
        ("1,2;-1,-2", "s=0,0", |x, y| vec![x, y]),
        // Too many chambers to list, so each cell is counted.
        (flow, "s=0,0,-1,0,-1,0", |x, y| vec![x, y, -1, 0, -1, 0]),
    ];
    for (matrix, rest, lifted) in cases {
        let labels = picture(&format!("m={matrix}&{rest}"), Point::new(-2, -3), 1, 7).labels;
        let cells = (-3..4).flat_map(|y| (-2..5).map(move |x| lifted(x, y)));
        let counts = cells.map(|cell| recursive_count(&any_matrix(matrix), &cell));
        assert_eq!(
            labels,
            counts.map(|count| if count == 0 { String::new() } else { count.to_string() }).collect::<Vec<_>>(),
            "{matrix}"
        );
    }
}

#[test]
fn the_layers_add_up_to_the_count() {
    check(150, awkward_systems(3, 5, 3), |sample| {
        let (link, count) = (link_of(&sample), sample.solutions.len());
        let state = open(&link);
        if state.has_fan() || !state.plane().is_full() || count == 0 {
            return;
        }
        let value = |layer: &str| {
            let readout = text(&format!("{link}&layer={layer}"), &Job::Readout(state.cell()));
            let value = readout.split(" = ").nth(1).unwrap().split(',').next().unwrap().replace('−', "-");
            let (top, bottom) = value.split_once('/').unwrap_or((&value, "1"));
            [top, bottom].map(|number| number.parse::<i128>().unwrap())
        };
        let ([a, b], [c, d], count) = (value("polynomial"), value("periodic"), i128::try_from(count).unwrap());
        assert_eq!((a * d + c * b, value("count"), value("difference")), (count * b * d, [count, 1], [0, 1]), "{link}");
        if summary(&link).terms[0].wall.is_some() {
            assert_eq!(value("terms&terms=1,2,3,4,5"), [count, 1], "{link}");
        }
    });
}

#[test]
fn far_out_a_plane_shows_means_and_large_entries_show_single_cells() {
    assert_eq!(picture(&format!("m={B3}&s=0,0,10^6"), Point::new(0, -1_000_000), 10_000, 200).meaning, Meaning::Means);
    let (link, far) = ("m=999983,500009,1009;1013,700001,999979", Point::new(ten_to(18), ten_to(18)));
    let cells = picture(link, far.clone(), 1, 11);
    let count = summary(&format!("{link}&s=10^18,10^18")).count.unwrap();
    assert_eq!(
        (cells.meaning, cells.labels.len(), &cells.labels[0]),
        (Meaning::Cells, 121, &if count == "0" { String::new() } else { count.clone() })
    );
    assert!(text(link, &Job::Readout(far)).contains(&format!("= {count},")));
}

#[test]
fn the_summary_has_the_count_and_a_term_opens_as_its_own_matrix() {
    check(300, awkward_systems(4, 5, 3), |sample| {
        let (link, count) = (link_of(&sample), sample.solutions.len().to_string());
        let whole = summary(&link);
        assert_eq!(whole.count, Ok(count), "{link}");
        let is_plain = whole.convolution.is_empty() && whole.note.is_none();
        for term in whole.terms {
            let Some(descent) = term.descent else { continue };
            let mut session = Session::open(&link);
            session.apply(Action::Edit(vec![descent]));
            assert_eq!(session.state.matrix.height() + 1, sample.matrix.height());
            let (minus, written) = term.expr.split_sign();
            if is_plain && matches!(written, Expr::Call(..)) {
                let own = summary(&session.state.link()).count.unwrap();
                assert_eq!(term.value.unwrap(), if minus && own != "0" { format!("-{own}") } else { own }, "{link}");
            }
            let mut session = Session::open(&session.state.link());
            session.apply(Action::Edit(vec![Edit::Ascend]));
            assert_eq!(session.state, open(&link));
        }
    });
}

/// The value of the panel's first formula that begins with `letter`.
fn displayed(link: &str, letter: char, point: &[i64]) -> i64 {
    let meanings = (1..).zip(point).fold(Meanings::default(), |all, (row, &s)| all.with(&format!("s{row}"), s));
    let found = formulas(link).into_iter().find(|formula| Dialect::Text.write(formula).starts_with(letter));
    let Some(Expr::Chain(_, right)) = found else { panic!("{link} has no formula {letter}") };
    meanings.value(&right[0].1)
}

#[test]
fn stepping_through_each_facet_of_a3_meets_the_count_and_the_jump() {
    let mut steps = 0;
    for chamber in 1..=7 {
        for facet in 1..=3 {
            let link = format!("m={A3}&s=9,0,0&panel=chambers&chamber={chamber}&facet={facet}");
            let Block::Card(wall) = &blocks(&link)[1] else { panic!("{link} has no wall") };
            let mut state = open(&link);
            for edit in edits(&wall.blocks) {
                edit.apply(&mut state);
            }
            if state.chamber.is_none() {
                let at: Vec<i64> = state.point().iter().map(|s| s.try_into().unwrap()).collect();
                let count = recursive_count(&state.matrix, &at).try_into().unwrap();
                assert_eq!(
                    (displayed(&state.link(), 'W', &at), displayed(&link, 'W', &at) + displayed(&link, 'J', &at)),
                    (count, count)
                );
                let beyond = summary(&state.link()).place;
                assert!(sentences(&link).contains(&format!("to {} the", &beyond["in ".len()..])), "{link}");
                steps += 1;
            }
        }
    }
    // The 7 triangles have 21 sides, of which 5 lie on the boundary.
    assert_eq!(steps, 16);
}

#[test]
fn the_published_numbers_of_chambers_are_listed() {
    let published: serde_json::Value = serde_json::from_str(include_str!("../../../tests/data/systems.json")).unwrap();
    for case in published["chambers"].as_array().unwrap() {
        let link = format!("m={}", case["matrix"].as_str().unwrap());
        assert_eq!(text(&link, &Job::Query("chambers".into())), case["chambers"].to_string());
    }
}

#[test]
fn the_section_has_the_published_chambers_and_the_point_in_its_own() {
    for (matrix, chambers) in [(A3, 7), (B3, 23)] {
        assert_eq!(section(&format!("m={matrix}")).chambers.len(), chambers);
    }
    check(200, awkward_systems(3, 6, 3), |sample| {
        let (link, state) = (link_of(&sample), open(&link_of(&sample)));
        if state.plane().free.len() < 3 {
            return;
        }
        let section = section(&link);
        let lens = Lens::new(&section, (4000.0, 3000.0), 12.0);
        assert!(lens.marks(&section).iter().flat_map(|mark| &mark.points).all(|(x, y)| x.is_finite() && y.is_finite()));
        if summary(&link).place.starts_with("in chamber") {
            let (x, y) = lens.point(&section).unwrap();
            assert_eq!(lens.hit(&section, (x + 1e-6, y), 0.0), Hit::Chamber(section.chosen, None), "{link}");
        }
    });
}

#[test]
fn a_drag_in_the_section_moves_the_point_or_a_column_to_the_pointer() {
    let section = section("m=1,0,0,1;0,1,0,1;0,0,1,1&s=10,10,10");
    let lens = Lens::new(&section, (400.0, 300.0), 12.0);
    let (middle, target) = (lens.pixel(&point(&[1, 1, 1])).unwrap(), lens.pixel(&point(&[2, 1, 0])).unwrap());
    assert_eq!(lens.drag(&lens.hit(&section, middle, 10.0), target), Some(Action::MovePoint(point(&[20, 10, 0]))));
    assert_eq!(lens.drag(&Hit::Column(3, 3.into()), target), Some(Action::MoveColumn(3, vec![2, 1, 0])));
}

#[test]
fn exports_work_for_any_matrix() {
    let file = |link: &str, export| text(link, &Job::Export(export, String::new(), (2, 2)));
    let link = format!("m={A3}&s=0,3,-1&axes=1,3&w=2,-1,9");
    let counts = [[2, 3, -1], [3, 3, -1]].map(|at| recursive_count(&any_matrix(A3), &at));
    assert!(file(&link, Export::Values).starts_with(&format!("s3\\s1,2,3\n-1,{},{}\n", counts[0], counts[1])));
    assert!(file(&link, Export::Python).contains("def W(s1") && file(&link, Export::Latex).contains("Chamber VII"));
    // For the column (0, 2, 0), the other column gives 1 + xy.
    assert_eq!(
        file("m=0,1;2,1;0,0&written=1&row=2&col=1", Export::Tables),
        "column,j1,j2,jy,coefficient\n1,0,0,0,1\n1,1,0,1,1\n"
    );
    assert!(file("m=997,641,389,13;101,457,709,983", Export::Python).len() < 100_000);
}
