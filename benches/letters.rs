//! Times the problems of `letter-workloads.json` in process, and prints JSON for `scripts/bench`.
//!
//! Arguments pick problems by their names. Reading the text is timed neither here nor for the peers.

mod timing;

use cayley_chambers::{BigInt, Problem, VectorChamber, read_integer};
use serde_json::{Value, json};
use timing::median_time_of;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn from_formulas(chambers: &[VectorChamber], values: &[BigInt]) -> Result<BigInt> {
    let point = [values, &[1.into()]].concat();
    let is_inside = |form: &Vec<BigInt>| form.iter().zip(&point).map(|(a, s)| a * s).sum::<BigInt>() >= BigInt::ZERO;
    let chamber = chambers.iter().find(|chamber| chamber.facets().iter().all(is_inside));
    Ok(chamber.ok_or("no chamber holds the values")?.evaluate(values.to_vec())?)
}

fn main() -> Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let workloads: Value = serde_json::from_str(include_str!("letter-workloads.json"))?;
    for (name, line) in workloads.as_object().into_iter().flatten() {
        if !wanted.is_empty() && !wanted.contains(name) {
            continue;
        }
        // Each run starts from a problem that has just been read, so nothing derived is kept from the one before.
        let read = || line["set"].as_str().unwrap_or_default().parse::<Problem>();
        let last = line["values"].as_array().and_then(|values| values.last()).and_then(|last| last[0].as_array());
        let values = last.into_iter().flatten().filter_map(Value::as_str).map(read_integer);
        let values: Vec<BigInt> = values.collect::<std::result::Result<_, _>>()?;
        let count = from_formulas(&read()?.chambers()?, &values)?;
        let seconds = median_time_of(read, |problem| problem?.chambers());
        let far = vec![1_000_003; values.len()];
        let one_count = median_time_of(|| read()?.at(far.clone()), |problem| problem?.count());
        println!("{}", json!({"name": name, "seconds": seconds, "one_count": one_count, "count": count.to_string()}));
    }
    Ok(())
}
