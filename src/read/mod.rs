//! The one reader for matrices, problems and numbers, however they were written.
//!
//! Bytes are decoded, a notation cuts the text into a grid of cells, `labels` drops what surrounds the entries, and
//! `shape` reads the matrix from the rest. `conditions` reads problems as people write them, and `files` as other tools
//! store them.

mod brackets;
mod conditions;
mod console;
mod decode;
mod delimited;
mod files;
mod labels;
mod latex;
mod legacy;
mod number;
mod printed;
mod shape;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use number::read_integer;
#[cfg(any(test, feature = "page"))]
pub use shape::from_cells;

use std::str::FromStr;

use conditions::{Look, hull, look};
use files::{Tool, latte};

use crate::error::{Error, Result, quoted};
use crate::math::budget::{Budget, MAX_COLUMNS, MAX_NUMBERS, MAX_ROWS, MAX_TEXT_BYTES};
use crate::math::matrix::{IntMatrix, TwoRowMatrix};
use crate::math::problem::{Problem, Statement};

/// A matrix with an account of how its text was understood.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The matrix. One written with a single row has zeros in its second.
    pub matrix: TwoRowMatrix,
    /// Whether the text had a single row: a scalar partition problem.
    pub one_row: bool,
    /// What had to be interpreted, such as a dropped header. Show these to the user.
    pub notices: Vec<String>,
}

/// Any matrix, with what had to be interpreted to find it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    pub matrix: IntMatrix,
    pub notices: Vec<String>,
    /// The text had more rows than columns, and was taken for a list of columns.
    pub was_turned: bool,
}

impl Found {
    fn two_rows(self) -> Result<Reading> {
        Ok(Reading { matrix: self.matrix.two_rows()?, one_row: self.matrix.height() == 1, notices: self.notices })
    }
}

/// What to make of a text with three or more rows, and fewer columns than that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tall {
    /// Take it for a list of columns, and say so.
    #[default]
    AsColumns,
    /// Keep its rows.
    AsWritten,
}

/// Cells as a notation cut them, before headers and labels are told from entries.
#[derive(Default)]
struct Grid {
    rows: Vec<Vec<String>>,
    /// The names above the entries, once they are known.
    header: Vec<String>,
    /// The notation says that each of `rows` is a column.
    transposed: bool,
    /// The text is program syntax, which has no headers and no local number formats.
    is_code: bool,
    /// A line has stated the numbers of rows and columns, so a tall matrix is meant as it is.
    is_sized: bool,
    notices: Vec<String>,
}

/// Reads a two-row [`Matrix`](crate::Matrix) from text or from a file's bytes (UTF-8, UTF-16 or a legacy code page).
///
/// ```
/// let reading = cayley_chambers::read_matrix("[[0, 4], [1, 2], [3, 1]]")?;
/// assert_eq!(reading.matrix.to_string(), "0,1,3;4,2,1");
/// assert_eq!(reading.notices, ["read 3 rows of two entries as columns"]);
/// # Ok::<(), cayley_chambers::Error>(())
/// ```
///
/// # Errors
/// If the text is wrong or ambiguous. The message names the row, the column and the cause.
pub fn read_matrix(input: impl AsRef<[u8]>) -> Result<Reading> {
    let mut found = read_any(input.as_ref(), Tall::AsColumns)?;
    // Under a size such as `4 2` the shape is kept, but only its transpose can be a double partition.
    if let (height @ 3.., 1..=2) = (found.matrix.height(), found.matrix.width()) {
        found.matrix = IntMatrix::new(found.matrix.columns())?;
        found.notices.push(format!("read its {height} rows as columns"));
    }
    found.two_rows()
}

impl FromStr for TwoRowMatrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_matrix(text).map(|reading| reading.matrix)
    }
}

/// The text with one spelling for each character and no comments, and the notices so far.
fn plain(text: &str, has_arithmetic: bool) -> (String, Vec<String>) {
    let mut notices = Vec::new();
    (decode::without_comments(&decode::normalised(text), has_arithmetic, &mut notices), notices)
}

/// A file's text, to be read as a matrix or a problem, with a first line for what only the file's `name` tells.
///
/// That line is `vrep` for LattE's vertices (`.vrep`), and `4ti2` for a matrix under its size (`.mat`).
///
/// ```
/// use cayley_chambers::{BigInt, Problem, file_text};
///
/// let segment: Problem = file_text("segment.vrep", "2 2\n1 -3\n2 9\n")?.parse()?;
/// assert_eq!(segment.count()?, BigInt::from(8));
/// # Ok::<(), cayley_chambers::Error>(())
/// ```
///
/// # Errors
/// If the bytes are not text, or are too many.
pub fn file_text(name: &str, bytes: impl AsRef<[u8]>) -> Result<String> {
    let text = decode_text(bytes.as_ref())?;
    let name = name.rsplit(['/', '\\']).next().unwrap_or_default().to_ascii_lowercase();
    let has = |extension: &str| name.split('.').skip(1).any(|part| part == extension);
    let mark = if has("vrep") { Some(latte::VERTICES) } else { has("mat").then_some(delimited::SIZED) };
    let begins_with_size = || plain(&text, false).0.trim_start().starts_with(|c: char| c.is_ascii_digit());
    Ok(mark.filter(|_| begins_with_size()).map_or_else(|| text.clone(), |mark| format!("{mark}\n{text}")))
}

