//! The cross-section of the cone, as SVG. Chambers and walls can be clicked, and the point and the columns dragged.

use web_sys::Element;
use yew::prelude::*;

use super::gestures::{arrow_key, pixel_in};
use super::marks::mark;
use super::shared::Send;
use super::size::use_size;
use super::words::explained;
use crate::explorer::Action;
use crate::explorer::plot::pixels::{Pixel, distance};
use crate::explorer::section::{Hit, Lens, Section};
use crate::web::message::Message;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub section: Section,
    /// The size of labels.
    pub text: f64,
    pub send: Send,
}

/// A press: what it took hold of, where, and whether it has become a drag.
struct Press {
    hit: Hit,
    start: Pixel,
    has_moved: bool,
}

#[function_component]
pub fn SectionView(Props { section, text, send }: &Props) -> Html {
    let ((sheet, size), held, press) = (use_size(), use_state_eq(|| None::<Lens>), use_mut_ref(|| None::<Press>));
    let lens = (*held).clone().unwrap_or_else(|| Lens::new(section, size, *text));
    let follow = {
        let (sheet, section, lens, send) = (sheet.clone(), section.clone(), lens.clone(), send.clone());
        Callback::from(move |event: PointerEvent| {
            let Some(sheet) = sheet.cast::<Element>() else { return };
            let (at, act) = (pixel_in(&sheet, &event), |action| send.emit(Message::Act(action)));
            let before = press.borrow_mut().take();
            match (&*event.type_(), before) {
                ("pointerdown", _) => {
                    let hit = lens.hit(&section, at, if event.pointer_type() == "touch" { 21.0 } else { 13.0 });
                    press.replace(Some(Press { hit, start: at, has_moved: false }));
                    held.set(Some(lens.clone()));
                    sheet.set_pointer_capture(event.pointer_id()).ok();
                }
                ("pointermove", Some(Press { hit, start, has_moved })) => {
                    let has_moved = has_moved || distance(at, start) > 4.0;
                    let action = lens.drag(&hit, at).filter(|_| has_moved);
                    press.replace(Some(Press { hit, start, has_moved }));
                    action.into_iter().for_each(act);
                }
                (kind, Some(Press { hit, has_moved, .. })) => {
                    held.set(None);
                    act(if kind == "pointerup" && !has_moved { Action::Edit(hit.edits()) } else { Action::EndGesture });
                }
                _ => {}
            }
        })
    };
    let key = {
        let (section, lens, send) = (section.clone(), lens.clone(), send.clone());
        move |event: KeyboardEvent| {
            let Some((right, up)) = arrow_key(&event.key()) else { return };
            event.prevent_default();
            lens.nudge(&section, (right, up)).into_iter().for_each(|action| send.emit(Message::Act(action)));
        }
    };
    let chambers = section.chambers.len();
    let whereabouts = if size.0 > 0.0 && lens.point(section).is_none() {
        "The point’s ray misses the picture."
    } else {
        "Drag the ring or a column."
    };
    html! {
        <figure class="shape section" data-testid="section" data-chambers={chambers.to_string()}>
            <div
                class="sheet"
                ref={sheet}
                tabindex="0"
                role="application"
                aria-label="The cross-section of the cone. The arrow keys move the point."
                onpointerdown={follow.clone()}
                onpointermove={follow.clone()}
                onpointerup={follow.clone()}
                onpointercancel={follow}
                onkeydown={key}
            >
                if size.0 > 0.0 {
                    <svg aria-hidden="true" style={format!("font-size: {text}px")}>
                        {for lens.marks(section).iter().map(|each| mark(each, 3.0))}
                    </svg>
                }
            </div>
            <figcaption><span>{explained("A cross-section of the cone. ")}{whereabouts}</span></figcaption>
        </figure>
    }
}
