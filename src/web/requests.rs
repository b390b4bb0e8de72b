//! What the workers are asked, for the view that is shown.

use super::browser::now;
use super::desk::Desk;
use super::drawing::Figure;
use super::pool::Pool;
use crate::explorer::answers::schedule::{Request, Slot};
use crate::explorer::{Job, LayerKind, Output, Session, Stage, State, step_view};
use crate::math::matrix::Point;

impl Pool {
    fn want_job(&mut self, slot: Slot, job: Option<Job>, state: &State) {
        self.want(slot, job.map(|job| Request::new(job, state)));
    }

    /// Asks for the plot and the panel.
    pub fn want_view(&mut self, Figure { state, size, viewport, .. }: &Figure) {
        let has_heatmap = state.stage() == Stage::Heatmap;
        let picture = if has_heatmap {
            (size.0 > 0.0 && state.layer != LayerKind::Chambers).then(|| Job::Picture(viewport.patch()))
        } else {
            Some(Job::Stage)
        };
        self.want_job(Slot::Outline, (has_heatmap && !state.has_fan()).then_some(Job::Outline), state);
        self.want_job(Slot::Picture, picture, state);
        self.want_job(Slot::Summary, Some(Job::Summary), state);
        self.want_job(Slot::Path, state.shows_path().then_some(Job::Path), state);
        self.want_job(Slot::Panel, Some(Job::Panel), state);
    }

    /// Asks for the text that is waiting to be read, or else for the `count`, until the summary has it too.
    pub fn want_first(&mut self, session: &Session, count: &Request) {
        let read = session.unread().map(|unread| Request { job: Job::Read(unread.clone()), link: String::new() });
        let is_summarised = matches!(self.schedule.current(Slot::Summary), Some((_, Output::Summary(_))));
        // The terms of the paper's kind of matrix come about as soon as the count, which would only compete with them.
        let is_expected = || !self.schedule.is_late(Slot::Summary, now()) && session.state.has_fan();
        let is_soon = self.schedule.is_pending(Slot::Summary) && is_expected();
        let needs_count = read.is_none() && !is_summarised && !is_soon;
        self.want(Slot::Read, read);
        self.want(Slot::Count, needs_count.then(|| count.clone()));
    }

    pub fn want_readout(&mut self, hover: Option<&Point>, state: &State) {
        self.want_job(
            Slot::Readout,
            hover.filter(|_| !state.quiz && state.stage() == Stage::Heatmap).cloned().map(Job::Readout),
            state,
        );
    }

    /// Asks the question of the step that is being written or played.
    pub fn want_answer(&mut self, state: &State, desk: &Desk) {
        let step = desk.shown(state).map(|draft| draft.step()).or_else(|| Some(state.lesson.as_ref()?.step()));
        let request = step.and_then(|step| {
            Some(Request { job: Job::Query(step.question.as_ref()?.query.clone()), link: step_view(step, true) })
        });
        self.want(Slot::Query, request);
    }
}
