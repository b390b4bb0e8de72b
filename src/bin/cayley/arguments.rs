//! The commands and their flags.

use std::ffi::OsString;
use std::path::PathBuf;

use cayley_chambers::Format;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, ValueEnum};

const EXAMPLES: &str = "Examples:
  cayley count '0,1,1,3;4,2,3,1' 100 200 10^18 2*10^18
  cayley count 1,5,10,25 100
  cayley count '1,1,1,0,0,0;-1,0,0,1,1,0;0,-1,0,-1,0,1' 9 11 -12
  cayley count 'x + y + z = 10, 1 <= x, y, z <= 6'
  cayley formula 'x + 2y + 5z = n'
  cayley series 'conv((0,0), (3,0), (0,2))'
  cayley solutions 1,5,10,25 30 --limit 5
  cayley reduce '[[0, 1, 1, 3], [4, 2, 3, 1]]' --format latex
  cayley formula --file matrix.csv --format python > w.py
  cayley table '1,2,1,0;1,1,0,1' 10 10

Results go to standard output. Refusals go to standard error, with exit status 2.";

/// Exact vector partitions: W(s) counts the nonnegative integer solutions of Dx = s.
#[derive(Parser)]
#[command(name = "cayley", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Lift the limit on work, and allow 8 GB of memory
    #[arg(long, global = true)]
    pub no_budget: bool,
}

#[derive(clap::Subcommand)]
pub enum Command {
    /// Count at each point, one decimal number a line
    #[command(
        override_usage = "cayley count <MATRIX | --file PATH> S... [S... ...] [OPTIONS]\n       \
            cayley count <PROBLEM | --file PATH> [OPTIONS]",
        after_help = "A point has one number for each row. A problem takes a number for each letter.\n\n\
            Examples:\n  cayley count '0,1,1,3;4,2,3,1' 100 200 1e18 1e18\n  cayley count '4x + 5y + z <= 90'"
    )]
    Count {
        #[command(flatten)]
        input: Input,
        /// Check each count by a second method where one is quick, and name both on standard error
        #[arg(long)]
        check: bool,
    },
    /// List the solutions x at one point, one a line, parted by commas
    #[command(
        override_usage = "cayley solutions <MATRIX | --file PATH> S... [OPTIONS]\n       \
            cayley solutions <PROBLEM | --file PATH> [OPTIONS]",
        after_help = "Example:\n  cayley solutions '0,1,1,3;4,2,3,1' 10 20"
    )]
    Solutions {
        #[command(flatten)]
        input: Input,
        /// Stop after this many
        #[arg(long, value_name = "N")]
        limit: Option<usize>,
    },
    /// Write W as a sum of partitions with one row fewer, with the coefficient tables
    #[command(
        override_usage = "cayley reduce <MATRIX | --file PATH> [OPTIONS]",
        after_help = "Example:\n  cayley reduce '0,1,1,3;4,2,3,1' --row 1 --general"
    )]
    Reduce {
        #[command(flatten)]
        input: Input,
        /// The notation to write
        #[arg(long, default_value = "text", value_parser = without_python())]
        format: Notation,
        /// The row to eliminate [default: the last]
        #[arg(long, value_name = "K", value_parser = clap::value_parser!(u16).range(1..))]
        row: Option<u16>,
        /// Use the general term for every column
        #[arg(long)]
        general: bool,
    },
    /// Write the formula of each chamber
    #[command(
        override_usage = "cayley formula <MATRIX | PROBLEM | --file PATH> [OPTIONS]",
        after_help = "Example:\n  cayley formula '1,2,1,0;1,1,0,1' --format python > w.py"
    )]
    Formula {
        #[command(flatten)]
        input: Input,
        /// The notation to write; python defines W(s1, s2, ...)
        #[arg(long, value_enum, default_value_t = Notation::Text)]
        format: Notation,
        /// Write only the chamber of this point
        #[arg(long, value_name = "S1,S2,...")]
        at: Option<String>,
        /// Use floors of linear forms in place of tables of periods, however short those are
        #[arg(long)]
        floors: bool,
    },
    /// Write the generating function in a problem's letter, or the Ehrhart series of a polytope
    #[command(
        override_usage = "cayley series <PROBLEM | --file PATH> [OPTIONS]\n       \
            cayley series <MATRIX | --file PATH> S... [OPTIONS]",
        after_help = "With no letter, or with a matrix and a point, the polytope is dilated by n.\n\n\
            Examples:\n  cayley series 'x + 2y + 5z = n'\n  cayley series 'conv((0,0), (3,0), (0,2))'"
    )]
    Series {
        #[command(flatten)]
        input: Input,
        /// The notation to write
        #[arg(long, default_value = "text", value_parser = without_python())]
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
pub struct Input {
    /// Read the matrix or the problem from a file; - is standard input
    #[arg(long, value_name = "PATH")]
    pub file: Option<PathBuf>,
    /// Keep the rows of a tall matrix, which is otherwise read as a list of columns
    #[arg(long)]
    pub as_written: bool,
    /// The matrix, such as '0,1,1,3;4,2,3,1', or a problem, such as 'x + 2y <= 9', and then any numbers, such as 100,
    /// -7 or 10^18+3
    #[arg(value_name = "ARGUMENT")]
    pub arguments: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Notation {
    Text,
    Latex,
    Json,
    Python,
}

/// Only formulas have a Python form.
fn without_python() -> impl TypedValueParser<Value = Notation> {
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

impl Arguments {
    /// The arguments of this process.
    ///
    /// A matrix, a problem or a number may begin with a minus sign, and would then pass for a flag. So a space is put
    /// before each such word. It is told from a flag by a digit or a bracket after the sign, or by a relation in it.
    pub fn of_process() -> Self {
        let mut is_path = false;
        Self::parse_from(std::env::args_os().map(|word| {
            let was_path = std::mem::replace(&mut is_path, word == "--file");
            let rest = word.to_str().and_then(|word| word.strip_prefix('-')).filter(|_| !was_path);
            let is_problem = |rest: &str| !rest.starts_with('-') && rest.contains(['=', '<', '>', '≤', '≥', '\\']);
            match rest
                .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || "(. ".contains(c)) || is_problem(rest))
            {
                Some(rest) => OsString::from(format!(" -{rest}")),
                None => word,
            }
        }))
    }
}
