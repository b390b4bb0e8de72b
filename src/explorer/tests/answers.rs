use proptest::prelude::*;

use super::link::link_soup;
use super::{answer, open, text};
use crate::explorer::answers::summary::Summary;
use crate::explorer::panels::blocks::Block;
use crate::explorer::plot::viewport::Viewport;
use crate::explorer::{Edit, Engine, Export, Job, Output, State};
use crate::math::matrix::{Point, TwoRowMatrix};
use crate::testing::{Sample, awkward_columns, awkward_systems, check};

pub fn link_of(Sample { matrix, point, .. }: &Sample) -> String {
    format!("m={matrix}&s={}&written=1", point.iter().map(ToString::to_string).collect::<Vec<_>>().join(","))
}

pub fn summary(link: &str) -> Summary {
    let Output::Summary(summary) = answer(link, &Job::Summary) else { panic!("no summary for {link}") };
    summary
}

pub fn edits(blocks: &[Block]) -> Vec<Edit> {
    let of_block = |block: &Block| match block {
        Block::Card(card) => edits(&card.blocks),
        Block::Fold(_, inside) => edits(inside),
        Block::Choices(_, choices) => choices.iter().flat_map(|choice| choice.edits.clone()).collect(),
        Block::Table(table) => table.rows.iter().flatten().take(20).flat_map(|choice| choice.edits.clone()).collect(),
        Block::Chart(chart) => chart.points.iter().take(3).cloned().map(Edit::Point).collect(),
        _ => Vec::new(),
    };
    blocks.iter().flat_map(of_block).collect()
}

#[test]
fn the_check_names_a_second_method() {
    let near = summary("s=100,200");
    assert_eq!((near.count, near.check), (Ok("282".into()), Some(("the series expansion".into(), true))));
    assert_eq!(summary("s=10^30,10^30").check, Some(("halving".into(), true)));
    let convolved = summary("m=1,2,0,0,1,2,3,2;0,0,2,3,1,2,1,6&s=10^30,0");
    assert_eq!(convolved.count.unwrap(), "500000000000000000000000000001");
    assert!(convolved.note.unwrap().contains("too long to add up"));
}

#[test]
fn read_outs_are_exact_in_every_layer() {
    // In chamber I, W = s1²/4 + s1 + (7 + (−1)^s1)/8; at (14, 10) that gives 64, and W is 54.
    let read =
        |layer: &str, s1: i64, s2: i64| text(&format!("m=1,2,1,0;1,1,0,1&{layer}"), &Job::Readout(Point::new(s1, s2)));
    assert_eq!(read("", 7, 12), "W(7, 12) = 20, in chamber I");
    assert_eq!(read("layer=polynomial", 7, 12), "polynomial part at (7, 12) = 161/8, in chamber I");
    assert_eq!(read("layer=periodic", 7, 12), "periodic remainder at (7, 12) = −1/8, in chamber I");
    assert_eq!(read("layer=difference&chamber=1", 14, 10), "formula I − W at (14, 10) = 10, in chamber II");
    assert_eq!(read("layer=terms&terms=1", 14, 10), "term at (14, 10) = −10, in chamber II");
    assert_eq!(read("layer=terms&terms=1,4", 14, 10), "terms at (14, 10) = 54, in chamber II");
}

#[test]
fn under_a_convolution_a_term_and_its_walls_jump_are_told_apart() {
    // The jump at the steepest wall is W(s1; 1,1,2), which is 25 at 8.
    let link = "m=1,1,2,0;0,1,2,1&s=8,6&layer=terms&terms=4";
    assert_eq!(text(link, &Job::Readout(Point::new(8, 6))), "wall’s jump at (8, 6) = 25, in chamber II");
    let summary = summary(link);
    assert_eq!(summary.terms[0].value.as_deref(), Some("16"));
    assert!(summary.note.unwrap().contains("summed over"));
}

