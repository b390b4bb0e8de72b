//! The count in one letter, as one quasi-polynomial for each of some disjoint intervals.
//!
//! Upper bounds enter by inclusion and exclusion. Each term has its own intervals, and the sum changes at their ends.

use std::collections::BTreeMap;

use super::family::{Family, Halting, Place};
use super::region::Region;
use super::{Parametric, estimates};
use crate::math::budget::{Meter, Metered, Overrun, amount};
use crate::math::chambers::{Chamber, Formula};
use crate::math::count::{Style, System};
use crate::math::number::{Int, Order, vector};
use crate::math::quasi::QuasiPolynomial;

/// The integers from `least` to `most`. `None` is no end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interval {
    pub least: Option<Int>,
    pub most: Option<Int>,
}

impl Interval {
    /// The part where `slope · n + constant ≥ 0`, unless that is empty.
    fn cut(mut self, slope: &Int, constant: &Int) -> Option<Self> {
        if slope.is_positive() {
            self.least = self.least.max(Some((-constant).div_ceil(slope)));
        } else if slope.is_negative() {
            self.most = self.most.into_iter().chain([constant.div_floor(&-slope)]).min();
        } else if constant.is_negative() {
            return None;
        }
        self.least.as_ref().zip(self.most.as_ref()).is_none_or(|(least, most)| least <= most).then_some(self)
    }

    /// The part where all `forms` are nonnegative, unless that is empty.
    pub fn within(self, forms: &[Vec<Int>]) -> Option<Self> {
        forms.iter().try_fold(self, |kept, form| kept.cut(&form[0], &form[1]))
    }

    /// The forms that cut it out, each with its coefficient of the letter and its constant.
    pub fn forms(&self) -> Vec<Vec<Int>> {
        let from = self.least.as_ref().map(|least| vec![Int::ONE, -least]);
        from.into_iter().chain(self.most.as_ref().map(|most| vec![Int::Small(-1), most.clone()])).collect()
    }

    fn holds(&self, other: &Self) -> bool {
        self.least <= other.least
            && self.most.as_ref().is_none_or(|own| other.most.as_ref().is_some_and(|most| most <= own))
    }

    /// The part that lies above all of `other`.
    fn above(self, other: &Self) -> Option<Self> {
        self.cut(&Int::ONE, &(&Int::Small(-1) - other.most.as_ref()?))
    }

    /// The part that lies below all of `other`.
    fn below(self, other: &Self) -> Option<Self> {
        self.cut(&Int::Small(-1), &(other.least.as_ref()? - &Int::ONE))
    }
}

/// How a chamber's waves are found.
pub enum Route<'a> {
    /// By putting the line into the formulas of a system's own chambers. Those that are derived serve every term.
    Matrix(&'a System, Vec<Chamber>),
    /// From the corners, if the tables have no more than so many entries.
    Corners(u64),
}

struct Line<'a> {
    family: Family,
    origin: &'a [Int],
    step: &'a [Int],
}

