//! The matrix or the problem, and the points, that a command was given.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use cayley_chambers::{BigInt, Problem, Tall, VectorPartition, file_text, read_integer};

use crate::arguments::Input;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[allow(clippy::large_enum_variant, reason = "there is only one")]
pub enum Subject {
    Matrix(VectorPartition),
    Problem(Problem),
}

/// What `count` and `solutions` work on.
#[allow(clippy::large_enum_variant, reason = "there is only one")]
pub enum Cases {
    Points(VectorPartition, Vec<Vec<BigInt>>),
    /// One for each choice of the letters' values.
    Problems(Vec<Problem>),
}

struct Given<'a> {
    subject: Subject,
    /// The arguments after the matrix or the problem.
    rest: &'a [String],
    text: Vec<u8>,
}

/// How a command comes by a point, which tells what a text is that could be a matrix or a problem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Point {
    /// In the arguments after the matrix. Without any, the text is taken for a problem if it can be.
    Follows,
    /// In an option, so the text is taken for a matrix if it can be.
    InOption,
    /// The command has none. A sound LattE file is a problem, and `D = 5` is a matrix.
    Absent,
}

impl Input {
    /// The text, and the arguments after it.
    fn text(&self) -> Result<(Vec<u8>, &[String])> {
        match (&self.file, &self.arguments[..]) {
            (Some(path), rest) => {
                let bytes = read_file(path).map_err(|cause| format!("cannot read {}: {cause}", path.display()))?;
                // Text can grow in UTF-8, so it stays as it came unless the file's name adds to it.
                let (named, bare) = (file_text(&path.to_string_lossy(), &bytes)?, file_text("", &bytes)?);
                Ok((if named == bare { bytes } else { named.into() }, rest))
            }
            (None, [text, rest @ ..]) => Ok((text.clone().into_bytes(), rest)),
            (None, []) => Err("no matrix given: pass it, or a problem, as text, or with --file".into()),
        }
    }

