//! The chambers of any number of letters.
//!
//! A point is picked where nothing is known yet, its chamber is found and taken away, and so on until no integer point
//! is left. With several terms of inclusion and exclusion, each term cuts up the chambers of those before it.

use super::Parametric;
use super::family::{Family, Halting, Place};
use super::region::{Region, complement};
use crate::math::budget::{Cost, Meter, Metered, amount};
use crate::math::number::{Int, Order};

/// Gives the chamber of a family's last point with its formula. It is told the number of the family's term.
pub type Derive<'a, Formula> = dyn FnMut(usize, &Family, &mut Meter) -> Halting<(Region, Formula)> + 'a;

/// A region of the letters, with the formula that gives the count there.
pub struct Cell<Formula> {
    pub region: Region,
    pub formula: Formula,
}

/// The formulas of the terms whose polytopes are not empty, each with its term's weight.
type Terms<Formula> = Vec<(Int, Formula)>;

/// One term's chamber, or a half-space where the term is zero.
struct Known<Formula> {
    region: Region,
    forms: Vec<Vec<Int>>,
    formula: Option<Formula>,
}

impl<Formula> Known<Formula> {
    fn new(place: Place<Formula>, letters: usize, meter: &mut Meter) -> Metered<Self> {
        Ok(match place {
            Place::Inside(region, formula) => Self { forms: region.forms(), region, formula: Some(formula) },
            Place::Outside(form) => {
                let forms = vec![complement(&form)];
                Self { region: Region::new(letters, &forms, meter)?, forms, formula: None }
            }
        })
    }
}

/// Regions that cover all values of the letters, or one that holds the point `at`.
pub fn cells<Formula: Clone>(
    problem: &Parametric<'_>,
    at: Option<&[Int]>,
    derive: &mut Derive<'_, Formula>,
    meter: &mut Meter,
) -> Halting<Vec<Cell<Terms<Formula>>>> {
    let letters = problem.steps.len();
    let whole = Region::new(letters, &[], meter)?;
    let mut cells = vec![Cell { region: whole.clone(), formula: Vec::new() }];
    for (term, (origin, weight)) in problem.terms(meter)?.into_iter().enumerate() {
        let mut family = Family::new(&problem.bounded.system.matrix, &origin, &problem.steps, meter)?;
        let mut derive = |family: &Family, meter: &mut Meter| derive(term, family, meter);
        let mut known: Vec<Known<Formula>> = Vec::new();
        for cell in std::mem::take(&mut cells) {
            let met = if let Some(at) = at {
                known.push(Known::new(family.near(at, &cell.region, &mut derive, meter)?, letters, meter)?);
                vec![0]
            } else {
                cover(cell.region.clone(), &mut family, &mut known, &mut derive, meter)?
            };
            for Known { forms, formula, .. } in met.into_iter().map(|position| &known[position]) {
                let region = cell.region.clone().within(forms, meter)?;
                meter.keep(Cost::of(0, amount((forms.len() + 20) * 4 * letters + 10 * cell.formula.len()), 0))?;
                let added = formula.iter().map(|formula| (weight.clone(), formula.clone()));
                let formula = cell.formula.iter().cloned().chain(added).collect();
                cells.extend((!region.is_empty()).then_some(Cell { region, formula }));
            }
        }
    }
    Ok(cells)
}

