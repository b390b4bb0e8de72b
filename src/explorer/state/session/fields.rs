//! The matrix and the point as they are typed. A bad edit stays in its field, and the last good state is kept.

use num_bigint::BigInt;

use super::Session;
use crate::error::Error;
use crate::explorer::state::link::shows_problem;
use crate::explorer::state::{reading, suggest};
use crate::math::matrix::IntMatrix;
use crate::math::number::Int;
use crate::read::{Found, Tall, from_cells, read_integer};

/// The text of the fields, which may not be a valid matrix or point yet.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fields {
    pub text: String,
    pub cells: Vec<Vec<String>>,
    /// One for each row of `cells`, or for each letter of a problem that is shown in its own terms.
    pub coordinates: Vec<String>,
    pub matrix_error: Option<Error>,
    /// What could not be opened, and why.
    pub opening_error: Option<String>,
    pub notices: Vec<String>,
    /// The text had more rows than columns, and was taken for a list of columns.
    pub was_turned: bool,
}

impl Fields {
    pub fn coordinate_error(&self, row: usize) -> Option<Error> {
        read_integer(&self.coordinates[row]).err()
    }
}

pub fn cells(matrix: &IntMatrix) -> Vec<Vec<String>> {
    matrix.rows().iter().map(|row| row.iter().map(Int::to_string).collect()).collect()
}

impl Session {
    pub(super) fn type_matrix(&mut self, text: String, tall: Tall) {
        let (before, height) = (self.state.clone(), self.state.matrix.height());
        if self.take_reading(reading::read(&text, tall)) {
            let state = &mut self.state;
            let new = state.matrix.height();
            // One who has asked to see a problem as a matrix goes on seeing that while editing its text.
            if let Some(posed) = state.posed.as_ref().filter(|_| before.posed.is_some() && before.asked().is_none()) {
                state.typed_point.clone_from(&posed.wording.point);
                (state.window, state.solution) = (None, None);
                state.parent.take_if(|parent| shows_problem(parent));
            } else if state.posed.is_some() {
                state.ask(state.view_after(&before), &before);
            } else if before.asked().is_some() {
                (state.typed_point, state.window, state.axes) = (suggest::point(&state.matrix), None, None);
            } else if new != height && new.max(height) > 2 {
                if state.typed_point.len() < new || suggest::misses_cone(&state.matrix, &state.ints()) {
                    state.typed_point = suggest::point(&state.matrix);
                }
                state.window = None;
            }
            let is_reshaped = self.fields.cells.len() != new;
            self.fields.cells = cells(&self.state.matrix);
            if is_reshaped || new != height || self.state.posed.is_some() || before.asked().is_some() {
                self.show_point();
            }
        }
        self.fields.text = text;
    }

    pub(super) fn edit_cells(&mut self, edit: impl FnOnce(&mut Fields)) {
        edit(&mut self.fields);
        let height = self.state.matrix.height();
        // Reading the matrix's own text checks that its counts are finite, in a worker if that may be slow.
        let checked = |found: Found| reading::read(&found.matrix.to_string(), Tall::AsWritten).map(|_| (found, None));
        if self.take_reading(from_cells(&self.fields.cells).and_then(checked)) {
            self.fields.text = self.state.matrix.to_string();
            if self.state.matrix.height() != height {
                let typed = self.fields.coordinates.iter().map(|text| read_integer(text).unwrap_or_default());
                (self.state.typed_point, self.state.axes, self.state.row) = (typed.collect(), None, None);
            }
        }
    }

    /// The new coordinate is one that some solution has, so that the point stays in the cone.
    pub(super) fn add_row(&mut self) {
        let row = suggest::row(&self.state.matrix);
        let coordinate = suggest::coordinate(&self.state.matrix, &self.state.ints(), &row).unwrap_or_default();
        self.edit_cells(|fields| {
            let entries = row.iter().chain(std::iter::repeat(&Int::ZERO)).take(fields.cells[0].len());
            fields.cells.push(entries.map(Int::to_string).collect());
            fields.coordinates.push(coordinate.to_string());
        });
    }

    /// Keeps the last good matrix when the new one is refused.
    fn take_reading(&mut self, reading: reading::Outcome) -> bool {
        (self.fields.notices, self.fields.was_turned) = (Vec::new(), false);
        self.fields.matrix_error = reading.as_ref().err().cloned();
        let Ok((Found { matrix, notices, was_turned }, posed)) = reading else { return false };
        self.set_matrix(matrix);
        self.state.posed = posed;
        (self.fields.notices, self.fields.was_turned) = (notices, was_turned);
        true
    }

    pub(super) fn set_matrix(&mut self, matrix: IntMatrix) {
        let state = &mut self.state;
        if matrix != state.matrix {
            (state.matrix, state.entry, state.solution, state.facet) = (matrix, None, None, None);
            state.posed = None;
            // A fan's chambers are numbered by slope, so a selection survives a move. Other chambers are renumbered.
            state.chamber = state.chamber.filter(|_| state.has_fan());
        }
    }

    pub(super) fn type_coordinate(&mut self, axis: usize, text: String) {
        let Some(draft) = self.fields.coordinates.get_mut(axis) else { return };
        *draft = text;
        let value = read_integer(draft).ok();
        if let Some(value) = value.filter(|_| self.has_current_fields()) {
            let state = &mut self.state;
            state.typed_point.resize(state.typed_point.len().max(axis + 1), BigInt::ZERO);
            (state.typed_point[axis], state.solution) = (value, None);
            self.keep_point_in_sight();
        }
    }

    /// While a row is being added or removed, the fields are not those of the matrix that is shown.
    fn has_current_fields(&self) -> bool {
        self.fields.cells.len() == self.state.matrix.height()
    }

    pub(super) fn show_point(&mut self) {
        if self.has_current_fields() {
            self.fields.coordinates = self.state.point().iter().map(BigInt::to_string).collect();
        }
    }

    pub(super) fn show_state(&mut self) {
        let matrix = &self.state.matrix;
        let text = self.state.posed.as_ref().map_or_else(|| matrix.to_string(), |posed| posed.text.clone());
        self.fields = Fields { text, cells: cells(matrix), ..Fields::default() };
        self.show_point();
    }
}
