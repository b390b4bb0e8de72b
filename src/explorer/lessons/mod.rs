//! Examples and lessons. They are data, in `content/`.
//!
//! Their text states a number as `{query = value}`. Readers see the value, and a test puts the query to the engine.

use std::sync::LazyLock;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::error::{Error, Result, quoted};
use crate::notation::names;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Example {
    pub title: String,
    pub link: String,
    /// One line on what to notice.
    pub notice: String,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    pub id: String,
    pub title: String,
    /// What a reader should know first.
    pub needs: String,
    pub steps: Vec<Step>,
}

#[derive(Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    /// The scene that the step opens on.
    pub link: String,
    pub text: String,
    pub question: Option<Question>,
}

#[derive(Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Question {
    pub prompt: String,
    /// Shown after a first wrong answer, before a second try.
    pub hint: String,
    /// What the engine is asked, about the step's scene with `reveal` applied.
    pub query: String,
    /// The part of a link that shows the answer on the page.
    pub reveal: String,
    pub explanation: String,
}

pub static EXAMPLES: LazyLock<Vec<Example>> = LazyLock::new(|| parsed(include_str!("../content/examples.json")));
pub static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| parsed(include_str!("../content/lessons.json")));

/// In a browser its own parser spares the download one. A test reads both files, so no fault in them is released.
fn parsed<Item: DeserializeOwned>(json: &str) -> Vec<Item> {
    #[cfg(target_arch = "wasm32")]
    return js_sys::JSON::parse(json)
        .ok()
        .and_then(|value| serde_wasm_bindgen::from_value(value).ok())
        .unwrap_or_default();
    #[cfg(not(target_arch = "wasm32"))]
    serde_json::from_str(json).expect("the content is well formed")
}

pub fn lesson(id: &str) -> Result<&'static Lesson> {
    LESSONS
        .iter()
        .find(|lesson| lesson.id == id)
        .ok_or_else(|| Error::input(format!("there is no lesson {}", quoted(id))))
}

pub fn step(id: &str, step: usize) -> Result<&'static Step> {
    let steps = &lesson(id)?.steps;
    steps.get(step).ok_or_else(|| Error::input(format!("the lesson has {} steps, not {}", steps.len(), step + 1)))
}

/// Cuts text into stretches of prose, each with the claim `(query, value)` that follows it.
pub fn stretches(text: &str) -> impl Iterator<Item = (&str, Option<(&str, &str)>)> {
    text.split('}').map(|piece| match piece.split_once('{') {
        Some((prose, claim)) => (prose, Some(claim.rsplit_once(" = ").unwrap_or((claim, "")))),
        None => (piece, None),
    })
}

/// The text as a reader sees it. Lines do not break inside a point or an equation.
pub fn prose(text: &str) -> String {
    let plain: String = stretches(text)
        .map(|(prose, claim)| prose.to_owned() + &names::number(claim.map_or("", |claim| claim.1)))
        .collect();
    ('0'..='9').fold(plain.replace(" = ", "\u{a0}=\u{a0}"), |text, digit| {
        text.replace(&format!(", {digit}"), &format!(",\u{a0}{digit}"))
    })
}

impl Step {
    /// The link of the scene that the question is about, whatever the reader has changed since.
    pub fn revealed_link(&self) -> String {
        format!("{}&{}", self.link, self.question.as_ref().map_or("", |question| &question.reveal))
    }
}
