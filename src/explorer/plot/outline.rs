//! The walls and chambers in the plane of the plot, exactly, for a view to place.

use serde::{Deserialize, Serialize};

use crate::explorer::answers::scene::Scene;
use crate::explorer::plot::Affine;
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
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

    /// A chamber whose closure holds a cell.
    pub fn chamber_at(&self, cell: &Point) -> Option<usize> {
        let holds = |region: &&Region| region.sides.iter().all(|side| side.at(cell) >= 0.into());
        self.regions.iter().find(holds).map(|region| region.chamber)
    }
}

impl Scene<'_> {
    pub fn outline(&self) -> Outline {
        if let Some(partition) = self.quadrant() {
            return Outline::of_fan(self.state, &partition.fan);
        }
        let with_remark = |remark: &str| Outline { remark: Some(remark.into()), ..Outline::default() };
        if !self.plane.is_full() {
            return with_remark("The two plotted rows are dependent, so W is 0 off one line.");
        }
        let chosen = self.shown_cone().ok().flatten();
        let (cones, mut outline) = match (self.atlas.all(), &chosen) {
            (Some(all), _) => (all, Outline::default()),
            (None, Some(own)) => {
                (std::slice::from_ref(own), with_remark("Of the many chambers, only the point’s is drawn."))
            }
            (None, None) => return with_remark("There are too many chambers to draw."),
        };
        let selected =
            chosen.as_ref().zip(self.state.facet).and_then(|(cone, facet)| Some((cone, cone.facets.get(facet)?)));
        let regions = self.atlas.regions(cones, &self.plane, &self.point);
        let regions: Vec<_> = regions.iter().filter(|region| region.has_area).collect();
        let has_side = |side: &Vec<Int>| regions.iter().flat_map(|region| &region.sides).any(|(_, own)| own == side);
        for region in &regions {
            let sides: Vec<Affine> = region.sides.iter().map(|(_, side)| Affine::of_ints(side)).collect();
            for (position, (facet, side)) in region.sides.iter().enumerate() {
                let form = &region.cone.facets[*facet];
                let is_selected = selected == Some((&region.cone, form));
                // Two neighbouring regions share a wall, which is added only once.
                if is_selected || !vector::leads_negative(side) || !has_side(&vector::negated(side)) {
                    let (ray, mut bounds) = (self.wall_ray(form), sides.clone());
                    let is_off = ray.is_some_and(|ray| self.is_off(self.rays.columns(ray)[0]));
                    let (line, title) = (bounds.remove(position), self.wall_title(form));
                    let name = self.wall_name(form).unwrap_or_else(|| title.clone());
                    outline.walls.push(Wall { line, bounds, ray, name, title, is_off, is_selected });
                }
            }
            outline.regions.extend(region.cone.number.map(|chamber| Region { chamber, sides }));
        }
        Outline { chosen: chosen.as_ref().and_then(|cone| cone.number), ..outline }
    }
}
