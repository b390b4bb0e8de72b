//! The key to the heatmap's colours.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::Figure;
use super::pen::{Pen, fitting, rectangle};
use crate::explorer::plot::Meaning;
use crate::explorer::plot::picture::Picture;
use crate::math::number::Order;

pub fn draw(pen: &Pen<'_>, figure: &Figure, picture: &Picture) {
    const SHADES: u8 = 64;
    let Figure { frame, theme, size, .. } = figure;
    let (left, width) = (frame.width + 1.9 * theme.text, 0.9 * theme.text);
    let (bottom, outside) = (2.4 * theme.text, size.0 - frame.left);
    let manner = match picture.meaning {
        Meaning::Cells => "",
        Meaning::Means => ", local mean",
        Meaning::PolynomialPart => ", polynomial part",
        Meaning::Scattered => ", sampled",
    };
    let title = format!("{}{manner}", picture.legend.title);
    // A short title goes above the bar, and a long one beside it.
    let (above, beside) = if title.len() > 2 { (0.0, 1.3 * theme.text) } else { (1.8 * theme.text, 0.0) };
    let height = frame.height - bottom - above;
    for shade in 0..SHADES {
        let [low, high] = [shade, shade + 1].map(|edge| f64::from(edge) / f64::from(SHADES));
        let [red, green, blue] = picture.palette.colour(f64::midpoint(low, high));
        pen.fill(
            // Each shade reaches under the next, so that no hairline parts them.
            &rectangle((left, bottom + low * height), (left + width, bottom + (high * height + 1.0).min(height))),
            RGBColor(red, green, blue),
        );
    }
    let label = |text: &str, y: f64| {
        let room = outside - left - width - 3.0 - beside;
        pen.text(text, (left + width + 3.0, y), fitting(text, room, theme.text), theme.muted, HPos::Left);
    };
    // On a short bar, a number gives way to the one above it.
    let mut ticks: Vec<(f64, &str)> = picture.legend.ticks.iter().map(|(at, text)| (at * height, &**text)).collect();
    ticks.order_by(|a, b| b.0.total_cmp(&a.0));
    ticks.dedup_by(|lower, upper| upper.0 - lower.0 < theme.text);
    for (y, text) in ticks {
        label(text, bottom + y);
    }
    pen.path(&rectangle((left, 0.0), (left + width, width)), theme.muted, 1.0);
    label("0", width / 2.0);
    if beside > 0.0 {
        pen.upright_text(&title, (outside - 0.7 * theme.text, frame.height / 2.0), theme.text + 1.0);
    } else {
        pen.text(
            &title,
            (left + width / 2.0, frame.height - 0.6 * theme.text),
            theme.text + 1.0,
            theme.ink,
            HPos::Center,
        );
    }
}
