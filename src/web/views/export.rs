//! The dialog through which every picture is exported.

use std::rc::Rc;

use web_sys::{HtmlCanvasElement, HtmlDialogElement};
use yew::prelude::*;

use super::shared::Send;
use crate::explorer::answers::schedule::Answer;
use crate::explorer::{Action, Edit, Keyed, Output, Panel, Stage, State};
use crate::web::drawing::{Art, Figure, Image, Parts, Sheet};
use crate::web::message::Message;

#[derive(Clone, PartialEq, Properties)]
pub struct Props {
    pub figure: Figure,
    /// The open panel's answer.
    pub panel: Option<Answer>,
    /// The figure or the panel is still being worked out.
    pub is_busy: bool,
    /// How a solid is turned.
    pub turn: (f64, f64),
    /// The page's passing remark, which the dialog would cover.
    pub remark: Option<String>,
    pub send: Send,
}

#[derive(Clone, Copy, PartialEq)]
struct Choices {
    /// The open panel's picture, and not the plot.
    is_panel: bool,
    image: Image,
    parts: Parts,
    is_dark: bool,
}

/// The panels that can have a picture, by that picture's name.
fn pictures(state: &State) -> impl Iterator<Item = (Panel, &'static str)> {
    let all =
        [(Panel::Shape, "Shape"), (Panel::Chambers, "Cross-section"), (Panel::Slice, "Slice"), (Panel::Waves, "Waves")];
    let formula = (state.stage() == Stage::Shape).then_some((Panel::Formula, "Counts"));
    all.into_iter()
        .chain(formula)
        .filter(|&(panel, _)| state.has_panel(panel) && (panel != Panel::Chambers || state.plots_a_plane_of_more()))
}

/// The sheet, or why there is none.
fn sheet(Props { figure, panel, is_busy, turn, .. }: &Props, choices: Choices) -> Result<Sheet, String> {
    let answer = if choices.is_panel { panel } else { &figure.picture };
    let art = match answer.as_ref().map(|answer| &*answer.0) {
        _ if *is_busy => return Err("Computing…".into()),
        Some(Output::Refused(reason)) => return Err(reason.clone()),
        _ if !choices.is_panel && figure.state.stage() == Stage::Heatmap => Some(Art::Plot),
        output => output.and_then(|output| Art::in_answer(output, *turn)),
    };
    let panel = figure.state.open_panel().label();
    let lack = || {
        if choices.is_panel { format!("Here the {panel} panel has no picture.") } else { "There is no plot.".into() }
    };
    Ok(Sheet::new(figure, art.ok_or_else(lack)?, choices.parts, choices.is_dark))
}

fn remark(sheet: &Sheet, image: Image) -> String {
    let limit = image.most_vector_cells();
    match (image, sheet.has_too_many_cells(image)) {
        (Image::Png, _) => "A bitmap, for slides and the web.".into(),
        (Image::Svg, false) => "Vector throughout.".into(),
        (Image::Svg, true) => format!(
            "With over {limit} cells, the heatmap is a bitmap under vector lines. Zoom in for vectors throughout."
        ),
        (Image::Tikz, false) => "A tikzpicture in your document’s font. It needs only the tikz package.".into(),
        (Image::Tikz, true) => {
            format!("With over {limit} cells, the chambers take the heatmap’s place. Zoom in to keep it.")
        }
    }
}

