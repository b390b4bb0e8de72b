//! The current step of a lesson, with its prediction.

use yew::prelude::*;

use super::parts::{Send, act, edit};
use super::words::explained;
use crate::explorer::blocks::sentence;
use crate::explorer::lessons::{self, LESSONS, Step, prose};
use crate::explorer::{Action, Edit};
use crate::notation::names;
use crate::read::read_integer;
use crate::web::browser::value_of;
use crate::web::message::Message;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub id: String,
    pub step: usize,
    /// The engine's answer to the step's question, once it has one.
    pub answer: Option<AttrValue>,
    pub send: Send,
}

#[function_component]
pub fn LessonView(Props { id, step, answer, send }: &Props) -> Html {
    let (Ok(lesson), Ok(shown)) = (lessons::lesson(id), lessons::step(id, *step)) else { return Html::default() };
    let visit = |id: &str, step: usize| act(send, Action::Teach(id.into(), step));
    let following = LESSONS.iter().skip_while(|other| other.id != *id).nth(1);
    let (label, onward) = match following {
        _ if step + 1 < lesson.steps.len() => ("Next", visit(id, step + 1)),
        Some(next) => ("Next lesson", visit(&next.id, 0)),
        None => ("Finish", edit(send, Edit::CloseLesson)),
    };
    html! {
        <section class="lesson" data-testid="lesson" aria-label="Lesson">
            <div class="top">
                <h2>{&lesson.title}<span>{format!(" · step {} of {}", step + 1, lesson.steps.len())}</span></h2>
                <div class="choices">
                    <button disabled={*step == 0} onclick={visit(id, step.saturating_sub(1))}>{"Back"}</button>
                    <button onclick={onward}>{label}</button>
                    <button aria-label="Close the lesson" onclick={edit(send, Edit::CloseLesson)}>{"×"}</button>
                </div>
            </div>
            <p aria-live="polite">{explained(&prose(&shown.text))}</p>
            <><Prediction key={format!("{id} {step}")} step={shown} answer={answer.clone()} send={send.clone()} /></>
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct PredictionProps {
    step: &'static Step,
    answer: Option<AttrValue>,
    send: Send,
}

#[function_component]
fn Prediction(PredictionProps { step, answer, send }: &PredictionProps) -> Html {
    let (typed, guess) = (use_state_eq(String::new), use_state_eq(|| None));
    let Some(question) = &step.question else { return Html::default() };
    let check = {
        let (typed, guess, send) = (typed.clone(), guess.clone(), send.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let number = read_integer(&typed);
            if number.is_ok() {
                send.emit(Message::Act(Action::Reveal));
            }
            guess.set(Some(number));
        }
    };
    let explanation = prose(&question.explanation);
    let verdict = match (&*guess, answer) {
        (Some(Err(error)), _) => html! { <b class="differs">{sentence(error)}</b> },
        (Some(Ok(guess)), Some(answer)) if guess.to_string() == **answer => {
            html! { <><b class="agrees">{"✓ Right. "}</b>{explanation}</> }
        }
        (Some(Ok(_)), Some(answer)) => {
            html! { <><b class="differs">{format!("Not quite: it is {}. ", names::number(answer))}</b>{explanation}</> }
        }
        _ => Html::default(),
    };
    let setter = typed.setter();
    html! {
        <form onsubmit={check}>
            <label>
                <b>{prose(&question.prompt)}</b>
                <input data-testid="prediction" autocomplete="off" value={(*typed).clone()} oninput={move |event: InputEvent| setter.set(value_of(&event))} />
            </label>
            <button>{"Check"}</button>
            <span role="status" data-testid="verdict">{verdict}</span>
        </form>
    }
}

/// What stands in a lesson's place: what `W` is, the way in, and the paper.
pub fn introduction(send: &Send) -> Html {
    const PAPER: &str =
        "https://arxiv.org/search/?searchtype=title&query=%22On+Cayley+algorithm+for+double+partition%22";
    let first = LESSONS.first().map(|lesson| act(send, Action::Teach(lesson.id.clone(), 0)));
    html! {
        <section class="introduction" aria-label="Introduction">
            <p><i>{"W"}</i>{" counts the ways to reach a point by adding columns of "}<i>{"D"}</i>{", in no particular order."}</p>
            <button class="primary" data-testid="start" onclick={first}>{"Why does the formula change? Start here"}</button>
            <a class="aside" href={PAPER} target="_blank" rel="noopener">
                {"Rubinstein, "}<cite>{"On Cayley algorithm for double partition"}</cite>
            </a>
        </section>
    }
}
