//! What the benchmarks share.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The median of the runs that fit in half a second, at least three, in seconds.
#[allow(dead_code, reason = "not every benchmark uses both")]
pub fn median_time<Output>(mut run: impl FnMut() -> Output) -> f64 {
    median_time_of(|| (), |()| run())
}

/// The same, for runs that each take a fresh input. Preparing it is not timed.
pub fn median_time_of<Input, Output>(mut prepare: impl FnMut() -> Input, mut run: impl FnMut(Input) -> Output) -> f64 {
    let (begun, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || begun.elapsed() < Duration::from_millis(500) {
        let input = prepare();
        let start = Instant::now();
        black_box(run(input));
        times.push(start.elapsed());
    }
    times.sort();
    times[times.len() / 2].as_secs_f64()
}
