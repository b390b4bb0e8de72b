//! The page's workers: starts them, feeds them from the schedule, and replaces any that hang on or die.

use gloo_events::EventListener;
use web_sys::Worker;
use yew::Callback;

use super::browser::now;
use super::post;
use super::scripts::Scripts;
use crate::explorer::answers::schedule::{Reply, Request, Schedule, Slot, WORKERS};

/// A worker's lane and generation, and its reply; `None` if it died.
pub type Signal = (usize, u64, Option<Reply>);

struct Started {
    worker: Worker,
    _listeners: [EventListener; 2],
    /// Tells this worker from the ones that it replaced, whose late messages are dropped.
    generation: u64,
    /// Messages sent before the worker's wasm has loaded would be lost.
    is_ready: bool,
}

impl Drop for Started {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

pub struct Pool {
    pub schedule: Schedule,
    /// Something that the user should be told about the workers.
    pub mishap: Option<&'static str>,
    workers: [Option<Started>; WORKERS],
    /// How many of each lane's workers have died since it last finished a job.
    deaths: [u8; WORKERS],
    generations: u64,
    scripts: Scripts,
    on_signal: Callback<Signal>,
}

impl Pool {
    pub fn new(on_signal: Callback<Signal>) -> Self {
        let mut pool = Self {
            schedule: Schedule::default(),
            mishap: None,
            workers: Default::default(),
            deaths: [0; WORKERS],
            generations: 0,
            scripts: Scripts::new(),
            on_signal,
        };
        (0..WORKERS).for_each(|lane| pool.replace(lane));
        pool
    }

    /// Ends the lane's worker, if it has one, and starts another.
    fn replace(&mut self, lane: usize) {
        self.generations += 1;
        self.schedule.abandon(lane);
        let generation = self.generations;
        self.workers[lane] = self.scripts.start_worker().ok().map(|worker| {
            let [on_message, on_error] = [self.on_signal.clone(), self.on_signal.clone()];
            let listeners = [
                EventListener::new(&worker, "message", move |event| {
                    on_message.emit((lane, generation, post::unwrapped(event)));
                }),
                EventListener::new(&worker, "error", move |_| on_error.emit((lane, generation, None))),
            ];
            Started { worker, _listeners: listeners, generation, is_ready: false }
        });
    }

    /// Takes a worker's signal, and says whether the page has something new to show.
    pub fn receive(&mut self, (lane, generation, reply): Signal) -> bool {
        let Some(started) = self.workers[lane].as_mut().filter(|started| started.generation == generation) else {
            return false;
        };
        match reply {
            Some(Reply::Ready) => started.is_ready = true,
            Some(Reply::Progress(fraction)) => {
                self.schedule.running[lane].iter_mut().for_each(|running| running.progress = Some(fraction));
                return false;
            }
            Some(Reply::Done(output)) => {
                self.deaths[lane] = 0;
                self.schedule.finish(lane, *output, now());
            }
            None => self.handle_death(lane),
        }
        true
    }

    /// The job is tried once more on a new worker; a second death in a row gives it up.
    fn handle_death(&mut self, lane: usize) {
        let had_started = self.workers[lane].take().is_some_and(|started| started.is_ready);
        self.deaths[lane] = self.deaths[lane].saturating_add(1);
        if had_started {
            self.mishap = Some("A worker stopped unexpectedly and was replaced.");
            if self.deaths[lane] > 1 {
                self.schedule.stop(lane, "The worker stopped twice on this job, perhaps for lack of memory.");
            }
        } else if self.deaths[lane] > 1 {
            self.scripts.forget_copies();
        }
        if had_started || self.deaths[lane] < 4 {
            self.replace(lane);
        }
    }

    /// Gives each worker its next job, and replaces those that are overdue or silent.
    pub fn dispatch(&mut self) {
        // A worker that was ended from outside raises no event; it just never acknowledges.
        const SILENCE: f64 = 4000.0;
        for lane in 0..WORKERS {
            if self.schedule.running[lane]
                .as_ref()
                .is_some_and(|running| running.progress.is_none() && now() - running.since > SILENCE)
            {
                self.handle_death(lane);
            } else if self.schedule.is_overdue(lane, now()) {
                self.replace(lane);
            }
            let Some(started) = &self.workers[lane] else {
                self.schedule.stop(lane, "The worker that does the computing could not be loaded.");
                continue;
            };
            while started.is_ready
                && let Some(message) = self.schedule.start(lane, now()).and_then(post::wrapped)
            {
                // A message that is lost shows as silence.
                started.worker.post_message(&message).ok();
            }
        }
    }

    pub fn want(&mut self, slot: Slot, request: Option<Request>) {
        self.schedule.want(slot, request, now());
    }

    pub fn is_busy(&self) -> bool {
        self.schedule.is_waiting() || self.schedule.running.iter().any(Option::is_some)
    }

    /// The seconds spent and the fraction done, once some job has taken more than a moment.
    pub fn progress(&self) -> Option<(f64, f64)> {
        let oldest = self.schedule.running.iter().flatten().min_by(|a, b| a.since.total_cmp(&b.since))?;
        let seconds = (now() - oldest.since) / 1000.0;
        (seconds > 0.4).then(|| (seconds, oldest.progress.unwrap_or_default()))
    }

    pub fn cancel(&mut self) {
        for lane in 0..WORKERS {
            if self.schedule.running[lane].is_some() {
                self.schedule.stop(lane, "Cancelled.");
                self.replace(lane);
            }
        }
    }

    pub fn resume(&mut self) {
        self.schedule.resume();
        self.deaths = [0; WORKERS];
        for lane in 0..WORKERS {
            if self.workers[lane].is_none() {
                self.replace(lane);
            }
        }
    }
}
