//! Counts the steps of work whose cost cannot be known beforehand.

use super::{Budget, Cost, Metered, Overrun};

pub struct Meter<'a> {
    spent: Cost,
    /// It is the budget's, but lower while a part of the work runs on an allowance.
    limit: Cost,
    pub budget: Budget<'a>,
}

#[cfg(any(test, feature = "page"))]
impl Default for Meter<'_> {
    /// The standard budget, with nobody watching.
    fn default() -> Self {
        Self::new(Budget::STANDARD)
    }
}

impl<'a> Meter<'a> {
    pub fn new(budget: Budget<'a>) -> Self {
        Self { spent: Cost::default(), limit: budget.limit, budget }
    }

    /// The standard budget, with no more than `steps`.
    #[cfg(any(test, feature = "page"))]
    pub fn of(steps: u64) -> Self {
        Self::default().at_most(steps)
    }

    pub fn at_most(mut self, steps: u64) -> Self {
        self.limit.steps = self.limit.steps.min(steps);
        self
    }

    pub fn spent(&self) -> u64 {
        self.spent.steps
    }

    pub fn left(&self) -> u64 {
        self.limit.steps.saturating_sub(self.spent.steps)
    }

    #[inline]
    pub fn spend(&mut self, steps: u64) -> Metered<()> {
        self.spent.steps = self.spent.steps.saturating_add(steps);
        if self.spent.steps > self.limit.steps { Err(Overrun::Steps) } else { Ok(self.budget.tick(steps)?) }
    }

    /// Pays for work that is about to be done, and whose memory is freed afterwards. What is refused costs nothing.
    pub fn afford(&mut self, cost: Cost) -> Metered<()> {
        self.admit(cost)?;
        self.spend(cost.steps)
    }

    /// Whether there is room for `cost`. Nothing is spent.
    pub fn admit(&self, cost: Cost) -> Metered<()> {
        self.spent.plus(cost).within(self.limit)
    }

    /// Pays for work that is about to be done, and whose memory is kept. What is refused costs nothing.
    pub fn keep(&mut self, cost: Cost) -> Metered<()> {
        self.admit(cost)?;
        self.spent = self.spent.plus(cost);
        Ok(self.budget.tick(cost.steps)?)
    }

    /// Runs `work` with at most `steps` of what is left. If it is given up, its memory is free again.
    ///
    /// Steps are paid before they are taken, so a payment that passes the allowance buys nothing and is not counted.
    /// What lay beyond the allowance is therefore still there for the next method.
    pub fn allowing<T>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> Metered<T>) -> Metered<T> {
        let (limit, before) = (self.limit.steps, self.spent);
        self.limit.steps = limit.min(self.spent.steps.saturating_add(steps));
        let outcome = work(self).inspect_err(|_| self.spent.bytes = before.bytes);
        self.spent.steps = self.spent.steps.min(self.limit.steps).max(before.steps);
        self.limit.steps = limit;
        outcome
    }

    /// As [`Self::allowing`], for work that has an alternative: passing a limit gives `None`.
    pub fn attempt<T>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> Metered<T>) -> Metered<Option<T>> {
        match self.allowing(steps, work) {
            Err(Overrun::Steps | Overrun::Bytes) => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Runs one of many parts of some work, whose own progress would say nothing of the whole.
    pub fn unwatched<T>(&mut self, part: impl FnOnce(&mut Self) -> T) -> T {
        let observer = self.budget.observer.take();
        let result = part(self);
        self.budget.observer = observer;
        result
    }

    /// Reports that the steps since `start` have done a `fraction` of some work, and gives up if the rest is plainly
    /// out of reach. The forecast is trusted more as more of the budget is gone.
    #[allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "a guess")]
    pub fn forecast(&self, start: u64, fraction: f64) -> Metered<()> {
        const WHOLE: u64 = 1 << 20;
        self.budget.report((fraction * WHOLE as f64) as u64, WHOLE);
        let (spent, room) = ((self.spent.steps - start) as f64, (self.limit.steps - start) as f64);
        if spent > fraction * room * (room / spent).sqrt() { Err(Overrun::Steps) } else { Ok(()) }
    }
}
