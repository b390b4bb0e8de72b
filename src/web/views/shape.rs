//! The polytope of solutions, as SVG. A dot can be read and chosen, a solid turned, and a hull's points dragged.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::gestures::{arrow_key, pixel_in};
use super::hull::handles;
use super::marks::mark;
use super::shared::Send;
use super::size::use_size;
use super::words::explained;
use crate::explorer::plot::pixels::{Pixel, distance};
use crate::explorer::shape::{Camera, Ruler, Shape};
use crate::explorer::{Action, Edit};
use crate::web::message::Message;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub shape: Rc<Shape>,
    /// The size of labels.
    pub text: f64,
    pub send: Send,
}

#[function_component]
pub fn ShapeView(Props { shape, text, send }: &Props) -> Html {
    let pointed = use_state_eq(|| None::<usize>);
    let read = pointed.and_then(|dot| shape.dots.get(dot)).or_else(|| shape.dots.iter().find(|dot| dot.is_chosen));
    let on_point = use_callback(pointed.setter(), |dot, pointed| pointed.set(dot));
    let (measures, own) = (shape.measures.as_ref(), (!shape.rulers.is_empty()).then_some("own-axes"));
    html! {
        <figure
            class={classes!("shape", shape.is_drawn().then(|| format!("dimension-{}", shape.dimension)), own)}
            data-testid={shape.name.clone()}
            data-corners={shape.corner_count.to_string()}
            data-area={measures.map(|own| own.area.clone())}
            data-boundary={measures.map(|own| own.boundary.to_string())}
            data-interior={measures.map(|own| own.interior.to_string())}
        >
            if shape.is_drawn() {
                <Drawing shape={shape.clone()} text={text + own.map_or(0.0, |_| 1.0)} {on_point} send={send.clone()} />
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
    shape: Rc<Shape>,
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
    // While a point of the hull is dragged, the rulers that the drag began on.
    let dragged = use_state_eq(|| None::<Vec<Ruler>>);
    let shape = &dragged.as_ref().map_or_else(|| shape.clone(), |rulers| Rc::new(shape.on_rulers(rulers)));
    let (sketch, is_solid) = (Camera { size, text: *text, turn: *turn }.aimed_at(shape), shape.dimension == 3);
    let dots: Vec<Pixel> = shape.dots.iter().map(|dot| sketch.pixel(dot.at)).collect();
    let chosen = shape.dots.iter().position(|dot| dot.is_chosen);
    let choose = {
        let shape = shape.clone();
        send.reform(move |dot: usize| {
            // Choosing the chosen dot lets it go.
            let dot = shape.dots.get(dot).filter(|dot| dot.rank.is_some());
            let edit = dot.map(|dot| Edit::Solution(dot.rank.clone().filter(|_| !dot.is_chosen)));
            Message::Act(Action::Edit(edit.into_iter().collect()))
        })
    };
    let handles = handles(shape, Camera { size, text: *text, turn: *turn }, (&sheet, &dragged), send);

    let follow = {
        let (sheet, turn, on_point, choose) = (sheet.clone(), turn.clone(), on_point.clone(), choose.clone());
        Callback::from(move |event: PointerEvent| {
            let Some(sheet) = sheet.cast::<Element>() else { return };
            let at = pixel_in(&sheet, &event);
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
    let radius = sketch.dot_radius();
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
                {handles}
            }
        </div>
    }
}

/// The dot nearest to `at`, if a finger there could mean it.
fn nearest(dots: &[Pixel], at: Pixel) -> Option<usize> {
    let distances = dots.iter().map(|&dot| distance(dot, at)).enumerate();
    distances.filter(|&(_, distance)| distance < 20.0).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(dot, _)| dot)
}
