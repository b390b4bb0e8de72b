//! The plot with its controls above and its read-out below, or the charts of a one-row problem.

use yew::prelude::*;

use super::blocks::{Blocks, refusal};
use super::plane;
use super::plot::Plot;
use super::shared::{Shown, act, busy, edit, ray_class, stale, wall_attribute};
use crate::explorer::answers::schedule::Slot;
use crate::explorer::{Action, Edit, Keyed, LayerKind, Output, Scale, Window};
use crate::web::browser::value_of;
use crate::web::drawing::Figure;
use crate::web::message::Message;
use crate::write::names;

pub fn stage(shown: &Shown<'_>) -> Html {
    let (state, schedule) = (&shown.session.state, shown.schedule);
    if state.is_scalar() {
        return html! {
            <section class={classes!("stage", "scalar", stale(shown, Slot::Picture))} data-testid="plot" aria-label="Charts" aria-busy={busy(shown, Slot::Picture)}>
                <Blocks answer={schedule.answer(Slot::Picture)} theme={shown.figure.theme} send={shown.send.clone()} />
            </section>
        };
    }
    let readout = if let Some(Output::Text(text) | Output::Refused(text)) =
        schedule.answer(Slot::Readout).as_ref().map(|answer| &*answer.0)
    {
        html! { <span>{text}</span> }
    } else {
        let outline = &shown.figure.outline;
        html! {
            <span class="hint">
                <i>{if state.matrix.height() == 2 { "Drag the ring or an arrow’s tip. " } else { "Drag the ring. " }}</i>
                if let Some(remark) = outline.remark.clone().or_else(|| plane::followers(state)) {
                    <i>{remark}</i>
                } else if outline.walls.iter().any(|wall| wall.is_off) {
                    <i>{"A dashed wall’s term is off."}</i>
                }
            </span>
        }
    };
    // The first picture is asked for only once the plot has been measured.
    let is_busy =
        shown.figure.size.0 == 0.0 || schedule.is_pending(Slot::Picture) || schedule.is_pending(Slot::Outline);
    html! {
        <section class="stage" aria-label="Plot" aria-busy={is_busy.to_string()}>
            if !state.embed && !state.present {
                {controls(shown)}
            }
            if state.matrix.height() > 2 {
                {plane::controls(shown)}
            }
            <div class={classes!("holder", stale(shown, Slot::Picture))}>
                <Plot figure={shown.figure.clone()} canvas={shown.canvas.clone()} send={shown.send.clone()} />
                if let Some((_, Output::Refused(reason))) = schedule.current(Slot::Picture) {
                    {refusal(reason)}
                }
            </div>
            <p class="readout" data-testid="readout" >{readout}</p>
        </section>
    }
}

fn controls(shown: &Shown<'_>) -> Html {
    let (state, send, viewport) = (&shown.session.state, shown.send, &shown.figure.viewport);
    // The key remakes an option when it is chosen, because one that the user has touched ignores `selected`.
    let layer = |&(layer, key, label): &(LayerKind, &'static str, &str)| {
        let is_shown = layer == state.layer;
        html! { <option key={format!("{key} {is_shown}")} value={key} selected={is_shown}>{label}</option> }
    };
    let scale = |&(scale, _, label): &(Scale, &str, &str)| {
        html! { <button aria-pressed={(scale == state.scale).to_string()} onclick={edit(send, Edit::Scale(scale))}>{label}</button> }
    };
    let point = state.cell();
    let middle = viewport.in_spans((viewport.width / 2.0, viewport.height / 2.0));
    let anchor = if viewport.window.contains(&point) { viewport.window.fractions(&point) } else { middle };
    let view = |window: Window| act(send, Action::View(window));
    html! {
        <div class="controls">
            <select aria-label="Layer" onchange={send.reform(|event: Event| Message::Act(Action::Edit(LayerKind::named(&value_of(&event)).map(Edit::Layer).into_iter().collect())))}>
                {for LayerKind::ALL.iter().map(layer)}
            </select>
            if state.layer != LayerKind::Chambers {
                <div class="switch" role="group" aria-label="Colour scale">{for Scale::ALL.iter().map(scale)}</div>
            }
            <div class="switch zoom" role="group" aria-label="Window">
                <button aria-label="Zoom out" title="Zoom out (−)" onclick={view(viewport.window.zoomed(2.0, anchor))}>{"−"}</button>
                <button aria-label="Zoom in" title="Zoom in (+)" onclick={view(viewport.window.zoomed(0.5, anchor))}>{"+"}</button>
                <button title="The single cells around the point (C)" onclick={view(Window::close_to(&point))}>{"Cells"}</button>
                <button title="From the origin out to the point (0)" aria-disabled={state.window.is_none().then_some("true")} onclick={edit(send, Edit::FitWindow)}>{if state.matrix.height() == 2 { "Fan" } else { "Fit" }}</button>
            </div>
            {layer_choices(shown)}
        </div>
    }
}

/// Which terms to add up, or which chamber's formula to compare.
fn layer_choices(shown: &Shown<'_>) -> Html {
    let (state, send, Figure { rays, outline, .. }) = (&shown.session.state, shown.send, shown.figure);
    let button = |label: String, is_on: bool, change: Edit, wall: Option<usize>| {
        html! {
            <button class={classes!(ray_class(wall))} data-wall={wall_attribute(wall)} aria-pressed={is_on.to_string()} onclick={edit(send, change)}>{label}</button>
        }
    };
    // In a fan every wall has a jump to plot. Elsewhere only some columns have a term, and the summary lists them.
    let walls: Vec<usize> = match shown.schedule.answer(Slot::Summary).as_ref().map(|answer| &*answer.0) {
        _ if state.fan().is_some() => (0..rays.len()).collect(),
        Some(Output::Summary(summary)) => {
            summary.terms.iter().filter_map(|term| term.wall.filter(|&wall| wall < rays.len())).collect()
        }
        _ => Vec::new(),
    };
    let chosen = state.chosen_walls(rays, walls.first().copied().unwrap_or_default());
    let term = |&wall: &usize| {
        let toggled = walls.iter().filter(|&other| chosen.contains(other) != (*other == wall));
        let change = Edit::Terms(toggled.map(|&wall| rays.columns(wall)[0]).collect());
        button(names::columns(rays.columns(wall)), chosen.contains(&wall), change, Some(wall))
    };
    let mut chambers: Vec<usize> = outline.regions.iter().map(|region| region.chamber).chain(outline.chosen).collect();
    chambers.sort_unstable();
    chambers.dedup();
    let chamber = |&chamber: &usize| {
        button(names::chamber(chamber), Some(chamber) == outline.chosen, Edit::Chamber(Some(chamber)), None)
    };
    match state.layer {
        LayerKind::Terms => {
            html! { <div class="choices" role="group" aria-label="Terms to add up">{for walls.iter().map(term)}</div> }
        }
        LayerKind::Difference => {
            html! { <div class="choices" role="group" aria-label="Formula to compare">{for chambers.iter().map(chamber)}</div> }
        }
        _ => Html::default(),
    }
}
