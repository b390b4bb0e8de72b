//! The axes of a problem's own picture. Differences are taken exactly before they are rounded.
#![allow(clippy::cast_possible_truncation, reason = "places become lattice steps")]

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::model::{Place, Shape};
use crate::explorer::plot::Scaled;
use crate::math::number::Int;

/// The values of one unknown that are in the picture: `length` integers from `first` on, each in the middle of a cell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ruler {
    pub name: String,
    pub first: BigInt,
    pub length: BigInt,
    /// The cells run from `−reach` to `reach`.
    pub reach: f64,
}

fn ratio(top: &BigInt, bottom: &BigInt) -> f64 {
    Scaled::ratio(top, bottom).in_units(0)
}

impl Ruler {
    /// Rulers of equal scale, each from its least to its greatest value. One that would be too short to tell anything
    /// apart is stretched, and the second result says whether any was.
    pub fn spanning(ranges: Vec<(String, [Int; 2])>) -> (Vec<Self>, bool) {
        // A solid needs more room than a polygon, since some of its dots hide others.
        let shortest = if ranges.len() == 3 { 0.45 } else { 1.0 / 16.0 };
        let ruler = |(name, [least, most]): (String, [Int; 2])| Self {
            name,
            first: least.to_big(),
            length: (&most - &least).to_big() + 1,
            reach: 1.0,
        };
        let mut rulers: Vec<Self> = ranges.into_iter().map(ruler).collect();
        let (longest, mut is_stretched) =
            (rulers.iter().map(|own| own.length.clone()).max().unwrap_or_default(), false);
        for ruler in &mut rulers {
            ruler.reach = ratio(&ruler.length, &longest);
            if ruler.reach < shortest {
                (ruler.reach, is_stretched) = (0.45, is_stretched || ruler.length > 1.into());
            }
        }
        (rulers, is_stretched)
    }

    /// Twice the value in the middle.
    fn twice_middle(&self) -> BigInt {
        &self.first * 2 + &self.length - 1
    }

    /// Where the value `top / bottom` lies.
    pub fn place(&self, top: &Int, bottom: &Int) -> f64 {
        let bottom = bottom.big();
        self.reach * ratio(&(&*top.big() * 2 - self.twice_middle() * &*bottom), &(&self.length * &*bottom))
    }

    /// The integer that is nearest to a place, on a ruler that is short enough to drag along.
    pub fn value_at(&self, place: f64) -> BigInt {
        let cells = f64::midpoint(place / self.reach, 1.0) * ratio(&self.length, &1.into());
        &self.first + cells.floor() as i64
    }

    /// `form ≥ 0` as `normal · place + offset ≥ 0`, with a unit normal. The form ends in its constant.
    pub fn half_space(rulers: &[Self], form: &[Int]) -> Option<(Place, f64)> {
        let (mut normal, mut twice_offset) = ([0.0; 3], form[rulers.len()].to_big() * 2);
        let unit = rulers.iter().zip(form).map(|(ruler, slope)| &ruler.length * slope.abs().to_big()).max()?;
        if unit == BigInt::ZERO {
            return None;
        }
        for ((entry, ruler), slope) in normal.iter_mut().zip(rulers).zip(form) {
            *entry = ratio(&(&ruler.length * &*slope.big()), &unit) / ruler.reach;
            twice_offset += ruler.twice_middle() * &*slope.big();
        }
        let length = normal[0].hypot(normal[1]).hypot(normal[2]);
        Some((normal.map(|entry| entry / length), ratio(&twice_offset, &unit) / length))
    }
}

impl Shape {
    /// The same polygon on other rulers, which keeps the picture still while one of its corners is dragged.
    pub fn on_rulers(&self, rulers: &[Ruler]) -> Self {
        let change = |(old, new): (&Ruler, &Ruler)| {
            let factor = ratio(&old.length, &new.length) * new.reach / old.reach;
            (factor, new.place(&old.twice_middle().into(), &2.into()))
        };
        let (changes, mut shape): (Vec<_>, _) = (self.rulers.iter().zip(rulers).map(change).collect(), self.clone());
        let corners = shape.corners.iter_mut().map(|corner| &mut corner.at);
        let dots = shape.dots.iter_mut().map(|dot| &mut dot.at);
        for at in corners.chain(dots).chain(shape.hull.iter_mut().map(|(at, _)| at)) {
            at.iter_mut().zip(&changes).for_each(|(entry, (factor, shift))| *entry = *entry * factor + shift);
        }
        Self { rulers: rulers.into(), ..shape }
    }
}
