//! What matrices and problems return.

use std::sync::Mutex;

use cayley_chambers::{BigInt, Error, Format, VectorChamber, VectorReduction, Wave};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use crate::call::Call;
use crate::numbers::{Integer, listed, long_list};

fn format(name: &str) -> PyResult<Format> {
    match name {
        "text" => Ok(Format::Text),
        "latex" => Ok(Format::Latex),
        "json" => Ok(Format::Json),
        "python" => Ok(Format::Python),
        _ => Err(PyValueError::new_err("the formats are text, latex, json and python")),
    }
}

type Search = Box<dyn Iterator<Item = Result<Vec<BigInt>, Error>> + Send>;

#[pyclass(frozen, module = "cayley_chambers._core")]
pub struct Solutions {
    search: Mutex<Search>,
    call: Call,
}

impl Solutions {
    pub fn new(search: impl Iterator<Item = Result<Vec<BigInt>, Error>> + Send + 'static, call: Call) -> Self {
        Self { search: Mutex::new(Box::new(search)), call }
    }
}

#[pymethods]
impl Solutions {
    fn next<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        // To wait here, with the interpreter's lock held, would stop the thread that is searching.
        let mut search = self.search.try_lock().map_err(|_| PyValueError::new_err("the search is already running"))?;
        let search = &mut **search;
        self.call.run(py, |_| search.next().transpose())?.map(|x| PyTuple::new(py, listed(x))).transpose()
    }
}

#[pyclass(frozen, module = "cayley_chambers._core")]
pub struct Chamber(VectorChamber);

/// A period, a phase, each monomial's powers and numerators, and a denominator.
type PlainWave<'py> = (i64, Vec<i64>, Vec<(Vec<usize>, Bound<'py, PyList>)>, Integer);

#[pymethods]
impl Chamber {
    fn rays_facets_equations(&self) -> [Vec<Vec<Integer>>; 3] {
        [self.0.rays(), self.0.facets(), self.0.equations()].map(|vectors| vectors.into_iter().map(listed).collect())
    }

    fn evaluate(&self, py: Python<'_>, point: Vec<Integer>) -> PyResult<Integer> {
        Call::new(true).run(py, |_| self.0.evaluate(point)).map(Integer)
    }

    fn waves<'py>(&self, py: Python<'py>) -> PyResult<Option<Vec<PlainWave<'py>>>> {
        let plain = |Wave { period, phase, monomials, denominator, .. }: Wave| {
            let monomials = monomials.into_iter().map(|(powers, numerators)| Ok((powers, long_list(py, numerators)?)));
            Ok((period, phase, monomials.collect::<PyResult<_>>()?, Integer(denominator)))
        };
        py.detach(|| self.0.waves()).map(|waves| waves.into_iter().map(plain).collect()).transpose()
    }
}

#[pyclass(frozen, module = "cayley_chambers._core")]
pub struct Formulas(pub cayley_chambers::Formulas);

#[pymethods]
impl Formulas {
    #[getter]
    fn is_whole(&self) -> bool {
        self.0.is_whole()
    }

    #[getter]
    fn letters(&self) -> Vec<String> {
        self.0.letters().to_vec()
    }

    fn chambers(&self) -> Vec<Chamber> {
        self.0.chambers().iter().cloned().map(Chamber).collect()
    }

    fn evaluate(&self, py: Python<'_>, point: Vec<Integer>) -> PyResult<Option<Integer>> {
        Ok(Call::new(true).run(py, |_| self.0.evaluate(point))?.map(Integer))
    }

    fn write(&self, py: Python<'_>, name: &str, most: Option<usize>) -> PyResult<String> {
        let format = format(name)?;
        Call::new(true).write(py, most, || Ok(self.0.write(format)))
    }
}

#[pyclass(frozen, module = "cayley_chambers._core")]
pub struct Series(pub cayley_chambers::Series);

#[pymethods]
impl Series {
    fn numerator<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        long_list(py, self.0.numerator())
    }

    fn denominator(&self) -> Vec<i64> {
        self.0.denominator().to_vec()
    }

    fn dimension(&self) -> Option<i64> {
        self.0.dimension()
    }

    fn volume(&self) -> Option<(Integer, Integer)> {
        self.0.volume().map(|(above, below)| (Integer(above), Integer(below)))
    }

    fn formulas(&self) -> Formulas {
        Formulas(self.0.formulas())
    }

    fn write(&self, py: Python<'_>, name: &str, most: Option<usize>) -> PyResult<String> {
        let format = format(name)?;
        Call::new(true).write(py, most, || self.0.write(format))
    }
}

#[pyclass(frozen, module = "cayley_chambers._core")]
pub struct Reduction {
    pub inner: VectorReduction,
    pub call: Call,
}

#[pymethods]
impl Reduction {
    fn term_values(&self, py: Python<'_>, point: Vec<Integer>) -> PyResult<Vec<Integer>> {
        self.call.run(py, |_| self.inner.term_values(point)).map(listed)
    }

    fn write(&self, py: Python<'_>, name: &str, most: Option<usize>) -> PyResult<String> {
        let format = format(name)?;
        self.call.write(py, most, || self.inner.write(format))
    }
}
