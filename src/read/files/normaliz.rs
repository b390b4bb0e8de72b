//! Normaliz's files: `amb_space d`, and then blocks, each with its type, its number of rows, and those rows.

use super::rows::{self, condition, fault, lines};
use crate::error::{Error, Result};
use crate::math::budget::MAX_COLUMNS;
use crate::math::number::{Int, vector};
use crate::math::problem::{Condition, Relation, Role, Sign, Statement, Vertex, too_many_unknowns};

pub fn applies(text: &str) -> bool {
    let has_line = |words: &[&str]| lines(text).any(|line| words.contains(&line[0]) && line.len() <= 2);
    let types =
        ["equations", "inhom_equations", "inequalities", "inhom_inequalities", "polytope", "cone", "normalization"];
    let has_old_size = lines(text).take(2).all(|words| matches!(words[..], [size] if size.parse::<usize>().is_ok()));
    text.split_whitespace().any(|word| word == "amb_space") || (has_old_size && has_line(&types))
}

/// The words outside `/* … */`.
fn words(text: &str) -> Vec<&str> {
    let mut pieces = text.split("/*");
    let first = pieces.next().unwrap_or_default();
    let outside = pieces.map(|piece| piece.split_once("*/").map_or("", |(_, rest)| rest));
    [first].into_iter().chain(outside).flat_map(str::split_whitespace).collect()
}

/// The blocks that have been read so far.
struct File<'a> {
    text: &'a str,
    dimension: usize,
    list: Vec<Condition>,
    has_inequalities: bool,
    grading: Option<Vec<Int>>,
}

pub fn read(text: &str) -> Result<Statement> {
    let words = words(text);
    let ["amb_space", size, rest @ ..] = &words[..] else {
        return Err(Error::input("it does not begin with “amb_space”, and the older format is not read"));
    };
    let dimension = size.parse().ok().filter(|&own| own > 0).ok_or_else(|| fault(text, size, "is not a dimension"))?;
    if dimension > MAX_COLUMNS {
        return Err(too_many_unknowns());
    }
    let is_argument = |word: &str| !word.starts_with(char::is_alphabetic) || word == "unit_vector";
    // Words with a capital say what Normaliz should compute, which changes nothing here.
    let is_goal = |block: &&[&str]| block.len() == 1 && block[0].starts_with(char::is_uppercase);
    let blocks: Vec<&[&str]> = rest.chunk_by(|_, next| is_argument(next)).filter(|block| !is_goal(block)).collect();
    let mut file = File { text, dimension, list: Vec::new(), has_inequalities: false, grading: None };
    if let Some(word) =
        rest.iter().find(|word| ["sparse", "transpose", "symbolic"].contains(word) || word.starts_with('['))
    {
        return Err(fault(text, word, "is not read; write each block as plain rows"));
    }
    let statement = match blocks[..] {
        [block @ ["polytope", ..]] => Statement::of_hull(file.rows(block, dimension - 1)?)?,
        [block @ ["vertices", ..]] => rows::hull(file.rows(block, dimension + 1)?, dimension)?,
        _ => {
            blocks.iter().try_for_each(|block| file.add(block))?;
            file.statement()?
        }
    };
    Ok(rows::noted(statement, "read the text as a Normaliz file"))
}

impl File<'_> {
    fn rows(&self, block: &[&str], width: usize) -> Result<Vec<Vertex>> {
        let height = block.get(1).and_then(|height| height.parse().ok());
        let height = height.ok_or_else(|| fault(self.text, block[0], "is not followed by its number of rows"))?;
        rows::read(self.text, &block[2..], height, width)
    }

    /// The integers of a block that is a single vector.
    fn vector(&self, block: &[&str]) -> Result<Vec<Int>> {
        if let [_, "unit_vector", number] = block
            && let Some(position) = number.parse::<usize>().ok().filter(|own| (1..=self.dimension).contains(own))
        {
            return Ok(vector::unit(self.dimension, position - 1));
        }
        let row = rows::read(self.text, &block[1..], 1, self.dimension)?.remove(0);
        (row.denominator == Int::ONE)
            .then_some(row.numerators)
            .ok_or_else(|| fault(self.text, block[0], "has a fraction"))
    }

    fn add(&mut self, block: &[&str]) -> Result<()> {
        let (d, kind) = (self.dimension, block[0].strip_prefix("inhom_").unwrap_or(block[0]));
        let constants = usize::from(kind != block[0]);
        self.has_inequalities |= kind.ends_with("inequalities") || ["signs", "nonnegative"].contains(&kind);
        match kind {
            "inequalities" | "strict_inequalities" | "equations" | "congruences" => {
                let is_congruence = kind == "congruences";
                for Vertex { numerators, denominator } in
                    self.rows(block, d + constants + usize::from(is_congruence))?
                {
                    let relation = match kind {
                        "inequalities" => Relation::AtLeast,
                        "equations" => Relation::Equal,
                        _ if denominator != Int::ONE => return Err(fault(self.text, block[0], "has a fraction")),
                        "strict_inequalities" => Relation::Greater,
                        _ if numerators[d + constants].is_zero() => {
                            return Err(fault(self.text, block[0], "has the modulus 0"));
                        }
                        _ => Relation::Congruent(numerators[d + constants].abs()),
                    };
                    let constant = if constants == 1 { &numerators[d] } else { &Int::ZERO };
                    self.list.push(condition(&numerators[..d], constant, relation));
                }
            }
            "signs" => {
                for (j, sign) in self.vector(block)?.iter().enumerate().filter(|(_, sign)| !sign.is_zero()) {
                    let relation = if sign.is_positive() { Relation::AtLeast } else { Relation::AtMost };
                    self.list.push(condition(&vector::unit(d, j), &Int::ZERO, relation));
                }
            }
            "nonnegative" if block.len() == 1 => self.list.extend((0..d).map(Condition::nonnegative)),
            "total_degree" if block.len() == 1 => self.grading = Some(vec![Int::ONE; d]),
            "grading" => self.grading = Some(self.vector(block)?),
            "polytope" | "vertices" => return Err(fault(self.text, block[0], "is read only as the file's one block")),
            _ => {
                let known = "is a type that is not read; inequalities, equations, congruences and vertices are";
                return Err(fault(self.text, block[0], known));
            }
        }
        Ok(())
    }

    /// With no inequality of its own, a file means the nonnegative orthant. A grading's degree becomes the letter `n`.
    fn statement(mut self) -> Result<Statement> {
        self.list.extend((0..self.dimension).filter(|_| !self.has_inequalities).map(Condition::nonnegative));
        let mut statement = rows::statement(self.dimension, self.list)?;
        if let Some(mut grading) = self.grading {
            grading.push(Int::Small(-1));
            statement.list.push(condition(&grading, &Int::ZERO, Relation::Equal));
            statement.names.push("n".into());
            statement.roles.push(Role::Letter);
            statement.signs.push(Sign::Either);
            statement.notices.push("counted the points whose grading has the value n".into());
        }
        Ok(statement)
    }
}
