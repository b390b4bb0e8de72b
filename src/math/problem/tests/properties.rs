//! Random problems, written out and saved in each way, against a search of a box that holds all solutions.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::math::budget::{Budget, signed};
use crate::math::number::Int;
use crate::math::problem::Problem;
use crate::read::{Tall, read_input, read_problem};
use crate::testing::{check, ints};

/// `coefficients · x`, a relation, and `constant + slope · n`.
type Row = (Vec<i64>, &'static str, i64, i64);

#[derive(Clone, Debug)]
struct Drawn {
    rows: Vec<Row>,
    bounds: Vec<(Option<i64>, Option<i64>)>,
}

/// The first row keeps the unknowns without an upper bound below 80, for any `n` up to 8.
fn problems(largest_slope: i64) -> impl Strategy<Value = Drawn> {
    let sized = move |width: usize| {
        let (relation, slope) = (select(&["=", "<=", "<", ">=", ">"][..]), -largest_slope..=largest_slope);
        let first = (vec(1..=3i64, width), select(&["=", "<=", "<"][..]), -2..=12i64, Just(largest_slope.min(1)));
        let bounds = (proptest::option::of(-2..=2i64), proptest::option::of(-1..=6i64));
        (first, vec((vec(-3..=3i64, width), relation, -4..=8i64, slope), 0..3), vec(bounds, width), any::<bool>())
    };
    (1..=4usize).prop_flat_map(sized).prop_map(|(mut first, rest, mut bounds, is_mixed)| {
        if let (true, [(_, Some(most)), _, ..]) = (is_mixed, &mut bounds[..]) {
            (first.0[0], *most) = (-1, (*most).min(2));
        }
        let rows = [vec![first], rest].concat();
        // A negative bound would lift the default, so an unknown that may have one gets its lower bound in writing.
        for (j, (least, most)) in bounds.iter_mut().enumerate() {
            let is_alone = |row: &Row| row.0.iter().enumerate().all(|(k, &entry)| (entry != 0) == (k == j));
            let may_be_negative = |row: &Row| is_alone(row) && (row.2 * row.0[j] <= 0 || row.3 != 0);
            if most.is_some_and(i64::is_negative) || rows.iter().any(may_be_negative) {
                least.get_or_insert(0);
            }
        }
        Drawn { rows, bounds }
    })
}

impl Drawn {
    fn lines(&self) -> Vec<String> {
        let row = |(row, relation, constant, slope): &Row| {
            let terms: Vec<String> = row.iter().zip(1..).map(|(entry, j)| format!("{entry:+}x{j}")).collect();
            let letter = if *slope == 0 { String::new() } else { format!(" {slope:+}n") };
            format!("{} {relation} {constant}{letter}", terms.join(" "))
        };
        let bounds = self.bounds.iter().zip(1..).flat_map(|((least, most), j)| {
            [least.map(|least| format!("x{j} >= {least}")), most.map(|most| format!("x{j} <= {most}"))]
        });
        self.rows.iter().map(row).chain(bounds.flatten()).collect()
    }

    fn solutions(&self, n: i64) -> Vec<Vec<Int>> {
        let holds = |x: &[i64], (row, relation, constant, slope): &Row| {
            let order = row.iter().zip(x).map(|(a, x)| a * x).sum::<i64>().cmp(&(constant + slope * n));
            relation.contains(if order.is_eq() {
                '='
            } else if order.is_lt() {
                '<'
            } else {
                '>'
            })
        };
        let mut points = vec![Vec::new()];
        for (j, (least, most)) in self.bounds.iter().enumerate() {
            // A row in this unknown alone that keeps it from falling is a lower bound too.
            let is_own = |(row, relation, _, slope): &&Row| {
                let is_alone = row.iter().enumerate().all(|(k, &entry)| (entry != 0) == (k == j));
                is_alone && *slope == 0 && relation.starts_with(if row[j] > 0 { '>' } else { '<' })
            };
            let least = least.unwrap_or(if self.rows.iter().any(|row| is_own(&row)) { -13 } else { 0 });
            let extended = |x: &Vec<i64>| {
                (least..=most.unwrap_or(80)).map(|value| [&x[..], &[value]].concat()).collect::<Vec<_>>()
            };
            let spent = |x: &Vec<i64>| self.rows[0].0.iter().zip(x).map(|(a, x)| a * x).sum::<i64>();
            points = points
                .iter()
                .flat_map(extended)
                .filter(|x| spent(x) <= 20 + 18 * signed(self.bounds.len() - x.len()))
                .collect();
        }
        points.iter().filter(|x| self.rows.iter().all(|row| holds(x, row))).map(|x| ints(x)).collect()
    }
}

fn read(text: impl AsRef<[u8]>) -> Problem {
    read_problem(text.as_ref(), Budget::STANDARD).unwrap().unwrap()
}

#[test]
fn counts_and_solutions_are_those_of_exhaustive_search() {
    check(400, problems(0), |drawn| {
        let (problem, expected) = (read(drawn.lines().join("; ")), drawn.solutions(0));
        let count = Int::from(signed(expected.len()));
        assert_eq!(problem.checked_count(&[], Budget::STANDARD).unwrap().count, count);
        assert_eq!(problem.with_bounds_as_rows(Budget::STANDARD).unwrap().count(&[], Budget::STANDARD).unwrap(), count);
        let mut listed: Vec<Vec<Int>> =
            problem.solutions(&[], Budget::STANDARD).unwrap().under(Budget::STANDARD).map(Result::unwrap).collect();
        listed.sort();
        assert_eq!(listed, expected);
    });
}

#[test]
fn many_unlike_bounds_are_counted_by_the_series_or_by_search() {
    // Subsets of 1, …, 40 with the sum 410: OEIS A063865 at 40.
    let terms: Vec<String> = (1..=40).map(|k| format!("{k}x{k}")).collect();
    assert_eq!(
        read(format!("{} = 410, x_i <= 1", terms.join("+"))).count(&[], Budget::STANDARD).unwrap(),
        5_830_034_720.into()
    );
    // Binary notation is unique.
    let terms: Vec<String> = (0..36).map(|k| format!("2^{k} x{k}")).collect();
    assert_eq!(
        read(format!("{} = 5*10^10, x_i <= 1", terms.join("+"))).count(&[], Budget::STANDARD).unwrap(),
        Int::ONE
    );
}

#[test]
fn a_file_of_equations_reads_the_same_however_it_is_saved() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{FEFF}{}", text.replace("<=", "≤").replace('-', "−").replace("x1", "x₁")).into(),
        |text| format!("\u{FEFF}{}", text.replace(">=", "≥")).encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| [&b"# Gr\xF6\xDFe\r"[..], &text.split('-').map(str::as_bytes).collect::<Vec<_>>().join(&0x96)].concat(),
        |text| text.split(">=").map(str::as_bytes).collect::<Vec<_>>().join(&b"\x81\x86"[..]),
    ];
    let separators = select(&["\n", "\r\n", "\r", ";", ";\r\n\r\n", " and ", ", ", ",\n", "\t\n"][..]);
    check(300, (problems(0), separators), |(drawn, separator)| {
        let (text, plain) = (drawn.lines().join(separator), read(drawn.lines().join(";")));
        for problem in encodings.map(|encoded| read(encoded(&text))) {
            assert_eq!((problem.matrix(), &problem.point), (plain.matrix(), &plain.point));
            assert_eq!((&problem.variables, &problem.bounded.bounds), (&plain.variables, &plain.bounded.bounds));
        }
    });
}

