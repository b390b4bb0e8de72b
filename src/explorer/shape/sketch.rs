//! A shape seen from one direction, as marks in pixels from the upper left corner, back to front.
#![allow(clippy::cast_precision_loss, reason = "pixels")]

use super::graph_paper::GUTTER;
use super::mark::{Mark, Role};
use super::model::{Place, Shape, Side};
use crate::explorer::plot::pixels::Pixel;
use crate::math::number::Order;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub size: (f64, f64),
    /// The size of labels.
    pub text: f64,
    /// A solid's turn about the upright and then about the level axis, in radians.
    pub turn: (f64, f64),
}

/// A camera aimed at one shape.
pub struct Sketch<'a> {
    pub(super) shape: &'a Shape,
    pub(super) camera: Camera,
    /// What is seen in the middle of the picture.
    middle: (f64, f64),
    /// Pixels to a unit, across and up.
    pub(super) scale: (f64, f64),
    pub(super) marks: Vec<Mark>,
    /// The centres and half widths of the labels so far.
    pub(super) taken: Vec<(Pixel, f64)>,
}

fn mean(points: &[Pixel]) -> Pixel {
    let (x, y) = points.iter().fold((0.0, 0.0), |sum, point| (sum.0 + point.0, sum.1 + point.1));
    (x / points.len() as f64, y / points.len() as f64)
}

/// The corners of a convex polygon, in order around it.
pub fn around(mut points: Vec<Pixel>) -> Vec<Pixel> {
    let middle = mean(&points);
    let angle = |point: &Pixel| (point.1 - middle.1).atan2(point.0 - middle.0);
    points.order_by(|a, b| angle(a).total_cmp(&angle(b)));
    points
}

fn unit((x, y): Pixel) -> Pixel {
    let length = x.hypot(y);
    if length > 1e-9 { (x / length, y / length) } else { (0.0, -1.0) }
}

impl Camera {
    pub fn aimed_at(self, shape: &Shape) -> Sketch<'_> {
        let mut sketch =
            Sketch { shape, camera: self, middle: (0.0, 0.0), scale: (1.0, 1.0), marks: Vec::new(), taken: Vec::new() };
        let overlaid = shape.simplices.iter().flat_map(|simplex| simplex.corners.clone());
        // A flat picture is aimed at its rulers alone, so that it stays still while the shape changes.
        let corners = shape.corners.iter().filter(|_| !(1..3).contains(&shape.rulers.len()));
        let share = if shape.dimension == 3 { 1.12 } else { 1.0 };
        let rulers = (0..shape.rulers.len()).flat_map(|axis| [0.0, share].map(|share| sketch.on_ruler(axis, share)));
        let dots = shape.dots.iter().filter(|_| shape.corners.is_empty()).map(|dot| dot.at);
        let all = corners.map(|corner| corner.at).chain(overlaid).chain(rulers).chain(dots);
        let seen: Vec<Place> = all.map(|at| sketch.turned(at)).collect();
        let [(x, half_width), (y, half_height)] = [0, 1].map(|axis| {
            let (low, high) =
                seen.iter().fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at[axis]), high.max(at[axis])));
            (f64::midpoint(low, high), ((high - low) / 2.0).max(0.2))
        });
        let across = (self.size.0 / 2.0 - 4.2 * self.text).max(10.0) / half_width;
        let up = (self.size.1 / 2.0 - 1.7 * self.text).max(10.0) / half_height;
        sketch.middle = (x, y);
        if (1..3).contains(&shape.rulers.len()) {
            // The ticks stand on the left and below.
            let (ticks, text) = (if shape.dimension == 1 { (0.0, 1.6) } else { (2.6, 1.6) }, self.text);
            let across = (self.size.0 / 2.0 - (GUTTER.0 + ticks.0 / 2.0) * text).max(10.0) / half_width;
            let up = (self.size.1 / 2.0 - (GUTTER.1 + ticks.1 / 2.0) * text).max(10.0) / half_height;
            let scale = if shape.dimension == 1 { across } else { across.min(up) };
            sketch.middle = (x - ticks.0 / 2.0 * text / scale, y - ticks.1 / 2.0 * text / scale);
            sketch.scale = (scale, scale);
            return sketch;
        }
        if shape.rulers.len() == 3 {
            // The key to the sides stands on the left, and the corners' names reach a little under it.
            let key = sketch.key_width() - 2.0 * self.text;
            let scale = up.min(across - key.clamp(0.0, 0.2 * self.size.0) / 2.0 / half_width).max(10.0);
            let spare = (self.size.0 / 2.0 - 4.2 * self.text - scale * half_width).clamp(0.0, key.max(0.0) / 2.0);
            (sketch.middle.0, sketch.scale) = (x - spare / scale, (scale, scale));
            return sketch;
        }
        sketch.scale = match shape.dimension {
            3 => (across.min(up), across.min(up)),
            2 => (across.min(1.3 * up), up.min(1.3 * across)),
            _ => (0.8 * across, up),
        };
        sketch
    }
}

