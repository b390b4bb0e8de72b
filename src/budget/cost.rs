//! Estimates of time and memory, and the conversions that they need.

use super::limits::{MAX_BYTES, MAX_STEPS};
use crate::error::{Error, Result};

/// An estimate, made before anything is allocated. All arithmetic on it saturates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub steps: u64,
    pub bytes: u64,
}

impl Cost {
    /// `operations` on numbers of `bits` bits, of which `stored` are held at once.
    pub fn of(operations: u64, stored: u64, bits: u64) -> Self {
        let (steps, bytes) = if bits < 64 { (1, 16) } else { (8 + bits / 64, 80 + bits / 8) };
        Self { steps: operations.saturating_mul(steps), bytes: stored.saturating_mul(bytes) }
    }

    pub fn plus(self, other: Self) -> Self {
        Self { steps: self.steps.saturating_add(other.steps), bytes: self.bytes.saturating_add(other.bytes) }
    }

    pub fn is_affordable(self) -> bool {
        self.steps <= MAX_STEPS && self.bytes <= MAX_BYTES
    }

    #[cfg(any(test, feature = "page"))]
    pub fn is_quick(self) -> bool {
        self.steps <= super::QUICK_STEPS && self.bytes <= MAX_BYTES
    }

    /// Refuses `what` if it passes the budget, naming the limit and giving `advice`.
    pub fn admit(self, what: &str, advice: &str) -> Result<()> {
        let limit = if self.bytes > MAX_BYTES {
            format!("{} MB of memory", MAX_BYTES / 1_000_000)
        } else if self.steps > MAX_STEPS {
            format!("{} billion steps", MAX_STEPS / 1_000_000_000)
        } else {
            return Ok(());
        };
        Err(Error::budget(format!("{what} would pass the limit of {limit}; {advice}")))
    }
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
