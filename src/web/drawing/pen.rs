//! Plotters' shapes in the coordinates of a frame: CSS pixels from its lower left corner, with `y` upwards.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::Theme;
use crate::explorer::plot::pixels::Pixel;
use crate::explorer::plot::ticks::Axis;

/// The rectangle inside the axes, placed from the picture's upper left corner.
#[derive(Clone, Copy, PartialEq)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    /// What is left of `size` inside the margins: left, top, right and bottom.
    pub fn inside(size: (f64, f64), margins: [f64; 4]) -> Self {
        let [left, top, right, bottom] = margins.map(f64::round);
        Self { left, top, width: (size.0 - left - right).max(20.0), height: (size.1 - top - bottom).max(20.0) }
    }

    /// From the frame's coordinates to the picture's.
    pub fn outer(self, (x, y): Pixel) -> (f64, f64) {
        (self.left + x, self.top + self.height - y)
    }

    pub fn inner(self, (x, y): (f64, f64)) -> Pixel {
        (x - self.left, self.top + self.height - y)
    }

    /// The part of a segment that lies in the frame.
    fn clip(self, from: Pixel, to: Pixel) -> Option<[Pixel; 2]> {
        let (mut enter, mut leave) = (0.0f64, 1.0f64);
        for (start, change, end) in [(from.0, to.0 - from.0, self.width), (from.1, to.1 - from.1, self.height)] {
            if change.abs() > 1e-12 {
                let (a, b) = (-start / change, (end - start) / change);
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            } else if !(0.0..=end).contains(&start) {
                return None;
            }
        }
        (enter <= leave).then(|| [enter, leave].map(|t| (from.0 + t * (to.0 - from.0), from.1 + t * (to.1 - from.1))))
    }
}

pub fn context(canvas: &HtmlCanvasElement) -> Result<CanvasRenderingContext2d, JsValue> {
    Ok(canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into())
}

/// Gives a canvas one pixel for each device pixel, and fills it with the paper's colour.
pub fn prepare(
    canvas: &HtmlCanvasElement,
    size: (f64, f64),
    theme: &Theme,
) -> Result<CanvasRenderingContext2d, JsValue> {
    let [width, height] = [size.0, size.1].map(|length| (length * theme.density).round());
    if (canvas.width(), canvas.height()) != (width as u32, height as u32) {
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
    }
    let context = context(canvas)?;
    context.set_fill_style_str(&css(theme.paper));
    context.fill_rect(0.0, 0.0, width, height);
    context.set_line_join("round");
    Ok(context)
}

pub fn css(RGBColor(red, green, blue): RGBColor) -> String {
    format!("rgb({red},{green},{blue})")
}

/// In device pixels.
enum Ink {
    Path(PathElement<(i32, i32)>),
    Dashed(DashedPathElement<std::vec::IntoIter<(i32, i32)>, u32>),
    Polygon(Polygon<(i32, i32)>),
    Circle(Circle<(i32, i32), u32>),
    Text(Text<'static, (i32, i32), String>),
}

/// Any backend behind one type, so that the code that draws is compiled once and not once for each.
trait Surface {
    fn put(&self, stroke: &Ink);
}

impl<Backend: DrawingBackend> Surface for DrawingArea<Backend, Shift> {
    /// A shape that the browser refuses is left out; the rest of the picture is still worth having.
    fn put(&self, stroke: &Ink) {
        let _ = match stroke {
            Ink::Path(shape) => self.draw(shape),
            Ink::Dashed(shape) => self.draw(shape),
            Ink::Polygon(shape) => self.draw(shape),
            Ink::Circle(shape) => self.draw(shape),
            Ink::Text(shape) => self.draw(shape),
        };
    }
}

pub struct Pen<'a> {
    surface: Box<dyn Surface + 'a>,
    pub frame: Frame,
    pub theme: Theme,
    /// Plotters' SVG backend shrinks type; this undoes it.
    pub type_scale: f64,
}

impl<'a> Pen<'a> {
    pub fn new(backend: impl DrawingBackend + 'a, frame: Frame, theme: Theme) -> Self {
        Self { surface: Box::new(backend.into_drawing_area()), frame, theme, type_scale: 1.0 }
    }

    fn device(&self, at: Pixel) -> (i32, i32) {
        let (x, y) = self.frame.outer(at);
        ((x * self.theme.density).round() as i32, (y * self.theme.density).round() as i32)
    }

    fn devices(&self, points: &[Pixel]) -> Vec<(i32, i32)> {
        points.iter().map(|&at| self.device(at)).collect()
    }

