//! From conditions to `Dx = s`: unknowns start at one of their bounds, each other inequality gets a slack, and unknowns
//! with no bound are eliminated.

use std::sync::Arc;

use super::absolute::{Linearised, linearised};
use super::definition::{Fold, Unknown, name_slacks};
use super::tableau::{Column, Tableau};
use super::{Affine, Condition, Conditions, Domain, Letter, Problem, Relation, Variable, too_many_unknowns};
use crate::error::{Error, Result};
use crate::math::budget::{
    Budget, MAX_COLUMNS, MAX_DIGITS, MAX_ENTRY, MAX_INEQUALITIES, Meter, Overrun, has_too_many_digits,
};
use crate::math::count::{Bounded, System};
use crate::math::number::{Int, Order, vector};

/// Why some conditions have no standard form.
pub enum Failure {
    /// The unknowns are not bounded, which another reading of the text may mend. Wording that takes a search, so it is
    /// put off until the message is needed.
    Unbounded(Box<dyn FnOnce(Budget) -> Error>),
    Refused(Error),
}

pub type Attempt<T> = std::result::Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl Failure {
    pub fn worded(self, budget: Budget) -> Error {
        match self {
            Self::Unbounded(wording) => wording(budget),
            Self::Refused(error) => error,
        }
    }
}

pub fn refusal(budget: Budget<'_>) -> impl Fn(Overrun) -> Error {
    move |overrun| {
        budget.refusal(overrun, "turning the conditions into a matrix", "try fewer conditions or smaller coefficients")
    }
}

/// The problem of exactly these conditions. It has no notices yet.
pub fn standard_form(mut conditions: Conditions, budget: Budget) -> Attempt<Problem> {
    check_names(&conditions)?;
    let (meter, mut restricted) = (&mut Meter::new(budget), Vec::new());
    let letters: Vec<usize> = conditions.all(Domain::Letter).collect();
    let (mut tableau, linear) = loop {
        let linear = linearised(&conditions, meter)?;
        let mut tableau = equations(&conditions, &linear)?;
        let Err(letter) = tableau.remove_free_variables(meter).map_err(refusal(budget))? else {
            break (tableau, linear);
        };
        conditions.list.push(Condition::nonnegative(letters[letter]));
        restricted.push(letters[letter]);
    };
    conditions.list.truncate(conditions.list.len() - restricted.len());
    tableau.fill_empty_columns();
    let mut order: Vec<usize> = (0..tableau.width()).collect();
    order.order_by_key(|&j| (tableau.columns[j].variable.is_slack, j));
    tableau.select(&order);
    let names: Vec<String> = (0..conditions.names.len())
        .filter(|&j| !conditions.is_letter(j))
        .map(|j| conditions.names[j].clone())
        .collect();
    if let Some(direction) = tableau.orient(budget)? {
        return Err(Failure::Unbounded(Box::new(move |budget| tableau.infinite(&direction, &names, budget))));
    }
    let (width, last) = (tableau.width(), tableau.constant());
    let right_side = |k: usize| tableau.equations.iter().map(|row| -&row[k]).collect();
    let letter = |(&name, k): (&usize, usize)| Letter { name: conditions.names[name].clone(), step: right_side(k) };
    // The tableau has a value for each name that is no letter.
    let value = |name: usize| &tableau.values[name - letters.partition_point(|&letter| letter < name)];
    let in_columns = |row: &[Int]| Affine {
        terms: row[..width].iter().cloned().enumerate().filter(|(_, entry)| !entry.is_zero()).collect(),
        constant: row[last].clone(),
    };
    let unknown = |name: usize| Unknown {
        name: conditions.names[name].clone(),
        value: in_columns(value(name)),
        per_letter: value(name)[width..last].to_vec(),
        fold: linear
            .folds
            .get(&name)
            .map(|(flag, shift)| Fold { flag: in_columns(value(*flag)), shift: shift.clone() }),
    };
    let mut variables: Vec<Variable> = tableau.columns.iter().map(|column| column.variable.clone()).collect();
    name_slacks(&mut variables);
    let bounds = tableau.columns.iter().map(|column| column.bound.clone()).collect();
    Ok(Problem {
        bounded: Arc::new(Bounded { system: System::new(tableau.matrix(), budget)?, bounds }),
        point: right_side(last),
        variables,
        letters: letters.iter().zip(width..).map(letter).collect(),
        notices: Vec::new(),
        doubt: None,
        open: None,
        own: (0..conditions.names.len()).filter(|&name| !conditions.is_letter(name)).map(unknown).collect(),
        either_sign: None,
        restricted,
        conditions: Arc::new(conditions),
    })
}

