//! Problems as people write them: conditions on named unknowns, brought to the form `Dx = s` with `x ≥ 0`.

mod absolute;
mod conditions;
mod definition;
mod finite;
mod formulas;
mod free;
mod hull;
mod plain;
mod relaxation;
#[cfg(any(test, feature = "page"))]
mod sides;
mod standard;
mod statement;
mod tableau;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use conditions::{Affine, Condition, Conditions, Domain, Relation, Terms, Vertex, too_many_unknowns};
pub use definition::{Letter, Problem, Variable};
pub use formulas::{Dilation, Series};
pub use plain::numbered;
pub use statement::{Role, Sign, Statement};
