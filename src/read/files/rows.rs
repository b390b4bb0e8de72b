//! What the tools' files share: rows of rational numbers, each a condition or a point.

use crate::error::{Error, Result, quoted};
use crate::math::budget::{MAX_COLUMNS, MAX_CONDITIONS};
use crate::math::number::{Int, vector};
use crate::math::problem::{Affine, Condition, Relation, Statement, Vertex, too_many_unknowns};
use crate::read::number::{Fault, evaluate};

/// The words of each line that has any.
pub fn lines(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()).filter(|words| !words.is_empty())
}

/// The refusal of `word`, which is a part of `text`.
pub fn fault(text: &str, word: &str, predicate: &str) -> Error {
    let start = word.as_ptr().addr() - text.as_ptr().addr();
    Error::input(format!("{} {predicate}", quoted(word))).at(start..start + word.len())
}

/// An integer, `7/2` or `3.5`, as a numerator and a positive denominator.
fn fraction(word: &str) -> std::result::Result<(Int, Int), Fault> {
    let (above, below) = match (word.split_once('/'), word.split_once('.')) {
        (Some((above, below)), _) => (evaluate(above)?, evaluate(below)?),
        (_, Some((whole, decimals))) if decimals.bytes().all(|byte| byte.is_ascii_digit()) => {
            (evaluate(&format!("{whole}{decimals}"))?, evaluate(&format!("1e{}", decimals.len()))?)
        }
        _ => (evaluate(word)?, 1.into()),
    };
    let below = Int::from(below);
    if below.is_positive() { Ok((above.into(), below)) } else { Err(Fault::NotNumber) }
}

/// `height` rows of `width` numbers, each row over its common denominator.
pub fn read(text: &str, words: &[&str], height: usize, width: usize) -> Result<Vec<Vertex>> {
    if width > MAX_COLUMNS + 2 {
        return Err(too_many_unknowns());
    }
    if height > MAX_CONDITIONS {
        return Err(Error::input(format!("it passes the limit of {MAX_CONDITIONS} rows")));
    }
    if words.len() != height * width || width == 0 {
        return Err(Error::input(format!("its size {height}×{width} does not match the {} entries", words.len())));
    }
    let entry = |word: &&str| fraction(word).map_err(|cause| fault(text, word, &cause.predicate()));
    words.chunks(width).map(|row| Ok(Vertex::new(&row.iter().map(entry).collect::<Result<Vec<_>>>()?))).collect()
}

/// `coefficients · x + constant` in `relation` to 0.
pub fn condition(coefficients: &[Int], constant: &Int, relation: Relation) -> Condition {
    let terms = coefficients.iter().cloned().enumerate().filter(|(_, entry)| !entry.is_zero()).collect();
    Condition::new(Affine { terms, constant: constant.clone() }, relation)
}

/// The row `b −a` of LattE and cdd, as `a · x ≤ b` or `a · x = b`.
pub fn side(row: &Vertex, is_equation: bool) -> Condition {
    let relation = if is_equation { Relation::Equal } else { Relation::AtMost };
    condition(&vector::negated(&row.numerators[1..]), &-&row.numerators[0], relation)
}

/// The hull of rows that each have the denominator of their point at position `at`.
pub fn hull(rows: Vec<Vertex>, at: usize) -> Result<Statement> {
    let point = |(number, Vertex { mut numerators, .. }): (usize, Vertex)| match numerators.remove(at) {
        denominator if denominator.is_positive() => Ok(Vertex { numerators, denominator }),
        _ => Err(Error::input(format!("row {} is a ray and not a vertex, and rays are not read", number + 1))),
    };
    Statement::of_hull(rows.into_iter().enumerate().map(point).collect::<Result<_>>()?)
}

/// The positions, counted from 0, in a line such as `linearity 2 1 3`: a keyword, a count, and numbers up to `most`.
pub fn positions(text: &str, line: &[&str], most: usize) -> Result<Vec<usize>> {
    let position = |word: &&str| word.parse::<usize>().ok().filter(|own| (1..=most).contains(own)).map(|own| own - 1);
    let positions = line.iter().skip(2).map(position).collect::<Option<Vec<usize>>>();
    positions
        .filter(|all| line.get(1).is_some_and(|count| count.parse() == Ok(all.len())))
        .ok_or_else(|| fault(text, line[0], &format!("needs a count, and then as many numbers from 1 to {most}")))
}

/// Conditions on `x1`, `x2`, ….
pub fn statement(unknowns: usize, list: Vec<Condition>) -> Result<Statement> {
    if unknowns == 0 {
        return Err(Error::input("it has no unknown"));
    }
    Ok(Statement::on_integers((1..=unknowns).map(|number| format!("x{number}")).collect(), list))
}

pub fn noted(mut statement: Statement, notice: impl Into<String>) -> Statement {
    statement.notices.push(notice.into());
    statement
}
