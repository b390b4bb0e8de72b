//! The player: the current step of a lesson, with its question.

use yew::prelude::*;

use super::math::tex;
use super::shared::{EngineAnswer, Send, act, edit, errand};
use super::words::explained;
use crate::explorer::lessons::{Bookmark, LESSONS, Passage, Question, passages};
use crate::explorer::panels::blocks::sentence;
use crate::explorer::{Action, Edit, have_one_matrix, shows_problem};
use crate::read::read_integer;
use crate::web::browser::value_of;
use crate::web::desk::Errand;
use crate::web::message::Message;
use crate::write::names;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub bookmark: Bookmark,
    pub reply: Option<EngineAnswer>,
    /// The label of the way to the editor, where there is one.
    pub editing: Option<&'static str>,
    pub is_presenting: bool,
    /// The lesson is one of this browser's drafts.
    pub is_own: bool,
    /// The page no longer shows the reduction that the step is about.
    pub has_strayed: bool,
    pub send: Send,
}

/// A lesson's text, with its formulas typeset.
pub fn lesson_text(text: &str) -> Html {
    with_formulas(text, explained)
}

fn with_formulas(text: &str, show: fn(&str) -> Html) -> Html {
    let passage = |passage| match passage {
        Passage::Words(words) => show(&words),
        Passage::Inline(source) => tex(source, false),
        Passage::Displayed(source) => tex(source, true),
    };
    passages(text).into_iter().map(passage).collect()
}

