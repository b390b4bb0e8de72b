//! A lesson that is being written, and the changes that its author can make.

use super::{Lesson, MAX_STEPS, Query, Question, Step, VERSION, pack, stated};
use crate::error::Result;
use crate::explorer::State;
use crate::explorer::state::fragment;
use crate::explorer::state::link::{self, open_lesson};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Title,
    Author,
    Text,
    Prompt,
    Hint,
    Explanation,
}

/// A change applies to the selected step, unless it types the lesson's title or author.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Type(Field, String),
    Select(usize),
    /// Adds the current view as a step, after the selected one.
    Capture,
    /// Gives the step the current view.
    Recapture,
    MoveTo(usize),
    Remove,
    /// Brings back the step that was last removed.
    Restore,
    Quiz(bool),
    Ask(Option<Query>),
    /// With `true`, answering leads to the current view. With `false`, it only moves the point to the question's.
    CaptureAnswer(bool),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    /// It always has a step.
    lesson: Lesson,
    selected: usize,
    removed: Vec<(usize, Step)>,
    /// The question that was last switched off, with its step's link. Switching it on again restores its text.
    shelved: Option<(String, Question)>,
}

impl Draft {
    pub fn from_view(view: &State) -> Self {
        Self::new(Lesson { steps: vec![captured(view)], ..Lesson::default() }, 0)
    }

    pub fn new(mut lesson: Lesson, selected: usize) -> Self {
        if lesson.steps.is_empty() {
            lesson.steps.push(captured(&State::default()));
        }
        let selected = selected.min(lesson.steps.len() - 1);
        Self { lesson: Lesson { version: VERSION, ..lesson }, selected, removed: Vec::new(), shelved: None }
    }

    /// A copy to edit. In a built-in lesson, each `{query = value}` becomes its value, and the prerequisites go.
    pub fn copy_of(lesson: &Lesson, selected: usize) -> Self {
        let mut copy = lesson.clone();
        if !std::mem::take(&mut copy.id).is_empty() {
            copy.needs.clear();
            for Step { text, question, .. } in &mut copy.steps {
                let asked = question.iter_mut().flat_map(|q| [&mut q.prompt, &mut q.hint, &mut q.explanation]);
                asked.chain([text]).for_each(|text| *text = stated(text));
            }
        }
        Self::new(copy, selected)
    }

    pub fn lesson(&self) -> &Lesson {
        &self.lesson
    }

    pub fn selected(&self) -> usize {
        self.selected
    }

    pub fn step(&self) -> &Step {
        &self.lesson.steps[self.selected]
    }

    pub fn can_restore(&self) -> bool {
        !self.removed.is_empty() && self.has_room()
    }

    pub fn has_room(&self) -> bool {
        self.lesson.steps.len() < MAX_STEPS
    }

    /// The lesson packed for a link, or why a reader's page would refuse it.
    pub fn key(&self) -> Result<String> {
        Lesson::from_json(&self.lesson.to_json())?;
        Ok(open_lesson(&pack(&self.lesson))?.key.to_string())
    }

    /// The step's view as its author sees it, with nothing hidden.
    pub fn view(&self) -> Result<State> {
        Ok(State { quiz: false, ..State::of_step(self.step(), false)? })
    }

    /// The link of [`Self::view`].
    pub fn view_link(&self) -> String {
        link::with_quiz(&link::step_view(self.step(), false), false)
    }

    pub fn is_showing(&self, view: &State) -> bool {
        self.view().is_ok_and(|own| own.view_link() == State { quiz: false, ..view.clone() }.view_link())
    }

    pub fn is_quiz(&self) -> bool {
        link::is_quiz(&self.step().link)
    }

    /// The step's query, or the one that a new question starts from.
    pub fn query(&self) -> Query {
        let query = self.step().question.as_ref().map_or("", |question| &question.query);
        Query::read(query, link::point_of(&self.step().link))
    }

    /// Whether the answer has a view of its own, and not just the step's at the question's point.
    pub fn has_answer_view(&self) -> bool {
        self.step().question.as_ref().is_some_and(|question| question.reveal != self.plain_reveal(&self.query()))
    }

