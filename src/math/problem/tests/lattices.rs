//! Unknowns of either sign, congruences, absolute values, hulls and dilations, against a search of a box.

use proptest::collection::vec;
use proptest::sample::select;

use crate::math::budget::{Budget, signed};
use crate::math::number::Int;
use crate::math::problem::Problem;
use crate::read::read_problem;
use crate::testing::{check, ints};

fn read(text: &str) -> Problem {
    read_problem(text.as_bytes(), Budget::STANDARD).unwrap_or_else(|cause| panic!("{text}: {cause}")).unwrap()
}

/// The points of the cube from `-reach` to `reach` that pass a test, in lexicographic order.
fn search(dimension: usize, reach: i64, holds: impl Fn(&[i64]) -> bool) -> Vec<Vec<Int>> {
    let extended = |x: Vec<i64>| (-reach..=reach).map(move |value| [&x[..], &[value]].concat());
    let cube = (0..dimension).fold(vec![Vec::new()], |points, _| points.into_iter().flat_map(extended).collect());
    cube.iter().filter(|x| holds(x)).map(|x| ints(x)).collect()
}

/// Checks the count and the solutions at the letters' `values`, and the count of the plain form.
fn assert_solutions(problem: &Problem, values: &[i64], expected: &[Vec<Int>]) {
    let (fixed, count) = (problem.at(&ints(values), Budget::STANDARD).unwrap(), Int::from(signed(expected.len())));
    let mut listed: Vec<Vec<Int>> =
        fixed.solutions(&[], Budget::STANDARD).unwrap().under(Budget::STANDARD).map(Result::unwrap).collect();
    listed.sort();
    assert_eq!(listed, expected, "{} at {values:?}", problem.conditions);
    assert_eq!(fixed.count(&[], Budget::STANDARD).unwrap(), count);
    assert_eq!(read(&fixed.conditions.to_string()).count(&[], Budget::STANDARD).unwrap(), count);
    if problem.restricted.is_empty() && !values.is_empty() {
        assert_eq!(problem.count(&ints(values), Budget::STANDARD).unwrap(), count);
        assert_eq!(read(&problem.conditions.to_string()).count(&ints(values), Budget::STANDARD).unwrap(), count);
    }
}

/// Coefficients of the unknowns and then of the letters, and a constant.
type Form = Vec<i64>;

fn value(form: &[i64], point: &[i64]) -> i64 {
    form.iter().zip(point.iter().chain([&1])).map(|(a, x)| a * x).sum()
}

fn written(form: &[i64], names: &[&str]) -> String {
    let terms = form.iter().zip(names.iter().chain([&""])).map(|(entry, name)| format!("{entry:+}{name}"));
    terms.collect::<Vec<_>>().join(" ")
}

fn compares(value: i64, relation: &str) -> bool {
    match relation.strip_prefix("= 0 mod ") {
        Some(modulus) => value % modulus.parse::<i64>().unwrap() == 0,
        None => relation.contains(['<', '=', '>'][usize::try_from(value.signum() + 1).unwrap()]),
    }
}

const RELATIONS: [&str; 8] = ["<= 0", ">= 0", "< 0", "> 0", "= 0", "= 0 mod 2", "= 0 mod 3", "= 0 mod 6"];

#[test]
fn free_unknowns_and_congruences_match_a_search_at_letters_of_either_sign() {
    // The first three rows make a triangle, whose slacks lie in a lattice that is seldom saturated.
    let triangle = (vec(1..=3i64, 4), vec(vec(-1..=1i64, 2), 3), vec(0..=4i64, 3));
    let more = vec((vec(-3..=3i64, 5), select(&RELATIONS[..])), 0..3);
    check(250, (triangle, more, vec(-3..=3i64, 2)), |((a, letters, constants), more, at)| {
        let normals = [[a[0], -a[1] + 1], [0, a[2]], [-a[3], -a[1]]];
        let side = |k: usize| ([&normals[k][..], &letters[k], &[constants[k]]].concat(), ">= 0");
        let rows: Vec<(Form, &str)> = (0..3).map(side).chain(more).collect();
        let line = |(form, relation): &(Form, &str)| format!("{} {relation}", written(form, &["x", "y", "a", "b"]));
        let text = format!("[a, b] -> {{ [x, y] : {} }}", rows.iter().map(line).collect::<Vec<_>>().join(" and "));
        let holds = |x: &[i64]| rows.iter().all(|(form, own)| compares(value(form, &[x[0], x[1], at[0], at[1]]), own));
        assert_solutions(&read(&text), &at, &search(2, 45, holds));
    });
}

#[test]
fn a_count_that_is_periodic_in_a_letter_is_right_at_negative_values() {
    let problem = read("[a] -> { [x] : a <= 2x <= a + 4 }");
    assert!(problem.notices.iter().any(|notice| notice.contains("took a to be at least 0")));
    for a in -5..=5 {
        assert_solutions(&problem, &[a], &search(1, 9, |x| a <= 2 * x[0] && 2 * x[0] <= a + 4));
    }
}

