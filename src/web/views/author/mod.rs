//! The lesson editor. It stands beside the explorer, whose views it captures.

mod fields;
mod question;

use std::rc::Rc;

use fields::{TEXT_ID, area, change, line, preview};
use yew::prelude::*;

use super::shared::{EngineAnswer, Send, errand};
use crate::explorer::lessons::Step;
use crate::explorer::lessons::draft::{Change, Draft, Field};
use crate::explorer::panels::blocks::sentence;
use crate::explorer::{Action, Edit, State, step_link};
use crate::web::address;
use crate::web::browser::{download_text, focus, window};
use crate::web::desk::Errand;
use crate::web::message::Message;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub draft: Rc<Draft>,
    pub state: Rc<State>,
    /// The engine's answer to the selected step's question.
    pub reply: Option<EngineAnswer>,
    pub is_unsaved: bool,
    pub send: Send,
}

#[function_component]
pub fn Author(props: &Props) -> Html {
    let Props { draft, send, .. } = props;
    let lesson = draft.lesson();
    // A new step is ready to write in, which on a narrow screen also brings the editor into sight.
    use_effect_with((draft.selected(), lesson.steps.len()), {
        let is_new = draft.step().text.is_empty();
        move |_| {
            if is_new {
                focus(TEXT_ID);
            }
        }
    });
    let step = |(position, step): (usize, &Step)| {
        let is_selected = position == draft.selected();
        let opening = if step.text.trim().is_empty() { "No text yet" } else { &step.text };
        html! {
            <li aria-current={is_selected.then_some("step")}>
                <button class="opening" onclick={change(send, Change::Select(position))}>
                    <b>{format!("Step {}", position + 1)}</b>{" "}
                    if !is_selected {
                        <span>{opening.chars().take(80).collect::<String>()}</span>
                    }
                </button>
                if is_selected {
                    {selected(props)}
                }
            </li>
        }
    };
    html! {
        <aside class="author" data-testid="author" aria-label="Lesson editor">
            <div class="top">
                <h2>{"Your lesson"}</h2>
                <button
                    aria-label="Close the editor"
                    title="Close. The draft stays under Lessons."
                    onclick={errand(send, Errand::Close)}
                >
                    {"×"}
                </button>
            </div>
            <div class="sheaf">
                <div class="pair">
                    {line("Title", Field::Title, &lesson.title, send)}
                    {line("Your name", Field::Author, &lesson.author, send)}
                </div>
                <ol>{for lesson.steps.iter().enumerate().map(step)}</ol>
            </div>
            <div class="choices">
                <button class="primary" disabled={!draft.has_room()} onclick={change(send, Change::Capture)}>
                    {"Add this view as a step"}
                </button>
                if draft.can_restore() {
                    <button onclick={change(send, Change::Restore)}>{"Restore deleted step"}</button>
                }
            </div>
            <Ways draft={draft.clone()} is_unsaved={props.is_unsaved} send={send.clone()} />
        </aside>
    }
}

fn selected(Props { draft, state, reply, send, .. }: &Props) -> Html {
    let (position, last, is_quiz) = (draft.selected(), draft.lesson().steps.len() - 1, draft.is_quiz());
    html! {
        <>
            <div class="choices order">
                <button
                    aria-label="Move earlier"
                    title="Move earlier"
                    disabled={position == 0}
                    onclick={change(send, Change::MoveTo(position.saturating_sub(1)))}
                >
                    {"↑"}
                </button>
                <button
                    aria-label="Move later"
                    title="Move later"
                    disabled={position == last}
                    onclick={change(send, Change::MoveTo(position + 1))}
                >
                    {"↓"}
                </button>
                <button aria-label="Delete step" disabled={last == 0} onclick={change(send, Change::Remove)}>
                    {"Delete"}
                </button>
            </div>
            if draft.is_showing(state) {
                <p class="aside view">{"The explorer shows this step’s view."}</p>
            } else {
                <div class="choices view">
                    <b class="differs">{"The view has changed."}</b>
                    <button onclick={change(send, Change::Recapture)}>{"Use it here"}</button>
                    <button onclick={change(send, Change::Select(position))}>{"Go back"}</button>
                </div>
            }
            {area("Text", Field::Text, &draft.step().text, send)}
            {preview(&draft.step().text)}
            <label class="tick">
                <input type="checkbox" checked={is_quiz} onchange={change(send, Change::Quiz(!is_quiz))} />
                {"Hide the answers until Reveal"}
            </label>
            if is_quiz {
                <p class="aside">{"Formulas and colours stay in sight. Preview shows what students see."}</p>
            }
            {question::question(draft, reply.as_ref(), send)}
        </>
    }
}

#[derive(PartialEq, Properties)]
struct WaysProps {
    draft: Rc<Draft>,
    is_unsaved: bool,
    send: Send,
}

/// The ways in which a lesson leaves the editor. As a component, it packs the lesson only when that has changed.
#[function_component]
fn Ways(WaysProps { draft, is_unsaved, send }: &WaysProps) -> Html {
    let key = draft.key();
    let link = key.as_ref().map(|key| format!("{}#{}", address::base(), step_link(key, 0, false))).unwrap_or_default();
    let play = |position: usize, is_presenting: bool| {
        let (send, key) = (send.clone(), key.clone().unwrap_or_default());
        move |_| {
            send.emit(Message::Act(Action::Teach(key.clone(), position)));
            send.emit(Message::Act(Action::Edit(vec![Edit::Present(is_presenting)])));
        }
    };
    let copy = {
        let link = link.clone();
        send.reform(move |_| Message::Copy(link.clone()))
    };
    let save = {
        let draft = draft.clone();
        send.reform(move |_| {
            let words =
                draft.lesson().shown_title().split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
            let name: String = words.take(8).flat_map(|word| [word, "-"]).collect();
            let saved =
                download_text(&(name.to_lowercase() + "lesson.json"), "application/json", &draft.lesson().to_json());
            Message::Saved(saved.is_ok())
        })
    };
    let discard = {
        let send = send.clone();
        move |_| {
            if window().confirm_with_message("Delete this draft? Its links and files will still open.") == Ok(true) {
                send.emit(Message::Desk(Errand::Discard));
            }
        }
    };
    html! {
        <div class="ways">
            if let Err(fault) = &key {
                <p class="error" role="alert">{sentence(fault)}</p>
            }
            <div class="choices">
                <button disabled={key.is_err()} onclick={play(draft.selected(), false)}>{"Preview"}</button>
                <button disabled={key.is_err()} onclick={play(0, true)}>{"Present"}</button>
                <button disabled={key.is_err()} onclick={copy}>{"Copy its link"}</button>
                <button onclick={save}>{"Save file"}</button>
            </div>
            <input readonly=true aria-label="The lesson’s link" data-testid="lesson-link" value={link} />
            <p class="aside">
                if *is_unsaved {
                    <b class="differs">{"This browser is not keeping the draft. Save a file. "}</b>
                } else {
                    {"Kept in this browser. Each edit makes a new link. "}
                }
                <button class="quiet" onclick={discard}>{"Delete draft"}</button>
            </p>
        </div>
    }
}