impl Sketch<'_> {
    /// A place after the solid's turn, as its distances across, up and towards the viewer.
    pub(super) fn turned(&self, [x, y, z]: Place) -> Place {
        let (about, over) = if self.shape.dimension == 3 { self.camera.turn } else { (0.0, 0.0) };
        // As in a textbook, the first of three unknowns comes forward and to the left, and the last goes up.
        let ([x, y, z], about) =
            if self.shape.rulers.len() == 3 { ([y, z, x], about - 1.05) } else { ([x, y, z], about) };
        let (x, z) = (x * about.cos() + z * about.sin(), z * about.cos() - x * about.sin());
        [x, y * over.cos() - z * over.sin(), z * over.cos() + y * over.sin()]
    }

    pub fn pixel(&self, place: Place) -> Pixel {
        let ([x, y, _], (width, height)) = (self.turned(place), self.camera.size);
        (width / 2.0 + (x - self.middle.0) * self.scale.0, height / 2.0 - (y - self.middle.1) * self.scale.1)
    }

    /// The place in a flat picture that is under a pixel.
    pub fn place_at(&self, (x, y): Pixel) -> [f64; 2] {
        let (width, height) = self.camera.size;
        [self.middle.0 + (x - width / 2.0) / self.scale.0, self.middle.1 - (y - height / 2.0) / self.scale.1]
    }

    pub fn marks(mut self) -> Vec<Mark> {
        let shape = self.shape;
        let corners: Vec<Pixel> = shape.corners.iter().map(|corner| self.pixel(corner.at)).collect();
        if (1..3).contains(&shape.rulers.len()) {
            self.flat_rulers();
        }
        if shape.dimension < 3 && !corners.is_empty() {
            self.mark(Role::Inside, None, around(corners.clone()));
            shape.sides.iter().for_each(|side| self.line(side));
        }
        self.simplices();
        let (far, near): (Vec<&Side>, Vec<&Side>) =
            shape.sides.iter().partition(|side| self.turned(side.normal)[2] > 1e-9);
        for (sides, role) in [(&far, Role::FarSide), (&near, Role::Side)] {
            for side in sides {
                self.side(side, role);
            }
        }
        if !shape.rulers.is_empty() {
            self.graded_dots();
        }
        for dot in shape.dots.iter().filter(|dot| dot.is_chosen || shape.rulers.is_empty()) {
            self.mark(if dot.is_chosen { Role::ChosenDot } else { Role::Dot }, None, vec![self.pixel(dot.at)]);
        }
        if shape.rulers.len() == 3 {
            self.key();
        }
        let middle = mean(&corners);
        if let Some(tally) = shape.tally.as_ref().filter(|_| !corners.is_empty()) {
            let lift = if shape.dimension < 2 { 2.6 * self.camera.text } else { 0.0 };
            self.label(Role::Tally, None, tally.clone(), (middle.0, middle.1 - lift), (0.0, 0.0));
        }
        for (corner, &at) in shape.corners.iter().zip(&corners) {
            let outwards = if shape.dimension < 2 { (0.0, -1.5) } else { unit((at.0 - middle.0, at.1 - middle.1)) };
            // A hull's corner has a handle around it.
            let clear = if shape.hull.is_empty() { 0.0 } else { 8.0 };
            let at = (at.0 + clear * outwards.0, at.1 + clear * outwards.1);
            // In a problem's solid, a name that is moved aside or stands for a hidden corner would seem another's.
            let is_seen = near.iter().any(|side| !corner.columns.contains(&side.column));
            let tries = if shape.rulers.len() == 3 { usize::from(is_seen) } else { 3 };
            self.label_within(Role::CornerName, None, corner.name.clone(), (at, outwards), tries);
        }
        if shape.rulers.len() == 3 {
            self.solid_rulers();
        } else {
            for side in near {
                self.name(side);
            }
        }
        self.marks
    }

    pub(super) fn mark(&mut self, role: Role, wall: Option<usize>, points: Vec<Pixel>) {
        self.marks.push(Mark::new(role, wall, points));
    }

    /// A place on the side's line, at the distance `along` from where that line is nearest to the picture's middle.
    fn on_line(&self, &Side { normal: [a, b, _], offset, .. }: &Side, along: f64) -> Pixel {
        self.pixel([-a * offset - b * along, -b * offset + a * along, 0.0])
    }

    fn corners_on(&self, side: &Side) -> Vec<Pixel> {
        let on = self.shape.corners.iter().filter(|corner| !corner.columns.contains(&side.column));
        on.map(|corner| self.pixel(corner.at)).collect()
    }

    fn line(&mut self, side: &Side) {
        // On rulers, only a side that misses the shape needs its line.
        if side.offset.abs() < 8.0
            && (self.shape.rulers.is_empty() || self.corners_on(side).len() < self.shape.dimension)
        {
            self.mark(Role::Line, Some(side.wall), vec![self.on_line(side, -30.0), self.on_line(side, 30.0)]);
        }
    }

    fn side(&mut self, side: &Side, role: Role) {
        let points = match self.corners_on(side)[..] {
            // A segment's sides are its ends.
            [(x, y)] if self.shape.dimension == 1 => vec![(x, y - self.camera.text), (x, y + self.camera.text)],
            [] | [_] => return,
            ref corners => around(corners.to_vec()),
        };
        self.mark(if side.is_open && role == Role::Side { Role::OpenSide } else { role }, Some(side.wall), points);
    }

    /// Names a side at its middle. A line that misses the shape is named where it comes nearest.
    fn name(&mut self, side: &Side) {
        let (corners, [a, b, _]) = (self.corners_on(side), side.normal);
        let (at, outwards) = match self.shape.dimension {
            3 if corners.len() < 3 => return,
            3 => (mean(&corners), (0.0, 0.0)),
            2 => (
                if corners.len() > 1 { mean(&corners) } else { self.on_line(side, 0.0) },
                unit((-a / self.scale.0, b / self.scale.1)),
            ),
            _ => (self.on_line(side, 0.0), (0.0, 1.5)),
        };
        if (0.0..self.camera.size.0).contains(&at.0) && (0.0..self.camera.size.1).contains(&at.1) {
            self.label(Role::SideName, Some(side.wall), side.name.clone(), at, outwards);
        }
    }

    fn simplices(&mut self) {
        for (position, simplex) in self.shape.simplices.iter().enumerate() {
            // Segments would hide each other, so each gets a line of its own.
            let drop = if self.shape.dimension < 2 { (3.2 + position as f64) * self.camera.text } else { 0.0 };
            let [corners, dots] = [&simplex.corners, &simplex.dots].map(|places| {
                places.iter().map(|&place| self.pixel(place)).map(|(x, y)| (x, y + drop)).collect::<Vec<_>>()
            });
            if corners.len() < 4 {
                self.mark(Role::Simplex, Some(simplex.wall), corners);
            } else {
                for opposite in 0..4 {
                    self.mark(
                        Role::Simplex,
                        Some(simplex.wall),
                        [&corners[..opposite], &corners[opposite + 1..]].concat(),
                    );
                }
            }
            for dot in dots {
                self.mark(
                    if simplex.is_subtracted { Role::Subtracted } else { Role::Added },
                    Some(simplex.wall),
                    vec![dot],
                );
            }
        }
    }
}
