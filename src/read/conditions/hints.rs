//! What the way in which conditions are written shows about their names: which are letters, and which may be negative.

use super::chain::Chain;
use super::linear::{Linear, Symbols};
use super::spellings::Property;
use crate::math::problem::{Condition, Relation, Role, Sign};

/// The last member, unless the chain is written the other way round, as `n = x + y` and `n >= x >= 0` are.
fn right_side(chain: &Chain, symbols: &Symbols) -> Option<usize> {
    let last = chain.relations.len().checked_sub(1)? + 1;
    let weight = |&symbol: &usize| if symbols.inside(symbol).is_some() { 2 } else { 1 };
    let names = |at: usize| chain.members[at].iter().flat_map(|item| item.terms.keys()).map(weight).sum::<usize>();
    let falls = chain.relations[0].sense().is_gt();
    let is_mirrored =
        names(0) == 1 && (names(1) > 1 && (last == 1 || falls) || (last > 1 && falls && names(last) == 0));
    Some(if is_mirrored { 0 } else { last })
}

/// Each name's role, as far as the sides on which it stands show it.
pub fn roles(chains: &[Chain], symbols: &Symbols) -> Vec<Role> {
    let (mut roles, mut bounds_others) = (vec![Role::Right; symbols.names.len()], vec![false; symbols.names.len()]);
    for chain in chains {
        let names: Vec<Vec<usize>> = chain
            .members
            .iter()
            .map(|member| member.iter().flat_map(|item| symbols.names_in(item)).collect())
            .collect();
        let (right, last) = (right_side(chain, symbols), chain.relations.len());
        let has_one_named_member = names.iter().filter(|own| !own.is_empty()).count() == 1;
        for (at, (member, own)) in chain.members.iter().zip(&names).enumerate() {
            let is_outer = if has_one_named_member {
                member.iter().all(|item| item.terms.len() == 1)
            } else {
                (at == 0 || at == last) && (last > 1 || member.iter().all(Linear::is_negated))
            };
            let role = match (Some(at) == right, is_outer) {
                (true, _) => Role::Right,
                (false, true) => Role::Outer,
                (false, false) => Role::Unknown,
            };
            for &name in own {
                roles[name] = roles[name].max(role);
                bounds_others[name] |= role == Role::Right && !has_one_named_member;
            }
        }
    }
    let settled =
        |(role, bounds_others): (Role, bool)| if role == Role::Outer && !bounds_others { Role::Unknown } else { role };
    roles.into_iter().zip(bounds_others).map(settled).collect()
}

/// For each name, the surest sign in the text that it may be negative.
pub fn signs(chains: &[Chain], symbols: &Symbols, list: &[Condition], roles: &[Role]) -> Vec<Sign> {
    let mut signs = vec![Sign::Unstated; symbols.names.len()];
    let mut hint = |name: usize, sign: Sign| signs[name] = signs[name].min(sign);
    for &(name, property) in chains.iter().flat_map(|chain| &chain.declared) {
        hint(name, if property == Property::EitherSign { Sign::Either } else { Sign::Declared });
    }
    for form in &symbols.absolutes {
        let is_own = form.terms.len() == 1 && form.constant.is_zero();
        form.terms.keys().for_each(|&name| hint(name, if is_own { Sign::Shown } else { Sign::InAbsolute }));
    }
    // `may` marks the names that may be negative, and `must` those that have a negative or negated upper bound.
    let mut may: Vec<bool> =
        signs.iter().zip(roles).map(|(&sign, &role)| sign <= Sign::Shown || role == Role::Letter).collect();
    let (mut must, mut is_floored) = (vec![false; may.len()], vec![false; may.len()]);
    for (name, is_lower, bound) in list.iter().filter_map(Condition::bound) {
        match (is_lower, bound.is_negative()) {
            (true, true) => may[name] = true,
            (true, false) => is_floored[name] = true,
            (false, is_negative) => must[name] |= is_negative,
        }
    }
    let lone = |side: &Linear| side.lone_symbol().filter(|&symbol| symbols.inside(symbol).is_none());
    let mut orders: Vec<(&Linear, &Linear, bool)> = Vec::new();
    for (left, relation, right) in chains.iter().flat_map(Chain::comparisons) {
        match relation {
            Relation::Less | Relation::AtMost => orders.push((left, right, false)),
            Relation::Greater | Relation::AtLeast => orders.push((right, left, false)),
            Relation::Equal => orders.extend([(left, right, true), (right, left, true)]),
            Relation::Congruent(_) => {}
        }
    }
    // For each `a <= b` between two names, a negative `a` allows a negative `b`, and a negative `b` forces one on `a`.
    let (mut allows, mut forces) = (Vec::new(), Vec::new());
    for (low, high, is_equal) in orders {
        lone(low).filter(|_| high.is_negated()).into_iter().for_each(|name| must[name] = true);
        let Some(name) = lone(high) else { continue };
        may[name] |= low.is_negated() && (is_equal || !low.terms.is_empty());
        forces.extend(lone(low).map(|lower| (name, lower)));
        // A negative `x` allows a negative `y` in `x - 1 <= y` too. But with a letter, `n - 5 <= y` is as a rule meant
        // in addition to `y >= 0`.
        let unshifted = lone(&Linear { constant: 0.into(), ..low.clone() });
        allows.extend(
            unshifted
                .filter(|&own| low.constant.is_zero() || (roles[own] != Role::Letter && !is_equal))
                .map(|own| (own, name)),
        );
    }
    spread(&mut must, &forces, &is_floored);
    may.iter_mut().zip(&must).for_each(|(may, must)| *may |= must);
    spread(&mut may, &allows, &is_floored);
    signs.into_iter().zip(may).map(|(sign, may)| if may { sign.min(Sign::Shown) } else { sign }).collect()
}

/// Carries marks along `edges` as far as they go, but not from a name that `stops` them.
fn spread(marks: &mut [bool], edges: &[(usize, usize)], stops: &[bool]) {
    while let Some(&(_, to)) = edges.iter().find(|&&(from, to)| marks[from] && !stops[from] && !marks[to]) {
        marks[to] = true;
    }
}
