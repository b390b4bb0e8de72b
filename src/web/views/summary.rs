//! The count at the selected point, with its check.

use yew::prelude::*;

use super::blocks::refusal;
use super::room::hidden_count;
use super::shared::{Shown, busy, edit, is_stale, stale};
use super::terms::Terms;
use super::words::explained;
use crate::explorer::answers::count::Count;
use crate::explorer::answers::schedule::Slot;
use crate::explorer::answers::summary::Summary;
use crate::explorer::{Edit, Output, Panel, State, lessons};

pub fn summary(shown: &Shown<'_>) -> Html {
    let (state, answer) = (&shown.session.state, shown.schedule.answer(Slot::Summary));
    // The introduction already speaks for the first screen's matrix.
    let has_room = state.lesson.is_none() && state.caption.is_empty() && state.matrix != State::default().matrix;
    let example = state.example().filter(|_| has_room && !state.quiz);
    let own_point = state.posed.as_ref().map(|posed| posed.wording.point.clone());
    // The count alone stands in until the summary has it too. It also stays if the summary was stopped.
    let early = shown.schedule.current(Slot::Count).and_then(|(_, output)| match output {
        Output::Count(count) if shown.session.error().is_none() => Some(count),
        _ => None,
    });
    let output = answer.as_ref().map(|answer| &*answer.0);
    let is_summarised = matches!(output, Some(Output::Summary(_))) && !shown.schedule.is_pending(Slot::Summary);
    let early = early.filter(|_| !is_summarised);
    let result = match (early, output) {
        (Some(count), _) if state.quiz => hidden_count(&count.point, shown.send),
        (Some(count), Some(Output::Refused(_))) if !shown.schedule.is_pending(Slot::Summary) => {
            total(count, true, "", "not checked".into())
        }
        (Some(count), _) => total(count, true, "", "checking…".into()),
        (_, Some(Output::Summary(summary))) if state.quiz => hidden_count(&summary.point, shown.send),
        (_, Some(Output::Summary(summary))) => checked(summary, !is_stale(shown, Slot::Summary)),
        (_, Some(Output::Refused(reason))) => refusal(reason),
        _ => Html::default(),
    };
    html! {
        <>
            <section
                class={classes!("summary", stale(shown, Slot::Summary).filter(|_| early.is_none()))}
                aria-label="The count"
                aria-busy={busy(shown, Slot::Summary)}
            >
                <div class="result" aria-live="polite" aria-atomic="true">{result}</div>
                if state.panel != Panel::Terms && !state.quiz {
                    <div class={classes!(stale(shown, Slot::Summary).filter(|_| early.is_some()))}>
                        <Terms {answer} is_brief=true send={shown.send.clone()} />
                    </div>
                }
            </section>
            if let Some(own) = own_point.filter(|own| *own != state.point()) {
                <button class="back" onclick={edit(shown.send, Edit::Point(own))}>
                    {"← Back to the problem’s own right sides"}
                </button>
            }
            if state.parent.is_some() {
                <button class="back" onclick={edit(shown.send, Edit::Ascend)}>
                    {"← Back to the matrix of this term"}
                </button>
            }
            if let Some(example) = example.filter(|_| !state.embed) {
                <p class="aside example"><b>{&example.title}{". "}</b>{explained(&lessons::prose(&example.notice))}</p>
            }
        </>
    }
}

fn checked(summary: &Summary, is_current: bool) -> Html {
    let check = match &summary.check {
        Some((method, true)) => html! { <span class="agrees">{format!("✓ agrees with {method}")}</span> },
        Some((method, false)) => html! { <span class="differs">{format!("✗ differs from {method}")}</span> },
        None => html! { <span>{&summary.excuse}</span> },
    };
    match &summary.count {
        Ok(value) => {
            let count = Count { value: value.clone(), point: summary.point.clone(), is_bounded: summary.is_bounded };
            total(&count, is_current, &summary.place, check)
        }
        Err(reason) => refusal(reason),
    }
}

fn total(Count { value, point, is_bounded }: &Count, is_current: bool, place: &str, check: Html) -> Html {
    let is_long = value.len() > 14;
    html! {
        <>
            <div class={classes!("total", is_long.then_some("long"))} tabindex={(value.len() > 100).then_some("0")}>
                if *is_bounded {
                    <span>{"Solutions within the bounds:"}</span>
                } else {
                    <span class="name"><i>{"W"}</i>{point}{" ="}</span>
                }
                {" "}
                <span data-testid="count" data-value={is_current.then(|| value.clone())}>{value}</span>
            </div>
            <p class="aside" data-testid="check">
                if !place.is_empty() {
                    {explained(place)}{" · "}
                }
                if is_long {
                    {format!("{} digits · ", value.len())}
                }
                {check}
            </p>
        </>
    }
}
