//! The one plain form of conditions: `x + 2y = n; x, y >= 0; unknowns x, y; given n`. It leaves nothing to assume.

use std::collections::BTreeSet;
use std::fmt;

use super::conditions::has_lower_bound;
use super::{Affine, Condition, Conditions, Domain, Relation, Vertex};
use crate::math::number::Int;

/// From this length on, a run such as `x1, x2, …, x9` is written with an ellipsis.
const LONG_RUN: usize = 7;

/// `x12` as `x` and 12.
pub fn numbered(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let number: usize = name[stem.len()..].parse().ok()?;
    (number.to_string().len() == name.len() - stem.len()).then_some((stem, number))
}

impl Conditions {
    /// Whether the names are like `x3` and `x4`.
    fn are_neighbours(&self, first: usize, second: usize) -> bool {
        let pair = numbered(&self.names[first]).zip(numbered(&self.names[second]));
        pair.is_some_and(|((stem, number), next)| number.checked_add(1).is_some_and(|number| (stem, number) == next))
    }

    /// The names at these positions, parted by commas.
    pub fn list_of(&self, positions: &[usize]) -> String {
        let runs = positions.chunk_by(|&first, &second| self.are_neighbours(first, second));
        let written = |run: &[usize]| shortened(run.iter().map(|&name| self.names[name].clone()).collect(), "...");
        runs.flat_map(written).collect::<Vec<_>>().join(", ")
    }

    /// Each term with its sign, as `+ 2x`.
    fn signed_terms(&self, terms: &[(usize, Int)]) -> Vec<String> {
        let term = |(name, coefficient): &(usize, Int)| signed(coefficient, &self.names[*name]);
        let runs = terms.chunk_by(|a, b| a.1 == b.1 && a.1.is_positive() && self.are_neighbours(a.0, b.0));
        runs.flat_map(|run| shortened(run.iter().map(term).collect(), "+ ...")).collect()
    }

    pub(super) fn sum(&self, form: &Affine) -> String {
        let terms = self.signed_terms(&form.terms.clone().into_iter().collect::<Vec<_>>());
        joined(terms, &form.constant)
    }

    /// The unknowns on the left, and the letters and the constant on the right. With no unknown, letters go left.
    ///
    /// If it `is_balanced`, an inequality's subtracted unknowns take the place of a zero on the right: `j <= i`.
    pub fn comparison(&self, condition: &Condition, is_balanced: bool) -> String {
        let has_unknown = !condition.absolutes.is_empty() || condition.terms.keys().any(|&name| !self.is_letter(name));
        let own = if has_unknown { self.upright(condition) } else { condition.clone() };
        // A hull's sides were not typed, so they may be turned to have the fewest minus signs.
        let signs = own.terms.iter().filter(|term| !self.is_letter(*term.0)).map(|term| term.1.is_negative());
        let is_turned =
            is_balanced && !self.vertices.is_empty() && signs.map(|is| if is { 1 } else { -1 }).sum::<i32>() > 0;
        let Condition { terms, absolutes, relation, constant } = if is_turned { own.negated() } else { own };
        let has_zero_side = constant.is_zero() && !terms.keys().any(|&name| self.is_letter(name));
        let moves_negatives = is_balanced && has_zero_side && relation.sense().is_ne();
        let (letters, unknowns): (Vec<_>, Vec<_>) = terms.into_iter().partition(|(name, coefficient)| {
            (has_unknown && self.is_letter(*name)) || (moves_negatives && coefficient.is_negative())
        });
        let mut left: Vec<String> =
            absolutes.iter().map(|(weight, form)| signed(weight, &format!("|{}|", self.sum(form)))).collect();
        left.extend(self.signed_terms(&unknowns));
        let right = Affine { terms: letters.into_iter().map(|(name, entry)| (name, -&entry)).collect(), constant };
        let (left, right) = (joined(left, &Int::ZERO), self.sum(&right));
        match &relation {
            Relation::Congruent(modulus) => format!("{left} = {right} (mod {modulus})"),
            _ => format!("{left} {} {right}", sign_of(&relation)),
        }
    }

