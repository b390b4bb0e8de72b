//! The chamber formulas as a whole document, for any number of coordinates.

mod document;
mod factored;
mod floors;
mod json;
mod prose;
mod python;
mod series;

use std::fmt::{self, Formatter};

pub use document::FormulasDocument;
pub use factored::factored;
pub use series::SeriesDocument;
#[cfg(any(test, feature = "page"))]
pub use series::{series_fraction, series_sum, series_variable};

use super::{Dialect, Format};
use crate::math::budget::Budget;

impl FormulasDocument {
    /// Writes it piece by piece, and reports its progress to the `budget`.
    pub fn write(&self, budget: Budget, out: &mut Formatter<'_>) -> fmt::Result {
        match self.format {
            Format::Text => prose::write(self, Dialect::Text, budget, out),
            Format::Latex => prose::write(self, Dialect::Latex, budget, out),
            Format::Json => json::write(self, budget, out),
            Format::Python => python::write(self, budget, out),
        }
    }
}

#[cfg(any(test, feature = "page"))]
impl fmt::Display for FormulasDocument {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.write(Budget::STANDARD, out)
    }
}
