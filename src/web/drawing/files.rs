//! The figure as a PNG or SVG file, with the matrix and the caption under it.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsValue;
use web_sys::{DomParser, HtmlCanvasElement, SupportedType, XmlSerializer};

use super::chart::{chart_frame, draw_chart, draw_key};
use super::pen::{Pen, text_width};
use super::{Figure, heatmap, overlay};
use crate::explorer::Output;
use crate::explorer::blocks::Block;
use crate::explorer::chart::Chart;
use crate::web::browser::{create, download, download_text};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Image {
    Png,
    Svg,
}

/// The height of a chart with its key, in lines of text.
const CHART_LINES: f64 = 25.0;

pub fn save(shown: &Figure, image: Image) -> Result<(), JsValue> {
    let mut figure = Figure { highlight: None, ..shown.clone() };
    figure.theme.density = 2.0;
    if figure.state.is_scalar() {
        let count = charts(&figure).count();
        if count == 0 {
            return Err(JsValue::NULL);
        }
        figure.size = (75.0 * figure.theme.text, count as f64 * CHART_LINES * figure.theme.text);
    }
    let lines = footer(&figure);
    figure.size.1 += (lines.len() as f64 + 0.5) * 1.4 * figure.theme.text;
    let canvas: HtmlCanvasElement = create("canvas")?;
    heatmap::paint(&canvas, &figure)?;
    if image == Image::Png {
        let backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or(JsValue::NULL)?;
        draw(&mut Pen::new(backend, figure.frame, figure.theme), &figure, &lines);
        return download("cayley-figure.png", &canvas.to_data_url()?);
    }
    let mut vectors = String::new();
    let mut pen =
        Pen::new(SVGBackend::with_string(&mut vectors, (canvas.width(), canvas.height())), figure.frame, figure.theme);
    pen.type_scale = 1.24;
    draw(&mut pen, &figure, &lines);
    drop(pen);
    download_text("cayley-figure.svg", "image/svg+xml", &over_heatmap(&vectors, &canvas, figure.size)?)
}

/// The matrix, then the caption, wrapped to the figure's width.
fn footer(figure: &Figure) -> Vec<String> {
    let per_line = (figure.size.0 / text_width("0", figure.theme.text) - 6.0).max(20.0) as usize;
    let mut matrix = format!("D = {}", figure.state.matrix);
    if matrix.len() > per_line {
        matrix.replace_range(per_line - 1.., "…");
    }
    let mut lines = vec![matrix, String::new()];
    for word in figure.state.caption.split_whitespace() {
        let last = lines.len() - 1;
        if lines[last].is_empty() || lines[last].chars().count() + word.chars().count() < per_line {
            lines[last].extend([word, " "]);
        } else {
            lines.push(format!("{word} "));
        }
    }
    lines.retain(|line| !line.is_empty());
    lines
}

/// What a one-row problem shows in the heatmap's place.
fn charts(figure: &Figure) -> impl Iterator<Item = &Chart> {
    let blocks = match figure.picture.as_ref().map(|answer| &*answer.0) {
        Some(Output::Blocks(blocks)) => &blocks[..],
        _ => &[],
    };
    blocks.iter().filter_map(|block| if let Block::Chart(chart) = block { Some(chart) } else { None })
}

fn draw<Backend: DrawingBackend>(pen: &mut Pen<Backend>, figure: &Figure, lines: &[String]) {
    let text = figure.theme.text;
    if figure.state.is_scalar() {
        for (position, chart) in charts(figure).enumerate() {
            pen.frame = chart_frame((figure.size.0, (CHART_LINES - 1.5) * text), &figure.theme);
            pen.frame.top += position as f64 * CHART_LINES * text;
            draw_chart(pen, chart);
            draw_key(pen, chart);
        }
        // The footer goes under the key.
        pen.frame.top += 1.5 * text;
    } else {
        overlay::draw(pen, figure);
    }
    for (position, line) in lines.iter().enumerate() {
        let at = (text - pen.frame.left, -text * (4.0 + 1.4 * position as f64));
        pen.text(line.trim_end(), at, text, figure.theme.ink, HPos::Left);
    }
}

/// Slips the heatmap, as one image, under the vector drawing.
fn over_heatmap(vectors: &str, heatmap: &HtmlCanvasElement, size: (f64, f64)) -> Result<String, JsValue> {
    let document = DomParser::new()?.parse_from_string(vectors, SupportedType::ImageSvgXml)?;
    let root = document.document_element().ok_or(JsValue::NULL)?;
    let image = document.create_element_ns(root.namespace_uri().as_deref(), "image")?;
    image.set_attribute_ns(Some("http://www.w3.org/1999/xlink"), "xlink:href", &heatmap.to_data_url()?)?;
    for (name, shown, drawn) in [("width", size.0, heatmap.width()), ("height", size.1, heatmap.height())] {
        root.set_attribute(name, &(shown as u32).to_string())?;
        image.set_attribute(name, &drawn.to_string())?;
    }
    root.insert_before(&image, root.first_child().as_ref())?;
    XmlSerializer::new()?.serialize_to_string(&root)
}
