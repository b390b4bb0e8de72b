//! Formulas and series against enumeration, for systems that are awkward on purpose.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{Parametric, Series};
use crate::math::budget::{Budget, index, signed};
use crate::math::chambers::Chambers;
use crate::math::count::{Bounded, Style, System};
use crate::math::matrix::IntMatrix;
use crate::math::number::{Int, vector};
use crate::testing::{check, exhaustive, ints};

/// Columns whose first entries are positive, with bounds, an origin and steps.
#[derive(Clone, Debug)]
struct Drawn {
    columns: Vec<Vec<i64>>,
    bounds: Vec<Option<i64>>,
    origin: Vec<i64>,
    steps: Vec<Vec<i64>>,
}

/// A step is often a sum of few columns, so that its line lies in a wall, and often has a negative sign. A row that
/// repeats another makes the letters satisfy an equation, and a doubled row makes them satisfy a congruence.
fn systems(letters: usize, most_columns: usize, largest: i64, bounded: u32) -> impl Strategy<Value = Drawn> {
    let sized = move |(height, width): (usize, usize)| {
        let column = (1..=largest, vec(prop_oneof![-1..=1i64, -largest..=largest], height - 1));
        let nudge = prop_oneof![Just(vec![0; height + 1]), vec(-2..=2i64, height + 1)];
        let side = (vec(prop_oneof![Just(0), 0..=1i64], width), nudge, prop_oneof![4 => Just(1), 1 => Just(-1)]);
        let bound = prop_oneof![10 - bounded => Just(None), bounded => (0..4i64).prop_map(Some)];
        (vec(column, width), vec(bound, width), vec(side, letters + 1), 0..6u8)
    };
    (1..=3usize, 1..=most_columns).prop_flat_map(sized).prop_map(|(columns, bounds, sides, twist)| {
        let twisted = |(top, rest): (i64, Vec<i64>)| {
            let column = [vec![top], rest].concat();
            match twist {
                0 => [&column[..], &[top]].concat(),
                1 => column.iter().map(|entry| 2 * entry).collect(),
                _ => column,
            }
        };
        let columns: Vec<Vec<i64>> = columns.into_iter().map(twisted).collect();
        let side = |(times, nudge, sign): (Vec<i64>, Vec<i64>, i64)| {
            let sum = |i: usize| columns.iter().zip(&times).map(|(column, x)| column[i] * x).sum::<i64>();
            (0..columns[0].len()).map(|i| sign * (sum(i) + nudge[i])).collect()
        };
        let mut steps: Vec<Vec<i64>> = sides.into_iter().map(side).collect();
        Drawn { origin: steps.remove(0), columns, bounds, steps }
    })
}

