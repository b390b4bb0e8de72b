//! From conditions to `Dx = s`: unknowns start at their lower bounds, and each other inequality gets a slack.

use std::sync::Arc;

use super::definition::add_slacks;
use super::{Condition, Conditions, Letter, Problem, Variable, too_many_unknowns};
use crate::error::{Error, Result, listed};
use crate::math::budget::{MAX_COLUMNS, MAX_DIGITS, MAX_ENTRY, MAX_ROWS, Meter, QUICK_STEPS, has_too_many_digits};
use crate::math::count::{Bounded, System};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, add_multiple, vector};
use crate::math::polytope::{Polytope, Positive, Search};

/// A problem that may still have infinitely many solutions.
struct Draft {
    columns: Vec<Vec<Int>>,
    point: Vec<Int>,
    bounds: Vec<Option<Int>>,
    variables: Vec<Variable>,
    letters: Vec<Letter>,
    /// The unknowns that the text gives no lower bound.
    assumed: Vec<String>,
    notices: Vec<String>,
}

impl Problem {
    /// A name that stands on right sides alone is a letter, unless the solutions are finite in number without that.
    pub fn new(conditions: &Conditions) -> Result<Self> {
        let Conditions { names, is_on_right, .. } = conditions;
        let closed = Draft::new(conditions, &vec![false; names.len()]).and_then(Draft::finished);
        if !is_on_right.contains(&true) || !is_on_right.contains(&false) {
            return closed;
        }
        let open = Draft::new(conditions, is_on_right).and_then(Draft::finished);
        let Ok(mut closed) = closed else { return open };
        if let Ok(open) = open {
            closed.notices.push(format!("counted over every value of {}", listed(&open.letter_names())));
            closed.open = Some(Arc::new(open));
        }
        Ok(closed)
    }
}

impl Draft {
    fn new(Conditions { names, list, notices, .. }: &Conditions, is_letter: &[bool]) -> Result<Self> {
        let (mut lower, mut upper) = (vec![None::<Int>; names.len()], vec![None::<Int>; names.len()]);
        let mut rows: Vec<Condition> = Vec::new();
        for condition in list {
            match condition.bound().filter(|bound| !is_letter[bound.0]) {
                Some((j, true, least)) => lower[j] = lower[j].take().max(Some(least)),
                Some((j, false, most)) => upper[j] = upper[j].take().into_iter().chain([most]).min(),
                None => rows.push(upright(condition, is_letter)),
            }
        }
        // A column cannot be zero, so an unknown that nothing else speaks of has its bound as a row.
        for (j, bound) in upper.iter_mut().enumerate() {
            if let Some(constant) = bound.take_if(|_| !rows.iter().any(|row| row.terms.contains_key(&j))) {
                rows.push(Condition { terms: [(j, Int::ONE)].into(), sense: std::cmp::Ordering::Less, constant });
            }
        }
        check_limits(&rows, names, is_letter)?;
        let column =
            |j: usize| rows.iter().map(|row| row.terms.get(&j).cloned().unwrap_or(Int::ZERO)).collect::<Vec<_>>();
        let mut draft = Self {
            columns: Vec::new(),
            point: rows.iter().map(|row| row.constant.clone()).collect(),
            bounds: Vec::new(),
            variables: Vec::new(),
            letters: Vec::new(),
            assumed: Vec::new(),
            notices: notices.clone(),
        };
        for (j, name) in names.iter().cloned().enumerate() {
            if is_letter[j] {
                draft.letters.push(Letter { name, step: vector::negated(&column(j)) });
                continue;
            }
            draft.assumed.extend(lower[j].is_none().then(|| name.clone()));
            let origin = lower[j].take().unwrap_or(Int::ZERO);
            add_multiple(&mut draft.point, &-&origin, &column(j));
            draft.columns.push(column(j));
            draft.bounds.push(upper[j].as_ref().map(|most| most - &origin));
            draft.variables.push(Variable { name, is_slack: false, origin, is_reversed: false });
        }
        for (i, row) in rows.iter().enumerate().filter(|(_, row)| row.sense.is_ne()) {
            let unit = vector::unit(rows.len(), i);
            draft.columns.push(if row.sense.is_lt() { unit } else { vector::negated(&unit) });
        }
        draft.bounds.resize(draft.columns.len(), None);
        add_slacks(&mut draft.variables, draft.columns.len());
        if draft.point.iter().chain(draft.bounds.iter().flatten()).any(|value| has_too_many_digits(&value.big())) {
            return Err(Error::input(format!("a right side or a bound is past the limit on digits ({MAX_DIGITS})")));
        }
        Ok(draft)
    }

    fn finished(mut self) -> Result<Problem> {
        if let Some(cycle) = self.orient()? {
            return Err(self.infinite(&cycle));
        }
        let notices = [self.notices.clone(), self.assumptions()].concat();
        let Self { columns, point, bounds, variables, letters, .. } = self;
        let system = System::new(IntMatrix::derived(vector::transposed(&columns)))?;
        Ok(Problem { bounded: Arc::new(Bounded { system, bounds }), point, variables, letters, notices, open: None })
    }

