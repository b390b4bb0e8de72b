//! The questions that lessons put about a problem, such as `solutions 100` or `interior 2`.

use super::Study;
use super::region::Region;
use crate::error::{Error, Result, quoted};
use crate::explorer::BUDGET;
use crate::explorer::lessons::KINDS;
use crate::math::budget::signed;
use crate::math::number::Int;
use crate::read::read_integer;

pub fn is_about_a_problem(query: &str) -> bool {
    KINDS.iter().any(|kind| kind.is_for_problem && query.split(' ').next() == Some(kind.name))
}

impl Study<'_> {
    /// `docs/lesson-format.md` lists the queries. Their numbers are the values of the letters.
    pub fn query(&self, query: &str) -> Result<String> {
        let mut words = query.split([' ', ',']).filter(|word| !word.is_empty());
        let name = words.next().unwrap_or_default();
        let values: Vec<Int> = words.map(|word| read_integer(word).map(Int::from)).collect::<Result<_>>()?;
        let unfit = || Error::input(format!("the query {} does not fit this problem", quoted(query)));
        Ok(self.value(name, &values)?.ok_or_else(unfit)?.to_string())
    }

    fn value(&self, name: &str, values: &[Int]) -> Result<Option<Int>> {
        let problem = &self.inquiry.problem;
        if name == "pieces" {
            return Ok(Some(signed(self.inquiry.formulas()?.chambers.list.len()).into()));
        }
        if values.len() != problem.letters.len() {
            return Ok(None);
        }
        let count = || problem.at(values, BUDGET)?.count(&[], BUDGET);
        let region = || Some(Region::new(&problem.conditions, values)).filter(|region| region.corners.is_some());
        let is_polygon = problem.conditions.dimension() == 2;
        // As in the picture, a polygon with no area has no interior.
        let is_flat = |region: &Region| is_polygon && region.area().0.is_zero();
        let interior = |region: Region| {
            if is_flat(&region) { Ok(Int::ZERO) } else { region.interior_count(&problem.conditions, values) }
        };
        Ok(match name {
            "solutions" => Some(count()?),
            "vertices" => region().map(|region| signed(region.corners().len()).into()),
            "interior" => region().map(interior).transpose()?,
            "boundary" => region().map(|region| Ok::<_, Error>(&count()? - &interior(region)?)).transpose()?,
            "area" => {
                let area = region().filter(|_| is_polygon).map(|region| region.area());
                area.filter(|(top, bottom)| top.modulo(bottom).is_zero()).map(|(top, bottom)| top.exact_div(&bottom))
            }
            "value" if values.len() == 1 => self.inquiry.last_formula_at(values)?,
            _ => None,
        })
    }
}
