//! Times the library in process and prints JSON for `scripts/bench`.
//!
//! Arguments are matrices; `--exponent=N` moves the point from near `10^18` to near `10^N`. With `--shorter`, the
//! formulas are those that text and Python have: floors, where tables would be huge.

mod timing;

use std::hint::black_box;

use cayley_chambers::{BigInt, DoublePartition, Error, Matrix, VectorPartition, read_integer};
use serde_json::json;
use timing::median_time;

/// A far point inside each chamber, in decimal.
fn inner_points(partition: &DoublePartition) -> Result<Vec<[String; 2]>, Error> {
    let inside =
        |[steep, flat]: [(i64, i64); 2]| [steep.0 + flat.0, steep.1 + flat.1].map(|sum| format!("{sum}{:016}", 1));
    Ok(partition.chambers()?.iter().map(|chamber| inside(chamber.rays())).collect())
}

/// What `page.bench.ts` has the JavaScript API do: from text to one decimal count in every chamber.
fn count_from_text(text: &str, points: &[[String; 2]]) -> Result<Vec<String>, Error> {
    let partition = DoublePartition::new(&text.parse()?);
    let count = |[s1, s2]: &[String; 2]| {
        black_box(text.parse::<Matrix>()?);
        Ok(partition.count(read_integer(s1)?, read_integer(s2)?)?.to_string())
    };
    points.iter().map(count).collect()
}

fn main() -> Result<(), Error> {
    let (flags, matrices): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|word| word.starts_with("--"));
    let digits = flags.iter().find_map(|flag| flag.strip_prefix("--exponent=")).unwrap_or("18");
    let s1: BigInt = read_integer(&format!("10^{digits} + 3"))?;
    let s2: BigInt = read_integer(&format!("13 * 10^({digits} - 1) + 7"))?;
    for text in matrices {
        let matrix: Matrix = text.parse()?;
        let found = if flags.iter().any(|flag| flag == "--shorter") {
            let chamber = VectorPartition::from(&matrix).chamber_at([s1.clone(), s2.clone()])?;
            let evaluate = || chamber.evaluate([s1.clone(), s2.clone()]);
            let formulas = median_time(|| VectorPartition::from(&matrix).chambers());
            json!({"formulas": formulas, "evaluation": median_time(evaluate), "count": evaluate()?.to_string()})
        } else {
            let (formulas, partition) =
                (median_time(|| DoublePartition::new(&matrix).chambers()), DoublePartition::new(&matrix));
            // This derives the formulas, so the counts below come from them.
            let points = inner_points(&partition)?;
            let count = || partition.count(s1.clone(), s2.clone());
            // One evaluation is too short for the clock.
            let evaluation = median_time(|| (0..10).for_each(|_| drop(black_box(count())))) / 10.0;
            let from_text = median_time(|| count_from_text(&text, &points));
            json!({
                "formulas": formulas,
                "evaluation": evaluation,
                "from_text": from_text,
                "count": count()?.to_string(),
            })
        };
        println!("{found}");
    }
    Ok(())
}
