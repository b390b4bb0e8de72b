//! Times the library in process and prints JSON for `compare.py`. Arguments are matrices.
//!
//! With `--formulas-once` it derives each matrix's formulas once and prints nothing, for measuring memory.

use std::hint::black_box;
use std::time::{Duration, Instant};

use cayley_chambers::{BigInt, DoublePartition, Matrix, read_integer};
use serde_json::json;

/// The median of the runs that fit in half a second, at least three, in seconds.
fn median_time<Output>(mut run: impl FnMut() -> Output) -> f64 {
    let (begun, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || begun.elapsed() < Duration::from_millis(500) {
        let start = Instant::now();
        black_box(run());
        times.push(start.elapsed());
    }
    times.sort();
    times[times.len() / 2].as_secs_f64()
}

fn main() -> Result<(), cayley_chambers::Error> {
    let (flags, matrices): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|word| word.starts_with("--"));
    let digits = flags.iter().find_map(|flag| flag.strip_prefix("--exponent=")).unwrap_or("18");
    let s1: BigInt = read_integer(&format!("10^{digits} + 3"))?;
    let s2: BigInt = read_integer(&format!("13 * 10^({digits} - 1) + 7"))?;
    for text in matrices {
        let matrix: Matrix = text.parse()?;
        let partition = DoublePartition::new(&matrix);
        if flags.iter().any(|flag| flag == "--formulas-once") {
            black_box(partition.chambers()?);
            continue;
        }
        let count = partition.count(s1.clone(), s2.clone())?;
        let evaluation = median_time(|| partition.count(s1.clone(), s2.clone()));
        let formulas = median_time(|| DoublePartition::new(&matrix).chambers());
        println!("{}", json!({"formulas": formulas, "evaluation": evaluation, "count": count.to_string()}));
    }
    Ok(())
}
