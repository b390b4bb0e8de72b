//! Conditions on named integers, in the user's own unknowns and letters.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::error::Error;
use crate::math::budget::MAX_COLUMNS;
use crate::math::number::{Int, scale};

/// Coefficients by the position of their name. None of them is zero.
pub type Terms = BTreeMap<usize, Int>;

/// `Σ coefficient · name + constant`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Affine {
    pub terms: Terms,
    pub constant: Int,
}

impl Affine {
    /// The sum of these multiples of names, with no constant.
    pub fn of<const COUNT: usize>(terms: [(usize, i64); COUNT]) -> Self {
        Self { terms: terms.map(|(name, coefficient)| (name, coefficient.into())).into(), constant: Int::ZERO }
    }

    /// `self + weight · other`.
    pub fn plus(mut self, weight: &Int, other: &Self) -> Self {
        add_terms(&mut self.terms, weight, &other.terms);
        self.constant.add_product(weight, &other.constant);
        self
    }

    pub fn negated(&self) -> Self {
        Self::of([]).plus(&Int::Small(-1), self)
    }

    /// Its value, given one for each name.
    pub fn at(&self, values: &[Int]) -> Int {
        let mut sum = self.constant.clone();
        self.terms.iter().for_each(|(&name, coefficient)| sum.add_product(coefficient, &values[name]));
        sum
    }
}

fn add_terms(sum: &mut Terms, weight: &Int, terms: &Terms) {
    for (&name, coefficient) in terms {
        sum.entry(name).or_insert(Int::ZERO).add_product(weight, coefficient);
    }
    sum.retain(|_, coefficient| !coefficient.is_zero());
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// The two sides differ by a multiple of this positive modulus.
    Congruent(Int),
}

impl Relation {
    /// The side on which the left side may lie. Equations and congruences give `Equal`.
    pub fn sense(&self) -> Ordering {
        match self {
            Self::Less | Self::AtMost => Ordering::Less,
            Self::Greater | Self::AtLeast => Ordering::Greater,
            Self::Equal | Self::Congruent(_) => Ordering::Equal,
        }
    }

    /// The relation that holds with the two sides exchanged.
    pub fn reversed(&self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
            symmetric => symmetric.clone(),
        }
    }
}

/// `Σ coefficient · name + Σ weight · |form|` in `relation` to `constant`.
///
/// Fractions are cleared by multiplying both sides. Nothing is rounded, so it describes the same real region.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub terms: Terms,
    /// Each weight with its form.
    pub absolutes: Vec<(Int, Affine)>,
    pub relation: Relation,
    pub constant: Int,
}

impl Condition {
    /// `form` in `relation` to zero.
    pub fn new(form: Affine, relation: Relation) -> Self {
        Self { terms: form.terms, absolutes: Vec::new(), relation, constant: -&form.constant }
    }

    pub fn nonnegative(name: usize) -> Self {
        Self::new(Affine::of([(name, 1)]), Relation::AtLeast)
    }

    /// Adds `weight · form` to the left side.
    pub fn add(&mut self, weight: &Int, form: &Affine) {
        add_terms(&mut self.terms, weight, &form.terms);
        self.constant.add_product(&-weight, &form.constant);
    }

    /// The same condition with both sides negated.
    pub fn negated(&self) -> Self {
        let mut negated = Self { relation: self.relation.reversed(), ..self.clone() };
        let weights = negated.absolutes.iter_mut().map(|(weight, _)| weight);
        scale(negated.terms.values_mut().chain(weights).chain([&mut negated.constant]), &Int::Small(-1));
        negated
    }

    /// The constant that the left side may reach. Both sides are integers, so a strict inequality has 1 to spare.
    pub fn limit(&self) -> Int {
        match self.relation {
            Relation::Less => &self.constant - &Int::ONE,
            Relation::Greater => &self.constant + &Int::ONE,
            _ => self.constant.clone(),
        }
    }

    /// For an inequality in one name: that name, whether it is bounded below, and the integer bound.
    pub fn bound(&self) -> Option<(usize, bool, Int)> {
        let sense = self.relation.sense();
        let is_bound = self.terms.len() == 1 && self.absolutes.is_empty() && sense.is_ne();
        let (&name, coefficient) = self.terms.first_key_value().filter(|_| is_bound)?;
        let is_lower = sense.is_gt() == coefficient.is_positive();
        let value = if coefficient.is_negative() { -&self.limit() } else { self.limit() };
        let size = coefficient.abs();
        Some((name, is_lower, if is_lower { value.div_ceil(&size) } else { value.div_floor(&size) }))
    }
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    /// An unknown that the listed conditions alone restrict.
    Integer,
    /// An unknown that is also taken to be nonnegative, though the text does not say so.
    AssumedNonnegative,
    /// A letter, whose value is given later.
    Letter,
}

