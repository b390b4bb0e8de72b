//! Paints the main plot on the page's canvas.

use std::cell::RefCell;
use std::rc::Rc;

use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsValue;
use web_sys::HtmlCanvasElement;
use yew::NodeRef;

use super::pen::Pen;
use super::{Figure, heatmap, overlay};

/// The plot's canvas, which is painted only when its figure has changed.
#[derive(Clone, Default)]
pub struct PlotCanvas {
    pub node: NodeRef,
    painted: Rc<RefCell<Option<(HtmlCanvasElement, Figure)>>>,
}

impl PartialEq for PlotCanvas {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.painted, &other.painted)
    }
}

impl PlotCanvas {
    pub fn show(&self, figure: &Figure) {
        let Some(canvas) = self.node.cast::<HtmlCanvasElement>().filter(|_| figure.size.0 > 0.0) else { return };
        let mut painted = self.painted.borrow_mut();
        if !painted.as_ref().is_some_and(|(old_canvas, old)| *old_canvas == canvas && old == figure) {
            *painted = paint(&canvas, figure).is_ok().then(|| (canvas, figure.clone()));
        }
    }
}

fn paint(canvas: &HtmlCanvasElement, figure: &Figure) -> Result<(), JsValue> {
    heatmap::paint(canvas, figure)?;
    let backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or(JsValue::NULL)?;
    overlay::draw(&Pen::new(backend, figure.frame, figure.theme), figure);
    Ok(())
}
