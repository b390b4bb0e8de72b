//! What a problem's own picture has beyond a matrix's: axes with ticks, and dots of two kinds that fade with depth.
#![allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "pixels")]

use super::mark::{Mark, Role};
use super::model::{Place, Side};
use super::sketch::Sketch;
use crate::explorer::plot::pixels::{Pixel, distance, holds};
use crate::explorer::plot::ticks::Axis;
use crate::math::number::Int;

/// The room for labels between a flat shape and its axes, across and up, in lines of type.
pub const GUTTER: (f64, f64) = (3.8, 1.6);

impl Sketch<'_> {
    /// The corner of the rulers' box at which all values are least, moved a `share` of the way along one `axis`.
    pub(super) fn on_ruler(&self, axis: usize, share: f64) -> Place {
        let mut place = [0.0; 3];
        place.iter_mut().zip(&self.shape.rulers).for_each(|(entry, ruler)| *entry = -ruler.reach);
        if self.shape.rulers.len() == 3 {
            // A solid's axes meet at their first values, which are half a cell further in.
            place
                .iter_mut()
                .zip(&self.shape.rulers)
                .for_each(|(entry, own)| *entry = own.place(&(&own.first).into(), &Int::ONE));
        }
        place[axis] = self.shape.rulers[axis].reach * (2.0 * share - 1.0);
        place
    }

    fn ticks(&self, axis: usize) -> Axis {
        let (ruler, ends) = (&self.shape.rulers[axis], [0.0, 1.0].map(|share| self.pixel(self.on_ruler(axis, share))));
        let wanted = distance(ends[0], ends[1]) / (3.2 * self.camera.text);
        Axis::over_cells(&ruler.name, &ruler.first, &ruler.length, wanted as usize)
    }

    fn text(&mut self, role: Role, text: String, at: Pixel) {
        self.marks.push(Mark { text, ..Mark::new(role, None, vec![at]) });
    }

    /// The axes of a flat picture stand clear of the shape, since its sides often lie where an unknown is zero.
    pub(super) fn flat_rulers(&mut self) {
        let (text, count) = (self.camera.text, self.shape.rulers.len());
        let (start, gutter) = (self.pixel(self.on_ruler(0, 0.0)), if count == 1 { 3.0 } else { GUTTER.1 });
        let (left, bottom) = (start.0 - GUTTER.0 * text, start.1 + gutter * text);
        let right = self.pixel(self.on_ruler(0, 1.0)).0 + text;
        let top = if count == 1 { start.1 } else { self.pixel(self.on_ruler(1, 1.0)).1 - 0.5 * text };
        for axis in 0..count {
            let Axis { title, ticks } = self.ticks(axis);
            for (share, label) in ticks {
                let ((x, y), half) = (self.pixel(self.on_ruler(axis, share)), self.half_width(&label));
                let (line, at) = match axis {
                    0 => (vec![(x, top), (x, bottom + 4.0)], (x, bottom + text)),
                    _ => (vec![(right, y), (left - 4.0, y)], (left - 7.0 - half, y)),
                };
                self.mark(Role::Grid, None, line);
                self.text(Role::Tick, label, at);
            }
            let (half, end) = (self.half_width(&title), if axis == 0 { (right, bottom) } else { (left, top) });
            self.mark(Role::Ruler, None, vec![(left, bottom), end]);
            let at = match axis {
                0 if half > 1.2 * text => (f64::midpoint(left, right), bottom + 2.0 * text),
                0 => (right + 5.0 + half, bottom),
                _ => (left.max(half), top - 0.7 * text),
            };
            self.text(Role::RulerName, title, at);
        }
    }

    /// A solid's axes are three edges of its box. Ticks are numbered only where there is room.
    pub(super) fn solid_rulers(&mut self) {
        let origin = self.pixel([self.on_ruler(1, 0.0)[0], self.on_ruler(0, 0.0)[1], self.on_ruler(0, 0.0)[2]]);
        let faces =
            self.marks.iter().filter(|mark| matches!(mark.role, Role::Side | Role::OpenSide) && mark.points.len() > 2);
        let faces: Vec<Vec<Pixel>> = faces.map(|mark| mark.points.clone()).collect();
        for axis in 0..3 {
            let (Axis { title, ticks }, end) = (self.ticks(axis), self.pixel(self.on_ruler(axis, 1.12)));
            let length = distance(origin, end).max(1.0);
            let (along, down) = ((end.0 - origin.0) / length, (end.1 - origin.1) / length);
            let beside = if down.abs() > 0.9 { (-1.0, 0.0) } else { (-down * along.signum(), along.abs()) };
            self.marks.insert(0, Mark::new(Role::Ruler, None, vec![origin, end]));
            self.label(Role::RulerName, None, title, end, (along, down));
            for (share, label) in ticks {
                let (x, y) = self.pixel(self.on_ruler(axis, share));
                self.marks
                    .insert(0, Mark::new(Role::Ruler, None, vec![(x, y), (x + 4.0 * beside.0, y + 4.0 * beside.1)]));
                let at = (x + self.camera.text * beside.0, y + self.camera.text * beside.1);
                if distance(origin, (x, y)) > 1.0 && !faces.iter().any(|face| holds(face, at)) {
                    self.label_within(Role::Tick, None, label, ((x, y), beside), 1);
                }
            }
        }
    }

    /// The sides of a solid that its key has room for.
    fn keyed_sides(&self) -> impl Iterator<Item = &Side> {
        let is_face =
            |side: &&Side| self.shape.corners.iter().filter(|at| !at.columns.contains(&side.column)).count() > 2;
        self.shape.sides.iter().filter(is_face).take((self.camera.size.1 / (1.5 * self.camera.text)) as usize)
    }

    pub(super) fn key_width(&self) -> f64 {
        2.0 * self.keyed_sides().map(|side| self.half_width(&side.name)).fold(0.0, f64::max)
    }

    /// Names on a solid's sides would be lost among its dots, so they are listed beside it in their colours.
    pub(super) fn key(&mut self) {
        let sides: Vec<Side> = self.keyed_sides().cloned().collect();
        for (line, Side { name, wall, .. }) in sides.into_iter().enumerate() {
            let at = (self.half_width(&name), (1.3 * line as f64 + 0.8) * self.camera.text);
            self.label(Role::SideName, Some(wall), name, at, (0.0, 0.0));
        }
    }

    /// One mark for all dots of one kind and depth, from the back to the front.
    pub(super) fn graded_dots(&mut self) {
        const TIERS: usize = 4;
        let depths: Vec<f64> = self.shape.dots.iter().map(|dot| self.turned(dot.at)[2]).collect();
        let (far, near) = depths.iter().fold((f64::MAX, f64::MIN), |(far, near), &z| (far.min(z), near.max(z)));
        let mut groups = vec![Vec::new(); 2 * TIERS];
        for (dot, depth) in self.shape.dots.iter().zip(depths) {
            let tier = ((near - depth) / (near - far + 1e-6) * TIERS as f64) as usize;
            groups[2 * tier + usize::from(dot.is_on_boundary)].push(self.pixel(dot.at));
        }
        for (group, points) in groups.into_iter().enumerate().rev().filter(|(_, points)| !points.is_empty()) {
            let role = if group % 2 == 0 { Role::InteriorDots } else { Role::BoundaryDots };
            self.marks.push(Mark { fade: (group / 2) as f64 / TIERS as f64, ..Mark::new(role, None, points) });
        }
    }

    /// As large as the spacing of the dots allows.
    pub fn dot_radius(&self) -> f64 {
        let Some(ruler) = self.shape.rulers.iter().max_by_key(|ruler| &ruler.length) else {
            return (0.11 * self.camera.size.1 / (self.shape.dots.len() as f64).sqrt()).clamp(1.0, 3.2);
        };
        let cell = self.scale.0 * 2.0 / crate::explorer::plot::Scaled::of(&ruler.length).in_units(0);
        let sparse = 0.1 * self.camera.size.1 / (self.shape.dots.len() as f64).sqrt();
        (cell * if self.shape.dimension == 3 { 0.16 } else { 0.26 })
            .max(sparse.min(3.0))
            .clamp(1.4, 0.42 * self.camera.text)
    }
}
