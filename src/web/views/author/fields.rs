//! The editor's fields.

use yew::prelude::*;

use crate::explorer::lessons::draft::{Change, Field};
use crate::explorer::lessons::tex::typeset;
use crate::explorer::lessons::{Passage, passages};
use crate::web::browser::value_of;
use crate::web::desk::Errand;
use crate::web::message::Message;
use crate::web::views::lesson::lesson_text;
use crate::web::views::shared::{Send, errand};

pub const TEXT_ID: &str = "step-text";

pub fn change<Input: 'static>(send: &Send, change: Change) -> Callback<Input> {
    errand(send, Errand::Change(change))
}

pub fn typing<Input: AsRef<Event> + 'static>(
    send: &Send,
    change: impl Fn(String) -> Change + 'static,
) -> Callback<Input> {
    send.reform(move |event: Input| Message::Desk(Errand::Change(change(value_of(event.as_ref())))))
}

pub fn line(label: &'static str, field: Field, text: &str, send: &Send) -> Html {
    html! {
        <label>
            {label}
            <input
                autocomplete="off"
                value={text.to_owned()}
                oninput={typing(send, move |text| Change::Type(field, text))}
            />
        </label>
    }
}

pub fn area(label: &'static str, field: Field, text: &str, send: &Send) -> Html {
    let is_main = field == Field::Text;
    let hint = "What to notice in this view. TeX between $ signs is typeset: $s_1 \\le 2s_2$";
    html! {
        <label>
            {label}
            <textarea
                id={is_main.then_some(TEXT_ID)}
                aria-label={label}
                rows={if is_main { "4" } else { "2" }}
                placeholder={is_main.then_some(hint)}
                value={text.to_owned()}
                oninput={typing(send, move |text| Change::Type(field, text))}
            />
        </label>
    }
}

/// A text that holds formulas, as readers will see it, with what is wrong in them.
pub fn preview(text: &str) -> Html {
    let passages = passages(text);
    let fault = passages.iter().find_map(|passage| match passage {
        Passage::Inline(source) | Passage::Displayed(source) => typeset(source).err(),
        Passage::Words(_) => None,
    });
    html! {
        <>
            if passages.len() > 1 {
                <p class="text preview" data-testid="preview">{lesson_text(text)}</p>
            }
            if let Some(fault) = fault {
                <p class="aside differs">{format!("This formula cannot be typeset: {fault}.")}</p>
            }
        </>
    }
}
