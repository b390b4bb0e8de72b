//! The `cayley` command line.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use cayley_chambers::{BigInt, DoublePartition, Form, Format, Reading, Reduction, Row, read_integer, read_matrix};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum};

const EXAMPLES: &str = "Examples:
  cayley count '0,1,1,3;4,2,3,1' 100 200 10^18 2*10^18
  cayley count 1,5,10,25 100
  cayley reduce '[[0, 1, 1, 3], [4, 2, 3, 1]]' --format latex
  cayley formula --file matrix.csv --format python > w.py
  cayley table '1,2,1,0;1,1,0,1' 10 10

Results go to standard output. Refusals go to standard error, with exit status 2.";

/// Exact double partitions: W(s1, s2) counts the nonnegative integer solutions of Dx = s.
#[derive(Parser)]
#[command(name = "cayley", version, after_help = EXAMPLES)]
enum Command {
    /// Count at each point, one decimal number a line
    #[command(
        override_usage = "cayley count <MATRIX | --file PATH> S1 S2 [S1 S2 ...]",
        after_help = "A one-row matrix takes single numbers.\n\nExample:\n  cayley count '0,1,1,3;4,2,3,1' 100 200 1e18 1e18"
    )]
    Count(Input),
    /// Write W as a sum of scalar partitions, with the coefficient tables
    #[command(
        override_usage = "cayley reduce <MATRIX | --file PATH> [OPTIONS]",
        after_help = "Example:\n  cayley reduce '0,1,1,3;4,2,3,1' --row 1 --general"
    )]
    Reduce {
        #[command(flatten)]
        input: Input,
        /// The notation to write
        #[arg(long, default_value = "text", value_parser = reduction_notation())]
        format: Notation,
        /// The row to eliminate
        #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u8).range(1..=2))]
        row: u8,
        /// Use the general term for every column
        #[arg(long)]
        general: bool,
    },
    /// Write the formula of each chamber
    #[command(
        override_usage = "cayley formula <MATRIX | --file PATH> [OPTIONS]",
        after_help = "Example:\n  cayley formula '1,2,1,0;1,1,0,1' --format python > w.py"
    )]
    Formula {
        #[command(flatten)]
        input: Input,
        /// The notation to write; python defines W(s1, s2)
        #[arg(long, value_enum, default_value_t = Notation::Text)]
        format: Notation,
    },
    /// Write the counts for 0 <= s1 <= N1 and 0 <= s2 <= N2 as CSV, one line for each s2
    #[command(
        override_usage = "cayley table <MATRIX | --file PATH> N1 N2",
        after_help = "Example:\n  cayley table '1,2,1,0;1,1,0,1' 10 10 > w.csv"
    )]
    Table(Input),
}

#[derive(Args)]
struct Input {
    /// Read the matrix from a file; - is standard input
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
    /// The matrix, such as '0,1,1,3;4,2,3,1', and for count and table the numbers, such as 100 or 10^18+3
    #[arg(value_name = "ARGUMENT", allow_negative_numbers = true)]
    arguments: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Notation {
    Text,
    Latex,
    Json,
    Python,
}

/// The reduction has no Python form.
fn reduction_notation() -> impl TypedValueParser<Value = Notation> {
    PossibleValuesParser::new(["text", "latex", "json"]).try_map(|name| Notation::from_str(&name, false))
}

impl From<Notation> for Format {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Text => Self::Text,
            Notation::Latex => Self::Latex,
            Notation::Json => Self::Json,
            Notation::Python => Self::Python,
        }
    }
}

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