/// A point with rational coordinates: `numerators / denominator`, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Vertex {
    pub numerators: Vec<Int>,
    pub denominator: Int,
}

impl Vertex {
    /// The point with these coordinates, each a numerator and a positive denominator.
    pub fn new(coordinates: &[(Int, Int)]) -> Self {
        let denominator = coordinates.iter().fold(Int::ONE, |common, (_, own)| common.lcm(own));
        let numerators = coordinates.iter().map(|(above, below)| above * &denominator.exact_div(below)).collect();
        Self { numerators, denominator }
    }
}

/// For each of so many `names`, whether an inequality in it alone bounds it below.
pub(super) fn has_lower_bound(list: &[Condition], names: usize) -> Vec<bool> {
    let mut has = vec![false; names];
    list.iter().filter_map(Condition::bound).for_each(|(name, is_lower, _)| has[name] |= is_lower);
    has
}

/// A problem as it was read. Its `Display` is a plain text that reads as the same problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conditions {
    pub names: Vec<String>,
    /// One for each name.
    pub domains: Vec<Domain>,
    pub list: Vec<Condition>,
    /// If the text was a convex hull, its points as they were given. `list` then holds its equations and facets.
    pub vertices: Vec<Vertex>,
}

impl Conditions {
    pub fn is_letter(&self, name: usize) -> bool {
        self.domains.get(name) == Some(&Domain::Letter)
    }

    /// The positions of the names with this domain.
    pub fn all(&self, domain: Domain) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(move |&name| self.domains[name] == domain)
    }

    /// The condition turned so that some unknown has a positive coefficient: `10 >= x + y` as `x + y <= 10`.
    pub fn upright(&self, condition: &Condition) -> Condition {
        let own = condition.terms.iter().filter(|&(&name, _)| !self.is_letter(name)).map(|(_, entry)| entry);
        let is_upright = own.chain(condition.absolutes.iter().map(|(weight, _)| weight)).any(Int::is_positive);
        if is_upright { condition.clone() } else { condition.negated() }
    }

    /// The conditions with a value in place of each letter.
    pub fn at(&self, values: &[Int]) -> Self {
        let letters: Vec<usize> = self.all(Domain::Letter).collect();
        let substituted = |terms: &Terms, constant: Int| {
            let mut form = Affine { terms: Terms::new(), constant };
            for (name, coefficient) in terms {
                match letters.binary_search(name) {
                    Ok(letter) => form.constant.add_product(coefficient, &values[letter]),
                    Err(letters_before) => drop(form.terms.insert(name - letters_before, coefficient.clone())),
                }
            }
            form
        };
        let condition = |old: &Condition| {
            let mut new = Condition::new(substituted(&old.terms, -&old.constant), old.relation.clone());
            for (weight, form) in &old.absolutes {
                match substituted(&form.terms, form.constant.clone()) {
                    form if form.terms.is_empty() => new.constant.add_product(&-weight, &form.constant.abs()),
                    form => new.absolutes.push((weight.clone(), form)),
                }
            }
            new
        };
        let unknowns = self.names.iter().cloned().zip(self.domains.iter().copied());
        let (names, domains) = unknowns.filter(|&(_, domain)| domain != Domain::Letter).unzip();
        Self { names, domains, list: self.list.iter().map(condition).collect(), vertices: Vec::new() }
    }

    /// The region scaled by a new, last letter: every constant becomes that multiple of it.
    ///
    /// Congruences describe the lattice and not the region, so they stay as they are.
    pub fn dilated(&self) -> Self {
        let (mut dilated, letter) = (self.clone(), self.names.len());
        let candidates = ["n", "t", "m"].map(String::from).into_iter().chain((0..=letter).map(|k| format!("n{k}")));
        dilated.names.extend(candidates.filter(|name| !self.names.contains(name)).take(1));
        dilated.domains.push(Domain::Letter);
        let take = |constant: &mut Int| std::mem::replace(constant, Int::ZERO);
        for condition in dilated.list.iter_mut().filter(|own| !matches!(own.relation, Relation::Congruent(_))) {
            add_terms(&mut condition.terms, &take(&mut condition.constant), &Affine::of([(letter, -1)]).terms);
            for (_, form) in &mut condition.absolutes {
                add_terms(&mut form.terms, &take(&mut form.constant), &Affine::of([(letter, 1)]).terms);
            }
        }
        dilated
    }
}

pub fn too_many_unknowns() -> Error {
    Error::input(format!("the problem passes the limit of {MAX_COLUMNS} unknowns"))
}
