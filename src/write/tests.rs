#![cfg(not(target_arch = "wasm32"))]

use super::mathml::{Node, pieces};
use super::reduction::Writer;
use super::*;
use crate::math::budget::Budget;
use crate::math::count::{Style, System};
use crate::math::reduction::Reduction;
use crate::math::two_rows::Partition;
use crate::testing::{PAPER, awkward_columns, check, matrix};

fn reduction_text(text: &str) -> String {
    Dialect::Text.write(&Writer(&Reduction::of_columns(matrix(text).columns(), 1, false)).whole())
}

/// The terms printed in Appendix B of Rubinstein's paper.
#[test]
fn appendix_b_terms() {
    assert_eq!(
        reduction_text(PAPER),
        "sum_{jx = 0}^{15} a[jx, jy]*W((s1 - jx)/4; 1,1,3) + W(2s1 - s2 - 5; 1,4,5) - W(3s1 - s2 - 4; 1,4,8) \
         - W(s1 - 3s2 - 25; 5,8,12)"
    );
}

#[test]
fn degenerate_matrices_read_plainly() {
    assert_eq!(reduction_text("1,2,3;2,4,6"), "[2s1 - s2 = 0]*W(s1; 1,2,3)");
    assert_eq!(reduction_text("1,5,10"), "[s2 = 0]*W(s1; 1,5,10)");
    assert_eq!(reduction_text("1,2,0;0,0,1"), "sum_{l} W(l; 1,2)*W(r1; ())");
}

#[test]
fn short_formulas_read_as_published() {
    let matrix = matrix("1,2,1,0;1,1,0,1");
    let chambers = System::from(&matrix).chambers(None, Style::Tables, Budget::STANDARD).unwrap();
    assert_eq!(
        FormulasDocument::new(&matrix.columns().into(), None, chambers, Format::Text).to_string(),
        "Chamber I: 0 <= s1 <= s2\nW(s1, s2) = s1^2/4 + s1 + 7/8 + (-1)^s1/8\n\n\
         Chamber II: s1/2 <= s2 <= s1\nW(s1, s2) = -s1^2/4 + s1*s2 - s2^2/2 + s1/2 + s2/2 + 7/8 + (-1)^s1/8\n\n\
         Chamber III: 0 <= s2 <= s1/2\nW(s1, s2) = s2^2/2 + 3*s2/2 + 1\n\nElsewhere W(s1, s2) = 0.\n"
    );
}

#[test]
fn nothing_is_written_that_a_person_would_leave_out() {
    check(100, awkward_columns(5), |columns| {
        let reduction = Reduction::of_columns(&columns, 1, true);
        let regions = Partition::new(&columns).all_regions(Budget::STANDARD).unwrap();
        let formulas = regions.iter().map(|region| Tables::default().sum(&region.formula, &Expr::coordinates()));
        for expr in formulas.chain([Writer(&reduction).whole()]) {
            let text = format!(" {} ", Dialect::Text.write(&expr));
            for blemish in
                ["+ -", "- -", " 1*", "-1*", "(1s", " 1s", " 0*", "+ 0 ", "- 0", "(0)", "/1 ", "/1*", "^1 ", "^0 "]
            {
                assert!(!text.contains(blemish), "{blemish:?} in {text}");
            }
        }
    });
}

#[test]
fn mathml_breaks_between_terms_and_keeps_every_token() {
    fn text(node: &Node) -> String {
        match node {
            Node::Token(_, text) => text.clone(),
            Node::Named(_, inner) | Node::With(.., inner) => text(inner),
            Node::Fence(bracket) => bracket.to_string(),
            Node::Element(_, children) => children.iter().map(text).collect(),
        }
    }
    let [s1, s2] = Expr::coordinates();
    let sum = Expr::sum([s1.negated(), Expr::partition(s2, (1..=7).map(Expr::integer))]);
    let written: Vec<String> =
        pieces(&Expr::letter('W').call(vec![Expr::coordinates().into()]).equals(sum)).iter().map(text).collect();
    assert_eq!(written, ["W(s1,s2)", "=−s1", "+W(s2;", "1,", "2,", "3,", "4,", "5,", "6,", "7)"]);
}
