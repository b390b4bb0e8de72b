mod answers;
mod content;
mod geometry;
mod link;
mod session;

use super::{Engine, Job, Output, State};

fn open(link: &str) -> State {
    State::from_link(link).unwrap_or_else(|error| panic!("{link}: {error}")).0
}

fn answer(link: &str, job: &Job) -> Output {
    Engine::default().answer(&job.link(&open(link)), job)
}

fn text(link: &str, job: &Job) -> String {
    match answer(link, job) {
        Output::Text(text) => text,
        other => panic!("{link}: {other:?}"),
    }
}
