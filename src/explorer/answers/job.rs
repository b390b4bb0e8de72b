//! What the page asks of a worker, and what comes back.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::count::Count;
use super::export::Export;
use super::summary::Summary;
use crate::explorer::lessons::Bookmark;
use crate::explorer::panels::blocks::Block;
use crate::explorer::plot::Patch;
use crate::explorer::plot::outline::Outline;
use crate::explorer::plot::picture::Picture;
use crate::explorer::state::reading::{Transcript, Unread};
use crate::explorer::state::{LayerKind, Panel, Scheme, State};
use crate::math::budget::has_too_many_digits;
use crate::math::matrix::Point;
use crate::math::number::Int;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Job {
    Picture(Patch),
    /// The walls and chambers in the plot, for a matrix that has no fan in the quadrant.
    Outline,
    /// What takes the heatmap's place for a one-row matrix, or for a problem with fewer than two letters.
    Stage,
    /// The line under the plot, for the cell under the pointer.
    Readout(Point),
    /// A text that may be slow to read.
    Read(Unread),
    Count,
    /// The terms, their sum and its check.
    Summary,
    Panel,
    /// The multipliers of the chosen solution.
    Path,
    /// Which file to write, the page's address for a link back, and how many columns and rows of cells are in sight.
    Export(Export, String, (usize, usize)),
    /// A lesson's question.
    Query(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Output {
    Picture(Picture),
    Outline(Outline),
    Read(Transcript),
    Count(Count),
    Summary(Summary),
    Blocks(Vec<Block>),
    Path(Vec<BigInt>),
    Text(String),
    Refused(String),
}

impl Job {
    /// The link of as much of `state` as this job depends on. While that stays the same, so does the answer.
    pub fn link(&self, state: &State) -> String {
        let essentials = state.essentials();
        let needed = match self {
            Self::Picture(_) | Self::Readout(_) => {
                let is_difference = state.layer == LayerKind::Difference;
                let chamber = state.fan().map(|fan| state.shown_chamber(&fan)).or(state.chamber);
                // A move within the plane leaves the picture as it is, so the plane's origin stands for the point.
                let origin = state.plane().lift(&state.ints(), &Point::default()).iter().map(Int::to_big).collect();
                let is_usable = |origin: &Vec<BigInt>| !origin.iter().any(has_too_many_digits);
                let origin = Some(origin).filter(is_usable).filter(|_| !is_difference || chamber.is_some());
                State {
                    typed_point: origin.unwrap_or_else(|| state.point()),
                    posed: state.posed.clone().filter(|_| !state.can_write_matrix() || state.asked().is_some()),
                    layer: state.layer,
                    scale: state.scale,
                    terms: state.terms.clone(),
                    chamber: chamber.filter(|_| is_difference),
                    ..essentials
                }
            }
            Self::Outline => {
                let facet = state.facet.filter(|_| state.panel == Panel::Chambers);
                State { chamber: state.chamber, facet, ..essentials }
            }
            Self::Stage => {
                let solution = state.solution.clone().filter(|_| state.asked().is_some());
                State { window: state.window.clone(), quiz: state.quiz, solution, ..essentials }
            }
            Self::Read(_) => return String::new(),
            Self::Count => State { axes: None, row: None, general: false, ..essentials },
            Self::Summary => essentials,
            Self::Path => State { solution: state.solution.clone(), ..essentials },
            Self::Panel => {
                let window = state.window.clone().filter(|_| state.panel == Panel::Slice);
                let plain = State { window, caption: String::new(), lesson: None, ..state.clone() };
                State { scheme: Scheme::System, shows_all_numbers: false, ..plain }
            }
            // An author's lesson is packed whole into its link, which would be too long to print in a file.
            Self::Export(..) | Self::Query(_) => {
                State { lesson: state.lesson.clone().filter(Bookmark::is_built_in), ..state.clone() }
            }
        };
        needed.link()
    }
}
