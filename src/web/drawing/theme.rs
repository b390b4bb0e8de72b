//! The stylesheet's colours, for drawing.

use plotters::style::RGBColor;

use crate::chambers::Fan;
use crate::web::browser::{document, window};

/// How many `--hue-N` colours the stylesheet has; walls past them start again.
pub const COLOURS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub struct Theme {
    pub paper: RGBColor,
    pub ink: RGBColor,
    pub muted: RGBColor,
    pub rule: RGBColor,
    hues: [RGBColor; COLOURS],
    /// The hue of each wall.
    pub order: [usize; COLOURS],
    /// The size of labels, in CSS pixels.
    pub text: f64,
    /// Device pixels to a CSS pixel.
    pub density: f64,
}

impl Theme {
    pub fn read(is_large: bool) -> Self {
        let style = document().document_element().and_then(|root| window().get_computed_style(&root).ok().flatten());
        let colour = |name: &str| {
            let value = style.as_ref().and_then(|style| style.get_property_value(name).ok()).unwrap_or_default();
            let [_, red, green, blue] =
                u32::from_str_radix(value.trim().trim_start_matches('#'), 16).unwrap_or(0x80_8080).to_be_bytes();
            RGBColor(red, green, blue)
        };
        Self {
            paper: colour("--paper"),
            ink: colour("--ink"),
            muted: colour("--muted"),
            rule: colour("--rule"),
            order: std::array::from_fn(|hue| hue),
            hues: std::array::from_fn(|hue| colour(&format!("--hue-{hue}"))),
            text: if is_large { 17.0 } else { 12.0 },
            density: window().device_pixel_ratio().clamp(0.25, 4.0),
        }
    }

    pub fn ray(&self, wall: usize) -> RGBColor {
        self.hues[self.order[wall % COLOURS]]
    }

    /// While there are hues enough, a wall takes its first column's, so that a column keeps it through a drag.
    pub fn for_walls(self, fan: &Fan) -> Self {
        let mut order: Vec<usize> = fan.rays.iter().map(|ray| ray.columns[0]).collect();
        if order.iter().any(|&column| column >= COLOURS) {
            order.clear();
        }
        let spare: Vec<usize> = (0..COLOURS).filter(|hue| !order.contains(hue)).collect();
        order.extend(spare);
        Self { order: std::array::from_fn(|wall| order[wall]), ..self }
    }
}
