//! The progress bar on standard error, for work that takes over a moment.

use std::cell::RefCell;
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const MOMENT: Duration = Duration::from_millis(300);
const LENGTH: u64 = 1000;

thread_local!(static STATE: RefCell<(Instant, Option<ProgressBar>)> = RefCell::new((Instant::now(), None)));

/// Runs `work` under a bar, which is gone again before anything is printed.
pub fn showing<T>(work: impl FnOnce() -> T) -> T {
    if io::stderr().is_terminal() {
        STATE.set((Instant::now(), None));
        cayley_chambers::watch_progress(advance);
    }
    let result = work();
    STATE.with_borrow_mut(|(_, bar)| bar.take().inspect(ProgressBar::finish_and_clear));
    result
}

fn advance(done: u64, total: u64) {
    STATE.with_borrow_mut(|(begun, bar)| {
        if bar.is_none() && begun.elapsed() <= MOMENT {
            return;
        }
        let bar = bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% {elapsed}")
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            let bar = ProgressBar::new(LENGTH).with_style(style).with_elapsed(begun.elapsed());
            bar.enable_steady_tick(MOMENT);
            bar
        });
        let position = u128::from(done) * u128::from(LENGTH) / u128::from(total.max(1));
        bar.set_position(position.try_into().unwrap_or(LENGTH));
    });
}
