//! The state with its history, and whatever the user has typed that is not yet a valid part of it.

mod action;
mod fields;
mod moves;
mod waiting;

pub use action::Action;
use action::Gesture;
use fields::Fields;
pub use fields::cells;

use super::link::{open_lesson, plain_caption, step_link};
use super::reading::{self, Unread};
use super::suggest;
use crate::error::Result;
use crate::explorer::lessons::{Lesson, pack};
use crate::explorer::panels::blocks::sentence;
use crate::explorer::{Edit, State};
use crate::math::budget::has_too_many_digits;
use crate::math::number::Int;
use crate::read::{Tall, decode_text};

#[derive(Clone, Debug, Default)]
pub struct Session {
    pub state: State,
    pub fields: Fields,
    /// Counts the undo steps begun, so that the browser's history can keep pace.
    pub steps: u64,
    past: Vec<State>,
    future: Vec<State>,
    gesture: Option<Gesture>,
    /// An action that met a slow text, and waits for a worker to read it.
    waiting: Option<(Action, Unread)>,
}

impl Session {
    const MOST_UNDO_STEPS: usize = 200;

    pub fn open(link: &str) -> Self {
        let mut session = Self::default();
        session.show_state();
        session.apply(Action::Open(link.into()));
        session.forget_past();
        session
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty() || self.error().is_some() || self.waiting.is_some()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn is_in_gesture(&self) -> bool {
        self.gesture.is_some()
    }

    pub fn error(&self) -> Option<String> {
        let Fields { matrix_error, coordinates, opening_error, .. } = &self.fields;
        let coordinate = |row| {
            self.fields.coordinate_error(row).map(|error| format!("{}: {error}.", self.state.coordinate_name(row)))
        };
        opening_error
            .clone()
            .or_else(|| matrix_error.as_ref().map(sentence))
            .or_else(|| (0..coordinates.len()).find_map(coordinate))
    }

    pub fn apply(&mut self, action: Action) {
        let (before, gesture) = (self.state.clone(), action.gesture());
        let was_waiting = self.waiting.take_if(|_| !action.keeps_matrix()).is_some();
        if action != Action::EndGesture {
            let had_error = was_waiting || self.error().is_some();
            self.fields.opening_error = None;
            if matches!(action, Action::Undo | Action::Redo) {
                // If the fields hold something that was refused or is still being read, Undo takes back only that.
                return if had_error && action == Action::Undo { self.show_state() } else { self.travel(&action) };
            }
        }
        if let ((), Some(unread)) = reading::noting_unread(|| self.change(action.clone())) {
            (self.state, self.fields.matrix_error, self.fields.opening_error) = (before, None, None);
            self.waiting = Some((action.retry(), unread));
            return;
        }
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
                // A matrix with more rows than columns is not turned while the user is editing its text.
                let is_retyped = self.state.is_tall() && text.split(';').count() == self.state.matrix.height();
                self.type_matrix(text, if is_retyped { Tall::AsWritten } else { Tall::AsColumns });
            }
            Action::TurnBack => self.type_matrix(self.fields.text.clone(), Tall::AsWritten),
            Action::OpenFile(bytes) => match bytes.and_then(|bytes| decode_text(&bytes)) {
                Ok(text) if Lesson::is_meant_by(&text) => self.open_lesson_file(Ok(text)),
                Ok(text) => self.type_matrix(text, Tall::AsColumns),
                Err(error) => self.fields.matrix_error = Some(error),
            },
            Action::OpenLesson(bytes) => self.open_lesson_file(bytes.and_then(|bytes| decode_text(&bytes))),
            Action::TypeCell(row, column, text) => self.edit_cells(|fields| {
                if let Some(cell) = fields.cells.get_mut(row).and_then(|row| row.get_mut(column)) {
                    *cell = text;
                }
            }),
            Action::AddColumn => {
                let column = suggest::column(&self.state).into_iter().chain(std::iter::repeat(Int::ZERO));
                self.edit_cells(|fields| {
                    fields.cells.iter_mut().zip(column).for_each(|(row, entry)| row.push(entry.to_string()));
                });
            }
            Action::ReadCells => self.edit_cells(|_| ()),
            Action::AddRow => self.add_row(),
            Action::RemoveColumn(column) => self.edit_cells(|fields| {
                fields.cells.iter_mut().filter(|row| column < row.len()).for_each(|row| drop(row.remove(column)));
            }),
            Action::RemoveRow(row) if row < self.fields.cells.len() && self.fields.cells.len() > 1 => {
                self.edit_cells(|fields| drop((fields.cells.remove(row), fields.coordinates.remove(row))));
            }
            Action::MoveColumn(position, column) => self.move_column(position, &column),
            Action::TypeCoordinate(axis, text) => self.type_coordinate(axis, text),
            Action::Select(cell) => self.hold_at(&self.state.plane().lift(&self.state.ints(), &cell)),
            Action::Slide(row, value) if row < self.state.coordinates() => {
                let mut point = self.state.ints();
                point[row] = value.into();
                self.state.plane().settle(&mut point);
                self.hold_at(&point);
                if self.state.asked().is_some() {
                    self.keep_point_in_sight();
                }
            }
            Action::MovePoint(point) if !point.iter().any(has_too_many_digits) => {
                self.edit(vec![Edit::Point(point), Edit::Chamber(None)]);
                self.keep_point_in_sight();
            }
            Action::TypeCaption(text) => self.state.caption = plain_caption(&text),
            Action::View(window) => self.state.window = Some(window),
            Action::Open(link) => self.open_link(&link),
            Action::Visit(link) => self.visit(&link),
            Action::Teach(key, position) => self.teach(&key, position),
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
                self.fields.notices = notices;
            }
            Err(error) => self.fields.opening_error = Some(format!("This link cannot be opened: {error}.")),
        }
    }

    fn visit(&mut self, link: &str) {
        let State { embed, present, scheme, .. } = self.state;
        self.open_link(link);
        (self.state.embed, self.state.present, self.state.scheme) = (embed, present, scheme);
    }

    /// A step whose view is refused still turns, over the last good view, so that the lesson can go on past it.
    fn teach(&mut self, key: &str, position: usize) {
        self.visit(&step_link(key, position, false));
        if self.fields.opening_error.is_some() {
            self.turn_without_view(key, position);
        }
    }

    fn turn_without_view(&mut self, key: &str, position: usize) {
        if let Some(bookmark) = self.state.lesson.as_mut().filter(|bookmark| *bookmark.key == *key)
            && bookmark.turn_to(position).is_ok()
        {
            bookmark.is_answered = false;
        }
    }

    fn open_lesson_file(&mut self, json: Result<String>) {
        match json.and_then(|json| open_lesson(&pack(&Lesson::from_json(&json)?))) {
            Ok(bookmark) => self.visit(&step_link(&bookmark.key, 0, false)),
            Err(error) => self.fields.opening_error = Some(format!("This file cannot be opened: {error}.")),
        }
    }

    fn edit(&mut self, edits: Vec<Edit>) {
        let (State { matrix, typed_point, .. }, was_asked) = (self.state.clone(), self.state.asked().is_some());
        for edit in edits {
            edit.apply(&mut self.state);
        }
        if self.state.matrix != matrix || self.state.asked().is_some() != was_asked {
            self.show_state();
        } else if self.state.typed_point != typed_point {
            self.show_point();
        }
    }
}