impl Drawn {
    fn with<T>(&self, work: impl FnOnce(&Parametric<'_>) -> T) -> T {
        let matrix = IntMatrix::derived(vector::transposed(&self.columns).iter().map(|row| ints(row)).collect());
        let bounds = self.bounds.iter().map(|bound| bound.map(Int::from)).collect();
        let bounded = Bounded { system: System::new(matrix, Budget::STANDARD).unwrap(), bounds };
        let steps = self.steps.iter().map(|step| ints(step)).collect();
        work(&Parametric { bounded: &bounded, origin: ints(&self.origin), steps })
    }

    fn point(&self, at: &[i64]) -> Vec<i64> {
        let moved = |i: usize| self.steps.iter().zip(at).map(|(step, value)| step[i] * value).sum::<i64>();
        self.origin.iter().enumerate().map(|(i, origin)| origin + moved(i)).collect()
    }

    fn solutions(&self, at: &[i64]) -> Vec<Vec<i64>> {
        let is_within = |x: &Vec<i64>| x.iter().zip(&self.bounds).all(|(x, bound)| bound.is_none_or(|most| *x <= most));
        exhaustive(&self.columns, &self.point(at)).into_iter().filter(is_within).collect()
    }

    fn count(&self, at: &[i64]) -> Int {
        signed(self.solutions(at).len()).into()
    }
}

/// The value of each chamber that holds the point.
fn values(chambers: &Chambers, at: &[i64]) -> Vec<Int> {
    let point = ints(&[at, &[i64::from(chambers.is_affine)]].concat());
    let is_in_span = chambers.equations.iter().all(|form| vector::dot(form, &point).is_zero());
    let holding = chambers
        .list
        .iter()
        .filter(|chamber| is_in_span && chamber.facets.iter().all(|form| !vector::dot(form, &point).is_negative()));
    holding.map(|chamber| chamber.formula.value(&point)).collect()
}

fn check_formulas(drawn: &Drawn, points: &[Vec<i64>]) {
    drawn.with(|problem| {
        let all = [Style::Tables, Style::Floors]
            .map(|style| (style, problem.chambers(None, style, Budget::STANDARD).unwrap()));
        for (position, at) in points.iter().enumerate() {
            let count = drawn.count(at);
            for (style, formulas) in &all {
                let found = values(formulas, at);
                assert!(found.iter().all(|value| *value == count), "{style:?} at {at:?}: {found:?}, not {count}");
                assert!(!found.is_empty() || count.is_zero(), "{style:?} has no chamber at {at:?}");
                match (position % 7 == 3).then(|| problem.chambers(Some(&ints(at)), *style, Budget::STANDARD)) {
                    Some(Ok(one)) if !one.list.is_empty() => {
                        assert_eq!(values(&one, at), std::slice::from_ref(&count), "{style:?} at {at:?}");
                    }
                    Some(_) => assert!(count.is_zero(), "{style:?} at {at:?}"),
                    None => {}
                }
            }
        }
    });
}

fn cube(letters: u32, least: i64, side: i64) -> Vec<Vec<i64>> {
    (0..side.pow(letters)).map(|k| (0..letters).map(|place| least + k / side.pow(place) % side).collect()).collect()
}

#[test]
fn the_formulas_in_one_letter_are_the_counts() {
    check(250, systems(1, 5, 3, 2), |drawn| check_formulas(&drawn, &cube(1, -4, 10)));
}

#[test]
fn the_formulas_in_several_letters_are_the_counts() {
    check(150, systems(2, 4, 3, 2), |drawn| check_formulas(&drawn, &cube(2, -2, 6)));
    check(40, systems(3, 4, 2, 1), |drawn| check_formulas(&drawn, &cube(3, -1, 4)));
}

#[test]
fn long_periods_of_one_letter_are_the_counts() {
    check(12, systems(1, 5, 25, 1), |drawn| check_formulas(&drawn, &cube(1, -1, 5)));
}

#[test]
fn many_bounds_are_excluded_term_by_term() {
    let columns = [vec![vec![1, 0]; 4], vec![vec![1, 1]; 3], vec![vec![2, 1]]].concat();
    let bounds = [vec![Some(1); 7], vec![None]].concat();
    let drawn = Drawn { columns, bounds, origin: vec![1, 0], steps: vec![vec![1, 0], vec![1, 1]] };
    check_formulas(&drawn, &cube(2, -2, 9));
}

#[test]
fn corners_of_a_large_index_and_a_short_period_are_split() {
    // The steps are nearly multiples of every determinant, so the corners have small denominators.
    // The row is written three times to keep the two-row routes out of it.
    let inputs = (vec(30..200i64, 3), vec(1..4i64, 2), -500..500i64, 1..=2usize);
    check(25, inputs, |(entries, shares, origin, letters)| {
        let whole: i64 = entries.iter().product();
        let columns = entries.iter().map(|entry| vec![whole / entry * 6; 3]).collect();
        let steps = shares[..letters].iter().map(|share| vec![whole * share; 3]).collect();
        let drawn = Drawn { columns, bounds: vec![None; 3], origin: vec![6 * origin; 3], steps };
        drawn.with(|problem| {
            let formulas = problem.chambers(None, Style::Tables, Budget::STANDARD).unwrap();
            for at in cube(2, 1, 3).into_iter().chain([vec![1_000_003, 77]]) {
                let count = problem.bounded.count(&ints(&drawn.point(&at)), Budget::STANDARD).unwrap();
                assert_eq!(values(&formulas, &at[..letters]).pop().unwrap_or(Int::ZERO), count, "at {at:?}");
            }
        });
    });
}

fn expansion(Series { numerator, denominator, .. }: &Series, length: usize) -> Vec<Int> {
    let mut terms = numerator.clone();
    terms.resize(length, Int::ZERO);
    for &a in denominator {
        (index(a)..length).for_each(|n| terms[n] = &terms[n] + &terms[n - index(a)]);
    }
    terms
}

#[test]
fn a_series_expands_to_the_counts() {
    check(200, systems(1, 5, 3, 2), |drawn| {
        drawn.with(|problem| {
            let series = problem.series(false, "it", Budget::STANDARD).unwrap();
            for (n, term) in (0..).zip(expansion(&series, 90)) {
                let count = if n < 5 {
                    drawn.count(&[n])
                } else {
                    problem.bounded.count(&ints(&drawn.point(&[n])), Budget::STANDARD).unwrap()
                };
                let found = values(&series.formula, &[n]);
                assert!(term == count && (found == [count.clone()] || found.is_empty() && count.is_zero()), "at {n}");
            }
        });
    });
}

#[test]
fn a_dilation_has_reciprocity_and_the_fewest_factors() {
    let dimensions = std::cell::RefCell::new(Vec::new());
    check(200, systems(1, 4, 2, 0), |drawn| {
        let drawn = Drawn { origin: vec![0; drawn.origin.len()], ..drawn };
        let series = drawn.with(|problem| problem.series(true, "it", Budget::STANDARD)).unwrap();
        let dimension = series.dilation.unwrap().dimension;
        dimensions.borrow_mut().push(dimension);
        assert_eq!(signed(series.denominator.len()), dimension + 1);
        if dimension < 0 {
            return assert!(series.numerator == [Int::ONE] && drawn.count(&[12]).is_zero());
        }
        // A point is in the relative interior if it uses every column that some point of a large dilate uses.
        let can_use = |j: usize| {
            let mut rest = drawn.point(&[720_720]);
            rest.iter_mut().zip(&drawn.columns[j]).for_each(|(s, entry)| *s -= entry);
            drawn.with(|problem| problem.bounded.count(&ints(&rest), Budget::STANDARD).unwrap().is_positive())
        };
        let used: Vec<usize> = (0..drawn.columns.len()).filter(|&j| can_use(j)).collect();
        for n in 1..6 {
            let inside = drawn.solutions(&[n]).iter().filter(|x| used.iter().all(|&j| x[j] > 0)).count();
            let value = series.formula.list[0].formula.value(&ints(&[-n]));
            assert_eq!(value, (signed(inside) * if dimension % 2 == 0 { 1 } else { -1 }).into(), "at -{n}");
        }
    });
    assert!((-1..=2).all(|dimension| dimensions.borrow().contains(&dimension)));
}
