//! The convex regions in which chambers meet a plane.

use super::Plane;
use crate::math::chambers::{Atlas, Cone};
use crate::math::number::{Int, vector};

/// A facet's position, and its coefficients of `x`, `y` and 1 in a plane.
type Side = (usize, Vec<Int>);

/// The part of a plane that lies in one chamber.
#[derive(Clone, Debug)]
pub struct Trace {
    /// The chamber's position in the list that was given.
    pub chamber: usize,
    /// The facets that bound it.
    pub sides: Vec<Side>,
    /// Whether it is more than a piece of a line.
    pub has_area: bool,
}

/// How much of one side's line the other sides leave.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Extent {
    Nothing,
    Point,
    /// A segment, but another side lies on the same line and faces the other way, so the region has no area.
    Sliver,
    Edge,
}

fn extent(line: &[Int], sides: &[Side]) -> Extent {
    let (normal, mut is_thin) = (&line[..2], false);
    // Bounds on the position along the line, as fractions with positive denominators.
    let (mut low, mut high) = (None::<(Int, Int)>, None::<(Int, Int)>);
    let compare = |a: &(Int, Int), b: &(Int, Int)| Int::compare_products([&a.0, &b.1, &b.0, &a.1]);
    for (_, other) in sides {
        let (slope, facing) =
            (Int::cross([&line[0], &other[1], &line[1], &other[0]], &Int::ONE), vector::dot(normal, other));
        let value = Int::cross([&other[2], &vector::dot(normal, normal), &line[2], &facing], &Int::ONE);
        if slope.is_positive() {
            low = low.into_iter().chain([(-&value, slope)]).max_by(compare);
        } else if slope.is_negative() {
            high = high.into_iter().chain([(value, -&slope)]).min_by(compare);
        } else if value.is_negative() {
            return Extent::Nothing;
        } else {
            is_thin |= value.is_zero() && facing.is_negative();
        }
    }
    match low.zip(high).map(|(low, high)| compare(&low, &high)) {
        Some(std::cmp::Ordering::Greater) => Extent::Nothing,
        Some(std::cmp::Ordering::Equal) => Extent::Point,
        _ if is_thin => Extent::Sliver,
        _ => Extent::Edge,
    }
}

impl Trace {
    /// Where all of a chamber's `facets` are nonnegative, unless that is nowhere. They are given in the plane.
    pub fn new(chamber: usize, facets: impl Iterator<Item = Vec<Int>>) -> Option<Self> {
        let mut sides: Vec<Side> = Vec::new();
        for (position, side) in facets.enumerate() {
            let is_parallel = side[..2].iter().all(Int::is_zero);
            if is_parallel && side[2].is_negative() {
                return None;
            } else if !is_parallel && sides.iter().all(|(_, known)| *known != side) {
                sides.push((position, side));
            }
        }
        let extents: Vec<Extent> = sides.iter().map(|(_, side)| extent(side, &sides)).collect();
        let most = extents.iter().copied().max().filter(|&most| most > Extent::Nothing)?;
        let least = if most == Extent::Edge { Extent::Edge } else { Extent::Point };
        let sides = sides.into_iter().zip(extents).filter(|(_, extent)| *extent >= least).map(|(side, _)| side);
        Some(Self { chamber, sides: sides.collect(), has_area: most == Extent::Edge })
    }
}

impl Atlas {
    /// Where `cones` meet a full plane through `base`. Regions without area are given only if there are no others.
    pub fn regions(&self, cones: &[Cone], plane: &Plane, base: &[Int]) -> Vec<Trace> {
        // If the plane lies in a facet, there are chambers on both sides. The one is shown that a small step along the
        // columns would enter.
        let is_left = |(form, side): (&Vec<Int>, &Vec<Int>)| {
            let steps = (0..self.matrix.width()).map(|j| vector::dot(form, self.matrix.column(j)));
            side.iter().all(Int::is_zero) && vector::leads_negative(&steps.collect::<Vec<_>>())
        };
        let region = |(chamber, cone): (usize, &Cone)| {
            let sides: Vec<Vec<Int>> = cone.facets.iter().map(|form| plane.restrict(form, base)).collect();
            let is_shown = cone.number.is_none() || !cone.facets.iter().zip(&sides).any(is_left);
            is_shown.then(|| Trace::new(chamber, sides.into_iter()))?
        };
        let mut regions: Vec<Trace> = cones.iter().enumerate().filter_map(region).collect();
        if regions.iter().any(|region| region.has_area) {
            regions.retain(|region| region.has_area);
        }
        regions
    }
}
