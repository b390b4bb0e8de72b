//! Estimates of time and memory, and the conversions that they need.

use std::cell::Cell;

use super::limits::{MAX_BYTES, MAX_LIFTED_BYTES, MAX_STEPS};
use crate::error::{Error, Result};

/// An estimate, made before anything is allocated. All arithmetic on it saturates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub steps: u64,
    pub bytes: u64,
}

impl Cost {
    /// The cost of so many `operations` on numbers of `bits` bits, of which `stored` are held at once.
    /// A number that passes a word lives on the heap, which makes both dearer.
    pub fn of(operations: u64, stored: u64, bits: u64) -> Self {
        let (steps, bytes) = if bits < 64 { (1, 16) } else { (8 + bits / 64, 80 + bits / 8) };
        Self { steps: operations.saturating_mul(steps), bytes: stored.saturating_mul(bytes) }
    }

    /// Work that keeps no memory.
    pub fn steps(steps: u64) -> Self {
        Self { steps, bytes: 0 }
    }

    /// Memory that takes no work.
    pub fn bytes(bytes: u64) -> Self {
        Self { steps: 0, bytes }
    }

    pub fn plus(self, other: Self) -> Self {
        Self { steps: self.steps.saturating_add(other.steps), bytes: self.bytes.saturating_add(other.bytes) }
    }

    /// The budget for one result.
    pub fn limit() -> Self {
        if IS_LIFTED.get() {
            Self { steps: u64::MAX - 1, bytes: MAX_LIFTED_BYTES }
        } else {
            Self { steps: MAX_STEPS, bytes: MAX_BYTES }
        }
    }

    pub(super) fn within(self, limit: Self) -> Metered<()> {
        if self.bytes > limit.bytes {
            Err(Overrun::Bytes)
        } else if self.steps > limit.steps {
            Err(Overrun::Steps)
        } else {
            Ok(())
        }
    }

    pub fn is_affordable(self) -> bool {
        self.within(Self::limit()).is_ok()
    }

    /// Whether the page can afford this at every edit.
    #[cfg(any(test, feature = "page"))]
    pub fn is_quick(self) -> bool {
        self.steps <= super::QUICK_STEPS && self.bytes <= MAX_BYTES
    }

    /// Refuses `what` if it passes the budget, naming the limit and giving `advice`.
    pub fn admit(self, what: &str, advice: &str) -> Result<()> {
        self.within(Self::limit()).map_err(|overrun| overrun.refusal(what, advice))
    }
}

/// Why metered work stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overrun {
    /// It would pass the limit on steps.
    Steps,
    /// It would pass the limit on memory.
    Bytes,
    /// A check of the result failed. That is a fault in the program, so no other method is tried.
    Inconsistent,
}

pub type Metered<T> = std::result::Result<T, Overrun>;

impl Overrun {
    /// The refusal of `what`, which names the limit and gives `advice`.
    pub fn refusal(self, what: &str, advice: &str) -> Error {
        let limit = match self {
            Self::Inconsistent => return fault(&format!("{what} failed a check")),
            Self::Bytes => format!("{} MB of memory", Cost::limit().bytes / 1_000_000),
            Self::Steps => format!("{} billion steps", Cost::limit().steps / 1_000_000_000),
        };
        Error::budget(format!("{what} would pass the limit of {limit}; {advice}"))
    }
}

/// The error for a result that the program has found to be wrong.
pub fn fault(symptom: &str) -> Error {
    Error::input(format!("{symptom}; this is a fault in the program"))
}

thread_local!(static IS_LIFTED: Cell<bool> = const { Cell::new(false) });

/// Runs `work` with no limit on steps, and with more memory: 8 GB, or 1.6 GB on a 32-bit target.
///
/// It holds for the calling thread. A value that was refused its formulas may remember that, so make it inside `work`.
pub fn without_budget<T>(work: impl FnOnce() -> T) -> T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IS_LIFTED.set(self.0);
        }
    }
    let _restore = Restore(IS_LIFTED.replace(true));
    work()
}

/// The saturating product, for estimates.
pub fn product(factors: impl IntoIterator<Item = u64>) -> u64 {
    factors.into_iter().fold(1, u64::saturating_mul)
}

/// A quantity for an estimate: anything out of range counts as enormous.
pub fn amount(value: impl TryInto<u64>) -> u64 {
    value.try_into().unwrap_or(u64::MAX)
}

/// An index or length that a budget has already bounded. It saturates, so it never wraps on wasm32.
pub fn index(value: impl TryInto<usize>) -> usize {
    value.try_into().unwrap_or(usize::MAX)
}

/// An index or length as a signed number.
pub fn signed(value: impl TryInto<i64>) -> i64 {
    value.try_into().unwrap_or(i64::MAX)
}

pub fn bit_length(value: u64) -> u64 {
    u64::from(u64::BITS - value.leading_zeros())
}