#[function_component]
pub fn LessonView(Props { bookmark, reply, editing, is_presenting, is_own, has_strayed, send }: &Props) -> Html {
    let (Bookmark { key, lesson, .. }, position, step) = (bookmark, bookmark.position(), bookmark.step());
    let visit = |key: &str, position: usize| act(send, Action::Teach(key.into(), position));
    let (label, onward) = match LESSONS.iter().skip_while(|other| other.id != **key).nth(1) {
        _ if !bookmark.is_last() => ("Next", visit(key, position + 1)),
        Some(next) => ("Next lesson", visit(&next.id, 0)),
        None => ("Finish", edit(send, Edit::CloseLesson)),
    };
    let is_new = position.checked_sub(1).is_some_and(|before| !have_one_matrix([&lesson.steps[before], step]));
    // A class is told whose lesson it is on the first step that it sees, unless the author is the one presenting.
    let first_seen = *use_memo((key.clone(), *is_presenting), |_| position);
    let has_byline = !bookmark.is_built_in() && (!is_presenting || (!is_own && position == first_seen));
    let way_to_editor = editing
        .map(|label| html! { <button class="quiet" onclick={errand(send, Errand::EditPlaying)}>{label}</button> });
    html! {
        <section class="lesson" data-testid="lesson" aria-label="Lesson">
            <div class="top">
                <h2>
                    <bdi>{with_formulas(lesson.shown_title(), |words| words.into())}</bdi>{" "}
                    <small>{format!("step {} of {}", position + 1, lesson.steps.len())}</small>
                </h2>
                <div class="choices">
                    if bookmark.is_built_in() {
                        {way_to_editor.clone()}
                    }
                    <button disabled={position == 0} onclick={visit(key, position.saturating_sub(1))}>{"Back"}</button>
                    <button class="primary" onclick={onward}>{label}</button>
                    <button aria-label="Close the lesson" onclick={edit(send, Edit::CloseLesson)}>{"×"}</button>
                </div>
            </div>
            if has_byline {
                <div class="aside byline">
                    <p data-testid="byline">
                        {"This lesson is its author’s, not Cayley Chambers’."}
                        if !lesson.author.trim().is_empty() {
                            {" Signed: "}<bdi>{&lesson.author}</bdi>
                        }
                    </p>
                    {way_to_editor}
                </div>
            }
            <p class="text" aria-live="polite" tabindex={(!bookmark.is_built_in()).then_some("0")}>
                if is_new {
                    <b>{if shows_problem(&step.link) { "A new problem. " } else { "A new matrix. " }}</b>
                }
                {lesson_text(&step.text)}
            </p>
            if *has_strayed {
                <p class="aside">
                    {"The text above is about the view before your change. "}
                    <button class="quiet" onclick={visit(key, position)}>{"Restore it"}</button>
                </p>
            }
            if let Some(question) = step.question.clone() {
                <Prediction
                    key={format!("{key} {position}")}
                    {question}
                    is_answered={bookmark.is_answered}
                    reply={reply.clone()}
                    send={send.clone()}
                />
            }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct PredictionProps {
    question: Question,
    is_answered: bool,
    reply: Option<EngineAnswer>,
    send: Send,
}

#[function_component]
fn Prediction(PredictionProps { question, is_answered, reply, send }: &PredictionProps) -> Html {
    const TRIES: usize = 2;
    let (typed, guesses, fault) = (use_state_eq(String::new), use_state_eq(Vec::<String>::new), use_state_eq(|| None));
    let answer = reply.as_ref().and_then(|reply| reply.as_ref().ok());
    let is_right = answer.zip(guesses.last()).map(|(answer, guess)| answer == guess.as_str());
    let is_settled = is_right.is_some_and(|is_right| is_right || guesses.len() >= TRIES);
    use_effect_with((is_settled, send.clone()), |(is_settled, send)| {
        if *is_settled {
            send.emit(Message::Act(Action::Reveal));
        }
    });
    // Turning back from the answer asks the question afresh.
    use_effect_with((*is_answered, typed.setter(), guesses.setter()), |(is_answered, typed, guesses)| {
        if !is_answered {
            typed.set(String::new());
            guesses.set(Vec::new());
        }
    });
    let check = {
        let (typed, guesses, fault) = (typed.clone(), guesses.clone(), fault.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let number = read_integer(&typed);
            fault.set(number.as_ref().err().map(sentence));
            guesses.set(guesses.iter().cloned().chain(number.map(|number| number.to_string())).collect());
        }
    };
    let explanation = lesson_text(&question.explanation);
    let verdict = match (&*fault, is_right, reply) {
        (.., Some(Err(reason))) => html! { <><b class="differs">{"This question cannot be checked. "}</b>{reason}</> },
        (Some(fault), ..) if !is_answered => html! { <b class="differs">{fault}</b> },
        (_, Some(true), _) => html! { <><b class="agrees">{"✓ Right. "}</b>{explanation}</> },
        (_, Some(false), Some(Ok(answer))) if is_settled || *is_answered => {
            html! { <><b class="differs">{format!("Not quite: it is {}. ", names::number(answer))}</b>{explanation}</> }
        }
        (_, Some(false), _) => {
            html! { <><b class="differs">{"Not quite. Try again. "}</b>{lesson_text(&question.hint)}</> }
        }
        (_, None, Some(Ok(answer))) if *is_answered => {
            html! { <><b>{format!("It is {}. ", names::number(answer))}</b>{explanation}</> }
        }
        _ => Html::default(),
    };
    let setter = typed.setter();
    let oninput = move |event: InputEvent| setter.set(value_of(&event));
    html! {
        <form onsubmit={check}>
            <label>
                <b class="text">{lesson_text(&question.prompt)}</b>
                <input data-testid="prediction" autocomplete="off" value={(*typed).clone()} {oninput} />
            </label>
            <button>{"Check"}</button>
            <span class="text" role="status" data-testid="verdict">{verdict}</span>
        </form>
    }
}

/// What stands in a lesson's place: what is counted, the way in, and for a matrix the paper.
pub fn introduction(is_problem: bool, send: &Send) -> Html {
    const PAPER: &str =
        "https://arxiv.org/search/?searchtype=title&query=%22On+Cayley+algorithm+for+double+partition%22";
    if is_problem {
        return html! {
            <section class="introduction" aria-label="Introduction">
                <p><i>{"W"}</i>{" counts the solutions in integers."}</p>
                <button data-testid="start" onclick={act(send, Action::Teach("ehrhart".into(), 0))}>
                    {"How do dots become a formula?"}
                </button>
            </section>
        };
    }
    let first = LESSONS.first().map(|lesson| act(send, Action::Teach(lesson.id.clone(), 0)));
    html! {
        <section class="introduction" aria-label="Introduction">
            <p>
                <i>{"W"}</i>{" counts the ways to reach a point by adding columns of "}
                <i>{"D"}</i>{", in no particular order."}
            </p>
            <button class="primary" data-testid="start" onclick={first}>
                {"Why does the formula change? Start here"}
            </button>
            <a class="aside" href={PAPER} target="_blank" rel="noopener">
                {"Rubinstein, "}<cite>{"On Cayley algorithm for double partition"}</cite>
            </a>
        </section>
    }
}
