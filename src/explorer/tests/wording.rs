//! What the page says must hold for every matrix that can show it.

use proptest::prelude::*;

use super::answers::{link_of, summary};
use super::{blocks, formulas, open, sentences};
use crate::explorer::lessons::symbols;
use crate::explorer::panels::blocks::Block;
use crate::explorer::panels::has_content;
use crate::explorer::plot::picture::tail;
use crate::explorer::{Keyed, Panel};
use crate::math::matrix::TwoRowMatrix;
use crate::testing::{awkward_columns, awkward_systems, check, ten_to};
use crate::write::names::abridged;
use crate::write::{Dialect, names};

#[test]
fn a_dashed_wall_has_a_term_that_is_off_and_adds_nothing() {
    let check_link = |link: &str| {
        let (state, summary) = (open(link), summary(link));
        let fan = state.fan().unwrap();
        let dashed = (0..fan.rays.len()).filter(|&wall| state.is_off(&fan, wall));
        let off = summary.terms.iter().filter(|term| !term.is_on);
        assert!(off.clone().all(|term| term.value.as_deref() == Some("0")), "{link}");
        let mut walls: Vec<usize> = off.filter_map(|term| term.wall).collect();
        walls.sort_unstable();
        assert_eq!(dashed.collect::<Vec<_>>(), walls, "{link}");
    };
    check_link("m=1,2,1,3;1,2,3,1&s=20,12");
    assert_eq!(summary("m=1,2,1,3;1,2,3,1&s=20,12").terms[1].value.as_deref(), Some("-7"));
    check(300, (awkward_columns(5), 0..25, 0..25, prop::sample::select(vec![1, 2])), |(columns, s1, s2, row)| {
        check_link(&format!("m={}&s={s1},{s2}&row={row}", TwoRowMatrix::new(columns).unwrap()));
    });
}

#[test]
fn the_alternative_expression_equals_the_zero_column_term() {
    check(200, (1..=6i64, awkward_columns(3), 0..10, 0..10), |(beta, others, s1, s2)| {
        let columns = [vec![crate::math::matrix::Column::new(0, beta)], others].concat();
        let link = format!("m={}&s={s1},{s2}", TwoRowMatrix::new(columns).unwrap());
        let (said, summary) = (sentences(&link), summary(&link));
        let value = said.split_once("this is ").map(|(_, rest)| rest.split_once('.').unwrap().0.replace('−', "-"));
        let has_no_family = open(&link).rays().len() == open(&link).matrix.width();
        assert_eq!(value, summary.terms[0].value.clone().filter(|_| has_no_family), "{link}");
    });
}

#[test]
fn a_shortened_number_keeps_its_sign_and_size() {
    assert_eq!(abridged(ten_to(20) * -625 - 7, 13), "−6.2500…×10²²");
    assert_eq!(abridged(ten_to(21) * 25, 13), "2.5×10²²");
    assert_eq!(abridged(ten_to(30), 22), "10³⁰");
    assert_eq!(abridged(ten_to(30) + 3, 22), "1.000000…0000003×10³⁰");
    assert_eq!(abridged(-1234, 13), "−1234");
    assert_eq!([tail("−123456", 5), tail("123456", 5), tail("−1234", 5)], ["−…456", "…3456", "−1234"]);
}

#[test]
fn a_term_of_art_is_marked_once_and_only_as_a_whole_word() {
    let text = "Wallpaper, s₁ and Walls; a wall’s wave.";
    let pieces = crate::explorer::lessons::glossary::pieces(text);
    let marked: Vec<_> = pieces.iter().filter_map(|(piece, word)| Some((*piece, (*word)?))).collect();
    assert_eq!(marked, [("Walls", "wall"), ("wave", "wave")]);
    assert_eq!(pieces.iter().map(|piece| piece.0).collect::<String>(), text);
}

