//! The chamber formulas as a whole document, for any number of coordinates.

mod document;
mod factored;
mod floors;
mod json;
mod prose;
mod python;
mod series;

use std::fmt::{self, Display, Formatter};

pub use document::FormulasDocument;
use document::Letters;
pub use factored::factored;
pub use series::SeriesDocument;

use super::{Dialect, Format};

impl Display for FormulasDocument {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.format {
            Format::Text => prose::write(self, Dialect::Text, out),
            Format::Latex => prose::write(self, Dialect::Latex, out),
            Format::Json => json::write(self, out),
            Format::Python => python::write(self, out),
        }
    }
}
