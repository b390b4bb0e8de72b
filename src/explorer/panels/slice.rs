//! The Slice panel: `W` along a line through the selected point, with the nearby formulas continued past their walls.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::formula::piece_blocks;
use super::series::series_blocks;
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice};
use crate::explorer::panels::chart::{Chart, Fraction, Mark, Series, Stroke};
use crate::explorer::plot::Scaled;
use crate::explorer::plot::outline::{Outline, Wall};
use crate::explorer::plot::ticks::Axis;
use crate::explorer::{Edit, Keyed, Slice};
use crate::math::budget::{Meter, QUICK_STEPS, amount, index};
use crate::math::chambers::Detail;
use crate::math::matrix::Point;
use crate::math::number::{Int, vector};
use crate::write::{Expr, names};

const MOST_SAMPLES: usize = 240;
const MOST_FORMULAS: usize = 12;

/// The line that a slice follows. Its parameter `t` takes `length` values, starting at `first`.
struct Course<'a> {
    scene: &'a Scene<'a>,
    slice: Slice,
    first: BigInt,
    length: BigInt,
    /// What `t` is called.
    name: String,
    /// The shortest step along the point's ray.
    direction: Vec<Int>,
}

impl<'a> Course<'a> {
    fn new(scene: &'a Scene<'a>) -> Result<Self> {
        let (window, direction) = (scene.state.shown_window(), vector::primitive(scene.point.clone()));
        let slice = if scene.state.has_one_row() { Slice::Row } else { scene.state.slice };
        let (length, axis) = (&window.span * 2u8, |axis: usize| names::indexed('s', scene.plane.axes[axis]));
        let (first, length, name) = match slice {
            _ if scene.state.has_fan() && !scene.terms_apply() => {
                return Err(Error::input("select a point with no negative coordinate to slice through"));
            }
            Slice::Row => (window.origin.s1, length, axis(0)),
            Slice::Column => (window.origin.s2, length, axis(1)),
            Slice::Ray if direction.iter().all(Int::is_zero) => {
                return Err(Error::input("select a point other than the origin to give the ray its direction"));
            }
            Slice::Ray => {
                let length = (vector::content(&scene.point).to_big() * 2u8).max(30.into());
                (BigInt::ZERO, length, format!("t, in s = t·{}", names::tuple(&direction)))
            }
        };
        Ok(Self { scene, slice, first, length, name, direction })
    }

    /// The cell of the plot at `t`, for a slice along a row or a column.
    fn cell(&self, t: &BigInt) -> Point {
        let Point { s1, s2 } = self.scene.state.cell();
        if self.slice == Slice::Row { Point::new(t.clone(), s2) } else { Point::new(s1, t.clone()) }
    }

    fn at(&self, t: &BigInt) -> Vec<Int> {
        match self.slice {
            Slice::Ray => self.direction.iter().map(|entry| entry * &t.into()).collect(),
            _ => self.scene.plane.lift(&self.scene.point, &self.cell(t)),
        }
    }

    fn mark(&self, wall: &Wall) -> Option<Mark> {
        let (start, next) = (self.cell(&self.first), self.cell(&(&self.first + 1u8)));
        let change = |form: &crate::explorer::plot::Affine| (form.at(&start), form.at(&next) - form.at(&start));
        let (level, slope) =
            Some(change(&wall.line)).filter(|(_, slope)| self.slice != Slice::Ray && *slope != BigInt::ZERO)?;
        let mut bounds = wall.bounds.iter().map(change);
        let is_met = bounds.all(|(value, rate)| (value * &slope - rate * &level) * &slope >= BigInt::ZERO);
        let at = Scaled::ratio(&(&slope - level * 2), &(slope * &self.length * 2)).in_units(0);
        let label = wall.name.split(',').next().unwrap_or_default().into();
        (is_met && (0.0..=1.0).contains(&at)).then_some(Mark { at, label, wall: wall.ray, is_wall: true })
    }
}

