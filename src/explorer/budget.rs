//! The page's one budget. It is the standard one, and nothing cancels it: a worker that is not wanted is ended.

use std::sync::OnceLock;

use crate::math::budget::Budget;

/// Who hears of progress. Each worker sets it as it starts.
pub static OBSERVER: OnceLock<fn(u64, u64)> = OnceLock::new();

pub const BUDGET: Budget = Budget { observer: Some(&report), ..Budget::STANDARD };

fn report(done: u64, total: u64) {
    if let Some(observer) = OBSERVER.get() {
        observer(done, total);
    }
}
