//! Which columns point the same way. They share a colour, which goes by their ray's position here.

use crate::math::matrix::IntMatrix;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rays(Vec<Vec<usize>>);

impl Rays {
    pub fn of_matrix(matrix: &IntMatrix) -> Self {
        Self(matrix.rays())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Ascending, and never empty.
    pub fn columns(&self, ray: usize) -> &[usize] {
        &self.0[ray]
    }

    pub fn of_column(&self, column: usize) -> usize {
        self.0.iter().position(|ray| ray.contains(&column)).unwrap_or_default()
    }

    /// Whether no other column is parallel to this one.
    pub fn is_lone(&self, column: usize) -> bool {
        self.columns(self.of_column(column)).len() == 1
    }
}