#[function_component]
pub fn ExportDialog(props: &Props) -> Html {
    let (Props { figure: Figure { state, .. }, send, .. }, dialog, canvas) = (props, use_node_ref(), use_node_ref());
    let choices = use_state_eq(|| Choices { is_panel: false, image: Image::Png, parts: Parts::ALL, is_dark: false });
    use_effect_with(dialog.clone(), |dialog| {
        if let Some(dialog) = dialog.cast::<HtmlDialogElement>() {
            dialog.show_modal().ok();
        }
    });
    let made = use_memo((props.clone(), *choices), |(props, choices)| {
        sheet(props, *choices).map(|sheet| (remark(&sheet, choices.image), Rc::new(sheet.suited_to(choices.image))))
    });
    use_effect_with((props.clone(), *choices), {
        let (made, canvas) = (made.clone(), canvas.clone());
        move |_| {
            if let (Ok((_, sheet)), Some(canvas)) = (&*made, canvas.cast::<HtmlCanvasElement>()) {
                sheet.paint(&canvas).ok();
            }
        }
    });
    let close = {
        let dialog = dialog.clone();
        move |_| dialog.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close)
    };
    html! {
        <dialog
            class="export"
            data-testid="export"
            aria-label="Export a picture"
            ref={dialog}
            onclose={send.reform(|_| Message::Exporting(false))}
        >
            <div class="proof" aria-busy={props.is_busy.to_string()}>
                {match &*made {
                    Ok(_) => html! { <canvas ref={canvas} role="img" aria-label="Preview" /> },
                    Err(reason) => html! { <p class="refusal">{reason}</p> },
                }}
            </div>
            <div class="options">
                <h2>{"Export a picture"}</h2>
                {options(state, &choices, send)}
                <p class="aside">{made.as_ref().as_ref().ok().map(|(remark, _)| remark)}</p>
                <p role="status">{props.remark.as_ref()}</p>
                <div class="choices">
                    {ways(made.as_ref().as_ref().ok().map(|(_, sheet)| sheet), *choices, send)}
                    <button onclick={close}>{"Close"}</button>
                </div>
            </div>
        </dialog>
    }
}

fn options(state: &State, choices: &UseStateHandle<Choices>, send: &Send) -> Html {
    let Choices { is_panel, image, parts, is_dark } = **choices;
    let set = |chosen: Choices| choices.setter().to_callback().reform(move |()| chosen);
    let picture = |(panel, label): (Option<Panel>, &'static str)| {
        let (choose, send) = (set(Choices { is_panel: panel.is_some(), ..**choices }), send.clone());
        let onclick = move |_| {
            send.emit(Message::Act(Action::Edit(panel.map(Edit::Panel).into_iter().collect())));
            choose.emit(());
        };
        let is_chosen = panel == is_panel.then_some(state.open_panel());
        html! { <button aria-pressed={is_chosen.to_string()} {onclick}>{label}</button> }
    };
    let pictures = [(None, "Plot")].into_iter().chain(pictures(state).map(|(panel, label)| (Some(panel), label)));
    let format = |(own, label): (Image, &'static str)| {
        html! {
            <button
                aria-pressed={(own == image).to_string()}
                onclick={set(Choices { image: own, ..**choices }).reform(drop)}
            >
                {label}
            </button>
        }
    };
    let tick = |label: &'static str, is_on: bool, flipped: Choices| {
        html! {
            <label class="tick">
                <input type="checkbox" checked={is_on} onchange={set(flipped).reform(drop)} />{label}
            </label>
        }
    };
    let footer = if state.asked().is_some() { "Footer: problem, caption" } else { "Footer: matrix, walls, caption" };
    let part = |label, is_on: bool, parts: Parts| tick(label, is_on, Choices { parts, ..**choices });
    html! {
        <>
            <div class="choices" role="group" aria-label="Picture">{for pictures.map(picture)}</div>
            <div>
                {part("The point", parts.point, Parts { point: !parts.point, ..parts })}
                {part("Labels", parts.labels, Parts { labels: !parts.labels, ..parts })}
                {part("Numbers", parts.numbers, Parts { numbers: !parts.numbers, ..parts })}
                {part(footer, parts.footer, Parts { footer: !parts.footer, ..parts })}
                {tick("Dark background", is_dark, Choices { is_dark: !is_dark, ..**choices })}
            </div>
            <div class="choices" role="group" aria-label="Format">
                {for [(Image::Png, "PNG"), (Image::Svg, "SVG"), (Image::Tikz, "TikZ")].map(format)}
            </div>
        </>
    }
}

fn ways(sheet: Option<&Rc<Sheet>>, Choices { image, is_panel, .. }: Choices, send: &Send) -> Html {
    let way = |take: fn(&Sheet, Image, &str) -> Message| {
        let sheet = sheet?.clone();
        let name = format!("cayley-{}", if is_panel { sheet.figure.state.open_panel().key() } else { "figure" });
        Some(send.reform(move |_: MouseEvent| take(&sheet, image, &name)))
    };
    let save = way(|sheet, image, name| Message::Saved(sheet.save(image, name).is_ok()));
    html! {
        <>
            <button class="primary" disabled={sheet.is_none()} onclick={save}>{"Save"}</button>
            if image == Image::Tikz {
                <button disabled={sheet.is_none()} onclick={way(|sheet, _, _| Message::Copy(sheet.tikz()))}>
                    {"Copy TikZ"}
                </button>
            }
        </>
    }
}
