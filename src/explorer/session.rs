//! The state with its history, and whatever the user has typed that is not yet a valid part of it.

use num_bigint::BigInt;

use super::blocks::sentence;
use super::lessons::{Lesson, pack};
use super::link::{open_lesson, plain_caption, step_link};
use super::{Edit, State, Window};
use crate::budget::has_too_many_digits;
use crate::error::{Error, Result};
use crate::matrix::{Column, Planar, Point};
use crate::read::{Reading, decode_text, from_cells, read_integer, read_matrix};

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
    MoveColumn(usize, Column),
    Select(Point),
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
            Self::TypeCoordinate(axis, _) => Gesture::Coordinate(axis),
            Self::TypeCaption(_) => Gesture::Caption,
            Self::MoveColumn(column, _) => Gesture::Column(column),
            Self::Select(_) => Gesture::Point,
            Self::View(_) => Gesture::View,
            _ => return None,
        })
    }
}

/// The fields as typed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Drafts {
    pub text: String,
    pub cells: [Vec<String>; 2],
    pub coordinates: [String; 2],
    pub matrix_error: Option<Error>,
    pub coordinate_errors: [Option<Error>; 2],
    /// What could not be opened, and why.
    pub opening_error: Option<String>,
    pub notices: Vec<String>,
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
        let Drafts { matrix_error, coordinate_errors: [first, second], opening_error, .. } = &self.drafts;
        let named = |name: &str, error: Option<&Error>| error.map(|error| format!("{name}: {error}."));
        opening_error
            .clone()
            .or_else(|| matrix_error.as_ref().map(sentence))
            .or_else(|| named("s₁", first.as_ref()))
            .or_else(|| named("s₂", second.as_ref().filter(|_| !self.state.one_row)))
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
            Action::TypeMatrix(text) => self.type_matrix(text),
            Action::OpenFile(bytes) => match bytes.and_then(|bytes| decode_text(&bytes)) {
                Ok(text) if Lesson::is_meant_by(&text) => self.open_lesson_file(Ok(text)),
                Ok(text) => self.type_matrix(text),
                Err(error) => self.drafts.matrix_error = Some(error),
            },
            Action::OpenLesson(bytes) => self.open_lesson_file(bytes.and_then(|bytes| decode_text(&bytes))),
            Action::TypeCell(row, column, text) => {
                self.edit_cells(|cells| cells[row].get_mut(column).map_or((), |cell| *cell = text));
            }
            Action::AddColumn => {
                let column = self.fresh_column();
                self.edit_cells(|cells| {
                    cells.iter_mut().zip([column.b, column.beta]).for_each(|(row, entry)| row.push(entry.to_string()));
                });
            }
            Action::AddRow => self.add_row(),
            Action::RemoveColumn(column) => self.edit_cells(|cells| {
                cells.iter_mut().filter(|row| column < row.len()).for_each(|row| drop(row.remove(column)));
            }),
            Action::MoveColumn(position, column) => self.move_column(position, column),
            Action::TypeCoordinate(axis, text) => self.type_coordinate(axis, text),
            Action::Select(point) if has_too_many_digits(&point.s1) || has_too_many_digits(&point.s2) => {}
            Action::Select(point) => {
                self.holding_window(|state| Edit::Point(point).apply(state));
                self.show_point();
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
            Action::EndGesture | Action::Undo | Action::Redo => {}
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
        let point = self.state.typed_point.clone();
        for edit in edits {
            edit.apply(&mut self.state);
        }
        if self.state.typed_point != point {
            self.show_point();
        }
    }

    fn type_matrix(&mut self, text: String) {
        if self.take_reading(read_matrix(&text)) {
            self.drafts.cells = self.state.matrix.cells();
        }
        self.drafts.text = text;
    }

    fn edit_cells(&mut self, edit: impl FnOnce(&mut [Vec<String>; 2])) {
        edit(&mut self.drafts.cells);
        let one_row = self.state.one_row;
        if self.take_reading(from_cells(&self.drafts.cells)) {
            self.state.one_row = one_row && self.state.matrix.is_scalar();
            self.drafts.text = self.state.matrix_text();
        }
    }

    /// A row of ones counts the parts. The point gets as many as an average part needs, which puts it in the cone.
    fn add_row(&mut self) {
        self.edit_cells(|cells| cells[1].fill("1".into()));
        let columns = self.state.matrix.columns();
        if self.drafts.matrix_error.is_none() {
            let total: i64 = columns.iter().map(|column| column.b).sum();
            let parts = (&self.state.typed_point.s1 * columns.len() + total / 2) / total.max(1);
            self.state.typed_point.s2 = parts.min(self.state.typed_point.s1.clone());
            self.show_point();
        }
    }

    /// Keeps the last good matrix when the new one is refused.
    fn take_reading(&mut self, reading: Result<Reading>) -> bool {
        self.drafts.notices.clear();
        self.drafts.matrix_error = reading.as_ref().err().cloned();
        let Ok(Reading { matrix, one_row, notices }) = reading else { return false };
        if matrix != self.state.matrix {
            (self.state.entry, self.state.solution) = (None, None);
        }
        (self.state.matrix, self.state.one_row, self.drafts.notices) = (matrix, one_row, notices);
        true
    }

    /// A short column on a ray of its own, so that adding it adds a wall.
    fn fresh_column(&self) -> Column {
        let columns = self.state.matrix.columns();
        if self.state.one_row {
            return Column::new((1..=i64::MAX).find(|&b| columns.iter().all(|column| column.b != b)).unwrap_or(1), 0);
        }
        let mut candidates = (2..=i64::MAX).flat_map(|sum| (1..sum).map(move |beta| Column::new(sum - beta, beta)));
        candidates.find(|new| columns.iter().all(|&old| new.determinant(old) != 0)).unwrap_or(Column::new(1, 1))
    }

    fn move_column(&mut self, position: usize, column: Column) {
        let mut columns = self.state.matrix.columns().to_vec();
        columns.get_mut(position).into_iter().for_each(|old| *old = column);
        // A drag passes over (0, 0) and stops short of the limits, and must not make the plot vanish under it.
        if let Some(matrix) = Planar::new(columns).ok().filter(|matrix| !matrix.is_scalar()) {
            self.holding_window(|state| (state.matrix, state.entry, state.solution) = (matrix, None, None));
            self.show_state();
        }
    }

    /// The plot must not rescale under the pointer.
    fn holding_window(&mut self, change: impl FnOnce(&mut State)) {
        let window = self.state.shown_window();
        change(&mut self.state);
        if self.state.shown_window() != window {
            self.state.window = Some(window);
        }
    }

    fn type_coordinate(&mut self, axis: usize, text: String) {
        let value = read_integer(&text);
        self.drafts.coordinate_errors[axis] = value.as_ref().err().cloned();
        self.drafts.coordinates[axis] = text;
        if let Ok(value) = value {
            let state = &mut self.state;
            *[&mut state.typed_point.s1, &mut state.typed_point.s2][axis] = value;
            state.solution = None;
            // Keep the point in sight: a window at the origin grows, any other moves.
            if let Some(window) = state.window.take_if(|window| !window.contains(&state.typed_point))
                && window.origin != Point::default()
            {
                state.window = Some(Window::around(&state.typed_point, window.span));
            }
        }
    }

    fn show_point(&mut self) {
        self.drafts.coordinates = [&self.state.typed_point.s1, &self.state.typed_point.s2].map(BigInt::to_string);
        self.drafts.coordinate_errors = [None, None];
    }

    fn show_state(&mut self) {
        self.drafts = Drafts { text: self.state.matrix_text(), cells: self.state.matrix.cells(), ..Drafts::default() };
        self.show_point();
    }
}
