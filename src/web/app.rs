//! The root component. Events change the session, the session asks the workers, and their answers reach the views.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, Event};
use yew::prelude::*;

use super::address::{self, Address};
use super::browser::{self, document, window};
use super::desk::{Desk, Errand};
use super::drawing::{Figure, Theme};
use super::keys::{is_in_lesson_field, shortcut};
use super::message::Message;
use super::pool::Pool;
use super::{selection, views};
use crate::explorer::answers::schedule::{Request, Slot};
use crate::explorer::{Action, Job, Keyed, LayerKind, Output, Panel, Session, State};
use crate::math::matrix::Point;

pub struct App {
    session: Session,
    desk: Desk,
    pool: Pool,
    figure: Figure,
    hover: Option<Point>,
    is_exporting: bool,
    /// How the solid in the Shape panel is turned.
    turn: (f64, f64),
    /// A passing remark, such as "Copied."
    remark: Option<String>,
    /// Made once, so that views can tell that their properties have not changed.
    send: Callback<Message>,
    address: Address,
    tick: Option<Timeout>,
    remark_timer: Option<Timeout>,
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let (session, send) = (Session::open(&address::fragment()), context.link().callback(|message| message));
        let mut app = Self {
            figure: Figure::new(Rc::new(session.state.clone()), (0.0, 0.0), Theme::apply(&session.state)),
            pool: Pool::new(send.reform(Message::Worker)),
            address: Address::new(&session),
            _listeners: listeners(&send),
            desk: Desk::load(),
            hover: None,
            is_exporting: false,
            turn: (0.0, 0.0),
            remark: None,
            tick: None,
            remark_timer: None,
            session,
            send,
        };
        app.follow_state();
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Act(Action::Edit(edits)) => {
                let panel = self.session.state.panel;
                self.session.apply(Action::Edit(edits));
                // The button that was pressed may vanish with its panel.
                if self.session.state.panel != panel {
                    browser::focus(&format!("tab-{}", self.session.state.panel.key()));
                }
            }
            Message::Act(action) => self.session.apply(action),
            Message::Click(button) => {
                if let Some(action) = button(&self.session.state) {
                    self.session.apply(action);
                }
            }
            Message::AddressChanged => {
                self.session.apply(Action::Open(address::fragment()));
                self.address.opened(&self.session);
            }
            Message::OpenFile(file, action) => {
                context.link().send_future(async move { Message::Act(action(browser::read_file(file).await)) });
            }
            Message::Desk(errand) => {
                if let Some(action) = self.desk.run(errand, &self.session.state) {
                    self.session.apply(action);
                }
            }
            Message::Worker(signal) => {
                if !self.pool.receive(signal) {
                    return false;
                }
                // The count, the picture and the shape of one edit come moments apart; one redraw shows them all.
                let awaits_shape = self.session.state.panel == Panel::Shape && self.is_due(Slot::Panel);
                if (awaits_shape || self.is_due(Slot::Picture))
                    && self.figure.picture == self.pool.schedule.answer(Slot::Picture)
                {
                    self.follow_state();
                    return false;
                }
            }
            Message::Tick => self.tick = None,
            Message::Resized(size) => self.figure.size = size,
            Message::Restyle => self.figure.theme = Theme::apply(&self.session.state),
            Message::Hover(point) => self.hover = point,
            Message::Highlight(wall) if wall == self.figure.highlight => return false,
            Message::Highlight(wall) => self.figure.highlight = wall,
            Message::Export(export) => {
                let job = Job::Export(export, address::base(), self.figure.viewport.cells());
                self.pool.want(Slot::Export, Some(Request::new(job, &self.session.state)));
            }
            Message::Exporting(is_open) => self.is_exporting = is_open,
            Message::Saved(succeeded) => self.report_saving(succeeded),
            Message::Turned(turn) => {
                self.turn = turn;
                return self.is_exporting;
            }
            Message::Copy(text) => context.link().send_future(async {
                let remark = if browser::copy(text).await {
                    "Copied."
                } else {
                    "The browser did not allow copying. Select the text, or the link under Share, and copy it by hand."
                };
                Message::Tell(Some(remark.into()))
            }),
            Message::Tell(remark) => self.tell(remark),
            Message::Cancel => self.pool.cancel(),
            Message::Resume => self.pool.resume(),
        }
        self.follow_state();
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        views::page(&views::Shown {
            session: &self.session,
            schedule: &self.pool.schedule,
            progress: self.pool.progress(),
            figure: &self.figure,
            desk: &self.desk,
            exporting: self.is_exporting.then_some(self.turn),
            remark: self.remark.as_deref(),
            send: &self.send,
        })
    }
}

