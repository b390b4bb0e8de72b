//! Every equation of the Derivation panel, with both sides worked out.

use proptest::prelude::*;

use super::answers::link_of;
use super::evaluate::Meanings;
use super::{formulas, open, sentences};
use crate::explorer::BUDGET;
use crate::math::budget::{Meter, signed};
use crate::math::count::System;
use crate::math::matrix::{Column, TwoRowMatrix};
use crate::math::number::Int;
use crate::math::reduction::{Reduction, Term};
use crate::testing::{PAPER, awkward_columns, awkward_systems, check, enumerate, ints};
use crate::write::{Dialect, Expr, Relation};

fn text(expr: &Expr) -> String {
    Dialect::Text.write(expr)
}

/// The sides of an equation, and the sides of the condition after its comma.
fn sides(equation: &Expr) -> (Vec<&Expr>, Option<&Expr>) {
    let Expr::Chain(first, rest) = equation else { panic!("{} is no equation", text(equation)) };
    let equal = rest.iter().take_while(|(relation, _)| *relation == Relation::Equal).map(|(_, side)| side);
    let condition = rest.iter().find(|(relation, _)| *relation == Relation::And).map(|(_, condition)| condition);
    ([&**first].into_iter().chain(equal).collect(), condition)
}

fn count(columns: &[Column], s1: i64, s2: i64) -> i64 {
    enumerate(columns, s1, s2).len().try_into().unwrap()
}

/// `meanings` with a definition `symbol = …` taken in.
fn defining(meanings: &Meanings, definition: &Expr) -> Meanings {
    let (sides, _) = sides(definition);
    meanings.with(&text(sides[0]), meanings.value(sides[1]))
}

/// `meanings` with the term's weights `a` taken in.
fn with_table(meanings: &Meanings, term: &Term) -> Meanings {
    let mut meanings = meanings.clone();
    for (jx, jy, a) in term.table(&mut Meter::default()).unwrap().entries() {
        let indices = jx.iter().chain([&jy]).map(|index| index.small().unwrap()).collect();
        meanings.tables.insert(("a".into(), indices), a.small().unwrap());
    }
    meanings
}

/// Checks one column's steps. The first equation for `G`, `L` or `t` defines it, and the rest must then hold.
/// Returns the values of its fraction, at the `x` and `y` given, and of its term.
fn check_column(link: &str, column: usize, given: &Meanings) -> (i64, i64) {
    let state = open(link);
    let reduction = Reduction::of_columns(&state.shadows(), state.eliminated(), state.general);
    let term = reduction.term_of(column).unwrap();
    let beta = term.pivot.beta.small().unwrap();
    // The kept variable is 3^420, so that z^β equals it.
    let z = given.value(&Expr::integer(3).power(Expr::integer(420 / beta)));
    let meanings = with_table(&given.with("z", z), term);
    check_steps(&formulas(&format!("{link}&col={}", column + 1)), meanings, beta, column, link)
}

fn check_steps(equations: &[Expr], mut meanings: Meanings, beta: i64, column: usize, link: &str) -> (i64, i64) {
    let start = equations.iter().position(|equation| text(equation).starts_with('G')).unwrap();
    let (fraction, name) = (sides(&equations[start]).0, format!("t(c{})", column + 1));
    meanings.series.insert(text(fraction[0]), fraction[1].clone());
    assert!(equations.len() - start >= 6, "{link}");
    for equation in &equations[start + 1..] {
        let (sides, condition) = sides(equation);
        let left = text(sides[0]);
        // With more rows, the steps write out the entries of L.
        if left.starts_with('L') && matches!(sides[1], Expr::Tuple(_)) {
            continue;
        }
        if (left.starts_with('L') || left == name) && !meanings.values.contains_key(&left) {
            meanings = defining(&meanings, equation);
        }
        let conditioned = condition.map_or(meanings.clone(), |condition| defining(&meanings, condition));
        let is_for_any_root = text(equation).contains('ζ') && !text(equation).contains("sum_{ζ");
        for case in if is_for_any_root { conditioned.with_each_root(beta) } else { vec![conditioned] } {
            let values: Vec<i64> = sides.iter().map(|side| case.value(side)).collect();
            assert_eq!(values, vec![values[0]; values.len()], "{} for {link}", text(equation));
        }
    }
    (meanings.value(fraction[0]), meanings.values[&name])
}

/// The left side is `W`, by enumeration. On the right, each `l` is summed by hand and `R` is enumerated too.
fn check_convolution([whole, substitution]: [&Expr; 2], lone: &[Column], meanings: &Meanings, expected: i64) {
    fn sum(body: &Expr, meanings: &Meanings, rest: &dyn Fn(&Meanings) -> i64) -> i64 {
        match body {
            Expr::Over(_, l, _, body) => (0..12).map(|value| sum(body, &meanings.with(&text(l), value), rest)).sum(),
            Expr::Product(factors) => match meanings.value(&factors[0]) {
                0 => 0,
                ways => ways * sum(&factors[1], meanings, rest),
            },
            _ => rest(meanings),
        }
    }
    // 0 ≤ r1 = …, 0 ≤ r2 = …
    let Expr::Chain(_, first) = substitution else { panic!("{substitution:?}") };
    let Expr::Chain(_, second) = &first[2].1 else { panic!("{substitution:?}") };
    let rest = |meanings: &Meanings| match [&first[1].1, &second[1].1].map(|r| meanings.value(r)) {
        [r1, r2] if r1.min(r2) >= 0 => count(lone, r1, r2),
        _ => 0,
    };
    assert_eq!(sum(sides(whole).0[1], meanings, &rest), expected);
}