pub fn panel(scene: &Scene<'_>) -> Vec<Block> {
    let choice =
        |&(slice, _, label): &(Slice, &str, &str)| Choice::new(label, [Edit::Slice(slice)], slice == scene.state.slice);
    let chooser = Block::Choices("Along the point’s".into(), Slice::ALL.iter().map(choice).collect());
    let mut blocks = Vec::from_iter((!scene.state.has_one_row()).then_some(chooser));
    blocks.extend(chart(scene));
    if scene.state.slice == Slice::Ray && !scene.state.has_one_row() && !scene.point.iter().all(Int::is_zero) {
        blocks.extend(Block::or_refusal(on_ray(scene)));
    }
    blocks
}

/// The count on the point's ray as a formula in `t`, and its generating function.
fn on_ray(scene: &Scene<'_>) -> Result<Vec<Block>> {
    let (direction, t) = (vector::primitive(scene.point.clone()), Expr::letter('t'));
    let series = scene.system.series(&direction, BUDGET)?;
    if series.dilation.as_ref().is_some_and(|dilation| dilation.dimension < 0) {
        return Ok(Vec::new());
    }
    let arguments = direction.iter().map(|entry| Expr::linear([(entry, t.clone())], 0)).collect();
    let function = Expr::letter('W').call(vec![arguments]);
    let pieces = series.formula.list.iter();
    let mut blocks: Vec<Block> = pieces
        .flat_map(|piece| piece_blocks(&scene.named_tables, &function, &piece.formula, std::slice::from_ref(&t)))
        .collect();
    blocks.extend(series_blocks(&series, &function, "t"));
    Ok(vec![Block::card("On the ray, for every t ≥ 0", None, blocks)])
}

pub fn chart(scene: &Scene<'_>) -> Vec<Block> {
    Block::or_refusal(Course::new(scene).and_then(|course| along(course, &scene.outline())))
}

/// A chamber's formula as a function. It reads only the plane's free coordinates, from which the others follow.
fn formula(scene: &Scene<'_>, chamber: usize, detail: Detail) -> Result<impl Fn(&[Int]) -> Fraction + use<>> {
    let formula = match (scene.fan_routes(), detail) {
        (Some(partition), Detail::Exact) => partition.formulas(BUDGET)?.chamber(chamber, BUDGET)?.clone(),
        (Some(partition), Detail::PolynomialPart) => {
            partition.polynomial_parts(BUDGET)?.chamber(chamber, BUDGET)?.clone()
        }
        (None, _) => {
            let cone = &scene.atlas.all().expect("a chamber with a number is listed")[chamber];
            let found =
                scene.atlas.formula_in(cone, &scene.plane.free, detail, 10 * QUICK_STEPS, &mut Meter::new(BUDGET));
            (*found.map_err(|_| Error::budget("they take too long to derive at every edit"))?).clone()
        }
    };
    let free = scene.plane.free.clone();
    Ok(move |point: &[Int]| {
        let free: Vec<Int> = free.iter().map(|&row| point[row].clone()).collect();
        (formula.numerator_at(&free).to_big(), formula.denominator().clone())
    })
}

