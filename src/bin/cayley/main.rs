//! The `cayley` command line.

mod arguments;
mod input;
mod progress;

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use arguments::{Arguments, Command, Input};
use cayley_chambers::{
    BigInt, CheckedCount, DoublePartition, Error, ErrorKind, Form, FormulaOptions, Series, read_integer, without_budget,
};
use input::{Cases, Point, Result, Subject, report};
use progress::showing;

fn run(command: &Command, out: &mut impl Write) -> Result<()> {
    match command {
        Command::Count { input, check } => count(input, *check, out)?,
        Command::Solutions { input, limit } => solutions(input, limit.unwrap_or(usize::MAX), out)?,
        Command::Reduce { input, format, row, general } => {
            let form = if *general { Form::General } else { Form::Mixed };
            let reduction =
                input.alone(Point::Absent)?.into_matrix()?.reduction(row.map(|row| usize::from(row) - 1), form)?;
            write!(out, "{}", showing(|| reduction.write((*format).into()))?)?;
            out.flush()?;
            reduction.check_tables()?;
        }
        Command::Formula { input, format, at, floors } => {
            let point = if at.is_some() { Point::InOption } else { Point::Absent };
            let (subject, mut options) = (input.alone(point)?, FormulaOptions::default());
            let coordinates = |at: &str| at.split(',').map(read_integer).collect();
            (options.at, options.floors) = (at.as_deref().map(coordinates).transpose()?, *floors);
            match subject {
                Subject::Problem(problem) if !problem.letters().is_empty() => {
                    write_document(out, showing(|| problem.write_formulas((*format).into(), &options))?)?;
                }
                _ => {
                    let partition = subject.into_matrix()?;
                    write_document(out, showing(|| partition.write_formulas((*format).into(), &options))?)?;
                }
            }
        }
        Command::Series { input, format } => write_document(out, series(input)?.write((*format).into())?)?,
        Command::Table(input) => table(input, out)?,
    }
    Ok(out.flush()?)
}

/// A bar would get in the way of text that goes to the terminal.
fn write_document(out: &mut impl Write, document: impl Display) -> io::Result<()> {
    let mut write = || write!(out, "{document}");
    if io::stdout().is_terminal() { write() } else { showing(write) }
}

fn count(input: &Input, check: bool, out: &mut impl Write) -> Result<()> {
    type Work<'a, T> = &'a dyn Fn() -> std::result::Result<T, Error>;
    let mut print = |count: Work<'_, BigInt>, checked: Work<'_, CheckedCount>| -> Result<()> {
        writeln!(out, "{}", if check { showing(checked).map(reported) } else { showing(count) }?)?;
        Ok(if io::stdout().is_terminal() { out.flush() } else { Ok(()) }?)
    };
    match input.cases()? {
        Cases::Points(w, points) => {
            points.iter().try_for_each(|s| print(&|| w.count(s.clone()), &|| w.checked_count(s.clone())))
        }
        Cases::Problems(problems) => {
            problems.iter().try_for_each(|problem| print(&|| problem.count(), &|| problem.checked_count()))
        }
    }
}

fn reported(CheckedCount { count, methods, checks, .. }: CheckedCount) -> BigInt {
    let by = |methods: &[&str]| methods.join(" and ");
    match (&methods[..], &checks[..]) {
        ([], _) => report("note", "the signs and sizes of the entries decide this count"),
        (_, []) => report("note", format!("counted by {}; no second method is quick", by(&methods))),
        _ => report("note", format!("counted by {}; ✓ checked by {}", by(&methods), by(&checks))),
    }
    count
}

fn solutions(input: &Input, limit: usize, out: &mut impl Write) -> Result<()> {
    const LISTED: &str = "solutions are listed";
    let solutions: Box<dyn Iterator<Item = _>> = match input.cases()? {
        Cases::Points(partition, points) => Box::new(partition.solutions(only(points, LISTED)?)?),
        Cases::Problems(problems) => {
            let problem = only(problems, LISTED)?;
            let solutions = problem.solutions()?;
            report("note", format!("each line is {}", problem.unknowns().join(",")));
            Box::new(solutions)
        }
    };
    let is_watched = io::stdout().is_terminal();
    for solution in solutions.take(limit) {
        let solution = solution?;
        write_record(out, &solution[0], &solution[1..])?;
        if is_watched {
            out.flush()?;
        }
    }
    Ok(())
}

fn series(input: &Input) -> Result<Series> {
    const TAKEN: &str = "a series is taken";
    let has_numbers = input.arguments.len() > usize::from(input.file.is_none());
    let problem = match has_numbers.then(|| input.cases()).transpose()? {
        Some(Cases::Points(partition, points)) => {
            let point = only(points, TAKEN)?;
            return Ok(showing(|| partition.series(point))?);
        }
        Some(Cases::Problems(problems)) => only(problems, TAKEN)?,
        None => match input.alone(Point::Absent)? {
            Subject::Problem(problem) => problem,
            Subject::Matrix(_) => return Err("no point given after the matrix; its series is that of W(n*S)".into()),
        },
    };
    if problem.letters().is_empty() {
        report("note", "the problem has no letter, so its region is dilated");
    }
    Ok(showing(|| problem.series())?)
}

/// The one case of a command that takes no more. `what` says what the command does.
fn only<Case>(mut cases: Vec<Case>, what: &str) -> Result<Case> {
    match cases.len() {
        1 => Ok(cases.remove(0)),
        many => Err(format!("{what} at one point, but there are numbers for {many}").into()),
    }
}

fn table(input: &Input, out: &mut impl Write) -> Result<()> {
    let Cases::Points(partition, points) = input.cases()? else {
        return Err("a table takes a matrix; for a problem, give `cayley count` the values of its letters".into());
    };
    let matrix = partition
        .to_matrix()
        .map_err(|cause| format!("a table covers the quadrant of a double partition, but {cause}"))?;
    let [last] = &points[..] else {
        return Err("a table takes N1 and N2, or N1 alone for a one-row matrix".into());
    };
    let partition = DoublePartition::new(&matrix);
    let rows = showing(|| partition.table(last[0].clone(), last.get(1).cloned().unwrap_or_default()))?;
    for (s2, row) in rows.enumerate() {
        if s2 == 0 {
            write_record(out, "s2\\s1", 0..row.len())?;
        }
        write_record(out, s2, row)?;
    }
    Ok(())
}

fn write_record(out: &mut impl Write, label: impl Display, cells: impl IntoIterator<Item: Display>) -> io::Result<()> {
    write!(out, "{label}")?;
    cells.into_iter().try_for_each(|cell| write!(out, ",{cell}"))?;
    writeln!(out)
}

fn main() -> ExitCode {
    let Arguments { command, no_budget } = Arguments::of_process();
    let work = || run(&command, &mut BufWriter::new(io::stdout().lock()));
    let Err(error) = (if no_budget { without_budget(work) } else { work() }) else { return ExitCode::SUCCESS };
    if error.downcast_ref().is_some_and(|error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    let is_past_budget = error.downcast_ref().is_some_and(|error: &Error| error.kind() == ErrorKind::Budget);
    report("error", error);
    if is_past_budget && !no_budget {
        report("note", "--no-budget lifts the limit on steps and raises that on memory");
    }
    ExitCode::from(2)
}
