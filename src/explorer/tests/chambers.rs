//! The Chambers panel's formulas, read as displayed and compared with enumeration.

use proptest::prelude::*;

use super::evaluate::Meanings;
use super::{blocks, formulas, open, sentences};
use crate::explorer::panels::blocks::Block;
use crate::math::matrix::{Column, Point, TwoRowMatrix};
use crate::testing::{awkward_columns, check, enumerate};
use crate::write::names::indexed;
use crate::write::{Dialect, Expr};

/// The value at a point of the first formula for `left`, with the `L`, `P` and tables that the panel defines.
fn shown_value(link: &str, left: &str, (s1, s2): (i64, i64)) -> i64 {
    let mut meanings = Meanings::default().with("s1", s1).with("s2", s2);
    if let Some(Expr::Chain(name, level)) = formulas(link).first().filter(|_| left == "J") {
        meanings.series.insert(Dialect::Text.write(name), level[0].1.clone());
    }
    let mut shown = blocks(link).into_iter().skip_while(
        |block| !matches!(block, Block::Formula(Expr::Chain(first, _)) if Dialect::Text.write(first) == left),
    );
    let Some(Block::Formula(Expr::Chain(_, wanted))) = shown.next() else { panic!("{link} has no {left}") };
    for block in shown.take_while(|block| !matches!(block, Block::Card(_))) {
        match block {
            Block::Formula(Expr::Chain(ref name, ref right)) if let Expr::List(entries) = &right[0].1 => {
                let entry = |(entry, at)| ((Dialect::Text.write(name), vec![at]), Meanings::default().value(entry));
                meanings.tables.extend(entries.iter().zip(0..).map(entry));
            }
            Block::Formula(Expr::Chain(name, right)) => {
                meanings.series.insert(Dialect::Text.write(&name), right[0].1.clone());
            }
            Block::Text(line) if line.contains(" = [") => {
                let number = (0..999).find(|&position| line.starts_with(&(indexed('T', position) + " "))).unwrap() + 1;
                let entries = line.split(['[', ']']).nth(1).unwrap().split(", ").zip(0..);
                meanings.tables.extend(
                    entries.map(|(entry, at)| {
                        ((format!("T{number}"), vec![at]), entry.replace('−', "-").parse().unwrap())
                    }),
                );
            }
            _ => {}
        }
    }
    meanings.value(&wanted[0].1)
}

#[test]
fn gathered_and_plain_formulas_count_and_jumps_are_their_differences() {
    check(
        150,
        (awkward_columns(4), 0..30i64, 0..30i64, prop::sample::select(vec!["row=1", "row=2"])),
        |(columns, s1, s2, row)| {
            let link = format!("m={}&s={s1},{s2}&panel=chambers&{row}", TwoRowMatrix::new(columns.clone()).unwrap());
            let fan = open(&link).fan().unwrap();
            let Some(own) = fan.closed_chamber(&Point::new(s1, s2)) else { return };
            for writing in ["general", "plain"] {
                let shown = shown_value(&format!("{link}&formula={writing}"), "W(s1, s2)", (s1, s2));
                assert_eq!(usize::try_from(shown), Ok(enumerate(&columns, s1, s2).len()), "{link} {writing} {own}");
            }
            let formula = |chamber: usize| {
                if (1..=fan.chambers()).contains(&chamber) {
                    shown_value(&format!("{link}&chamber={chamber}"), "W(s1, s2)", (s1, s2))
                } else {
                    0
                }
            };
            for (wall, ray) in fan.rays.iter().enumerate() {
                let link = format!("{link}&wall={}", ray.columns[0] + 1);
                let jump = shown_value(&link, "J", (s1, s2));
                assert_eq!(jump, formula(wall + 1) - formula(wall), "{link}");
                let shown = formulas(&link);
                let band = shown.iter().find(|formula| Dialect::Text.write(formula).contains(" < "));
                match (band, &shown[0]) {
                    (Some(Expr::Chain(low, band)), Expr::Chain(_, level)) => {
                        let meanings = Meanings::default().with("s1", s1).with("s2", s2);
                        let [low, level, high] = [low, &level[0].1, &band[1].1].map(|expr| meanings.value(expr));
                        assert!(jump == 0 || level <= low || level >= high, "{link}");
                    }
                    _ => assert!(sentences(&link).contains("no band"), "{link}"),
                }
            }
        },
    );
}

