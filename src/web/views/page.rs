//! The page's layout.

use web_sys::Element;
use yew::prelude::*;

use super::parts::{Shown, act, busy, edit, stale};
use super::{blocks, editor, header, lesson, stage, summary};
use crate::explorer::schedule::Slot;
use crate::explorer::{Action, Edit, Keyed, Output, Panel};
use crate::web::message::Message;

pub fn page(shown: &Shown<'_>) -> Html {
    let (state, send) = (&shown.session.state, shown.send);
    let answer = match shown.schedule.current(Slot::Query) {
        Some((_, Output::Text(answer))) => Some(AttrValue::from(answer.clone())),
        _ => None,
    };
    // One listener serves every element that wears a wall's colour.
    let pointed = |event: &Event| {
        let worn = event.target_dyn_into::<Element>().and_then(|element| element.closest("[data-wall]").ok().flatten());
        Message::Highlight(worn.and_then(|element| element.get_attribute("data-wall")?.parse().ok()))
    };
    let hues = shown.figure.theme.order.iter().enumerate().map(|(wall, hue)| format!("--ray-{wall}:var(--hue-{hue})"));
    let is_beside = state.has_panel_beside_plot();
    html! {
        <div
            class={classes!("app", state.embed.then_some("embed"), state.present.then_some("present"), is_beside.then_some("beside"))}
            style={hues.collect::<Vec<_>>().join(";")}
            onpointerover={send.reform(move |event: PointerEvent| pointed(&event))}
            onfocusin={send.reform(move |event: FocusEvent| pointed(&event))}
            onfocusout={act(send, Action::EndGesture)}
        >
            <style>{shown.figure.highlight.map(|wall| format!("[data-wall=\"{wall}\"] {{ --glow: 22%; }}"))}</style>
            if !state.embed {
                <header::Header state={shown.figure.state.clone()} can_undo={shown.session.can_undo()} can_redo={shown.session.can_redo()} send={send.clone()} />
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
                            {editor::editor(shown)}
                            {summary::summary(shown)}
                            if is_beside {
                                {panels(shown)}
                            }
                        </div>
                        {stage::stage(shown)}
                    </div>
                </div>
                if !state.embed && !is_beside {
                    {panels(shown)}
                }
            </main>
            {status(shown)}
        </div>
    }
}

fn panels(shown: &Shown<'_>) -> Html {
    let (open, send) = (shown.session.state.panel, shown.send);
    let tab = |&(panel, key, label): &(Panel, &str, &str)| {
        html! {
            <button
                role="tab"
                id={format!("tab-{key}")}
                aria-selected={(panel == open).to_string()}
                aria-controls="panel"
                tabindex={if panel == open { "0" } else { "-1" }}
                onclick={edit(send, Edit::Panel(panel))}
            >
                {label}
            </button>
        }
    };
    let step = {
        let send = send.clone();
        move |event: KeyboardEvent| {
            let (count, position) = (Panel::ALL.len(), open as usize);
            let next = match &*event.key() {
                "ArrowRight" => (position + 1) % count,
                "ArrowLeft" => (position + count - 1) % count,
                "Home" => 0,
                "End" => count - 1,
                _ => return,
            };
            event.prevent_default();
            send.emit(Message::Act(Action::Edit(vec![Edit::Panel(Panel::ALL[next].0)])));
        }
    };
    html! {
        <section class="panels" aria-label="Details">
            <div class="tabs" role="tablist" onkeydown={step}>{for Panel::ALL.iter().map(tab)}</div>
            // The key makes each panel and each lesson step start unscrolled.
            <><div key={format!("{open:?} {:?}", shown.session.state.lesson.as_ref().map(|lesson| lesson.1))} id="panel" role="tabpanel" tabindex="0" aria-labelledby={format!("tab-{}", open.key())} aria-busy={busy(shown, Slot::Panel)} class={classes!("blocks", stale(shown, Slot::Panel))}>
                <blocks::Blocks answer={shown.schedule.answer(Slot::Panel)} theme={shown.figure.theme} send={send.clone()} />
            </div></>
        </section>
    }
}

/// Progress with its cancel button, and passing remarks.
fn status(shown: &Shown<'_>) -> Html {
    html! {
        <aside class="status" aria-label="Status">
            if let Some((seconds, fraction)) = shown.progress {
                <div data-testid="progress">
                    <progress aria-label="Progress" value={format!("{fraction:.2}")} />
                    <span>{format!("Computing, {seconds:.0} s")}</span>
                    <button onclick={shown.send.reform(|_| Message::Cancel)}>{"Cancel"}</button>
                </div>
            } else if shown.schedule.has_stopped_work() {
                <div>
                    <span>{"Some results were not computed."}</span>
                    <button onclick={shown.send.reform(|_| Message::Resume)}>{"Try again"}</button>
                </div>
            }
            <div role="status" data-testid="remark">{shown.remark}</div>
        </aside>
    }
}
