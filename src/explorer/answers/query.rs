//! The questions that lessons and examples put to the engine, such as `count 10,20` or `term 2 10,20`.

use num_bigint::BigInt;

use super::scene::{Double, Scene};
use crate::error::{Error, Result, quoted};
use crate::explorer::shape::Body;
use crate::math::budget::{Meter, index};
use crate::math::matrix::Point;
use crate::math::number::{Int, vector};
use crate::math::polytope::Polytope;
use crate::read::read_integer;

/// `docs/lesson-format.md` lists the queries. Columns and chambers count from 1.
pub fn answer(scene: &Scene<'_>, query: &str) -> Result<String> {
    let mut words = query.split([' ', ',']);
    let name = words.next().unwrap_or_default();
    let numbers: Vec<BigInt> = words.map(read_integer).collect::<Result<_>>()?;
    let value = match scene.double().and_then(|double| of_double(&double, name, &numbers).transpose()) {
        Some(value) => Some(value?),
        None => of_any(scene, name, &numbers)?,
    };
    let unknown = || Error::input(format!("the query {} does not fit this matrix", quoted(query)));
    Ok(value.ok_or_else(unknown)?.to_string())
}

fn of_any(scene: &Scene<'_>, name: &str, numbers: &[BigInt]) -> Result<Option<BigInt>> {
    let height = scene.matrix().height();
    // A single row and a second row of zeros are one problem.
    let at = |given: &[BigInt]| {
        let fits =
            given.len() == height || (scene.state.is_scalar() && given.iter().skip(1).all(|s| *s == BigInt::ZERO));
        let padded = given.iter().map(Int::from).chain(std::iter::repeat(Int::ZERO));
        (fits && !given.is_empty()).then(|| padded.take(height).collect::<Vec<_>>())
    };
    let term = |column: &BigInt| scene.term_of(index(column - 1));
    let cone = |number: &BigInt| scene.atlas.all()?.get(index(number - 1));
    let (point, first) = (at(numbers), numbers.split_first().and_then(|(first, rest)| Some((first, at(rest)?))));
    Ok(match (name, numbers, point, first) {
        ("count", _, Some(point), _) => Some(scene.system.count(&point)?.to_big()),
        ("corners", _, Some(point), _) => {
            let body = Body::new(&Polytope { rows: scene.matrix().rows(), point: &point }, &mut Meter::default());
            Some(body.map_err(|overrun| overrun.refusal("the corners", "try fewer columns"))?.corners.len().into())
        }
        ("chambers", [], ..) => scene.atlas.all().map(|all| all.len().into()),
        ("term", .., Some((column, point))) => {
            let meter = &mut Meter::default();
            let evaluator = scene.elimination()?.evaluator(&|term| term.column == Some(index(column - 1)), meter)?;
            evaluator.values(&point, meter)?.first().map(Int::to_big)
        }
        ("level", .., Some((column, point))) if height == 2 => {
            term(column).map(|term| vector::dot(&term.level[0], &point).to_big())
        }
        ("classic", .., Some((column, point))) => term(column)
            .map(|term| term.classic_value(&point, &mut Meter::default()))
            .transpose()?
            .as_ref()
            .map(Int::to_big),
        ("table-sum", [column], ..) => {
            let table = term(column).map(|term| term.table(&mut Meter::default())).transpose();
            let table = table.map_err(|overrun| overrun.refusal("the coefficient table", "try smaller entries"))?;
            table.map(|table| table.values().map(Int::to_big).sum())
        }
        ("formula", .., Some((chamber, point))) => {
            let value =
                cone(chamber).map(|cone| scene.atlas.formula(cone)).transpose()?.map(|formula| formula.value(&point));
            value
                .filter(|(top, bottom)| top.modulo(bottom).is_zero())
                .map(|(top, bottom)| top.exact_div(&bottom).to_big())
        }
        ("period", [chamber], ..) => cone(chamber)
            .map(|cone| scene.atlas.formula(cone))
            .transpose()?
            .map(|formula| formula.longest_period().into()),
        _ => None,
    })
}

fn of_double(scene: &Double<'_>, name: &str, numbers: &[BigInt]) -> Result<Option<BigInt>> {
    let at = |s1: &BigInt, s2: &BigInt| Point::new(s1.clone(), s2.clone());
    let first = numbers.first().map_or(0, |first| index(first - 1));
    let term = scene.reduction.terms.iter().enumerate().find(|(_, term)| term.column == Some(first));
    let (formula, is_region) =
        (|| scene.partition.region(first).map(|region| region.formula), first < scene.partition.regions());
    Ok(Some(match (name, numbers, term) {
        ("chambers", [], _) => scene.partition.fan.chambers().into(),
        ("level", [_, s1, s2], Some((_, term))) => term.pivot.level(&at(s1, s2)),
        ("term", [_, s1, s2], Some((position, _))) => scene.reduction.term_values(&at(s1, s2)).swap_remove(position)?,
        ("classic", [_, s1, s2], Some((_, term))) => term.scalar.value(&term.pivot.level(&at(s1, s2)))?,
        ("table-sum", [_], Some((_, term))) => term.table()?.rows.iter().flatten().map(Int::to_big).sum(),
        ("formula", [_, s1, s2], _) if is_region => formula()?.value(&at(s1, s2)),
        ("period", [_], _) if is_region => {
            formula()?.waves().iter().map(|wave| wave.phase.period).max().unwrap_or(1).into()
        }
        _ => return Ok(None),
    }))
}
