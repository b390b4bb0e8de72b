//! The handles by which the points of a convex hull are dragged.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::gestures::{arrow_key, pixel_in};
use super::shared::{Send, act};
use crate::explorer::Action;
use crate::explorer::shape::{Camera, Ruler, Shape};
use crate::web::message::Message;

/// During a drag, the rulers that it began on.
pub type Dragged = UseStateHandle<Option<Vec<Ruler>>>;

/// A handle on each point of a hull. Moving one writes the hull's text anew.
pub fn handles(shape: &Rc<Shape>, camera: Camera, (sheet, dragged): (&NodeRef, &Dragged), send: &Send) -> Html {
    let handle = |(position, (place, text)): (usize, &([f64; 3], String))| {
        let (x, y) = camera.aimed_at(shape).pixel(*place);
        let own = [0, 1].map(|axis| shape.rulers[axis].value_at(place[axis]));
        let put = {
            let (shape, send, own) = (shape.clone(), send.clone(), own.clone());
            Callback::from(move |to| {
                if to != own {
                    send.emit(Message::Act(Action::TypeMatrix(shape.hull_with(position, &to))));
                }
            })
        };
        let key = {
            let put = put.clone();
            move |event: KeyboardEvent| {
                if let Some((right, up)) = arrow_key(&event.key()) {
                    event.prevent_default();
                    event.stop_propagation();
                    put.emit([&own[0] + right, &own[1] + up]);
                }
            }
        };
        let (shape, sheet, dragged) = (shape.clone(), sheet.clone(), dragged.clone());
        let follow = Callback::from(move |event: PointerEvent| {
            event.stop_propagation();
            match (&*event.type_(), sheet.cast::<Element>()) {
                ("pointerdown", _) => {
                    event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()).ok();
                    dragged.set(Some(shape.rulers.clone()));
                }
                ("pointermove", Some(sheet)) if dragged.is_some() => {
                    let (x, y) = pixel_in(&sheet, &event);
                    let at =
                        camera.aimed_at(&shape).place_at((x.clamp(0.0, camera.size.0), y.clamp(0.0, camera.size.1)));
                    put.emit([0, 1].map(|axis| shape.rulers[axis].value_at(at[axis])));
                }
                _ => dragged.set(None),
            }
        });
        html! {
            <button
                key={position}
                class="handle"
                data-testid="vertex"
                style={format!("left: {x:.1}px; top: {y:.1}px")}
                title="Drag this point"
                aria-label={format!("The point {text}. The arrow keys move it.")}
                onpointerdown={follow.clone()}
                onpointermove={follow.clone()}
                onpointerup={follow.clone()}
                onpointercancel={follow}
                onlostpointercapture={act(send, Action::EndGesture)}
                onkeydown={key}
            />
        }
    };
    shape.hull.iter().enumerate().map(handle).collect()
}
