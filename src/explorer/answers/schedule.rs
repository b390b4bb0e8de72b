//! Which job each worker runs next, and which answers are still current.
//!
//! Each slot wants at most one request, so a newer edit supersedes an older one and no queue builds up.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use crate::explorer::{Job, Output, State};

/// Milliseconds for which nobody notices a wait.
pub const MOMENT: f64 = 150.0;

/// In order of urgency.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Outline,
    Picture,
    Readout,
    Summary,
    Query,
    Path,
    Panel,
    Export,
    Read,
    Count,
}

pub const WORKERS: usize = 3;

/// The slots that each worker serves. The plot and the count have their own, so a slow formula holds up neither.
const LANES: [&[Slot]; WORKERS] = [
    &[Slot::Outline, Slot::Picture, Slot::Readout],
    &[Slot::Summary, Slot::Query, Slot::Path, Slot::Panel, Slot::Export],
    &[Slot::Read, Slot::Count],
];

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Request {
    pub job: Job,
    pub link: String,
}

impl Request {
    pub fn new(job: Job, state: &State) -> Self {
        Self { link: job.link(state), job }
    }

    fn matrix(&self) -> Option<&str> {
        self.link.split('&').next().filter(|matrix| !matrix.is_empty())
    }
}

/// What a worker sends back. It runs one request at a time, and a replaced worker is no longer listened to.
#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    Ready,
    /// The fraction done of the current stage. The first one acknowledges the request.
    Progress(f64),
    Done(Box<Output>),
}

/// An answer that views share, and compare by identity.
#[derive(Clone, Debug)]
pub struct Answer(pub Rc<Output>);

impl PartialEq for Answer {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Default)]
struct Entry {
    wanted: Option<Request>,
    answered: Option<(Request, Answer)>,
    /// The answer only says that the work was stopped.
    was_stopped: bool,
    /// Since when the answer shown has been out of date.
    waiting_since: f64,
    /// How long the last answer took.
    took: f64,
}

impl Entry {
    fn pending(&self) -> Option<&Request> {
        self.wanted.as_ref().filter(|&wanted| self.answered.as_ref().is_none_or(|(request, _)| request != wanted))
    }
}

pub struct Running {
    slot: Slot,
    request: Request,
    /// In milliseconds, on the caller's clock.
    pub since: f64,
    /// `None` until the worker has acknowledged the request.
    pub progress: Option<f64>,
}

#[derive(Default)]
pub struct Schedule {
    entries: [Entry; Slot::Count as usize + 1],
    pub running: [Option<Running>; WORKERS],
    /// A request that the lane's worker has been sent too, and starts next.
    queued: [Option<Running>; WORKERS],
}

impl Schedule {
    pub fn want(&mut self, slot: Slot, request: Option<Request>, now: f64) {
        let entry = &mut self.entries[slot as usize];
        if entry.pending().is_none() {
            entry.waiting_since = now;
        }
        if request.is_none() {
            entry.answered = None;
        }
        entry.wanted = request;
    }

    /// The latest answer, which may be to an older request.
    pub fn answer(&self, slot: Slot) -> Option<Answer> {
        self.entries[slot as usize].answered.as_ref().map(|(_, answer)| answer.clone())
    }

    pub fn is_pending(&self, slot: Slot) -> bool {
        self.entries[slot as usize].pending().is_some()
    }

    /// Whether the answer shown has been out of date for long enough to be noticed.
    pub fn is_late(&self, slot: Slot, now: f64) -> bool {
        self.is_pending(slot) && now - self.entries[slot as usize].waiting_since > MOMENT
    }

    /// The answer to the request that is wanted now, with that request's job.
    pub fn current(&self, slot: Slot) -> Option<(&Job, &Output)> {
        let (request, answer) = self.entries[slot as usize].answered.as_ref().filter(|_| !self.is_pending(slot))?;
        Some((&request.job, &answer.0))
    }