impl Input {
    /// The matrix, and the arguments after it.
    fn read(&self) -> Result<(Reading, &[String])> {
        let (reading, rest) = match (&self.file, &self.arguments[..]) {
            (Some(path), rest) => {
                let bytes = read_file(path).map_err(|cause| format!("cannot read {}: {cause}", path.display()))?;
                (read_matrix(bytes)?, rest)
            }
            (None, [text, rest @ ..]) => match read_matrix(text) {
                Err(_) if Path::new(text).is_file() => {
                    return Err(format!("to read a file, write --file {text}").into());
                }
                reading => (reading?, rest),
            },
            (None, []) => return Err("no matrix given: pass it as text, or with --file".into()),
        };
        for notice in &reading.notices {
            report("note", notice);
        }
        Ok((reading, rest))
    }

    fn matrix_alone(&self) -> Result<Reading> {
        match self.read()? {
            (reading, []) => Ok(reading),
            (_, [extra, ..]) => Err(format!("unexpected argument '{extra}'; put the whole matrix in quotes").into()),
        }
    }

    fn with_points(&self) -> Result<(DoublePartition, Vec<(BigInt, BigInt)>)> {
        let (reading, rest) = self.read()?;
        let numbers = rest.iter().map(|text| read_integer(text)).collect::<std::result::Result<Vec<_>, _>>()?;
        // A comma parts the entries of a matrix, so "100,200" may have been meant as a point.
        for (text, number) in rest.iter().zip(&numbers).filter(|(text, _)| text.contains(',')) {
            report("note", format!("read “{text}” as the one number {number}"));
        }
        if self.file.is_none() && numbers.len() > 1 && reading.one_row && reading.matrix.to_columns().len() == 1 {
            report("note", format!("the matrix is “{}” alone; one with spaces needs quotes", self.arguments[0]));
        }
        let points = match numbers.as_chunks() {
            ([], []) => return Err("no point given after the matrix".into()),
            _ if reading.one_row => numbers.into_iter().map(|n| (n, BigInt::ZERO)).collect(),
            (pairs, []) => pairs.iter().map(|[s1, s2]| (s1.clone(), s2.clone())).collect(),
            _ => return Err(format!("a two-row matrix takes numbers in pairs, but there are {}", rest.len()).into()),
        };
        Ok((DoublePartition::new(&reading.matrix), points))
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

fn run(command: &Command, out: &mut impl Write) -> Result<()> {
    match command {
        Command::Count(input) => {
            let (partition, points) = input.with_points()?;
            for (s1, s2) in points {
                writeln!(out, "{}", partition.count(s1, s2)?)?;
            }
        }
        Command::Reduce { input, format, row, general } => {
            let row = if *row == 1 { Row::First } else { Row::Second };
            let form = if *general { Form::General } else { Form::Mixed };
            let reduction = Reduction::new(&input.matrix_alone()?.matrix, row, form);
            write!(out, "{}", reduction.write((*format).into())?)?;
            out.flush()?;
            reduction.check_tables()?;
        }
        Command::Formula { input, format } => {
            write!(out, "{}", DoublePartition::new(&input.matrix_alone()?.matrix).write_formulas((*format).into())?)?;
        }
        Command::Table(input) => {
            let (partition, points) = input.with_points()?;
            let [(last1, last2)] = &points[..] else {
                return Err("a table takes N1 and N2, or N1 alone for a one-row matrix".into());
            };
            for (s2, row) in partition.table(last1.clone(), last2.clone())?.enumerate() {
                if s2 == 0 {
                    write_record(out, "s2\\s1", 0..row.len())?;
                }
                write_record(out, s2, row)?;
            }
        }
    }
    Ok(out.flush()?)
}

fn write_record(out: &mut impl Write, label: impl Display, cells: impl IntoIterator<Item: Display>) -> io::Result<()> {
    write!(out, "{label}")?;
    cells.into_iter().try_for_each(|cell| write!(out, ",{cell}"))?;
    writeln!(out)
}

/// Unlike `eprintln!`, this does not panic when standard error is closed.
fn report(kind: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

fn main() -> ExitCode {
    match run(&Command::parse(), &mut BufWriter::new(io::stdout().lock())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error)
            if error.downcast_ref().is_some_and(|error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            report("error", error);
            ExitCode::from(2)
        }
    }
}
