//! The cross-section as marks in pixels from the upper left corner, and what a pointer there means.

use num_bigint::BigInt;

use super::{Projection, Section};
use crate::explorer::plot::pixels::{Pixel, Rectangle, along, centre, distance, gap, holds};
use crate::explorer::shape::{Mark, Role, around};
use crate::explorer::{Action, Edit};
use crate::math::number::Order;
use crate::write::names;

/// A projection fitted to a picture. A drag keeps the one that it began with, so that nothing shifts under the pointer.
#[derive(Clone, Debug, PartialEq)]
pub struct Lens {
    projection: Projection,
    size: (f64, f64),
    /// The size of labels.
    text: f64,
    middle: Pixel,
    scale: (f64, f64),
}

/// What lies under a pointer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Hit {
    /// The point, with the height that it keeps while it is dragged.
    Point(BigInt),
    /// A column's position, with the height that it keeps while it is dragged.
    Column(usize, BigInt),
    /// A chamber, and perhaps one of its facets.
    Chamber(usize, Option<usize>),
    Nothing,
}

/// What labels must not cover.
struct Room(Vec<Rectangle>);

impl Room {
    /// The first of `places` that is free for a label.
    fn take(&mut self, places: impl IntoIterator<Item = Pixel>, half: (f64, f64)) -> Option<Pixel> {
        let is_free = |at: &Pixel| self.0.iter().all(|taken| !taken.overlaps(*at, half));
        places.into_iter().find(is_free).inspect(|&at| self.0.push(Rectangle { at, half }))
    }
}

