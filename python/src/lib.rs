//! The Rust API as plain Python data. The Python files of `cayley_chambers` make it friendly, and `_core.pyi` has the
//! types of all that is here.

mod call;
mod numbers;
mod results;
mod subjects;

#[cfg(panic = "abort")]
compile_error!("a panic must unwind, or it would end the interpreter");

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::call::{BudgetError, provoke_panic};
    #[pymodule_export]
    use crate::numbers::{array_text, integers};
    #[pymodule_export]
    use crate::results::{Chamber, Formulas, Reduction, Series, Solutions};
    #[pymodule_export]
    use crate::subjects::{Matrix, Problem, file_text};
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
