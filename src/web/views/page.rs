//! The page's one layout. Lessons, presenting and embedding change its sizes, not its arrangement.

use web_sys::Element;
use yew::prelude::*;

use super::shared::{Shown, act, reply};
use super::{author, editor, export, grip, header, lesson, panel, room, stage, summary, words};
use crate::explorer::Action;
use crate::explorer::answers::schedule::Slot;
use crate::explorer::lessons::Bookmark;
use crate::web::message::Message;

pub fn page(shown: &Shown<'_>) -> Html {
    let (state, send) = (&shown.session.state, shown.send);
    let draft = shown.desk.shown(state);
    let editing = if shown.desk.holds_playing(state) { "Back to the editor" } else { "Edit a copy" };
    let editing = (!state.embed && !state.present).then_some(editing);
    // One listener serves every element that wears a wall's colour.
    let pointed = |event: &Event| {
        let worn = event.target_dyn_into::<Element>().and_then(|element| element.closest("[data-wall]").ok().flatten());
        Message::Highlight(worn.and_then(|element| element.get_attribute("data-wall")?.parse().ok()))
    };
    // As rules, and not as properties of the page, a change of these restyles only what wears a colour.
    let hue = |(wall, hue): (usize, &usize)| format!(".ray-{wall} {{ --ray: var(--hue-{hue}); }}");
    let hues: Vec<String> = shown.figure.theme.order.iter().enumerate().map(hue).collect();
    let glow = |wall: usize| format!("[data-wall=\"{wall}\"] {{ --glow: 22%; --swell: 3px; }}");
    let is_drawing = [Slot::Picture, Slot::Outline, Slot::Panel].iter().any(|&slot| shown.schedule.is_pending(slot));
    let step = state.lesson.as_ref().map(Bookmark::position);
    let modes = classes!(
        "app",
        state.embed.then_some("embed"),
        state.present.then_some("present"),
        state.quiz.then_some("quiz"),
        state.asked().map(|_| "asking"),
        state.lesson.is_some().then_some("teaching"),
        draft.map(|_| "authoring"),
        (state.asked().is_none() && (state.posed.is_some() || state.matrix.height() > 2)).then_some("crowded")
    );
    html! {
        <div
            class={modes}
            onpointerover={send.reform(move |event: PointerEvent| pointed(&event))}
            onfocusin={send.reform(move |event: FocusEvent| pointed(&event))}
            onfocusout={act(send, Action::EndGesture)}
        >
            <style>{hues.concat()}</style>
            <style>{shown.figure.highlight.map(glow)}</style>
            if state.present {
                {room::lectern(state, shown.figure.theme.is_dark, send)}
            } else if !state.embed {
                <header::Header
                    state={shown.figure.state.clone()}
                    can_undo={shown.session.can_undo()}
                    can_redo={shown.session.can_redo()}
                    shelf={shown.desk.shelf.clone()}
                    send={send.clone()}
                />
            }
            <main>
                if let Some(bookmark) = state.lesson.clone() {
                    <lesson::LessonView
                        {bookmark}
                        reply={reply(shown)}
                        {editing}
                        is_presenting={state.present}
                        has_strayed={crate::explorer::lessons::clicker::has_strayed(state)}
                        is_own={shown.desk.holds_playing(state)}
                        send={send.clone()}
                    />
                } else if !state.embed && !state.present && draft.is_none() {
                    {lesson::introduction(state.asked().is_some(), send)}
                }
                if !state.caption.is_empty() {
                    <p class="caption" data-testid="caption">{&state.caption}</p>
                }
                <div class="workspace">
                    <div class="side">
                        // The key lowers the panel at each step of a lesson, whose text may speak of the plot.
                        <><grip::Grip key={format!("{step:?}")} /></>
                        if state.embed {
                            <div class="embedded">{editor::editor(shown)}{room::way_out(state)}</div>
                        } else {
                            {editor::editor(shown)}
                        }
                        {summary::summary(shown)}
                        {panel::panel(shown)}
                    </div>
                    {stage::stage(shown)}
                </div>
            </main>
            if let Some(draft) = draft.cloned() {
                <author::Author
                    {draft}
                    state={shown.figure.state.clone()}
                    reply={reply(shown)}
                    is_unsaved={shown.desk.is_unsaved()}
                    send={send.clone()}
                />
            }
            if let Some(turn) = shown.exporting {
                <export::ExportDialog
                    figure={shown.figure.clone()}
                    panel={shown.schedule.answer(Slot::Panel)}
                    is_busy={is_drawing}
                    remark={shown.remark.map(String::from)}
                    {turn}
                    send={send.clone()}
                />
            }
            {status(shown)}
            <words::Meaning />
        </div>
    }
}

/// What stands in the page's place while the address that it was loaded with is being read.
pub fn opening(shown: &Shown<'_>) -> Html {
    html! {
        <main class="opening-link" aria-busy="true">
            <p>{"Opening the link…"}</p>
            {status(shown)}
        </main>
    }
}

/// Progress with its cancel button, and passing remarks.
fn status(shown: &Shown<'_>) -> Html {
    let doing = if shown.session.unread().is_some() { "Reading" } else { "Computing" };
    html! {
        <aside class="status" aria-label="Status">
            if let Some((seconds, fraction)) = shown.progress {
                <div data-testid="progress">
                    <progress aria-label="Progress" value={format!("{fraction:.2}")} />
                    <span>{format!("{doing}, {seconds:.0} s")}</span>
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
