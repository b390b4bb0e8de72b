//! Lets long computations say how far they are, without knowing who listens.

use std::cell::Cell;

/// Receives the steps done and the steps in all.
pub type Observer = fn(u64, u64);

thread_local! {
    static OBSERVER: Cell<Option<Observer>> = const { Cell::new(None) };
}

/// Has long work on this thread call `observer` with the parts done and the parts in all, stage by stage.
pub fn observe(observer: Observer) {
    OBSERVER.set(Some(observer));
}

pub fn report(done: u64, total: u64) {
    if let Some(observer) = OBSERVER.get() {
        observer(done, total);
    }
}

/// Runs one of many parts of some work, whose own progress would say nothing of the whole.
pub fn unwatched<T>(part: impl FnOnce() -> T) -> T {
    let observer = OBSERVER.take();
    let result = part();
    OBSERVER.set(observer);
    result
}
