//! Paints the main plot on the page's canvas.

use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsValue;
use web_sys::HtmlCanvasElement;

use super::pen::Pen;
use super::{Figure, heatmap, overlay};

pub fn paint_plot(canvas: &HtmlCanvasElement, figure: &Figure) -> Result<(), JsValue> {
    heatmap::paint(canvas, figure)?;
    let backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or(JsValue::NULL)?;
    overlay::draw(&Pen::new(backend, figure.frame, figure.theme), figure);
    Ok(())
}