/// The positions in `known` of regions that hold all integer points of `domain` between them.
fn cover<Formula>(
    domain: Region,
    family: &mut Family,
    known: &mut Vec<Known<Formula>>,
    derive: &mut impl FnMut(&Family, &mut Meter) -> Halting<(Region, Formula)>,
    meter: &mut Meter,
) -> Halting<Vec<usize>> {
    let (mut gaps, mut met) = (vec![domain], Vec::new());
    while let Some(gap) = gaps.pop() {
        let point = gap.inner_point();
        meter.spend(amount(1000 + 20 * known.len() * point.len()))?;
        let position = known.iter().position(|known| known.region.holds(&point)).unwrap_or(known.len());
        if position == known.len() {
            meter.budget.report(amount(known.len()), amount(known.len() + gaps.len() + 1));
            let place = if let Some(form) = family.separating_form(&point, meter)? {
                Place::Outside(form)
            } else {
                let (region, formula) = meter.unwatched(|meter| derive(family, meter))?;
                Place::Inside(region, formula)
            };
            known.push(Known::new(place, family.letters, meter)?);
        }
        gaps.extend(gap.outside(&known[position].forms, meter)?);
        if !met.contains(&position) {
            met.push(position);
        }
    }
    Ok(met)
}

/// The cells as they are listed. Those with one formula are joined where their union is convex, a cell is left out if
/// the others hold all of its points, and the rest are drawn tight around their integer points.
pub fn tidied<Formula: Clone>(
    cells: Vec<Cell<Formula>>,
    is_same: impl Fn(&Formula, &Formula) -> bool,
    meter: &mut Meter,
) -> Metered<Vec<Cell<Formula>>> {
    let mut groups: Vec<(Formula, Vec<Region>)> = Vec::new();
    for Cell { region, formula } in cells {
        meter.budget.tick(10 * groups.len())?;
        match groups.iter_mut().find(|(known, _)| is_same(known, &formula)) {
            Some((_, regions)) => regions.push(region),
            None => groups.push((formula, vec![region])),
        }
    }
    let mut cells = Vec::new();
    for (formula, regions) in groups {
        for region in joined(regions, meter)? {
            let region = region.tightened(meter)?;
            cells.extend((!region.is_empty()).then(|| Cell { region, formula: formula.clone() }));
        }
    }
    // Only a cell that is narrower than the widest can be covered by others, as chambers overlap only on their walls.
    cells.order_by_key(|cell| cell.region.open_directions());
    let widest = cells.last().map_or(0, |cell| cell.region.open_directions().max(1));
    let mut forms: Vec<Vec<Vec<Int>>> = cells.iter().map(|cell| cell.region.forms()).collect();
    let mut at = 0;
    while cells.get(at).is_some_and(|cell| cell.region.open_directions() < widest) {
        let others = forms[..at].iter().chain(&forms[at + 1..]).rev().map(Vec::as_slice);
        if cells[at].region.is_covered_by(others, meter)? {
            cells.remove(at);
            forms.remove(at);
        } else {
            at += 1;
        }
    }
    cells.order_by_key(|cell| cell.region.place());
    Ok(cells)
}

/// Fewer regions with the same integer points. All are tried together first, and then they are tried in pairs.
fn joined(mut regions: Vec<Region>, meter: &mut Meter) -> Metered<Vec<Region>> {
    if regions.len() > 2
        && let Some(whole) = convex_union(&regions.iter().collect::<Vec<_>>(), meter)?
    {
        return Ok(vec![whole]);
    }
    let mut done: Vec<Region> = Vec::new();
    'next: while let Some(region) = regions.pop() {
        for position in 0..done.len() {
            if let Some(union) = convex_union(&[&region, &done[position]], meter)? {
                done.remove(position);
                regions.push(union);
                continue 'next;
            }
        }
        done.push(region);
    }
    Ok(done)
}

/// The region that is cut out by those forms of the `parts` that hold on all of them, if it has no more integer points.
fn convex_union(parts: &[&Region], meter: &mut Meter) -> Metered<Option<Region>> {
    let forms: Vec<Vec<Vec<Int>>> = parts.iter().map(|part| part.forms()).collect();
    let outer = forms.iter().flatten().filter(|form| parts.iter().all(|part| part.satisfies(form)));
    let envelope = Region::new(parts[0].letters, &outer.cloned().collect::<Vec<_>>(), meter)?;
    Ok(envelope.is_covered_by(forms.iter().map(Vec::as_slice), meter)?.then_some(envelope))
}
