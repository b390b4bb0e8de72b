//! The count along a line `origin + n · step`, as one quasi-polynomial in `n` for each of some intervals.
//!
//! Only the chambers that the line meets are worked out, so a polytope that grows with `n` needs just one.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_integer::Integer;

use crate::error::Result;
use crate::math::budget::{Cost, Meter, Metered, amount, index, product, progress};
use crate::math::chambers::{Chamber, Chambers, Formula};
use crate::math::count::{Style, System, formulas_refusal as refusal};
use crate::math::number::{Int, Order, add_multiple, scale, vector};
use crate::math::polytope::Dictionary;
use crate::math::quasi::{AnyWave, Monomials};

/// The integers from `least` to `most`. `None` is no end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Interval {
    least: Option<Int>,
    most: Option<Int>,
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

    fn holds(&self, other: &Self) -> bool {
        self.least <= other.least
            && self.most.as_ref().is_none_or(|own| other.most.as_ref().is_some_and(|most| most <= own))
    }

    fn above(self, other: &Self) -> Option<Self> {
        self.cut(&Int::ONE, &(&Int::Small(-1) - other.most.as_ref()?))
    }

    fn below(self, other: &Self) -> Option<Self> {
        self.cut(&Int::Small(-1), &(other.least.as_ref()? - &Int::ONE))
    }
}

struct Line<'a> {
    origin: &'a [Int],
    step: &'a [Int],
}

impl Line<'_> {
    fn within<'a>(&self, interval: Interval, forms: impl IntoIterator<Item = &'a Vec<Int>>) -> Option<Interval> {
        forms
            .into_iter()
            .try_fold(interval, |kept, form| kept.cut(&vector::dot(form, self.step), &vector::dot(form, self.origin)))
    }

    /// The line's intervals in the columns' cone, rising and disjoint, each with its chamber's position in `known`.
    /// `None` if a chamber's formula is in floors.
    fn walk(
        &self,
        system: &System,
        span: &[Vec<Int>],
        known: &mut Vec<Chamber>,
        style: Style,
        meter: &mut Meter,
    ) -> Result<Option<Vec<(Interval, usize)>>> {
        let Some(whole) = self.within(Interval::default(), span) else { return Ok(Some(Vec::new())) };
        let (mut gaps, mut met) = (vec![whole.clone()], Vec::<(Interval, usize)>::new());
        while let Some(gap) = gaps.pop() {
            let n = gap.least.as_ref().or(gap.most.as_ref()).unwrap_or(&Int::ZERO);
            let point = vector::combination(&Int::ONE, self.origin, &-n, self.step);
            meter.spend(amount(1000 + 20 * known.len() * point.len().pow(2))).map_err(refusal)?;
            let holds = |chamber: &Chamber| chamber.facets.iter().all(|form| !vector::dot(form, &point).is_negative());
            let position = known.iter().position(holds).unwrap_or(known.len());
            if position == known.len() {
                if let Some(form) = separating_form(system, &point, meter).map_err(refusal)? {
                    gaps.extend(self.within(gap, [&form]));
                    continue;
                }
                known.push(system.chambers_on(Some(&point), style, meter)?.list.remove(0));
            }
            if matches!(known[position].formula, Formula::Floors(..)) {
                return Ok(None);
            }
            if let Some(own) = self.within(whole.clone(), &known[position].facets) {
                gaps.extend([gap.clone().below(&own), gap.above(&own)].into_iter().flatten());
                met.retain(|(other, _)| !own.holds(other));
                met.push((own, position));
            }
        }
        met.order_by(|a, b| a.0.least.cmp(&b.0.least));
        let mut disjoint: Vec<(Interval, usize)> = Vec::new();
        for (own, position) in met {
            let rest = if let Some((before, _)) = disjoint.last() { own.above(before) } else { Some(own) };
            disjoint.extend(rest.map(|rest| (rest, position)));
        }
        Ok(Some(disjoint))
    }

    /// `weight` times the waves, in `n`. A class of roots of unity stays one, though its order may fall.
    fn restricted(&self, waves: &[AnyWave], weight: &Int, meter: &mut Meter) -> Metered<Sum> {
        let mut sum = Sum::default();
        for wave in waves.iter().filter(|wave| wave.monomials.len() > 0) {
            let phase: Vec<Int> = wave.phase.iter().map(|&entry| entry.into()).collect();
            let residue = |of: &[Int]| vector::dot(&phase, of).modulo(&wave.period.into()).small().unwrap_or(0);
            let (start, stride) = (residue(self.origin), residue(self.step));
            let (period, degree) =
                (wave.period / stride.gcd(&wave.period), wave.monomials.powers(0).iter().sum::<usize>());
            let entries = product([amount(period), amount(degree + 1)]);
            let each = entries + amount((degree + 1).pow(2) * (self.step.len() - 1));
            let bits = wave.denominator.bits() + amount(degree) * vector::bits(self.origin.iter().chain(self.step));
            meter.keep(Cost::of(product([amount(wave.monomials.len()), each, 8 + bits / 128]), 2 * entries, bits))?;
            let powers = |(constant, slope): (&Int, &Int)| {
                let next = |power: &Vec<Int>| Some(times(power, &[constant.clone(), slope.clone()]));
                std::iter::successors(Some(vec![Int::ONE]), next).take(degree + 1).collect()
            };
            let powers: Vec<Vec<Vec<Int>>> = self.origin.iter().zip(self.step).map(powers).collect();
            let mut tables = vec![vec![Int::ZERO; index(period)]; degree + 1];
            for position in 0..wave.monomials.len() {
                let factors = wave.monomials.powers(position).into_iter().zip(&powers).map(|(power, of)| &of[power]);
                let polynomial = factors.fold(vec![weight.clone()], |product, factor| times(&product, factor));
                let numerators = wave.monomials.numerators(position);
                let turned: Vec<Int> =
                    (0..period).map(|n| numerators[index((start + stride * n) % wave.period)].clone()).collect();
                tables
                    .iter_mut()
                    .zip(&polynomial)
                    .for_each(|(table, coefficient)| add_multiple(table, coefficient, &turned));
            }
            sum.add(&Int::ONE, period, &Part { denominator: wave.denominator.clone(), tables });
        }
        Ok(sum)
    }
}