impl Line<'_> {
    /// The intervals of `domain` where the polytope is not empty, rising and disjoint, each with its formula.
    fn walk(
        &mut self,
        domain: &Interval,
        route: &mut Route<'_>,
        meter: &mut Meter,
    ) -> Halting<Vec<(Interval, QuasiPolynomial)>> {
        let (mut gaps, mut met) = (vec![domain.clone()], Vec::<(Interval, QuasiPolynomial)>::new());
        while let Some(gap) = gaps.pop() {
            let point = [gap.least.as_ref().or(gap.most.as_ref()).cloned().unwrap_or(Int::ZERO), Int::ONE];
            let place = match route {
                Route::Matrix(system, known) => self.in_matrix(&point, system, known, meter)?,
                Route::Corners(longest) => {
                    // An open gap is entered from its upper side, since most polytopes grow with the letter.
                    let ahead = Interval {
                        least: gap.least.clone().or(gap.most.is_none().then_some(Int::ZERO)),
                        ..gap.clone()
                    };
                    let room = Region::new(1, &ahead.forms(), meter)?;
                    self.family.near(&point, &room, &mut |family, meter| family.waves(*longest, meter), meter)?
                }
            };
            match place {
                Place::Outside(form) => gaps.extend(gap.within(&[form])),
                Place::Inside(region, formula) => {
                    let own = domain.clone().within(&region.forms()).ok_or(Overrun::Inconsistent)?;
                    gaps.extend([gap.clone().below(&own), gap.above(&own)].into_iter().flatten());
                    met.retain(|(other, _)| !own.holds(other));
                    met.push((own, formula));
                }
            }
        }
        met.order_by(|a, b| a.0.least.cmp(&b.0.least));
        let mut disjoint: Vec<(Interval, QuasiPolynomial)> = Vec::new();
        for (own, formula) in met {
            let rest = if let Some((before, _)) = disjoint.last() { own.above(before) } else { Some(own) };
            disjoint.extend(rest.map(|rest| (rest, formula)));
        }
        Ok(disjoint)
    }

    fn in_matrix(
        &mut self,
        at: &[Int],
        system: &System,
        known: &mut Vec<Chamber>,
        meter: &mut Meter,
    ) -> Metered<Place<QuasiPolynomial>> {
        if let Some(form) = self.family.separating_form(at, meter)? {
            return Ok(Place::Outside(form));
        }
        let point = vector::combination(&Int::ONE, self.origin, &-&at[0], self.step);
        let holds = |chamber: &Chamber| chamber.facets.iter().all(|form| !vector::dot(form, &point).is_negative());
        let position = known.iter().position(holds).unwrap_or(known.len());
        if position == known.len() {
            known.extend(system.chambers_on(Some(&point), Style::Tables, meter).map_err(|_| Overrun::Bytes)?.list);
        }
        let Chamber { facets, formula: Formula::Waves(waves), .. } = &known[position] else {
            return Err(Overrun::Inconsistent);
        };
        let on_line = |form: &Vec<Int>| vec![vector::dot(form, self.step), vector::dot(form, self.origin)];
        let region = self.family.span(meter)?.within(&facets.iter().map(on_line).collect::<Vec<_>>(), meter)?;
        meter.afford(estimates::substitution(waves, vector::bits(self.origin.iter().chain(self.step))))?;
        Ok(Place::Inside(region, waves.along(self.origin, self.step)))
    }
}

/// The count on each interval of `domain` where it is not zero. Neighbours have different formulas.
pub fn pieces(
    problem: &Parametric<'_>,
    domain: &Interval,
    route: &mut Route<'_>,
    meter: &mut Meter,
) -> Halting<Vec<(Interval, QuasiPolynomial)>> {
    // What joins the sum at each value of the letter.
    let mut changes = BTreeMap::<Option<Int>, QuasiPolynomial>::new();
    let terms = problem.terms(meter)?;
    for (done, (origin, weight)) in terms.iter().enumerate() {
        let family = Family::new(&problem.bounded.system.matrix, origin, &problem.steps, meter)?;
        let mut line = Line { family, origin, step: &problem.steps[0] };
        let mut walk = |meter: &mut Meter| line.walk(domain, route, meter);
        let met = if terms.len() > 1 { meter.unwatched(walk) } else { walk(meter) }?;
        if terms.len() == 1 && met.len() == 1 && *weight == Int::ONE {
            return Ok(met.into_iter().filter(|(_, formula)| !formula.is_zero()).collect());
        }
        for (Interval { least, most }, formula) in met {
            meter.spend(estimates::adding(&formula).steps.saturating_mul(4))?;
            let formula = formula.times(weight);
            let change = changes.entry(least).or_default();
            *change = change.plus(&formula);
            if let Some(most) = most {
                let change = changes.entry(Some(&most + &Int::ONE)).or_default();
                *change = change.minus(&formula);
            }
        }
        meter.budget.report(amount(done), amount(terms.len()));
    }
    let (mut running, mut pieces) = (QuasiPolynomial::default(), Vec::new());
    let mut changes = changes.into_iter().filter(|(_, change)| !change.is_zero()).peekable();
    while let Some((least, change)) = changes.next() {
        running = running.plus(&change);
        meter.keep(estimates::adding(&running))?;
        let most = changes.peek().and_then(|(next, _)| Some(next.as_ref()? - &Int::ONE));
        if !running.is_zero() {
            pieces.push((Interval { least, most }, running.clone()));
        }
    }
    Ok(pieces)
}
