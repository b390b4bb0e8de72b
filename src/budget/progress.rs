//! Lets long computations say how far they are, without knowing who listens.

use std::cell::Cell;

/// Receives the steps done and the steps in all.
pub type Observer = fn(u64, u64);

thread_local! {
    static OBSERVER: Cell<Option<Observer>> = const { Cell::new(None) };
}

#[cfg(all(feature = "page", target_arch = "wasm32"))]
pub fn observe(observer: Observer) {
    OBSERVER.set(Some(observer));
}

pub fn report(done: u64, total: u64) {
    if let Some(observer) = OBSERVER.get() {
        observer(done, total);
    }
}
