//! Matrices and problems. Each method's last argument says whether the standard budget holds.

use cayley_chambers::{BigInt, DoublePartition, Form, FormulaOptions, Tall, VectorPartition};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::call::{Call, refusal};
use crate::numbers::{Integer, listed, long_list};
use crate::results::{Formulas, Reduction, Series, Solutions};

#[pyfunction]
pub fn file_text(name: &str, bytes: &[u8]) -> PyResult<String> {
    cayley_chambers::file_text(name, bytes).map_err(refusal)
}

fn options(at: Option<Vec<Integer>>, floors: bool) -> FormulaOptions {
    let mut options = FormulaOptions::default();
    (options.at, options.floors) = (at.map(|at| at.into_iter().map(BigInt::from).collect()), floors);
    options
}

#[pyclass(frozen, module = "cayley_chambers._core")]
pub struct Matrix {
    inner: VectorPartition,
    #[pyo3(get)]
    notes: Vec<String>,
}

#[pymethods]
impl Matrix {
    #[new]
    fn new(py: Python<'_>, text: &str, as_written: bool, budget: bool) -> PyResult<Self> {
        let tall = if as_written { Tall::AsWritten } else { Tall::AsColumns };
        let (inner, notes) =
            Call::new(budget).run(py, |budget| VectorPartition::read_with_budget(text, tall, budget))?;
        Ok(Self { inner, notes })
    }

    #[getter]
    fn rows(&self) -> Vec<Vec<i64>> {
        self.inner.to_rows()
    }

    fn count(&self, py: Python<'_>, point: Vec<Integer>, budget: bool) -> PyResult<Integer> {
        Call::new(budget).run(py, |budget| self.inner.with_budget(budget).count(point)).map(Integer)
    }

    fn solutions(&self, py: Python<'_>, point: Vec<Integer>, budget: bool) -> PyResult<Solutions> {
        let call = Call::new(budget);
        Ok(Solutions::new(call.run(py, |budget| self.inner.with_budget(budget).solutions(point))?, call))
    }

    fn formulas(&self, py: Python<'_>, at: Option<Vec<Integer>>, floors: bool, budget: bool) -> PyResult<Formulas> {
        Call::new(budget).run(py, |budget| self.inner.with_budget(budget).formulas(&options(at, floors)).map(Formulas))
    }

    fn series(&self, py: Python<'_>, point: Vec<Integer>, budget: bool) -> PyResult<Series> {
        Call::new(budget).run(py, |budget| self.inner.with_budget(budget).series(point)).map(Series)
    }

    fn reduction(&self, py: Python<'_>, row: Option<usize>, general: bool, budget: bool) -> PyResult<Reduction> {
        let (call, form) = (Call::new(budget), if general { Form::General } else { Form::Mixed });
        Ok(Reduction { inner: call.run(py, |budget| self.inner.with_budget(budget).reduction(row, form))?, call })
    }

    fn table<'py>(
        &self,
        py: Python<'py>,
        last1: Integer,
        last2: Integer,
        budget: bool,
    ) -> PyResult<Vec<Bound<'py, PyList>>> {
        let matrix = self.inner.to_matrix().map_err(|cause| {
            PyValueError::new_err(format!("a table covers the quadrant of a double partition, but {cause}"))
        })?;
        let call = Call::new(budget);
        let partition = DoublePartition::new(&matrix).with_budget(&call.budget);
        let rows = call.run(py, |_| partition.table(last1, last2))?;
        rows.map(|row| long_list(py, row)).collect()
    }
}

#[pyclass(frozen, module = "cayley_chambers._core")]
pub struct Problem(cayley_chambers::Problem);

#[pymethods]
impl Problem {
    #[staticmethod]
    fn read(py: Python<'_>, text: &str, budget: bool) -> PyResult<Option<Self>> {
        Ok(Call::new(budget).run(py, |budget| cayley_chambers::Problem::read_with_budget(text, budget))?.map(Self))
    }

    #[getter]
    fn reading(&self) -> String {
        self.0.reading()
    }

    #[getter]
    fn notes(&self) -> Vec<String> {
        self.0.notices().to_vec()
    }

    #[getter]
    fn warning(&self) -> Option<&str> {
        self.0.warning()
    }

    #[getter]
    fn unknowns(&self) -> Vec<&str> {
        self.0.unknowns()
    }

    #[getter]
    fn letters(&self) -> Vec<&str> {
        self.0.letters()
    }

    fn in_letters(&self) -> Self {
        Self(self.0.in_letters())
    }

    fn at(&self, py: Python<'_>, values: Vec<Integer>, budget: bool) -> PyResult<Self> {
        Call::new(budget).run(py, |budget| self.0.with_budget(budget).at(values)).map(Self)
    }

    fn to_matrix(&self, py: Python<'_>, budget: bool) -> PyResult<(Matrix, Vec<Integer>)> {
        let (inner, point) = Call::new(budget).run(py, |budget| self.0.with_budget(budget).to_partition())?;
        Ok((Matrix { inner, notes: Vec::new() }, listed(point)))
    }

    fn count(&self, py: Python<'_>, budget: bool) -> PyResult<Integer> {
        Call::new(budget).run(py, |budget| self.0.with_budget(budget).count()).map(Integer)
    }

    fn solutions(&self, py: Python<'_>, budget: bool) -> PyResult<Solutions> {
        let call = Call::new(budget);
        Ok(Solutions::new(call.run(py, |budget| self.0.with_budget(budget).solutions())?, call))
    }

    fn formulas(&self, py: Python<'_>, at: Option<Vec<Integer>>, floors: bool, budget: bool) -> PyResult<Formulas> {
        Call::new(budget).run(py, |budget| self.0.with_budget(budget).formulas(&options(at, floors)).map(Formulas))
    }

    fn series(&self, py: Python<'_>, budget: bool) -> PyResult<Series> {
        Call::new(budget).run(py, |budget| self.0.with_budget(budget).series()).map(Series)
    }
}