fn check_panel(columns: &[Column], s1: i64, s2: i64, options: &str) {
    let link = format!("m={}&s={s1},{s2}&panel=derivation&{options}", TwoRowMatrix::new(columns.into()).unwrap());
    let (state, equations) = (open(&link), formulas(&link));
    let is_lone = |column: &Column| columns.iter().filter(|&&other| column.determinant(other) == 0).count() == 1;
    let lone: Vec<Column> = columns.iter().copied().filter(is_lone).collect();
    let [kept, eliminated] = if state.eliminated() == 0 { ["y", "x"] } else { ["x", "y"] };
    let values = [("s1", s1), ("s2", s2), ("r1", s1), ("r2", s2), ("n", s1 + s2), (eliminated, 987_654)];
    let mut meanings =
        Meanings { values: values.map(|(name, value)| (name.into(), value)).into(), ..Meanings::default() };
    meanings = meanings.with(kept, meanings.value(&Expr::integer(3).power(Expr::integer(420))));
    meanings = meanings.with("W(s1, s2)", count(columns, s1, s2)).with("R(r1, r2)", count(&lone, s1, s2));

    let reduction = Reduction::of_columns(columns, state.eliminated(), state.general);
    for (position, column) in
        reduction.terms.iter().enumerate().filter_map(|(position, term)| Some((position, term.column?)))
    {
        let (fraction, term) = check_column(&link, column, &meanings);
        meanings =
            meanings.with(&format!("G{}(x, y)", column + 1), fraction).with(&format!("t(c{})", column + 1), term);
        if lone.len() == columns.len() {
            assert_eq!(reduction.term_values(&ints(&[s1, s2]), BUDGET).unwrap()[position], term.into(), "{link}");
        }
    }
    let mut shared: Vec<&Expr> = equations.iter().take_while(|equation| !text(equation).starts_with('G')).collect();
    if let Some(at) = shared.iter().position(|equation| text(equation).starts_with("0 <=")) {
        check_convolution([shared[at - 1], shared[at]], &lone, &meanings, count(columns, s1, s2));
        // With no term of a column, the result stands under the same sums, with R written out.
        shared.retain(|equation| !text(equation).contains("sum_{l") && !text(equation).starts_with("0 <="));
    }
    for equation in shared {
        let (sides, _) = sides(equation);
        assert_eq!(meanings.value(sides[0]), meanings.value(sides[1]), "{} for {link}", text(equation));
    }
}

#[test]
fn each_equation_holds_for_classic_general_zero_and_parallel_columns() {
    for matrix in [PAPER, "1,2,1,0;1,1,0,1", "1,2,0;0,2,1", "2,1,1,3;4,1,3,1", "1,2,1,3;1,2,3,1", "2;2", "1,2;1,2"] {
        for options in ["", "row=1", "form=general"] {
            check_panel(crate::testing::matrix(matrix).columns(), 10, 11, options);
        }
    }
    let options = prop::sample::select(vec!["", "row=1", "form=general", "row=1&form=general"]);
    check(60, (awkward_columns(4), 0..9i64, 0..9i64, options), |(columns, s1, s2, options)| {
        check_panel(&columns, s1, s2, options);
    });
}

#[test]
fn the_papers_column_shows_what_the_roots_of_unity_change() {
    assert!(sentences("panel=derivation&col=1").contains("At (10, 20) that would give 26, and the mean is 6."));
}

/// The equations from the generating function on, for a matrix of any kind with no parallel columns.
#[test]
fn each_equation_holds_for_negative_entries_and_more_rows() {
    let checked = std::cell::Cell::new(0);
    check(150, (awkward_systems(3, 4, 2), 0..3usize, any::<bool>()), |(sample, row, is_general)| {
        let (height, form) = (sample.matrix.height(), if is_general { "general" } else { "mixed" });
        let link = format!("{}&panel=derivation&row={}&form={form}", link_of(&sample), row % height + 1);
        let system = System::new(sample.matrix.clone(), BUDGET).unwrap();
        let reduction = Reduction::new(&system, row % height, true);
        let is_small = |term: &Term| term.pivot.beta <= 7.into() && term.column.is_some();
        let applies = !system.positive.point(&sample.point).iter().any(Int::is_negative);
        if height < 2
            || !reduction.families.is_empty()
            || !applies
            || !reduction.terms.iter().all(is_small)
            || sample.solutions.len() > 30
        {
            return;
        }
        let mut given = Meanings::default();
        for (k, value) in sample.point.iter().enumerate() {
            let (value, number) = (value.small().unwrap(), k + 1);
            let others = [("z", 3 + 2 * signed(k)), ("n", 4 - 3 * signed(k)), ("x", 987_654)];
            given = others.into_iter().fold(given.with(&format!("s{number}"), value), |given, (letter, value)| {
                given.with(&format!("{letter}{number}"), value).with(letter, value + 5)
            });
        }
        given = given.with("y", 987_654);
        let (mut total, count) = (0, signed(sample.solutions.len()));
        for term in &reduction.terms {
            let (meanings, column) = (with_table(&given, term), term.column.unwrap());
            let equations = formulas(&format!("{link}&col={}", column + 1));
            assert_eq!(meanings.value(sides(&equations[0]).0[1]), count, "{link}");
            total += check_steps(&equations, meanings, term.pivot.beta.small().unwrap(), column, &link).1;
        }
        assert_eq!(total, count, "{link}");
        checked.set(checked.get() + usize::from(height > 2 && count > 0));
    });
    assert!(checked.get() >= 10, "{}", checked.get());
}
