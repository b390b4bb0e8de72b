//! Integers between Python and Rust. Long ones cross as bytes, since Python limits how many digits it turns into text.

use cayley_chambers::{BigInt, read_integer};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyInt, PyList, PyString};
use pyo3::{Borrowed, intern};

use crate::call::refusal;

pub struct Integer(pub BigInt);

impl From<Integer> for BigInt {
    fn from(integer: Integer) -> Self {
        integer.0
    }
}

impl<'py> IntoPyObject<'py> for Integer {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        if let Ok(small) = i64::try_from(&self.0) {
            return Ok(small.into_pyobject(py)?.into_any());
        }
        let arguments = (PyBytes::new(py, &self.0.to_signed_bytes_le()), intern!(py, "little"));
        let signed = [(intern!(py, "signed"), true)].into_py_dict(py)?;
        py.get_type::<PyInt>().call_method(intern!(py, "from_bytes"), arguments, Some(&signed))
    }
}

impl FromPyObject<'_, '_> for Integer {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        integer(&value).map(Self)
    }
}

/// Whatever has `__index__` is an integer. Anything else goes as text to the one reader, which takes `2.0` or `"10^6"`.
fn integer(value: &Bound<'_, PyAny>) -> PyResult<BigInt> {
    let py = value.py();
    if let Ok(whole) = value.cast::<PyInt>() {
        let bytes = whole.call_method0(intern!(py, "bit_length"))?.extract::<usize>()? / 8 + 1;
        if bytes <= 8 {
            return Ok(whole.extract::<i64>()?.into());
        }
        let signed = [(intern!(py, "signed"), true)].into_py_dict(py)?;
        let bytes = whole.call_method(intern!(py, "to_bytes"), (bytes, intern!(py, "little")), Some(&signed))?;
        return Ok(BigInt::from_signed_bytes_le(bytes.cast::<PyBytes>()?.as_bytes()));
    }
    if let Ok(whole) = value.call_method0(intern!(py, "__index__")) {
        return integer(whole.cast::<PyInt>()?);
    }
    if value.is_instance_of::<PyString>() {
        return read_integer(&value.extract::<String>()?).map_err(refusal);
    }
    let Ok(rounded) = value.call_method0(intern!(py, "__float__")) else {
        return Err(PyValueError::new_err(format!("expected an integer, not {}", value.get_type().name()?)));
    };
    // A fraction is exact. The narrowest floats in common use hold 24 bits, and Python's own hold 53.
    let bits = if value.is_instance_of::<pyo3::types::PyFloat>() { 53 } else { 24 };
    if !value.hasattr(intern!(py, "denominator"))? && rounded.extract::<f64>()?.abs() >= 2f64.powi(bits) {
        return Err(PyValueError::new_err(format!("a float past 2^{bits} may have been rounded; pass an int")));
    }
    let found = read_integer(&value.str()?.extract::<String>()?).map_err(refusal)?;
    // A float may print as a whole number without being one.
    if value.eq(Integer(found.clone()))? || rounded.eq(Integer(found.clone()))? {
        return Ok(found);
    }
    Err(PyValueError::new_err(format!("{} is not an integer", value.repr()?)))
}

pub fn listed(values: Vec<BigInt>) -> Vec<Integer> {
    values.into_iter().map(Integer).collect()
}

/// A list of millions takes seconds to make, so Ctrl-C is heeded on the way.
pub fn long_list(py: Python<'_>, values: Vec<BigInt>) -> PyResult<Bound<'_, PyList>> {
    let list = PyList::empty(py);
    for value in values {
        py.check_signals()?;
        list.append(Integer(value))?;
    }
    Ok(list)
}

#[pyfunction]
pub fn integers(values: Vec<Integer>) -> Vec<Integer> {
    values
}

/// Rows as text for the one reader. An item is always one entry.
#[pyfunction]
pub fn array_text(rows: Vec<Vec<Bound<'_, PyAny>>>) -> PyResult<String> {
    let mut lines = Vec::new();
    for (row, entries) in (1..).zip(&rows) {
        if entries.is_empty() {
            return Err(PyValueError::new_err(format!("row {row} is empty")));
        }
        let entry = |(column, item): (usize, &Bound<'_, PyAny>)| match integer(item) {
            Ok(entry) => Ok(entry.to_string()),
            Err(cause) => Err(PyValueError::new_err(format!("row {row}, column {column}: {}", cause.value(item.py())))),
        };
        lines.push((1..).zip(entries).map(entry).collect::<PyResult<Vec<_>>>()?.join(","));
    }
    Ok(format!("[[{}]]", lines.join("],[")))
}
