//! The examples and lessons that come with the page. They are data, in `content/`.

use std::sync::{Arc, LazyLock};

use serde::Deserialize;

use super::format::Lesson;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Example {
    /// The heading that it stands under. The examples are in order, from the easiest on.
    pub group: String,
    pub title: String,
    pub link: String,
    /// One line on what to notice. It stays in sight while the point moves, so it names any point that it speaks of.
    pub notice: String,
}

pub static EXAMPLES: LazyLock<Vec<Example>> =
    LazyLock::new(|| serde_json::from_str(include_str!("content/examples.json")).expect("a test reads the examples"));

pub static LESSONS: LazyLock<Vec<Arc<Lesson>>> = LazyLock::new(|| {
    let lessons: Vec<Lesson> =
        serde_json::from_str(include_str!("content/lessons.json")).expect("a test reads the lessons");
    lessons.into_iter().map(Arc::new).collect()
});
