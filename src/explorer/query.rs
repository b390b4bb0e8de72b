//! The questions that lessons and examples put to the engine, such as `count 10,20` or `term 2 10,20`.

use num_bigint::BigInt;

use super::scene::Scene;
use super::shape::Body;
use crate::budget::{Meter, index};
use crate::error::{Error, Result, quoted};
use crate::matrix::{Matrix, Point};
use crate::number::Int;
use crate::polytope::Polytope;
use crate::read::read_integer;

/// `docs/architecture.md` lists the queries. Columns and chambers count from 1.
pub fn answer(scene: &Scene<'_>, query: &str) -> Result<String> {
    let unknown = || Error::input(format!("the query {} does not fit this matrix", quoted(query)));
    let mut words = query.split([' ', ',']);
    let name = words.next().unwrap_or_default();
    let numbers: Vec<BigInt> = words.map(read_integer).collect::<Result<_>>()?;
    let at = |s1: &BigInt, s2: &BigInt| Point::new(s1.clone(), s2.clone());
    let term = |column: &BigInt| {
        let position = scene.reduction.terms.iter().position(|term| term.column == Some(index(column - 1)));
        position.map(|position| (position, &scene.reduction.terms[position])).ok_or_else(unknown)
    };
    let formula = |chamber: &BigInt| {
        let chamber = Some(index(chamber - 1)).filter(|&chamber| chamber < scene.partition.regions());
        Ok(scene.partition.region(chamber.ok_or_else(unknown)?)?.formula)
    };
    let value: BigInt = match (name, &numbers[..]) {
        ("count", [n]) => scene.partition.count(&at(n, &BigInt::ZERO))?,
        ("count", [s1, s2]) => scene.partition.count(&at(s1, s2))?,
        ("corners", [s1, s2]) => {
            let matrix = Matrix::from(&scene.partition.columns[..]);
            let body =
                Body::new(&Polytope { rows: matrix.rows(), point: &[s1.into(), s2.into()] }, &mut Meter::default());
            body.map_err(|overrun| overrun.refusal("the corners", "try fewer columns"))?.corners.len().into()
        }
        ("chambers", []) => scene.partition.fan.chambers().into(),
        ("level", [column, s1, s2]) => term(column)?.1.pivot.level(&at(s1, s2)),
        ("term", [column, s1, s2]) => scene.reduction.term_values(&at(s1, s2)).swap_remove(term(column)?.0)?,
        ("classic", [column, s1, s2]) => {
            let (_, term) = term(column)?;
            term.scalar.value(&term.pivot.level(&at(s1, s2)))?
        }
        ("formula", [chamber, s1, s2]) => formula(chamber)?.value(&at(s1, s2)),
        ("period", [chamber]) => {
            formula(chamber)?.waves().iter().map(|wave| wave.phase.period).max().unwrap_or(1).into()
        }
        ("table-sum", [column]) => term(column)?.1.table()?.rows.iter().flatten().map(Int::to_big).sum(),
        _ => return Err(unknown()),
    };
    Ok(value.to_string())
}
