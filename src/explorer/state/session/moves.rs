//! Moves of a column or the point, and what the window does about them.

use num_bigint::BigInt;

use super::Session;
use crate::explorer::BUDGET;
use crate::explorer::plot::Plane;
use crate::explorer::{Edit, Window};
use crate::math::budget::has_too_many_digits;
use crate::math::matrix::{IntMatrix, Point};
use crate::math::number::Int;
use crate::math::polytope::Positive;
use crate::write::names;

impl Session {
    pub(super) fn move_column(&mut self, position: usize, column: &[i64]) {
        let mut rows = self.state.matrix.rows().to_vec();
        for (row, &entry) in rows.iter_mut().zip(column).filter(|(row, _)| position < row.len()) {
            row[position] = entry.into();
        }
        // A drag skips any place where the column is zero or too long, or where the plot would change its kind.
        let rank = self.state.plane().free.len();
        let keeps_picture = |matrix: &IntMatrix| match matrix.rows() {
            [_, second] => !second.iter().all(Int::is_zero),
            _ => Plane::new(matrix, None).free.len() == rank,
        };
        let Some(matrix) = IntMatrix::new(rows).ok().filter(keeps_picture) else { return };
        if let Err(cause) = Positive::new(&matrix, BUDGET) {
            let (name, place) = (names::indexed('c', position), names::tuple(column));
            self.fields.notices = vec![format!("{name} cannot move to {place}, where {cause}")];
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

    pub(super) fn hold_at(&mut self, point: &[Int]) {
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

    /// A window at the origin grows, and any other moves.
    pub(super) fn keep_point_in_sight(&mut self) {
        let (cell, state) = (self.state.cell(), &mut self.state);
        if let Some(window) = state.window.take_if(|window| !window.contains(&cell))
            && !window.contains(&Point::default())
        {
            state.window = Some(Window::around(&cell, window.span));
        }
    }
}