#[test]
fn a_point_off_the_lattice_is_told_which_condition_fails() {
    for (link, condition) in [
        ("m=2,4,0,2;0,2,2,2&s=7,6", "s₁ must be even"),
        ("m=1,1;-1,1&s=7,2", "s₁ + s₂ must be even"),
        ("m=1,2;2,1&s=7,7", "s₁ + s₂ must be a multiple of 3"),
        ("m=6,15&s=100", "s₁ must be a multiple of 3"),
    ] {
        assert!(summary(link).place.ends_with(&format!(", but off the lattice: {condition}")), "{link}");
    }
    check(400, awkward_systems(3, 4, 3), |sample| {
        assert!(sample.solutions.is_empty() || !summary(&link_of(&sample)).place.contains("lattice"));
    });
    // With as many independent columns as rows, every point of the cone and the lattice has a solution.
    check(300, (awkward_columns(2), 0..20, 0..20), |(columns, s1, s2)| {
        let link = format!("m={}&s={s1},{s2}", TwoRowMatrix::new(columns.clone()).unwrap());
        let summary = summary(&link);
        let is_excused = summary.place.contains("lattice") || summary.place.contains("outside");
        assert!(open(&link).rays().len() < columns.len() || is_excused == (summary.count.unwrap() == "0"), "{link}");
    });
}

#[test]
fn a_term_that_does_not_apply_has_no_value() {
    for link in ["s=10,-1", "s=-3,20", "m=1,1,1,1,1;-2,-1,0,1,2&s=2,-9"] {
        let summary = summary(link);
        assert!(summary.terms.iter().all(|term| term.value.is_none() && term.is_on), "{link}");
        assert_eq!(summary.count.unwrap(), "0");
    }
}

#[test]
fn every_dot_of_a_slice_inside_the_cone_lies_on_a_curve() {
    check(100, (awkward_columns(7), 1..25, 1..25), |(columns, s1, s2)| {
        let link = format!("m={}&s={s1},{s2}&w=0,0,30&panel=slice", TwoRowMatrix::new(columns).unwrap());
        let Block::Chart(chart) = &blocks(&link)[1] else { panic!("{link}") };
        let fan = open(&link).fan().unwrap();
        for (k, point) in chart.points.iter().enumerate() {
            let is_inside =
                fan.closed_chamber(&crate::math::matrix::Point::new(point[0].clone(), point[1].clone())).is_some();
            let mut curves = chart.series[1..].iter().filter(|curve| curve.stretch.contains(&k));
            assert!(
                !is_inside || curves.any(|curve| (curve.values[k] - chart.series[0].values[k]).abs() < 1e-6),
                "{link}"
            );
        }
    });
}

#[test]
fn a_wave_is_said_to_grow_where_it_does_and_no_two_tables_share_a_name() {
    let coins = "m=1,5,10,25&s=100&panel=waves";
    assert_eq!(sentences(coins).matches("grows").count(), 1);
    assert!(sentences(coins).contains("5 divides 3 of the generators. It is a polynomial of degree 2"));
    for link in [coins, "panel=chambers&wall=4"] {
        let written: Vec<String> = formulas(link).iter().map(|formula| Dialect::Text.write(formula)).collect();
        let names: Vec<&str> = written.iter().filter_map(|text| text.strip_prefix('T')?.split(' ').next()).collect();
        assert!(names.len() > 1 && names.iter().zip(1..).all(|(name, number)| name.parse() == Ok(number)), "{names:?}");
    }
}

#[test]
fn a_tab_is_left_out_just_where_its_panel_has_no_table() {
    check(200, awkward_columns(4), |columns| {
        let link = format!("m={}&panel=tables", TwoRowMatrix::new(columns).unwrap());
        let has_table = blocks(&link).iter().any(|block| matches!(block, Block::Table(_)));
        assert_eq!(has_content(&open(&link), Panel::Tables), has_table, "{link}");
    });
    assert!(Panel::ALL.iter().all(|entry| has_content(&open(""), entry.0)));
}

#[test]
fn chambers_past_twenty_have_ordinary_numbers() {
    assert_eq!([0, 19, 20, 147].map(names::chamber), ["I", "XX", "21", "148"]);
}

#[test]
fn the_mathematics_of_a_sentence_is_found() {
    let text =
        "A term of c₂ = (2, 2), in chamber I, is 5. W(9, 6) = 4 has weights a, and x’s row jy. So L₁ − 1 is a wall.";
    let pieces = symbols::pieces(text);
    let found: Vec<&str> = pieces.iter().filter(|piece| piece.1).map(|piece| piece.0).collect();
    assert_eq!(found, ["c₂ = (2, 2)", "W(9, 6) = 4", "a", "x", "jy", "L₁ − 1"]);
    assert_eq!(pieces.iter().map(|piece| piece.0).collect::<String>(), text);
}
