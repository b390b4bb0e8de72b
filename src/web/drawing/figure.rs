//! The main plot as a value: all that is needed to draw it on the page or into a file.

use std::rc::Rc;

use num_bigint::BigInt;

use super::Theme;
use super::pen::Frame;
use crate::explorer::answers::schedule::{Answer, Schedule, Slot};
use crate::explorer::plot::outline::Outline;
use crate::explorer::plot::picture::Picture;
use crate::explorer::plot::pixels::{Pixel, distance};
use crate::explorer::plot::rays::Rays;
use crate::explorer::plot::viewport::Viewport;
use crate::explorer::{LayerKind, Output, State};
use crate::math::matrix::{Column, Point};

/// What an exported picture can do without.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
pub struct Parts {
    pub point: bool,
    pub labels: bool,
    pub numbers: bool,
    pub footer: bool,
}

impl Parts {
    pub const ALL: Self = Self { point: true, labels: true, numbers: true, footer: true };
}

#[derive(Clone, PartialEq)]
pub struct Figure {
    pub state: Rc<State>,
    /// In CSS pixels, margins included.
    pub size: (f64, f64),
    pub frame: Frame,
    pub viewport: Viewport,
    pub theme: Theme,
    pub rays: Rc<Rays>,
    /// The columns, in the two coordinates of the plot.
    pub columns: Rc<[Column]>,
    /// A fan is outlined at once, and any other matrix by a worker.
    pub outline: Rc<Outline>,
    /// The answer that `outline` was copied from.
    pub outline_source: Option<Answer>,
    pub picture: Option<Answer>,
    pub path: Option<Answer>,
    /// The wall that is being pointed at.
    pub highlight: Option<usize>,
    /// The cell under the pointer, while the numbers around it are shown.
    pub hover: Option<Point>,
    pub parts: Parts,
}

impl Figure {
    /// A figure with nothing computed for it yet.
    pub fn new(state: Rc<State>, size: (f64, f64), theme: Theme) -> Self {
        let margins = if size.0 < 500.0 || state.present { [3.9, 1.7, 6.4, 3.0] } else { [5.0, 1.8, 8.2, 3.2] };
        let frame = Frame::inside(size, margins.map(|lines| lines * theme.text));
        let viewport = Viewport { window: state.shown_window(), width: frame.width, height: frame.height };
        let (rays, columns) = (Rc::new(state.rays()), state.shadows().into());
        let outline = Rc::new(state.fan().map(|fan| Outline::of_fan(&state, &fan)).unwrap_or_default());
        Self {
            theme: theme.for_walls(&rays),
            state,
            size,
            frame,
            viewport,
            rays,
            columns,
            outline,
            outline_source: None,
            picture: None,
            path: None,
            highlight: None,
            hover: None,
            parts: Parts::ALL,
        }
    }

    /// Takes the latest picture, outline and path from the workers.
    pub fn take_answers(&mut self, schedule: &Schedule) {
        self.picture = schedule.answer(Slot::Picture);
        self.path = schedule.answer(Slot::Path).filter(|_| !schedule.is_pending(Slot::Path));
        let source = schedule.answer(Slot::Outline);
        if source != self.outline_source
            && let Some(Output::Outline(outline)) = source.as_ref().map(|answer| &*answer.0)
        {
            self.outline = Rc::new(outline.clone());
        }
        self.outline_source = source;
    }

    /// The same frame, in margins that suit another size of type.
    pub fn with_theme(&self, theme: Theme) -> Self {
        let grown = |margins: f64| (margins * theme.text / self.theme.text).round();
        let Frame { left, top, width, height } = self.frame;
        let size = (width + grown(self.size.0 - width), height + grown(self.size.1 - height));
        Self { theme, size, frame: Frame { left: grown(left), top: grown(top), width, height }, ..self.clone() }
    }

    pub fn picture(&self) -> Option<&Picture> {
        match &*self.picture.as_ref()?.0 {
            Output::Picture(picture) if self.state.layer != LayerKind::Chambers => Some(picture),
            _ => None,
        }
    }

    pub(super) fn solution(&self) -> &[BigInt] {
        match self.path.as_ref().map(|answer| &*answer.0) {
            Some(Output::Path(multipliers)) => multipliers,
            _ => &[],
        }
    }

    /// Where the point's ring is. A point that is off the plotted plane has none, since its cell shows another count.
    pub fn ring(&self) -> Option<Pixel> {
        (self.parts.point && self.state.plots_its_point()).then(|| self.viewport.pixel_of(&self.state.cell()))
    }

    pub fn ring_radius(&self) -> f64 {
        (self.viewport.cell() * 0.62).clamp(8.0, 60.0)
    }

    /// Whether all cells show their numbers, and not only those near the point and the pointer.
    pub fn numbers_every_cell(&self) -> bool {
        const CLOSE_SPAN: u8 = 16;
        // A picture that is exported without the point has no place for its numbers to gather at.
        self.state.shows_all_numbers || !self.parts.point || self.viewport.window.span <= CLOSE_SPAN.into()
    }

    /// Follows the pointer, but only where that changes the picture, since each change repaints it.
    pub fn follow_pointer(&mut self, hover: Option<&Point>) {
        let has_numbers = self.picture().is_some_and(|picture| !picture.labels.is_empty());
        self.hover = hover.filter(|_| has_numbers && !self.numbers_every_cell()).cloned();
    }

    /// Whether each arrow ends at its column's own cell.
    pub fn has_arrows_to_scale(&self) -> bool {
        let ends = self.columns.iter().map(|column| self.viewport.pixel_of(&Point::new(column.b, column.beta)));
        ends.zip(self.tips()).all(|(end, tip)| distance(end, tip) < 0.5)
    }

    /// Where each column's arrow ends. A plane through a point of a larger space holds none of them.
    pub fn tips(&self) -> Vec<Pixel> {
        let drawn = self.columns.iter().filter(|_| self.state.plots_whole_columns());
        drawn.map(|&column| self.viewport.arrow_tip(column, &self.columns)).collect()
    }
}
