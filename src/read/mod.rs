//! The one reader for matrices, problems and numbers, however they were written.
//!
//! Bytes are decoded, a notation cuts the text into a grid of cells, `labels` drops what surrounds the entries, and
//! `shape` reads the matrix from the rest. `conditions` and `latte` read problems.

mod brackets;
mod conditions;
mod console;
mod decode;
mod delimited;
mod labels;
mod latex;
mod latte;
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

use crate::error::{Error, Result, quoted};
use crate::math::budget::{MAX_COLUMNS, MAX_NUMBERS, MAX_ROWS, MAX_TEXT_BYTES};
use crate::math::matrix::{IntMatrix, TwoRowMatrix};
use crate::math::problem::{Conditions, Problem};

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
    read_any(input.as_ref(), Tall::AsColumns)?.two_rows()
}

impl FromStr for TwoRowMatrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_matrix(text).map(|reading| reading.matrix)
    }
}

/// The text with one spelling for each character and no comments, and the notices so far.
fn plain(bytes: &[u8]) -> Result<(String, Vec<String>)> {
    let mut notices = Vec::new();
    let text = decode::without_comments(&decode::normalised(&decode_text(bytes)?), &mut notices);
    latte::check_relatives(&text)?;
    Ok((text, notices))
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
pub fn read_input(bytes: &[u8], tall: Tall) -> Result<Input> {
    match (read_any(bytes, tall), read_problem(bytes)) {
        (Ok(found), Ok(Some(problem))) if found.matrix.height() > 1 => Ok(Input::Problem(problem)),
        (Ok(found), _) => Ok(Input::Matrix(found)),
        (Err(refusal), problem) => problem?.map(Input::Problem).ok_or(refusal),
    }
}

/// `None` if the text cannot be taken for a problem.
pub fn read_problem(bytes: &[u8]) -> Result<Option<Problem>> {
    read_conditions(bytes)?.as_ref().map(Problem::new).transpose()
}

/// The conditions, if the text can be taken for some. A few such texts are matrices too, as `D = 5` is.
fn read_conditions(bytes: &[u8]) -> Result<Option<Conditions>> {
    let (text, notices) = plain(bytes)?;
    if latte::applies(&text) || latte::may_apply(&text) {
        return latte::read(&text, notices).map(Some);
    }
    if !conditions::may_apply(&text) {
        return Ok(None);
    }
    match conditions::read(&text, notices) {
        Err(_) if !conditions::applies(&text) => Ok(None),
        read => read.map(Some),
    }
}

pub fn read_any(bytes: &[u8], tall: Tall) -> Result<Found> {
    let (text, notices) = plain(bytes)?;
    if latte::applies(&text) {
        return Err(Error::input("this is a LattE file, which holds a problem and not a matrix"));
    }
    // To the notations of matrices, `x + y = 5` is one entry with a name.
    let found = matrix_in(&text, notices, tall);
    if !found.as_ref().is_ok_and(|found| found.matrix.height() * found.matrix.width() > 1) && conditions::applies(&text)
    {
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
