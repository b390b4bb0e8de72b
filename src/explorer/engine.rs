//! What the worker does: answers jobs about a state, keeping what it has derived for the current matrix.

use super::blocks::sentence;
use super::job::{Job, Output};
use super::scene::Scene;
use super::state::State;
use super::{panels, query, quiz};
use crate::chambers::Partition;
use crate::error::Result;
use crate::reduction::Reduction;

#[derive(Default)]
pub struct Engine {
    partition: Option<Partition>,
    reduction: Option<Reduction>,
}

impl Engine {
    pub fn answer(&mut self, link: &str, job: &Job) -> Output {
        State::from_link(link)
            .and_then(|(state, _)| self.scene(&state).answer(job))
            .unwrap_or_else(|refusal| Output::Refused(sentence(&refusal)))
    }

    fn scene<'a>(&'a mut self, state: &'a State) -> Scene<'a> {
        let columns = state.matrix.columns();
        if self.partition.take_if(|partition| partition.columns != columns).is_some() {
            self.reduction = None;
        }
        self.reduction.take_if(|reduction| reduction.options != state.options);
        Scene {
            state,
            point: state.point(),
            partition: self.partition.get_or_insert_with(|| Partition::new(columns)),
            reduction: self.reduction.get_or_insert_with(|| Reduction::of_columns(columns, state.options)),
        }
    }
}

impl Scene<'_> {
    fn answer(&self, job: &Job) -> Result<Output> {
        Ok(match job {
            Job::Picture(patch) => Output::Picture(self.picture(patch)?),
            Job::ScalarCharts => Output::Blocks(panels::scalar_charts(self)),
            Job::Readout(point) => Output::Text(self.readout(point)?),
            Job::Summary => Output::Summary(self.summary()),
            Job::Panel if self.state.quiz => Output::Blocks(quiz::concealed(self.state.panel, panels::blocks(self))),
            Job::Panel => Output::Blocks(panels::blocks(self)),
            Job::Path => Output::Path(panels::chosen_solution(self)?),
            Job::Export(export, address, cells) => Output::Text(export.write(self, address, *cells)?),
            Job::Query(text) => Output::Text(query::answer(self, text)?),
        })
    }
}
