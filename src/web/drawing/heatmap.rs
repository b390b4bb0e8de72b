//! Puts a picture's pixels on a canvas in one piece; plotters would go pixel by pixel.

use std::cell::RefCell;

use wasm_bindgen::{Clamped, JsValue};
use web_sys::{HtmlCanvasElement, ImageData};

use super::Figure;
use super::pen::{context, prepare};
use crate::explorer::answers::schedule::Answer;
use crate::web::browser::create;

thread_local! {
    /// One spare canvas, reused, because canvases are freed only when the collector gets to them.
    static SHEET: Result<HtmlCanvasElement, JsValue> = create("canvas");
    /// The answer whose picture is on that canvas. Pointing and panning paint the same one again and again.
    static ON_SHEET: RefCell<Option<Answer>> = const { RefCell::new(None) };
}

/// An older picture is placed where its cells now lie, so that a pan moves it at once.
pub fn paint(canvas: &HtmlCanvasElement, figure: &Figure) -> Result<(), JsValue> {
    let target = prepare(canvas, figure.size, &figure.theme)?;
    let Some(picture) = figure.picture() else { return Ok(()) };
    let (columns, rows) = (picture.patch.columns as u32, picture.patch.rows as u32);
    let ((x, y), block) = figure.viewport.placement(&picture.patch);
    if !(1e-3..1e4).contains(&block) || x.abs() > 1e6 || y.abs() > 1e6 {
        return Ok(());
    }
    let sheet = SHEET.with(Clone::clone)?;
    if ON_SHEET.take() != figure.picture {
        if (sheet.width(), sheet.height()) != (columns, rows) {
            sheet.set_width(columns);
            sheet.set_height(rows);
        }
        let pixels = picture.pixels();
        let image = ImageData::new_with_u8_clamped_array_and_sh(Clamped(pixels.as_flattened()), columns, rows)?;
        context(&sheet)?.put_image_data(&image, 0.0, 0.0)?;
    }
    ON_SHEET.set(figure.picture.clone());

    let (frame, density) = (figure.frame, figure.theme.density);
    let (width, height) = (f64::from(columns) * block, f64::from(rows) * block);
    let (left, top) = frame.outer((x, y + height));
    target.save();
    target.scale(density, density)?;
    target.begin_path();
    target.rect(frame.left, frame.top, frame.width, frame.height);
    target.clip();
    // Cells of uneven whole pixels would beat against the lattice and invent stripes.
    target.set_image_smoothing_enabled(block * density < 3.0 || picture.patch.step != 1.into());
    let drawn = target.draw_image_with_html_canvas_element_and_dw_and_dh(&sheet, left, top, width, height);
    target.restore();
    drawn
}
