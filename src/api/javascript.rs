//! The JavaScript API: the Rust API behind `wasm-bindgen`. It has its own feature, so the page does not carry it.
//!
//! `www/module/types.d.ts` declares and documents its functions.

use std::cell::RefCell;
use std::rc::Rc;

use js_sys::{Array, JSON, Object, Reflect, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::{BigInt, Form, Format, FormulaOptions, Problem, Tall, VectorPartition, file_text, read_integer};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../../www/module/types.d.ts");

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

/// Asking a string for a property throws, which takes longer than a small count.
fn property(owner: &JsValue, name: &str) -> Option<JsValue> {
    owner.is_object().then(|| Reflect::get(owner, &name.into()).ok())?
}

/// A matrix's text, and whether it came as `{ rows }`, which is never turned.
fn source(matrix: &JsValue) -> Result<(Vec<u8>, Tall)> {
    if let Some(bytes) = matrix.dyn_ref::<Uint8Array>() {
        return Ok((bytes.to_vec(), Tall::AsColumns));
    }
    let rows = property(matrix, "rows").filter(|rows| !rows.is_undefined());
    let (matrix, tall) = rows.as_ref().map_or((matrix, Tall::AsColumns), |rows| (rows, Tall::AsWritten));
    Ok((matrix.dyn_ref().map_or_else(|| text(matrix), |rows| array_text(rows, None))?.into(), tall))
}

fn big(value: &BigInt) -> JsValue {
    JsValue::bigint_from_str(&value.to_string())
}

/// Keeps the last matrix and its formulas, so that a loop over points reads and derives them once.
fn partition(matrix: &JsValue) -> Result<Rc<VectorPartition>> {
    type Known = ((Vec<u8>, Tall), Rc<VectorPartition>);
    thread_local!(static LAST: RefCell<Option<Known>> = const { RefCell::new(None) });
    let source = source(matrix)?;
    LAST.with_borrow_mut(|last| {
        if let Some((_, partition)) = last.as_ref().filter(|(known, _)| *known == source) {
            return Ok(partition.clone());
        }
        let partition = Rc::new(VectorPartition::read(&source.0, source.1)?.0);
        Ok(last.insert((source, partition)).1.clone())
    })
}

/// A refusal has the `place` of its fault, in the units by which JavaScript slices a string.
fn problem_in(input: &JsValue) -> Result<Option<Problem>> {
    let bytes = source(input)?.0;
    Problem::read(&bytes).map_err(|error| {
        let text = file_text("", &bytes).unwrap_or_default();
        let units = |end: usize| Some(JsValue::from(text.get(..end)?.encode_utf16().count()));
        let place = error.place().and_then(|place| Some(Array::of2(&units(place.start)?, &units(place.end)?)));
        let exception = Exception::from(error);
        place.map(|place| Reflect::set(&exception.0, &"place".into(), &place));
        exception
    })
}

enum Subject {
    Matrix(Rc<VectorPartition>),
    Problem(Problem),
}

/// A text that is both a matrix and a problem is the problem only if it `lacks_point`.
fn subject(input: &JsValue, lacks_point: bool) -> Result<Subject> {
    match partition(input) {
        Ok(partition) if !lacks_point => Ok(Subject::Matrix(partition)),
        matrix => problem_in(input)?.map_or(matrix.map(Subject::Matrix), |read| Ok(Subject::Problem(read))),
    }
}

/// For a call that needs no point. A sound LattE file is a problem, though it looks like a matrix under its size.
fn subject_alone(input: &JsValue) -> Result<Subject> {
    match subject(input, false)? {
        Subject::Matrix(partition) if partition.to_rows().len() > 1 => match problem_in(input) {
            Ok(Some(problem)) => Ok(Subject::Problem(problem)),
            _ => Ok(Subject::Matrix(partition)),
        },
        subject => Ok(subject),
    }
}

fn with_values(problem: Problem, given: &[JsValue]) -> Result<Problem> {
    Ok(if given.is_empty() { problem } else { problem.at(integers(given)?)? })
}

fn integers(given: &[JsValue]) -> Result<Vec<BigInt>> {
    given.iter().map(|value| Ok(read_integer(&text(value)?)?)).collect()
}

fn without_undefined(mut given: Vec<JsValue>) -> Vec<JsValue> {
    while given.pop_if(|last| last.is_undefined()).is_some() {}
    given
}

/// One coordinate for each row. With two rows, the second may be left out if that row is zero.
fn point(partition: &VectorPartition, mut given: Vec<JsValue>) -> Result<Vec<BigInt>> {
    match (&partition.to_rows()[..], given.len()) {
        ([_, second], 1) if second.iter().all(|&entry| entry == 0) => given.push(0.into()),
        ([_, _], 1) => return Err(Exception::new("input", "a two-row matrix needs both s1 and s2")),
        ([_], 2) => return Err(Exception::new("input", "a one-row matrix takes no s2")),
        _ => {}
    }
    integers(&given)
}

/// The values of the options `names`, each `None` if it is absent. `usage` is the refusal of any other key.
fn options<const COUNT: usize>(given: &JsValue, names: [&str; COUNT], usage: &str) -> Result<[Option<JsValue>; COUNT]> {
    let is_known = |key: JsValue| names.iter().any(|name| key == *name);
    let is_sound = given
        .dyn_ref::<Object>()
        .map_or(given.is_null_or_undefined(), |given| Object::keys(given).iter().all(is_known));
    let value = |name: &str| property(given, name).filter(|value| !value.is_null_or_undefined());
    if is_sound { Ok(names.map(value)) } else { Err(Exception::new("input", usage)) }
}

fn switch(value: Option<JsValue>, usage: &str) -> Result<bool> {
    value.map_or(Some(false), |value| value.as_bool()).ok_or_else(|| Exception::new("input", usage))
}

fn parsed(json: &str) -> Result<JsValue> {
    JSON::parse(json).map_err(Exception)
}

#[wasm_bindgen(skip_typescript, variadic)]
pub fn count(matrix: &JsValue, coordinates: Vec<JsValue>) -> Result<JsValue> {
    let given = without_undefined(coordinates);
    Ok(big(&match subject(matrix, given.is_empty())? {
        Subject::Matrix(partition) => partition.count(point(&partition, given)?)?,
        Subject::Problem(problem) => with_values(problem, &given)?.count()?,
    }))
}

#[wasm_bindgen(skip_typescript, variadic)]
pub fn solutions(matrix: &JsValue, coordinates: Vec<JsValue>) -> Result<Object> {
    let given = without_undefined(coordinates);
    let mut solutions: Box<dyn Iterator<Item = _>> = match subject(matrix, given.is_empty())? {
        Subject::Matrix(partition) => Box::new(partition.solutions(point(&partition, given)?)?),
        Subject::Problem(problem) => Box::new(with_values(problem, &given)?.solutions()?),
    };
    let next = Closure::<dyn FnMut() -> std::result::Result<Object, JsValue>>::new(move || {
        let (solution, step) = (solutions.next().transpose().map_err(Exception::from)?, Object::new());
        Reflect::set(&step, &"done".into(), &solution.is_none().into())?;
        Reflect::set(&step, &"value".into(), &solution.map(|x| x.iter().map(big).collect::<Array>()).into())?;
        Ok(step)
    });
    // What all built-in iterators inherit from makes this one iterable, with such helpers as `take`.
    let iterator = Object::create(&Object::get_prototype_of(&Object::get_prototype_of(&Array::new().values())));
    Reflect::set(&iterator, &"next".into(), &next.into_js_value()).map_err(Exception)?;
    Ok(iterator)
}

#[wasm_bindgen(skip_typescript)]
pub fn reduction(matrix: &JsValue, given: &JsValue) -> Result<JsValue> {
    let partition = match subject_alone(matrix)? {
        Subject::Matrix(partition) => partition,
        Subject::Problem(problem) => Rc::new(problem.in_letters().to_partition()?.0),
    };
    let height = partition.to_rows().len().max(2);
    let rows = if height == 2 { "1 or 2".into() } else { format!("from 1 to {height}") };
    let usage = format!("the options are row, which is {rows}, and general, which is a boolean");
    let [row, general] = options(given, ["row", "general"], &usage)?;
    let position =
        |row: JsValue| (0..height).find(|position| text(&row).is_ok_and(|row| row == (position + 1).to_string()));
    let row = row.map(|row| position(row).ok_or_else(|| Exception::new("input", &usage))).transpose()?;
    let form = if switch(general, &usage)? { Form::General } else { Form::Mixed };
    parsed(&partition.reduction(row, form)?.write(Format::Json)?)
}

fn written(matrix: &JsValue, format: Format, at: Option<JsValue>, floors: bool) -> Result<String> {
    let at = at
        .map(|at| without_undefined(at.dyn_into::<Array>().map_or_else(|single| vec![single], |array| array.to_vec())));
    Ok(match if at.is_some() { subject(matrix, false) } else { subject_alone(matrix) }? {
        Subject::Matrix(partition) => {
            let at = at.map(|at| point(&partition, at)).transpose()?;
            partition.write_formulas(format, &FormulaOptions { at, floors })?.to_string()
        }
        Subject::Problem(problem) => {
            let at = at.as_deref().map(integers).transpose()?;
            problem.write_formulas(format, &FormulaOptions { at, floors })?.to_string()
        }
    })
}

#[wasm_bindgen(skip_typescript)]
pub fn chambers(matrix: &JsValue, given: &JsValue) -> Result<JsValue> {
    // `matrices.map(chambers)` passes an index here.
    let given = if given.as_f64().is_some() { &JsValue::UNDEFINED } else { given };
    let [at] = options(given, ["at"], "the one option is at, which is a point")?;
    Reflect::get(&parsed(&written(matrix, Format::Json, at, false)?)?, &"chambers".into()).map_err(Exception)
}

#[wasm_bindgen(skip_typescript)]
pub fn formulas(matrix: &JsValue, given: &JsValue) -> Result<String> {
    let usage = "the options are format, which is text, latex, json or python, at, which is a point, and floors, which \
        is a boolean";
    let [format, at, floors] = options(given, ["format", "at", "floors"], usage)?;
    let format = match format.map(|format| format.as_string().unwrap_or_default()).as_deref() {
        None | Some("text") => Format::Text,
        Some("latex") => Format::Latex,
        Some("json") => Format::Json,
        Some("python") => Format::Python,
        Some(_) => return Err(Exception::new("input", usage)),
    };
    written(matrix, format, at, switch(floors, usage)?)
}

#[wasm_bindgen(skip_typescript, variadic)]
pub fn series(matrix: &JsValue, coordinates: Vec<JsValue>) -> Result<JsValue> {
    let given = without_undefined(coordinates);
    let series = match subject(matrix, given.is_empty())? {
        Subject::Matrix(partition) => partition.series(point(&partition, given)?)?,
        Subject::Problem(problem) => with_values(problem, &given)?.series()?,
    };
    parsed(&series.write(Format::Json)?.to_string())
}

#[wasm_bindgen(js_name = readMatrix, skip_typescript)]
pub fn read(matrix: &JsValue) -> Result<JsValue> {
    #[derive(Serialize)]
    struct Found {
        rows: Vec<Vec<i64>>,
        notices: Vec<String>,
    }
    let (text, tall) = source(matrix)?;
    let (partition, notices) = VectorPartition::read(text, tall)?;
    serde_wasm_bindgen::to_value(&Found { rows: partition.to_rows(), notices }).map_err(|error| Exception(error.into()))
}

#[wasm_bindgen(js_name = readProblem, skip_typescript)]
pub fn read_problem(input: &JsValue) -> Result<JsValue> {
    #[derive(Serialize)]
    struct Found<'a> {
        unknowns: Vec<&'a str>,
        letters: Vec<&'a str>,
        notices: &'a [String],
        reading: String,
    }
    let problem = problem_in(input)?.ok_or_else(crate::api::no_problem)?;
    let found = Found {
        unknowns: problem.unknowns(),
        letters: problem.letters(),
        notices: problem.notices(),
        reading: problem.reading(),
    };
    serde_wasm_bindgen::to_value(&found).map_err(|error| Exception(error.into()))
}
