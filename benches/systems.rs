//! Times the lines of `system-workloads.json` in process, and prints JSON for `scripts/bench`.
//!
//! Arguments such as `counts/flow7` or `formulas/` pick the lines whose names begin so.

mod timing;

use cayley_chambers::{BigInt, VectorPartition};
use serde_json::{Value, json};
use timing::median_time;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The count at `point` from the formula of the first chamber that holds it.
fn from_formulas(partition: &VectorPartition, point: &[BigInt]) -> Result<BigInt> {
    let is_inside = |form: &Vec<BigInt>| form.iter().zip(point).map(|(a, s)| a * s).sum::<BigInt>() >= BigInt::ZERO;
    let chamber = partition.chambers()?.into_iter().find(|chamber| chamber.facets().iter().all(is_inside));
    Ok(chamber.ok_or("no chamber holds the point")?.evaluate(point.to_vec())?)
}

fn main() -> Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let workloads: Value = serde_json::from_str(include_str!("system-workloads.json"))?;
    for kind in ["counts", "formulas"] {
        for (name, line) in workloads[kind].as_object().into_iter().flatten() {
            let name = format!("{kind}/{name}");
            if !wanted.is_empty() && !wanted.iter().any(|start| name.starts_with(start)) {
                continue;
            }
            let partition: VectorPartition = line["matrix"].as_str().unwrap_or_default().parse()?;
            let coordinates = line["s"].as_array().into_iter().flatten().filter_map(Value::as_str);
            let point: Vec<BigInt> = coordinates.map(str::parse).collect::<std::result::Result<_, _>>()?;
            // Each run starts from the bare matrix, so nothing derived is kept from the one before.
            let rows = partition.to_rows();
            let fresh = || VectorPartition::from_rows(rows.clone());
            let (count, seconds) = if kind == "counts" {
                (partition.count(point.clone())?, median_time(|| fresh()?.count(point.clone())))
            } else {
                (from_formulas(&partition, &point)?, median_time(|| fresh()?.chambers()))
            };
            println!("{}", json!({"name": name, "seconds": seconds, "count": count.to_string()}));
        }
    }
    Ok(())
}
