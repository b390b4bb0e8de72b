//! The gaps of a scalar partition and its Frobenius number, on the chart of its counts.

use super::blocks::Block;
use super::chart::Mark;
use crate::math::gaps::Gaps;
use crate::math::number::Int;
use crate::write::names;

/// Marks them on the chart that `blocks` begin with, and says how many there are. The chart's points must be the
/// arguments of the partition with these `generators`.
pub fn mark(blocks: &mut Vec<Block>, generators: &[Int]) {
    let generators: Option<Vec<i64>> = generators.iter().map(Int::small).collect();
    let (Some(gaps), Some(Block::Chart(chart))) = (generators.and_then(|own| Gaps::new(&own)), blocks.first_mut())
    else {
        return;
    };
    let Some(largest) = gaps.largest() else { return };
    let arguments: Vec<Int> = chart.points.iter().map(|point| Int::from(&point[0])).collect();
    chart.gaps = (0..arguments.len()).filter(|&sample| gaps.contains(&arguments[sample])).collect();
    let (count, written) = (names::abridged(gaps.count(), 21), names::abridged(&largest, 21));
    let place = arguments.iter().position(|argument| *argument == largest);
    chart.marks.extend(place.map(|sample| Mark { is_wall: true, ..Mark::new(sample, arguments.len(), &written) }));
    blocks.push(Block::Text(match gaps.divisor {
        1 => format!(
            "Gaps, the positive numbers with no solution: {count}. The largest is the Frobenius number, {written}."
        ),
        divisor => {
            format!("Only multiples of {divisor} have solutions. Gaps among those: {count}. The largest is {written}.")
        }
    }));
}
