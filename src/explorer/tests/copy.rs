use std::fmt::Write;
use std::io::Write as _;
use std::process::{Command, Stdio};

use super::{blocks, formulas};
use crate::explorer::lessons::EXAMPLES;
use crate::explorer::panels::blocks::Block;
use crate::explorer::panels::copy::Copied;
use crate::explorer::{Keyed, Panel};
use crate::testing::{PAPER, enumerate, matrix};
use crate::write::{Dialect, Expr};

/// Runs a script in which, as in `SymPy` and Sage, a quotient of integers is exact.
fn python(script: &str) -> String {
    let prelude = "import ast, re\nfrom fractions import Fraction as F\nfrom math import floor\n\
                   Mod, Eq, And = (lambda a, b: a % b), (lambda a, b: a == b), (lambda *each: all(each))\n\
                   def Piecewise(*cases): return next(value for value, holds in cases if holds)\n\
                   def value(text, **at): return eval(re.sub(r'\\b\\d+', r'F(\\g<0>)', text), globals(), at)\n";
    let mut child =
        Command::new("python3").args(["-I", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all([prelude, script].concat().as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

fn copies(link: &str) -> Vec<Copied> {
    let copied = |block| match block {
        Block::Formula(expr) => Some(Copied::Formula(expr)),
        Block::Table(table) => Some(Copied::Table(table)),
        _ => None,
    };
    blocks(link).into_iter().filter_map(copied).collect()
}

#[test]
fn a_copied_chamber_formula_counts_wherever_its_copied_inequalities_hold() {
    for text in ["1,2,1,0;1,1,0,1", "1,1,3;0,2,1", "1,0,1,1;0,1,3,4", PAPER, "1,1,3,7,0;0,2,1,3,1"] {
        // Each card has its inequalities and its formula, and then perhaps the definitions of P and the tables.
        let is_definition = |expr: &Expr| Dialect::Text.write(expr).starts_with(['P', 'T']);
        let mut shown = formulas(&format!("m={text}&panel=chambers"));
        shown.retain(|expr| !is_definition(expr));
        // Where a formula is also shown in factors, the test of those is with the Chambers panel's.
        shown.dedup_by(|next, kept| [next, kept].iter().all(|expr| Dialect::Text.write(expr).starts_with('W')));
        let written: Vec<String> = shown.into_iter().map(|expr| Copied::Formula(expr).text().unwrap()).collect();
        let mut script = format!("texts = {written:?}\nfor s1, s2, count in [");
        for (s1, s2) in (0..14).flat_map(|s1| (0..14).map(move |s2| (s1, s2))) {
            write!(script, "({s1}, {s2}, {}),", enumerate(matrix(text).columns(), s1, s2).len()).unwrap();
        }
        script += "]:\n  at = dict(s1=F(s1), s2=F(s2))\n  \
                   found = {value(w, **at) for holds, w in zip(texts[::2], texts[1::2]) if all(value(holds, **at))}\n  \
                   assert (found or {0}) == {count}, (s1, s2, found)\nprint('agrees')";
        assert_eq!(python(&script), "agrees\n");
    }
}

#[test]
fn every_copy_of_every_example_calls_only_what_sympy_has_and_is_ascii_latex() {
    let links = EXAMPLES
        .iter()
        .flat_map(|example| Panel::ALL.iter().map(|panel| format!("{}&panel={}", example.link, panel.1)));
    let all: Vec<Copied> = links.flat_map(|link| copies(&link)).collect();
    for latex in all.iter().map(Copied::latex) {
        assert!(latex.chars().all(|c| c.is_ascii() || c == '’') && !latex.contains('?'), "{latex}");
        assert_eq!(latex.matches('{').count(), latex.matches('}').count(), "{latex}");
    }
    let texts = serde_json::to_string(&all.iter().filter_map(Copied::text).collect::<Vec<_>>()).unwrap();
    let called = "{node.func.id for text in texts for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Call)}";
    let known = "{'floor', 'Mod', 'Eq', 'And', 'Piecewise', 'binomial'}";
    let unknown = python(&format!("texts = {texts}\nprint({called} - {known})"));
    assert_eq!(unknown, "set()\n");
}

#[test]
fn a_table_of_numbers_is_a_matrix() {
    let solutions = &copies("m=1,2,5&s=5&panel=solutions")[0];
    assert_eq!(solutions.text().unwrap(), "[[5, 0, 0],\n [3, 1, 0],\n [1, 2, 0],\n [0, 0, 1]]");
    assert!(
        solutions.latex().contains("\\mbox{No.} & x_{1} \\times  1 & ")
            && solutions.latex().contains("\n2 & 3 & 1 & 0 \\\\\n")
    );
}

#[test]
fn a_copied_sum_of_terms_counts() {
    for text in [PAPER, "1,2,1;0,2,3", "2,4;2,4", "3,0;2,5"] {
        let sum = Expr::sum(super::answers::summary(&format!("m={text}")).terms.into_iter().map(|term| term.expr));
        let mut script = format!("text = {:?}\nfor s1, s2, count in [", Copied::Formula(sum).text().unwrap());
        for (s1, s2) in (0..40).step_by(7).flat_map(|s1| (0..16).step_by(3).map(move |s2| (s1, s2))) {
            write!(script, "({s1}, {s2}, {}),", enumerate(matrix(text).columns(), s1, s2).len()).unwrap();
        }
        script += "]:\n  assert value(text, s1=F(s1), s2=F(s2)) == count, (s1, s2)\nprint('agrees')";
        assert_eq!(python(&script), "agrees\n");
    }
}
