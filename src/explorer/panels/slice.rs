//! The Slice panel: `W` along a line through the selected point, with the nearby formulas continued past their walls.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use crate::budget::{amount, index};
use crate::chambers::{Layer, Piecewise, Scaled};
use crate::error::{Error, Result};
use crate::explorer::blocks::{Block, Choice};
use crate::explorer::chart::{Chart, Mark, Series, Stroke};
use crate::explorer::scene::Scene;
use crate::explorer::ticks::Axis;
use crate::explorer::{Edit, Keyed, Slice};
use crate::matrix::Point;
use crate::notation::names;

const MOST_SAMPLES: usize = 240;

/// The points `base + t · direction` for `length` values of `t` from `first`.
struct Course {
    base: Point,
    direction: Point,
    first: BigInt,
    length: BigInt,
    /// What `t` is called.
    name: String,
}

impl Course {
    fn new(scene: &Scene<'_>) -> Result<Self> {
        let (Point { s1, s2 }, window) = (scene.point.clone(), scene.state.shown_window());
        if !scene.point.in_quadrant() {
            return Err(Error::input("select a point with no negative coordinate to slice through"));
        }
        let length = &window.span * 2u8;
        Ok(match scene.state.slice {
            Slice::Row => Self {
                base: Point::new(0, s2),
                direction: Point::new(1, 0),
                first: window.origin.s1,
                length,
                name: "s₁".into(),
            },
            Slice::Column => Self {
                base: Point::new(s1, 0),
                direction: Point::new(0, 1),
                first: window.origin.s2,
                length,
                name: "s₂".into(),
            },
            Slice::Ray if scene.point.bits() == 0 => {
                return Err(Error::input("select a point other than the origin to give the ray its direction"));
            }
            Slice::Ray => {
                let times = s1.gcd(&s2);
                let direction = Point::new(s1 / &times, s2 / &times);
                let name = format!("t, in s = t·{}", names::point(&direction));
                Self {
                    base: Point::default(),
                    direction,
                    first: BigInt::ZERO,
                    length: (times * 2u8).max(30.into()),
                    name,
                }
            }
        })
    }

    fn at(&self, t: &BigInt) -> Point {
        Point::new(&self.base.s1 + t * &self.direction.s1, &self.base.s2 + t * &self.direction.s2)
    }
}

pub fn panel(scene: &Scene<'_>) -> Vec<Block> {
    let choice =
        |&(slice, _, label): &(Slice, &str, &str)| Choice::new(label, [Edit::Slice(slice)], slice == scene.state.slice);
    let mut blocks = vec![Block::Choices("Along the point’s".into(), Slice::ALL.iter().map(choice).collect())];
    blocks.extend(Block::or_refusal(Course::new(scene).and_then(|course| chart(scene, course))));
    blocks
}

fn chart(scene: &Scene<'_>, mut course: Course) -> Result<Vec<Block>> {
    let (partition, fan) = (scene.partition, &scene.partition.fan);
    let step = course.length.div_ceil(&MOST_SAMPLES.into());
    let samples = index(course.length.div_ceil(&step));
    course.length = &step * samples;
    let points: Vec<Point> =
        (0..samples).map(|sample| course.at(&(&course.first + &step * sample + &step / 2))).collect();
    // Every few cells would beat against the periods, so a long slice shows means, as the heatmap does.
    let is_exact = step.is_one() || fan.chambers() == 0;
    let (label, values) = if is_exact {
        let counter = partition.counter(&points[samples - 1], amount(samples))?;
        ("W", points.iter().map(|point| (counter.at(point), 1.into())).collect())
    } else {
        let pieces = Piecewise::mean(partition, &Layer::Count)?;
        ("local mean of W", points.iter().map(|point| pieces.value(point)).collect())
    };
    let mut series = vec![Series { label: label.into(), stroke: Stroke::Dots, values }];
    let formulas = if is_exact { partition.formulas() } else { partition.polynomial_parts() };
    if let Ok(formulas) = formulas {
        let chosen = scene.state.shown_chamber(fan);
        for chamber in chosen.saturating_sub(1)..(chosen + 2).min(fan.chambers()) {
            let label = format!("formula {}", names::chamber(chamber));
            series.push(Series::of_formula(label, Stroke::Line(chamber), formulas.chamber(chamber), &points));
        }
    }
    let axis = Axis::over_cells(&course.name, &course.first, &course.length, 8);
    let mut chart =
        Chart::new(format!("W along a slice through {}", names::point(&scene.point)), axis, "W", &series, 1);
    for (wall, ray) in fan.rays.iter().enumerate() {
        let (level, slope) = (ray.direction.level(&course.at(&course.first)), ray.direction.level(&course.direction));
        if slope != BigInt::ZERO {
            let at = Scaled::ratio(&(&slope - level * 2), &(slope * &course.length * 2)).in_units(0);
            let label = names::indexed('c', ray.columns[0]);
            chart.marks.extend((0.0..=1.0).contains(&at).then_some(Mark { at, label, wall: Some(wall) }));
        }
    }
    chart.marks.extend(Mark::at_sample(&points, &scene.point));
    chart.points = points;
    let drawn = if is_exact { "formula" } else { "formula’s polynomial part" };
    let remark = match (formulas, scene.state.slice) {
        (Err(_), _) if scene.state.one_row => "With one row there are no walls to cross.".into(),
        (Err(refusal), _) => format!("No formulas are drawn: {refusal}."),
        (_, Slice::Ray) if fan.closed_chamber(&scene.point).is_none() => {
            "This ray is outside the cone, so W is zero past the origin.".into()
        }
        (_, Slice::Ray) => format!("A ray crosses no wall, so its chamber’s {drawn} gives the dots all the way."),
        _ => format!("Each {drawn} gives the dots in its own chamber, walls included. Beyond them it need not."),
    };
    Ok(vec![Block::Chart(chart), Block::Text(remark)])
}
