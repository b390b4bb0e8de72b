//! The title bar and its menus: examples, lessons, undo, share and export.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use yew::prelude::*;

use super::shared::{Send, act, choosing_file, edit, errand};
use crate::explorer::lessons::{EXAMPLES, Example, LESSONS, Lesson, prose};
use crate::explorer::{Action, Edit, Export, State};
use crate::web::address;
use crate::web::browser::{hide_popover, value_of};
use crate::web::desk::Errand;
use crate::web::message::Message;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub state: Rc<State>,
    pub can_undo: bool,
    pub can_redo: bool,
    pub shelf: Rc<BTreeMap<String, Lesson>>,
    pub send: Send,
}

#[function_component]
pub fn Header(Props { state, can_undo, can_redo, shelf, send }: &Props) -> Html {
    let link = format!("{}#{}", address::base(), state.link());
    html! {
        <header>
            <h1>{"Cayley Chambers"}</h1>
            <Learn shelf={shelf.clone()} send={send.clone()} />
            // A phone has room for these only in a menu.
            <button class="opens more" popovertarget="more">{"More"}</button>
            <nav id="more" popover="auto" aria-label="Edit and share">
                if *can_undo || *can_redo {
                    <button title="Ctrl+Z" disabled={!can_undo} onclick={act(send, Action::Undo)}>{"Undo"}</button>
                    <button title="Ctrl+Shift+Z" disabled={!can_redo} onclick={act(send, Action::Redo)}>
                        {"Redo"}
                    </button>
                }
                {menu("share", "Share", share(state, &link, send))}
                {menu("export", "Export", exports(state, send))}
                <button
                    title="Large type without toolbars. PageDown and PageUp turn a lesson’s steps."
                    onclick={edit(send, Edit::Present(true))}
                >
                    {"Present"}
                </button>
            </nav>
        </header>
    }
}

#[derive(PartialEq, Properties)]
struct LearnProps {
    shelf: Rc<BTreeMap<String, Lesson>>,
    send: Send,
}

/// The menus that do not change with the view.
#[function_component]
fn Learn(LearnProps { shelf, send }: &LearnProps) -> Html {
    let example = |example: &Example| {
        item("examples", &example.title, &prose(&example.notice), act(send, Action::Visit(example.link.clone())))
    };
    let lesson = |(position, lesson): (usize, &Arc<Lesson>)| {
        let (title, detail) = (
            format!("{}. {}", position + 1, lesson.title),
            format!("{} steps. Needs {}.", lesson.steps.len(), lesson.needs),
        );
        item("lessons", &title, &detail, act(send, Action::Teach(lesson.id.clone(), 0)))
    };
    let draft = |(id, lesson): (&String, &Lesson)| {
        let detail =
            format!("Your draft, of {} step{}.", lesson.steps.len(), if lesson.steps.len() == 1 { "" } else { "s" });
        item("lessons", lesson.shown_title(), &detail, errand(send, Errand::Open(id.clone())))
    };
    let group = |examples: &[Example]| {
        html! {
            <div class="group" role="group" aria-label={examples[0].group.clone()}>
                <h2>{&examples[0].group}</h2>
                {for examples.iter().map(example)}
            </div>
        }
    };
    let open = choosing_file(send, Action::OpenFile);
    let examples = html! {
        <>
            {for EXAMPLES.chunk_by(|a, b| a.group == b.group).map(group)}
            <hr />
            {file_item("examples", "Open…", "Your own matrix or problem, from a file", open)}
        </>
    };
    let writing = "Capture views as steps. To start from a lesson above, open it and press Edit a copy.";
    let lessons = html! {
        <>
            {for LESSONS.iter().enumerate().map(lesson)}
            <hr />
            {item("lessons", "Write your own", writing, errand(send, Errand::Begin))}
            {for shelf.iter().rev().map(draft)}
            {file_item("lessons", "Open a lesson file…", "", choosing_file(send, Action::OpenLesson))}
        </>
    };
    html! {
        <nav aria-label="Learn">
            {menu("examples", "Examples", examples)}
            {menu("lessons", "Lessons", lessons)}
        </nav>
    }
}

fn menu(id: &'static str, label: &'static str, contents: Html) -> Html {
    html! {
        <>
            <button class="opens" popovertarget={id}>{label}</button>
            <div class="menu" {id} popover="auto" role="group" aria-label={label}>{contents}</div>
        </>
    }
}

fn item(menu: &'static str, title: &str, detail: &str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button class="item" popovertarget={menu} popovertargetaction="hide" {onclick}>
            <b>{title}</b><span>{detail}</span>
        </button>
    }
}

fn file_item(menu: &'static str, title: &str, detail: &str, open: Callback<Event>) -> Html {
    let onchange = move |event| {
        hide_popover(menu);
        open.emit(event);
    };
    html! {
        <label class="item button">
            <b>{title}</b><span>{detail}</span><input class="unseen" type="file" {onchange} />
        </label>
    }
}

fn copy(send: &Send, text: &str) -> Callback<MouseEvent> {
    let text = text.to_owned();
    send.reform(move |_| Message::Copy(text.clone()))
}

fn share(state: &State, link: &str, send: &Send) -> Html {
    let embedded = format!("{}#{}", address::base(), State { embed: true, present: false, ..state.clone() }.link());
    // Text for the teacher's own page; this page never parses it.
    let source = embedded.replace('&', "&amp;").replace('"', "%22");
    let attributes = "title=\"Cayley Chambers\" allow=\"clipboard-write\"";
    let snippet = format!("<iframe src=\"{source}\" width=\"960\" height=\"540\" {attributes}></iframe>");
    let caption = send.reform(|event: InputEvent| Message::Act(Action::TypeCaption(value_of(&event))));
    html! {
        <>
            <label>{"Link"}<input readonly=true data-testid="link" value={link.to_owned()} /></label>
            <div class="choices"><button class="primary" onclick={copy(send, link)}>{"Copy link"}</button></div>
            <hr />
            <label>
                {"Caption"}
                <input
                    value={state.caption.clone()}
                    placeholder="A line of your own above the plot"
                    oninput={caption}
                />
            </label>
            <label class="tick">
                <input type="checkbox" checked={state.quiz} onchange={edit(send, Edit::Quiz(!state.quiz))} />
                {"Hide the answers until Reveal"}
            </label>
            <hr />
            <label>
                {"Embed in a page"}<textarea readonly=true rows="4" data-testid="embed" value={snippet.clone()} />
            </label>
            <div class="choices">
                <button onclick={copy(send, &snippet)}>{"Copy embed code"}</button>
            </div>
        </>
    }
}

fn exports(state: &State, send: &Send) -> Html {
    let open_dialog = send.reform(|_| Message::Exporting(true));
    let item_for = |(export, title, detail): (Export, &str, &str)| {
        item("export", title, detail, send.reform(move |_| Message::Export(export)))
    };
    html! {
        <>
            {item("export", "Picture…", "The plot or a panel’s picture, as PNG, SVG or TikZ", open_dialog)}
            {for Export::menu(state).into_iter().map(item_for)}
        </>
    }
}
