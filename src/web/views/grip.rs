//! On a phone, the handle that pulls the panel up over the plot. The stylesheet does the moving.

use web_sys::Element;
use yew::prelude::*;

#[function_component]
pub fn Grip() -> Html {
    /// Pixels that a finger must move for a pull.
    const PULL: i32 = 16;
    let (is_raised, start, was_pulled) = (use_state_eq(|| false), use_mut_ref(|| None), use_mut_ref(|| false));
    let follow = {
        let (is_raised, was_pulled) = (is_raised.setter(), was_pulled.clone());
        Callback::from(move |event: PointerEvent| match (&*event.type_(), start.take()) {
            ("pointerdown", _) => {
                start.replace(Some(event.client_y()));
                was_pulled.replace(false);
                event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()).ok();
            }
            ("pointermove", Some(from)) if (event.client_y() - from).abs() > PULL => {
                is_raised.set(event.client_y() < from);
                was_pulled.replace(true);
            }
            ("pointermove", from) => drop(start.replace(from)),
            _ => {}
        })
    };
    let onclick = {
        let is_raised = is_raised.clone();
        // A pull with a mouse ends in a click too. A click by the keyboard has no detail.
        move |event: MouseEvent| {
            if !was_pulled.take() || event.detail() == 0 {
                is_raised.set(!*is_raised);
            }
        }
    };
    html! {
        <button
            class="grip"
            aria-label="Pull the panel over the plot"
            aria-expanded={is_raised.to_string()}
            onpointerdown={follow.clone()}
            onpointermove={follow.clone()}
            onpointerup={follow}
            {onclick}
        />
    }
}
