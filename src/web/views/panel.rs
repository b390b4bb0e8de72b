//! The tabs, and the open panel's scrolling box.

use yew::prelude::*;

use super::shared::{Send, Shown, busy, edit, stale};
use super::sight::PanelBlocks;
use super::terms::Terms;
use crate::explorer::answers::schedule::Slot;
use crate::explorer::panels::has_content;
use crate::explorer::{Action, Edit, Keyed, Panel};
use crate::web::message::Message;

pub fn panel(shown: &Shown<'_>) -> Html {
    let (state, send) = (&shown.session.state, shown.send);
    let (open, mut panels) = (state.open_panel(), state.panels());
    panels.retain(|&panel| panel == open || has_content(state, panel));
    let step = state.lesson.as_ref().map(|bookmark| (&bookmark.key, bookmark.position()));
    html! {
        <section class="panels" aria-label="Details">
            if !state.embed {
                <Tabs {open} {panels} send={send.clone()} />
            }
            // The key makes each panel and each lesson step start unscrolled.
            <><div
                key={format!("{open:?} {step:?}")}
                id="panel"
                data-testid="panel"
                role={if state.embed { "region" } else { "tabpanel" }}
                tabindex="0"
                aria-label={open.label()}
                aria-busy={busy(shown, Slot::Panel)}
            >
                if open == Panel::Terms {
                    <div class={classes!(stale(shown, Slot::Summary))}>
                        <Terms
                            answer={shown.schedule.answer(Slot::Summary)}
                            is_brief=false
                            is_quiz={state.quiz}
                            send={send.clone()}
                        />
                    </div>
                }
                <div class={classes!(stale(shown, Slot::Panel))}>
                    <PanelBlocks
                        answer={shown.panel.answer.clone()}
                        theme={shown.figure.theme}
                        send={send.clone()}
                    />
                </div>
            </div></>
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct TabsProps {
    open: Panel,
    panels: Vec<Panel>,
    send: Send,
}

#[function_component]
fn Tabs(&TabsProps { open, ref panels, ref send }: &TabsProps) -> Html {
    let tab = |&panel: &Panel| {
        let (key, label) = (panel.key(), panel.label());
        html! {
            <button
                role="tab"
                id={format!("tab-{key}")}
                aria-label={label}
                aria-selected={(panel == open).to_string()}
                aria-controls="panel"
                tabindex={if panel == open { "0" } else { "-1" }}
                onclick={edit(send, Edit::Panel(panel))}
            >
                {if panel == Panel::Tables { "Tables" } else { label }}
            </button>
        }
    };
    let (send, all) = (send.clone(), panels.clone());
    let step = move |event: KeyboardEvent| {
        let (count, position) = (all.len(), all.iter().position(|&panel| panel == open).unwrap_or_default());
        let next = match &*event.key() {
            "ArrowRight" => (position + 1) % count,
            "ArrowLeft" => (position + count - 1) % count,
            "Home" => 0,
            "End" => count - 1,
            _ => return,
        };
        event.prevent_default();
        send.emit(Message::Act(Action::Edit(vec![Edit::Panel(all[next])])));
    };
    html! { <div class="tabs" role="tablist" onkeydown={step}>{for panels.iter().map(tab)}</div> }
}
