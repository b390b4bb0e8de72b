//! Indices are not unknowns. A clause with one, such as `x_i >= i for i = 1, 2`, is written out for each of its values.

use std::collections::{BTreeMap, BTreeSet};

use super::clauses::Clause;
use super::literals::shifted;
use super::ranges::{Ranges, Values};
use super::shorthand::check_length;
use super::spellings::Kind;
use super::subscripts::{USUAL_INDICES, indices, is_numbered, letter, mentions, parts, with_value};
use super::tokens::{Token, fault, span};
use crate::error::{Result, listed};

/// The text's clauses, with what is known about its indices.
struct Indexed<'a> {
    text: &'a str,
    clauses: Vec<Clause>,
    /// The names with numbers for subscripts, by their stem.
    families: BTreeMap<String, BTreeSet<String>>,
    indices: BTreeSet<char>,
}

pub fn without_indices(text: &str, mut clauses: Vec<Clause>, notices: &mut Vec<String>) -> Result<Vec<Clause>> {
    let mut families: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for name in clauses.iter().flat_map(Clause::names).filter(|name| is_numbered(name)) {
        families.entry(parts(name).0.into()).or_default().insert(name.into());
    }
    // Beside `x1` and `x2`, `xi` is `x_i`.
    for token in clauses.iter_mut().flat_map(|clause| &mut clause.tokens) {
        if let Kind::Name(name) = &mut token.kind
            && name.strip_suffix(USUAL_INDICES).is_some_and(|stem| families.contains_key(stem))
            && !families.contains_key(&**name)
        {
            name.insert(name.len() - 1, '_');
        }
    }
    let mut own = Indexed { text, clauses, families, indices: BTreeSet::new() };
    own.indices = own.find_indices();
    if own.indices.is_empty() { Ok(own.clauses) } else { own.written_out(notices) }
}