#[test]
fn a_plain_polynomial_names_its_class_and_holds_on_it() {
    // Above the diagonal, W = ⌊(s1 + 2)²/4⌋.
    let link = "m=1,2,1,0;1,1,0,1&s=7,12&panel=chambers&formula=plain";
    assert_eq!(Dialect::Text.write(&formulas(link)[1]), "W(s1, s2) = s1^2/4 + s1 + 3/4");
    assert!(sentences(link).replace('\u{a0}', " ").contains("where s₁ ≡ 1 (mod 2)."));
}

#[test]
fn a_lone_coprime_columns_jump_is_in_its_level() {
    // Formula II less formula I is −(s1 − s2)(s1 − s2 + 1)/2.
    let shown = formulas("m=1,2,1,0;1,1,0,1&panel=chambers&wall=1");
    let written: Vec<String> = shown[..3].iter().map(|formula| Dialect::Text.write(formula)).collect();
    assert_eq!(written, ["L1 = s1 - s2", "J = -L1^2/2 - L1/2", "-2 < L1 < 1"]);
    assert!(!sentences("m=1,0;0,1&s=3,3&panel=chambers&wall=2").contains("shaded"));
}

#[test]
fn no_bracket_is_written_twice() {
    for formula in formulas("m=1,0,1,2,3,3,3;0,1,1,1,1,2,0&panel=chambers") {
        let Expr::Chain(_, sides) = formula else { continue };
        let last =
            |(_, term): (bool, Expr)| if let Expr::Product(mut factors) = term { factors.pop() } else { Some(term) };
        let brackets: Vec<Expr> = sides[0]
            .1
            .clone()
            .into_terms()
            .into_iter()
            .filter_map(last)
            .filter(|factor| matches!(factor.shown(), Expr::Entry(..)))
            .collect();
        assert!(brackets.iter().enumerate().all(|(at, bracket)| !brackets[..at].contains(bracket)), "{brackets:?}");
    }
}

/// The kinds of block in a panel, with the labels of its rows of buttons.
fn form(link: &str) -> Vec<String> {
    let kind = |block: Block| match block {
        Block::Choices(label, _) => label,
        other => format!("{other:?}").split('(').next().unwrap().into(),
    };
    blocks(link).into_iter().map(kind).collect()
}

#[test]
fn a_panel_keeps_its_form_when_an_entry_turns_negative() {
    for panel in ["panel=chambers", "panel=tables", "panel=tables&entry=1,1"] {
        let [plain, negative] = ["0", "-1"].map(|entry| form(&format!("m=1,2,0;{entry},2,1&s=9,6&{panel}")));
        assert_eq!(plain, negative, "{panel}");
    }
}

/// Taking twice the first row from the second changes no count, so the jumps and bands are those of the quadrant.
#[test]
fn a_wall_among_negative_entries_has_the_jump_and_band_of_the_same_wall_in_the_quadrant() {
    check(80, (awkward_columns(4), 0..30i64, 0..30i64), |(columns, s1, s2)| {
        let matrix = TwoRowMatrix::new(columns.clone()).unwrap();
        let row = |of: fn(&Column) -> i64| columns.iter().map(|c| of(c).to_string()).collect::<Vec<_>>().join(",");
        let sheared = format!("m={};{}&panel=chambers", row(|c| c.b), row(|c| c.beta - 2 * c.b));
        let walls = blocks(&sheared).into_iter().find_map(|block| match block {
            Block::Choices(label, walls) if label == "Wall of" => Some(walls),
            _ => None,
        });
        assert_eq!(walls.is_some(), open(&sheared).rays().len() > 1, "{sheared}");
        for (ray, wall) in walls.into_iter().flatten().enumerate() {
            let mut state = open(&sheared);
            wall.edits.into_iter().for_each(|edit| edit.apply(&mut state));
            let (link, plain) =
                (state.link(), format!("m={matrix}&panel=chambers&wall={}", state.rays().columns(ray)[0] + 1));
            assert_eq!(shown_value(&link, "J", (s1, s2 - 2 * s1)), shown_value(&plain, "J", (s1, s2)), "{link}");
            let has_band = |link: &str| !sentences(link).contains("no band");
            assert_eq!(has_band(&link), has_band(&plain), "{link}");
        }
    });
}

#[test]
fn a_polynomial_in_one_coordinate_is_also_shown_in_factors() {
    let link = "m=1,2,1,0;1,1,0,1&s=14,3&panel=chambers";
    let Expr::Chain(_, right) = &formulas(link)[2] else { panic!("no second formula") };
    assert!(!matches!(right[0].1, Expr::Sum(_)));
    for s2 in 0..=7 {
        let value = Meanings::default().with("s2", s2).value(&right[0].1);
        assert_eq!(usize::try_from(value), Ok(enumerate(&open(link).shadows(), 14, s2).len()));
    }
}
