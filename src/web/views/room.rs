//! The switches that a lecturer needs in the room.

use yew::prelude::*;

use super::shared::{Send, act, edit};
use crate::explorer::{Action, Edit, Scheme, State};
use crate::web::address;

pub fn scheme_switch(is_dark: bool, send: &Send) -> Html {
    let (label, other) = if is_dark { ("Light", Scheme::Light) } else { ("Dark", Scheme::Dark) };
    html! {
        <button title={format!("Switch to {} colours", label.to_lowercase())} onclick={edit(send, Edit::Scheme(other))}>
            {label}
        </button>
    }
}

/// What is left of the toolbars while presenting.
pub fn lectern(state: &State, is_dark: bool, send: &Send) -> Html {
    html! {
        <nav class="lectern" aria-label="Presenting">
            if !state.quiz {
                <button onclick={edit(send, Edit::Quiz(true))}>{"Hide answers"}</button>
            }
            {scheme_switch(is_dark, send)}
            <button title="Esc" onclick={edit(send, Edit::Present(false))}>{"Stop presenting"}</button>
        </nav>
    }
}

/// An embed's link to the whole explorer.
pub fn way_out(state: &State) -> Html {
    let href = format!("{}#{}", address::base(), State { embed: false, ..state.clone() }.link());
    html! { <a class="aside" {href} target="_blank" rel="noopener">{"Open in Cayley Chambers"}</a> }
}

/// What stands in the count's place in a quiz.
pub fn hidden_count(point: &str, send: &Send) -> Html {
    html! {
        <div class="total asked">
            <span class="name"><i>{"W"}</i>{point}{" = ?"}</span>{" "}
            <button class="primary" data-testid="reveal" onclick={act(send, Action::Reveal)}>{"Reveal"}</button>
        </div>
    }
}
