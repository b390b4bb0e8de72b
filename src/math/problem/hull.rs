//! The convex hull of rational points, as equations and inequalities.

use super::{Affine, Condition, Relation, Statement, Vertex, too_many_unknowns};
use crate::error::{Error, Result};
use crate::math::budget::{Budget, MAX_COLUMNS, Meter, Metered};
use crate::math::number::{Int, Order};
use crate::math::polytope::Polyhedron;

impl Statement {
    /// The integer points in the hull of `vertices`. The unknowns are `x`, `y` and `z`, or else `x1`, `x2`, ….
    ///
    /// Its conditions can take long to find, so they are left to [`Self::with_facets`].
    pub fn of_hull(vertices: Vec<Vertex>) -> Result<Self> {
        let dimension = vertices.first().map_or(0, |vertex| vertex.numerators.len());
        if let Some(odd) = vertices.iter().position(|vertex| vertex.numerators.len() != dimension) {
            let found = vertices[odd].numerators.len();
            return Err(Error::input(format!("points 1 and {} have {dimension} and {found} coordinates", odd + 1)));
        }
        let names = match dimension {
            0 => return Err(Error::input("a convex hull needs a point with at least one coordinate")),
            1..=3 => ["x", "y", "z"][..dimension].iter().map(|&name| name.into()).collect(),
            4..=MAX_COLUMNS => (1..=dimension).map(|number| format!("x{number}")).collect(),
            _ => return Err(too_many_unknowns()),
        };
        Ok(Self { vertices, ..Self::on_integers(names, Vec::new()) })
    }

    /// With the equations and the facets of its hull, if it is one.
    pub(super) fn with_facets(mut self, budget: Budget) -> Result<Self> {
        if !self.vertices.is_empty() {
            self.list = sides(&self.vertices, &mut Meter::new(budget))
                .map_err(|overrun| budget.refusal(overrun, "finding the facets of the hull", "try fewer points"))?;
        }
        Ok(self)
    }
}

/// With its denominator as a last coordinate, each point is a ray. The facets of the hull are those of their cone,
/// which are the rays of the dual cone. Its lines are the equations of a hull that is flat.
fn sides(vertices: &[Vertex], meter: &mut Meter) -> Metered<Vec<Condition>> {
    let mut dual = Polyhedron::whole(vertices[0].numerators.len() + 1);
    for Vertex { numerators, denominator } in vertices {
        dual.cut(&numerators.iter().chain([denominator]).cloned().collect::<Vec<_>>(), meter)?;
    }
    // A single point has one such ray too, but no facet.
    let has_facets = dual.rays().nth(1).is_some();
    let mut facets: Vec<Vec<Int>> = dual.rays().filter(|_| has_facets).map(<[Int]>::to_vec).collect();
    facets.order();
    let condition = |mut form: Vec<Int>, relation: Relation| {
        let constant = form.pop().unwrap_or(Int::ZERO);
        let terms = form.into_iter().enumerate().filter(|(_, entry)| !entry.is_zero()).collect();
        Condition::new(Affine { terms, constant }, relation)
    };
    let equations = dual.lines().iter().map(|form| condition(form.clone(), Relation::Equal));
    Ok(equations.chain(facets.into_iter().map(|form| condition(form, Relation::AtLeast))).collect())
}
