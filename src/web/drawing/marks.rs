//! A shape's or a cross-section's marks, drawn for a file as `shape.css` draws them on the page.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::Theme;
use super::figure::Parts;
use super::pen::{Pen, rectangle, text_width};
use crate::explorer::plot::pixels::Pixel;
use crate::explorer::shape::{Mark, Role};

pub fn draw(pen: &Pen<'_>, marks: &[Mark], parts: Parts, radius: f64) {
    let Theme { paper, ink, muted, accent, text: size, .. } = pen.theme;
    let is_solid = marks.iter().any(|mark| mark.role == Role::FarSide);
    for Mark { role, wall, points, text, fade } in marks {
        let points: Vec<Pixel> = points.iter().map(|&at| pen.frame.inner(at)).collect();
        let Some(&at) = points.first() else { continue };
        let colour = wall.map_or(ink, |wall| pen.theme.ray(wall));
        let rim: Vec<Pixel> = points.iter().copied().chain((points.len() > 2).then_some(at)).collect();
        let polygon = |fill: RGBAColor, edge: RGBColor, width: f64| {
            if points.len() > 2 {
                pen.fill(&points, fill);
            }
            pen.path(&rim, edge, width);
        };
        let label = |size: f64, colour: RGBColor| {
            let (half, height) = (0.45 * text_width(text, size), 0.5 * size);
            pen.fill(&rectangle((at.0 - half, at.1 - height), (at.0 + half, at.1 + height)), paper.mix(0.85));
            pen.text(text, at, size, colour, HPos::Center);
        };
        let arm = radius + 2.0;
        match role {
            Role::Inside => polygon(accent.mix(0.12), muted, 1.0),
            Role::Line => pen.clipped(&points, blend(colour, paper, 0.55), 1.2),
            Role::Side => polygon(colour.mix(0.16), colour, if is_solid { 2.0 } else { 4.0 }),
            Role::FarSide => {
                pen.fill(&points, colour.mix(0.06));
                rim.windows(2).for_each(|ends| pen.dashed([ends[0], ends[1]], blend(colour, paper, 0.6), 1.2));
            }
            Role::OpenSide => rim.windows(2).for_each(|ends| pen.dashed([ends[0], ends[1]], colour, 3.0)),
            Role::InteriorDots | Role::BoundaryDots => {
                let (shade, radius) = (blend(ink, paper, 1.0 - 0.8 * fade), radius * (1.0 - 0.4 * fade));
                for &at in &points {
                    pen.dot(at, radius, shade);
                    if *role == Role::BoundaryDots {
                        pen.dot(at, 0.6 * radius, paper);
                    }
                }
            }
            Role::Grid => pen.path(&points, pen.theme.rule, 1.0),
            Role::Ruler => pen.path(&points, muted, 1.0),
            Role::RulerName => pen.text(text, at, size, ink, HPos::Center),
            Role::Tick => pen.text(text, at, 0.9 * size, muted, HPos::Center),
            Role::Simplex => polygon(colour.mix(0.1), colour, 1.5),
            Role::ChosenDot if parts.point => pen.dot(at, radius + 2.5, accent),
            Role::Dot | Role::ChosenDot => pen.dot(at, radius, ink),
            Role::Added => pen.ring(at, radius + 2.5, colour, 1.6),
            Role::Subtracted => {
                for up in [arm, -arm] {
                    pen.path(&[(at.0 - arm, at.1 - up), (at.0 + arm, at.1 + up)], colour, 1.6);
                }
            }
            Role::CornerName if parts.labels => label(size, ink),
            Role::SideName if parts.labels => label(size, blend(colour, ink, 0.75)),
            Role::ChamberName if parts.labels => pen.text(text, at, 0.9 * size, ink, HPos::Center),
            Role::Tally if parts.numbers => label(1.3 * size, ink),
            Role::ChosenChamber if parts.point => polygon(colour.mix(0.48), ink, 2.0),
            Role::Chamber | Role::ChosenChamber => polygon(colour.mix(0.26), ink, 1.0),
            Role::ChosenWall => pen.path(&points, accent, 6.0),
            Role::Column => pen.dot(at, radius + 2.5, colour),
            Role::Point if parts.point => {
                pen.dot(at, 7.0, paper);
                pen.ring(at, 7.0, ink, 2.5);
            }
            Role::CornerName | Role::SideName | Role::ChamberName | Role::Tally | Role::Point => {}
        }
    }
}

fn blend(RGBColor(r, g, b): RGBColor, other: RGBColor, share: f64) -> RGBColor {
    let mixed = |own: u8, other: u8| (share * f64::from(own) + (1.0 - share) * f64::from(other)).round() as u8;
    RGBColor(mixed(r, other.0), mixed(g, other.1), mixed(b, other.2))
}
