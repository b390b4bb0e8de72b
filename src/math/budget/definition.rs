//! The one value that long work is given: its limits, who hears of its progress, and what may cancel it.

use std::ops::Range;

use super::limits::{MAX_BYTES, MAX_LIFTED_BYTES, MAX_STEPS};
use super::{Cost, Interrupt, Overrun, Stoppable, fault};
use crate::error::{Error, Result};

#[derive(Clone, Copy)]
pub struct Budget<'a> {
    /// What one result may take.
    pub limit: Cost,
    /// Receives the parts done and the parts in all, stage by stage.
    pub observer: Option<&'a dyn Fn(u64, u64)>,
    pub interrupt: Option<&'a Interrupt<'a>>,
}

impl Budget<'_> {
    pub const STANDARD: Self =
        Self { limit: Cost { steps: MAX_STEPS, bytes: MAX_BYTES }, observer: None, interrupt: None };
    pub const LIFTED: Self = Self { limit: Cost { steps: u64::MAX - 1, bytes: MAX_LIFTED_BYTES }, ..Self::STANDARD };

    pub fn is_lifted(&self) -> bool {
        self.limit.bytes > MAX_BYTES
    }

    pub fn affords(&self, cost: Cost) -> bool {
        cost.within(self.limit).is_ok()
    }

    /// Refuses `what` if its `cost` passes the budget, naming the limit and giving `advice`.
    pub fn admit(&self, cost: Cost, what: &str, advice: &str) -> Result<()> {
        cost.within(self.limit).map_err(|overrun| self.refusal(overrun, what, advice))
    }

    /// The refusal of `what`, which names the limit and gives `advice`.
    pub fn refusal(&self, overrun: Overrun, what: &str, advice: &str) -> Error {
        let limit = match overrun {
            Overrun::Inconsistent => return fault(&format!("{what} failed a check")),
            Overrun::Cancelled => return Error::cancelled(),
            Overrun::Bytes => format!("{} MB of memory", self.limit.bytes / 1_000_000),
            Overrun::Steps => format!("{} billion steps", self.limit.steps / 1_000_000_000),
        };
        Error::budget(format!("{what} would pass the limit of {limit}; {advice}"))
    }

    pub fn report(&self, done: u64, total: u64) {
        if let Some(observer) = self.observer {
            observer(done, total);
        }
    }

    /// Gives the work a chance to be cancelled, after about so many `steps`.
    ///
    /// A [`Meter`](super::Meter) does this as it spends. Work that was paid for in advance does it in its long loops.
    #[inline]
    pub fn tick(&self, steps: impl TryInto<u64>) -> Stoppable<()> {
        // The page ends a worker that it no longer wants, so its download need not carry these checks.
        let interrupt = self.interrupt.filter(|_| !cfg!(all(feature = "page", target_arch = "wasm32", not(test))));
        interrupt.map_or(Ok(()), |interrupt| interrupt.tick(super::amount(steps)))
    }

    /// Hands a long `range` of cheap steps to `work` a stretch at a time, so that its inner loop needs no tick.
    #[inline]
    pub fn in_stretches(&self, mut range: Range<usize>, mut work: impl FnMut(Range<usize>)) -> Stoppable<()> {
        const LONGEST: usize = 1 << 16;
        while !range.is_empty() {
            let stretch = range.start..range.start + range.len().min(LONGEST);
            range.start = stretch.end;
            self.tick(stretch.len())?;
            work(stretch);
        }
        Ok(())
    }

    /// So many copies of `value`. Gigabytes take seconds to fill, so this too can be cancelled.
    pub fn filled<T: Clone>(&self, value: &T, length: usize) -> Stoppable<Vec<T>> {
        let mut all = Vec::with_capacity(length);
        self.in_stretches(0..length, |stretch| all.resize(stretch.end, value.clone()))?;
        Ok(all)
    }
}

#[cfg(any(test, feature = "page"))]
impl Overrun {
    /// The refusal of `what` under the standard budget, which is the page's.
    pub fn refusal(self, what: &str, advice: &str) -> Error {
        Budget::STANDARD.refusal(self, what, advice)
    }
}
