//! The matrix and the points that a command was given.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use cayley_chambers::{BigInt, Tall, VectorPartition, read_integer};

use crate::arguments::Input;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

struct Given<'a> {
    partition: VectorPartition,
    /// The arguments after the matrix.
    rest: &'a [String],
    text: Vec<u8>,
}

impl Input {
    fn read(&self) -> Result<Given<'_>> {
        let (text, rest) = match (&self.file, &self.arguments[..]) {
            (Some(path), rest) => {
                (read_file(path).map_err(|cause| format!("cannot read {}: {cause}", path.display()))?, rest)
            }
            (None, [text, rest @ ..]) => (text.clone().into_bytes(), rest),
            (None, []) => return Err("no matrix given: pass it as text, or with --file".into()),
        };
        let (partition, notices) =
            match VectorPartition::read(&text, if self.as_written { Tall::AsWritten } else { Tall::AsColumns }) {
                Err(_) if self.file.is_none() && Path::new(&self.arguments[0]).is_file() => {
                    return Err(format!("to read a file, write --file {}", self.arguments[0]).into());
                }
                read => read?,
            };
        for notice in notices {
            report("note", notice);
        }
        Ok(Given { partition, rest, text })
    }

    pub fn matrix_alone(&self) -> Result<VectorPartition> {
        match self.read()? {
            Given { partition, rest: [], .. } => Ok(partition),
            Given { rest: [extra, ..], .. } => {
                Err(format!("unexpected argument '{}'; put the whole matrix in quotes", extra.trim()).into())
            }
        }
    }

    /// The matrix, and at least one point.
    pub fn with_points(&self) -> Result<(VectorPartition, Vec<Vec<BigInt>>)> {
        let Given { partition, rest, text } = self.read()?;
        let numbers = rest.iter().map(|text| read_integer(text)).collect::<std::result::Result<Vec<_>, _>>()?;
        // A comma parts the entries of a matrix, so "100,200" may have been meant as a point.
        for (text, number) in rest.iter().zip(&numbers).filter(|(text, _)| text.contains(',')) {
            report("note", format!("read “{}” as the one number {number}", text.trim()));
        }
        let (rows, given) = (partition.to_rows(), numbers.len());
        if self.file.is_none() && given > 1 && rows.concat().len() == 1 {
            report("note", format!("the matrix is “{}” alone; one with spaces needs quotes", self.arguments[0].trim()));
        }
        let height = rows.len();
        if given > 0 && given.is_multiple_of(height) {
            return Ok((partition, numbers.chunks(height).map(<[BigInt]>::to_vec).collect()));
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
