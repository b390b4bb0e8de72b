//! Which plane of a larger space the plot shows: its two coordinates, and a slider for each other.

use num_bigint::BigInt;
use yew::prelude::*;

use super::shared::{Send, Shown};
use crate::explorer::plot::sweep::Sweep;
use crate::explorer::{Action, Edit, State};
use crate::math::budget::{index, signed};
use crate::web::browser::value_of;
use crate::web::message::Message;
use crate::write::names;

pub fn controls(shown: &Shown<'_>) -> Html {
    let (state, send) = (&shown.session.state, shown.send);
    let (plane, point, span) = (state.plane(), state.point(), &shown.figure.viewport.window.span);
    let menu = |axis: usize, label: &'static str| {
        let axes = plane.axes;
        // The key remakes an option when it is chosen, because one that the user has touched ignores `selected`.
        let option = |row: usize| {
            html! {
                <option
                    key={format!("{row} {}", row == axes[axis])}
                    value={row.to_string()}
                    selected={row == axes[axis]}
                >
                    {state.coordinate_name(row)}
                </option>
            }
        };
        let choose = move |event: Event| {
            let (row, mut chosen) = (value_of(&event).parse().unwrap_or_default(), axes);
            chosen[axis] = row;
            // Choosing the other axis's coordinate swaps the two.
            if chosen[0] == chosen[1] {
                chosen[1 - axis] = axes[axis];
            }
            Message::Act(Action::Edit(vec![Edit::Axes(chosen)]))
        };
        html! {
            <select aria-label={label} title={label} onchange={send.reform(choose)}>
                {for (0..point.len()).map(option)}
            </select>
        }
    };
    let slider = |row: usize| {
        let sweep = Sweep::new(&state.matrix.rows()[row], &point[row], span);
        let (name, hook) = (names::indexed('s', row), format!("slider-s{}", row + 1));
        html! {
            <label key={row}>
                <span>{format!("{name} = {}", names::abridged(&point[row], 9))}</span>
                <Slider {row} {name} {hook} value={point[row].clone()} {sweep} is_letter=false send={send.clone()} />
            </label>
        }
    };
    html! {
        <div class="plane" role="group" aria-label="The plane">
            if !state.embed && !state.present {
                <div class="axes">{menu(0, "Coordinate across")}{menu(1, "Coordinate up")}</div>
            }
            {for plane.fixed().filter(|_| state.asked().is_none()).map(slider)}
        </div>
    }
}

/// What the plot does with rows that depend on the others.
pub fn followers(state: &State) -> Option<String> {
    let rows: Vec<String> = state.plane().following.iter().map(|(row, _)| names::indexed('s', *row)).collect();
    let verb = if rows.len() == 1 { "follows" } else { "follow" };
    (!rows.is_empty()).then(|| format!("{} {verb} from the other coordinates.", names::listed(rows)))
}

/// Why a point that is off the plane has no ring.
pub fn broken_relation(state: &State) -> Option<String> {
    let (plane, point) = (state.plane(), state.ints());
    let lifted = plane.lift(&point, &state.cell());
    let (_, relation) = plane.following.iter().find(|(row, _)| lifted[*row] != point[*row])?;
    Some(format!("The point is off this plane, which has {}.", names::equation(relation)))
}

#[derive(PartialEq, Properties)]
pub struct SliderProps {
    pub row: usize,
    pub name: String,
    /// Its `data-testid`.
    pub hook: String,
    pub value: BigInt,
    pub sweep: Sweep,
    /// A letter's slider runs over its very values where they are small. Any other counts its notches from 0.
    pub is_letter: bool,
    pub send: Send,
}

#[function_component]
pub fn Slider(SliderProps { row, name, hook, value, sweep, is_letter, send }: &SliderProps) -> Html {
    // A range that is centred on the value would shift under the thumb. So the range is kept for as long as the
    // value is one that this slider set.
    let slid = use_mut_ref(|| None::<(Sweep, BigInt)>);
    let sweep =
        slid.borrow().clone().filter(|(_, reached)| reached == value).map_or_else(|| sweep.clone(), |(held, _)| held);
    let least = i32::try_from(sweep.value(0)).ok().filter(|_| *is_letter).map_or(0, i64::from);
    let (row, [notch, most]) =
        (*row, [sweep.notch(value).unwrap_or_default(), sweep.steps].map(|at| least + signed(at)));
    let slide = move |event: InputEvent| {
        let value = sweep.value(index(value_of(&event).parse().unwrap_or(least) - least));
        slid.replace(Some((sweep.clone(), value.clone())));
        Message::Act(Action::Slide(row, value))
    };
    html! {
        <input
            type="range"
            data-testid={hook.clone()}
            aria-label={format!("Sweep {name}")}
            aria-valuetext={names::abridged(value, 9)}
            min={least.to_string()}
            max={most.to_string()}
            value={notch.to_string()}
            oninput={send.reform(slide)}
            onpointerup={send.reform(|_| Message::Act(Action::EndGesture))}
        />
    }
}
