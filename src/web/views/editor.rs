//! The matrix, as cells and as text, and the point. A problem that is shown in its own terms has only the text.

use num_traits::Signed;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, HtmlInputElement};
use yew::prelude::*;

use super::shared::{Send, Shown, act, ray_class, wall_attribute};
use crate::error::Error;
use crate::explorer::{self, Action};
use crate::math::budget::MAX_ENTRY;
use crate::read::read_integer;
use crate::web::browser::value_of;
use crate::web::message::Message;
use crate::write::names;

/// A matrix with more entries than this is edited only as text. A field for each would take seconds to lay out.
const MOST_CELLS: usize = 640;

pub fn editor(shown: &Shown<'_>) -> Html {
    let (fields, state, send) = (&shown.session.fields, &shown.session.state, shown.send);
    let is_asked = state.asked().is_some();
    let is_tall = fields.cells.len() > 2 && !is_asked;
    // A long text gets a line of its own.
    let is_long = state.posed.is_some() || state.matrix.width() > 5;
    let kind = state.posed.as_ref().map(|_| if is_asked { "own" } else { "posed" });
    let class = classes!("editor", is_tall.then_some("rows"), kind, is_long.then_some("long"));
    let underlay = marked_fault(&fields.text, fields.matrix_error.as_ref());
    // The text field keeps its place among these parts in every view, so that it keeps the caret too.
    html! {
        <section {class} aria-label={if is_asked { "Problem" } else { "Matrix and point" }}>
            if !is_asked {
                {cells(shown)}
            }
            if state.present {
                if let Some(posed) = state.posed.as_ref().filter(|_| !is_asked) {
                    <p class="problem">{&posed.text}</p>
                }
            } else if !state.embed {
                <div class="fields">
                    if !is_tall && !is_asked {
                        <div class="point">{for (0..fields.coordinates.len()).map(|row| coordinate(shown, row))}</div>
                    }
                    <div class={classes!("as-text", underlay.is_some().then_some("marked"))}>
                        if state.posed.is_none() && fields.matrix_error.is_none() {
                            <span class="invitation" aria-hidden="true">{"or equations: x + 2y ≤ n"}</span>
                        }
                        {underlay}
                        <textarea
                            data-testid="matrix-text"
                            aria-label={if is_asked { "The problem as text" } else { "The matrix as text" }}
                            title="Type, paste or drop a matrix, or conditions such as x + 2y ≤ 30, y ≥ 1"
                            aria-invalid={fields.matrix_error.is_some().to_string()}
                            placeholder="A matrix, or equations"
                            rows={fields.text.split('\n').count().clamp(1, 3).to_string()}
                            spellcheck="false"
                            autocapitalize="off"
                            value={fields.text.clone()}
                            oninput={typing(send, Action::TypeMatrix)}
                        />
                    </div>
                </div>
            }
            if let Some(error) = shown.session.error() {
                <p class="error" role="alert" data-testid="error">{error}</p>
            } else if !fields.notices.is_empty() && !state.present && !is_asked {
                <p class="notice" role="status" data-testid="notice">
                    {format!("Note: {}.", fields.notices.join("; "))}
                    if fields.was_turned {
                        {" "}<button onclick={act(send, Action::TurnBack)}>{"Keep the rows as written"}</button>
                    }
                </p>
            }
            {super::problem::question(shown)}
        </section>
    }
}

/// A copy of the text with its fault marked. It lies under the field, whose own text cannot be marked.
fn marked_fault(text: &str, error: Option<&Error>) -> Option<Html> {
    const LONGEST_COPIED: usize = 20_000;
    let place = error?.place().filter(|_| text.len() <= LONGEST_COPIED)?;
    let (before, fault, after) = (text.get(..place.start)?, text.get(place.clone())?, text.get(place.end..)?);
    Some(html! {
        <div class="underlay" aria-hidden="true">{before}<mark data-testid="fault">{fault}</mark>{after}{" "}</div>
    })
}

/// Anything more than one number that is pasted into a cell is a whole matrix.
fn pasting(send: &Send) -> Callback<Event> {
    let send = send.clone();
    Callback::from(move |event: Event| {
        let clipboard = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
        let text = clipboard.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        let is_one_number = read_integer(&text).is_ok_and(|number| number.abs() <= MAX_ENTRY.into());
        if !is_one_number && text.trim().contains([' ', ',', ';', '\t', '\n', '&']) {
            event.prevent_default();
            send.emit(Message::Act(Action::TypeMatrix(text)));
        }
    })
}

pub fn typing(send: &Send, action: impl Fn(String) -> Action + 'static) -> Callback<InputEvent> {
    send.reform(move |event: InputEvent| Message::Act(action(value_of(&event))))
}

