//! The state with its history, and whatever the user has typed that is not yet a valid part of it.

use num_bigint::BigInt;

use super::blocks::sentence;
use super::lessons::{Lesson, pack};
use super::link::{open_lesson, plain_caption, step_link};
use super::posed::{self, Posed};
use super::{Edit, State, Window, suggest};
use crate::atlas::Plane;
use crate::budget::has_too_many_digits;
use crate::error::{Error, Result};
use crate::matrix::{Matrix, Point};
use crate::notation::names;
use crate::number::Int;
use crate::polytope::Positive;
use crate::read::{Found, Tall, decode_text, from_cells, read_integer};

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
enum Gesture {
    Matrix,
    Cell(usize, usize),
    Coordinate(usize),
    Caption,
    Column(usize),
    Point,
    View,
}

impl Action {
    fn gesture(&self) -> Option<Gesture> {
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

/// The fields as typed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Drafts {
    pub text: String,
    pub cells: Vec<Vec<String>>,
    /// One for each row of `cells`.
    pub coordinates: Vec<String>,
    pub matrix_error: Option<Error>,
    /// What could not be opened, and why.
    pub opening_error: Option<String>,
    pub notices: Vec<String>,
    /// The text had more rows than columns, and was taken for a list of columns.
    pub was_turned: bool,
}

impl Drafts {
    pub fn coordinate_error(&self, row: usize) -> Option<Error> {
        read_integer(&self.coordinates[row]).err()
    }
}

pub fn cells(matrix: &Matrix) -> Vec<Vec<String>> {
    matrix.rows().iter().map(|row| row.iter().map(Int::to_string).collect()).collect()
}

#[derive(Clone, Debug, Default)]
pub struct Session {
    pub state: State,
    pub drafts: Drafts,
    /// Counts the undo steps begun, so that the browser's history can keep pace.
    pub steps: u64,
    past: Vec<State>,
    future: Vec<State>,
    gesture: Option<Gesture>,
}

impl Session {
    const MOST_UNDO_STEPS: usize = 200;

    pub fn open(link: &str) -> Self {
        let mut session = Self::default();
        session.show_state();
        session.apply(Action::Open(link.into()));
        session.past.clear();
        session
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty() || self.error().is_some()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn is_in_gesture(&self) -> bool {
        self.gesture.is_some()
    }

    pub fn error(&self) -> Option<String> {
        let Drafts { matrix_error, coordinates, opening_error, .. } = &self.drafts;
        let coordinate =
            |row| self.drafts.coordinate_error(row).map(|error| format!("{}: {error}.", names::indexed('s', row)));
        opening_error
            .clone()
            .or_else(|| matrix_error.as_ref().map(sentence))
            .or_else(|| (0..coordinates.len()).find_map(coordinate))
    }

    pub fn apply(&mut self, action: Action) {
        let (before, gesture) = (self.state.clone(), action.gesture());
        if action != Action::EndGesture {
            let had_error = self.error().is_some();
            self.drafts.opening_error = None;
            if matches!(action, Action::Undo | Action::Redo) {
                // Undo first takes back a draft that never became a state.
                return if had_error && action == Action::Undo { self.show_state() } else { self.travel(&action) };
            }
        }
        self.change(action);
        self.state.drop_missing();
        if self.state != before {
            if gesture.is_none() || gesture != self.gesture {
                self.past.push(before);
                self.past.drain(..self.past.len().saturating_sub(Self::MOST_UNDO_STEPS));
                self.steps += 1;
            }
            self.future.clear();
            self.gesture = gesture;
        } else if gesture.is_none() {
            self.gesture = None;
        }
    }

    fn travel(&mut self, action: &Action) {
        let (from, to) = if *action == Action::Undo {
            (&mut self.past, &mut self.future)
        } else {
            (&mut self.future, &mut self.past)
        };
        if let Some(state) = from.pop() {
            to.push(std::mem::replace(&mut self.state, state));
            self.gesture = None;
            self.show_state();
        }
    }

    fn change(&mut self, action: Action) {
        match action {
            Action::TypeMatrix(text) => {
                // Rows that are being retyped stay rows.
                let is_retyped = self.state.is_tall() && text.split(';').count() == self.state.matrix.height();
                self.type_matrix(text, if is_retyped { Tall::AsWritten } else { Tall::AsColumns });
            }
            Action::TurnBack => self.type_matrix(self.drafts.text.clone(), Tall::AsWritten),
            Action::OpenFile(bytes) => match bytes.and_then(|bytes| decode_text(&bytes)) {
                Ok(text) if Lesson::is_meant_by(&text) => self.open_lesson_file(Ok(text)),
                Ok(text) => self.type_matrix(text, Tall::AsColumns),
                Err(error) => self.drafts.matrix_error = Some(error),
            },
            Action::OpenLesson(bytes) => self.open_lesson_file(bytes.and_then(|bytes| decode_text(&bytes))),
            Action::TypeCell(row, column, text) => self.edit_cells(|drafts| {
                if let Some(cell) = drafts.cells.get_mut(row).and_then(|row| row.get_mut(column)) {
                    *cell = text;
                }
            }),
            Action::AddColumn => {
                let column = suggest::column(&self.state.matrix).into_iter().chain(std::iter::repeat(Int::ZERO));
                self.edit_cells(|drafts| {
                    drafts.cells.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry.to_string()));
                });
            }
            Action::AddRow => self.add_row(),
            Action::RemoveColumn(column) => self.edit_cells(|drafts| {
                drafts.cells.iter_mut().filter(|row| column < row.len()).for_each(|row| drop(row.remove(column)));
            }),
            Action::RemoveRow(row) if row < self.drafts.cells.len() && self.drafts.cells.len() > 1 => {
                self.edit_cells(|drafts| drop((drafts.cells.remove(row), drafts.coordinates.remove(row))));
            }
            Action::MoveColumn(position, column) => self.move_column(position, &column),
            Action::TypeCoordinate(axis, text) => self.type_coordinate(axis, text),
            Action::Select(cell) => self.hold_at(&self.state.plane().lift(&self.state.ints(), &cell)),
            Action::Slide(row, value) if row < self.state.matrix.height() => {
                let mut point = self.state.ints();
                point[row] = value.into();
                self.state.plane().settle(&mut point);
                self.hold_at(&point);
            }
            Action::MovePoint(point) if !point.iter().any(has_too_many_digits) => {
                self.edit(vec![Edit::Point(point), Edit::Chamber(None)]);
                self.keep_point_in_sight();
            }
            Action::TypeCaption(text) => self.state.caption = plain_caption(&text),
            Action::View(window) => self.state.window = Some(window),
            Action::Open(link) => self.open_link(&link),
            Action::Visit(link) => self.visit(&link),
            Action::Teach(key, position) => self.visit(&step_link(&key, position, false)),
            Action::Reveal => match self.state.lesson.as_ref().filter(|bookmark| bookmark.awaits_answer()) {
                Some(bookmark) => self.visit(&step_link(&bookmark.key, bookmark.position(), true)),
                None => self.state.quiz = false,
            },
            Action::Edit(edits) => self.edit(edits),
            Action::RemoveRow(_)
            | Action::Slide(..)
            | Action::MovePoint(_)
            | Action::EndGesture
            | Action::Undo
            | Action::Redo => {}
        }
    }

