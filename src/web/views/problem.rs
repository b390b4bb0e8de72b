//! A problem in its own terms: its conditions as they were read, what was assumed, and its letters.

use yew::prelude::*;

use super::editor::typing;
use super::math::typeset_pieces;
use super::plane::Slider;
use super::shared::{Shown, act, edit, stale};
use crate::explorer::answers::schedule::Slot;
use crate::explorer::{Action, Edit, SignSwitch, View};
use crate::write::names;
use crate::write::reading::{Run, clauses};

/// What stands under the text. It is nothing for a matrix.
pub fn question(shown: &Shown<'_>) -> Html {
    let (state, send) = (&shown.session.state, shown.send);
    let Some((posed, phrasing)) = state.asked().zip(state.phrasing()) else { return Html::default() };
    let is_editable = !state.embed && !state.present && shown.session.error().is_none();
    let signs = |SignSwitch { is_either, other }: &SignSwitch| {
        html! {
            <label class="tick">
                <input type="checkbox" checked={*is_either} onchange={act(send, Action::TypeMatrix(other.clone()))} />
                {"Either sign"}
            </label>
        }
    };
    let switch = |view: View| {
        let other = posed.wording.phrasing(view).filter(|_| !state.embed)?;
        let own = posed.wording.phrasing(View::Problem)?;
        let names = names::listed(
            other.letters.iter().filter(|name| !own.letters.contains(name)).map(|name| names::pretty(name)),
        );
        let (to, label) = match (view, state.view) {
            (View::Dilated, View::Problem) => (view, format!("Dilate by {names}")),
            (View::Dilated, View::Dilated) => (View::Problem, "Stop dilating".into()),
            (View::InLetters, View::Problem) => (view, format!("Choose {names}")),
            (View::InLetters, View::InLetters) => (View::Problem, format!("Count all {names}")),
            _ => return None,
        };
        Some(html! { <button class="back" onclick={edit(send, Edit::Ask(to))}>{label}</button> })
    };
    html! {
        <>
            <div class={classes!("read", stale(shown, Slot::Read))}>
                <Reading plain={phrasing.plain.clone()} />
                {posed.wording.signs.as_ref().filter(|_| is_editable).map(signs)}
            </div>
            if !phrasing.notices.is_empty() && is_editable {
                <p class="notice" role="status" data-testid="notice">
                    {format!("Note: {}.", phrasing.notices.join("; "))}
                </p>
            }
            <div class="letters">
                {for phrasing.letters.iter().enumerate().map(|(position, name)| letter(shown, position, name))}
                {switch(View::InLetters)}
                {switch(View::Dilated)}
            </div>
        </>
    }
}

fn letter(shown: &Shown<'_>, position: usize, name: &str) -> Html {
    let (state, fields, send) = (&shown.session.state, &shown.session.fields, shown.send);
    let (written, sweep) = (state.coordinate_name(position), state.letter_range(position));
    html! {
        <div class="letter">
            <label>
                <span class="name"><i>{&written}</i>{" ="}</span>
                <input
                    data-testid="letter"
                    data-name={name.to_owned()}
                    aria-label={name.to_owned()}
                    aria-invalid={fields.coordinate_error(position).is_some().to_string()}
                    title="A whole number, such as 20 or 10^30"
                    autocomplete="off"
                    value={fields.coordinates[position].clone()}
                    oninput={typing(send, move |text| Action::TypeCoordinate(position, text))}
                />
            </label>
            <Slider
                row={position}
                name={written}
                hook={format!("slider-{name}")}
                value={state.point().swap_remove(position)}
                {sweep}
                is_letter=true
                send={send.clone()}
            />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ReadingProps {
    plain: String,
}

#[function_component]
fn Reading(ReadingProps { plain }: &ReadingProps) -> Html {
    // A longer reading would take seconds to lay out as mathematics.
    const LONGEST_TYPESET: usize = 4000;
    let run = |run: Run| match run {
        Run::Words(words) => html! { {words} },
        Run::Mathematics(piece) => typeset_pieces(vec![piece], false),
    };
    let clause = |runs: Vec<Run>| html! { <span class="formula">{for runs.into_iter().map(run)}</span> };
    html! {
        <div
            class="reading"
            data-testid="reading"
            data-text={plain.clone()}
            role="group"
            aria-label="As read"
            tabindex="0"
        >
            if plain.len() <= LONGEST_TYPESET {
                {for clauses(plain).map(clause)}
            } else {
                {plain}
            }
        </div>
    }
}