    pub fn is_waiting(&self) -> bool {
        self.entries.iter().any(|entry| entry.pending().is_some())
    }

    /// How many milliseconds the slot's last answer took.
    pub fn took(&self, slot: Slot) -> f64 {
        self.entries[slot as usize].took
    }

    /// Whether a picture that `has_just_come`, or is on its way, is too slow to wait for, judging by the last one.
    pub fn is_picture_slow(&self, has_just_come: bool) -> bool {
        const SLOW_MILLISECONDS: f64 = 25.0;
        (has_just_come || self.is_pending(Slot::Picture)) && self.took(Slot::Picture) >= SLOW_MILLISECONDS
    }

    /// The next request to send to a lane's worker.
    ///
    /// A picture is sent right behind its outline. Otherwise the worker would stand idle until the page, which is busy
    /// drawing just after an edit, had taken the outline.
    pub fn start(&mut self, lane: usize, now: f64) -> Option<&Request> {
        let (slots, place) = match &self.running[lane] {
            None => (LANES[lane], &mut self.running[lane]),
            Some(Running { slot: Slot::Outline, request, .. })
                if self.queued[lane].is_none() && self.entries[Slot::Outline as usize].pending() == Some(request) =>
            {
                (&[Slot::Picture][..], &mut self.queued[lane])
            }
            Some(_) => return None,
        };
        let (slot, request) =
            slots.iter().find_map(|&slot| Some((slot, self.entries[slot as usize].pending()?.clone())))?;
        Some(&place.insert(Running { slot, request, since: now, progress: None }).request)
    }

    /// Forgets what the lane's worker was doing, since it has been ended.
    pub fn abandon(&mut self, lane: usize) {
        (self.running[lane], self.queued[lane]) = (None, None);
    }

    pub fn finish(&mut self, lane: usize, output: Output, now: f64) {
        let next = self.queued[lane].take().map(|next| Running { since: now, ..next });
        let Some(Running { slot, request, since, .. }) = std::mem::replace(&mut self.running[lane], next) else {
            return;
        };
        let entry = &mut self.entries[slot as usize];
        entry.took = now - since;
        // An answer to a superseded request is newer than the one shown, so it is kept, unless that one is current.
        if entry.pending().is_some() {
            let unchanged = entry.answered.take().map(|(_, answer)| answer).filter(|answer| *answer.0 == output);
            entry.answered = Some((request, unchanged.unwrap_or_else(|| Answer(Rc::new(output)))));
            (entry.was_stopped, entry.waiting_since) = (false, since);
        }
    }

    /// Whether the lane's job is superseded and has run so long that replacing its worker beats waiting.
    pub fn is_overdue(&self, lane: usize, now: f64) -> bool {
        self.running[lane].as_ref().is_some_and(|running| {
            let wanted = self.entries[running.slot as usize].wanted.as_ref();
            // For the same matrix, the formulas that the worker is deriving will be needed again.
            let is_same = wanted.and_then(Request::matrix).is_some_and(|own| Some(own) == running.request.matrix());
            let patience = if is_same { 3000.0 } else { 200.0 };
            wanted != Some(&running.request) && now - running.since > patience
        })
    }

    /// Gives up on all that the lane still owes, answering each with `reason`.
    pub fn stop(&mut self, lane: usize, reason: &str) {
        self.abandon(lane);
        for &slot in LANES[lane] {
            let entry = &mut self.entries[slot as usize];
            if let Some(request) = entry.pending().cloned() {
                entry.answered = Some((request, Answer(Rc::new(Output::Refused(reason.into())))));
                entry.was_stopped = true;
            }
        }
    }

    pub fn has_stopped_work(&self) -> bool {
        self.entries.iter().any(|entry| entry.was_stopped && entry.wanted.is_some() && entry.pending().is_none())
    }

    pub fn resume(&mut self) {
        for entry in self.entries.iter_mut().filter(|entry| entry.was_stopped) {
            (entry.answered, entry.was_stopped) = (None, false);
        }
    }
}
