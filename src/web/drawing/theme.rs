//! The stylesheet's colours, for drawing.

use plotters::style::RGBColor;
use web_sys::Element;

use crate::explorer::plot::rays::Rays;
use crate::explorer::{Scheme, State};
use crate::web::browser::{document, window};

/// How many `--hue-N` colours the stylesheet has; walls past them start again.
pub const COLOURS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub struct Theme {
    pub is_dark: bool,
    pub paper: RGBColor,
    pub ink: RGBColor,
    pub muted: RGBColor,
    pub rule: RGBColor,
    pub accent: RGBColor,
    pub hues: [RGBColor; COLOURS],
    /// The hue of each wall.
    pub order: [usize; COLOURS],
    /// The size of labels, in CSS pixels.
    pub text: f64,
    /// Device pixels to a CSS pixel.
    pub density: f64,
}

impl Theme {
    /// Gives the page the colours that the state asks for, and reads them.
    pub fn apply(state: &State) -> Self {
        let matches = |query: &str| window().match_media(query).ok().flatten().is_some_and(|list| list.matches());
        let prefers_dark = || matches("(prefers-color-scheme: dark)");
        let is_dark = state.scheme == Scheme::Dark || (state.scheme == Scheme::System && prefers_dark());
        let root = document().document_element();
        root.as_ref().map(|root| root.toggle_attribute_with_force("data-present", state.present));
        // The stylesheet enlarges its type at the same size of screen.
        let is_large = || matches("(width >= 1700px) and (height >= 950px)");
        let text = if !state.present {
            12.0
        } else if is_large() {
            22.0
        } else {
            17.0
        };
        Self { text, ..Self::of(root.as_ref(), is_dark) }
    }

    /// The light or the dark colours, whichever the page has.
    pub fn named(is_dark: bool) -> Self {
        let probe = document().create_element("span").ok();
        probe.as_ref().zip(document().body()).map(|(probe, body)| body.append_child(probe));
        let theme = Self::of(probe.as_ref(), is_dark);
        probe.iter().for_each(Element::remove);
        theme
    }

    /// Gives an element its colours, and reads them.
    fn of(element: Option<&Element>, is_dark: bool) -> Self {
        element.map(|element| element.set_attribute("data-theme", if is_dark { "dark" } else { "light" }));
        let style = element.and_then(|element| window().get_computed_style(element).ok().flatten());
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
            accent: colour("--accent"),
            order: std::array::from_fn(|hue| hue),
            hues: std::array::from_fn(|hue| colour(&format!("--hue-{hue}"))),
            text: 12.0,
            is_dark,
            density: window().device_pixel_ratio().clamp(0.25, 4.0),
        }
    }

    pub fn ray(&self, wall: usize) -> RGBColor {
        self.hues[self.order[wall % COLOURS]]
    }

    /// Gives each wall the hue of its first column, so that a column keeps its colour when it is dragged past
    /// another. With more columns than hues, the walls take the hues in turn.
    pub fn for_walls(self, rays: &Rays) -> Self {
        let mut order: Vec<usize> = (0..rays.len()).map(|ray| rays.columns(ray)[0]).collect();
        if order.iter().any(|&column| column >= COLOURS) {
            order.clear();
        }
        let spare: Vec<usize> = (0..COLOURS).filter(|hue| !order.contains(hue)).collect();
        order.extend(spare);
        Self { order: std::array::from_fn(|wall| order[wall]), ..self }
    }
}