    fn read(&self, point: Point) -> Result<Given<'_>> {
        let ((text, rest), tall) = (self.text()?, if self.as_written { Tall::AsWritten } else { Tall::AsColumns });
        let mut matrix = VectorPartition::read(&text, tall);
        if matrix.is_err() && self.file.is_none() && Path::new(&self.arguments[0]).is_file() {
            return Err(format!("to read a file, write --file {}", self.arguments[0]).into());
        }
        let height = matrix.as_ref().map_or(0, |(partition, _)| partition.to_rows().len());
        // `1 2` over `3 5` can only be 4ti2's size and one row if the numbers after it make no pairs.
        if height == 2 && point == Point::Follows && rest.len() % 2 == 1 {
            matrix = VectorPartition::read(file_text(".mat", &text)?, tall).or(matrix);
        }
        let lacks_point = point == Point::Follows && rest.is_empty();
        let problem = match point {
            _ if matrix.is_err() || lacks_point => Problem::read(&text),
            Point::Absent if height > 1 && !self.as_written => Problem::read(&text).or(Ok(None)),
            _ => Ok(None),
        };
        let subject = match problem {
            Ok(Some(problem)) => {
                let problem = if lacks_point { problem } else { problem.in_letters() };
                report("note", format!("read as {}", abridged(&problem.reading())));
                for notice in problem.notices() {
                    report("note", notice);
                }
                Subject::Problem(problem)
            }
            Ok(None) => {
                let (partition, notices) = matrix?;
                for notice in notices {
                    report("note", notice);
                }
                Subject::Matrix(partition)
            }
            Err(cause) if matrix.is_ok() => return Err(format!("{cause}; as a matrix, it needs a point").into()),
            Err(cause) => return Err(cause.into()),
        };
        Ok(Given { subject, rest, text })
    }

    /// The matrix or the problem of a command that takes no further argument.
    pub fn alone(&self, point: Point) -> Result<Subject> {
        let Given { subject, rest, .. } = self.read(point)?;
        let kind = if matches!(subject, Subject::Matrix(_)) { "matrix" } else { "problem" };
        match rest {
            [] => Ok(subject),
            [extra, ..] => {
                Err(format!("unexpected argument '{}'; put the whole {kind} in quotes", extra.trim()).into())
            }
        }
    }

    /// At least one point, or at least one problem with no letter left.
    pub fn cases(&self) -> Result<Cases> {
        let Given { subject, rest, text } = self.read(Point::Follows)?;
        let numbers = rest.iter().map(|text| read_integer(text)).collect::<std::result::Result<Vec<_>, _>>()?;
        // A comma parts the entries of a matrix, so "100,200" may have been meant as a point.
        for (text, number) in rest.iter().zip(&numbers).filter(|(text, _)| text.contains(',')) {
            report("note", format!("read “{}” as the one number {number}", text.trim()));
        }
        match subject {
            Subject::Matrix(partition) => self.points(partition, &numbers, &text),
            Subject::Problem(problem) if numbers.is_empty() => Ok(Cases::Problems(vec![problem])),
            Subject::Problem(problem) => {
                let each = numbers.chunks(problem.letters().len().max(1)).map(|values| problem.at(values.to_vec()));
                let problems = each.collect::<std::result::Result<Vec<_>, _>>()?;
                let notices = problems.iter().flat_map(Problem::notices);
                notices.filter(|own| !problem.notices().contains(own)).for_each(|notice| report("note", notice));
                Ok(Cases::Problems(problems))
            }
        }
    }

    fn points(&self, partition: VectorPartition, numbers: &[BigInt], text: &[u8]) -> Result<Cases> {
        let (rows, given) = (partition.to_rows(), numbers.len());
        if self.file.is_none() && given > 1 && rows.concat().len() == 1 {
            report("note", format!("the matrix is “{}” alone; one with spaces needs quotes", self.arguments[0].trim()));
        }
        let height = rows.len();
        if given > 0 && given.is_multiple_of(height) {
            return Ok(Cases::Points(partition, numbers.chunks(height).map(<[BigInt]>::to_vec).collect()));
        }
        let needs = format!("a point needs {height} coordinate{}", if height == 1 { "" } else { "s" });
        let cause = match (given, height) {
            (0, _) => format!("no point given after the matrix; {needs}"),
            (_, 2) => format!("a two-row matrix takes numbers in pairs, but there are {given}; {needs}"),
            _ => format!("the matrix has {height} rows, so {needs}, but there are {given} numbers"),
        };
        let is_turned =
            VectorPartition::read(text, Tall::AsWritten).is_ok_and(|(written, _)| written.to_rows() != rows);
        Err(if is_turned { format!("{cause}; --as-written keeps the rows as they are") } else { cause }.into())
    }
}

impl Subject {
    /// For a problem, the matrix that it becomes.
    pub fn into_matrix(self) -> Result<VectorPartition> {
        let problem = match self {
            Self::Matrix(partition) => return Ok(partition),
            Self::Problem(problem) => problem,
        };
        let (partition, point) = problem.to_partition()?;
        let rows: Vec<String> = partition.to_rows().iter().map(|row| joined(row, ",")).collect();
        let at = if problem.letters().is_empty() {
            format!(", at the point ({})", abridged(&joined(&point, ", ")))
        } else {
            String::new()
        };
        report("note", format!("the problem becomes the matrix {}{at}", abridged(&rows.join(";"))));
        Ok(partition)
    }
}

/// A long text with its middle left out, so that it fits in a few lines.
fn abridged(text: &str) -> String {
    const KEPT: usize = 200;
    if text.len() <= 3 * KEPT {
        return text.into();
    }
    let (head, tail) = (&text[..text.floor_char_boundary(KEPT)], &text[text.floor_char_boundary(text.len() - KEPT)..]);
    let head = head.rsplit_once([' ', ',']).map_or(head, |(whole, _)| whole);
    let tail = tail.split_once([' ', ',']).map_or(tail, |(_, whole)| whole);
    format!("{head} [… {} more characters …] {tail}", text[head.len()..text.len() - tail.len()].chars().count())
}

fn joined(items: &[impl Display], between: &str) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(between)
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    // Well past the reader's own limit, which then names the cause; an endless stream must not fill the memory.
    const ENOUGH: u64 = 1 << 24;
    let source: Box<dyn Read> =
        if path.as_os_str() == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(ENOUGH).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Unlike `eprintln!`, this does not panic when standard error is closed.
pub fn report(kind: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}
