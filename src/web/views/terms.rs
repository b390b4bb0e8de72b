//! The terms with their values: in full in the Terms panel, and else as a brief sum beside the count.

use yew::prelude::*;

use super::math::math;
use super::parts::{ray_class, wall_attribute};
use super::words::explained;
use crate::explorer::Output;
use crate::explorer::schedule::Answer;
use crate::explorer::summary::{Summary, TermLine};
use crate::notation::names;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub answer: Option<Answer>,
    pub is_brief: bool,
}

#[function_component]
pub fn Terms(props: &Props) -> Html {
    let Some(Output::Summary(summary)) = props.answer.as_ref().map(|answer| &*answer.0) else { return Html::default() };
    let summands = summands(summary);
    if props.is_brief {
        // Part of a sum would not add up, so a long one is left to the Terms panel.
        let length: usize = summands.iter().flatten().map(|summand| summand.chars().count() + 1).sum();
        let item = |(position, term): (usize, &TermLine)| {
            let summand = summands.as_ref().map(|summands| summands[position].clone());
            line(position, term, html! { <span class="value" tabindex="0">{summand}</span> })
        };
        return html! {
            <ul class="brief" aria-label="The terms" hidden={summands.is_none() || summary.terms.len() < 2 || length > 36}>
                {for summary.terms.iter().enumerate().map(item)}
            </ul>
        };
    }
    let item = |(position, term): (usize, &TermLine)| {
        let value =
            if term.is_on { term.value.as_ref().map(|value| names::abridged(value, 13)) } else { Some("off".into()) };
        line(position, term, html! { <span class="value" title={term.value.clone()}>{value}</span> })
    };
    let whole = summands.zip(summary.count.as_ref().ok()).filter(|_| summary.terms.len() > 4);
    html! {
        <div class="terms" role="group" aria-label="The terms">
            // A long list scrolls, so all its values come first.
            if let Some((summands, count)) = whole {
                <p class="sum" data-testid="sum">{summands.join(" ")}{" = "}{names::abridged(count, 13)}</p>
            }
            {for summary.convolution.iter().map(|expr| html! { <div class="convolution">{math(expr)}</div> })}
            <div class="lead"><span>{math(&summary.lead)}{" ="}</span><span class="aside">{"at "}{&summary.point}</span></div>
            <ul>{for summary.terms.iter().enumerate().map(item)}</ul>
            if let Some(note) = &summary.note {
                <p class="aside">{explained(note)}</p>
            }
        </div>
    }
}

/// Each value with the sign that joins it to those before, if every term has one.
fn summands(summary: &Summary) -> Option<Vec<String>> {
    let summand = |(position, term): (usize, &TermLine)| {
        let value = names::abridged(term.value.as_ref()?, 13);
        Some(match value.strip_prefix('−') {
            _ if position == 0 => value,
            Some(size) => format!("−\u{a0}{size}"),
            None => format!("+\u{a0}{value}"),
        })
    };
    summary.terms.iter().enumerate().map(summand).collect()
}

fn line(position: usize, term: &TermLine, value: Html) -> Html {
    let (minus, unsigned) = term.expr.clone().split_sign();
    let sign = match (minus, position) {
        (true, _) => "−",
        (false, 0) => "",
        (false, _) => "+",
    };
    html! {
        <li class={classes!(ray_class(term.wall), (!term.is_on).then_some("off"))} data-testid="term" data-value={term.value.clone()} data-wall={wall_attribute(term.wall)}>
            <span class="written">
                <span class="owner">{&term.name}</span>
                <span class="sign">{sign}</span>
                {math(&unsigned)}
            </span>
            {value}
        </li>
    }
}
