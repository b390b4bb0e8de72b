//! The one error type.

use std::fmt;
use std::ops::Range;

/// Why a request was refused. Its `Display` names the cause in a sentence for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    cell: Option<(usize, usize)>,
    place: Option<Range<usize>>,
}

/// The sort of refusal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong, ambiguous or out of range.
    Input,
    /// The input is sound, but this result would pass the budget for time or memory.
    Budget,
    /// The work was cancelled, as [`Budget::cancelled_when`](crate::Budget::cancelled_when) asked.
    Cancelled,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// The sort of refusal.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where the fault is in the text of a problem, if it has one place. It is a range of bytes of that text in UTF-8.
    #[must_use]
    pub fn place(&self) -> Option<Range<usize>> {
        self.place.clone()
    }

    /// With the place in the text that it speaks of.
    pub(crate) fn at(self, place: Range<usize>) -> Self {
        Self { place: Some(place), ..self }
    }

    /// With some words before its message.
    pub(crate) fn after(self, opening: &str) -> Self {
        Self { message: format!("{opening}{}", self.message), ..self }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Input, message: message.into(), cell: None, place: None }
    }

    pub(crate) fn budget(message: impl Into<String>) -> Self {
        Self { kind: ErrorKind::Budget, message: message.into(), cell: None, place: None }
    }

    pub(crate) fn cancelled() -> Self {
        Self { kind: ErrorKind::Cancelled, ..Self::input("the work was cancelled") }
    }

    /// With one more thing to try.
    pub(crate) fn advising(self, advice: &str) -> Self {
        Self { message: format!("{}, {advice}", self.message), ..self }
    }

    /// A fault in one matrix entry; `row` and `column` count from 0.
    pub(crate) fn in_cell(row: usize, column: usize, cause: &str) -> Self {
        Self { cell: Some((row, column)), ..Self::input(format!("row {}, column {} {cause}", row + 1, column + 1)) }
    }

    #[cfg(all(feature = "page", target_arch = "wasm32"))]
    pub(crate) fn cell(&self) -> Option<(usize, usize)> {
        self.cell
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// The user's text in quotes, cut short and without control characters, for a message.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    let shown: String = text.chars().take(SHOWN).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("“{shown}{}”", if text.chars().count() > SHOWN { "…" } else { "" })
}

/// "x", "x and y", "x, y and z". Of many, only the first two and the last are named.
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    match names {
        [first, second, _, _, _, _, _, _, .., last] => {
            format!("{}, {}, …, {}", first.as_ref(), second.as_ref(), last.as_ref())
        }
        few => listed_in_full(few.iter().map(|name| name.as_ref().to_owned())),
    }
}

/// "x", "x and y", "x, y and z", however many there are.
pub(crate) fn listed_in_full(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
