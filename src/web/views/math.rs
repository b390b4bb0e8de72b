//! Expressions as native MathML.

use yew::prelude::*;

use crate::explorer::lessons::tex::typeset;
use crate::explorer::panels::blocks::sentence;
use crate::web::mathml;
use crate::write::mathml::{Node, pieces};
use crate::write::{Dialect, Expr};

pub fn math(expr: &Expr) -> Html {
    html! { <Formula expr={expr.clone()} /> }
}

#[derive(PartialEq, Properties)]
struct Props {
    expr: Expr,
}

/// As a component, it is not rendered again while its expression stays the same.
#[function_component]
fn Formula(Props { expr }: &Props) -> Html {
    html! { <span class="formula" data-text={Dialect::Text.write(expr)}>{typeset_pieces(pieces(expr), true)}</span> }
}

/// A lecturer's formula, or else its source, marked with the fault.
pub fn tex(source: &str, is_displayed: bool) -> Html {
    match typeset(source) {
        Ok(pieces) => html! {
            <span class={classes!("formula", is_displayed.then_some("displayed"))} data-text={format!("${source}$")}>
                {typeset_pieces(pieces, is_displayed)}
            </span>
        },
        Err(fault) => html! { <code class="differs" title={sentence(&fault)}>{format!("${source}$")}</code> },
    }
}

/// One `<math>` for each piece, so that a long formula wraps.
pub fn typeset_pieces(pieces: Vec<Node>, is_displayed: bool) -> Html {
    html! { <Pieces {pieces} {is_displayed} /> }
}

#[derive(PartialEq, Properties)]
struct PiecesProps {
    pieces: Vec<Node>,
    is_displayed: bool,
}

/// A piece that is the same as before keeps its element, so that the browser need not lay it out again.
#[function_component]
fn Pieces(PiecesProps { pieces, is_displayed }: &PiecesProps) -> Html {
    let shown = use_mut_ref(Vec::<((Node, bool), Html)>::new);
    let mut before = shown.take().into_iter();
    let piece = |piece: &Node| {
        before.next().filter(|((old, was), _)| old == piece && was == is_displayed).unwrap_or_else(|| {
            let made = mathml::math(piece, *is_displayed).map(|element| Html::VRef(element.into()));
            ((piece.clone(), *is_displayed), made.unwrap_or_default())
        })
    };
    shown.replace(pieces.iter().map(piece).collect());
    // With keys, Yew matches the pieces from the front, as they were kept.
    shown.borrow().iter().enumerate().map(|(position, (_, made))| html! { <key={position}>{made.clone()}</> }).collect()
}
