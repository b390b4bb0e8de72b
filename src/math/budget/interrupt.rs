//! Cancelling long work, and keeping only what it has finished.

use std::cell::Cell;
use std::sync::OnceLock;

use super::Overrun;
use crate::error::Error;

/// The work was cancelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

/// The outcome of work that has been admitted, and so can fail only by being cancelled.
pub type Stoppable<T> = Result<T, Cancelled>;

impl From<Cancelled> for Overrun {
    fn from(_: Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<Cancelled> for Error {
    fn from(_: Cancelled) -> Self {
        Self::cancelled()
    }
}

/// Asks now and then whether to cancel one piece of work.
///
/// Once the answer is yes, every later tick fails. So code that meets a failure by trying another method gets no
/// further with that one. It may still end in some other result, which whoever made the interrupt must discard.
pub struct Interrupt<'a> {
    is_wanted: &'a dyn Fn() -> bool,
    /// The steps until the next question. It stays at zero once the work is cancelled.
    steps_left: Cell<u64>,
}

impl<'a> Interrupt<'a> {
    /// So many steps take from a twentieth of a millisecond to a few milliseconds.
    const INTERVAL: u64 = 1 << 16;

    pub fn new(is_wanted: &'a dyn Fn() -> bool) -> Self {
        Self { is_wanted, steps_left: Cell::new(Self::INTERVAL) }
    }

    pub fn has_come(&self) -> bool {
        self.steps_left.get() == 0
    }

    #[inline]
    pub(super) fn tick(&self, steps: u64) -> Stoppable<()> {
        let left = self.steps_left.get();
        if steps < left {
            self.steps_left.set(left - steps);
            return Ok(());
        }
        self.ask()
    }

    #[cold]
    fn ask(&self) -> Stoppable<()> {
        let is_cancelled = self.has_come() || (self.is_wanted)();
        self.steps_left.set(if is_cancelled { 0 } else { Self::INTERVAL });
        if is_cancelled { Err(Cancelled) } else { Ok(()) }
    }
}

/// What `cell` holds, which is worked out if it is not there yet. Work that fails leaves the cell empty.
///
/// No thread waits for another here, since a thread that waits could not be cancelled.
pub fn kept<T, Failure>(cell: &OnceLock<T>, work: impl FnOnce() -> Result<T, Failure>) -> Result<&T, Failure> {
    match cell.get() {
        Some(known) => Ok(known),
        None => work().map(|found| cell.get_or_init(|| found)),
    }
}

/// The result of work whose budget has no interrupt.
pub fn uninterrupted<T>(outcome: Stoppable<T>) -> T {
    outcome.unwrap_or_else(|Cancelled| unreachable!("nothing can cancel this work"))
}
