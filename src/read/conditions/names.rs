//! The names of a problem: their order, and the refusal of those that are more likely a slip than an unknown.

use std::collections::{BTreeMap, BTreeSet};

use super::clauses::Clause;
use super::frames::Frame;
use super::subscripts::{USUAL_INDICES, indices, parts};
use super::tokens::{Token, fault};
use crate::error::{Result, quoted};
use crate::math::budget::{MAX_COLUMNS, MAX_NAME_CHARS};
use crate::math::number::Order;
use crate::math::problem::{numbered, too_many_unknowns};

/// The first token of each name. Declared names come in the order of their declaration, and the others in that of the
/// text, except that `x1` comes before `x2`.
pub fn in_order(text: &str, frame: &Frame, clauses: &[Clause]) -> Result<Vec<Token>> {
    let (mut seen, mut found) = (BTreeSet::new(), Vec::<Token>::new());
    let declared = frame.unknowns.len() + frame.letters.len();
    let all = frame.unknowns.iter().chain(&frame.letters).chain(clauses.iter().flat_map(|clause| &clause.tokens));
    for (at, token) in all.enumerate() {
        let Some(name) = token.name() else { continue };
        let cause = match seen.insert(name) {
            false if at < declared => "is declared twice".into(),
            false => continue,
            true if name.chars().count() > MAX_NAME_CHARS => {
                format!("passes the limit of {MAX_NAME_CHARS} characters in a name")
            }
            true if frame.is_isl && at >= declared => "is neither in the set's tuple nor among its parameters".into(),
            true if name.contains(['+', '-']) => "has a subscript that is no number; give its index a range".into(),
            true if found.len() == 2 * MAX_COLUMNS => return Err(too_many_unknowns()),
            true => {
                found.push(token.clone());
                continue;
            }
        };
        return Err(fault(text, std::slice::from_ref(token), &cause));
    }
    let key = |token: &Token| {
        let name = token.name().unwrap_or_default();
        numbered(name).map_or((name.to_owned(), None), |(stem, number)| (stem.into(), Some(number)))
    };
    let mut firsts: BTreeMap<String, usize> = BTreeMap::new();
    for (at, token) in found.iter().enumerate() {
        firsts.entry(key(token).0).or_insert(at);
    }
    found[declared..].order_by_key(|token| {
        let (stem, number) = key(token);
        (firsts[&stem], number)
    });
    Ok(found)
}

/// A name in small Latin letters and without underscores, so that names which look alike become equal.
fn skeleton(name: &str) -> String {
    let latin = |c: char| {
        "аaвbеeкkмmнhоoрpсcтtуyхxіiјjѕsοoνvχxρpκkιiζzυu"
            .chars()
            .skip_while(|&own| own != c)
            .nth(1)
            .filter(|_| !c.is_ascii())
    };
    name.to_lowercase().chars().filter(|&c| c != '_').map(|c| latin(c).unwrap_or(c)).collect()
}

/// Refuses the names past the `declared` ones that are probably not meant as unknowns of their own.
pub fn check(text: &str, tokens: &[Token], declared: usize, clauses: &[Clause]) -> Result<()> {
    let names: Vec<&str> = tokens.iter().filter_map(Token::name).collect();
    let groups: Vec<BTreeSet<&str>> = clauses.iter().map(|clause| clause.names().collect()).collect();
    let skeletons: Vec<(String, String)> = names.iter().map(|name| (skeleton(name), skeleton(parts(name).0))).collect();
    let is_known = |letter: char| names.iter().any(|name| name.chars().eq([letter]));
    for (at, &name) in names.iter().enumerate().skip(declared) {
        let refusal = |cause: &str| Err(fault(text, &tokens[at..=at], cause));
        let own: Vec<usize> = (0..groups.len()).filter(|&k| groups[k].contains(name)).collect();
        // Beside `x` or `y`, the name `xy` is more likely their product.
        let is_product = match name.chars().collect::<Vec<_>>()[..] {
            [a, b] => b.is_alphabetic() && (is_known(a) || is_known(b) || name == "xy"),
            [_, _, _] => name.chars().all(is_known),
            _ => false,
        };
        if is_product {
            return refusal("is not linear; if it is one unknown, give it another name");
        }
        let is_alone = own.iter().all(|&k| groups[k].len() == 1) && names.len() > 1;
        let has_index = indices(name).any(|index| USUAL_INDICES.contains(&index));
        if is_alone && (has_index || own.iter().all(|&k| clauses[k].is_quantified)) {
            return refusal(
                "seems to be an index or to have one, but no unknowns are numbered by it; write each condition out",
            );
        }
        // Two names that stand in one condition are plainly meant to differ.
        let (whole, stem) = &skeletons[at];
        let is_twin = |other: usize| {
            let (other_whole, other_stem) = &skeletons[other];
            let has_letter = |name: &str| indices(name).next().is_some();
            let is_family = stem == other_stem
                && (whole == stem || (has_letter(name) && super::subscripts::is_numbered(names[other])));
            other != at
                && ((whole == other_whole && other < at)
                    || (whole != other_whole && is_family)
                    || (stem == other_stem && parts(name).0 != parts(names[other]).0 && is_alone))
        };
        let twins: Vec<&str> = (0..names.len()).filter(|&other| is_twin(other)).map(|other| names[other]).collect();
        if let Some(twin) = twins.first()
            && !own.iter().any(|&k| twins.iter().any(|twin| groups[k].contains(twin)))
        {
            let how = match () {
                () if name.is_ascii() != twin.is_ascii() => "its alphabet",
                () if parts(name).0 == parts(twin).0 => "a subscript",
                () => "its case",
            };
            let advice = "spell them alike, or if they differ, list all the unknowns, as in “unknowns x, X, y”";
            return refusal(&format!("differs from {} only in {how}; {advice}", quoted(twin)));
        }
    }
    Ok(())
}
