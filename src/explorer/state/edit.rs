//! One change to the state, as a button or a click asks for it.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::{LayerKind, Panel, Scale, Scheme, Slice, State, View, Writing};
use crate::math::matrix::IntMatrix;

/// Positions count from 0. Each edit also drops the selections that it leaves without a meaning.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Edit {
    Point(Vec<BigInt>),
    Axes([usize; 2]),
    /// Opens a term's smaller matrix or a problem's, at a point. Without rows it is the one that the text was read as.
    Descend(Option<Vec<Vec<BigInt>>>, Vec<BigInt>),
    /// Goes back to the matrix that this one is a term of, or to the problem that it was made from.
    Ascend,
    /// Shows the problem in its own terms, dilated or not.
    Ask(View),
    /// Lets the window follow the matrix and the point again.
    FitWindow,
    Scale(Scale),
    AllNumbers(bool),
    Layer(LayerKind),
    Terms(Vec<usize>),
    Chamber(Option<usize>),
    Wall(Option<usize>),
    Facet(Option<usize>),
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
            Self::Point(point) => (state.typed_point, state.solution) = (point, None),
            Self::Axes(axes) => (state.axes, state.window) = (Some(axes), None),
            Self::Descend(rows, point) => descend(state, rows.as_deref(), point),
            Self::Ask(view) => state.ask(view, &state.clone()),
            Self::Ascend => {
                if let Some(Ok((parent, _))) = state.parent.take().as_deref().map(State::from_link) {
                    turn_to(state, parent);
                }
            }
            Self::FitWindow => state.window = None,
            Self::Scale(scale) => state.scale = scale,
            Self::AllNumbers(shows_all) => state.shows_all_numbers = shows_all,
            Self::Layer(layer) => state.layer = layer,
            Self::Terms(columns) => state.terms = Some(columns),
            Self::Chamber(chamber) => (state.chamber, state.facet) = (chamber, None),
            Self::Facet(facet) => state.facet = facet,
            Self::Wall(column) => state.wall = column,
            Self::Panel(panel) => state.panel = panel,
            Self::Column(column) => (state.column, state.entry) = (Some(column), None),
            Self::Entry(jx, jy) => state.entry = Some((jx, jy)),
            Self::Eliminate(row) => {
                state.row = Some(row).filter(|row| row + 1 < state.matrix.height().max(2));
                state.entry = None;
            }
            Self::General(general) => state.general = general,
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

/// Opens a matrix with a way back. Without `rows`, it is the problem's own.
fn descend(state: &mut State, rows: Option<&[Vec<BigInt>]>, typed_point: Vec<BigInt>) {
    let (matrix, posed) = match rows {
        Some(rows) => (IntMatrix::new(rows.iter().map(|row| row.iter().map(Into::into).collect()).collect()), None),
        None => (Ok(state.matrix.clone()), state.posed.clone()),
    };
    if let Ok(matrix) = matrix {
        let parent = State { window: state.window.clone(), parent: state.parent.clone(), ..state.essentials() };
        turn_to(state, State { matrix, posed, typed_point, parent: Some(parent.link()), ..State::default() });
    }
}

/// Takes another matrix with its point and selections. What surrounds them, such as a lesson, stays.
fn turn_to(state: &mut State, other: State) {
    let State { matrix, posed, view, typed_point, axes, window, row, general, parent, .. } = other;
    (state.matrix, state.typed_point, state.axes, state.window) = (matrix, typed_point, axes, window);
    (state.row, state.general, state.parent, state.layer) = (row, general, parent, LayerKind::default());
    (state.posed, state.view) = (posed, view);
    (state.terms, state.chamber, state.wall, state.facet, state.column) = (None, None, None, None, None);
    (state.entry, state.solution, state.simplices, state.cut) = (None, None, Vec::new(), None);
}
