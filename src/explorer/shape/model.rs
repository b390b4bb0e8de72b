//! A polytope as the worker hands it to the page.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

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
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Corner {
    pub at: Place,
    /// The columns that it uses.
    pub columns: Vec<usize>,
}

/// Where one column is not used: `normal · place + offset = 0`. The normal points into the shape.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Side {
    pub column: usize,
    pub wall: usize,
    pub normal: Place,
    pub offset: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dot {
    pub at: Place,
    /// The solution's entries, as text.
    pub x: String,
    /// Its rank among all solutions.
    pub rank: BigInt,
    pub is_chosen: bool,
}

/// The simplex whose integer points a term counts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Simplex {
    pub wall: usize,
    pub is_subtracted: bool,
    pub corners: Vec<Place>,
    pub dots: Vec<Place>,
}
