//! The files of other tools: LattE, cdd and Normaliz. Their unknowns are `x1`, `x2`, …, and have either sign unless
//! that tool's rules say otherwise.

mod cdd;
pub mod latte;
mod normaliz;
mod rows;

use crate::error::{Error, Result};
use crate::math::problem::Statement;

/// A tool whose files show by their keywords that they hold a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Latte,
    Cdd,
    Normaliz,
}

impl Tool {
    pub fn of(text: &str) -> Option<Self> {
        let applies = |tool: &Self| match tool {
            Self::Latte => latte::applies(text),
            Self::Cdd => cdd::applies(text),
            Self::Normaliz => normaliz::applies(text),
        };
        text.contains(char::is_alphabetic)
            .then(|| [Self::Cdd, Self::Normaliz, Self::Latte].into_iter().find(applies))?
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Latte => "LattE",
            Self::Cdd => "cdd",
            Self::Normaliz => "Normaliz",
        }
    }

    pub fn read(self, text: &str) -> Result<Statement> {
        let read = match self {
            Self::Latte => latte::read(text),
            Self::Cdd => cdd::read(text),
            Self::Normaliz => normaliz::read(text),
        };
        read.map_err(|cause: Error| cause.after(&format!("this is a {} file, but ", self.name())))
    }
}
