//! All that a user can do to the session, and which runs of it are one undo step.

use num_bigint::BigInt;

use crate::error::Result;
use crate::explorer::{Edit, Window};
use crate::math::matrix::Point;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    TypeMatrix(String),
    /// Row, column and text.
    TypeCell(usize, usize, String),
    /// Axis and text.
    TypeCoordinate(usize, String),
    TypeCaption(String),
    /// A file that holds a matrix or a lesson.
    OpenFile(Result<Vec<u8>>),
    OpenLesson(Result<Vec<u8>>),
    AddColumn,
    AddRow,
    RemoveColumn(usize),
    RemoveRow(usize),
    /// Reads the text again, with its rows as they are written.
    TurnBack,
    /// Reads the cells again, as they stand.
    ReadCells,
    MoveColumn(usize, Vec<i64>),
    /// A cell of the plot.
    Select(Point),
    MovePoint(Vec<BigInt>),
    /// Sweeps the plane along a row's coordinate.
    Slide(usize, BigInt),
    View(Window),
    /// Replaces the state by a link's.
    Open(String),
    /// Opens an example's link, staying embedded or in presentation.
    Visit(String),
    /// Opens a step of the lesson that links call by this key, in the same way.
    Teach(String, usize),
    /// Shows what a quiz hides, and the answer to the current step's question.
    Reveal,
    Edit(Vec<Edit>),
    /// Closes the current drag or run of typing, so that the next change is an undo step of its own.
    EndGesture,
    Undo,
    Redo,
}

/// Changes of one kind in a row are one undo step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gesture {
    Matrix,
    Cell(usize, usize),
    Coordinate(usize),
    Caption,
    Column(usize),
    Point,
    View,
}

impl Action {
    /// What to do again once a worker has read the text that this action met.
    pub(super) fn retry(self) -> Self {
        match self {
            Self::TypeCell(..) | Self::AddColumn | Self::AddRow | Self::RemoveColumn(_) | Self::RemoveRow(_) => {
                Self::ReadCells
            }
            other => other,
        }
    }

    /// Whether the action leaves the matrix alone, so that a text which is being read is still wanted afterwards.
    pub(super) fn keeps_matrix(&self) -> bool {
        matches!(
            self,
            Self::TypeCoordinate(..)
                | Self::TypeCaption(_)
                | Self::Select(_)
                | Self::MovePoint(_)
                | Self::Slide(..)
                | Self::View(_)
                | Self::Edit(_)
                | Self::EndGesture
        )
    }

    pub(super) fn gesture(&self) -> Option<Gesture> {
        Some(match *self {
            Self::TypeMatrix(_) => Gesture::Matrix,
            Self::TypeCell(row, column, _) => Gesture::Cell(row, column),
            Self::TypeCoordinate(axis, _) | Self::Slide(axis, _) => Gesture::Coordinate(axis),
            Self::TypeCaption(_) => Gesture::Caption,
            Self::MoveColumn(column, _) => Gesture::Column(column),
            Self::Select(_) | Self::MovePoint(_) => Gesture::Point,
            Self::View(_) => Gesture::View,
            _ => return None,
        })
    }
}
