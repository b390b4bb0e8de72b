//! Lattices: triangular bases modulo a number, reduced bases, and the characters of a finite quotient.

mod characters;
mod reduce;
mod triangular;

pub use characters::{Character, galois_classes};
pub use reduce::Reducer;
pub use triangular::Triangular;
