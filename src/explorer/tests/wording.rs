//! What the page says must hold for every matrix that can show it.

use proptest::prelude::*;

use super::answers::summary;
use super::{open, sentences};
use crate::explorer::plot::picture::tail;
use crate::math::matrix::TwoRowMatrix;
use crate::testing::{awkward_columns, check, ten_to};
use crate::write::names::abridged;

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
