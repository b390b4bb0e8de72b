//! Everything on the plot but the heatmap's pixels. The walls lie on top, and all else gives way to them.

use num_bigint::BigInt;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::numbers::Numbers;
use super::pen::Pen;
use super::{Figure, colour_bar, labels, strokes};
use crate::explorer::lessons::Bookmark;
use crate::explorer::plot::Affine;
use crate::explorer::plot::ticks::Axis;
use crate::explorer::{LayerKind, Panel};
use crate::math::matrix::Column;

pub fn draw(pen: &Pen<'_>, figure: &Figure) {
    let (numbers, strokes) = (Numbers::fitting(figure), strokes::all(figure));
    chambers(pen, figure);
    band(pen, figure);
    axes(pen, figure);
    // Every halo goes under every line, so that no line cuts another.
    for stroke in &strokes {
        stroke.draw_halo(pen, figure);
    }
    point(pen, figure);
    let plates = if figure.parts.labels { labels::draw(pen, figure, numbers.as_ref(), &strokes) } else { Vec::new() };
    if let Some(numbers) = &numbers {
        numbers.draw(pen, &strokes, &plates);
    }
    for stroke in &strokes {
        stroke.draw(pen, figure);
    }
    asked_point(pen, figure);
    if !figure.has_arrows_to_scale() {
        let Figure { size, frame, theme, .. } = figure;
        let corner = (size.0 - frame.left - 2.0, -2.3 * theme.text);
        pen.text("arrows not to scale", corner, theme.text - 1.0, theme.muted, HPos::Right);
    }
    if let Some(picture) = figure.picture() {
        colour_bar::draw(pen, figure, picture);
    }
}

fn chambers(pen: &Pen<'_>, Figure { state, viewport, theme, outline, .. }: &Figure) {
    for region in outline.regions.iter().filter(|_| state.layer == LayerKind::Chambers) {
        pen.fill(&viewport.region(&region.sides), theme.ray(region.chamber).mix(0.3));
    }
}

/// The band around the selected wall on which the formulas of its two sides agree.
fn band(pen: &Pen<'_>, Figure { state, viewport, theme, columns, rays, .. }: &Figure) {
    let Some((column, fan)) = state.wall.filter(|_| state.panel == Panel::Chambers).zip(state.fan()) else { return };
    let wall = rays.of_column(column);
    let (Column { b, beta }, (low, high)) = (fan.rays[wall].direction, fan.band(columns, wall));
    if high - low > 1 {
        // The band is low < L < high, and its edges are drawn half a step of L inside those ends.
        let edges = [[2 * beta, -2 * b, -2 * low - 1], [-2 * beta, 2 * b, 2 * high - 1]];
        let mut band = viewport.region(&edges.map(|edge| Affine(edge.map(BigInt::from))));
        pen.fill(&band, theme.paper.mix(0.45));
        pen.fill(&band, theme.ray(wall).mix(0.35));
        band.extend(band.first().copied());
        pen.path(&band, theme.ray(wall), 1.0);
    }
}

fn point(pen: &Pen<'_>, figure: &Figure) {
    if let Some(at) = figure.ring().filter(|&at| figure.viewport.contains(at)) {
        pen.ring(at, figure.ring_radius(), figure.theme.paper, 5.0);
        pen.ring(at, figure.ring_radius(), figure.theme.ink, 2.0);
    }
}

/// The point that a lesson's question is about, where that is not the selected one.
fn asked_point(pen: &Pen<'_>, Figure { state, viewport, theme, .. }: &Figure) {
    let asked = state.lesson.as_ref().and_then(Bookmark::asked_point).filter(|asked| *asked != state.cell());
    if let Some(at) = asked.map(|asked| viewport.pixel_of(&asked)).filter(|&at| viewport.contains(at)) {
        let radius = (viewport.cell() * 0.62).clamp(9.0, 60.0);
        pen.dot(at, radius + 1.5, theme.paper);
        pen.dot(at, radius, theme.ink);
        pen.text("?", at, 1.4 * radius, theme.paper, HPos::Center);
    }
}

fn axes(pen: &Pen<'_>, figure: &Figure) {
    let (viewport, text) = (&figure.viewport, figure.theme.text);
    let axis = |name: &str, first: &BigInt, pixels: f64| {
        // The ticks cover whole cells, a little more than the frame.
        let cells = viewport.window.cells(pixels / viewport.side()) + 1;
        let stretch = viewport.window.fraction(&cells) * viewport.side() / pixels;
        let mut axis = Axis::over_cells(name, first, &cells, (pixels / (text * 4.6)) as usize);
        axis.ticks.iter_mut().for_each(|(at, _)| *at *= stretch);
        axis.ticks.retain(|(at, _)| *at <= 1.0);
        axis
    };
    let (origin, [across, up]) =
        (&viewport.window.origin, figure.state.plane().axes.map(|row| figure.state.coordinate_name(row)));
    pen.axes(&axis(&across, &origin.s1, viewport.width), &axis(&up, &origin.s2, viewport.height));
}
