//! What pointers and keys mean on the plot.
#![allow(clippy::cast_possible_truncation, reason = "pixels become lattice steps")]

use web_sys::{Element, MouseEvent};

use crate::explorer::plot::pixels::{Pixel, distance};
use crate::explorer::plot::viewport::Viewport;
use crate::explorer::{Action, Edit, Window};
use crate::math::matrix::Column;
use crate::web::drawing::Figure;

/// What a press took hold of.
#[derive(Clone, Copy)]
pub enum Grip {
    /// A column as it was, and the pixels to a lattice step of its arrow.
    Tip(usize, Column, f64),
    Point,
    Plane,
}

/// One or two pointers that are down. Moves are measured from the start, so rounding does not add up.
pub struct Drag {
    grip: Grip,
    viewport: Viewport,
    /// Each pointer's id, where it started and where it is.
    pointers: Vec<(i32, Pixel, Pixel)>,
    /// Until it has moved, a press is a click.
    pub has_moved: bool,
}

/// The nearest arrow tip or point within `reach` pixels, else the plane.
pub fn grip_at(figure: &Figure, at: Pixel, reach: f64) -> Grip {
    let Figure { viewport, columns, .. } = figure;
    let tips = figure.tips().into_iter().zip(columns.iter()).enumerate().map(|(position, (tip, &column))| {
        (distance(tip, at), Grip::Tip(position, column, viewport.arrow_unit(column, columns)))
    });
    let to_point = figure.ring().map_or(f64::INFINITY, |ring| distance(ring, at));
    let point = (if to_point < viewport.cell() * 0.62 { to_point.min(reach) } else { to_point }, Grip::Point);
    let nearest = tips.chain([point]).filter(|(distance, _)| *distance <= reach).min_by(|a, b| a.0.total_cmp(&b.0));
    nearest.map_or(Grip::Plane, |(_, grip)| grip)
}

impl Drag {
    pub fn begin(figure: &Figure, id: i32, at: Pixel, reach: f64) -> Self {
        Self {
            grip: grip_at(figure, at, reach),
            viewport: figure.viewport.clone(),
            pointers: vec![(id, at, at)],
            has_moved: false,
        }
    }

    /// A second finger turns any drag into a pinch.
    pub fn join(&mut self, figure: &Figure, id: i32, at: Pixel) {
        self.pointers.push((id, at, at));
        self.restart(figure);
    }

    /// Says whether any pointer is still down.
    pub fn leave(&mut self, figure: &Figure, id: i32) -> bool {
        self.pointers.retain(|pointer| pointer.0 != id);
        if !self.pointers.is_empty() {
            self.restart(figure);
        }
        !self.pointers.is_empty()
    }

    fn restart(&mut self, figure: &Figure) {
        self.pointers.iter_mut().for_each(|(_, start, now)| *start = *now);
        (self.grip, self.viewport, self.has_moved) = (Grip::Plane, figure.viewport.clone(), true);
    }

    pub fn follow(&mut self, id: i32, at: Pixel) -> Option<Action> {
        const SLOP: f64 = 4.0;
        let (_, start, now) = self.pointers.iter_mut().find(|pointer| pointer.0 == id)?;
        *now = at;
        let start = *start;
        self.has_moved |= distance(start, at) > SLOP;
        let viewport = &self.viewport;
        let moved = |factor: f64, from: Pixel, to: Pixel| {
            Action::View(viewport.window.moved(factor, viewport.in_spans(from), viewport.in_spans(to)))
        };
        let middle = |a: Pixel, b: Pixel| (f64::midpoint(a.0, b.0), f64::midpoint(a.1, b.1));
        self.has_moved.then(|| match (self.grip, &self.pointers[..]) {
            (_, &[(_, a0, a1), (_, b0, b1), ..]) => {
                moved(distance(a0, b0).max(10.0) / distance(a1, b1).max(10.0), middle(a0, b0), middle(a1, b1))
            }
            (Grip::Tip(position, column, unit), _) => {
                let steps = |pixels: f64| (pixels / unit).round() as i64;
                Action::MoveColumn(position, shifted(column, (steps(at.0 - start.0), steps(at.1 - start.1))))
            }
            (Grip::Point, _) => Action::Select(viewport.cell_at(at)),
            (Grip::Plane, _) => moved(1.0, start, at),
        })
    }
}

/// Where the pointer is, from the upper left corner of `sheet`.
pub fn pixel_in(sheet: &Element, event: &MouseEvent) -> Pixel {
    let corner = sheet.get_bounding_client_rect();
    (f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top())
}

pub fn shifted(column: Column, (right, up): (i64, i64)) -> Vec<i64> {
    vec![column.b.saturating_add(right), column.beta.saturating_add(up)]
}

pub fn arrow_key(key: &str) -> Option<(i64, i64)> {
    [("ArrowLeft", (-1, 0)), ("ArrowRight", (1, 0)), ("ArrowDown", (0, -1)), ("ArrowUp", (0, 1))]
        .into_iter()
        .find(|entry| entry.0 == key)
        .map(|entry| entry.1)
}

/// Arrows move the point, and with Shift the window; `+` and `−` zoom; `C` shows cells and `0` the fan.
#[allow(clippy::cast_precision_loss, reason = "steps of one")]
pub fn plot_key(figure: &Figure, key: &str, with_shift: bool) -> Vec<Action> {
    let (window, point) = (&figure.viewport.window, figure.state.cell());
    let anchor = if window.contains(&point) { window.fractions(&point) } else { (0.5, 0.5) };
    match (arrow_key(key), key) {
        (Some((right, up)), _) if with_shift => {
            vec![Action::View(window.moved(1.0, (right as f64 / 4.0, up as f64 / 4.0), (0.0, 0.0)))]
        }
        (Some((right, up)), _) => {
            // Zoomed out, a step of one cell could not be seen.
            let moved = point.along(Column::new(right, up), &window.cells(1.0 / 128.0).max(1.into()));
            let moved = Window { origin: moved, span: 1.into() }.confined(&figure.columns).origin;
            let follow = (!figure.viewport.contains(figure.viewport.pixel_of(&moved)))
                .then(|| Window::around(&moved, window.span.clone()));
            [Action::Select(moved)].into_iter().chain(follow.map(Action::View)).collect()
        }
        (_, "+" | "=") => vec![Action::View(window.zoomed(0.5, anchor))],
        (_, "-" | "_") => vec![Action::View(window.zoomed(2.0, anchor))],
        (_, "c" | "C") => vec![Action::View(Window::close_to(&point))],
        (_, "0") => vec![Action::Edit(vec![Edit::FitWindow])],
        _ => Vec::new(),
    }
}
