//! The marks of a shape or a cross-section, as SVG. `shape.css` gives them their looks.

use std::fmt::Write;

use yew::prelude::*;

use super::shared::{ray_class, wall_attribute};
use crate::explorer::shape::{Mark, Role};

pub fn mark(Mark { role, wall, points, text, fade }: &Mark, radius: f64) -> Html {
    let name = match role {
        Role::Inside => "inside",
        Role::Line => "extended",
        Role::Side => "face",
        Role::FarSide => "face far",
        Role::OpenSide => "face open",
        Role::InteriorDots => "inner-dots",
        Role::BoundaryDots => "rim-dots",
        Role::Grid => "grid-line",
        Role::Ruler => "ruler",
        Role::RulerName => "ruler-name",
        Role::Tick => "tick-name",
        Role::Simplex => "simplex",
        Role::Dot => "dot",
        Role::ChosenDot => "dot chosen",
        Role::Added => "added",
        Role::Subtracted => "subtracted",
        Role::CornerName => "corner",
        Role::SideName => "side-name",
        Role::Tally => "tally",
        Role::Chamber => "chamber",
        Role::ChosenChamber => "chamber current",
        Role::ChamberName => "chamber-name",
        Role::ChosenWall => "facet",
        Role::Column => "spot",
        Role::Point => "ring",
    };
    // A chamber only borrows a colour, and stands for no ray.
    let is_chamber = matches!(role, Role::Chamber | Role::ChosenChamber);
    let (class, wall, (x, y)) =
        (classes!(name, ray_class(*wall)), wall_attribute(wall.filter(|_| !is_chamber)), points[0]);
    let arm = (radius + 2.0).round();
    let number = |value: f64| format!("{value:.1}");
    let circle = |radius: f64| {
        html! {
            <circle class={class.clone()} cx={number(x)} data-wall={wall.clone()} cy={number(y)} r={number(radius)} />
        }
    };
    match role {
        Role::Dot => circle(radius),
        Role::ChosenDot | Role::Added | Role::Column => circle(radius + 2.5),
        Role::Point => circle(7.0),
        // Each dot is a line of no length with round ends, so that thousands of them are one element.
        Role::InteriorDots | Role::BoundaryDots => {
            let mut path = String::with_capacity(20 * points.len());
            for (x, y) in points {
                write!(path, "M{x:.1} {y:.1}h0").ok();
            }
            let style = format!("--radius: {:.1}px; --fade: {fade}", radius * (1.0 - 0.4 * fade));
            html! {
                <g {class} {style}>
                    <path d={path.clone()} />
                    {(*role == Role::BoundaryDots).then(|| html! { <path d={path} /> })}
                </g>
            }
        }
        Role::Subtracted => {
            html! { <path {class} d={format!("M{x:.1},{y:.1}m-{arm},-{arm}l{0},{0}m0,-{0}l-{0},{0}", 2.0 * arm)} /> }
        }
        Role::CornerName | Role::SideName | Role::Tally | Role::ChamberName | Role::RulerName | Role::Tick => {
            html! { <text {class} data-wall={wall} x={number(x)} y={number(y)}>{text}</text> }
        }
        _ => {
            let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
            // A polygon of two corners would run there and back, and fill the gaps between its own dashes.
            if let [_, _] = points[..] {
                html! { <polyline {class} data-wall={wall} points={points.join(" ")} /> }
            } else {
                html! { <polygon {class} data-wall={wall} points={points.join(" ")} /> }
            }
        }
    }
}
