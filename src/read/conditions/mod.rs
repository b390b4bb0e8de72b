//! Linear conditions on named unknowns: `x + 2y <= 10, 1 <= x <= 6`.
//!
//! `tokens` gives each sign one spelling, `shorthand` writes out ellipses, `clauses` finds the chains of comparisons,
//! and `linear` works out their sides.

mod clauses;
mod labels;
mod linear;
mod marks;
mod shorthand;
mod tokens;

use std::cmp::Ordering;

use clauses::Chain;
use linear::Linear;
pub use marks::{applies, may_apply};
use tokens::{Kind, Relation, Token};

use crate::error::{Error, Result, quoted};
use crate::math::budget::{MAX_COLUMNS, MAX_CONDITIONS, MAX_TOKENS};
use crate::math::number::{Int, Order};
use crate::math::problem::{Condition, Conditions, too_many_unknowns};

pub fn read(text: &str, mut notices: Vec<String>) -> Result<Conditions> {
    let text = &labels::dropped(text, &mut notices);
    let mut tokens: Vec<Token> = tokens::tokens(text).take(MAX_TOKENS + 1).collect();
    check_length(tokens.len())?;
    for token in &tokens {
        let written = &text[token.span.clone()];
        if let (Kind::Number(digits), true) = (&token.kind, written.contains(',')) {
            notices.push(format!("read {} as the one number {digits}", quoted(written)));
        }
    }
    notices.dedup();
    clauses::open_lists(&mut tokens);
    let tokens = shorthand::without_ellipses(&shorthand::without_sums(&tokens)?)?;
    let mut names = names(&tokens)?;
    let tokens = shorthand::without_indices(&tokens, &names, &mut notices)?;
    names = names.iter().filter(|name| shorthand::instances(name, &names).is_empty()).cloned().collect();
    put_in_order(&mut names);
    let chains = clauses::chains(text, &names, tokens, &mut notices)?;
    check_products(&names)?;
    let mut found = Conditions { is_on_right: vec![true; names.len()], names, list: Vec::new(), notices };
    chains.iter().try_for_each(|chain| found.add(chain))?;
    if found.list.is_empty() || found.names.is_empty() {
        return Err(Error::input("the text has no condition on an unknown"));
    }
    Ok(found)
}

impl Conditions {
    fn add(&mut self, chain: &Chain) -> Result<()> {
        let right = right_side(chain);
        for (_, member) in chain.members.iter().enumerate().filter(|&(position, _)| Some(position) != right) {
            member.iter().flat_map(|item| item.terms.keys()).for_each(|&name| self.is_on_right[name] = false);
        }
        for (pair, &relation) in chain.members.windows(2).zip(&chain.relations) {
            if self.list.len() + pair[0].len().saturating_mul(pair[1].len()).min(MAX_TOKENS) > MAX_CONDITIONS {
                return Err(Error::input(format!("the text passes the limit of {MAX_CONDITIONS} conditions")));
            }
            for left in &pair[0] {
                self.list.extend(pair[1].iter().map(|right| condition(left, relation, right)));
            }
        }
        Ok(())
    }
}

/// The last member, unless the chain is written the other way round, as `n = x + y` and `n >= x >= 0` are.
fn right_side(chain: &Chain) -> Option<usize> {
    let last = chain.relations.len().checked_sub(1)? + 1;
    let names = |position: usize| chain.members[position].iter().map(|item| item.terms.len()).sum::<usize>();
    let falls = matches!(chain.relations[0], Relation::Greater | Relation::AtLeast);
    let is_mirrored =
        names(0) == 1 && (names(1) > 1 && (last == 1 || falls) || (last > 1 && falls && names(last) == 0));
    Some(if is_mirrored { 0 } else { last })
}

/// With fractions cleared, both sides are integers, so a strict inequality holds with 1 to spare.
fn condition(left: &Linear, relation: Relation, right: &Linear) -> Condition {
    let Linear { mut terms, constant, .. } = left.clone().plus(-1, right);
    terms.retain(|_, coefficient| !coefficient.is_zero());
    let (sense, spare) = match relation {
        Relation::Equal => (Ordering::Equal, 0),
        Relation::Less => (Ordering::Less, -1),
        Relation::AtMost => (Ordering::Less, 0),
        Relation::Greater => (Ordering::Greater, 1),
        Relation::AtLeast => (Ordering::Greater, 0),
    };
    Condition { terms, sense, constant: &Int::from(spare) - &constant }
}

fn names(tokens: &[Token]) -> Result<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if let Kind::Name(name) = &token.kind
            && !(clauses::is_set(name) && at > 0 && tokens[at - 1].kind == Kind::In)
            && !names.contains(name)
        {
            names.push(name.clone());
            if names.len() > 2 * MAX_COLUMNS {
                return Err(too_many_unknowns());
            }
        }
    }
    Ok(names)
}

/// Names keep the order of the text, except that `x1` comes before `x2`.
fn put_in_order(names: &mut [String]) {
    let key =
        |name: &str| shorthand::numbered(name).map_or((name.to_owned(), None), |(stem, k)| (stem.into(), Some(k)));
    let stems: Vec<String> = names.iter().map(|name| key(name).0).collect();
    names.order_by_key(|name| {
        let (stem, number) = key(name);
        (stems.iter().position(|known| *known == stem), number)
    });
}

/// Beside `x` or `y`, the name `xy` is more likely their product.
fn check_products(names: &[String]) -> Result<()> {
    let is_known = |letter: char| names.iter().any(|name| name.chars().eq([letter]));
    let is_product = |name: &&String| match name.chars().collect::<Vec<_>>()[..] {
        [a, b] => b.is_alphabetic() && (is_known(a) || is_known(b) || *name == "xy"),
        [_, _, _] => name.chars().all(is_known),
        _ => false,
    };
    names.iter().find(is_product).map_or(Ok(()), |name| {
        Err(Error::input(format!("{} is not linear; if it is one unknown, give it another name", quoted(name))))
    })
}

fn check_length(tokens: usize) -> Result<()> {
    if tokens > MAX_TOKENS {
        return Err(Error::input(format!("the conditions pass the limit of {MAX_TOKENS} names, numbers and signs")));
    }
    Ok(())
}