#[test]
fn a_caption_stays_text_in_exports() {
    let link = "caption=%0Aimport%20os%0A%5Cinput%7Bx%7D%5E%5EM%3D1%2B1";
    for export in [Export::Latex, Export::Python, Export::Values, Export::Tables] {
        let file = text(link, &Job::Export(export, "https://example.org/".into(), (9, 9)));
        assert!(!["import os", "\\input", "^^", "=1+1"].iter().any(|code| file.contains(code)), "{export:?}");
    }
}

/// No panic, no failed self-check, and no button that leads to a broken link.
#[test]
fn every_job_is_answered_for_every_state() {
    let double = awkward_columns(5).prop_map(|columns| format!("m={}", TwoRowMatrix::new(columns).unwrap()));
    check(
        1500,
        (prop_oneof![1 => double, 2 => awkward_systems(4, 6, 3).prop_map(|sample| link_of(&sample))], link_soup()),
        |(start, rest)| {
            // A pair that spoils the link must be refused by name. It is left out, so that every case is answered.
            let mut state = open(&start);
            let mut link = start;
            for pair in rest.split('&') {
                match State::from_link(&format!("{link}&{pair}")) {
                    Ok((next, _)) => (state, link) = (next, format!("{link}&{pair}")),
                    Err(error) => assert!(error.to_string().starts_with("in the link’s"), "{link}&{pair}: {error}"),
                }
            }
            let patch = Viewport { window: state.shown_window(), width: 40.0, height: 30.0 }.patch();
            let patch =
                crate::explorer::plot::Patch { columns: patch.columns.min(24), rows: patch.rows.min(18), ..patch };
            let mut engine = Engine::default();
            let chart = if state.is_scalar() { Job::Stage } else { Job::Picture(patch) };
            for job in [
                chart,
                Job::Outline,
                Job::Summary,
                Job::Panel,
                Job::Path,
                Job::Readout(Point::new(3, 4)),
                Job::Export(Export::Tables, String::new(), (9, 9)),
            ] {
                match engine.answer(&job.link(&state), &job) {
                    Output::Summary(summary) => {
                        assert!(summary.count.is_ok() && summary.check.is_none_or(|(_, agrees)| agrees));
                    }
                    Output::Picture(picture) => {
                        assert_eq!(picture.pixels().len(), picture.patch.columns * picture.patch.rows);
                    }
                    Output::Blocks(blocks) => {
                        assert!(!blocks.is_empty() && !format!("{blocks:?}").contains('✗'));
                        for edit in edits(&blocks) {
                            let mut edited = state.clone();
                            edit.apply(&mut edited);
                            edited.drop_missing();
                            assert_eq!(open(&edited.link()).link(), edited.link());
                        }
                    }
                    _ => {}
                }
            }
        },
    );
}

#[test]
fn the_largest_input_refuses_only_what_it_must() {
    let columns = (0..125).map(|k| (1_000_000 - 7 * k, 999_983 - k * k)).chain([(1, 0), (1, 1), (0, 1)]);
    let link = format!("m={}&s=30,20", TwoRowMatrix::from_columns(columns).unwrap());
    let near = summary(&link);
    assert_eq!((near.count, near.terms.len()), (Ok("21".into()), 127));
    let patch = Viewport { window: open(&link).shown_window(), width: 600.0, height: 600.0 }.patch();
    assert!(matches!(answer(&link, &Job::Picture(patch)), Output::Picture(_)));
    assert!(summary(&format!("{link}&s=10^999,10^999")).count.unwrap_err().contains("limit of"));
    for (panel, is_refused) in [
        ("terms", false),
        ("derivation", false),
        ("shape", false),
        ("solutions", false),
        ("slice", true),
        ("chambers", true),
        ("tables", true),
        ("waves", true),
    ] {
        let blocks = format!("{:?}", answer(&format!("{link}&panel={panel}"), &Job::Panel));
        assert_eq!(blocks.contains("would pass the limit"), is_refused, "{panel}");
    }
}
