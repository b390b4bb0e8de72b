//! What the page asks of a worker, and what comes back.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::blocks::Block;
use super::export::Export;
use super::lessons::Bookmark;
use super::picture::Picture;
use super::state::{LayerKind, Panel, Scheme, State};
use super::summary::Summary;
use crate::chambers::Patch;
use crate::matrix::Point;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Job {
    Picture(Patch),
    /// What takes the heatmap's place for a one-row matrix.
    ScalarCharts,
    Readout(Point),
    Summary,
    Panel,
    /// The multipliers of the chosen solution.
    Path,
    /// A file, the page's address for its link back, and the columns and rows of cells in the plot.
    Export(Export, String, (usize, usize)),
    /// A lesson's question.
    Query(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Output {
    Picture(Picture),
    Summary(Summary),
    Blocks(Vec<Block>),
    Path(Vec<BigInt>),
    Text(String),
    Refused(String),
}

impl Job {
    /// The link of as much of `state` as this job depends on. While that stays the same, so does the answer.
    pub fn link(&self, state: &State) -> String {
        let matrix = State { matrix: state.matrix.clone(), one_row: state.one_row, ..State::default() };
        let with_point = State { typed_point: state.typed_point.clone(), ..matrix.clone() };
        let needed = match self {
            Self::Picture(_) | Self::Readout(_) => State {
                layer: state.layer,
                scale: state.scale,
                terms: state.terms.clone(),
                chamber: (state.layer == LayerKind::Difference).then(|| state.shown_chamber(&state.fan())),
                options: state.options,
                ..matrix
            },
            Self::ScalarCharts => with_point,
            Self::Summary => State { options: state.options, ..with_point },
            Self::Path => State { solution: state.solution.clone(), ..with_point },
            Self::Panel => {
                let window = state.window.clone().filter(|_| state.panel == Panel::Slice);
                State { window, caption: String::new(), lesson: None, scheme: Scheme::System, ..state.clone() }
            }
            // A file's link back leaves out a lesson that would have to travel in it.
            Self::Export(..) | Self::Query(_) => {
                State { lesson: state.lesson.clone().filter(Bookmark::is_built_in), ..state.clone() }
            }
        };
        needed.link()
    }
}
