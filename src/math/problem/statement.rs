//! Settles what a text leaves open: which names are letters, and which unknowns are nonnegative.

use std::sync::Arc;

use super::conditions::has_lower_bound;
use super::relaxation::Relaxation;
use super::standard::{Attempt, Failure, standard_form};
use super::{Condition, Conditions, Domain, Problem, Vertex};
use crate::error::{Result, listed};
use crate::math::budget::{Budget, Meter, QUICK_STEPS};
use crate::math::number::Int;

/// What the text shows about a name being a letter, from the surest sign to none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// It is named as one.
    Letter,
    /// It stands only on right sides, as the `n` of `x + y = n` does.
    Right,
    /// It stands on right sides and in lower bounds, as the `n` of `-n <= x <= n` does.
    Outer,
    Unknown,
}

/// What the text shows about an unknown taking negative values, from the surest sign to none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sign {
    /// The text or its format says that it may have either sign.
    Either,
    /// It has a bound that is negative or negated, or the text has its own absolute value.
    Shown,
    /// It stands with other terms in an absolute value.
    InAbsolute,
    /// It is declared an integer.
    Declared,
    Unstated,
}

/// Conditions as a reader hands them over, with a role and a sign for each name.
#[derive(Clone, Debug, Default)]
pub struct Statement {
    pub names: Vec<String>,
    pub roles: Vec<Role>,
    pub signs: Vec<Sign>,
    pub list: Vec<Condition>,
    /// A lower bound on whichever names turn out to be unknowns, as in "in positive integers".
    pub least: Option<i64>,
    pub vertices: Vec<Vertex>,
    pub notices: Vec<String>,
}

impl Statement {
    /// Conditions on unknowns of either sign, as other tools' files have them.
    pub fn on_integers(names: Vec<String>, list: Vec<Condition>) -> Self {
        let (roles, signs) = (vec![Role::Unknown; names.len()], vec![Sign::Either; names.len()]);
        Self { names, roles, signs, list, ..Self::default() }
    }

    /// The conditions if the roles up to `letters` make letters, and the signs up to `free` lift the default.
    fn conditions(&self, letters: Role, free: Sign) -> Conditions {
        let mut list = self.list.clone();
        for name in (0..self.names.len()).filter(|&name| self.roles[name] > letters) {
            list.extend(self.least.map(|least| Condition { constant: least.into(), ..Condition::nonnegative(name) }));
        }
        let has_lower_bound = has_lower_bound(&list, self.names.len());
        let domain = |name: usize| match (self.roles[name] <= letters, self.signs[name] <= free) {
            (true, _) => Domain::Letter,
            (false, false) if !has_lower_bound[name] => Domain::AssumedNonnegative,
            _ => Domain::Integer,
        };
        let domains = (0..self.names.len()).map(domain).collect();
        Conditions { names: self.names.clone(), domains, list, vertices: self.vertices.clone() }
    }

    /// The problem with these letters. A weak hint at either sign is heeded only if the solutions stay finite.
    fn problem(&self, letters: Role, budget: Budget) -> Attempt<Problem> {
        let mut choices = [Sign::Shown, Sign::InAbsolute, Sign::Declared].map(|s| self.conditions(letters, s)).to_vec();
        choices.dedup();
        let strictest = choices.remove(0);
        let mut attempts = choices.into_iter().rev().map(|choice| standard_form(choice, budget));
        let finite = attempts.find(|attempt| !matches!(attempt, Err(Failure::Unbounded(_))));
        let mut problem = finite.unwrap_or_else(|| standard_form(strictest, budget))?;
        // Where the default would lose nothing, the unknowns keep their own columns, which is the plainer matrix.
        let default = self.conditions(letters, Sign::Either);
        if default.domains != problem.conditions.domains
            && problem.restricted.is_empty()
            && implies(&problem.conditions, &default, budget)
            && let Ok(plainer) = standard_form(default, budget)
            && plainer.restricted.is_empty()
        {
            problem = Problem { conditions: problem.conditions, ..plainer };
        }
        problem.notices = [self.notices.clone(), self.assumptions(&problem)].concat();
        problem.either_sign = either_sign(&problem, budget).map(Arc::new);
        problem.note_doubt(budget);
        Ok(problem)
    }