/// Whatever a text holds.
#[cfg(any(test, feature = "page"))]
#[derive(Clone, Debug)]
pub enum Input {
    Matrix(Found),
    Problem(Problem),
}

/// For a text that comes with no point to tell which it is. Of those that can be both, `D = 5` is a matrix, and a
/// sound LattE file is a problem.
#[cfg(any(test, feature = "page"))]
pub fn read_input(bytes: &[u8], tall: Tall, budget: Budget) -> Result<Input> {
    match (read_any(bytes, tall), read_problem(bytes, budget)) {
        (Ok(found), Ok(Some(problem))) if found.matrix.height() > 1 => Ok(Input::Problem(problem)),
        (Ok(found), _) => Ok(Input::Matrix(found)),
        (Err(refusal), problem) => problem?.map(Input::Problem).ok_or(refusal),
    }
}

/// `None` if the text cannot be taken for a problem. A few problems are matrices too, as `D = 5` is.
pub fn read_problem(bytes: &[u8], budget: Budget) -> Result<Option<Problem>> {
    let original = decode_text(bytes)?;
    let (text, notices) = plain(&original, true);
    let placed = |error: Error| match error.place() {
        Some(place) => error.at(decode::original_place(&original, &text, place)),
        None => error,
    };
    let Some(mut statement) = statement(&text).transpose().map_err(placed)? else { return Ok(None) };
    statement.notices.splice(0..0, notices);
    let is_latte = latte::may_apply(&text);
    Problem::new(statement, budget)
        .map(Some)
        .map_err(|cause| if is_latte { cause.after("as a LattE file, ") } else { cause })
}

fn statement(text: &str) -> Option<Result<Statement>> {
    if let Some(tool) = Tool::of(text).or_else(|| latte::may_apply(text).then_some(Tool::Latte)) {
        return Some(tool.read(text));
    }
    if hull::applies(text) {
        return Some(hull::read(text));
    }
    match look(text) {
        Look::Unlike => None,
        Look::Possible => conditions::read(text).ok().map(Ok),
        Look::Bare | Look::Likely | Look::Plain => Some(conditions::read(text)),
    }
}

pub fn read_any(bytes: &[u8], tall: Tall) -> Result<Found> {
    let (text, notices) = plain(&decode_text(bytes)?, false);
    if let Some(tool) = Tool::of(&text) {
        return Err(Error::input(format!("this is a {} file, which holds a problem and not a matrix", tool.name())));
    }
    if hull::applies(&text) {
        return Err(Error::input("the text is a convex hull, which makes a problem and not a matrix"));
    }
    // To the notations of matrices, `x + y = 5` is one entry with a name.
    let found = matrix_in(&text, notices, tall);
    let is_matrix = found.as_ref().is_ok_and(|found| found.matrix.height() * found.matrix.width() > 1);
    let has_conditions = match look(&text) {
        Look::Unlike | Look::Possible => false,
        Look::Bare => found.is_err(),
        Look::Likely => !is_matrix || conditions::read(&text).is_ok(),
        Look::Plain => true,
    };
    if has_conditions {
        return Err(Error::input("the text has conditions on unknowns, which make a problem and not a matrix"));
    }
    found
}

fn matrix_in(text: &str, mut notices: Vec<String>, tall: Tall) -> Result<Found> {
    let text = console::answer(text, &mut notices)?;
    let numbers = text.split(|c: char| !c.is_numeric()).filter(|run| !run.is_empty());
    check_count(numbers.count(), MAX_NUMBERS, "numbers")?;
    let mut grid = if let Some(grid) = printed::grid(&text) {
        grid?
    } else if latex::applies(&text) {
        latex::grid(&text)?
    } else if brackets::applies(&text) {
        brackets::grid(&text)?
    } else {
        delimited::grid(&text)?
    };
    notices.extend(transposed_name(&text));
    grid.notices.splice(0..0, notices);
    shape::found(grid, tall)
}

/// `D^T = …` may name the matrix that is wanted or its transpose, so the text's own rows stand.
fn transposed_name(text: &str) -> Option<String> {
    let name = text.split_once('=')?.0.lines().last()?.trim().trim_matches(['$', ':', '&', ' ']);
    let superscript = name.rsplit_once('^').map(|(_, raised)| raised.trim_end_matches('}'));
    let is_transposed = superscript.is_some_and(|raised| raised.ends_with(['T', 't']) || raised.ends_with("top"))
        || ["ᵀ", "'", ".T", "intercal"].iter().any(|mark| name.ends_with(mark));
    is_transposed
        .then(|| format!("ignored the transpose in the name {}; after the matrix it would apply", quoted(name)))
}

/// A file's text, whatever its encoding.
pub fn decode_text(bytes: &[u8]) -> Result<String> {
    check_size(bytes.len())?;
    decode::text(bytes)
}

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_TEXT_BYTES {
        return Err(Error::input(format!("the text passes the limit of {} MiB", MAX_TEXT_BYTES >> 20)));
    }
    Ok(())
}

fn wrong_size(height: usize, width: usize, total: usize) -> Error {
    Error::input(format!("the stated size {height}×{width} does not match the {total} entries"))
}

fn check_count(count: usize, limit: usize, things: &str) -> Result<()> {
    if count > limit {
        let most = format!("a matrix has at most {MAX_ROWS} rows and {MAX_COLUMNS} columns");
        return Err(Error::input(format!("the text passes the limit of {limit} {things}; {most}")));
    }
    Ok(())
}
