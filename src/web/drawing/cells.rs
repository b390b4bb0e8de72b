//! The heatmap as rectangles, for files that are vector throughout.

use plotters::prelude::*;

use super::Figure;
use super::pen::{Pen, rectangle};

/// A run of cells of one colour in a row becomes one rectangle.
pub fn draw(pen: &Pen<'_>, figure: &Figure) {
    // Viewers leave a hairline between shapes that only touch, so each reaches under those drawn after it.
    const LAP: f64 = 0.75;
    let Some(picture) = figure.picture() else { return };
    let (((left, bottom), cell), frame) = (figure.viewport.placement(&picture.patch), figure.frame);
    let pixels = picture.pixels();
    let lines: Vec<&[[u8; 4]]> = pixels.chunks(picture.patch.columns).rev().collect();
    let is_filled = |pixel: &[u8; 4]| pixel[3] != 0;
    for (row, line) in lines.iter().enumerate() {
        let mut end = 0;
        for run in line.chunk_by(PartialEq::eq) {
            let start = end;
            end += run.len();
            let is_covered = lines.get(row + 1).is_some_and(|above| above[start..end].iter().all(is_filled));
            let lap = [line.get(end).is_some_and(is_filled), is_covered].map(|laps| if laps { LAP } else { 0.0 });
            let low = ((left + start as f64 * cell).max(0.0), (bottom + row as f64 * cell).max(0.0));
            let high = (
                (left + end as f64 * cell + lap[0]).min(frame.width),
                (bottom + (row + 1) as f64 * cell + lap[1]).min(frame.height),
            );
            if is_filled(&run[0]) && low.0 < high.0 && low.1 < high.1 {
                pen.fill(&rectangle(low, high)[..4], RGBColor(run[0][0], run[0][1], run[0][2]));
            }
        }
    }
}
