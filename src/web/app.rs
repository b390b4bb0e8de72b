//! The root component. Events change the session, the session asks the workers, and their answers reach the views.

use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::address::{self, Address};
use super::desk::Desk;
use super::drawing::{Figure, PlotCanvas, Theme};
use super::listeners::{ask_before_leaving, listeners};
use super::message::Message;
use super::pace::{self, Pace, PanelTurn};
use super::pool::Pool;
use super::{browser, views};
use crate::explorer::answers::schedule::{Request, Slot};
use crate::explorer::{Action, Job, Keyed, Output, Panel, Session, Stage, State};
use crate::math::matrix::Point;

pub struct App {
    session: Session,
    desk: Desk,
    pool: Pool,
    pace: Pace,
    panel: PanelTurn,
    figure: Figure,
    /// Made once for each state, since a large matrix is slow to write into a link.
    count_request: Request,
    canvas: PlotCanvas,
    /// The address that the page was loaded with is still being read, so there is no view to show yet.
    is_starting: bool,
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
    /// While a draft is unsaved, it makes the browser ask before the page is left.
    leaving_guard: Option<EventListener>,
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
            pace: Pace::new(send.clone()),
            panel: PanelTurn::default(),
            is_starting: session.is_opening(),
            count_request: Request::new(Job::Count, &session.state),
            canvas: PlotCanvas::default(),
            desk: Desk::load(),
            hover: None,
            is_exporting: false,
            turn: (0.0, 0.0),
            remark: None,
            leaving_guard: None,
            tick: None,
            remark_timer: None,
            session,
            send,
        };
        app.pool.want_view(&app.figure);
        app.ask();
        app.follow_answers();
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let is_from_user = !matches!(message, Message::Worker(_) | Message::Tick | Message::Framed);
        let (is_flush, shown) = (matches!(message, Message::Flush), self.figure.state.clone());
        let old_picture = self.figure.picture.clone();
        if !self.receive(context, message) {
            return false;
        }
        self.follow_state();
        self.ask();
        self.follow_answers();
        // After a move of the point or the window, the old picture is still of use. After a new matrix it is not.
        // A problem's shape is of no use after any change.
        let state = &self.figure.state;
        let has_new_matrix = shown.matrix != state.matrix || (state.stage() == Stage::Shape && shown != *state);
        let can_wait = !is_flush && (has_new_matrix || !is_from_user);
        let has_terms = state.open_panel() == Panel::Terms;
        let is_picture_new = self.figure.picture != old_picture;
        let is_picture_slow = self.pool.schedule.is_picture_slow(is_picture_new);
        let has_slow_picture = is_picture_new && is_picture_slow;
        let awaits_frame = self.pace.is_frame_due() && !has_slow_picture;
        if can_wait && (awaits_frame || pace::awaited(is_picture_slow, has_terms).any(|slot| self.is_due(slot))) {
            self.pace.hold(*shown != *self.figure.state);
            return false;
        }
        self.pace.release();
        self.panel.advance(&self.pool.schedule, has_terms, has_slow_picture || self.are_results_due());
        // Writing on a canvas makes the browser lay out whatever has changed, so it comes before the render.
        self.canvas.show(&self.figure);
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let shown = views::Shown {
            session: &self.session,
            schedule: &self.pool.schedule,
            panel: &self.panel,
            progress: self.pool.progress(),
            figure: &self.figure,
            canvas: &self.canvas,
            desk: &self.desk,
            exporting: self.is_exporting.then_some(self.turn),
            remark: self.remark.as_deref(),
            send: &self.send,
        };
        if self.is_starting { views::opening(&shown) } else { views::page(&shown) }
    }
}

