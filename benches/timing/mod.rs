//! What the benchmarks share.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The median of the runs that fit in half a second, at least three, in seconds.
pub fn median_time<Output>(mut run: impl FnMut() -> Output) -> f64 {
    let (begun, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || begun.elapsed() < Duration::from_millis(500) {
        let start = Instant::now();
        black_box(run());
        times.push(start.elapsed());
    }
    times.sort();
    times[times.len() / 2].as_secs_f64()
}
