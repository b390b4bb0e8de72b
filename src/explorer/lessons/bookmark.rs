//! A place in a lesson.

use std::sync::Arc;

use super::built_in::LESSONS;
use super::format::{Lesson, Step};
use super::packing::{PREFIX, unpack};
use crate::error::{Error, Result, quoted};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bookmark {
    /// What a link calls the lesson: a built-in one's id, or a whole lesson, packed.
    pub key: Arc<str>,
    pub lesson: Arc<Lesson>,
    position: usize,
    /// The answer to the step's question is shown.
    pub is_answered: bool,
}

impl Bookmark {
    /// The first step of the lesson that a link calls `key`.
    pub fn open(key: &str) -> Result<Self> {
        let built_in = || LESSONS.iter().find(|lesson| lesson.id == key).cloned();
        let lesson = match key.strip_prefix(PREFIX) {
            Some(packed) => Arc::new(unpack(packed)?),
            None => built_in().ok_or_else(|| Error::input(format!("there is no lesson {}", quoted(key))))?,
        };
        Ok(Self { key: key.into(), lesson, position: 0, is_answered: false })
    }

    pub fn turn_to(&mut self, position: usize) -> Result<()> {
        let steps = self.lesson.steps.len();
        if position >= steps {
            let plural = if steps == 1 { "" } else { "s" };
            return Err(Error::input(format!("the lesson has {steps} step{plural}, not {}", position + 1)));
        }
        self.position = position;
        Ok(())
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn step(&self) -> &Step {
        &self.lesson.steps[self.position]
    }

    pub fn is_last(&self) -> bool {
        self.position + 1 == self.lesson.steps.len()
    }

    pub fn is_built_in(&self) -> bool {
        !self.key.starts_with(PREFIX)
    }

    /// The point of the plane that the step's question is about, until it is answered.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn asked_point(&self) -> Option<crate::math::matrix::Point> {
        let query = super::Query::read(&self.step().question.as_ref().filter(|_| !self.is_answered)?.query, "");
        let [s1, s2] =
            <[&str; 2]>::try_from(query.point.split(',').collect::<Vec<_>>()).ok()?.map(crate::read::read_integer);
        Some(crate::math::matrix::Point::new(s1.ok()?, s2.ok()?))
    }

    pub fn awaits_answer(&self) -> bool {
        self.step().question.is_some() && !self.is_answered
    }
}