    fn length(&self, pixels: f64) -> u32 {
        (pixels * self.theme.density).round().max(1.0) as u32
    }

    pub fn path(&self, points: &[Pixel], colour: impl Color, width: f64) {
        self.surface.put(&Ink::Path(PathElement::new(self.devices(points), colour.stroke_width(self.length(width)))));
    }

    /// A path of which only the part in the frame is drawn.
    pub fn clipped(&self, points: &[Pixel], colour: RGBColor, width: f64) {
        let mut run: Vec<Pixel> = Vec::new();
        for [from, to] in points.windows(2).filter_map(|pair| self.frame.clip(pair[0], pair[1])) {
            if run.last().is_none_or(|last| (last.0 - from.0).hypot(last.1 - from.1) > 0.01) {
                self.path(&std::mem::replace(&mut run, vec![from]), colour, width);
            }
            run.push(to);
        }
        self.path(&run, colour, width);
    }

    pub fn dashed(&self, ends: [Pixel; 2], colour: RGBColor, width: f64) {
        self.surface.put(&Ink::Dashed(DashedPathElement::new(
            self.devices(&ends),
            self.length(7.0),
            self.length(6.0),
            colour.stroke_width(self.length(width)),
        )));
    }

    pub fn fill(&self, polygon: &[Pixel], colour: impl Color) {
        self.surface.put(&Ink::Polygon(Polygon::new(self.devices(polygon), colour.filled())));
    }

    pub fn dot(&self, at: Pixel, radius: f64, colour: RGBColor) {
        self.surface.put(&Ink::Circle(Circle::new(self.device(at), self.length(radius), colour.filled())));
    }

    pub fn ring(&self, at: Pixel, radius: f64, colour: RGBColor, width: f64) {
        self.surface.put(&Ink::Circle(Circle::new(
            self.device(at),
            self.length(radius),
            colour.stroke_width(self.length(width)),
        )));
    }

    fn style(&self, size: f64, colour: RGBColor, align: HPos) -> TextStyle<'static> {
        let font = FontDesc::new(FontFamily::SansSerif, size * self.theme.density * self.type_scale, FontStyle::Normal);
        font.color(&colour).pos(Pos::new(align, VPos::Center))
    }

    pub fn text(&self, text: &str, at: Pixel, size: f64, colour: RGBColor, align: HPos) {
        self.surface.put(&Ink::Text(Text::new(text.to_owned(), self.device(at), self.style(size, colour, align))));
    }

    /// Centred text that reads upwards.
    pub fn upright_text(&self, text: &str, at: Pixel, size: f64) {
        let style = self.style(size, self.theme.ink, HPos::Center).transform(FontTransform::Rotate270);
        self.surface.put(&Ink::Text(Text::new(text.to_owned(), self.device(at), style)));
    }

    /// Ticks and titles along the bottom and the left.
    pub fn axes(&self, x: &Axis, y: &Axis) {
        let (Frame { width, height, left, .. }, Theme { ink, muted, rule, text, .. }) = (self.frame, self.theme);
        self.path(&rectangle((0.0, 0.0), (width, height)), rule, 1.0);
        for (at, label) in &x.ticks {
            self.path(&[(at * width, 0.0), (at * width, -4.0)], muted, 1.0);
            self.text(label, (at * width, -text), text, muted, HPos::Center);
        }
        for (at, label) in &y.ticks {
            self.path(&[(0.0, at * height), (-4.0, at * height)], muted, 1.0);
            self.text(label, (-6.0, at * height), fitting(label, left - 1.4 * text - 6.0, text), muted, HPos::Right);
        }
        self.text(&x.title, (width / 2.0, -2.3 * text), text + 1.0, ink, HPos::Center);
        self.upright_text(&y.title, (0.75 * text - left, height / 2.0), text + 1.0);
    }
}

/// An estimate: measuring through the DOM would force a layout for each label.
pub fn text_width(text: &str, size: f64) -> f64 {
    text.chars().map(|c| if c.is_ascii_alphanumeric() || "+−×=…".contains(c) { 0.62 } else { 0.38 }).sum::<f64>() * size
}

/// The largest type, up to `size`, at which `text` fits in `room`.
pub fn fitting(text: &str, room: f64, size: f64) -> f64 {
    (room / text_width(text, 1.0)).min(size)
}

/// A closed path.
pub fn rectangle((left, bottom): Pixel, (right, top): Pixel) -> [Pixel; 5] {
    [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
}