fn cells(shown: &Shown<'_>) -> Html {
    let (fields, state, send) = (&shown.session.fields, &shown.session.state, shown.send);
    let (rays, count, height) = (&shown.figure.rays, fields.cells[0].len(), fields.cells.len());
    // A fault in the text field names a cell of that text, so a cell is marked only if the cells were edited.
    let faulty =
        fields.matrix_error.as_ref().filter(|_| fields.cells != explorer::cells(&state.matrix)).and_then(Error::cell);
    let paste = pasting(send);
    // A phone's keypad of digits has no minus sign.
    let has_digits_only = state.has_fan();
    let has_cells = count * height <= MOST_CELLS;
    let is_editable = has_cells && !state.present && !state.embed;
    let column = |column: usize| {
        let wall = (count == state.matrix.width()).then(|| rays.of_column(column));
        let width = fields.cells.iter().map(|row| row[column].chars().count()).max().unwrap_or(1).clamp(2, 9);
        let heading = state.posed.as_ref().and_then(|posed| posed.heading(column));
        let width = width.max(heading.as_ref().map_or(0, |(name, _)| name.chars().count().saturating_sub(1)).min(9));
        let cell = |row: usize| {
            if state.present {
                return html! { <span class="entry">{names::number(&fields.cells[row][column])}</span> };
            }
            html! {
                <input
                    inputmode={has_digits_only.then_some("numeric")}
                    autocomplete="off"
                    aria-label={format!("Row {}, column {}", row + 1, column + 1)}
                    aria-invalid={(faulty == Some((row, column))).to_string()}
                    value={fields.cells[row][column].clone()}
                    oninput={typing(send, move |text| Action::TypeCell(row, column, text))}
                    onpaste={paste.clone()}
                    onclick={|event: MouseEvent| event.target_unchecked_into::<HtmlInputElement>().select()}
                />
            }
        };
        html! {
            <div
                class={classes!("column", ray_class(wall))}
                data-wall={wall_attribute(wall)}
                style={format!("--digits: {width}")}
            >
                if let Some((name, is_slack)) = heading {
                    <div
                        class={classes!("unknown", is_slack.then_some("slack"))}
                        data-testid="unknown"
                        title={is_slack.then_some("A slack takes up what an inequality leaves over")}
                    >
                        {name}
                    </div>
                }
                <div class="head">
                    {names::indexed('c', column)}
                    if is_editable && count > 1 {
                        <button
                            aria-label={format!("Remove column {}", column + 1)}
                            title="Remove this column"
                            onclick={act(send, Action::RemoveColumn(column))}
                        >
                            {"×"}
                        </button>
                    }
                </div>
                {for (0..height).map(cell)}
            </div>
        }
    };
    let row_end = |row: usize| {
        html! {
            <div class="row-end">
                {coordinate(shown, row)}
                if is_editable {
                    <button aria-label={format!("Remove row {}", row + 1)} onclick={act(send, Action::RemoveRow(row))}>
                        {"×"}
                    </button>
                }
            </div>
        }
    };
    html! {
        <div class="matrix">
            <span class="name"><i>{"D"}</i>{" ="}</span>
            <div class="grid">
                if has_cells {
                    <div class="columns">{for (0..count).map(column)}</div>
                } else {
                    <p class="aside size">{format!("{height} rows and {count} columns, too many to show as cells")}</p>
                }
                // With more rows, each coordinate stands beside its row, and they scroll together.
                if height > 2 && !state.present {
                    <div class="row-ends">
                        <span class="aside">{(height > 3).then(|| format!("{height} rows"))}</span>
                        {for (0..height).map(row_end)}
                    </div>
                }
            </div>
            if is_editable {
                <div class="adders">
                    <button aria-label="Add column" onclick={act(send, Action::AddColumn)}>{"+ col"}</button>
                    <button aria-label="Add row" onclick={act(send, Action::AddRow)}>{"+ row"}</button>
                </div>
            }
        </div>
    }
}

fn coordinate(shown: &Shown<'_>, axis: usize) -> Html {
    let fields = &shown.session.fields;
    html! {
        <label>
            <span class="name"><i>{"s"}</i><sub>{axis + 1}</sub>{" ="}</span>
            <input
                data-testid={format!("s{}", axis + 1)}
                aria-label={format!("s{}", axis + 1)}
                aria-invalid={fields.coordinate_error(axis).is_some().to_string()}
                title="A whole number, such as 20 or 10^30"
                autocomplete="off"
                value={fields.coordinates[axis].clone()}
                oninput={typing(shown.send, move |text| Action::TypeCoordinate(axis, text))}
            />
        </label>
    }
}