impl App {
    /// Acts on a message, and says whether the page may have something new to show.
    fn receive(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Act(Action::Edit(edits)) => {
                let panel = self.session.state.open_panel();
                self.session.apply(Action::Edit(edits));
                // The button that was pressed may vanish with its panel.
                if self.session.state.open_panel() != panel {
                    browser::focus(&format!("tab-{}", self.session.state.open_panel().key()));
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
                self.leaving_guard = self.desk.has_unsaved().then(ask_before_leaving);
            }
            Message::Worker(signal) => {
                let is_news = self.pool.receive(signal);
                return self.deliver_reading() || is_news;
            }
            Message::Tick => {
                self.tick = None;
                self.deliver_reading();
                self.write_address();
            }
            Message::Framed => {
                self.pace.framed();
                self.write_address();
                return self.pace.is_holding() || (self.panel.lags(&self.pool.schedule) && !self.are_results_due());
            }
            Message::Flush => return self.pace.is_holding(),
            Message::Resized(size) => self.refigure(size, self.figure.theme),
            Message::Restyle => self.refigure(self.figure.size, Theme::apply(&self.session.state)),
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
            Message::Cancel => {
                self.pool.cancel();
                self.deliver_reading();
            }
            Message::Resume => self.pool.resume(),
        }
        true
    }

    /// Lays the plot out anew, and asks for what it and the panel now need.
    fn refigure(&mut self, size: (f64, f64), theme: Theme) {
        let state = Rc::new(self.session.state.clone());
        self.figure = Figure { highlight: self.figure.highlight, ..Figure::new(state, size, theme) };
        self.pool.want_view(&self.figure);
    }

    fn follow_state(&mut self) {
        let (state, shown) = (&self.session.state, &self.figure.state);
        if *state != **shown {
            let look = |state: &State| (state.present, state.scheme);
            let theme = if look(state) == look(shown) { self.figure.theme } else { Theme::apply(state) };
            self.count_request = Request::new(Job::Count, state);
            self.refigure(self.figure.size, theme);
        }
        if self.is_starting && !self.session.is_opening() {
            self.is_starting = false;
            self.session.forget_past();
        }
    }

    fn ask(&mut self) {
        self.pool.want_first(&self.session, &self.count_request);
        self.pool.want_readout(self.hover.as_ref(), &self.session.state);
        self.pool.want_answer(&self.session.state, &self.desk);
        self.pool.dispatch();
    }

    fn follow_answers(&mut self) {
        self.figure.take_answers(&self.pool.schedule);
        self.figure.follow_pointer(self.hover.as_ref());
        self.deliver_export();
        if let Some(mishap) = self.pool.mishap.take() {
            self.tell(Some(mishap.into()));
        }
        // A hidden tab draws no frames, so there the tick writes the address.
        if self.pool.is_busy() || self.address.lags(&self.session) {
            let send = self.send.clone();
            self.tick.get_or_insert_with(|| Timeout::new(100, move || send.emit(Message::Tick)));
        }
    }

    /// Writing the address sets the whole browser to work, so it waits until the results have been drawn.
    fn write_address(&mut self) {
        let is_drawn = !self.pace.is_holding() && !self.panel.lags(&self.pool.schedule);
        if is_drawn && !self.are_results_due() {
            self.address.write(&self.session);
        }
    }

    /// Whether an answer is awaited and may still come before anyone notices.
    fn is_due(&self, slot: Slot) -> bool {
        self.pool.schedule.is_pending(slot) && !self.pool.schedule.is_late(slot, browser::now())
    }

    fn are_results_due(&self) -> bool {
        [Slot::Outline, Slot::Picture, Slot::Summary].into_iter().any(|slot| self.is_due(slot))
    }

    /// Hands the session the text that a worker has read for it, and says whether there was one.
    fn deliver_reading(&mut self) -> bool {
        let was_opening = self.session.is_opening();
        match self.pool.schedule.current(Slot::Read) {
            Some((_, Output::Read(transcript))) => self.session.finish_reading(transcript.clone()),
            Some((_, Output::Refused(reason))) => self.session.abandon_reading(reason),
            _ => return false,
        }
        self.pool.want(Slot::Read, None);
        if was_opening {
            self.address.opened(&self.session);
        }
        true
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
