//! The current step of a lesson, with its prediction.

use yew::prelude::*;

use super::parts::{Send, act, edit};
use super::words::explained;
use crate::explorer::blocks::sentence;
use crate::explorer::lessons::{self, LESSONS, Step, prose};
use crate::explorer::{Action, Edit, State};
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
    let matrix = |step: &Step| State::from_link(&step.link).ok().map(|(state, _)| state.matrix);
    let is_new = step.checked_sub(1).is_some_and(|before| matrix(&lesson.steps[before]) != matrix(shown));
    html! {
        <section class="lesson" data-testid="lesson" aria-label="Lesson">
            <div class="top">
                <h2>{&lesson.title}{" "}<span>{format!("step {} of {}", step + 1, lesson.steps.len())}</span></h2>
                <div class="choices">
                    <button disabled={*step == 0} onclick={visit(id, step.saturating_sub(1))}>{"Back"}</button>
                    <button class="primary" onclick={onward}>{label}</button>
                    <button aria-label="Close the lesson" onclick={edit(send, Edit::CloseLesson)}>{"×"}</button>
                </div>
            </div>
            <p aria-live="polite">
                if is_new {
                    <b>{"A new matrix. "}</b>
                }
                {explained(&prose(&shown.text))}
            </p>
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
    const TRIES: usize = 2;
    let (typed, guesses, fault) = (use_state_eq(String::new), use_state_eq(Vec::<String>::new), use_state_eq(|| None));
    let is_right = answer.as_ref().zip(guesses.last()).map(|(answer, guess)| answer == guess.as_str());
    let is_settled = is_right.is_some_and(|is_right| is_right || guesses.len() >= TRIES);
    use_effect_with((is_settled, send.clone()), |(is_settled, send)| {
        if *is_settled {
            send.emit(Message::Act(Action::Reveal));
        }
    });
    let Some(question) = &step.question else { return Html::default() };
    let check = {
        let (typed, guesses, fault) = (typed.clone(), guesses.clone(), fault.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let number = read_integer(&typed);
            fault.set(number.as_ref().err().map(sentence));
            guesses.set(guesses.iter().cloned().chain(number.map(|number| number.to_string())).collect());
        }
    };
    let explanation = explained(&prose(&question.explanation));
    let verdict = match (&*fault, is_right, answer) {
        (Some(fault), ..) => html! { <b class="differs">{fault}</b> },
        (_, Some(true), _) => html! { <><b class="agrees">{"✓ Right. "}</b>{explanation}</> },
        (_, Some(false), Some(answer)) if is_settled => {
            html! { <><b class="differs">{format!("Not quite: it is {}. ", names::number(answer))}</b>{explanation}</> }
        }
        (_, Some(false), _) => {
            html! { <><b class="differs">{"Not quite. Try again. "}</b>{explained(&prose(&question.hint))}</> }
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
