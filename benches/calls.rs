//! Times one small call of the Rust API, and prints JSON for `benches/calls.py`.
//!
//! The arguments are `count` or `formula`, a matrix or a problem, and the point or the letters' values.

mod timing;

use std::hint::black_box;

use cayley_chambers::{BigInt, Error, FormulaOptions, Problem, VectorPartition, read_integer};
use serde_json::json;
use timing::median_time;

fn main() -> Result<(), Error> {
    const BATCH: u32 = 100;
    let arguments: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let [kind, text, values @ ..] = &arguments[..] else { return Ok(()) };
    let values: Vec<BigInt> = values.iter().map(|value| read_integer(value)).collect::<Result<_, _>>()?;
    let call: Box<dyn Fn() -> Result<BigInt, Error>> = match Problem::read(text)? {
        Some(problem) if kind == "formula" => {
            let formulas = problem.formulas(&FormulaOptions::default())?;
            Box::new(move || Ok(formulas.evaluate(values.clone())?.unwrap_or_default()))
        }
        Some(problem) => Box::new(move || problem.at(values.clone())?.count()),
        None => {
            let partition: VectorPartition = text.parse()?;
            Box::new(move || partition.count(values.clone()))
        }
    };
    let seconds = median_time(|| (0..BATCH).for_each(|_| drop(black_box(call())))) / f64::from(BATCH);
    println!("{}", json!({"seconds": seconds, "count": call()?.to_string()}));
    Ok(())
}