    fn open_link(&mut self, link: &str) {
        match State::from_link(link) {
            Ok((state, notices)) => {
                self.state = state;
                self.show_state();
                self.drafts.notices = notices;
            }
            Err(error) => self.drafts.opening_error = Some(format!("This link cannot be opened: {error}.")),
        }
    }

    fn visit(&mut self, link: &str) {
        let State { embed, present, scheme, .. } = self.state;
        self.open_link(link);
        (self.state.embed, self.state.present, self.state.scheme) = (embed, present, scheme);
    }

    fn open_lesson_file(&mut self, json: Result<String>) {
        match json.and_then(|json| open_lesson(&pack(&Lesson::from_json(&json)?))) {
            Ok(bookmark) => self.visit(&step_link(&bookmark.key, 0, false)),
            Err(error) => self.drafts.opening_error = Some(format!("This file cannot be opened: {error}.")),
        }
    }

    fn edit(&mut self, edits: Vec<Edit>) {
        let State { matrix, typed_point, .. } = self.state.clone();
        for edit in edits {
            edit.apply(&mut self.state);
        }
        if self.state.matrix != matrix {
            self.show_state();
        } else if self.state.typed_point != typed_point {
            self.show_point();
        }
    }

    fn type_matrix(&mut self, text: String, tall: Tall) {
        let height = self.state.matrix.height();
        if self.take_reading(posed::read(&text, tall)) {
            let state = &mut self.state;
            let new = state.matrix.height();
            if let Some(posed) = &state.posed {
                state.typed_point = posed.problem.point.iter().map(Int::to_big).collect();
                (state.window, state.solution) = (None, None);
            } else if new != height && new.max(height) > 2 {
                if state.typed_point.len() < new || suggest::misses_cone(&state.matrix, &state.ints()) {
                    state.typed_point = suggest::point(&state.matrix);
                }
                state.window = None;
            }
            let is_reshaped = self.drafts.cells.len() != new;
            self.drafts.cells = cells(&self.state.matrix);
            if is_reshaped || new != height || self.state.posed.is_some() {
                self.show_point();
            }
        }
        self.drafts.text = text;
    }

    fn edit_cells(&mut self, edit: impl FnOnce(&mut Drafts)) {
        edit(&mut self.drafts);
        let height = self.state.matrix.height();
        if self.take_reading(
            from_cells(&self.drafts.cells).and_then(|found| Positive::new(&found.matrix).map(|_| (found, None))),
        ) {
            self.drafts.text = self.state.matrix.to_string();
            if self.state.matrix.height() != height {
                let typed = self.drafts.coordinates.iter().map(|text| read_integer(text).unwrap_or_default());
                (self.state.typed_point, self.state.axes, self.state.row) = (typed.collect(), None, None);
            }
        }
    }

