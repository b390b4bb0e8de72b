//! A sheet as a PNG, SVG or `TikZ` file.

use std::rc::Rc;

use plotters::prelude::*;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsValue;
use web_sys::{DomParser, HtmlCanvasElement, SupportedType, XmlSerializer};

use super::pen::{Frame, Pen, prepare, rectangle};
use super::sheet::{Art, Sheet};
use super::tikz::Tikz;
use super::{Figure, Theme, cells, heatmap};
use crate::explorer::{LayerKind, State};
use crate::web::address;
use crate::web::browser::{create, download, download_text};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Image {
    Png,
    Svg,
    Tikz,
}

/// Pixels of a bitmap to a CSS pixel.
const BITMAP_DENSITY: f64 = 3.0;
/// Plotters has whole coordinates, so vectors are drawn on a finer grid.
const VECTOR_DENSITY: f64 = 8.0;

impl Image {
    /// More would make a file slow to open, or to compile.
    pub fn most_vector_cells(self) -> usize {
        if self == Self::Tikz { 4_000 } else { 20_000 }
    }
}

impl Sheet {
    pub fn has_too_many_cells(&self, image: Image) -> bool {
        let cells = self.figure.picture().map_or(0, |picture| picture.patch.columns * picture.patch.rows);
        image != Image::Png && matches!(self.art, Art::Plot) && cells > image.most_vector_cells()
    }

    /// `TikZ` has no bitmaps, so where the cells are too many it gets the chambers.
    pub fn suited_to(mut self, image: Image) -> Self {
        if image == Image::Tikz && self.has_too_many_cells(image) {
            self.figure.state = Rc::new(State { layer: LayerKind::Chambers, ..(*self.figure.state).clone() });
        }
        self
    }

    fn theme(&self, density: f64) -> Theme {
        Theme { density, ..self.figure.theme }
    }

    /// The paper, with the plot's cells on it.
    fn paint_ground(&self, canvas: &HtmlCanvasElement) -> Result<(), JsValue> {
        let figure = Figure { size: self.size(), theme: self.theme(BITMAP_DENSITY), ..self.figure.clone() };
        if matches!(self.art, Art::Plot) {
            heatmap::paint(canvas, &figure)
        } else {
            prepare(canvas, figure.size, &figure.theme).map(drop)
        }
    }

    pub fn paint(&self, canvas: &HtmlCanvasElement) -> Result<(), JsValue> {
        self.paint_ground(canvas)?;
        let backend = CanvasBackend::with_canvas_object(canvas.clone()).ok_or(JsValue::NULL)?;
        self.draw(&mut Pen::new(backend, self.figure.frame, self.theme(BITMAP_DENSITY)));
        Ok(())
    }

    fn grid(&self) -> (u32, u32) {
        let (width, height) = self.size();
        ((width * VECTOR_DENSITY) as u32, (height * VECTOR_DENSITY) as u32)
    }

    fn draw_vectors(&self, mut pen: Pen<'_>, has_paper: bool, has_cells: bool) {
        if has_paper {
            pen.frame = Frame::inside(self.size(), [0.0; 4]);
            pen.fill(&rectangle((0.0, 0.0), self.size()), pen.theme.paper);
        }
        if has_cells && matches!(self.art, Art::Plot) {
            pen.frame = self.figure.frame;
            cells::draw(&pen, &self.figure);
        }
        self.draw(&mut pen);
    }

    pub fn tikz(&self) -> String {
        let mut text =
            format!("% {}#{}\n% Needs \\usepackage{{tikz}}.\n", address::base(), self.figure.state.view_link());
        let pen = Pen::new(Tikz::new(&mut text, self.grid()), self.figure.frame, self.theme(VECTOR_DENSITY));
        self.draw_vectors(pen, self.figure.theme.is_dark, true);
        text
    }

    fn svg(&self) -> Result<String, JsValue> {
        let (mut vectors, has_bitmap) = (String::new(), self.has_too_many_cells(Image::Svg));
        let mut pen =
            Pen::new(SVGBackend::with_string(&mut vectors, self.grid()), self.figure.frame, self.theme(VECTOR_DENSITY));
        pen.type_scale = 1.24;
        self.draw_vectors(pen, !has_bitmap, !has_bitmap);

        let document = DomParser::new()?.parse_from_string(&vectors, SupportedType::ImageSvgXml)?;
        let root = document.document_element().ok_or(JsValue::NULL)?;
        root.set_attribute("stroke-linejoin", "round")?;
        let image = document.create_element_ns(root.namespace_uri().as_deref(), "image")?;
        for (name, shown, drawn) in [("width", self.size().0, self.grid().0), ("height", self.size().1, self.grid().1)]
        {
            root.set_attribute(name, &(shown as u32).to_string())?;
            image.set_attribute(name, &drawn.to_string())?;
        }
        if has_bitmap {
            let canvas = create("canvas")?;
            self.paint_ground(&canvas)?;
            image.set_attribute_ns(Some("http://www.w3.org/1999/xlink"), "xlink:href", &canvas.to_data_url()?)?;
            root.insert_before(&image, root.first_child().as_ref())?;
        }
        XmlSerializer::new()?.serialize_to_string(&root)
    }

    pub fn save(&self, image: Image, name: &str) -> Result<(), JsValue> {
        match image {
            Image::Png => {
                let canvas = create("canvas")?;
                self.paint(&canvas)?;
                download(&format!("{name}.png"), &canvas.to_data_url()?)
            }
            Image::Svg => download_text(&format!("{name}.svg"), "image/svg+xml", &self.svg()?),
            Image::Tikz => download_text(&format!("{name}.tex"), "application/x-tex", &self.tikz()),
        }
    }
}
