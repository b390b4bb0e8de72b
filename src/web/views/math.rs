//! Expressions as native MathML.

use yew::prelude::*;
use yew::virtual_dom::VTag;

use crate::explorer::lessons::tex::typeset;
use crate::explorer::panels::blocks::sentence;
use crate::write::mathml::{Node, pieces};
use crate::write::{Dialect, Expr};

pub fn math(expr: &Expr) -> Html {
    html! { <Formula expr={expr.clone()} /> }
}

#[derive(PartialEq, Properties)]
struct Props {
    expr: Expr,
}

/// One `<math>` for each piece, so that a long formula wraps.
///
/// As a component, it is not rendered again while its expression stays the same.
#[function_component]
fn Formula(Props { expr }: &Props) -> Html {
    html! {
        <span class="formula" data-text={Dialect::Text.write(expr)}>
            {for pieces(expr).into_iter().map(|piece| html! { <math displaystyle="true">{element(piece)}</math> })}
        </span>
    }
}

/// A lecturer's formula, or else its source, marked with the fault.
pub fn tex(source: &str, is_displayed: bool) -> Html {
    let piece = |piece| html! { <math displaystyle={is_displayed.to_string()}>{element(piece)}</math> };
    match typeset(source) {
        Ok(pieces) => html! {
            <span class={classes!("formula", is_displayed.then_some("displayed"))} data-text={format!("${source}$")}>
                {for pieces.into_iter().map(piece)}
            </span>
        },
        Err(fault) => html! { <code class="differs" title={sentence(&fault)}>{format!("${source}$")}</code> },
    }
}

fn element(node: Node) -> Html {
    tag(node).into()
}

fn tag(node: Node) -> VTag {
    let (mut tag, children) = match node {
        Node::Token(name, text) => (VTag::new(name), Html::from(text)),
        Node::Element(name, children) => (VTag::new(name), children.into_iter().map(element).collect()),
        Node::Named(word, inner) => {
            let mut tag = VTag::new("mrow");
            tag.add_attribute("data-word", word);
            (tag, element(*inner))
        }
        Node::With(name, value, inner) => {
            let mut tag = tag(*inner);
            tag.add_attribute(name, value);
            return tag;
        }
        Node::Fence(bracket) => {
            let mut tag = VTag::new("mo");
            for (name, value) in [("stretchy", "false"), ("lspace", "0"), ("rspace", "0")] {
                tag.add_attribute(name, value);
            }
            (tag, Html::from(bracket.to_string()))
        }
    };
    tag.add_child(children);
    tag
}
