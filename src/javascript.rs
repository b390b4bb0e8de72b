//! The JavaScript API: the Rust API behind `wasm-bindgen`. It has its own feature, so the page does not carry it.

use std::cell::RefCell;

use js_sys::{Array, JSON, Object, Reflect, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::{BigInt, DoublePartition, Form, Format, Matrix, Reading, Reduction, Row, read_integer, read_matrix};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../www/module/types.d.ts");

/// An `Error` whose `kind` is `"input"` or `"budget"`.
pub struct Exception(JsValue);

impl Exception {
    fn new(kind: &str, message: &str) -> Self {
        let error = js_sys::Error::new(message);
        Reflect::set(&error, &"kind".into(), &kind.into()).ok();
        Self(error.into())
    }
}

impl From<crate::Error> for Exception {
    fn from(error: crate::Error) -> Self {
        Self::new(if error.kind() == crate::ErrorKind::Budget { "budget" } else { "input" }, &error.to_string())
    }
}

impl From<Exception> for JsValue {
    fn from(exception: Exception) -> Self {
        exception.0
    }
}

type Result<T> = std::result::Result<T, Exception>;

/// An array of entries, or of rows if `row` is `None`, as text for the one reader. An element is always one entry.
fn array_text(items: &Array, row: Option<usize>) -> Result<String> {
    let element = |(position, item): (usize, JsValue)| {
        if let Some(entries) = item.dyn_ref::<Array>().filter(|_| row.is_none()) {
            return array_text(entries, Some(position));
        }
        let placed = |cause| format!("row {}, column {}: {cause}", row.unwrap_or(0) + 1, position + 1);
        let entry = read_integer(&text(&item)?).map_err(|cause| Exception::new("input", &placed(cause)))?;
        Ok(entry.to_string())
    };
    if let Some(row) = row.filter(|_| items.length() == 0) {
        return Err(Exception::new("input", &format!("row {} is empty", row + 1)));
    }
    Ok(format!("[{}]", items.iter().enumerate().map(element).collect::<Result<Vec<_>>>()?.join(",")))
}

fn text(value: &JsValue) -> Result<String> {
    if let Some(number) = value.as_f64() {
        if number.fract() == 0.0 && !js_sys::Number::is_safe_integer(value) {
            return Err(Exception::new("input", "a number past 2^53 may have been rounded; pass a bigint or a string"));
        }
        return Ok(number.to_string());
    }
    let digits = value.dyn_ref::<js_sys::BigInt>().and_then(|big| big.to_string(10).ok()).map(String::from);
    digits
        .or_else(|| value.as_string())
        .ok_or_else(|| Exception::new("input", "expected a number, a bigint, a string or rows of numbers"))
}

fn reading(matrix: &JsValue) -> Result<Reading> {
    if let Some(bytes) = matrix.dyn_ref::<Uint8Array>() {
        return Ok(read_matrix(bytes.to_vec())?);
    }
    Ok(read_matrix(matrix.dyn_ref().map_or_else(|| text(matrix), |rows| array_text(rows, None))?)?)
}

fn integer(value: &JsValue) -> Result<BigInt> {
    Ok(read_integer(&text(value)?)?)
}

/// Keeps the last matrix's formulas, so that a loop over points derives them once.
fn with_partition<T>(matrix: &Matrix, act: impl FnOnce(&DoublePartition) -> T) -> T {
    thread_local!(static LAST: RefCell<Option<(Matrix, DoublePartition)>> = const { RefCell::new(None) });
    LAST.with_borrow_mut(|last| {
        last.take_if(|(known, _)| known != matrix);
        act(&last.get_or_insert_with(|| (matrix.clone(), DoublePartition::new(matrix))).1)
    })
}

fn parsed(json: &str) -> Result<JsValue> {
    JSON::parse(json).map_err(Exception)
}

/// The exact number of nonnegative integer solutions of `Dx = (s1, s2)`. A one-row matrix takes `s1` alone.
#[wasm_bindgen(unchecked_return_type = "bigint")]
pub fn count(
    #[wasm_bindgen(unchecked_param_type = "MatrixInput")] matrix: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "IntegerInput")] s1: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "IntegerInput")] s2: &JsValue,
) -> Result<JsValue> {
    let Reading { matrix, one_row, .. } = reading(matrix)?;
    let s2 = match (s2.is_undefined(), one_row) {
        (true, _) if matrix.to_columns().iter().all(|&(_, bottom)| bottom == 0) => BigInt::ZERO,
        (true, _) => return Err(Exception::new("input", "a two-row matrix needs both s1 and s2")),
        (false, true) => return Err(Exception::new("input", "a one-row matrix takes no s2")),
        (false, false) => integer(s2)?,
    };
    let s1 = integer(s1)?;
    Ok(JsValue::bigint_from_str(&with_partition(&matrix, |partition| partition.count(s1, s2))?.to_string()))
}

#[derive(Default, Deserialize)]
struct ReductionOptions {
    row: Option<u8>,
    general: Option<bool>,
}

/// `W` as a sum of scalar partitions.
#[wasm_bindgen(unchecked_return_type = "Reduction")]
pub fn reduction(
    #[wasm_bindgen(unchecked_param_type = "MatrixInput")] matrix: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReductionOptions")] options: JsValue,
) -> Result<JsValue> {
    let refusal = || Exception::new("input", "the options are row, which is 1 or 2, and general, which is a boolean");
    let is_known = |key: JsValue| key == "row" || key == "general";
    if options.dyn_ref::<Object>().is_some_and(|options| !Object::keys(options).iter().all(is_known)) {
        return Err(refusal());
    }
    let options =
        serde_wasm_bindgen::from_value::<Option<ReductionOptions>>(options).map_err(|_| refusal())?.unwrap_or_default();
    let row = match options.row {
        Some(1) => Row::First,
        Some(2) | None => Row::Second,
        Some(_) => return Err(refusal()),
    };
    let form = if options.general == Some(true) { Form::General } else { Form::Mixed };
    parsed(&Reduction::new(&reading(matrix)?.matrix, row, form).write(Format::Json)?)
}

/// The chambers from steepest to flattest, each with its formula.
#[wasm_bindgen(unchecked_return_type = "Chamber[]")]
pub fn chambers(#[wasm_bindgen(unchecked_param_type = "MatrixInput")] matrix: &JsValue) -> Result<JsValue> {
    let json = with_partition(&reading(matrix)?.matrix, |partition| partition.write_formulas(Format::Json))?;
    Reflect::get(&parsed(&json)?, &"chambers".into()).map_err(Exception)
}

/// The matrix in some text or file, and what had to be interpreted to find it.
#[wasm_bindgen(js_name = readMatrix, unchecked_return_type = "Reading")]
pub fn read(#[wasm_bindgen(unchecked_param_type = "MatrixInput")] matrix: &JsValue) -> Result<JsValue> {
    #[derive(Serialize)]
    struct Found {
        rows: Vec<Vec<i64>>,
        notices: Vec<String>,
    }
    let Reading { matrix, one_row, notices, .. } = reading(matrix)?;
    let (top, bottom) = matrix.to_columns().into_iter().unzip();
    let rows = if one_row { vec![top] } else { vec![top, bottom] };
    serde_wasm_bindgen::to_value(&Found { rows, notices }).map_err(|error| Exception(error.into()))
}
