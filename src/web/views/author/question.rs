//! The selected step's question: what is asked, the engine's answer, and the words around it.

use yew::prelude::*;

use super::fields::{area, change, preview, typing};
use crate::explorer::lessons::draft::{Change, Draft, Field};
use crate::explorer::lessons::{KINDS, Kind, Query, Question, Subject};
use crate::explorer::{State, shows_problem};
use crate::web::views::shared::{EngineAnswer, Send};
use crate::write::names;

pub fn question(draft: &Draft, reply: Option<&EngineAnswer>, send: &Send) -> Html {
    let (query, question) = (draft.query(), draft.step().question.as_ref());
    // The key remakes an option when it is chosen, because one that the user has touched ignores `selected`.
    let option = |name: &'static str, label: &'static str| {
        let is_chosen = name == question.map_or("", |_| query.kind.name);
        html! { <option key={format!("{name} {is_chosen}")} value={name} selected={is_chosen}>{label}</option> }
    };
    let is_problem = shows_problem(&draft.step().link);
    let is_asked = |kind: &Kind| question.is_some() && kind == query.kind;
    let kinds = KINDS.iter().filter(|kind| kind.is_for_problem == is_problem || is_asked(kind));
    let options = [option("", "None")].into_iter().chain(kinds.map(|kind| option(kind.name, kind.label)));
    let choose = {
        let query = query.clone();
        let asking = move |kind: &'static Kind| Query { kind, ..query.clone() };
        typing(send, move |name| Change::Ask(KINDS.iter().find(|kind| kind.name == name).map(&asking)))
    };
    html! {
        <>
            <label>{"Question"}<select aria-label="Question" onchange={choose}>{for options}</select></label>
            if let Some(question) = question {
                {parts(draft, &query, reply, send)}
                {words(question, send)}
                <div class="choices">
                    if draft.has_answer_view() {
                        <span class="aside">{"The answer has a view of its own."}</span>
                        <button onclick={change(send, Change::CaptureAnswer(false))}>{"Drop it"}</button>
                    }
                    <button onclick={change(send, Change::CaptureAnswer(true))}>
                        {"On answering, go to the view now shown"}
                    </button>
                </div>
            }
        </>
    }
}

fn parts(draft: &Draft, query: &Query, reply: Option<&EngineAnswer>, send: &Send) -> Html {
    let field = |label: &'static str, text: &str, set: fn(&mut Query) -> &mut String| {
        let query = query.clone();
        let oninput = typing(send, move |text| {
            let mut query = query.clone();
            *set(&mut query) = text;
            Change::Ask(Some(query))
        });
        html! { <label>{label}<input autocomplete="off" value={text.to_owned()} {oninput} /></label> }
    };
    let label_of = |subject: Subject| if subject == Subject::Column { "Column number" } else { "Chamber number" };
    let answer = match reply {
        Some(Err(_)) if State::of_step(draft.step(), true).is_err() => {
            let each = if query.kind.is_for_problem { "letter" } else { "row" };
            let advice = format!("Give the point one whole number for each {each}, parted by commas.");
            html! { <span class="differs">{advice}</span> }
        }
        Some(Ok(answer)) => html! { <>{"The engine’s answer: "}<b>{names::abridged(answer, 30)}</b></> },
        Some(Err(reason)) => html! { <span class="differs">{reason}</span> },
        None => html! { {"The engine’s answer: …"} },
    };
    html! {
        <>
            <div class="pair">
                if let Some(subject) = query.kind.subject {
                    {field(label_of(subject), &query.subject, |query| &mut query.subject)}
                }
                if query.kind.has_point {
                    {field("At the point", &query.point, |query| &mut query.point)}
                }
            </div>
            <p role="status" data-testid="engine-answer">{answer}</p>
        </>
    }
}

fn words(Question { prompt, hint, explanation, .. }: &Question, send: &Send) -> Html {
    let fields = [
        ("Prompt", Field::Prompt, prompt),
        ("Hint, after a wrong answer", Field::Hint, hint),
        ("Explanation, with the answer", Field::Explanation, explanation),
    ];
    fields
        .into_iter()
        .map(|(label, field, text)| html! { <>{area(label, field, text, send)}{preview(text)}</> })
        .collect()
}
