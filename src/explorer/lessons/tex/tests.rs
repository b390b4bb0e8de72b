use proptest::prelude::*;

use super::*;
use crate::testing::check;

/// Rows are left out, and other elements are written as calls.
fn outline(node: &Node) -> String {
    match node {
        Node::Token(_, text) => text.clone(),
        Node::Fence(bracket) => bracket.to_string(),
        Node::Element("mrow", children) => children.iter().map(outline).collect(),
        Node::Element(name, children) => {
            format!("{name}<{}>", children.iter().map(outline).collect::<Vec<_>>().join(" "))
        }
        Node::Named(_, inner) | Node::With(.., inner) => outline(inner),
    }
}

fn set(tex: &str) -> String {
    typeset(tex).map_or_else(|fault| fault.to_string(), |pieces| pieces.iter().map(outline).collect())
}

#[test]
fn what_lecturers_write_is_typeset() {
    for (tex, expected) in [
        (r"s_1^2 \le \frac{a+b}{2}", "msubsup<s 1 2>≤mfrac<a+b 2>"),
        (r"x \in \mathbb{Z}^n, \mathbb{A}\mathbf{x}", "x∈msup<ℤ n>,𝔸𝐱"),
        (r"\left\lfloor \sqrt{n} \right\rfloor", "⌊msqrt<n>⌋"),
        (r"\binom{n}{2}", "(mfrac<n 2>)"),
        (r"\begin{pmatrix}1&0\\0&1\end{pmatrix}", "(mtable<mtr<mtd<1> mtd<0>> mtr<mtd<0> mtd<1>>>)"),
        (r"\sum_{k=0}^{10} \alpha_k x^12 \not\equiv \{\#\}", "munderover<∑ k=0 10>msub<α k>msup<x 1>2≡\u{338}{#}"),
        (r"\text{<b>}", "<b>"),
        (r"\wp\mathscr{P}\cot x", "℘𝒫\u{2009}cot\u{2009}x"),
        (r"\sum_{\substack{\lambda \vdash n \\ k}}", "munder<∑ mtable<mtr<mtd<λ ⊢ n>> mtr<mtd<k>>>>"),
        (r"\underbrace{1+1}_{n}", "munder<munder<1+1 ⏟> n>"),
        (r"{n+1 \choose k} {n \brace k}", "(mfrac<n+1 k>){mfrac<n k>}"),
    ] {
        assert_eq!(set(tex), expected);
    }
}

#[test]
fn macros_and_outsize_formulas_are_refused() {
    assert_eq!(set(r"\def\a{\a\a}\a"), r"\def is not among the commands that a lesson can use");
    assert_eq!(set(&"x".repeat(601)), "a formula has at most 600 characters");
    assert_eq!(set(&["{".repeat(290), "}".repeat(290)].concat()), "the formula is nested too deeply");
    assert_eq!(set(&r"\atop".repeat(100)), "the formula is nested too deeply");
    assert!(typeset(r"\href{x}{y}").is_err() && typeset(r"\frac{1}").is_err());
}

#[test]
fn any_source_is_typeset_or_refused_in_one_line() {
    let words = r"\ \\ { } { } ^ _ & # % $ ' [ ] ( ) . , 1 x é 𝔸 ~ - em pt \frac \sqrt \left \right \middle
            \not \text
            \begin{array} \end{array} \begin{cases} \end{cases} \begin{pmatrix} \end{pmatrix} \begin \end \hline \color
            \begin{alignat}{é} \char \kern \hspace \sum \limits \bf \mathbb \operatorname \big \over \relax
            \genfrac \choose \underbrace \substack \pmod";
    let word = proptest::sample::select(words.split_whitespace().chain([" ", "\n"]).collect::<Vec<_>>());
    check(20_000, proptest::collection::vec(word, 0..9).prop_map(|words| words.concat()), |tex| match typeset(&tex) {
        Ok(pieces) => assert!(!pieces.is_empty()),
        Err(fault) => assert_eq!(fault.to_string().lines().count(), 1),
    });
}
