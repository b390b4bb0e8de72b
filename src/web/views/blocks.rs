//! Draws the blocks that panels are made of.

use std::rc::Rc;

use yew::prelude::*;

use super::chart::ChartView;
use super::copy::CopyButton;
use super::math::math;
use super::section::SectionView;
use super::shape::ShapeView;
use super::shared::{Send, act, ray_class, wall_attribute};
use super::words::{explained, typeset};
use crate::explorer::answers::schedule::Answer;
use crate::explorer::panels::blocks::{Block, Card, Choice, Table};
use crate::explorer::panels::copy::Copied;
use crate::explorer::{Action, Output};
use crate::web::drawing::Theme;

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub answer: Option<Answer>,
    pub theme: Theme,
    pub send: Send,
}

#[function_component]
pub fn Blocks(props: &Props) -> Html {
    props.all(&props.blocks())
}

pub fn refusal(reason: &str) -> Html {
    html! { <p class="refusal" data-testid="refusal">{reason}</p> }
}

impl Props {
    pub fn blocks(&self) -> Vec<Block> {
        match self.answer.as_ref().map(|answer| &*answer.0) {
            Some(Output::Blocks(blocks)) => blocks.clone(),
            Some(Output::Refused(reason)) => vec![Block::Refusal(reason.clone())],
            _ => Vec::new(),
        }
    }

    /// Each block becomes exactly one element.
    pub fn all(&self, blocks: &[Block]) -> Html {
        // Yew matches a list without keys from its end. A picture at the start would then be remade in mid-drag.
        blocks.iter().enumerate().map(|(position, block)| html! { <key={position}>{self.block(block)}</> }).collect()
    }

    fn block(&self, block: &Block) -> Html {
        match block {
            Block::Text(text) => html! { <p>{explained(text)}</p> },
            Block::Formula(expr) => html! {
                <div class="copyable">
                    <div class="display" tabindex="0">{math(expr)}</div>
                    <CopyButton copied={Copied::Formula(expr.clone())} send={self.send.clone()} />
                </div>
            },
            Block::Refusal(reason) => refusal(reason),
            Block::Card(card) => self.card(card),
            Block::Fold(summary, inside) => {
                html! { <Fold summary={summary.clone()} inside={inside.clone()} outer={self.clone()} /> }
            }
            Block::Choices(label, choices) => html! {
                <div class="choices" role="group" aria-label={(!label.is_empty()).then(|| label.clone())}>
                    if !label.is_empty() {
                        <span class="label">{explained(label)}</span>
                    }
                    {for choices.iter().map(|choice| self.choice(choice, !label.is_empty()))}
                </div>
            },
            Block::Shape(shape) => {
                let shape = Rc::new(shape.clone());
                html! { <ShapeView {shape} text={self.theme.text} send={self.send.clone()} /> }
            }
            Block::Section(section) => {
                html! { <SectionView section={section.clone()} text={self.theme.text} send={self.send.clone()} /> }
            }
            Block::Table(table) => self.table(table),
            Block::Chart(chart) => {
                html! { <ChartView chart={chart.clone()} theme={self.theme} send={self.send.clone()} /> }
            }
        }
    }

    fn card(&self, card: &Card) -> Html {
        let class = classes!(
            "card",
            ray_class(card.wall),
            card.is_selected.then_some("selected"),
            card.is_narrow.then_some("narrow")
        );
        html! {
            <section {class} data-wall={wall_attribute(card.wall)}>
                <h2>{explained(&card.title)}</h2>
                {self.all(&card.blocks)}
            </section>
        }
    }

    fn choice(&self, choice: &Choice, is_switch: bool) -> Html {
        let Choice { label, is_selected, wall, .. } = choice;
        if choice.edits.is_empty() && wall.is_some() {
            let class = classes!("chip", ray_class(*wall));
            return html! { <span {class} data-wall={wall_attribute(*wall)}>{typeset(label)}</span> };
        }
        html! {
            <button
                class={classes!(ray_class(*wall))}
                data-wall={wall_attribute(*wall)}
                aria-pressed={is_switch.then(|| is_selected.to_string())}
                aria-disabled={choice.edits.is_empty().then_some("true")}
                onclick={act(&self.send, Action::Edit(choice.edits.clone()))}
            >
                {typeset(label)}
            </button>
        }
    }

    fn table(&self, table: &Table) -> Html {
        let cell = |cell: &Choice| {
            if cell.edits.is_empty() && cell.wall.is_none() { explained(&cell.label) } else { self.choice(cell, true) }
        };
        let entry = |entry: &Choice| html! { <td class={(entry.label == "0").then_some("zero")}>{cell(entry)}</td> };
        let heading = |heading: &Choice| html! { <th scope="col">{cell(heading)}</th> };
        let label = table.name.replace('-', " ");
        let row = |(position, cells): (usize, &Vec<Choice>)| {
            html! {
                <tr aria-current={(table.marked_row == Some(position)).then_some("true")}>
                    {for cells.iter().take(1).map(|heading| html! { <th scope="row">{cell(heading)}</th> })}
                    {for cells.iter().skip(1).map(entry)}
                </tr>
            }
        };
        html! {
            <div>
                <div class="scroller" tabindex="0">
                    <table class={table.name.clone()} data-testid={table.name.clone()} aria-label={label}>
                        <thead><tr>{for table.head.iter().map(heading)}</tr></thead>
                        <tbody>{for table.rows.iter().enumerate().map(row)}</tbody>
                    </table>
                </div>
                <div class="copyable">
                    <p class="aside">{typeset(&table.caption)}</p>
                    <CopyButton copied={Copied::Table(table.clone())} send={self.send.clone()} />
                </div>
            </div>
        }
    }
}

#[derive(PartialEq, Properties)]
struct FoldProps {
    summary: String,
    inside: Vec<Block>,
    outer: Props,
}

/// Builds its contents only once it is opened: they can run to thousands of elements.
#[function_component]
fn Fold(props: &FoldProps) -> Html {
    let is_open = use_state_eq(|| false);
    let toggle = {
        let is_open = is_open.clone();
        move |event: Event| is_open.set(event.target_unchecked_into::<web_sys::Element>().has_attribute("open"))
    };
    html! {
        <details ontoggle={toggle}>
            <summary>{typeset(&props.summary)}</summary>
            if *is_open {
                {props.outer.all(&props.inside)}
            }
        </details>
    }
}