/// The product of two polynomials, given by rising power.
fn times(left: &[Int], right: &[Int]) -> Vec<Int> {
    let mut product = vec![Int::ZERO; left.len() + right.len() - 1];
    left.iter().enumerate().for_each(|(power, coefficient)| add_multiple(&mut product[power..], coefficient, right));
    product
}

/// For a point in the columns' span but not in their cone, a form that is negative there and on no column.
fn separating_form(system: &System, point: &[Int], meter: &mut Meter) -> Metered<Option<Vec<Int>>> {
    let mut dictionary = Dictionary::new(system.matrix.width(), point.len() + 1);
    for (i, row) in system.matrix.rows().iter().enumerate() {
        dictionary.impose(row, &[&point[i..=i], &vector::unit(point.len(), i)].concat(), meter)?;
    }
    Ok(dictionary.find_corner(meter)?.map(|i| dictionary.values(i)[1..].to_vec()))
}

/// One wave in `n`: `Σ_k tables[k][n mod period] n^k / denominator`.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Part {
    denominator: Int,
    tables: Vec<Vec<Int>>,
}

/// A quasi-polynomial in `n`, by period. Each part is in lowest terms and not zero, so equality is structural.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Sum(BTreeMap<i64, Part>);

impl Sum {
    fn add(&mut self, sign: &Int, period: i64, other: &Part) {
        let Part { denominator, mut tables } =
            self.0.remove(&period).unwrap_or(Part { denominator: Int::ONE, tables: Vec::new() });
        let common = denominator.lcm(&other.denominator);
        scale(tables.iter_mut().flatten(), &common.exact_div(&denominator));
        tables.resize(tables.len().max(other.tables.len()), vec![Int::ZERO; index(period)]);
        let weight = sign * &common.exact_div(&other.denominator);
        tables.iter_mut().zip(&other.tables).for_each(|(table, added)| add_multiple(table, &weight, added));
        while tables.pop_if(|table| table.iter().all(Int::is_zero)).is_some() {}
        let divisor = common.common_divisor(tables.iter().flatten());
        tables.iter_mut().flatten().for_each(|entry| *entry = entry.exact_div(&divisor));
        if !tables.is_empty() {
            self.0.insert(period, Part { denominator: common.exact_div(&divisor), tables });
        }
    }

