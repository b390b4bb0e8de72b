//! Estimates of time and memory, and the conversions that they need.

use crate::error::Error;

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

    pub(super) fn within(self, limit: Self) -> Metered<()> {
        if self.bytes > limit.bytes {
            Err(Overrun::Bytes)
        } else if self.steps > limit.steps {
            Err(Overrun::Steps)
        } else {
            Ok(())
        }
    }

    /// Whether the page can afford this at every edit.
    #[cfg(any(test, feature = "page"))]
    pub fn is_quick(self) -> bool {
        self.steps <= super::QUICK_STEPS && self.bytes <= super::MAX_BYTES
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
    /// The user has cancelled it.
    Cancelled,
}

pub type Metered<T> = std::result::Result<T, Overrun>;

/// The error for a result that the program has found to be wrong.
pub fn fault(symptom: &str) -> Error {
    Error::input(format!("{symptom}; this is a fault in the program"))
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
