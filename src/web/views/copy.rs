//! The Copy button of a formula or a table.

use yew::prelude::*;

use super::shared::Send;
use crate::explorer::panels::copy::Copied;
use crate::web::message::Message;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub copied: Copied,
    pub send: Send,
}

/// It opens the ways to copy. Their texts are written only then, since they can be long.
#[function_component]
pub fn CopyButton(Props { copied, send }: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    let set = |is_now_open: bool| is_open.setter().to_callback().reform(move |()| is_now_open);
    let way = |label: &'static str, text: String| {
        let (send, close) = (send.clone(), set(false));
        let onclick = move |_| {
            send.emit(Message::Copy(text.clone()));
            close.emit(());
        };
        html! { <button {onclick}>{label}</button> }
    };
    html! {
        <span class="copy" onmouseleave={set(false).reform(|_| ())}>
            <button class="opens" aria-expanded={is_open.to_string()} onclick={set(!*is_open).reform(|_| ())}>
                {"Copy"}
            </button>
            if *is_open {
                <span class="ways">
                    {way("as LaTeX", copied.latex())}
                    {copied.text().map(|text| way("for SymPy", text))}
                </span>
            }
        </span>
    }
}