impl Lens {
    pub fn new(section: &Section, size: (f64, f64), text: f64) -> Self {
        let places: Vec<Pixel> =
            section.columns.iter().filter_map(|spot| section.projection.place(&spot.vector)).collect();
        let [(x, half_width), (y, half_height)] = [|at: &Pixel| at.0, |at: &Pixel| at.1].map(|axis| {
            let (low, high) =
                places.iter().map(axis).fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)));
            (f64::midpoint(low, high), ((high - low) / 2.0).max(1e-12))
        });
        let across = (size.0 / 2.0 - 2.6 * text).max(10.0) / half_width;
        let up = (size.1 / 2.0 - 1.6 * text).max(10.0) / half_height;
        let scale = (across.min(1.6 * up), up.min(1.6 * across));
        Self { projection: section.projection.clone(), size, text, middle: (x, y), scale }
    }

    pub fn pixel(&self, vector: &[BigInt]) -> Option<Pixel> {
        let (x, y) = self.projection.place(vector)?;
        Some((
            self.size.0 / 2.0 + (x - self.middle.0) * self.scale.0,
            self.size.1 / 2.0 - (y - self.middle.1) * self.scale.1,
        ))
    }

    fn vector(&self, (x, y): Pixel, height: &BigInt) -> Vec<BigInt> {
        let (x, y) = (x.clamp(0.0, self.size.0) - self.size.0 / 2.0, self.size.1 / 2.0 - y.clamp(0.0, self.size.1));
        self.projection.vector((self.middle.0 + x / self.scale.0, self.middle.1 + y / self.scale.1), height)
    }

    fn vertices(&self, section: &Section) -> Vec<Pixel> {
        section.vertices.iter().map(|ray| self.pixel(ray).unwrap_or_default()).collect()
    }

    fn polygons(&self, section: &Section) -> Vec<Vec<Pixel>> {
        let vertices = self.vertices(section);
        section
            .chambers
            .iter()
            .map(|corners| around(corners.iter().map(|&corner| vertices[corner]).collect()))
            .collect()
    }

    /// Where the point is drawn, if its ray meets the picture.
    pub fn point(&self, section: &Section) -> Option<Pixel> {
        let at = self.pixel(section.point.as_ref()?)?;
        ((0.0..=self.size.0).contains(&at.0) && (0.0..=self.size.1).contains(&at.1)).then_some(at)
    }

    pub fn marks(&self, section: &Section) -> Vec<Mark> {
        let mark = Mark::new;
        let (vertices, polygons, point) = (self.vertices(section), self.polygons(section), self.point(section));
        let role = |chamber: usize| if chamber == section.chosen { Role::ChosenChamber } else { Role::Chamber };
        let mut marks: Vec<Mark> =
            polygons.iter().enumerate().map(|(k, polygon)| mark(role(k), Some(k), polygon.clone())).collect();
        marks.order_by_key(|mark| mark.role == Role::ChosenChamber);
        let selected = section.walls.iter().filter(|wall| wall.is_selected);
        marks.extend(selected.map(|wall| mark(Role::ChosenWall, None, wall.ends.map(|end| vertices[end]).into())));
        let spots = || {
            section.columns.iter().enumerate().filter_map(|(ray, spot)| Some((ray, spot, self.pixel(&spot.vector)?)))
        };
        let mut room =
            Room(spots().map(|(.., at)| at).chain(point).map(|at| Rectangle { at, half: (6.0, 6.0) }).collect());
        let (_, middle) = centre(&around(spots().map(|(.., at)| at).collect()));
        for (ray, spot, at) in spots() {
            let half = (0.27 * self.text * spot.name.chars().count() as f64, 0.45 * self.text);
            let outwards = if distance(at, middle) > 3.0 { (at.1 - middle.1).atan2(at.0 - middle.0) } else { 0.0 };
            let turned = |turn: f64| {
                (at.0 + (outwards + turn).cos() * (half.0 + 9.0), at.1 + (outwards + turn).sin() * (half.1 + 9.0))
            };
            let place = room.take([0.0, 0.8, -0.8, 1.6, -1.6, 3.1].map(turned), half);
            marks.push(mark(Role::Column, Some(ray), vec![at]));
            marks.extend(place.map(|at| Mark { text: spot.name.clone(), ..mark(Role::SideName, Some(ray), vec![at]) }));
        }
        for (chamber, polygon) in polygons.iter().enumerate() {
            let (name, (_, middle)) = (names::chamber(chamber), centre(polygon));
            let half = (0.22 * self.text * name.len() as f64, 0.35 * self.text);
            let ways = [(0.7 * half.0, 0.0), (-0.7 * half.0, 0.0), (0.0, 0.5 * half.1), (0.0, -0.5 * half.1)];
            let fits = |at: &Pixel| ways.iter().all(|way| holds(polygon, (at.0 + way.0, at.1 + way.1)));
            let places = [0.0, 0.25, 0.45]
                .into_iter()
                .flat_map(|share| polygon.iter().map(move |&corner| along(middle, corner, share)));
            let place = room.take(places.filter(fits), half);
            marks.extend(place.map(|at| Mark { text: name, ..mark(Role::ChamberName, None, vec![at]) }));
        }
        marks.extend(point.map(|at| mark(Role::Point, None, vec![at])));
        marks
    }

    /// The point or a column within `reach`, else a wall within half of that, else the chamber.
    pub fn hit(&self, section: &Section, at: Pixel, reach: f64) -> Hit {
        let height = |vector: &[BigInt]| self.projection.height(vector).max(1.into());
        let point =
            self.point(section).zip(section.point.as_ref()).map(|(place, vector)| (place, Hit::Point(height(vector))));
        let columns = section
            .columns
            .iter()
            .filter_map(|spot| Some((self.pixel(&spot.vector)?, Hit::Column(spot.column, height(&spot.vector)))));
        let handles = point.into_iter().chain(columns).map(|(place, hit)| (distance(place, at), hit));
        if let Some((_, hit)) = handles.filter(|(away, _)| *away <= reach).min_by(|a, b| a.0.total_cmp(&b.0)) {
            return hit;
        }
        let (vertices, chamber) =
            (self.vertices(section), self.polygons(section).iter().position(|polygon| holds(polygon, at)));
        let walls = section.walls.iter().filter(|wall| chamber.is_none_or(|chamber| wall.chamber == chamber));
        let gaps = walls.map(|wall| (gap(wall.ends.map(|end| vertices[end]), at), wall));
        match gaps.filter(|(away, _)| *away <= reach / 3.0).min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, wall)) => Hit::Chamber(wall.chamber, Some(wall.facet)),
            None => chamber.map_or(Hit::Nothing, |chamber| Hit::Chamber(chamber, None)),
        }
    }

    /// Moves the point in the direction of an arrow key, just far enough to reach another integer point.
    pub fn nudge(&self, section: &Section, (right, up): (i64, i64)) -> Option<Action> {
        let (from, point) = self.point(section).zip(section.point.as_ref())?;
        let (hit, to) = (Hit::Point(self.projection.height(point)), |way: f64| {
            (from.0 + way * right as f64, from.1 - way * up as f64)
        });
        let mut moves = [8.0, 16.0, 32.0].into_iter().filter_map(|way| self.drag(&hit, to(way)));
        moves.find(|action| !matches!(action, Action::MovePoint(new) if new == point))
    }

    /// What dragging a handle to `at` does.
    pub fn drag(&self, hit: &Hit, at: Pixel) -> Option<Action> {
        match hit {
            // Few integer points have a small height, so the height is raised to let the ring follow the pointer.
            Hit::Point(height) => Some(Action::MovePoint(self.vector(at, &height.clone().max(24.into())))),
            Hit::Column(column, height) => {
                // People mean short columns, so a longer one is chosen only if it is clearly nearer to the pointer.
                let heights = (1..=12u8).map(|low| (BigInt::from(low), f64::from(low))).chain([(height.clone(), 12.0)]);
                let scored = heights.filter_map(|(height, handicap)| {
                    let vector = self.vector(at, &height);
                    Some((distance(self.pixel(&vector)?, at) + 2.0 * handicap, vector))
                });
                let (_, best) = scored.min_by(|a, b| a.0.total_cmp(&b.0))?;
                Some(Action::MoveColumn(
                    *column,
                    best.iter().map(|entry| entry.try_into().ok()).collect::<Option<_>>()?,
                ))
            }
            Hit::Chamber(..) | Hit::Nothing => None,
        }
    }
}

impl Hit {
    /// What a click does.
    pub fn edits(&self) -> Vec<Edit> {
        match *self {
            Self::Chamber(chamber, facet) => vec![Edit::Chamber(Some(chamber)), Edit::Facet(facet)],
            _ => vec![Edit::Chamber(None)],
        }
    }
}
