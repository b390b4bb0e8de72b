//! The terms with their values, and the count that they add up to.

use yew::prelude::*;

use super::blocks::refusal;
use super::math::math;
use super::parts::{Shown, busy, is_stale, ray_class, stale, wall_attribute};
use crate::explorer::schedule::{Answer, Slot};
use crate::explorer::summary::{Summary, TermLine};
use crate::explorer::{Output, State, lessons};
use crate::notation::names;
use crate::web::address;

pub fn summary(shown: &Shown<'_>) -> Html {
    let (state, answer) = (&shown.session.state, shown.schedule.answer(Slot::Summary));
    let example = state.example().filter(|_| state.lesson.is_none() && state.caption.is_empty());
    let full_page = || format!("{}#{}", address::base(), State { embed: false, ..state.clone() }.link());
    let result = match answer.as_ref().map(|answer| &*answer.0) {
        Some(Output::Summary(summary)) => count(summary, !is_stale(shown, Slot::Summary)),
        Some(Output::Refused(reason)) => refusal(reason),
        _ => Html::default(),
    };
    html! {
        <>
            <section class={classes!("summary", stale(shown, Slot::Summary))} aria-label="The count" aria-busy={busy(shown, Slot::Summary)}>
                <Terms {answer} />
                <div class="result" aria-live="polite" aria-atomic="true">{result}</div>
            </section>
            if state.embed {
                <a class="aside" href={full_page()} target="_blank" rel="noopener">{"Open in Cayley Chambers"}</a>
            } else if let Some(example) = example {
                <p class="aside example"><b>{&example.title}{". "}</b>{lessons::prose(&example.notice)}</p>
            }
        </>
    }
}

fn count(summary: &Summary, is_current: bool) -> Html {
    let check = match &summary.check {
        Some((method, true)) => html! { <span class="agrees">{format!("✓ agrees with {method}")}</span> },
        Some((method, false)) => html! { <span class="differs">{format!("✗ differs from {method}")}</span> },
        None if summary.is_unchecked => html! { <span>{"no second method is quick enough here"}</span> },
        None => html! { <span>{"a coordinate is negative"}</span> },
    };
    let name = html! { <span class="name"><i>{"W"}</i>{&summary.point}{" ="}</span> };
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
                            {&summary.place}{" · "}
                            if count.len() > 14 {
                                {format!("{} digits · ", count.len())}
                            }
                            {check}
                        </p>
                    </>
                },
                Err(reason) => refusal(reason),
            }}
            if let Some(note) = &summary.note {
                <p class="aside">{note}</p>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    answer: Option<Answer>,
}

#[function_component]
fn Terms(props: &Props) -> Html {
    let Some(Output::Summary(summary)) = props.answer.as_ref().map(|answer| &*answer.0) else { return Html::default() };
    let line = |(position, term): (usize, &TermLine)| {
        let (minus, unsigned) = term.expr.clone().split_sign();
        let sign = match (minus, position) {
            (true, _) => "−",
            (false, 0) => "",
            (false, _) => "+",
        };
        let value = term.value.as_ref().map(|value| names::abridged(value, 13));
        html! {
            <li class={classes!(ray_class(term.wall), (!term.is_on).then_some("off"))} data-testid="term" data-value={term.value.clone()} data-wall={wall_attribute(term.wall)}>
                <span class="wall">{&term.name}</span>
                <span class="sign">{sign}</span>
                {math(&unsigned)}
                <span class="value" title={term.value.clone()}>{if term.is_on { value } else { Some("off".into()) }}</span>
            </li>
        }
    };

    html! {
        <div class="terms" tabindex="0" role="group" aria-label="The terms">
            {for summary.convolution.iter().map(|expr| html! { <div class="convolution">{math(expr)}</div> })}
            <div class="lead">{math(&summary.lead)}{" ="}</div>
            <ul>{for summary.terms.iter().enumerate().map(line)}</ul>
        </div>
    }
}
