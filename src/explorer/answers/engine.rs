//! What the worker does: answers jobs about a state, keeping what it has derived for the current matrix.

use super::job::{Job, Output};
use super::query;
use super::scene::{Model, Scene};
use crate::error::Result;
use crate::explorer::lessons::quiz;
use crate::explorer::panels;
use crate::explorer::panels::blocks::sentence;
use crate::explorer::problem::{Inquiry, Study, is_about_a_problem};
use crate::explorer::state::{State, View, reading};
use crate::math::number::Int;

#[derive(Default)]
pub struct Engine {
    model: Option<Model>,
    inquiry: Option<Inquiry>,
}

impl Engine {
    pub fn answer(&mut self, link: &str, job: &Job) -> Output {
        if let Job::Read(text) = job {
            return Output::Read(text.read());
        }
        // Making the model checks that counts are finite, once for each matrix.
        reading::trusting(|| State::from_link(link))
            .and_then(|(state, _)| self.answer_about(state, job))
            .unwrap_or_else(|refusal| Output::Refused(sentence(&refusal)))
    }

    fn answer_about(&mut self, mut state: State, job: &Job) -> Result<Output> {
        if let Some(posed) = state.asked() {
            if !matches!(job, Job::Query(text) if !is_about_a_problem(text)) {
                let inquiry = Inquiry::about(posed, state.view, self.inquiry.take())?;
                return Study::new(&state, self.inquiry.insert(inquiry)).answer(job);
            }
            // A lesson may ask about the matrix of a problem that it shows in its own terms.
            (state.typed_point, state.view) = (posed.wording.point.clone(), View::Matrix);
        }
        self.scene(&state)?.answer(job)
    }

    fn scene<'a>(&'a mut self, state: &'a State) -> Result<Scene<'a>> {
        let known = self.model.take().filter(|model| model.system.matrix == state.matrix);
        Ok(self.model.insert(known.map_or_else(|| Model::new(state), Ok)?).scene(state))
    }
}

impl Scene<'_> {
    fn answer(&self, job: &Job) -> Result<Output> {
        Ok(match job {
            Job::Picture(patch) => Output::Picture(self.picture(patch)?),
            Job::Outline => Output::Outline(self.outline()),
            Job::Stage => Output::Blocks(panels::scalar_charts(self)),
            Job::Readout(point) => Output::Text(self.readout(point)?),
            Job::Read(text) => Output::Read(text.read()),
            Job::Count => Output::Count(self.count()?),
            Job::Summary => Output::Summary(self.summary()),
            Job::Panel if self.state.quiz => Output::Blocks(quiz::concealed(self.state.panel, panels::blocks(self))),
            Job::Panel => Output::Blocks(panels::blocks(self)),
            Job::Path => Output::Path(panels::chosen_solution(self)?.iter().map(Int::to_big).collect()),
            Job::Export(export, address, cells) => Output::Text(export.write(self, address, *cells)?),
            Job::Query(text) => Output::Text(query::answer(self, text)?),
        })
    }
}