    /// The new coordinate is one that some solution has, so that the point stays in the cone.
    fn add_row(&mut self) {
        let row = suggest::row(&self.state.matrix);
        let coordinate = suggest::coordinate(&self.state.matrix, &self.state.ints(), &row).unwrap_or_default();
        self.edit_cells(|drafts| {
            let entries = row.iter().chain(std::iter::repeat(&Int::ZERO)).take(drafts.cells[0].len());
            drafts.cells.push(entries.map(Int::to_string).collect());
            drafts.coordinates.push(coordinate.to_string());
        });
    }

    /// Keeps the last good matrix when the new one is refused.
    fn take_reading(&mut self, reading: Result<(Found, Option<Posed>)>) -> bool {
        (self.drafts.notices, self.drafts.was_turned) = (Vec::new(), false);
        self.drafts.matrix_error = reading.as_ref().err().cloned();
        let Ok((Found { matrix, notices, was_turned }, posed)) = reading else { return false };
        self.set_matrix(matrix);
        self.state.posed = posed;
        (self.drafts.notices, self.drafts.was_turned) = (notices, was_turned);
        true
    }

    fn set_matrix(&mut self, matrix: Matrix) {
        let state = &mut self.state;
        if matrix != state.matrix {
            (state.matrix, state.entry, state.solution, state.facet) = (matrix, None, None, None);
            state.posed = None;
            // Only a fan's chambers keep their order when a column moves.
            state.chamber = state.chamber.filter(|_| state.fan().is_some());
        }
    }

    fn move_column(&mut self, position: usize, column: &[i64]) {
        let mut rows = self.state.matrix.rows().to_vec();
        for (row, &entry) in rows.iter_mut().zip(column).filter(|(row, _)| position < row.len()) {
            row[position] = entry.into();
        }
        // A drag passes over zero and stops short of the limits, and must not make its picture vanish under it.
        let rank = self.state.plane().free.len();
        let keeps_picture = |matrix: &Matrix| match matrix.rows() {
            [_, second] => !second.iter().all(Int::is_zero),
            _ => Plane::new(matrix, None).free.len() == rank,
        };
        let Some(matrix) = Matrix::new(rows).ok().filter(keeps_picture) else { return };
        if let Err(cause) = Positive::new(&matrix) {
            let (name, place) = (names::indexed('c', position), names::tuple(column));
            self.drafts.notices = vec![format!("{name} cannot move to {place}, where {cause}")];
            return;
        }
        let mut window = self.state.shown_window();
        self.set_matrix(matrix);
        // An arrow that is pulled past the edge of the plot takes the window with it.
        if let &[b, beta] = column
            && window.contains(&Point::default())
        {
            let origin = &mut window.origin;
            for (start, entry) in [(&mut origin.s1, b), (&mut origin.s2, beta)] {
                *start = start.clone().min(BigInt::from(entry - i64::from(entry < 0)).max(-&window.span / 2));
            }
        }
        self.hold(window);
        self.show_state();
    }

    fn hold_at(&mut self, point: &[Int]) {
        let (point, window): (Vec<BigInt>, _) = (point.iter().map(Int::to_big).collect(), self.state.shown_window());
        if !point.iter().any(has_too_many_digits) {
            Edit::Point(point).apply(&mut self.state);
            self.hold(window);
            self.show_point();
        }
    }

    /// The plot must not rescale under the pointer.
    fn hold(&mut self, window: Window) {
        if self.state.shown_window() != window {
            self.state.window = Some(window);
        }
    }

    fn type_coordinate(&mut self, axis: usize, text: String) {
        let Some(draft) = self.drafts.coordinates.get_mut(axis) else { return };
        *draft = text;
        // While a row is being added or removed, the fields are not those of the matrix that is shown.
        if let Some(value) = read_integer(draft).ok().filter(|_| self.drafts.cells.len() == self.state.matrix.height())
        {
            let state = &mut self.state;
            state.typed_point.resize(state.typed_point.len().max(axis + 1), BigInt::ZERO);
            (state.typed_point[axis], state.solution) = (value, None);
            self.keep_point_in_sight();
        }
    }

    /// A window at the origin grows, and any other moves.
    fn keep_point_in_sight(&mut self) {
        let (cell, state) = (self.state.cell(), &mut self.state);
        if let Some(window) = state.window.take_if(|window| !window.contains(&cell))
            && !window.contains(&Point::default())
        {
            state.window = Some(Window::around(&cell, window.span));
        }
    }

    fn show_point(&mut self) {
        if self.drafts.cells.len() == self.state.matrix.height() {
            self.drafts.coordinates = self.state.point().iter().map(BigInt::to_string).collect();
        }
    }

    fn show_state(&mut self) {
        let matrix = &self.state.matrix;
        let text = self.state.posed.as_ref().map_or_else(|| matrix.to_string(), |posed| posed.text.clone());
        self.drafts = Drafts { text, cells: cells(matrix), ..Drafts::default() };
        self.show_point();
    }
}