    /// Returns whether another step is now selected.
    pub fn apply(&mut self, change: Change, view: &State) -> bool {
        let (selected, last) = (self.selected, self.lesson.steps.len() - 1);
        match change {
            Change::Type(field, text) => self.field(field).into_iter().for_each(|field| field.clone_from(&text)),
            Change::Select(position) => {
                self.selected = position.min(last);
                return true;
            }
            Change::Capture if self.has_room() => {
                self.selected += 1;
                self.lesson.steps.insert(self.selected, captured(view));
            }
            Change::Recapture => self.set_view(&State { quiz: self.is_quiz(), ..view.clone() }),
            Change::MoveTo(position) => {
                self.selected = position.min(last);
                let step = self.lesson.steps.remove(selected);
                self.lesson.steps.insert(self.selected, step);
            }
            Change::Remove if last > 0 => {
                self.removed.push((selected, self.lesson.steps.remove(selected)));
                self.selected = selected.min(last - 1);
                return true;
            }
            Change::Restore if self.has_room() => {
                if let Some((position, step)) = self.removed.pop() {
                    self.selected = position.min(last + 1);
                    self.lesson.steps.insert(self.selected, step);
                    return true;
                }
            }
            Change::Quiz(quiz) => self.set_quiz(quiz),
            Change::Ask(Some(query)) => self.ask(&query),
            Change::Ask(None) => {
                let step = &mut self.lesson.steps[selected];
                self.shelved = step.question.take().map(|question| (step.link.clone(), question));
            }
            Change::CaptureAnswer(true) => {
                let [own, shown] = [self.view().unwrap_or_default(), State { quiz: false, ..view.clone() }];
                self.set_reveal(fragment::difference(&own.view_link(), &shown.view_link()));
            }
            Change::CaptureAnswer(false) => self.set_reveal(self.plain_reveal(&self.query())),
            Change::Capture | Change::Remove | Change::Restore => {}
        }
        false
    }

    fn field(&mut self, field: Field) -> Option<&mut String> {
        let Step { text, question, .. } = &mut self.lesson.steps[self.selected];
        Some(match field {
            Field::Title => &mut self.lesson.title,
            Field::Author => &mut self.lesson.author,
            Field::Text => text,
            Field::Prompt => &mut question.as_mut()?.prompt,
            Field::Hint => &mut question.as_mut()?.hint,
            Field::Explanation => &mut question.as_mut()?.explanation,
        })
    }

    fn set_view(&mut self, view: &State) {
        let (has_answer_view, query) = (self.has_answer_view(), self.query());
        let follows_point = query.point == link::point_of(&self.step().link);
        self.lesson.steps[self.selected].link = view.view_link();
        if !has_answer_view {
            self.set_reveal(self.plain_reveal(&query));
        }
        if follows_point && self.step().question.is_some() {
            self.ask(&Query { point: link::point_of(&self.step().link).into(), ..query });
        }
    }

    fn set_quiz(&mut self, quiz: bool) {
        self.lesson.steps[self.selected].link = link::with_quiz(&self.step().link, quiz);
    }

    fn set_reveal(&mut self, reveal: String) {
        if let Some(question) = &mut self.lesson.steps[self.selected].question {
            question.reveal = reveal;
        }
    }

    fn plain_reveal(&self, query: &Query) -> String {
        let point = query.bare_point();
        let moves = query.kind.has_point && point != link::point_of(&self.step().link) && !point.is_empty();
        if moves { link::moving_to(&self.step().link, &point) } else { String::new() }
    }

    /// The prompt and the answer's view follow the query until the author gives their own.
    fn ask(&mut self, query: &Query) {
        let step = &mut self.lesson.steps[self.selected];
        if step.question.is_none() {
            step.question = self.shelved.take_if(|(link, _)| *link == step.link).map(|(_, question)| question);
        }
        if step.question.is_none() {
            self.set_quiz(true);
        }
        let old_prompt = self.query().prompt();
        let reveal = (!self.has_answer_view()).then(|| self.plain_reveal(query));
        let question = self.lesson.steps[self.selected].question.get_or_insert_default();
        if question.prompt.is_empty() || question.prompt == old_prompt {
            question.prompt = query.prompt();
        }
        question.query = query.text();
        question.reveal = reveal.unwrap_or_else(|| question.reveal.clone());
    }
}

fn captured(view: &State) -> Step {
    Step { link: view.view_link(), ..Step::default() }
}
