//! What a shape or a cross-section is drawn with, on the page and in a file.

use crate::explorer::plot::pixels::Pixel;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Inside,
    /// The whole line of a side, also where it does not touch the shape.
    Line,
    Side,
    FarSide,
    /// The side of a strict inequality.
    OpenSide,
    Simplex,
    Dot,
    ChosenDot,
    /// A point that a term adds, or takes away.
    Added,
    Subtracted,
    CornerName,
    SideName,
    Tally,
    /// In a problem's own axes. A mark of dots has all those of its kind.
    InteriorDots,
    BoundaryDots,
    Grid,
    Ruler,
    RulerName,
    Tick,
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
    /// How far back in a solid it lies, from 0 to 1.
    pub fade: f64,
}

impl Mark {
    pub fn new(role: Role, wall: Option<usize>, points: Vec<Pixel>) -> Self {
        Self { role, wall, points, text: String::new(), fade: 0.0 }
    }
}
