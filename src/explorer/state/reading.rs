//! Reads the text of a matrix or a problem without holding up the page.
//!
//! Reading can take many seconds, since it checks that counts are finite and solves for a problem's matrix. So the
//! page's main thread reads only short, plain matrices. Any other text is refused for now and noted as [`Unread`]. A
//! worker reads it and returns a [`Transcript`], and the action that met the text is then tried again.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::ops::Range;

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::posed::{self, Posed};
use super::wording::Wording;
use crate::error::{Error, Result};
use crate::math::matrix::IntMatrix;
use crate::math::number::vector;
use crate::read::{Found, Tall, read_any};

pub type Outcome = Result<(Found, Option<Posed>)>;

/// A text that waits to be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Unread {
    text: String,
    is_as_written: bool,
}

/// What a worker found in a text, or why it refused it and where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Transcript(std::result::Result<Contents, (String, Option<Range<usize>>)>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Contents {
    rows: Vec<Vec<BigInt>>,
    notices: Vec<String>,
    was_turned: bool,
    problem: Option<Wording>,
}

thread_local! {
    static IS_DEFERRING: Cell<bool> = const { Cell::new(false) };
    static IS_TRUSTING: Cell<bool> = const { Cell::new(false) };
    /// The first text that was put off since [`noting_unread`] began.
    static UNREAD: RefCell<Option<Unread>> = const { RefCell::new(None) };
    /// The last few texts that were not quick, with what they came to.
    static KNOWN: RefCell<VecDeque<(Unread, Outcome)>> = const { RefCell::new(VecDeque::new()) };
}

/// From now on, this thread leaves slow texts to a worker.
pub fn defer_slow_texts() {
    IS_DEFERRING.set(true);
}

/// Runs `work` without checking that a plain matrix has finite counts. The caller must check that itself.
pub fn trusting<T>(work: impl FnOnce() -> T) -> T {
    let before = IS_TRUSTING.replace(true);
    let result = work();
    IS_TRUSTING.set(before);
    result
}

/// Runs `work`, and also gives the first text that it could not read yet.
pub fn noting_unread<T>(work: impl FnOnce() -> T) -> (T, Option<Unread>) {
    let outer = UNREAD.take();
    let result = work();
    (result, UNREAD.replace(outer))
}

/// Whether a text is too short to hold a large matrix, and has no name or relation that could make it a problem.
fn is_quick(text: &str) -> bool {
    text.len() <= 1_000 && text.chars().all(|c| c.is_ascii() && !c.is_alphabetic() && !"=<>".contains(c))
}

/// Whether a text is a matrix as links write it.
fn is_plain(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit() || b",;-".contains(&byte))
}

/// The matrix that a text holds or becomes, with the problem if it is one.
pub fn read(text: &str, tall: Tall) -> Outcome {
    if IS_TRUSTING.get() && is_plain(text) {
        return Ok((read_any(text.as_bytes(), tall)?, None));
    }
    if is_quick(text) {
        return posed::read(text, tall);
    }
    let unread = Unread { text: text.into(), is_as_written: tall == Tall::AsWritten };
    if let Some(known) = KNOWN.with_borrow(|all| all.iter().find(|each| each.0 == unread).map(|each| each.1.clone())) {
        return known;
    }
    if IS_DEFERRING.get() {
        UNREAD.set(UNREAD.take().or(Some(unread)));
        return Err(Error::budget("the text is still being read"));
    }
    let outcome = posed::read(text, tall);
    unread.remember(outcome.clone());
    outcome
}

impl Unread {
    fn tall(&self) -> Tall {
        if self.is_as_written { Tall::AsWritten } else { Tall::AsColumns }
    }

    fn remember(self, outcome: Outcome) {
        // One link needs at most four: a matrix and a problem, for itself and for its lesson's step.
        const KEPT: usize = 8;
        KNOWN.with_borrow_mut(|known| {
            known.push_front((self, outcome));
            known.truncate(KEPT);
        });
    }

    /// The worker's part.
    pub fn read(&self) -> Transcript {
        let contents = |(Found { matrix, notices, was_turned }, posed): (Found, Option<Posed>)| Contents {
            rows: matrix.rows().iter().map(|row| vector::big(row)).collect(),
            notices,
            was_turned,
            problem: posed.map(|posed| (*posed.wording).clone()),
        };
        Transcript(
            read(&self.text, self.tall()).map(contents).map_err(|refusal| (refusal.to_string(), refusal.place())),
        )
    }

    /// Takes the worker's answer, which [`read`] gives for this text from now on.
    pub fn learn(self, Transcript(contents): Transcript) {
        let error = |(cause, place): (String, Option<_>)| place.into_iter().fold(Error::input(cause), Error::at);
        let outcome = contents.map_err(error).map(|Contents { rows, notices, was_turned, problem }| {
            let matrix = IntMatrix::derived(rows.iter().map(|row| row.iter().map(Into::into).collect()).collect());
            let posed = problem.map(|wording| Posed::read_elsewhere(&self.text, self.tall(), wording));
            (Found { matrix, notices, was_turned }, posed)
        });
        self.remember(outcome);
    }
}
