//! The count at the selected point, with its check.

use yew::prelude::*;

use super::blocks::refusal;
use super::room::hidden_count;
use super::shared::{Send, Shown, act, busy, edit, is_stale, stale};
use super::terms::Terms;
use super::words::explained;
use crate::explorer::answers::count::Count;
use crate::explorer::answers::schedule::Slot;
use crate::explorer::answers::summary::Summary;
use crate::explorer::{Action, Edit, Output, Panel, State, View, lessons, shows_problem};

pub fn summary(shown: &Shown<'_>) -> Html {
    let (state, answer) = (&shown.session.state, shown.schedule.answer(Slot::Summary));
    // The introduction already speaks for the first screen's matrix.
    let has_room = state.lesson.is_none() && state.caption.is_empty() && state.matrix != State::default().matrix;
    let is_asked = state.asked().is_some();
    let example = state.example().filter(|_| has_room && !state.quiz);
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
            total(count, is_asked, true, "", "not checked".into())
        }
        (Some(count), _) => total(count, is_asked, true, "", "checking…".into()),
        (_, Some(Output::Summary(summary))) if state.quiz => hidden_count(&summary.point, shown.send),
        (_, Some(Output::Summary(summary))) => checked(summary, is_asked, !is_stale(shown, Slot::Summary)),
        (_, Some(Output::Refused(reason))) => refusal(reason),
        _ => Html::default(),
    };
    let own = match output {
        Some(Output::Summary(summary)) if is_asked && summary.terms.is_empty() => Some(summary),
        _ => None,
    };
    let as_matrix = own.and_then(|own| own.as_matrix.clone()).filter(|_| !is_stale(shown, Slot::Summary));
    html! {
        <>
            <section
                class={classes!("summary", stale(shown, Slot::Summary).filter(|_| early.is_none()))}
                aria-label="The count"
                aria-busy={busy(shown, Slot::Summary)}
            >
                <div class="result" aria-live="polite" aria-atomic="true">{result}</div>
                if is_asked {
                    if !state.embed {
                        <button
                            class="back as-matrix"
                            title="Show the matrix that these conditions become, with Cayley’s terms"
                            aria-disabled={as_matrix.is_none().then_some("true")}
                            onclick={act(shown.send, Action::Edit(as_matrix.into_iter().collect()))}
                        >
                            {"As a matrix"}
                        </button>
                    }
                    if let Some(note) = own.and_then(|own| own.note.as_ref()).filter(|_| !state.quiz) {
                        <p class="reciprocity" data-testid="reciprocity">{explained(note)}</p>
                    }
                } else if state.panel != Panel::Terms && !state.quiz {
                    <div class={classes!(stale(shown, Slot::Summary).filter(|_| early.is_some()))}>
                        <Terms {answer} is_brief=true send={shown.send.clone()} />
                    </div>
                }
            </section>
            {ways_back(state, shown.send)}
            if let Some(example) = example.filter(|_| !state.embed) {
                <p class="aside example"><b>{&example.title}{". "}</b>{explained(&lessons::prose(&example.notice))}</p>
            }
        </>
    }
}

/// The buttons that lead from a matrix to what it was made from.
fn ways_back(state: &State, send: &Send) -> Html {
    let comes_from_problem = state.parent.as_deref().is_some_and(shows_problem);
    let lone_problem = state.posed.as_ref().filter(|_| state.asked().is_none() && state.parent.is_none());
    let own_point = lone_problem.map(|posed| posed.wording.point.clone());
    html! {
        <>
            if let Some(own) = own_point.filter(|own| *own != state.point()) {
                <button class="back" onclick={edit(send, Edit::Point(own))}>
                    {"← Back to the problem’s own right sides"}
                </button>
            }
            if lone_problem.is_some() && !state.embed && !state.present && state.lesson.is_none() {
                <button class="back" onclick={edit(send, Edit::Ask(View::Problem))}>
                    {"← The problem in its own terms"}
                </button>
            }
            if state.parent.is_some() {
                <button class="back" onclick={edit(send, Edit::Ascend)}>
                    {if comes_from_problem { "← Back to the problem" } else { "← Back to the matrix of this term" }}
                </button>
            }
        </>
    }
}

fn checked(summary: &Summary, is_asked: bool, is_current: bool) -> Html {
    let check = match &summary.check {
        Some((method, true)) => html! { <span class="agrees">{format!("✓ agrees with {method}")}</span> },
        Some((method, false)) => html! { <span class="differs">{format!("✗ differs from {method}")}</span> },
        None => html! { <span>{&summary.excuse}</span> },
    };
    match &summary.count {
        Ok(value) => {
            let count = Count { value: value.clone(), point: summary.point.clone(), is_bounded: summary.is_bounded };
            total(&count, is_asked, is_current, &summary.place, check)
        }
        Err(reason) => refusal(reason),
    }
}

fn total(
    Count { value, point, is_bounded }: &Count,
    is_asked: bool,
    is_current: bool,
    place: &str,
    check: Html,
) -> Html {
    let is_long = value.len() > 14;
    html! {
        <>
            <div class={classes!("total", is_long.then_some("long"))} tabindex={(value.len() > 100).then_some("0")}>
                if *is_bounded {
                    <span>{"Solutions within the bounds:"}</span>
                } else if !point.is_empty() {
                    <span class="name"><i>{"W"}</i>{point}{" ="}</span>
                }
                {" "}
                <span data-testid="count" data-value={is_current.then(|| value.clone())}>{value}</span>
                if is_asked {
                    <span class="unit">{if value == "1" { " solution" } else { " solutions" }}</span>
                }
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