fn along(mut course: Course<'_>, outline: &Outline) -> Result<Vec<Block>> {
    let (scene, step) = (course.scene, course.length.div_ceil(&MOST_SAMPLES.into()));
    let samples = index(course.length.div_ceil(&step));
    course.length = &step * samples;
    let parameters: Vec<BigInt> = (0..samples).map(|sample| &course.first + &step * sample + &step / 2).collect();
    let points: Vec<Vec<Int>> = parameters.iter().map(|t| course.at(t)).collect();
    let own = outline
        .chamber_at(&scene.state.cell())
        .filter(|_| scene.plane.lift(&scene.point, &scene.state.cell()) == scene.point);
    let chamber_at = |t: &BigInt| if course.slice == Slice::Ray { own } else { outline.chamber_at(&course.cell(t)) };
    let chambers: Vec<Option<usize>> = parameters.iter().map(chamber_at).collect();
    let mut met: Vec<usize> = chambers.iter().flatten().copied().collect();
    met.dedup();
    // Samples a few cells apart would make false patterns out of the periods. So a long slice shows the polynomial
    // part, as the heatmap does.
    let detail = if step.is_one() || outline.regions.is_empty() { Detail::Exact } else { Detail::PolynomialPart };
    let (label, values): (_, Vec<Fraction>) = if detail == Detail::Exact {
        let (ends, meter) = ([points[0].clone(), points[samples - 1].clone()], &mut Meter::new(BUDGET));
        let mut counter = scene.system.counter(&ends, amount(samples), BUDGET);
        ("W", points.iter().map(|point| Ok((counter.at(point, meter)?.to_big(), 1.into()))).collect::<Result<_>>()?)
    } else {
        let mut values = vec![(BigInt::ZERO, BigInt::from(1)); samples];
        for &chamber in &met {
            let formula = formula(scene, chamber, detail)?;
            (0..samples).filter(|&k| chambers[k] == Some(chamber)).for_each(|k| values[k] = formula(&points[k]));
        }
        ("polynomial part of W", values)
    };
    let middle = met.iter().position(|&chamber| Some(chamber) == outline.chosen);
    let around = |count: usize| {
        let first = middle.unwrap_or(0).saturating_sub(count / 2).min(met.len().saturating_sub(count));
        met.iter().copied().skip(first).take(count)
    };
    let chosen = scene.state.chamber.filter(|_| middle.is_none()).and(outline.chosen);
    let shown: Vec<usize> = around(MOST_FORMULAS).chain(chosen).collect();
    let line = |chamber: usize| {
        let (formula, label) = (formula(scene, chamber, detail)?, format!("formula {}", names::chamber(chamber)));
        let mut series = Series::new(label, Stroke::Line(chamber), points.iter().map(|at| formula(at)).collect());
        // Only the nearest formulas are continued past their walls. The others stop just beyond their own dots.
        let is_own = |own: &Option<usize>| *own == Some(chamber);
        if let Some((first, last)) = chambers.iter().position(is_own).zip(chambers.iter().rposition(is_own))
            && around(3).all(|near| near != chamber)
        {
            series.stretch = first.saturating_sub(1)..samples.min(last + 2);
        }
        Ok(series)
    };
    let lines: Result<Vec<Series<Fraction>>> = shown.iter().copied().map(line).collect();
    let drawn = if detail == Detail::Exact { "formula" } else { "formula’s polynomial part" };
    let mut remark = match (&lines, course.slice) {
        _ if scene.state.has_one_row() => "With one row there are no walls to cross.".into(),
        (Err(refusal), _) => format!("No formulas are drawn: {refusal}."),
        _ if shown.is_empty() && outline.regions.is_empty() => {
            "No formulas are drawn, since the plot shows no named chamber.".into()
        }
        (_, Slice::Ray) if own.is_none() => "This ray is outside the cone, so W is zero past the origin.".into(),
        (_, Slice::Ray) => format!("A ray crosses no wall, so its chamber’s {drawn} gives the dots all the way."),
        _ => format!("Each {drawn} gives the dots in its own chamber, walls included. Beyond them it need not."),
    };
    if lines.as_ref().is_ok_and(|lines| !lines.is_empty()) {
        if chambers.contains(&None) {
            remark += " The dots at 0 that lie on no curve are outside the cone.";
        }
        if met.len() > MOST_FORMULAS {
            remark.extend([format!(" Of the {} chambers met, the nearest {MOST_FORMULAS} have a curve.", met.len())]);
        }
    }
    let series: Vec<_> =
        [Series::new(label, Stroke::Dots, values)].into_iter().chain(lines.into_iter().flatten()).collect();
    let axis = Axis::over_cells(&course.name, &course.first, &course.length, 8);
    let mut chart =
        Chart::new(format!("W along a slice through {}", names::tuple(&scene.point)), axis, "W", &series, 1);
    for mark in outline.walls.iter().filter_map(|wall| course.mark(wall)) {
        if !chart.marks.contains(&mark) {
            chart.marks.push(mark);
        }
    }
    chart.points = points.iter().map(|point| point.iter().map(Int::to_big).collect()).collect();
    chart.marks.extend(Mark::at_sample(&chart.points, &scene.state.point(), "s"));
    Ok(vec![Block::Chart(chart), Block::Text(remark)])
}
