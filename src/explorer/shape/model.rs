//! A polytope as the worker hands it to the page.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::Ruler;

/// A shape with more free directions than this is not drawn.
pub const MOST_DIMENSIONS: usize = 3;

/// Within 1 of the origin along each axis. Axes that the shape lacks are zero.
pub type Place = [f64; 3];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Shape {
    /// Its `data-testid`.
    pub name: String,
    pub caption: String,
    pub dimension: usize,
    pub corner_count: usize,
    /// Empty where there is nothing to draw, or too many dimensions.
    pub corners: Vec<Corner>,
    pub sides: Vec<Side>,
    pub dots: Vec<Dot>,
    /// What a dot's entries are called: `x`, or a problem's unknowns.
    pub unknowns: String,
    /// The number of the dots, where they are not drawn.
    pub tally: Option<String>,
    pub simplices: Vec<Simplex>,
    /// One for each axis, if the shape is drawn in a problem's own unknowns.
    pub rulers: Vec<Ruler>,
    pub measures: Option<Measures>,
    /// The points of a convex hull in the plane, each with its text. They can be dragged.
    pub hull: Vec<(Place, String)>,
}

/// What Pick's theorem relates, for a polygon in a problem's own axes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Measures {
    /// A whole number, or a fraction such as `15/2`.
    pub area: String,
    pub boundary: BigInt,
    pub interior: BigInt,
}

impl Shape {
    pub fn is_drawn(&self) -> bool {
        !self.corners.is_empty() || !self.rulers.is_empty()
    }

    /// The text of the hull with one of its points put at these coordinates.
    pub fn hull_with(&self, moved: usize, [x, y]: &[BigInt; 2]) -> String {
        let point = |(position, (_, text)): (usize, &(Place, String))| {
            if position == moved { format!("({x}, {y})") } else { text.clone() }
        };
        format!("conv({})", self.hull.iter().enumerate().map(point).collect::<Vec<_>>().join(", "))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Corner {
    pub at: Place,
    pub name: String,
    /// The `column` of each side that it is not on. For a matrix, those are the columns that it uses.
    pub columns: Vec<usize>,
}

/// Where one column is not used, or one inequality is tight: `normal · place + offset = 0`.
/// The normal points into the shape.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Side {
    pub column: usize,
    pub wall: usize,
    pub name: String,
    /// Its inequality is strict, so the points on it are no solutions.
    pub is_open: bool,
    pub normal: Place,
    pub offset: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dot {
    pub at: Place,
    /// The solution's entries, as text.
    pub x: String,
    /// Its rank among all solutions, if it can be chosen.
    pub rank: Option<BigInt>,
    pub is_chosen: bool,
    /// Only a problem's own picture tells these from the others.
    pub is_on_boundary: bool,
}

/// The simplex whose integer points a term counts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Simplex {
    pub wall: usize,
    pub is_subtracted: bool,
    pub corners: Vec<Place>,
    pub dots: Vec<Place>,
}
