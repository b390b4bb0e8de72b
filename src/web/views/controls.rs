//! The plot's controls: the layer and the zoom, with the rarer switches in a menu.

use web_sys::Element;
use yew::prelude::*;

use super::room::scheme_switch;
use super::shared::{Shown, act, edit, ray_class, wall_attribute};
use crate::explorer::answers::schedule::Slot;
use crate::explorer::{Action, Edit, Keyed, LayerKind, Output, Scale, Stage, Window};
use crate::web::browser::value_of;
use crate::web::drawing::Figure;
use crate::web::message::Message;
use crate::write::names;

pub fn controls(shown: &Shown<'_>) -> Html {
    let (state, send, viewport) = (&shown.session.state, shown.send, &shown.figure.viewport);
    if state.stage() != Stage::Heatmap {
        return html! { <div class="controls"><div class="switch zoom">{view_menu(shown)}</div></div> };
    }
    // The key remakes an option when it is chosen, because one that the user has touched ignores `selected`.
    let layer = |&(layer, key, label): &(LayerKind, &'static str, &str)| {
        let is_shown = layer == state.layer;
        html! { <option key={format!("{key} {is_shown}")} value={key} selected={is_shown}>{label}</option> }
    };
    let layers = LayerKind::ALL.iter().filter(|entry| state.has_layer(entry.0));
    let choose_layer = send.reform(|event: Event| {
        Message::Act(Action::Edit(LayerKind::named(&value_of(&event)).map(Edit::Layer).into_iter().collect()))
    });
    let point = state.cell();
    let middle = viewport.in_spans((viewport.width / 2.0, viewport.height / 2.0));
    let anchor = if viewport.window.contains(&point) { viewport.window.fractions(&point) } else { middle };
    let zoom = |factor: f64| act(send, Action::View(viewport.window.zoomed(factor, anchor)));
    html! {
        <div class="controls">
            <select aria-label="Layer" onchange={choose_layer}>{for layers.map(layer)}</select>
            <div class="switch zoom" role="group" aria-label="Window">
                <button aria-label="Zoom out" title="Zoom out (−)" onclick={zoom(2.0)}>{"−"}</button>
                <button aria-label="Zoom in" title="Zoom in (+)" onclick={zoom(0.5)}>{"+"}</button>
                {view_menu(shown)}
            </div>
            {layer_choices(shown)}
        </div>
    }
}

fn view_menu(shown: &Shown<'_>) -> Html {
    // A popover floats over the whole page, so it is told where its button is.
    let place = |event: MouseEvent| {
        let button: Element = event.target_unchecked_into();
        let top = format!("top: {:.0}px", button.get_bounding_client_rect().bottom() + 4.0);
        button.next_element_sibling().map(|menu| menu.set_attribute("style", &top));
    };
    html! {
        <>
            <button class="opens" popovertarget="view" onclick={place}>{"View"}</button>
            <div class="menu" id="view" popover="auto" role="group" aria-label="View">
                if shown.session.state.stage() == Stage::Heatmap {
                    {plot_switches(shown)}
                }
                <div class="choices">
                    <span class="label">{"Page"}</span>
                    {scheme_switch(shown.figure.theme.is_dark, shown.send)}
                </div>
            </div>
        </>
    }
}

fn plot_switches(shown: &Shown<'_>) -> Html {
    let (state, send) = (&shown.session.state, shown.send);
    let scale = |&(scale, _, label): &(Scale, &str, &str)| {
        let onclick = edit(send, Edit::Scale(scale));
        html! { <button aria-pressed={(scale == state.scale).to_string()} {onclick}>{label}</button> }
    };
    let close_up = act(send, Action::View(Window::close_to(&state.cell())));
    let flip_numbers = edit(send, Edit::AllNumbers(!state.shows_all_numbers));
    html! {
        <>
            <div class="choices">
                <span class="label">{"Go to"}</span>
                <button title="The single cells around the point (C)" onclick={close_up}>{"Cells"}</button>
                <button
                    title="From the origin out to the point (0)"
                    aria-disabled={state.window.is_none().then_some("true")}
                    onclick={edit(send, Edit::FitWindow)}
                >
                    {if state.plots_whole_columns() { "Fan" } else { "Fit" }}
                </button>
            </div>
            if state.layer != LayerKind::Chambers {
                <div class="choices" role="group" aria-label="Colour scale">
                    <span class="label">{"Colours"}</span>
                    {for Scale::ALL.iter().map(scale)}
                </div>
                <label class="tick">
                    <input type="checkbox" checked={state.shows_all_numbers} onchange={flip_numbers} />
                    {"All numbers that fit"}
                </label>
            }
        </>
    }
}

/// Which terms to add up, or which chamber's formula to compare.
fn layer_choices(shown: &Shown<'_>) -> Html {
    let (state, send, Figure { rays, outline, .. }) = (&shown.session.state, shown.send, shown.figure);
    let button = |label: String, is_on: bool, change: Edit, wall: Option<usize>| {
        html! {
            <button
                class={classes!(ray_class(wall))}
                data-wall={wall_attribute(wall)}
                aria-pressed={is_on.to_string()}
                onclick={edit(send, change)}
            >
                {label}
            </button>
        }
    };
    // In a fan every wall has a jump to plot. Elsewhere only some columns have a term, and the summary lists them.
    let walls: Vec<usize> = match shown.schedule.answer(Slot::Summary).as_ref().map(|answer| &*answer.0) {
        _ if state.has_fan() => (0..rays.len()).collect(),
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
            html! {
                <div class="choices" role="group" aria-label="Formula to compare">
                    {for chambers.iter().map(chamber)}
                </div>
            }
        }
        _ => Html::default(),
    }
}
