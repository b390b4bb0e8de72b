//! The walls and chambers in the plane of the plot, exactly, for a view to place.

use serde::{Deserialize, Serialize};

use crate::explorer::answers::scene::Scene;
use crate::explorer::plot::{Affine, Trace};
use crate::explorer::state::{Panel, State};
use crate::math::matrix::{Column, Point};
use crate::math::number::{Int, vector};
use crate::math::two_rows::Fan;
use crate::write::names;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outline {
    pub regions: Vec<Region>,
    pub walls: Vec<Wall>,
    /// The selected chamber.
    pub chosen: Option<usize>,
    /// What is left out, and why.
    pub remark: Option<String>,
}

/// A chamber's part of the plane: where no side is negative.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Region {
    pub chamber: usize,
    pub sides: Vec<Affine>,
}

/// The stretch of a line where no bound is negative.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wall {
    pub line: Affine,
    pub bounds: Vec<Affine>,
    /// The ray that it lies along, if the cone has two dimensions.
    pub ray: Option<usize>,
    pub name: String,
    /// The name with the equation.
    pub title: String,
    /// Its column's term is off at the selected point.
    pub is_off: bool,
    pub is_selected: bool,
}

impl Outline {
    pub fn of_fan(state: &State, fan: &Fan) -> Self {
        // Dashes say that a term is off, so a lesson has none until it shows the terms.
        let speaks_of_terms = state.lesson.is_none() || matches!(state.panel, Panel::Terms | Panel::Derivation);
        let level = |wall: usize| Affine::level(fan.rays[wall].direction);
        let region = |chamber| Region { chamber, sides: vec![level(chamber), level(chamber + 1).negated()] };
        let wall = |wall: usize| {
            let Column { b, beta } = fan.rays[wall].direction;
            let name = names::columns(&fan.rays[wall].columns);
            Wall {
                line: level(wall),
                bounds: vec![Affine([b, beta, 0].map(Into::into))],
                ray: Some(wall),
                title: format!("{name}: {}", names::equation(&[beta.into(), (-b).into()])),
                name,
                is_off: speaks_of_terms && state.is_off(fan, wall),
                is_selected: false,
            }
        };
        let (regions, walls) = ((0..fan.chambers()).map(region).collect(), (0..fan.rays.len()).map(wall).collect());
        Self { regions, walls, chosen: Some(state.shown_chamber(fan)), remark: None }
    }

    /// The regions that have area, and their walls. `describe` names a facet of a chamber.
    ///
    /// Neighbours share a wall, or their sides are up to a `gap` apart. Either way it is drawn once, and again if it is
    /// the `selected` facet of a chamber.
    pub fn of_traces(
        mut traces: Vec<Trace>,
        gap: i64,
        selected: Option<(usize, usize)>,
        describe: &dyn Fn(usize, usize) -> Wall,
    ) -> Self {
        traces.retain(|trace| trace.has_area);
        let has_neighbour = |side: &[Int]| {
            let faces =
                |other: &[Int]| (0..2).all(|k| other[k] == -&side[k]) && (&other[2] + &side[2]).abs() <= gap.into();
            traces.iter().flat_map(|trace| &trace.sides).any(|(_, other)| faces(other))
        };
        let mut outline = Self::default();
        for Trace { chamber, sides: own, .. } in &traces {
            let sides: Vec<Affine> = own.iter().map(|(_, side)| Affine::of_ints(side)).collect();
            for (position, (facet, side)) in own.iter().enumerate() {
                let is_selected = selected == Some((*chamber, *facet));
                if is_selected || !vector::leads_negative(side) || !has_neighbour(side) {
                    let mut bounds = sides.clone();
                    let line = bounds.remove(position);
                    outline.walls.push(Wall { line, bounds, is_selected, ..describe(*chamber, *facet) });
                }
            }
            outline.regions.push(Region { chamber: *chamber, sides });
        }
        outline
    }

    /// A chamber whose closure holds a cell.
    pub fn chamber_at(&self, cell: &Point) -> Option<usize> {
        let holds = |region: &&Region| region.sides.iter().all(|side| side.at(cell) >= 0.into());
        self.regions.iter().find(holds).map(|region| region.chamber)
    }
}

impl Scene<'_> {
    pub fn outline(&self) -> Outline {
        if let Some(partition) = self.fan_routes() {
            return Outline::of_fan(self.state, &partition.fan);
        }
        let with_remark = |remark: &str| Outline { remark: Some(remark.into()), ..Outline::default() };
        if !self.plane.is_full() {
            return with_remark("The two plotted rows are dependent, so W is 0 off one line.");
        }
        let chosen = self.shown_cone().ok().flatten();
        let Some(cones) = self.atlas.all().or(chosen.as_ref().map(std::slice::from_ref)) else {
            return with_remark("There are too many chambers to draw.");
        };
        let describe = |chamber: usize, facet: usize| {
            let form = &cones[chamber].facets[facet];
            let (ray, title) = (self.wall_ray(form), self.wall_title(form));
            let is_off = ray.is_some_and(|ray| self.is_off(self.rays.columns(ray)[0]));
            Wall { ray, name: self.wall_name(form).unwrap_or_else(|| title.clone()), title, is_off, ..Wall::default() }
        };
        let selected = chosen.as_ref().map(|cone| cone.number.unwrap_or_default()).zip(self.state.facet);
        let outline = Outline::of_traces(self.atlas.regions(cones, &self.plane, &self.point), 0, selected, &describe);
        if self.atlas.all().is_none() {
            return Outline {
                walls: outline.walls, ..with_remark("Of the many chambers, only the point’s is drawn.")
            };
        }
        Outline { chosen: chosen.and_then(|cone| cone.number), ..outline }
    }
}