#[test]
fn any_text_is_read_or_refused_with_a_reason() {
    let pieces = "x¦y¦x1¦x_4¦x_i¦n¦e1¦0¦2¦10¦,000¦.5¦ ¦+¦+¦-¦*¦/¦^¦²¦₂¦=¦=¦<=¦>¦≠¦,¦;¦\n¦\
        and ¦ and ¦(¦)¦{¦}¦[¦]¦...¦ + ... + ¦∈¦Z¦_¦(1) ¦:¦\
        \\sum_{i=1}^2¦ℕ₀¦|¦ mod ¦ for ¦i¦ given ¦ odd¦->¦conv(¦\
        \\frac¦\\¦\\text{¦\\begin{array}¦é¦2 2\n¦\nlinearity 1 1¦\nnonnegative 1 1¦x + y <= 5,";
    let soup = vec(select(pieces.split('¦').collect::<Vec<_>>()), 0..14).prop_map(|all| all.concat());
    check(20_000, soup, |text| {
        if let Err(refusal) = read_input(text.as_bytes(), Tall::AsColumns, Budget::STANDARD) {
            assert!(refusal.to_string().len() > 10);
        }
        if let Ok(Some(problem)) = read_problem(text.as_bytes(), Budget::STANDARD) {
            assert!(
                !problem
                    .count(&vec![Int::ONE; problem.letters.len()], Budget::STANDARD)
                    .is_ok_and(|count| count.is_negative())
            );
        }
    });
}
