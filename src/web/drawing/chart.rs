//! Draws a [`Chart`].

use plotters::style::text_anchor::HPos;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsValue;
use web_sys::HtmlCanvasElement;

use super::Theme;
use super::pen::{Frame, Pen, prepare, text_width};
use crate::explorer::panels::chart::{Chart, Stroke};

pub fn chart_frame(size: (f64, f64), theme: &Theme) -> Frame {
    Frame::inside(size, [5.2, 1.5, 1.0, 3.2].map(|lines| lines * theme.text))
}

pub fn paint_chart(canvas: &HtmlCanvasElement, size: (f64, f64), chart: &Chart, theme: Theme) -> Result<(), JsValue> {
    prepare(canvas, size, &theme)?;
    let backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or(JsValue::NULL)?;
    draw_chart(&Pen::new(backend, chart_frame(size, &theme), theme), chart);
    Ok(())
}

/// The series' names in a line under the chart, for a file; the page has them as text.
pub fn draw_key(pen: &Pen<'_>, chart: &Chart) {
    let (theme, y, mut x) = (pen.theme, -3.7 * pen.theme.text, 0.0);
    for series in &chart.series {
        match series.stroke {
            Stroke::Dots => pen.dot((x + 12.0, y), 3.0, theme.ink),
            Stroke::Line(colour) => pen.path(&[(x, y), (x + 16.0, y)], theme.ray(colour), 2.5),
        }
        pen.text(&series.label, (x + 21.0, y), theme.text, theme.muted, HPos::Left);
        x += 34.0 + text_width(&series.label, theme.text);
    }
}

pub fn draw_chart(pen: &Pen<'_>, chart: &Chart) {
    let (frame, theme) = (pen.frame, pen.theme);
    for (at, _) in &chart.y.ticks {
        pen.path(&[(0.0, at * frame.height), (frame.width, at * frame.height)], theme.rule, 0.5);
    }
    pen.axes(&chart.x, &chart.y);
    let mut labelled: Vec<f64> = Vec::new();
    for mark in &chart.marks {
        let x = mark.at * frame.width;
        match mark.wall {
            Some(wall) => pen.dashed([(x, 0.0), (x, frame.height)], theme.ray(wall), 1.5),
            None if mark.is_wall => pen.dashed([(x, 0.0), (x, frame.height)], theme.ink, 1.5),
            None => pen.path(&[(x, 0.0), (x, frame.height)], theme.muted, 1.0),
        }
        if labelled.iter().all(|taken| (taken - x).abs() > text_width("L₁₂", theme.text)) {
            pen.text(&mark.label, (x, frame.height + 0.7 * theme.text), theme.text, theme.ink, HPos::Center);
            labelled.push(x);
        }
    }
    if let Some(counts) = chart.series.first() {
        let spacing = frame.width / counts.values.len() as f64;
        for &sample in &chart.gaps {
            let at = ((sample as f64 + 0.5) * spacing, counts.values[sample] * frame.height);
            pen.ring(at, (spacing * 0.5).clamp(3.0, 6.0), theme.hues[3], 1.6);
        }
    }
    // Backwards, so that the dots of the first series lie on top.
    for series in chart.series.iter().rev() {
        let spacing = frame.width / series.values.len() as f64;
        let place = |(sample, height): (usize, &f64)| ((sample as f64 + 0.5) * spacing, height * frame.height);
        let points: Vec<_> = series.values.iter().enumerate().map(place).collect();
        let points = &points[series.stretch.clone()];
        match series.stroke {
            Stroke::Dots => points.iter().for_each(|&at| pen.dot(at, (spacing * 0.35).clamp(1.5, 3.0), theme.ink)),
            Stroke::Line(colour) => pen.clipped(points, theme.ray(colour), 1.8),
        }
    }
}