impl App {
    /// Brings the requests, the figure and the address up to date with the state.
    fn follow_state(&mut self) {
        let state = &self.session.state;
        let look = |state: &State| (state.present, state.scheme);
        let theme = if look(state) == look(&self.figure.state) { self.figure.theme } else { Theme::apply(state) };
        let shared = if *self.figure.state == *state { self.figure.state.clone() } else { Rc::new(state.clone()) };
        self.figure = Figure { highlight: self.figure.highlight, ..Figure::new(shared, self.figure.size, theme) };
        self.request();
        self.pool.dispatch();
        self.figure.picture = self.pool.schedule.answer(Slot::Picture);
        if let Some(Output::Outline(outline)) =
            self.pool.schedule.answer(Slot::Outline).as_ref().map(|answer| &*answer.0)
        {
            self.figure.outline = Rc::new(outline.clone());
        }
        self.figure.path = self.pool.schedule.answer(Slot::Path).filter(|_| !self.pool.schedule.is_pending(Slot::Path));
        self.deliver_export();
        if let Some(mishap) = self.pool.mishap.take() {
            self.tell(Some(mishap.into()));
        }
        // Writing the address sets the whole browser to work, so it waits for the results.
        let is_counting = self.is_due(Slot::Summary) || self.is_due(Slot::Picture);
        if (is_counting || self.address.write(&self.session) || self.pool.is_busy()) && self.tick.is_none() {
            let send = self.send.clone();
            self.tick = Some(Timeout::new(100, move || send.emit(Message::Tick)));
        }
    }

    /// Whether an answer is awaited and may still come before anyone notices.
    fn is_due(&self, slot: Slot) -> bool {
        self.pool.schedule.is_pending(slot) && !self.pool.schedule.is_late(slot, browser::now())
    }

    fn request(&mut self) {
        let state = &self.session.state;
        let picture = if state.is_scalar() {
            Some(Job::ScalarCharts)
        } else {
            (self.figure.size.0 > 0.0 && state.layer != LayerKind::Chambers)
                .then(|| Job::Picture(self.figure.viewport.patch()))
        };
        let jobs = [
            (Slot::Outline, (!state.is_scalar() && state.fan().is_none()).then_some(Job::Outline)),
            (Slot::Picture, picture),
            (Slot::Readout, self.hover.clone().filter(|_| !state.quiz).map(Job::Readout)),
            (Slot::Summary, Some(Job::Summary)),
            (Slot::Path, state.shows_path().then_some(Job::Path)),
            (Slot::Panel, Some(Job::Panel)),
        ];
        for (slot, job) in jobs {
            self.pool.want(slot, job.map(|job| Request::new(job, state)));
        }
        self.pool.want(Slot::Query, question(state, &self.desk));
    }

    fn deliver_export(&mut self) {
        match self.pool.schedule.current(Slot::Export) {
            Some((Job::Export(export, ..), Output::Text(text))) => {
                let (name, media_type) = export.file();
                self.report_saving(browser::download_text(name, media_type, text).is_ok());
            }
            Some((_, Output::Refused(reason))) => self.tell(Some(reason.clone())),
            _ => return,
        }
        self.pool.want(Slot::Export, None);
    }

    fn report_saving(&mut self, succeeded: bool) {
        if !succeeded {
            self.tell(Some("The browser could not save the file.".into()));
        }
    }

    /// Shows a remark for as long as it takes to read.
    fn tell(&mut self, remark: Option<String>) {
        let send = self.send.clone();
        let milliseconds = |remark: &String| u32::try_from(2000 + 120 * remark.len()).unwrap_or(u32::MAX);
        self.remark_timer =
            remark.as_ref().map(|remark| Timeout::new(milliseconds(remark), move || send.emit(Message::Tell(None))));
        self.remark = remark;
    }
}

/// The question of the step that is being written or played.
fn question(state: &State, desk: &Desk) -> Option<Request> {
    let step = desk.shown(state).map(|draft| draft.step()).or_else(|| Some(state.lesson.as_ref()?.step()))?;
    Some(Request::new(Job::Query(step.question.as_ref()?.query.clone()), &State::of_step(step, true).ok()?))
}

/// What happens outside any view: the address, the screen, shortcuts and dropped files.
fn listeners(send: &Callback<Message>) -> Vec<EventListener> {
    let listen = |target: &web_sys::EventTarget, kind: &'static str, react: fn(&Event) -> Option<Message>| {
        let send = send.clone();
        let handler = move |event: &Event| react(event).into_iter().for_each(|message| send.emit(message));
        let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
        EventListener::new_with_options(target, kind, options, handler)
    };
    let mut listeners = vec![
        listen(&window(), "hashchange", |_| Some(Message::AddressChanged)),
        listen(&window(), "storage", |_| Some(Message::Desk(Errand::Reload))),
        listen(&window(), "resize", |_| Some(Message::Restyle)),
        listen(&document(), "keydown", |event| shortcut(event.dyn_ref()?)),
        listen(&document(), "copy", |event| selection::copy_with_formulas(event).and(None)),
        listen(&document(), "dragover", |event| {
            event.prevent_default();
            None
        }),
        listen(&document(), "drop", |event| {
            let dropped = event.unchecked_ref::<DragEvent>().data_transfer()?;
            let file = dropped.files().and_then(|files| files.get(0));
            if file.is_none() && is_in_lesson_field(event) {
                return None;
            }
            event.prevent_default();
            let text = || dropped.get_data("text/plain").ok().filter(|text| !text.is_empty()).map(Action::TypeMatrix);
            file.map(|file| Message::OpenFile(file, Action::OpenFile)).or_else(|| text().map(Message::Act))
        }),
    ];
    let queries = ["(prefers-color-scheme: dark)", "(min-resolution: 1.25dppx)", "(min-resolution: 1.75dppx)"];
    let lists = queries.into_iter().filter_map(|query| window().match_media(query).ok().flatten());
    listeners.extend(lists.map(|list| listen(&list, "change", |_| Some(Message::Restyle))));
    listeners
}