    /// Reverses bounded unknowns until counts are finite without the bounds. If the others can grow without end, it
    /// gives the multiples in which they do.
    fn orient(&mut self) -> Result<Option<Vec<Int>>> {
        let width = self.columns.len();
        if let Some(j) = self.columns.iter().position(|column| column.iter().all(Int::is_zero)) {
            return Ok(Some(vector::unit(width, j)));
        }
        let (matrix, rows) = (IntMatrix::derived(vector::transposed(&self.columns)), (0..self.point.len()));
        let free: Vec<usize> = (0..width).filter(|&j| self.bounds[j].is_none()).collect();
        if free.len() < width && Positive::or_cycle(&matrix)?.is_ok() {
            return Ok(None);
        }
        let positive = match Positive::or_cycle(&matrix.part(&rows.collect::<Vec<_>>(), &free))? {
            Ok(positive) => positive,
            Err(times) => {
                let mut cycle = vec![Int::ZERO; width];
                free.iter().zip(times).for_each(|(&j, times)| cycle[j] = times);
                return Ok(Some(cycle));
            }
        };
        // In the changed rows, every column then leads with a positive entry.
        for ((column, bound), variable) in self.columns.iter_mut().zip(&self.bounds).zip(&mut self.variables) {
            if let Some(bound) = bound.as_ref().filter(|_| vector::leads_negative(&positive.point(column))) {
                vector::negate(column);
                add_multiple(&mut self.point, bound, column);
                (variable.origin, variable.is_reversed) = (&variable.origin + bound, true);
            }
        }
        Ok(None)
    }

    fn infinite(&self, cycle: &[Int]) -> Error {
        let growing =
            self.variables.iter().zip(cycle).filter(|(variable, times)| !variable.is_slack && times.is_positive());
        let names: Vec<&str> = growing.map(|(variable, _)| &*variable.name).collect();
        let doubt = if self.letters.is_empty() && self.has_solution() { "there are" } else { "there are none or" };
        let how = if names.len() == 1 { "without end" } else { "together" };
        Error::input(format!("{doubt} infinitely many solutions: {} can grow {how}", listed(&names)))
    }

    /// Whether a quick search finds a solution, among those with a sum up to some large number.
    fn has_solution(&self) -> bool {
        let sizes = self.columns.iter().flatten().chain(&self.point).map(Int::abs);
        let reach = sizes.fold(Int::ONE, |sum, size| &sum + &size);
        let mut rows = vector::transposed(&self.columns);
        for row in &mut rows {
            row.push(Int::ZERO);
        }
        rows.push(vec![Int::ONE; self.columns.len() + 1]);
        let Ok(system) = System::new(IntMatrix::derived(rows)) else { return false };
        let mut point = system.positive.point(&[&self.point[..], &[&reach * &reach]].concat());
        point.extend(self.bounds.iter().flatten().cloned());
        let bounded = Bounded { system, bounds: self.bounds.clone() };
        let matrix = bounded.with_rows(&bounded.system.positive.matrix);
        let search = |meter: &mut Meter| {
            Search::for_listing(&Polytope { rows: matrix.rows(), point: &point }, meter)?.next_run(meter)
        };
        !point.iter().any(Int::is_negative) && matches!(Meter::default().allowing(QUICK_STEPS, search), Ok(Some(_)))
    }

    fn assumptions(&self) -> Vec<String> {
        let own = self.variables.iter().filter(|variable| !variable.is_slack).map(|variable| &variable.name);
        let bounded: Vec<&String> = own.filter(|name| !self.assumed.contains(name)).collect();
        let letters: Vec<&String> = self.letters.iter().map(|letter| &letter.name).collect();
        let taken = |names: &[&String], one: &str, many: &str| {
            (!names.is_empty())
                .then(|| format!("took {} to be {}", listed(names), if names.len() == 1 { one } else { many }))
        };
        [
            taken(&self.assumed.iter().collect::<Vec<_>>(), "a nonnegative integer", "nonnegative integers"),
            taken(&bounded, "an integer with the lower bound given", "integers with the lower bounds given"),
            taken(&letters, "given, as it stands only on the right", "given, as they stand only on the right"),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

/// `10 >= x + y` as `x + y <= 10`.
fn upright(condition: &Condition, is_letter: &[bool]) -> Condition {
    let Condition { terms, sense, constant } = condition;
    if terms.iter().any(|(&j, coefficient)| !is_letter[j] && coefficient.is_positive()) {
        return condition.clone();
    }
    Condition {
        terms: terms.iter().map(|(&j, entry)| (j, -entry)).collect(),
        sense: sense.reverse(),
        constant: -constant,
    }
}

fn check_limits(rows: &[Condition], names: &[String], is_letter: &[bool]) -> Result<()> {
    if rows.len() > MAX_ROWS {
        return Err(Error::input(format!("the problem passes the limit of {MAX_ROWS} conditions besides bounds")));
    }
    let slacks = rows.iter().filter(|row| row.sense.is_ne()).count();
    if is_letter.iter().filter(|&&is_letter| !is_letter).count() + slacks > MAX_COLUMNS {
        return Err(too_many_unknowns());
    }
    let large = rows.iter().flat_map(|row| &row.terms).find(|(_, entry)| entry.abs() > MAX_ENTRY.into());
    large.map_or(Ok(()), |(&j, _)| {
        Err(Error::input(format!("a coefficient of {} passes the limit of {MAX_ENTRY}", names[j])))
    })
}
