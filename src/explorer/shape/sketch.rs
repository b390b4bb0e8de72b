//! A shape seen from one direction, as marks in pixels from the upper left corner, back to front.
#![allow(clippy::cast_precision_loss, reason = "pixels")]

use super::model::{Place, Shape, Side};
use crate::explorer::plot::pixels::Pixel;
use crate::math::number::Order;
use crate::write::names;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Inside,
    /// The whole line of a side, also where it does not touch the shape.
    Line,
    Side,
    FarSide,
    Simplex,
    Dot,
    ChosenDot,
    /// A point that a term adds, or takes away.
    Added,
    Subtracted,
    CornerName,
    SideName,
    Tally,
    /// In a cross-section. A chamber's `wall` is its own number, which picks its colour.
    Chamber,
    ChosenChamber,
    ChamberName,
    ChosenWall,
    Column,
    Point,
}

/// A polygon, or with one point a dot, or with text a label.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub role: Role,
    pub wall: Option<usize>,
    pub points: Vec<Pixel>,
    pub text: String,
}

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
    shape: &'a Shape,
    camera: Camera,
    /// What is seen in the middle of the picture.
    middle: (f64, f64),
    /// Pixels to a unit, across and up.
    scale: (f64, f64),
    marks: Vec<Mark>,
    /// The centres and half widths of the labels so far.
    taken: Vec<(Pixel, f64)>,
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
        let seen: Vec<Place> =
            shape.corners.iter().map(|corner| corner.at).chain(overlaid).map(|at| sketch.turned(at)).collect();
        let [(x, half_width), (y, half_height)] = [0, 1].map(|axis| {
            let (low, high) =
                seen.iter().fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at[axis]), high.max(at[axis])));
            (f64::midpoint(low, high), ((high - low) / 2.0).max(0.2))
        });
        let across = (self.size.0 / 2.0 - 4.2 * self.text).max(10.0) / half_width;
        let up = (self.size.1 / 2.0 - 1.7 * self.text).max(10.0) / half_height;
        sketch.middle = (x, y);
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
    fn turned(&self, [x, y, z]: Place) -> Place {
        let (about, over) = if self.shape.dimension == 3 { self.camera.turn } else { (0.0, 0.0) };
        let (x, z) = (x * about.cos() + z * about.sin(), z * about.cos() - x * about.sin());
        [x, y * over.cos() - z * over.sin(), z * over.cos() + y * over.sin()]
    }

    pub fn pixel(&self, place: Place) -> Pixel {
        let ([x, y, _], (width, height)) = (self.turned(place), self.camera.size);
        (width / 2.0 + (x - self.middle.0) * self.scale.0, height / 2.0 - (y - self.middle.1) * self.scale.1)
    }

    pub fn marks(mut self) -> Vec<Mark> {
        let shape = self.shape;
        let corners: Vec<Pixel> = shape.corners.iter().map(|corner| self.pixel(corner.at)).collect();
        if shape.dimension < 3 {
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
        for dot in &shape.dots {
            self.mark(if dot.is_chosen { Role::ChosenDot } else { Role::Dot }, None, vec![self.pixel(dot.at)]);
        }
        let middle = mean(&corners);
        if let Some(tally) = &shape.tally {
            let lift = if shape.dimension < 2 { 2.6 * self.camera.text } else { 0.0 };
            self.label(Role::Tally, None, tally.clone(), (middle.0, middle.1 - lift), (0.0, 0.0));
        }
        for (corner, &at) in shape.corners.iter().zip(&corners) {
            let name: String = corner.columns.iter().map(|&column| names::indexed('c', column)).collect();
            let outwards = if shape.dimension < 2 { (0.0, -1.5) } else { unit((at.0 - middle.0, at.1 - middle.1)) };
            self.label(Role::CornerName, None, if name.is_empty() { "0".into() } else { name }, at, outwards);
        }
        for side in near {
            self.name(side);
        }
        self.marks
    }

    fn mark(&mut self, role: Role, wall: Option<usize>, points: Vec<Pixel>) {
        self.marks.push(Mark { role, wall, points, text: String::new() });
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
        if side.offset.abs() < 8.0 {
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
        self.mark(role, Some(side.wall), points);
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
            self.label(
                Role::SideName,
                Some(side.wall),
                format!("{} = 0", names::indexed('x', side.column)),
                at,
                outwards,
            );
        }
    }

    /// A label beside `at`, or a little further out if that place is taken.
    fn label(&mut self, role: Role, wall: Option<usize>, text: String, at: Pixel, outwards: Pixel) {
        let Camera { size, text: height, .. } = self.camera;
        let half = 0.27 * height * text.chars().count() as f64;
        let place = |further: f64| {
            let distance = outwards.0.abs() * half + (outwards.1.abs() * 0.5 + 0.4 + further) * height;
            let (x, y) = (at.0 + outwards.0 * distance, at.1 + outwards.1 * distance);
            (x.min(size.0 - half).max(half), y.min(size.1 - 0.6 * height).max(0.6 * height))
        };
        let is_free = |&(x, y): &Pixel| {
            self.taken.iter().all(|(other, own)| (x - other.0).abs() > half + own || (y - other.1).abs() > height)
        };
        if let Some(at) = [0.0, 1.1, 2.2].map(place).into_iter().find(is_free) {
            self.taken.push((at, half));
            self.marks.push(Mark { role, wall, points: vec![at], text });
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
