//! Terms of art, which explain themselves when pointed at, tapped or focused.

use gloo_events::{EventListener, EventListenerOptions};
use web_sys::Element;
use yew::prelude::*;

use crate::explorer::lessons::glossary::{meaning, pieces};
use crate::explorer::lessons::symbols;
use crate::web::browser::{document, window};

/// Text with its mathematics in the font of the formulas. Plain spans are much quicker to lay out than MathML.
pub fn typeset(text: &str) -> Html {
    // Unicode has no lowered y, so the table's indices jx and jy are written out and lowered here.
    let lowered = |(position, part): (usize, &str)| match part.split_at_checked(1) {
        _ if position == 0 => html! { {part} },
        Some((index @ ("x" | "y"), rest)) => html! { <>{"j"}<sub>{index}</sub>{rest}</> },
        _ => html! { <>{"j"}{part}</> },
    };
    let piece = |(piece, is_mathematics): (&str, bool)| {
        if is_mathematics {
            html! { <span class="symbols">{for piece.split('j').enumerate().map(lowered)}</span> }
        } else {
            html! { {piece} }
        }
    };
    symbols::pieces(text).into_iter().filter(|piece| !piece.0.is_empty()).map(piece).collect()
}

/// The same, with its terms of art marked.
pub fn explained(text: &str) -> Html {
    let piece = |(piece, word): (&str, Option<&'static str>)| match word {
        Some(word) => html! { <span data-word={word} tabindex="0" aria-describedby="meaning">{piece}</span> },
        None => typeset(piece),
    };
    pieces(text).into_iter().map(piece).collect()
}

/// The word that `event` is on, and a style that puts a box next to it, on the side with more room.
fn pointed(event: &Event) -> Option<(String, String)> {
    let marked = event.target_dyn_into::<Element>()?.closest("[data-word]").ok()??;
    let (place, height) = (marked.get_bounding_client_rect(), window().inner_height().ok()?.as_f64()?);
    let (edge, distance) =
        if place.top() > height / 2.0 { ("bottom", height - place.top()) } else { ("top", place.bottom()) };
    Some((
        marked.get_attribute("data-word")?,
        format!("--left: {:.0}px; {edge}: {:.0}px", place.left(), distance + 4.0),
    ))
}

/// The one box that explains them all. It floats over the page, so no scrolling panel clips it.
#[function_component]
pub fn Meaning() -> Html {
    let shown = use_state_eq(|| None);
    use_effect_with(shown.setter(), |setter| {
        let listeners = ["pointerover", "focusin", "scroll", "keydown"].map(|kind| {
            let (setter, opens) = (setter.clone(), matches!(kind, "pointerover" | "focusin"));
            let follow = move |event: &Event| setter.set(pointed(event).filter(|_| opens));
            EventListener::new_with_options(&document(), kind, EventListenerOptions::run_in_capture_phase(), follow)
        });
        move || drop(listeners)
    });
    let Some((word, style)) = &*shown else { return Html::default() };
    html! { <p id="meaning" role="tooltip" style={style.clone()}><b>{word}</b>{meaning(word)}</p> }
}
