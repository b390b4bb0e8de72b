//! The values that indices take: `1 <= i < j <= 4`, `i = 1, 3, ..., 9`, `i ∈ {1, 2}`, `i odd` or `i != j`.

use super::clauses::Clause;
use super::linear::Symbols;
use super::parser::Parser;
use super::spellings::Kind;
use super::subscripts::letter;
use super::tokens::{Token, fault};
use crate::error::Result;
use crate::math::budget::{MAX_COLUMNS, MAX_TOKENS, signed};
use crate::math::number::Int;
use crate::math::problem::{Affine, Condition, Relation};

/// The largest value that an index is tried at.
const LAST: usize = 4 * MAX_COLUMNS;

/// What some clauses say of the indices of one condition.
pub struct Ranges<'a> {
    text: &'a str,
    /// For each index, the values that were listed for it, if any were.
    lists: Vec<Option<Vec<usize>>>,
    /// Each condition on the indices, and whether it must hold or fail.
    conditions: Vec<(Condition, bool)>,
}

pub struct Values {
    /// Each has a value for each index.
    pub tuples: Vec<Vec<usize>>,
    /// Whether the ranges have both ends. Otherwise the indices run over the subscripts that the text has.
    pub is_explicit: bool,
}

/// The numbers of `1, 2, 4`, `1..4` or `1, 3, ..., 9`.
fn listed(tokens: &[Token]) -> Option<Vec<usize>> {
    let (mut values, mut is_gap) = (Vec::<usize>::new(), false);
    for token in tokens.iter().filter(|token| token.kind != Kind::Comma) {
        match &token.kind {
            Kind::Ellipsis => is_gap = true,
            Kind::Number(digits) => {
                let value = digits.parse().ok().filter(|&value| value <= LAST && values.last() < Some(&value))?;
                if std::mem::take(&mut is_gap) {
                    let last = *values.last()?;
                    let step = if let [.., before, _] = values[..] { last - before } else { 1 };
                    let is_even = values.windows(2).all(|pair| pair[1] - pair[0] == step);
                    (is_even && (value - last).is_multiple_of(step)).then_some(())?;
                    values.extend((last + step..value).step_by(step));
                }
                values.push(value);
            }
            _ => return None,
        }
    }
    (!is_gap && !values.is_empty()).then_some(values)
}

impl<'a> Ranges<'a> {
    pub fn new<'b>(text: &'a str, indices: &[char], clauses: impl Iterator<Item = &'b Clause>) -> Result<Self> {
        let mut ranges = Self { text, lists: vec![None; indices.len()], conditions: Vec::new() };
        let mut symbols = Symbols { names: indices.iter().map(char::to_string).collect(), ..Symbols::default() };
        for clause in clauses.filter(|clause| !clause.is_list()) {
            let mut tokens = clause.tokens.clone();
            let subjects = tokens.iter().take_while(|token| matches!(token.kind, Kind::Name(_) | Kind::Comma)).count();
            let is_set = |open: &Token| text[open.span.clone()].ends_with('{');
            let list = match &tokens[subjects..] {
                [_, open, values @ .., close] if is_set(open) && close.kind == Kind::Close => listed(values),
                [_, values @ ..] => listed(values),
                [] => None,
            };
            if list.is_some() && matches!(tokens[subjects].kind, Kind::In | Kind::Relation(Relation::Equal)) {
                for position in
                    clause.names().filter_map(|name| indices.iter().position(|&own| letter(name) == Some(own)))
                {
                    if std::mem::replace(&mut ranges.lists[position], list.clone()).is_some() {
                        return Err(fault(text, &tokens, "is a second list of values for its index"));
                    }
                }
                continue;
            }
            let is_unequal = matches!(&tokens[..], [_, sign, _] if sign.kind == Kind::Unequal);
            if is_unequal {
                tokens[1].kind = Kind::Relation(Relation::Equal);
            }
            let chain = Parser::new(text, &mut symbols, "the range of an index", &tokens).chain(false)?;
            ranges.conditions.extend(chain.conditions(&symbols)?.into_iter().map(|own| (own, !is_unequal)));
        }
        Ok(ranges)
    }

    /// Whether the ranges say anything of two indices together, or list the values of all.
    pub fn relates_indices(&self) -> bool {
        self.conditions.iter().any(|(own, _)| own.terms.len() > 1) || self.lists.iter().all(Option::is_some)
    }

    /// The values, for the condition that has these `tokens`. An index that lacks an end tries the `known` ones.
    pub fn values(&self, tokens: &[Token], known: &[usize]) -> Result<Values> {
        let (mut tuples, mut is_explicit) = (vec![Vec::new()], true);
        let bounds = |is_lower: bool| {
            self.conditions.iter().filter_map(|(own, _)| own.bound()).filter(move |own| own.1 == is_lower)
        };
        // In `1 <= i < j <= 4`, the bound of one index reaches the other.
        let is_chained = self.conditions.iter().any(|(own, must_hold)| own.terms.len() > 1 && *must_hold);
        for (position, list) in self.lists.iter().enumerate() {
            let has_end = |is_lower: bool| bounds(is_lower).any(|own| own.0 == position || is_chained);
            let has_ends = has_end(true) && has_end(false);
            is_explicit &= list.is_some() || has_ends;
            let last = match self.lists.len() {
                1 => LAST,
                2 => MAX_COLUMNS,
                _ => 40,
            };
            let candidates =
                list.clone().unwrap_or_else(|| if has_ends { (0..=last).collect() } else { known.to_vec() });
            let is_out_of_reach =
                bounds(false).any(|own| own.2 > signed(last).into()) || bounds(true).any(|own| own.2.is_negative());
            if list.is_none() && has_ends && is_out_of_reach {
                return Err(fault(self.text, tokens, "has an index that is negative or runs too far"));
            }
            if tuples.len() * candidates.len() > MAX_TOKENS {
                return Err(fault(self.text, tokens, "has too many values of its indices; give each a shorter range"));
            }
            let is_due = |(own, _): &&(Condition, bool)| last_index(own) == position;
            let allows = |tuple: &Vec<usize>| {
                self.conditions.iter().filter(is_due).all(|(own, must)| holds(own, tuple) == *must)
            };
            let extended = |tuple: &Vec<usize>| {
                candidates.iter().map(|&value| [&tuple[..], &[value]].concat()).collect::<Vec<_>>()
            };
            tuples = tuples.iter().flat_map(extended).filter(allows).collect();
        }
        Ok(Values { tuples, is_explicit })
    }
}

fn last_index(condition: &Condition) -> usize {
    let forms = condition.absolutes.iter().map(|(_, form)| &form.terms).chain([&condition.terms]);
    forms.filter_map(|terms| terms.keys().next_back().copied()).max().unwrap_or(0)
}

fn holds(condition: &Condition, tuple: &[usize]) -> bool {
    let values: Vec<Int> = tuple.iter().map(|&value| signed(value).into()).collect();
    let mut excess = Affine { terms: condition.terms.clone(), constant: -&condition.limit() }.at(&values);
    condition.absolutes.iter().for_each(|(weight, form)| excess.add_product(weight, &form.at(&values).abs()));
    match &condition.relation {
        Relation::Congruent(modulus) => excess.modulo(modulus).is_zero(),
        relation => excess.is_zero() || excess.cmp(&Int::ZERO) == relation.sense(),
    }
}