    fn cost(&self) -> Cost {
        let numbers = amount(self.0.values().flat_map(|part| &part.tables).map(Vec::len).sum::<usize>());
        Cost::of(product([numbers, 40]), numbers, vector::bits(self.0.values().flat_map(|part| &part.tables[0])))
    }

    fn formula(self) -> Formula {
        let wave = |(period, Part { denominator, tables }): (i64, Part)| {
            let kept = tables.into_iter().enumerate().rev().filter(|(_, table)| !table.iter().all(Int::is_zero));
            AnyWave { period, phase: vec![1 % period], monomials: Arc::new(Powers(kept.collect())), denominator }
        };
        Formula::Waves(self.0.into_iter().map(wave).collect())
    }
}

#[derive(Debug)]
struct Powers(Vec<(usize, Vec<Int>)>);

impl Monomials for Powers {
    fn len(&self) -> usize {
        self.0.len()
    }

    fn powers(&self, position: usize) -> Vec<usize> {
        vec![self.0[position].0]
    }

    fn numerators(&self, position: usize) -> &[Int] {
        &self.0[position].1
    }
}

/// `Σ weight · W(origin + n · step)`, on each interval where it is not zero. The facets are forms in `n` and 1, and
/// there are no rays. `None` if `style` would put a formula in floors.
pub fn pieces(
    system: &System,
    origins: &[(Vec<Int>, Int)],
    step: &[Int],
    style: Style,
    meter: &mut Meter,
) -> Result<Option<Chambers>> {
    let (_, mut span) = Dictionary::of_any_point(system.matrix.rows(), meter).map_err(refusal)?;
    span.extend(span.clone().iter().map(|form| vector::negated(form)));
    // What joins the sum or leaves it at each `n`.
    let (mut changes, mut known) = (BTreeMap::<Option<Int>, Sum>::new(), Vec::new());
    for (done, (origin, weight)) in origins.iter().enumerate() {
        let line = Line { origin, step };
        let Some(met) = line.walk(system, &span, &mut known, style, meter)? else { return Ok(None) };
        for (Interval { least, most }, position) in met {
            let Formula::Waves(waves) = &known[position].formula else { return Ok(None) };
            let sum = line.restricted(waves, weight, meter).map_err(refusal)?;
            meter.spend(sum.cost().steps.saturating_mul(4)).map_err(refusal)?;
            for (at, sign) in [(least, 1)].into_iter().chain(most.map(|most| (Some(&most + &Int::ONE), -1))) {
                let change = changes.entry(at).or_default();
                sum.0.iter().for_each(|(&period, part)| change.add(&sign.into(), period, part));
            }
        }
        progress::report(amount(done), amount(origins.len()));
    }
    let (mut running, mut list) = (Sum::default(), Vec::new());
    let mut changes = changes.into_iter().filter(|(_, change)| !change.0.is_empty()).peekable();
    while let Some((least, change)) = changes.next() {
        change.0.iter().for_each(|(&period, part)| running.add(&Int::ONE, period, part));
        meter.keep(running.cost()).map_err(refusal)?;
        let next = changes.peek().and_then(|(next, _)| next.as_ref());
        let ends =
            [least.map(|least| vec![Int::ONE, -&least]), next.map(|next| vec![Int::Small(-1), next - &Int::ONE])];
        if !running.0.is_empty() {
            let (facets, formula) = (ends.into_iter().flatten().collect(), running.clone().formula());
            list.push(Chamber { number: Some(list.len()), rays: Vec::new(), facets, formula });
        }
    }
    Ok(Some(Chambers { list, is_whole: true, equations: Vec::new() }))
}
