//! One change to the state, as a button or a click asks for it.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::state::{LayerKind, Panel, Scale, Scheme, Slice, State, Writing};
use crate::matrix::Point;
use crate::reduction::Row;

/// Positions count from 0. Each edit also drops the selections that it leaves without a meaning.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Edit {
    Point(Point),
    /// Lets the window follow the matrix and the point again.
    FitWindow,
    Scale(Scale),
    Layer(LayerKind),
    Terms(Vec<usize>),
    Chamber(Option<usize>),
    Wall(Option<usize>),
    Panel(Panel),
    Column(usize),
    Entry(i64, i64),
    /// The position of the row to eliminate.
    Eliminate(usize),
    General(bool),
    Writing(Writing),
    Slice(Slice),
    Solution(Option<BigInt>),
    Simplices(Vec<usize>),
    Cut(Option<Vec<usize>>),
    CloseLesson,
    Present(bool),
    Quiz(bool),
    Scheme(Scheme),
}

impl Edit {
    pub fn apply(self, state: &mut State) {
        match self {
            Self::Point(point) => {
                state.one_row &= point.s2 == BigInt::ZERO;
                (state.typed_point, state.solution) = (point, None);
            }
            Self::FitWindow => state.window = None,
            Self::Scale(scale) => state.scale = scale,
            Self::Layer(layer) => state.layer = layer,
            Self::Terms(columns) => state.terms = Some(columns),
            Self::Chamber(chamber) => state.chamber = chamber,
            Self::Wall(column) => state.wall = column,
            Self::Panel(panel) => state.panel = panel,
            Self::Column(column) => (state.column, state.entry) = (Some(column), None),
            Self::Entry(jx, jy) => state.entry = Some((jx, jy)),
            Self::Eliminate(row) => {
                (state.options.eliminated, state.entry) = (if row == 0 { Row::First } else { Row::Second }, None);
            }
            Self::General(general) => state.options.general = general,
            Self::Writing(writing) => state.writing = writing,
            Self::Slice(slice) => state.slice = slice,
            Self::Solution(rank) => state.solution = rank,
            Self::Simplices(columns) => state.simplices = columns,
            Self::Cut(columns) => state.cut = columns,
            Self::CloseLesson => state.lesson = None,
            Self::Present(present) => state.present = present,
            Self::Quiz(quiz) => state.quiz = quiz,
            Self::Scheme(scheme) => state.scheme = scheme,
        }
    }
}
