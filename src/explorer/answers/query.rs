//! The questions that lessons and examples put to the engine, such as `count 10,20` or `term 2 10,20`.

use num_bigint::BigInt;

use super::scene::Scene;
use crate::error::{Error, Result, quoted};
use crate::explorer::BUDGET;
use crate::explorer::panels::table_of;
use crate::explorer::shape::Body;
use crate::math::budget::{Meter, index};
use crate::math::number::Int;
use crate::math::polytope::Polytope;
use crate::read::read_integer;

/// `docs/lesson-format.md` lists the queries. Columns and chambers count from 1.
pub fn answer(scene: &Scene<'_>, query: &str) -> Result<String> {
    let mut words = query.split([' ', ',']);
    let name = words.next().unwrap_or_default();
    let numbers: Vec<BigInt> = words.map(read_integer).collect::<Result<_>>()?;
    let unknown = || Error::input(format!("the query {} does not fit this matrix", quoted(query)));
    Ok(value(scene, name, &numbers)?.ok_or_else(unknown)?.to_string())
}

fn value(scene: &Scene<'_>, name: &str, numbers: &[BigInt]) -> Result<Option<BigInt>> {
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
    let formula = |number: &BigInt| cone(number).map(|cone| scene.formula(cone)).transpose();
    let meter = &mut Meter::default();
    let (point, first) = (at(numbers), numbers.split_first().and_then(|(first, rest)| Some((first, at(rest)?))));
    Ok(match (name, numbers, point, first) {
        ("count", _, Some(point), _) => Some(scene.system.count(&point, BUDGET)?.to_big()),
        ("corners", _, Some(point), _) => {
            let body = Body::new(&Polytope { rows: scene.matrix().rows(), point: &point }, meter);
            Some(body.map_err(|overrun| overrun.refusal("the corners", "try fewer columns"))?.corners.len().into())
        }
        // Parallel columns span one ray, which has a formula but is no chamber.
        ("chambers", [], ..) if scene.state.has_fan() => Some((scene.rays.len() - 1).into()),
        ("chambers", [], ..) => scene.atlas.all().map(|all| all.len().into()),
        ("term", .., Some((column, point))) => {
            let reduction = scene.reduction()?;
            let position = reduction.terms.iter().position(|term| term.column == Some(index(column - 1)));
            position
                .map(|position| reduction.term_values(&point, BUDGET).map(|all| all[position].to_big()))
                .transpose()?
        }
        ("level", .., Some((column, point))) if scene.has_scalar_terms() => {
            term(column).zip(scene.split(&point)).map(|(term, point)| term.pivot.determinant(&point)[0].to_big())
        }
        ("classic", .., Some((column, point))) => {
            let value = term(column).zip(scene.split(&point)).map(|(term, point)| term.classic_value(point, meter));
            value.transpose()?.as_ref().map(Int::to_big)
        }
        ("table-sum", [column], ..) => {
            term(column).map(|term| table_of(term, meter)).transpose()?.map(|table| table.sum().to_big())
        }
        ("formula", .., Some((chamber, point))) => {
            formula(chamber)?.and_then(|formula| formula.integer_at(&point)).map(|value| value.to_big())
        }
        ("period", [chamber], ..) => formula(chamber)?.map(|formula| formula.longest_period().into()),
        _ => None,
    })
}
