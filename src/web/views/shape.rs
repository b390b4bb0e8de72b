//! The polytope of solutions, as SVG. A dot can be read and chosen, and a solid turned.

use web_sys::Element;
use yew::prelude::*;

use super::gestures::arrow_key;
use super::shared::{Send, ray_class, wall_attribute};
use super::size::use_size;
use super::words::explained;
use crate::explorer::plot::pixels::Pixel;
use crate::explorer::shape::{Camera, Mark, Role, Shape};
use crate::explorer::{Action, Edit};
use crate::web::message::Message;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub shape: Shape,
    /// The size of labels.
    pub text: f64,
    pub send: Send,
}

#[function_component]
pub fn ShapeView(Props { shape, text, send }: &Props) -> Html {
    let pointed = use_state_eq(|| None::<usize>);
    let read = pointed.and_then(|dot| shape.dots.get(dot)).or_else(|| shape.dots.iter().find(|dot| dot.is_chosen));
    let on_point = use_callback(pointed.setter(), |dot, pointed| pointed.set(dot));
    html! {
        <figure
            class={classes!("shape", (!shape.corners.is_empty()).then(|| format!("dimension-{}", shape.dimension)))}
            data-testid={shape.name.clone()}
            data-corners={shape.corner_count.to_string()}
        >
            if !shape.corners.is_empty() {
                <Drawing shape={shape.clone()} text={*text} {on_point} send={send.clone()} />
            }
            <figcaption>
                <span>{explained(&shape.caption)}</span>
                if let Some(dot) = read {
                    <b data-testid="solution">{format!("{} = ({})", shape.unknowns, dot.x)}</b>
                }
            </figcaption>
        </figure>
    }
}

#[derive(PartialEq, Properties)]
struct DrawingProps {
    shape: Shape,
    text: f64,
    /// Told which dot is under the pointer.
    on_point: Callback<Option<usize>>,
    send: Send,
}

/// A press: where it began, the turn at that time, and whether it has become a drag.
#[derive(Clone, Copy)]
struct Press(Pixel, (f64, f64), bool);

#[function_component]
fn Drawing(DrawingProps { shape, text, on_point, send }: &DrawingProps) -> Html {
    const RADIANS_PER_PIXEL: f64 = 0.012;
    let ((sheet, size), turn, press) = (use_size(), use_state_eq(|| (0.5, 0.35)), use_mut_ref(|| None::<Press>));
    use_effect_with((*turn, send.clone()), |(turn, send)| send.emit(Message::Turned(*turn)));
    let (sketch, is_solid) = (Camera { size, text: *text, turn: *turn }.aimed_at(shape), shape.dimension == 3);
    let dots: Vec<Pixel> = shape.dots.iter().map(|dot| sketch.pixel(dot.at)).collect();
    // Choosing the chosen dot lets it go.
    let choices: Vec<Edit> =
        shape.dots.iter().map(|dot| Edit::Solution((!dot.is_chosen).then(|| dot.rank.clone()))).collect();
    let chosen = shape.dots.iter().position(|dot| dot.is_chosen);
    let choose =
        send.reform(move |dot: usize| Message::Act(Action::Edit(choices.get(dot).cloned().into_iter().collect())));

    let follow = {
        let (sheet, turn, on_point, choose) = (sheet.clone(), turn.clone(), on_point.clone(), choose.clone());
        Callback::from(move |event: PointerEvent| {
            let Some(sheet) = sheet.cast::<Element>() else { return };
            let corner = sheet.get_bounding_client_rect();
            let at = (f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top());
            let held = press.borrow_mut().take();
            match (&*event.type_(), held) {
                ("pointerdown", _) => {
                    press.replace(Some(Press(at, *turn, false)));
                    sheet.set_pointer_capture(event.pointer_id()).ok();
                }
                ("pointermove", Some(Press(start, from, has_moved))) => {
                    let (right, down) = (at.0 - start.0, at.1 - start.1);
                    let has_moved = has_moved || right.hypot(down) > 4.0;
                    press.replace(Some(Press(start, from, has_moved)));
                    if has_moved && is_solid {
                        turn.set((from.0 + right * RADIANS_PER_PIXEL, from.1 + down * RADIANS_PER_PIXEL));
                    }
                }
                ("pointermove", None) => on_point.emit(nearest(&dots, at)),
                ("pointerup", Some(Press(.., false))) => {
                    if let Some(dot) = nearest(&dots, at) {
                        choose.emit(dot);
                    }
                }
                _ => on_point.emit(None),
            }
        })
    };
    let key = move |event: KeyboardEvent| {
        let Some((right, up)) = arrow_key(&event.key()) else { return };
        event.prevent_default();
        if is_solid && !event.shift_key() {
            let angle = |steps: i64| [-0.2, 0.0, 0.2][usize::from(steps >= 0) + usize::from(steps > 0)];
            turn.set((turn.0 + angle(right), turn.1 - angle(up)));
        } else if let Some(next) =
            chosen.map_or(Some(0), |dot| if right > up { Some(dot + 1) } else { dot.checked_sub(1) })
        {
            choose.emit(next);
        }
    };
    #[allow(clippy::cast_precision_loss, reason = "pixels")]
    let radius = (0.11 * size.1 / (shape.dots.len() as f64).sqrt()).clamp(1.0, 3.2);
    let keys =
        if is_solid { "The arrow keys turn it, and with Shift choose a dot." } else { "The arrow keys choose a dot." };
    html! {
        <div
            class="sheet"
            ref={sheet}
            tabindex="0"
            role="application"
            aria-label={format!("The shape: {}. {keys}", shape.caption)}
            onpointerdown={follow.clone()}
            onpointermove={follow.clone()}
            onpointerup={follow.clone()}
            onpointercancel={follow.clone()}
            onpointerleave={follow}
            onkeydown={key}
        >
            if size.0 > 0.0 {
                <svg aria-hidden="true" style={format!("font-size: {text}px")}>
                    {for sketch.marks().iter().map(|each| mark(each, radius))}
                </svg>
            }
        </div>
    }
}

/// The dot nearest to `at`, if a finger there could mean it.
fn nearest(dots: &[Pixel], at: Pixel) -> Option<usize> {
    let distances = dots.iter().map(|dot| (dot.0 - at.0).hypot(dot.1 - at.1)).enumerate();
    distances.filter(|&(_, distance)| distance < 20.0).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(dot, _)| dot)
}

pub fn mark(Mark { role, wall, points, text }: &Mark, radius: f64) -> Html {
    let name = match role {
        Role::Inside => "inside",
        Role::Line => "extended",
        Role::Side => "face",
        Role::FarSide => "face far",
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
        Role::Subtracted => {
            html! { <path {class} d={format!("M{x:.1},{y:.1}m-{arm},-{arm}l{0},{0}m0,-{0}l-{0},{0}", 2.0 * arm)} /> }
        }
        Role::CornerName | Role::SideName | Role::Tally | Role::ChamberName => {
            html! { <text {class} data-wall={wall} x={number(x)} y={number(y)}>{text}</text> }
        }
        _ => {
            let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
            html! { <polygon {class} data-wall={wall} points={points.join(" ")} /> }
        }
    }
}
