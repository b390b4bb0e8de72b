//! Times the lines of `system-workloads.json` in process, and prints JSON for `scripts/bench`.
//!
//! Arguments such as `counts/flow7` or `formulas/` pick the lines whose names begin so. With `--from-text` it
//! times what `systems.bench.ts` has the JavaScript API do: read the matrix, and give the count or the formulas as
//! text.

mod timing;

use cayley_chambers::{BigInt, Format, FormulaOptions, VectorPartition, read_integer};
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
    let (flags, wanted): (Vec<String>, Vec<String>) = std::env::args().skip(1).partition(|word| word.starts_with("--"));
    let is_from_text = flags.iter().any(|flag| flag == "--from-text");
    let workloads: Value = serde_json::from_str(include_str!("system-workloads.json"))?;
    for kind in ["counts", "formulas"] {
        for (name, line) in workloads[kind].as_object().into_iter().flatten() {
            let name = format!("{kind}/{name}");
            if !wanted.is_empty() && !wanted.iter().any(|start| name.starts_with(start)) {
                continue;
            }
            let text = line["matrix"].as_str().unwrap_or_default();
            let coordinates = || line["s"].as_array().into_iter().flatten().filter_map(Value::as_str).map(read_integer);
            let read = || {
                Ok::<_, cayley_chambers::Error>((
                    text.parse::<VectorPartition>()?,
                    coordinates().collect::<std::result::Result<Vec<_>, _>>()?,
                ))
            };
            if is_from_text {
                let answer = || -> Result<String> {
                    let (partition, point) = read()?;
                    Ok(if kind == "counts" {
                        partition.count(point)?.to_string()
                    } else {
                        partition.write_formulas(Format::Text, &FormulaOptions::default())?.to_string()
                    })
                };
                println!("{}", json!({"name": name, "length": answer()?.len(), "seconds": median_time(answer)}));
                continue;
            }
            let (partition, point) = read()?;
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