/// One equation for each condition that is not a bound, and a column for each unknown and each slack.
fn equations(conditions: &Conditions, linear: &Linearised) -> Result<Tableau> {
    let (mut lower, mut upper) = (vec![None::<Int>; linear.names], vec![None::<Int>; linear.names]);
    conditions.all(Domain::AssumedNonnegative).for_each(|name| lower[name] = Some(Int::ZERO));
    let mut rows: Vec<Condition> = Vec::new();
    for condition in &linear.list {
        match condition.bound().filter(|bound| !conditions.is_letter(bound.0)) {
            Some((j, true, least)) => lower[j] = lower[j].take().max(Some(least)),
            Some((j, false, most)) => upper[j] = upper[j].take().into_iter().chain([most]).min(),
            None => rows.push(conditions.upright(condition)),
        }
    }
    let (letters, unknowns): (Vec<usize>, Vec<usize>) = (0..linear.names).partition(|&j| conditions.is_letter(j));
    let equation = |row: &Condition| {
        let entries = unknowns.iter().chain(&letters).map(|name| row.terms.get(name).cloned().unwrap_or(Int::ZERO));
        entries.chain([-&row.limit()]).collect()
    };
    let column = |&name: &usize| Column {
        variable: match conditions.names.get(name).filter(|_| !linear.folds.contains_key(&name)) {
            Some(name) => Variable { name: name.clone(), is_slack: false, ..Variable::slack() },
            None => Variable::slack(),
        },
        is_free: lower[name].is_none() && upper[name].is_none(),
        bound: upper[name].as_ref().zip(lower[name].as_ref()).map(|(most, least)| most - least),
    };
    let mut tableau = Tableau {
        columns: unknowns.iter().map(column).collect(),
        letters: letters.len(),
        equations: rows.iter().map(equation).collect(),
        values: (0..unknowns.len()).map(|j| vector::unit(linear.names + 1, j)).collect(),
    };
    for (j, &name) in unknowns.iter().enumerate() {
        match (&lower[name], &upper[name]) {
            (Some(least), _) => tableau.substitute(j, least, &Int::ONE),
            (None, Some(most)) => tableau.substitute(j, most, &Int::Small(-1)),
            (None, None) => {}
        }
    }
    for (i, row) in rows.iter().enumerate() {
        match &row.relation {
            Relation::Equal => {}
            Relation::Less | Relation::AtMost => tableau.add_slack(i, Int::ONE, false),
            Relation::Greater | Relation::AtLeast => tableau.add_slack(i, Int::Small(-1), false),
            Relation::Congruent(modulus) => tableau.add_slack(i, modulus.clone(), true),
        }
    }
    let constants = tableau.equations.iter().filter_map(|row| row.last());
    let bounds = tableau.columns.iter().filter_map(|column| column.bound.as_ref());
    if constants.chain(bounds).any(|value| has_too_many_digits(&value.big())) {
        return Err(Error::input(format!("a right side or a bound is past the limit on digits ({MAX_DIGITS})")));
    }
    Ok(tableau)
}

fn is_row(conditions: &Conditions, condition: &Condition) -> bool {
    condition.bound().is_none_or(|bound| conditions.is_letter(bound.0))
}

/// Checks the number of conditions that become rows. The bounds of single unknowns do not.
pub fn check_size(conditions: &Conditions, list: &[Condition]) -> Result<()> {
    for (is_equation, kind) in [(false, "inequalities besides bounds"), (true, "equations and congruences")] {
        let rows = list.iter().filter(|own| own.relation.sense().is_eq() == is_equation && is_row(conditions, own));
        if list.len() > MAX_INEQUALITIES && rows.count() > MAX_INEQUALITIES {
            return Err(Error::input(format!("the problem passes the limit of {MAX_INEQUALITIES} {kind}")));
        }
    }
    Ok(())
}

/// Checks the number of unknowns and the size of the coefficients that the user wrote.
fn check_names(conditions: &Conditions) -> Result<()> {
    if conditions.names.len() - conditions.all(Domain::Letter).count() > MAX_COLUMNS {
        return Err(too_many_unknowns());
    }
    let rows = conditions.list.iter().filter(|own| conditions.vertices.is_empty() && is_row(conditions, own));
    let mut terms = rows.flat_map(|row| row.terms.iter().chain(row.absolutes.iter().flat_map(|(_, form)| &form.terms)));
    // A letter's coefficients are no entries of the matrix. In a dilation they are the constants, of any size.
    terms.find(|&(&name, entry)| !conditions.is_letter(name) && entry.abs() > MAX_ENTRY.into()).map_or(Ok(()), |own| {
        Err(Error::input(format!("a coefficient of {} passes the limit of {MAX_ENTRY}", conditions.names[*own.0])))
    })
}
