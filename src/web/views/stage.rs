//! The plot with its controls above and its read-out below, or what takes its place: a chart, a shape or a list.

use yew::prelude::*;

use super::blocks::{Blocks, refusal};
use super::controls::controls;
use super::plane;
use super::plot::Plot;
use super::shared::{Shown, busy, stale};
use crate::explorer::answers::schedule::Slot;
use crate::explorer::{Output, Posed, Stage, State};

pub fn stage(shown: &Shown<'_>) -> Html {
    let (state, schedule, send) = (&shown.session.state, shown.schedule, shown.send);
    let controls = (!state.embed && !state.present).then(|| controls(shown));
    if state.stage() != Stage::Heatmap {
        let is_list = state.stage() == Stage::List;
        return html! {
            <section
                class={classes!("stage", "scalar", is_list.then_some("list"), stale(shown, Slot::Picture))}
                data-testid="plot"
                aria-label={match state.stage() { Stage::Shape => "Shape", Stage::List => "Solutions", _ => "Charts" }}
                aria-busy={busy(shown, Slot::Picture)}
            >
                {controls}
                <Blocks answer={schedule.answer(Slot::Picture)} theme={shown.figure.theme} send={send.clone()} />
            </section>
        };
    }
    // The first picture is asked for only once the plot has been measured.
    let is_busy =
        shown.figure.size.0 == 0.0 || schedule.is_pending(Slot::Picture) || schedule.is_pending(Slot::Outline);
    html! {
        <section class="stage" aria-label="Plot" aria-busy={is_busy.to_string()}>
            {controls}
            if state.plots_a_plane_of_more() {
                {plane::controls(shown)}
            }
            <div class={classes!("holder", stale(shown, Slot::Picture))}>
                <Plot figure={shown.figure.clone()} canvas={shown.canvas.clone()} send={send.clone()} />
                if let Some((_, Output::Refused(reason))) = schedule.current(Slot::Picture) {
                    {refusal(reason)}
                }
            </div>
            <p class="readout" data-testid="readout">{readout(shown)}</p>
        </section>
    }
}

/// Why the plot does not show the count that stands beside it, if it does not.
fn caveat(state: &State) -> Option<String> {
    let has_bounds_aside = state.posed.as_ref().is_some_and(Posed::has_bounds_aside) && state.asked().is_none();
    plane::broken_relation(state).or_else(|| has_bounds_aside.then(|| "The plot leaves out the upper bounds.".into()))
}

/// The value under the pointer, or else a hint.
fn readout(shown: &Shown<'_>) -> Html {
    let (state, outline) = (&shown.session.state, &shown.figure.outline);
    let answer = shown.schedule.answer(Slot::Readout);
    if let Some(Output::Text(text) | Output::Refused(text)) = answer.as_ref().map(|answer| &*answer.0) {
        return html! { <span>{text}</span> };
    }
    if let Some(caveat) = caveat(state) {
        return html! { <span class="caveat">{caveat}</span> };
    }
    html! {
        <span class="hint">
            <i>{if state.plots_whole_columns() { "Drag the ring or an arrow’s tip. " } else { "Drag the ring. " }}</i>
            if let Some(remark) = outline.remark.clone().or_else(|| plane::followers(state)) {
                <i>{remark}</i>
            } else if outline.walls.iter().any(|wall| wall.is_off) {
                <i>{"A dashed wall’s term is off."}</i>
            }
        </span>
    }
}
