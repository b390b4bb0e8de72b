//! The cross-section as the worker hands it to the page.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::Projection;
use crate::explorer::answers::scene::Scene;
use crate::math::chambers::Cone;
use crate::math::number::{Int, Order, vector};
use crate::write::names;

/// Everything is given as vectors, so that a view can keep its projection while a column is dragged.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    pub projection: Projection,
    /// The distinct rays of the chambers.
    pub vertices: Vec<Vec<BigInt>>,
    /// Each chamber's vertices, in no order.
    pub chambers: Vec<Vec<usize>>,
    pub walls: Vec<Segment>,
    pub columns: Vec<Spot>,
    /// `None` if the point is not in the span of the columns.
    pub point: Option<Vec<BigInt>>,
    pub chosen: usize,
}

/// One facet of one chamber.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    pub ends: [usize; 2],
    pub chamber: usize,
    pub facet: usize,
    pub is_selected: bool,
}

/// The point at which parallel columns are drawn. Dragging it moves the first of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spot {
    pub column: usize,
    pub vector: Vec<BigInt>,
    pub name: String,
}

impl Scene<'_> {
    /// With a chamber and perhaps one of its facets selected. There is none unless the rank is three.
    pub fn section(&self, chosen: &Cone, facet: Option<usize>) -> Option<Section> {
        let (projection, all) = (Projection::new(self.system)?, self.atlas.all()?);
        let mut rays: Vec<&Vec<Int>> = all.iter().flat_map(|cone| &cone.rays).collect();
        rays.order();
        rays.dedup();
        let number = |ray: &Vec<Int>| rays.binary_search(&ray).unwrap_or_default();
        let mut walls = Vec::new();
        for (chamber, cone) in all.iter().enumerate() {
            for position in 0..cone.facets.len() {
                let ends = cone.rays_on(position).map(number).collect::<Vec<_>>().try_into().ok()?;
                walls.push(Segment {
                    ends,
                    chamber,
                    facet: position,
                    is_selected: cone == chosen && facet == Some(position),
                });
            }
        }
        let spot = |ray: usize| {
            let columns = self.rays.columns(ray);
            let vector = self.matrix().column(columns[0]).map(Int::to_big).collect();
            Spot { column: columns[0], vector, name: names::columns(columns) }
        };
        let is_in_span = self.atlas.relations().ok()?.iter().all(|form| vector::dot(form, &self.point).is_zero());
        Some(Section {
            projection,
            chambers: all.iter().map(|cone| cone.rays.iter().map(number).collect()).collect(),
            vertices: rays.iter().map(|ray| vector::big(ray)).collect(),
            walls,
            columns: (0..self.rays.len()).map(spot).collect(),
            point: is_in_span.then(|| vector::big(&self.point)),
            chosen: chosen.number?,
        })
    }
}
