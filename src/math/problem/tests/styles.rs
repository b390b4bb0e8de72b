//! Random problems in every style of writing. Each must get the count of a search or a refusal, never another number.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use proptest::collection::vec;
use proptest::prelude::*;

use crate::math::budget::{Budget, signed};
use crate::read::read_problem;
use crate::testing::check;

/// `#` stands for an unknown's number, and `@` for a letter of its own.
const NAMES: [&str; 9] = ["x#", "x_#", "x_{#}", "x[#]", "x(#)", "𝑥#", "\\alpha_#", "@", "cost#"];
const TIMES: [&str; 5] = ["", " ", "*", " \\cdot ", "·"];
/// Spellings of `=`, `<=` and `>=`.
const RELATIONS: [[&str; 3]; 5] =
    [["=", "<=", ">="], ["==", "≤", "≥"], ["=", "\\le ", "\\geq "], ["&=", "&\\leq ", "&\\ge "], ["=e=", "=l=", "=g="]];
/// `@` stands for the condition, and `#` for its number.
const LABELS: [&str; 19] = [
    "@",
    "@",
    "(#) @",
    "(#)@",
    "#. @",
    "#) @",
    "c#: @",
    "- @",
    "• @",
    "* @",
    "@ (#)",
    "@(#)",
    "@   (2.#)",
    "@ ---(#)",
    "@ - (#)",
    "@ ... (#)",
    "@ \\tag{#}",
    "@ [#]",
    "$@$",
];
const SEPARATORS: [&str; 14] =
    ["\n", "\n", "\n\n", ", ", "; ", " and ", " \\\\ ", " \\\\[2pt]\n", " \\qquad ", " & ", " && ", "    ", "\t", " "];
const FRAMES: [&str; 5] = ["@", "@", "{@}", "\\begin{alignat}{2} @ \\end{alignat}", "$$@$$"];
/// Ways to say that `x1` and `x2` are at least 1, with `#` for the stem and its index.
const RANGES: [&str; 5] = [
    "# >= 1 for i = 1, 2",
    "# \\geq 1 \\text{ for } 1 \\le i \\le 2",
    "\\forall i < 3: # > 0",
    "1 <= # for i ∈ {1, 2}",
    "# >= 1 (i = 1..2)",
];

/// Coefficients of three unknowns, the position of a relation, and a constant.
type Row = (Vec<i64>, usize, i64);

fn written(rows: &[Row], has_range: bool, style: &[usize]) -> String {
    let pick = |choices: &[&'static str], position: usize| choices[style[position] % choices.len()];
    let (pattern, space) = (pick(&NAMES, 0), pick(&[" ", " ", "", "  "], 1));
    let name = |j: usize| pattern.replace('#', &(j + 1).to_string()).replace('@', ["x", "y", "z"][j]);
    let line = |(coefficients, relation, constant): &Row| {
        let mut sum = String::new();
        for (j, &entry) in coefficients.iter().enumerate().filter(|(_, entry)| **entry != 0) {
            let sign = if entry < 0 { "-" } else { "+" };
            let sign = if sum.is_empty() { sign.replace('+', "") } else { format!("{space}{sign}{space}") };
            let factor = if entry.abs() == 1 { String::new() } else { format!("{}{}", entry.abs(), pick(&TIMES, 2)) };
            sum.extend([sign, factor, name(j)]);
        }
        format!("{sum}{space}{}{space}{constant}", RELATIONS[style[3] % RELATIONS.len()][*relation])
    };
    let mut lines: Vec<String> = rows.iter().map(line).collect();
    if has_range {
        let indexed = pick(&RANGES, 4).replace('#', &pattern.replace('#', "i"));
        lines.push(if pattern == "@" { "x, y >= 1".into() } else { indexed });
    }
    let labelled = |(line, k): (&String, usize)| pick(&LABELS, 5).replace('#', &k.to_string()).replace('@', line);
    let body = lines.iter().zip(1..).map(labelled).collect::<Vec<_>>().join(pick(&SEPARATORS, 6));
    pick(&FRAMES, 7).replace('@', &body)
}

#[test]
fn a_problem_in_any_style_is_counted_rightly_or_refused() {
    // The first row bounds all unknowns. The others have two of them at least, so none shows a negative bound.
    let first = (vec(1..=3i64, 3), 0..2usize, 4..=12i64);
    let other = (vec(-2..=2i64, 3), 0..3usize, 0..=6i64)
        .prop_filter("two unknowns", |row| row.0.iter().filter(|&&entry| entry != 0).count() > 1);
    let answered = AtomicUsize::new(0);
    check(3000, (first, vec(other, 1..3), any::<bool>(), vec(0..1000usize, 8)), |(first, others, has_range, style)| {
        let (rows, least) = ([vec![first], others].concat(), i64::from(has_range));
        let holds = |x: &[i64; 3]| {
            let excess = |row: &Row| row.0.iter().zip(x).map(|(a, x)| a * x).sum::<i64>() - row.2;
            rows.iter().all(|row| [excess(row) == 0, excess(row) <= 0, excess(row) >= 0][row.1])
        };
        let cube = (least..=12).flat_map(|x| (least..=12).flat_map(move |y| (0..=12).map(move |z| [x, y, z])));
        let text = written(&rows, has_range, &style);
        if let Ok(Some(problem)) = read_problem(text.as_bytes(), Budget::STANDARD) {
            let expected = signed(cube.filter(holds).count());
            assert!(problem.letters.is_empty(), "{text}\nread as {}", problem.conditions);
            assert_eq!(
                problem.count(&[], Budget::STANDARD).unwrap(),
                expected.into(),
                "{text}\nread as {}",
                problem.conditions
            );
            answered.fetch_add(1, Relaxed);
        }
    });
    assert!(answered.load(Relaxed) > 1000, "only {answered:?} were answered");
}
