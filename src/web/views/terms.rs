//! The terms with their values: in full in the Terms panel, and else as a brief list beside the count.

use yew::prelude::*;

use super::copy::CopyButton;
use super::math::math;
use super::shared::{Send, edit, ray_class, wall_attribute};
use super::words::{explained, typeset};
use crate::explorer::Output;
use crate::explorer::answers::schedule::Answer;
use crate::explorer::answers::summary::{Summary, TermLine};
use crate::explorer::panels::copy::Copied;
use crate::write::{Expr, names};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub answer: Option<Answer>,
    pub is_brief: bool,
    /// The values are hidden.
    #[prop_or_default]
    pub is_quiz: bool,
    pub send: Send,
}

#[function_component]
pub fn Terms(props: &Props) -> Html {
    let Some(Output::Summary(summary)) = props.answer.as_ref().map(|answer| &*answer.0) else { return Html::default() };
    let summary = &if props.is_quiz { summary.without_values() } else { summary.clone() };
    let lines = summary.terms.iter().enumerate().map(|(position, term)| line(position, term, props));
    if props.is_brief {
        // Some of the terms would not add up, so a long list is left to the Terms panel.
        let lengths = summary.terms.iter().map(|term| Some(value(term)?.chars().count() + 5));
        let fits = summary.terms.len() > 1
            && !summary.is_bounded
            && lengths.sum::<Option<usize>>().is_some_and(|length| length <= 48);
        return html! { <ul class="brief" aria-label="The terms" hidden={!fits}>{for lines}</ul> };
    }
    let whole = summands(summary)
        .zip(summary.count.as_ref().ok().filter(|_| !summary.is_bounded))
        .filter(|(summands, _)| summary.terms.len() > 4 && summands.len() > 1);
    let copy = |expr: Expr| html! { <CopyButton copied={Copied::Formula(expr)} send={props.send.clone()} /> };
    let convolution = |expr: &Expr| html! { <div class="convolution copyable">{math(expr)}{copy(expr.clone())}</div> };
    let sum = Expr::sum(summary.terms.iter().map(|term| term.expr.clone()));
    html! {
        <div class="terms" role="group" aria-label="The terms">
            // A long list scrolls, so all its values come first.
            if let Some((summands, count)) = whole {
                <p class="sum" data-testid="sum">{summands.join(" ")}{" = "}{names::abridged(count, 13)}</p>
            }
            {for summary.convolution.iter().map(convolution)}
            <div class="lead">
                <span>{math(&summary.lead)}{" ="}</span>
                {(!summary.terms.is_empty()).then(|| copy(summary.lead.clone().equals(sum)))}
                if summary.convolution.is_empty() {
                    <span class="aside">{"at "}{typeset(&summary.point)}</span>
                }
            </div>
            <ul>{for lines}</ul>
            if let Some(note) = &summary.note {
                <p class="aside">{explained(note)}</p>
            }
        </div>
    }
}

fn value(term: &TermLine) -> Option<String> {
    if term.is_on { term.value.as_ref().map(|value| names::abridged(value, 13)) } else { Some("off".into()) }
}

/// The values of the terms that are on, each with the sign that joins it to those before, if all have one.
fn summands(summary: &Summary) -> Option<Vec<String>> {
    let summand = |(position, term): (usize, &TermLine)| {
        let value = value(term)?;
        Some(match value.strip_prefix('−') {
            _ if position == 0 => value,
            Some(size) => format!("−\u{a0}{size}"),
            None => format!("+\u{a0}{value}"),
        })
    };
    summary.terms.iter().filter(|term| term.is_on).enumerate().map(summand).collect()
}

fn line(position: usize, term: &TermLine, &Props { is_brief, ref send, .. }: &Props) -> Html {
    let (minus, unsigned) = term.expr.clone().split_sign();
    let sign = match (minus, position) {
        (true, _) => "−",
        (false, 0) => "",
        (false, _) => "+",
    };
    html! {
        <li
            class={classes!(ray_class(term.wall), (!term.is_on).then_some("off"))}
            data-testid="term"
            data-value={term.value.clone()}
            data-wall={wall_attribute(term.wall)}
        >
            <span class="written">
                <span class="owner">{typeset(&term.name)}</span>
                <span class="sign">{sign}</span>
                {math(&unsigned)}
            </span>
            if let Some(descent) = term.descent.clone().filter(|_| !is_brief) {
                <button
                    class="open"
                    aria-label={format!("Open the term {} as a matrix", term.name)}
                    onclick={edit(send, descent)}
                >
                    {"Open"}
                </button>
            }
            <span class="value" title={term.value.clone().filter(|_| !is_brief)} tabindex={is_brief.then_some("0")}>
                {is_brief.then(|| typeset(&format!("{}: ", term.name)))}{value(term)}
            </span>
        </li>
    }
}