    fn assumptions(&self, problem: &Problem) -> Vec<String> {
        // A hull states no bounds and leaves no sign open.
        if !self.vertices.is_empty() {
            return Vec::new();
        }
        let conditions = &problem.conditions;
        let has_lower_bound = has_lower_bound(&conditions.list, self.names.len());
        let (bounded, free): (Vec<usize>, _) = conditions.all(Domain::Integer).partition(|&j| has_lower_bound[j]);
        let letters = |role: Role| conditions.all(Domain::Letter).filter(|&j| self.roles[j] == role).collect();
        let taken = |positions: Vec<usize>, one: &str, many: &str| {
            let names: Vec<&String> = positions.iter().map(|&name| &self.names[name]).collect();
            let what = if names.len() == 1 { one } else { many };
            (!names.is_empty()).then(|| format!("took {} to be {what}", listed(&names)))
        };
        let unless_given = "at least 0, except where a value is given";
        [
            taken(
                conditions.all(Domain::AssumedNonnegative).collect(),
                "a nonnegative integer",
                "nonnegative integers",
            ),
            taken(bounded, "an integer with the lower bound given", "integers with the lower bounds given"),
            taken(free, "an integer of either sign", "integers of either sign"),
            taken(
                letters(Role::Right),
                "given, as it stands only on the right",
                "given, as they stand only on the right",
            ),
            taken(letters(Role::Outer), "given, as it stands only in bounds", "given, as they stand only in bounds"),
            taken(problem.restricted.clone(), unless_given, unless_given),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

/// Whether a quick test shows that `conditions` allow no negative value where `stricter` assumes that there is none.
fn implies(conditions: &Conditions, stricter: &Conditions, budget: Budget) -> bool {
    let names: Vec<usize> = stricter.all(Domain::AssumedNonnegative).collect();
    let test = |meter: &mut Meter| Relaxation::new(conditions, meter)?.keeps_nonnegative(&names, meter);
    Meter::new(budget).allowing(QUICK_STEPS, test).unwrap_or(false)
}

/// The problem without the default, if that has finitely many solutions too and may have more of them.
fn either_sign(problem: &Problem, budget: Budget) -> Option<Problem> {
    let own = &*problem.conditions;
    let assumed: Vec<usize> = own.all(Domain::AssumedNonnegative).collect();
    let mentions = |condition: &Condition| {
        usize::from(assumed.iter().any(|name| condition.terms.contains_key(name))) + condition.absolutes.len()
    };
    // It takes at least as many linear forms as there are unknowns to bound them.
    if assumed.is_empty() || own.list.iter().map(mentions).sum::<usize>() < assumed.len() {
        return None;
    }
    let mut free = own.clone();
    for &name in &assumed {
        free.domains[name] = Domain::Integer;
    }
    standard_form(free, budget).ok().filter(|free| !implies(&free.conditions, own, budget))
}

impl Problem {
    /// A name that stands on right sides alone is a letter, unless the solutions are finite in number without that.
    pub fn new(statement: Statement, budget: Budget) -> Result<Self> {
        let statement = statement.with_facets(budget)?;
        let can_open = |role: Role| statement.roles.contains(&role) && statement.roles.iter().any(|&own| own > role);
        let open = can_open(Role::Right).then(|| statement.problem(Role::Right, budget));
        let failure = match (statement.problem(Role::Letter, budget), open) {
            (Ok(mut closed), Some(Ok(open))) => {
                closed.notices.push(format!("counted over every value of {}", listed(&open.letter_names())));
                return Ok(Self { open: Some(Arc::new(open)), ..closed });
            }
            (Ok(problem), _) | (_, Some(Ok(problem))) => return Ok(problem),
            (_, Some(Err(failure))) | (Err(failure), None) => failure,
        };
        if matches!(failure, Failure::Unbounded(_)) && can_open(Role::Outer) {
            return statement.problem(Role::Outer, budget).map_err(|_| failure.worded(budget));
        }
        Err(failure.worded(budget))
    }

    /// Whether dropping the default for signs leaves finitely many solutions, and perhaps more of them.
    #[cfg(any(test, feature = "page"))]
    pub fn may_have_either_sign(&self) -> bool {
        self.either_sign.is_some()
    }

    pub(super) fn note_doubt(&mut self, budget: Budget) {
        self.doubt = self.doubt(budget);
        self.notices.extend(self.doubt.clone());
    }

    /// The note that the default for signs matters, with both counts if there are no letters and they are quick.
    fn doubt(&self, budget: Budget) -> Option<String> {
        let free = self.either_sign.as_ref()?;
        let assumed: Vec<usize> = self.conditions.all(Domain::AssumedNonnegative).collect();
        let names = match &assumed[..] {
            [first, _, _, _, _, _, .., last] => {
                format!("{}, ..., {}", self.conditions.names[*first], self.conditions.names[*last])
            }
            few => self.conditions.list_of(few),
        };
        let counts = match self.quick_count(budget).and_then(|own| Some((own, free.quick_count(budget)?))) {
            Some((own, other)) if own == other => return None,
            Some((own, other)) => format!("the count is {own} with {names} nonnegative, and {other} with either sign"),
            None => format!("the count takes {names} to be nonnegative, and may be larger with either sign"),
        };
        Some(format!("{counts}; add “{names} >= 0” or “{names} of either sign” to say which you mean"))
    }

    fn quick_count(&self, budget: Budget) -> Option<Int> {
        let plain = self.letters.is_empty().then(|| self.with_bounds_as_rows(budget).ok())??;
        Meter::new(budget).allowing(QUICK_STEPS, |meter| plain.bounded.system.count_on(&plain.point, meter)).ok()
    }
}
