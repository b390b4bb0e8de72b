//! The budget as users give it: in a value, or for a whole thread.

use std::cell::Cell;
use std::fmt::{self, Debug, Display, Formatter};
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::error::{Error, Result};
use crate::math::budget::{self, Interrupt};
use crate::math::number::{Int, vector};

/// How much work a call may do, who hears of its progress, and what may cancel it. The default is the standard budget.
///
/// Give it to [`VectorPartition`](crate::VectorPartition), [`DoublePartition`](crate::DoublePartition) or
/// [`Problem`](crate::Problem). It holds for each of their calls, and for all that those return.
///
/// ```
/// use std::time::{Duration, Instant};
/// use cayley_chambers::{Budget, ErrorKind, VectorPartition};
///
/// let w: VectorPartition = "1,1,1,1,1,1,1,1,1; 2,3,5,7,11,13,17,19,23; 1,4,9,16,25,36,49,64,81".parse()?;
/// let deadline = Instant::now() + Duration::from_millis(1);
/// let hurried = w.with_budget(&Budget::lifted().cancelled_when(move || Instant::now() > deadline));
/// assert_eq!(hurried.chambers().unwrap_err().kind(), ErrorKind::Cancelled);
/// assert_eq!(w.count([2, 5, 5])?, 1.into());
/// # Ok::<(), cayley_chambers::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Budget {
    is_lifted: bool,
    observer: Option<Arc<dyn Fn(u64, u64) + Send + Sync + RefUnwindSafe>>,
    is_cancelled: Option<Arc<dyn Fn() -> bool + Send + Sync + RefUnwindSafe>>,
}

impl Budget {
    /// No limit on steps, and more memory: 8 GB, or 1.6 GB on a 32-bit target.
    #[must_use]
    pub fn lifted() -> Self {
        Self { is_lifted: true, ..Self::default() }
    }

    /// Has long work call `observer` with the parts done and the parts in all, stage by stage.
    #[must_use]
    pub fn watched_by(self, observer: impl Fn(u64, u64) + Send + Sync + RefUnwindSafe + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// Has long work ask `is_cancelled` many times a second, on the thread that called it.
    ///
    /// If the answer is yes, that call ends with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled). What it had
    /// finished is kept, and the next call asks afresh.
    #[must_use]
    pub fn cancelled_when(self, is_cancelled: impl Fn() -> bool + Send + Sync + RefUnwindSafe + 'static) -> Self {
        Self { is_cancelled: Some(Arc::new(is_cancelled)), ..self }
    }

    /// Runs the work of one public call. Here alone are the settings of the thread read.
    pub(super) fn run<T>(&self, work: impl FnOnce(budget::Budget) -> Result<T>) -> Result<T> {
        let interrupt = self.is_cancelled.as_deref().map(|is_cancelled| Interrupt::new(is_cancelled));
        let of_thread = OBSERVER.get();
        let observer = match &self.observer {
            Some(own) => Some(&**own as &dyn Fn(u64, u64)),
            None => of_thread.as_ref().map(|observer| observer as _),
        };
        let base = if self.is_lifted || IS_LIFTED.get() { budget::Budget::LIFTED } else { budget::Budget::STANDARD };
        let outcome = work(budget::Budget { observer, interrupt: interrupt.as_ref(), ..base });
        if interrupt.as_ref().is_some_and(Interrupt::has_come) { Err(Error::cancelled()) } else { outcome }
    }

    /// Solutions, each of which is found in a call of its own.
    pub(super) fn listing<Next>(&self, mut next: Next) -> impl Iterator<Item = Result<Vec<BigInt>>> + use<Next>
    where
        Next: FnMut(budget::Budget) -> Option<Result<Vec<Int>>>,
    {
        let own = self.clone();
        std::iter::from_fn(move || own.run(|budget| Ok(next(budget).transpose()?.map(|x| vector::big(&x)))).transpose())
    }

    /// A document that reports its progress while it is displayed. To stop it, let the writer fail.
    pub(super) fn displaying<Write>(&self, write: Write) -> impl Display + use<Write>
    where
        Write: Fn(budget::Budget, &mut Formatter<'_>) -> fmt::Result,
    {
        let own = self.clone();
        fmt::from_fn(move |out| own.run(|budget| Ok(write(budget, out))).unwrap_or(Err(fmt::Error)))
    }
}

impl Debug for Budget {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.debug_struct("Budget").field("is_lifted", &self.is_lifted).finish_non_exhaustive()
    }
}

type Observer = fn(u64, u64);

thread_local! {
    static IS_LIFTED: Cell<bool> = const { Cell::new(false) };
    static OBSERVER: Cell<Option<Observer>> = const { Cell::new(None) };
}

/// Runs `work` as if every call that it makes on this thread had [`Budget::lifted`].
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

/// As [`Budget::watched_by`], for every call on this thread whose budget has no observer of its own.
pub fn watch_progress(observer: fn(u64, u64)) {
    OBSERVER.set(Some(observer));
}

#[cfg(test)]
#[test]
fn the_budget_is_lifted_only_within_the_work() {
    let is_lifted = |budget: Budget| budget.run(|budget| Ok(budget.is_lifted())).unwrap();
    assert!(without_budget(|| without_budget(|| is_lifted(Budget::default())) && is_lifted(Budget::default())));
    assert_eq!([Budget::default(), Budget::lifted()].map(is_lifted), [false, true]);
}
