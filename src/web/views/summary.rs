//! The count at the selected point, with its check.

use yew::prelude::*;

use super::blocks::refusal;
use super::room::hidden_count;
use super::shared::{Shown, busy, edit, is_stale, stale};
use super::terms::Terms;
use super::words::explained;
use crate::explorer::answers::schedule::Slot;
use crate::explorer::answers::summary::Summary;
use crate::explorer::{Edit, Output, Panel, State, lessons};
use crate::math::number::Int;

pub fn summary(shown: &Shown<'_>) -> Html {
    let (state, answer) = (&shown.session.state, shown.schedule.answer(Slot::Summary));
    // The introduction already speaks for the first screen's matrix.
    let has_room = state.lesson.is_none() && state.caption.is_empty() && state.matrix != State::default().matrix;
    let example = state.example().filter(|_| has_room && !state.quiz);
    let own_point = state.posed.as_ref().map(|posed| posed.problem.point.iter().map(Int::to_big).collect::<Vec<_>>());
    let result = match answer.as_ref().map(|answer| &*answer.0) {
        Some(Output::Summary(summary)) if state.quiz => hidden_count(&summary.point, shown.send),
        Some(Output::Summary(summary)) => count(summary, !is_stale(shown, Slot::Summary)),
        Some(Output::Refused(reason)) => refusal(reason),
        _ => Html::default(),
    };
    html! {
        <>
            <section class={classes!("summary", stale(shown, Slot::Summary))} aria-label="The count" aria-busy={busy(shown, Slot::Summary)}>
                <div class="result" aria-live="polite" aria-atomic="true">{result}</div>
                if state.panel != Panel::Terms && !state.quiz {
                    <Terms {answer} is_brief=true send={shown.send.clone()} />
                }
            </section>
            if let Some(own) = own_point.filter(|own| *own != state.point()) {
                <button class="back" onclick={edit(shown.send, Edit::Point(own))}>{"← Back to the problem’s own right sides"}</button>
            }
            if state.parent.is_some() {
                <button class="back" onclick={edit(shown.send, Edit::Ascend)}>{"← Back to the matrix of this term"}</button>
            }
            if let Some(example) = example.filter(|_| !state.embed) {
                <p class="aside example"><b>{&example.title}{". "}</b>{explained(&lessons::prose(&example.notice))}</p>
            }
        </>
    }
}

fn count(summary: &Summary, is_current: bool) -> Html {
    let check = match &summary.check {
        Some((method, true)) => html! { <span class="agrees">{format!("✓ agrees with {method}")}</span> },
        Some((method, false)) => html! { <span class="differs">{format!("✗ differs from {method}")}</span> },
        None => html! { <span>{&summary.excuse}</span> },
    };
    let name = if summary.is_bounded {
        html! { <span>{"Solutions within the bounds:"}</span> }
    } else {
        html! { <span class="name"><i>{"W"}</i>{&summary.point}{" ="}</span> }
    };
    html! {
        <>
            {match &summary.count {
                Ok(count) => html! {
                    <>
                        <div class={classes!("total", (count.len() > 14).then_some("long"))} tabindex={(count.len() > 100).then_some("0")}>
                            {name}{" "}
                            <span data-testid="count" data-value={is_current.then(|| count.clone())}>{count}</span>
                        </div>
                        <p class="aside" data-testid="check">
                            if !summary.place.is_empty() {
                                {explained(&summary.place)}{" · "}
                            }
                            if count.len() > 14 {
                                {format!("{} digits · ", count.len())}
                            }
                            {check}
                        </p>
                    </>
                },
                Err(reason) => refusal(reason),
            }}
        </>
    }
}