#[test]
fn absolute_values_match_a_search() {
    let absolutes = vec((select(&[1, 1, 2, -1][..]), vec(-1..=1i64, 4)), 1..=2);
    check(60, (absolutes, vec(-1..=1i64, 3), -1..=6i64, select(&RELATIONS[..5])), |(absolutes, linear, c, own)| {
        let (names, linear) = (["x", "y", "z"], [linear, vec![-c]].concat());
        let bars = absolutes.iter().map(|(weight, form)| format!("{weight:+}|{}|", written(form, &names)));
        let sum = bars.chain([written(&linear, &names)]).collect::<Vec<_>>().join(" ");
        let size = |x: &[i64]| absolutes.iter().map(|(weight, form)| weight * value(form, x).abs()).sum::<i64>();
        let expected = search(3, 3, |x| compares(size(x) + value(&linear, x), own));
        assert_solutions(&read(&format!("{sum} {own}; -3 <= x, y, z <= 3")), &[], &expected);
    });
    for n in -1..=4 {
        let size = |x: &[i64]| (x[0] - 1).abs() + 2 * x[1].abs() + x[2..].iter().map(|own| own.abs()).sum::<i64>();
        assert_solutions(&read("|x - 1| + |2y| + |z| = n"), &[n], &search(3, 5, |x| size(x) == n));
        assert_solutions(&read("|1 - x| + 2|y| + |z| + |w| <= n"), &[n], &search(4, 5, |x| size(x) <= n));
    }
}

/// Whether `p` is in the hull of `points`. By Carathéodory's theorem it is then in a triangle of them, which may be
/// flat.
fn is_in_hull(points: &[Vec<i64>], p: [i64; 2]) -> bool {
    let turn = |a: &[i64], b: &[i64]| (a[0] - p[0]) * (b[1] - p[1]) - (a[1] - p[1]) * (b[0] - p[0]);
    let holds = |three: [&[i64]; 3]| {
        let turns = [0, 1, 2].map(|k| turn(three[k], three[(k + 1) % 3]));
        let is_between = |i: usize| three.iter().any(|own| own[i] <= p[i]) && three.iter().any(|own| own[i] >= p[i]);
        (turns.iter().all(|&own| own >= 0) || turns.iter().all(|&own| own <= 0)) && is_between(0) && is_between(1)
    };
    points.iter().any(|a| points.iter().any(|b| points.iter().any(|c| holds([a, b, c]))))
}

#[test]
fn hulls_and_their_dilations_match_a_search() {
    check(150, (vec(vec(-4..=4i64, 2), 1..6), 1..=3i64, 0..=3i64), |(points, below, n)| {
        let hull = |point: &dyn Fn(i64, i64) -> String| {
            read(&format!("conv({})", points.iter().map(|own| point(own[0], own[1])).collect::<Vec<_>>().join(", ")))
        };
        let inside = |n: i64| {
            let scaled: Vec<Vec<i64>> = points.iter().map(|own| vec![n * own[0], n * own[1]]).collect();
            search(2, 12, |x| is_in_hull(&scaled, [below * x[0], below * x[1]]))
        };
        let flat = hull(&|x, y| format!("({x}/{below}, {y}/{below})"));
        assert_solutions(&flat, &[], &inside(1));
        assert_solutions(&flat.dilated(Budget::STANDARD).unwrap(), &[n], &inside(n));
        // In the plane `2z = x + y` of space, only half of the points are whole.
        let mut even = inside(1);
        even.retain(|x| (&x[0] + &x[1]).modulo(&2.into()).is_zero());
        let tilted = hull(&|x, y| format!("({x}/{below}, {y}/{below}, {}/{})", x + y, 2 * below));
        assert_eq!(tilted.count(&[], Budget::STANDARD).unwrap(), signed(even.len()).into());
    });
}

#[test]
fn a_dilation_scales_the_constants_as_written_and_keeps_the_lattice() {
    let dilated =
        read("x < 5/2, 1 <= y, x + 2y <= 7, |x - 1| <= 1, x >= 0, x + y is odd").dilated(Budget::STANDARD).unwrap();
    for n in 0..=5 {
        let holds = |x: i64, y: i64| 2 * x < 5 * n && n <= y && x + 2 * y <= 7 * n && (x - n).abs() <= n;
        assert_solutions(&dilated, &[n], &search(2, 20, |x| holds(x[0], x[1]) && (x[0] + x[1]) % 2 != 0));
    }
    assert_eq!(read("n + d = 3").dilated(Budget::STANDARD).unwrap().letter_names(), ["t"]);
}

#[test]
fn there_is_room_for_256_inequalities() {
    // These are tangents of the parabola `y = x²`, which touch it at each integer `x`.
    let tangents = (-127..=127).map(|k: i64| format!("y >= {}x - {}", 2 * k, k * k));
    let text = tangents.chain(["x + y <= 30; x, y of either sign".into()]).collect::<Vec<_>>().join("; ");
    let expected = search(2, 40, |x| x[1] >= x[0] * x[0] && x[0] + x[1] <= 30);
    assert_eq!(read(&text).count(&[], Budget::STANDARD).unwrap(), signed(expected.len()).into());
}