    /// The conditions, with like bounds gathered at the end as `x, y <= 6`.
    fn clauses(&self, is_balanced: bool) -> Vec<String> {
        let (mut clauses, mut bounds) = (Vec::new(), Vec::<((Relation, Int), BTreeSet<usize>)>::new());
        let assumed: Vec<Condition> = self.all(Domain::AssumedNonnegative).map(Condition::nonnegative).collect();
        for condition in self.list.iter().chain(&assumed) {
            let own = self.upright(condition);
            let Some((name, ..)) = own.bound().filter(|(j, ..)| !self.is_letter(*j) && own.terms[j] == Int::ONE) else {
                clauses.push(self.comparison(condition, is_balanced));
                continue;
            };
            let key = (own.relation, own.constant);
            match bounds.iter_mut().find(|(known, _)| *known == key) {
                Some((_, names)) => drop(names.insert(name)),
                None => bounds.push((key, [name].into())),
            }
        }
        let bound = |((relation, constant), names): &((Relation, Int), BTreeSet<usize>)| {
            format!("{} {} {constant}", self.list_of(&Vec::from_iter(names.clone())), sign_of(relation))
        };
        clauses.extend(bounds.iter().map(bound));
        clauses
    }
}

/// The alternate form, `{:#}`, has balanced inequalities. It is for people: it need not read as the same problem.
impl fmt::Display for Conditions {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (letters, unknowns): (Vec<usize>, Vec<usize>) = (0..self.names.len()).partition(|&j| self.is_letter(j));
        if letters.is_empty() && !self.vertices.is_empty() {
            return write!(formatter, "conv({})", self.vertices.iter().map(point).collect::<Vec<_>>().join(", "));
        }
        let has_lower_bound = has_lower_bound(&self.list, self.names.len());
        // No reader of a hull's sides expects a default for signs.
        let is_plain = |name: usize| has_lower_bound[name] || (formatter.alternate() && !self.vertices.is_empty());
        let free: Vec<usize> = self.all(Domain::Integer).filter(|&name| !is_plain(name)).collect();
        let mut clauses = self.clauses(formatter.alternate());
        if free == unknowns {
            clauses.push(format!("unknowns {} of either sign", self.list_of(&free)));
        } else {
            clauses.extend((!free.is_empty()).then(|| format!("{} of either sign", self.list_of(&free))));
            clauses.push(format!("unknowns {}", self.list_of(&unknowns)));
        }
        clauses.extend((!letters.is_empty()).then(|| format!("given {}", self.list_of(&letters))));
        formatter.write_str(&clauses.join("; "))
    }
}

fn sign_of(relation: &Relation) -> &'static str {
    match relation {
        Relation::Equal | Relation::Congruent(_) => "=",
        Relation::Less => "<",
        Relation::AtMost => "<=",
        Relation::Greater => ">",
        Relation::AtLeast => ">=",
    }
}

fn shortened(mut run: Vec<String>, ellipsis: &str) -> Vec<String> {
    if run.len() >= LONG_RUN {
        run.splice(2..run.len() - 1, [ellipsis.to_owned()]);
    }
    run
}

/// `+ 2x` or `- y`. A word is parted from its coefficient by `*`.
fn signed(coefficient: &Int, factor: &str) -> String {
    let (sign, size) = (if coefficient.is_negative() { '-' } else { '+' }, coefficient.abs());
    let times = if factor.chars().take_while(|c| c.is_alphabetic()).count() > 1 { "*" } else { "" };
    if size == Int::ONE { format!("{sign} {factor}") } else { format!("{sign} {size}{times}{factor}") }
}

/// A sum of signed terms and a constant, with no plus sign at its start.
fn joined(mut terms: Vec<String>, constant: &Int) -> String {
    if !constant.is_zero() || terms.is_empty() {
        terms.push(format!("{} {}", if constant.is_negative() { '-' } else { '+' }, constant.abs()));
    }
    let sum = terms.join(" ");
    format!("{}{}", if sum.starts_with('-') { "-" } else { "" }, &sum[2..])
}

fn point(vertex: &Vertex) -> String {
    let coordinate = |numerator: &Int| {
        let common = numerator.gcd(&vertex.denominator);
        let (above, below) = (numerator.exact_div(&common), vertex.denominator.exact_div(&common));
        if below == Int::ONE { above.to_string() } else { format!("{above}/{below}") }
    };
    format!("({})", vertex.numerators.iter().map(coordinate).collect::<Vec<_>>().join(", "))
}
