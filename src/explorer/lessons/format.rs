//! A lesson as JSON, which `docs/lesson-format.md` describes. Built-in and authored lessons share it.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::explorer::state::fragment::overlaid;

pub const VERSION: u64 = 1;
pub const MAX_BYTES: usize = 200_000;
pub const MAX_STEPS: usize = 100;
/// Characters of a title, of an author's name and of what a lesson needs.
pub const MAX_NAME_CHARS: usize = 120;
/// Characters of a step's text, and of a prompt, a hint and an explanation.
pub const MAX_TEXT_CHARS: usize = 2_000;
/// Characters of a step's link, and of a query and a reveal.
pub const MAX_LINK_CHARS: usize = 10_000;
const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    pub version: u64,
    /// What links call a built-in lesson. In any other it means nothing.
    #[serde(default, skip_serializing)]
    pub id: String,
    pub title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub author: String,
    /// What a reader should know first.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub needs: String,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    /// The view that the step opens on.
    pub link: String,
    #[serde(default)]
    pub text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub question: Option<Question>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Question {
    pub prompt: String,
    /// Shown after a first wrong answer, before a second try.
    #[serde(default)]
    pub hint: String,
    /// What the engine is asked, about the step's view with `reveal` applied.
    pub query: String,
    /// The part of a link that shows the answer on the page.
    #[serde(default)]
    pub reveal: String,
    #[serde(default)]
    pub explanation: String,
}

pub fn outsize() -> Error {
    Error::input(format!("the lesson is longer than the limit of {} KB", MAX_BYTES / 1000))
}

fn malformed(fault: &serde_json::Error) -> Error {
    const SHOWN: usize = 160;
    if fault.is_eof() {
        return Error::input("the lesson is cut short");
    }
    // The parser quotes what it found, at any length.
    let message = fault.to_string();
    let cause: String =
        message.rsplit_once(" at line ").map_or(&*message, |split| split.0).chars().take(SHOWN).collect();
    Error::input(format!("the lesson is malformed at line {}, column {}: {cause}", fault.line(), fault.column()))
}

fn check_length(name: &str, text: &str, limit: usize) -> Result<()> {
    match text.chars().count() {
        length if length > limit => Err(Error::input(format!("{name} has {length} characters; the limit is {limit}"))),
        _ => Ok(()),
    }
}

impl Lesson {
    /// Whether a file is meant as a lesson, and not as a matrix.
    pub fn is_meant_by(text: &str) -> bool {
        text.trim_start_matches(BYTE_ORDER_MARK).trim_start().starts_with('{') && text.contains("\"steps\"")
    }

    pub fn from_json(json: &str) -> Result<Self> {
        #[derive(Deserialize)]
        #[serde(expecting = "a lesson")]
        struct Versioned {
            version: u64,
        }
        let json = json.trim_start_matches(BYTE_ORDER_MARK);
        if json.len() > MAX_BYTES {
            return Err(outsize());
        }
        // A later version may have other fields, so its number is read first.
        let Versioned { version } = serde_json::from_str(json).map_err(|fault| malformed(&fault))?;
        if version != VERSION {
            return Err(Error::input(format!(
                "the lesson is of version {version}, and this page reads version {VERSION}"
            )));
        }
        let lesson: Self = serde_json::from_str(json).map_err(|fault| malformed(&fault))?;
        lesson.check_sizes()?;
        Ok(Self { id: String::new(), ..lesson })
    }

    /// The text of its file.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }

    pub fn shown_title(&self) -> &str {
        if self.title.trim().is_empty() { "Untitled lesson" } else { &self.title }
    }

    fn check_sizes(&self) -> Result<()> {
        match self.steps.len() {
            0 => return Err(Error::input("the lesson has no steps")),
            1..=MAX_STEPS => {}
            steps => return Err(Error::input(format!("the lesson has {steps} steps; the limit is {MAX_STEPS}"))),
        }
        for (name, text) in [("the title", &self.title), ("the author’s name", &self.author), ("“needs”", &self.needs)]
        {
            check_length(name, text, MAX_NAME_CHARS)?;
        }
        for (number, Step { link, text, question }) in (1..).zip(&self.steps) {
            let Question { prompt, hint, query, reveal, explanation } = &question.clone().unwrap_or_default();
            let texts = [("text", text), ("prompt", prompt), ("hint", hint), ("explanation", explanation)];
            let links = [("link", link), ("query", query), ("reveal", reveal)];
            for (fields, limit) in [(&texts[..], MAX_TEXT_CHARS), (&links[..], MAX_LINK_CHARS)] {
                for (name, text) in fields {
                    check_length(&format!("the {name} of step {number}"), text, limit)?;
                }
            }
        }
        Ok(())
    }
}

impl Step {
    /// The link of the view that the question is about, whatever the reader has changed since.
    pub fn revealed_link(&self) -> String {
        overlaid(&self.link, self.question.as_ref().map_or("", |question| &question.reveal))
    }
}
