//! What a panel is made of. The worker composes blocks and one view draws them all.

use serde::{Deserialize, Serialize};

use super::chart::Chart;
use crate::error::{Error, Result};
use crate::explorer::section::Section;
use crate::explorer::shape::Shape;
use crate::explorer::state::edit::Edit;
use crate::write::Expr;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Text(String),
    Formula(Expr),
    /// Why one result is missing.
    Refusal(String),
    Card(Card),
    /// A summary line, and blocks that show when it is opened.
    Fold(String, Vec<Block>),
    /// A labelled row of buttons.
    Choices(String, Vec<Choice>),
    Table(Table),
    Chart(Chart),
    Shape(Shape),
    Section(Section),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Card {
    pub title: String,
    /// The wall whose colour it wears.
    pub wall: Option<usize>,
    pub is_selected: bool,
    /// Narrow cards stand side by side where there is room.
    pub is_narrow: bool,
    pub blocks: Vec<Block>,
}

/// A button or a table cell. Choosing it applies its edits; with none it is inert.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choice {
    pub label: String,
    pub edits: Vec<Edit>,
    pub is_selected: bool,
    pub wall: Option<usize>,
}

/// The first cell of each row is its heading.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Table {
    /// Its `data-testid`.
    pub name: String,
    pub caption: String,
    pub head: Vec<Choice>,
    pub rows: Vec<Vec<Choice>>,
    pub marked_row: Option<usize>,
}

impl Choice {
    pub fn new(label: impl Into<String>, edits: impl IntoIterator<Item = Edit>, is_selected: bool) -> Self {
        Self { label: label.into(), edits: edits.into_iter().collect(), is_selected, wall: None }
    }

    pub fn plain(label: impl Into<String>) -> Self {
        Self::new(label, [], false)
    }

    pub fn of_wall(self, wall: usize) -> Self {
        Self { wall: Some(wall), ..self }
    }
}

impl Block {
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    /// Buttons that do something, rather than choose among states.
    pub fn actions(choices: impl IntoIterator<Item = Choice>) -> Self {
        Self::Choices(String::new(), choices.into_iter().collect())
    }

    pub fn card(title: impl Into<String>, wall: Option<usize>, blocks: Vec<Self>) -> Self {
        Self::Card(Card { title: title.into(), wall, blocks, ..Card::default() })
    }

    pub fn narrow_card(title: impl Into<String>, wall: Option<usize>, blocks: Vec<Self>) -> Self {
        Self::Card(Card { title: title.into(), wall, blocks, is_narrow: true, is_selected: false })
    }

    /// The blocks, or the reason that there are none.
    pub fn or_refusal(blocks: Result<Vec<Self>>) -> Vec<Self> {
        blocks.unwrap_or_else(|refusal| vec![Self::Refusal(sentence(&refusal))])
    }
}

/// An error as a sentence of its own.
pub fn sentence(error: &Error) -> String {
    let text = error.to_string();
    let mut chars = text.chars();
    chars.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(chars).chain(['.']).collect()
}