impl Indexed<'_> {
    /// A letter in a subscript is an index if the text gives it a range, or if it is `i`, `j` or `k` and the same stem
    /// has numbers too.
    fn find_indices(&self) -> BTreeSet<char> {
        let is_bare = |clause: &&Clause| clause.names().all(|name| letter(name).is_some());
        let mut ranged: BTreeMap<char, bool> = BTreeMap::new();
        for clause in self.clauses.iter().filter(is_bare) {
            clause.names().filter_map(letter).for_each(|own| *ranged.entry(own).or_default() |= clause.is_quantified);
        }
        let is_index = |name: &str, index: char| {
            let signs = [
                USUAL_INDICES.contains(&index),
                self.families.contains_key(parts(name).0),
                ranged.contains_key(&index),
            ];
            signs.into_iter().filter(|&sign| sign).count() > 1 || ranged.get(&index) == Some(&true)
        };
        let names = self.clauses.iter().flat_map(Clause::names);
        names.flat_map(|name| indices(name).filter(move |&index| is_index(name, index))).collect()
    }

    /// Whether the clause speaks of indices alone, as `1 <= i < j <= 4` does.
    fn is_range(&self, clause: &Clause) -> bool {
        let is_index = |name: &str| letter(name).is_some_and(|own| self.indices.contains(&own));
        clause.names().next().is_some() && clause.names().all(is_index)
    }

    fn indices_in(&self, clause: &Clause) -> Vec<char> {
        self.indices.iter().copied().filter(|&index| clause.tokens.iter().any(|own| mentions(own, index))).collect()
    }

    fn written_out(&self, notices: &mut Vec<String>) -> Result<Vec<Clause>> {
        let is_range: Vec<bool> = self.clauses.iter().map(|clause| self.is_range(clause)).collect();
        let ranges_come_first = (0..is_range.len())
            .find(|&at| !self.indices_in(&self.clauses[at]).is_empty())
            .is_some_and(|at| is_range[at]);
        let (mut written, mut length, mut is_used) = (Vec::new(), 0, vec![false; is_range.len()]);
        for (at, clause) in self.clauses.iter().enumerate().filter(|&(at, _)| !is_range[at]) {
            if self.indices_in(clause).is_empty() {
                written.push(clause.clone());
                continue;
            }
            // Its range is the nearest one on the side where this text puts them, or else one right beside it.
            let run = |start: usize, step: isize| {
                std::iter::successors(start.checked_add_signed(step), move |own| own.checked_add_signed(step))
                    .take_while(|&own| own < is_range.len())
            };
            let step = if ranges_come_first { -1 } else { 1 };
            let nearest = |step: isize| -> Vec<usize> {
                run(at, step).skip_while(|&own| !is_range[own]).take_while(|&own| is_range[own]).collect()
            };
            let own = Some(nearest(step))
                .filter(|own| !own.is_empty())
                .unwrap_or_else(|| nearest(-step).into_iter().filter(|&own| !is_used[own]).collect());
            for &range in &own {
                is_used[range] = true;
            }
            let mut copies = self.copies(clause, &own)?;
            if own.first().is_some_and(|&range| range.abs_diff(at) > 1) {
                copies = self.far_from_range(at, own[0], copies)?;
            }
            self.note(clause, &copies, notices);
            length += copies.iter().map(Vec::len).sum::<usize>();
            check_length(length)?;
            written.extend(gathered(clause, copies).into_iter().map(|tokens| Clause {
                tokens,
                is_quantified: false,
                ..clause.clone()
            }));
        }
        match (0..is_range.len()).find(|&at| is_range[at] && !is_used[at]) {
            Some(at) => Err(fault(
                self.text,
                &self.clauses[at].tokens,
                "gives a range to no condition; write it as in x_i <= 3 for i = 1, 2",
            )),
            None => Ok(written),
        }
    }

    /// The copies of a clause that other clauses part from the range, which may or may not be meant for it too.
    fn far_from_range(&self, at: usize, range: usize, ranged: Vec<Vec<Token>>) -> Result<Vec<Vec<Token>>> {
        let clause = &self.clauses[at];
        let between = &self.clauses[at.min(range) + 1..at.max(range)];
        if between.iter().all(|other| self.indices_in(other).is_empty()) {
            return Ok(ranged);
        }
        let Ok(all) = self.copies(clause, &[]) else { return Ok(ranged) };
        let breaks = &self.clauses[at.min(range) + 1..=at.max(range)];
        let beside_range = if range < at { &breaks[0] } else { &breaks[breaks.len() - 1] };
        if all.len() == ranged.len()
            || clause.is_quantified
            || (breaks.iter().any(Clause::is_apart) && !beside_range.is_apart())
        {
            return Ok(all);
        }
        Err(fault(
            self.text,
            &clause.tokens,
            "may hold for every index or only in the range nearby; give it a range of its own, or “for all i”",
        ))
    }

    /// The clause's tokens for each choice of its indices that the clauses at `ranges` allow.
    fn copies(&self, clause: &Clause, ranges: &[usize]) -> Result<Vec<Vec<Token>>> {
        let refusal = |cause: &str| Err(fault(self.text, &clause.tokens, cause));
        let own = self.indices_in(clause);
        let subscripted: BTreeSet<&str> =
            clause.names().filter(|name| indices(name).any(|index| own.contains(&index))).collect();
        if subscripted.is_empty() {
            return refusal(&format!(
                "has the index {} in it, which is no unknown; bound an index by numbers alone",
                own[0]
            ));
        }
        let ranges = ranges
            .iter()
            .map(|&at| &self.clauses[at])
            .filter(|range| self.indices_in(range).iter().any(|index| own.contains(index)));
        let ranges = Ranges::new(self.text, &own, ranges)?;
        let family = |name: &str| self.families.get(parts(name).0);
        let places: BTreeSet<(&str, Vec<char>)> =
            subscripted.iter().map(|name| (parts(name).0, indices(name).collect())).collect();
        let shares_stem = |(stem, own): &(&str, Vec<char>)| {
            own.len() == 1 && places.iter().any(|other| other.0 == *stem && other.1 != *own)
        };
        if places.iter().any(shares_stem) && !ranges.relates_indices() {
            return refusal("may or may not allow its indices to be equal; add a range such as i < j or i <= j");
        }
        let is_doubled = |name: &&str| {
            parts(name).1.any(|part| part.len() > 1 && !part.contains(['+', '-']) && part.contains(USUAL_INDICES))
                && family(name).is_some_and(|all| all.iter().any(|other| other.len() == parts(name).0.len() + 1))
        };
        if subscripted.iter().any(is_doubled) {
            return refusal("has a product in a subscript; write a range such as x_i for i = 2, 4, 6");
        }
        let Values { tuples, is_explicit } = ranges.values(&clause.tokens, &self.known_values(&subscripted))?;
        let mut copies = Vec::new();
        for tuple in tuples {
            let copy = |token: &Token| {
                own.iter().zip(&tuple).fold(token.clone(), |token, (&index, &value)| with_value(&token, index, value))
            };
            let is_missing =
                |name: &str| family(name).map_or(!is_explicit || !is_numbered(name), |all| !all.contains(name));
            let mut names = clause
                .tokens
                .iter()
                .filter(|token| token.name().is_some_and(|name| subscripted.contains(name)))
                .map(copy);
            match names.find(|token| token.name().is_some_and(is_missing)) {
                None => copies.push(clause.tokens.iter().map(copy).collect()),
                Some(token) if is_explicit => {
                    return refusal(&format!(
                        "would speak of {}, which the rest of the text does not have; check its range",
                        token.name().unwrap_or_default()
                    ));
                }
                Some(_) => {}
            }
            check_length(copies.len() * clause.tokens.len())?;
        }
        if copies.is_empty() {
            refusal("holds for no unknown; give its index a range, as in x_i <= 3 for i = 1, ..., 4")
        } else {
            Ok(copies)
        }
    }

    /// The values at which an index in one of these names may give a name that the text has.
    fn known_values(&self, names: &BTreeSet<&str>) -> Vec<usize> {
        let mut values = BTreeSet::new();
        for (stem, subscripts) in names.iter().map(|name| parts(name)) {
            let family = self.families.get(stem).into_iter().flatten();
            let numbers: Vec<usize> =
                family.flat_map(|name| parts(name).1).filter_map(|own| own.parse().ok()).collect();
            for subscript in subscripts {
                match shifted(subscript) {
                    Some((_, shift)) => {
                        values.extend(numbers.iter().filter_map(|own| own.checked_add_signed(shift.saturating_neg())));
                    }
                    // In `x_{ij}` each index is one digit of a subscript.
                    None if subscript.len() > 1 => values.extend(0..10),
                    None => values.extend(&numbers),
                }
            }
        }
        values.into_iter().collect()
    }

    fn note(&self, clause: &Clause, copies: &[Vec<Token>], notices: &mut Vec<String>) {
        let is_subscripted =
            |token: &Token| token.name().is_some_and(|name| indices(name).any(|own| self.indices.contains(&own)));
        if let Some(at) = clause.tokens.iter().position(is_subscripted) {
            let mut names: Vec<&str> = copies.iter().filter_map(|copy| copy[at].name()).collect();
            names.dedup();
            let notice = format!("read {} as each of {}", &self.text[span(&clause.tokens[at..=at])], listed(&names));
            notices.extend((!notices.contains(&notice)).then_some(notice));
        }
    }
}

/// Copies that differ in one name, which stands alone on its side, as one clause with a list: `x1, x2, x3 <= n`.
fn gathered(clause: &Clause, copies: Vec<Vec<Token>>) -> Vec<Vec<Token>> {
    let tokens = &clause.tokens;
    let mut varying = (0..tokens.len()).filter(|&at| copies.iter().any(|copy| copy[at].kind != tokens[at].kind));
    let is_edge = |at: Option<usize>| {
        at.and_then(|at| tokens.get(at)).is_none_or(|own| own.kind.is_relation() || own.kind == Kind::Comma)
    };
    match (varying.next(), varying.next()) {
        (Some(at), None) if is_edge(at.checked_sub(1)) && is_edge(Some(at + 1)) => {
            let list = copies.iter().flat_map(|copy| [copy[at].as_kind(Kind::Comma), copy[at].clone()]).skip(1);
            vec![tokens[..at].iter().cloned().chain(list).chain(tokens[at + 1..].iter().cloned()).collect()]
        }
        _ => copies,
    }
}
