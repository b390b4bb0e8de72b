//! The page's layout, and the views that fill it.

mod blocks;
mod chart;
mod editor;
mod gestures;
mod header;
mod lesson;
mod math;
mod plot;
mod stage;
mod summary;

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::app::{App, Message};
use super::browser::now;
use super::drawing::COLOURS;
use crate::explorer::schedule::Slot;
use crate::explorer::{Action, Keyed, Output, Panel};

type Send = Callback<Message>;

pub fn page(app: &App) -> Html {
    let (state, send) = (&app.session.state, &app.send);
    let answer = match app.pool.schedule.current(Slot::Query) {
        Some((_, Output::Text(answer))) => Some(AttrValue::from(answer.clone())),
        _ => None,
    };
    // One listener serves every element that wears a wall's colour.
    let pointed = |event: &Event| {
        let worn = event.target_dyn_into::<Element>().and_then(|element| element.closest("[data-wall]").ok().flatten());
        Message::Highlight(worn.and_then(|element| element.get_attribute("data-wall")?.parse().ok()))
    };
    let hues = app.figure.theme.order.iter().enumerate().map(|(wall, hue)| format!("--ray-{wall}:var(--hue-{hue})"));
    let is_beside = state.has_panel_beside_plot();
    html! {
        <div
            class={classes!("app", state.embed.then_some("embed"), state.present.then_some("present"), is_beside.then_some("beside"))}
            style={hues.collect::<Vec<_>>().join(";")}
            onpointerover={send.reform(move |event: PointerEvent| pointed(&event))}
            onfocusin={send.reform(move |event: FocusEvent| pointed(&event))}
            onfocusout={act(send, Action::EndGesture)}
        >
            <style>{app.figure.highlight.map(|wall| format!("[data-wall=\"{wall}\"] {{ --glow: 22%; }}"))}</style>
            if !state.embed {
                <header::Header state={app.figure.state.clone()} can_undo={app.session.can_undo()} can_redo={app.session.can_redo()} send={send.clone()} />
            }
            <main>
                <div class="first-screen">
                    if let Some((id, step)) = state.lesson.clone() {
                        <lesson::LessonView id={id} step={step} answer={answer} send={send.clone()} />
                    }
                    if !state.caption.is_empty() {
                        <p class="caption" data-testid="caption">{&state.caption}</p>
                    }
                    <div class="workspace">
                        <div class="side">
                            {editor::editor(app)}
                            {summary::summary(app)}
                            if is_beside {
                                {panels(app)}
                            }
                        </div>
                        {stage::stage(app)}
                    </div>
                </div>
                if !state.embed && !is_beside {
                    {panels(app)}
                }
            </main>
            {status(app)}
        </div>
    }
}

fn panels(app: &App) -> Html {
    let (shown, send) = (app.session.state.panel, &app.send);
    let tab = |&(panel, key, label): &(Panel, &str, &str)| {
        html! {
            <button
                role="tab"
                id={format!("tab-{key}")}
                aria-selected={(panel == shown).to_string()}
                aria-controls="panel"
                tabindex={if panel == shown { "0" } else { "-1" }}
                onclick={patch(send, format!("panel={key}"))}
            >
                {label}
            </button>
        }
    };
    let step = {
        let send = send.clone();
        move |event: KeyboardEvent| {
            let (count, position) = (Panel::ALL.len(), shown as usize);
            let next = match &*event.key() {
                "ArrowRight" => (position + 1) % count,
                "ArrowLeft" => (position + count - 1) % count,
                "Home" => 0,
                "End" => count - 1,
                _ => return,
            };
            event.prevent_default();
            send.emit(Message::Act(Action::Patch(format!("panel={}", Panel::ALL[next].1))));
        }
    };
    html! {
        <section class="panels" aria-label="Details">
            <div class="tabs" role="tablist" onkeydown={step}>{for Panel::ALL.iter().map(tab)}</div>
            // The key makes each panel and each lesson step start unscrolled.
            <><div key={format!("{shown:?} {:?}", app.session.state.lesson.as_ref().map(|lesson| lesson.1))} id="panel" role="tabpanel" tabindex="0" aria-labelledby={format!("tab-{}", shown.key())} aria-busy={busy(app, Slot::Panel)} class={classes!("blocks", stale(app, Slot::Panel))}>
                <blocks::Blocks answer={app.pool.schedule.answer(Slot::Panel)} theme={app.figure.theme} send={send.clone()} />
            </div></>
        </section>
    }
}

/// Progress with its cancel button, and passing remarks.
fn status(app: &App) -> Html {
    html! {
        <aside class="status" aria-label="Status">
            if let Some((seconds, fraction)) = app.pool.progress() {
                <div data-testid="progress">
                    <progress aria-label="Progress" value={format!("{fraction:.2}")} />
                    <span>{format!("Computing, {seconds:.0} s")}</span>
                    <button onclick={app.send.reform(|_| Message::Cancel)}>{"Cancel"}</button>
                </div>
            } else if app.pool.schedule.has_stopped_work() {
                <div>
                    <span>{"Some results were not computed."}</span>
                    <button onclick={app.send.reform(|_| Message::Resume)}>{"Try again"}</button>
                </div>
            }
            <div role="status" data-testid="remark">{app.remark.clone()}</div>
        </aside>
    }
}

/// Whether a slot's answer is not about what the user now sees in the fields.
fn is_stale(app: &App, slot: Slot) -> bool {
    app.pool.schedule.is_pending(slot) || app.session.error().is_some()
}

/// The class that dims an old answer. It waits a moment, so that a quick answer does not flicker.
fn stale(app: &App, slot: Slot) -> Option<&'static str> {
    (app.pool.schedule.is_late(slot, now()) || app.session.error().is_some()).then_some("stale")
}

fn busy(app: &App, slot: Slot) -> String {
    app.pool.schedule.is_pending(slot).to_string()
}

fn act<Input: 'static>(send: &Send, action: Action) -> Callback<Input> {
    send.reform(move |_| Message::Act(action.clone()))
}

fn patch<Input: 'static>(send: &Send, patch: impl Into<String>) -> Callback<Input> {
    act(send, Action::Patch(patch.into()))
}

/// The class that gives an element a wall's colour.
fn ray_class(wall: Option<usize>) -> Option<String> {
    wall.map(|wall| format!("ray ray-{}", wall % COLOURS))
}

fn wall_attribute(wall: Option<usize>) -> Option<String> {
    wall.map(|wall| wall.to_string())
}

/// Reports an element's size, at first and whenever it changes, until dropped.
struct SizeWatch(ResizeObserver, #[allow(dead_code, reason = "the observer calls it")] Closure<dyn FnMut()>);

impl SizeWatch {
    fn new(node: &NodeRef, on_size: Callback<(f64, f64)>) -> Option<Self> {
        let element: Element = node.cast()?;
        let watched = element.clone();
        let report = Closure::<dyn FnMut()>::new(move || {
            on_size.emit((watched.client_width().into(), watched.client_height().into()));
        });
        let observer = ResizeObserver::new(report.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self(observer, report))
    }
}

impl Drop for SizeWatch {
    fn drop(&mut self) {
        self.0.disconnect();
    }
}
