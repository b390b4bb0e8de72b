//! The plot's canvas, with a handle on each arrow's tip.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::gestures::{Drag, Grip, arrow_key, grip_at, pixel_in, plot_key, shifted};
use super::shared::{Send, ray_class};
use super::size::SizeWatch;
use crate::explorer::Action;
use crate::explorer::plot::pixels::Pixel;
use crate::math::matrix::Point;
use crate::web::drawing::{Figure, PlotCanvas};
use crate::web::message::Message;
use crate::write::names;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub figure: Figure,
    pub canvas: PlotCanvas,
    pub send: Send,
}

pub enum Input {
    Down(PointerEvent),
    Move(PointerEvent),
    Up(PointerEvent),
    Leave,
    Wheel(WheelEvent),
    Key(KeyboardEvent),
    /// A key on a column's handle.
    TipKey(usize, KeyboardEvent),
}

#[derive(Default)]
pub struct Plot {
    surface: NodeRef,
    drag: Option<Drag>,
    hover: Option<Point>,
    can_grab: bool,
    wheel_timer: Option<Timeout>,
    watchers: Option<(Option<SizeWatch>, EventListener)>,
}

impl Component for Plot {
    type Message = Input;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, input: Input) -> bool {
        let Props { figure, send, .. } = context.props();
        let act = |action| send.emit(Message::Act(action));
        match input {
            Input::Down(event) => self.press(figure, &event),
            Input::Move(event) => {
                let at = self.pixel(figure, &event);
                match &mut self.drag {
                    Some(drag) => drag.follow(event.pointer_id(), at).into_iter().for_each(act),
                    None => return self.point_at(context, Some(at)),
                }
                return self.point_at(context, None);
            }
            Input::Up(event) => {
                if let Some(drag) = self.drag.take_if(|drag| !drag.leave(figure, event.pointer_id())) {
                    if !drag.has_moved && event.type_() == "pointerup" {
                        act(Action::Select(figure.viewport.cell_at(self.pixel(figure, &event))));
                    }
                    act(Action::EndGesture);
                }
            }
            Input::Leave => return self.point_at(context, None),
            Input::Wheel(event) => {
                let pixels = event.delta_y() * if event.delta_mode() == 0 { 1.0 } else { 30.0 };
                // A trackpad's pinch arrives as a wheel with Ctrl held, in much smaller steps.
                let factor = (pixels * if event.ctrl_key() { 0.01 } else { 0.002 }).clamp(-1.5, 1.5).exp();
                if pixels != 0.0 {
                    act(Action::View(
                        figure.viewport.window.zoomed(factor, figure.viewport.in_spans(self.pixel(figure, &event))),
                    ));
                    let send = send.clone();
                    self.wheel_timer = Some(Timeout::new(400, move || send.emit(Message::Act(Action::EndGesture))));
                }
                return self.point_at(context, None);
            }
            Input::Key(event) if event.ctrl_key() || event.meta_key() || event.alt_key() => {}
            Input::Key(event) => {
                for action in plot_key(figure, &event.key(), event.shift_key()) {
                    event.prevent_default();
                    act(action);
                }
            }
            Input::TipKey(position, event) => {
                if let Some((step, &column)) = arrow_key(&event.key()).zip(figure.columns.get(position)) {
                    event.prevent_default();
                    act(Action::MoveColumn(position, shifted(column, step)));
                }
            }
        }
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (figure, link) = (&context.props().figure, context.link());
        let place = |at: Pixel| {
            let (left, top) = figure.frame.outer(at);
            format!("left: {left:.1}px; top: {top:.1}px;")
        };
        let handle = |(position, tip): (usize, Pixel)| {
            let (wall, column) = (figure.rays.of_column(position), figure.columns[position]);
            let column = names::tuple([column.b, column.beta]);
            html! {
                <button
                    class={classes!("tip", ray_class(Some(wall)))}
                    data-testid="column-tip"
                    data-wall={wall.to_string()}
                    style={place((tip.0.clamp(0.0, figure.frame.width), tip.1.clamp(0.0, figure.frame.height)))}
                    title={format!("{} = {column}", names::indexed('c', position))}
                    aria-label={format!("Column {}, {column}. The arrow keys move its tip.", position + 1)}
                    onkeydown={link.callback(move |event| Input::TipKey(position, event))}
                />
            }
        };
        let (frame, cell, window) = (figure.frame, figure.viewport.cell(), &figure.viewport.window);
        html! {
            <div
                class={classes!("surface", self.can_grab.then_some("grab"))}
                ref={&self.surface}
                onpointerdown={link.callback(Input::Down)}
                onpointermove={link.callback(Input::Move)}
                onpointerup={link.callback(Input::Up)}
                onpointercancel={link.callback(Input::Up)}
                onpointerleave={link.callback(|_| Input::Leave)}
            >
                <canvas
                    ref={&context.props().canvas.node}
                    data-testid="plot"
                    data-frame={format!("{},{},{},{}", frame.left, frame.top, frame.width, frame.height)}
                    data-window={format!("{},{},{}", window.origin.s1, window.origin.s2, window.span)}
                    tabindex="0"
                    role="application"
                    aria-label="Heatmap with the chamber walls. The arrow keys move the point, and with Shift the \
                        window. Plus and minus zoom."
                    onkeydown={link.callback(Input::Key)}
                />
                if figure.size.0 > 0.0 {
                    {for figure.tips().into_iter().enumerate().map(handle)}
                }
                if let Some(hover) = self.hover.as_ref().filter(|_| cell > 5.0) {
                    <div
                        class="hovered"
                        style={format!("{} --cell: {cell:.1}px", place(figure.viewport.pixel_of(hover)))}
                    />
                }
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let Props { figure, send, .. } = context.props();
        if let (None, Some(surface)) = (&self.watchers, self.surface.get()) {
            let on_wheel = context.link().callback(Input::Wheel);
            let wheel = EventListener::new_with_options(
                &surface,
                "wheel",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    event.prevent_default();
                    on_wheel.emit(event.clone().unchecked_into());
                },
            );
            self.watchers = Some((SizeWatch::new(&self.surface, send.reform(Message::Resized)), wheel));
        }
        context.props().canvas.show(figure);
    }
}

impl Plot {
    fn pixel(&self, figure: &Figure, event: &MouseEvent) -> Pixel {
        figure.frame.inner(self.surface.cast().map_or((0.0, 0.0), |surface| pixel_in(&surface, event)))
    }

    fn press(&mut self, figure: &Figure, event: &PointerEvent) {
        let (at, id) = (self.pixel(figure, event), event.pointer_id());
        let reach = if event.pointer_type() == "touch" { 24.0 } else { 12.0 };
        let is_in_reach = figure.viewport.contains(at) || !matches!(grip_at(figure, at, reach), Grip::Plane);
        match &mut self.drag {
            Some(drag) if !event.is_primary() => drag.join(figure, id, at),
            _ if event.button() == 0 && is_in_reach => self.drag = Some(Drag::begin(figure, id, at, reach)),
            _ => return,
        }
        // Without capture a drag merely ends at the plot's edge.
        self.surface.cast::<Element>().map(|surface| surface.set_pointer_capture(id));
    }

    /// Tracks the cell under the pointer, and says whether anything changed.
    fn point_at(&mut self, context: &Context<Self>, at: Option<Pixel>) -> bool {
        let Props { figure, send, .. } = context.props();
        let hover = at.filter(|&at| figure.viewport.contains(at)).map(|at| figure.viewport.cell_at(at));
        let can_grab = at.is_some_and(|at| !matches!(grip_at(figure, at, 12.0), Grip::Plane));
        if hover != self.hover {
            send.emit(Message::Hover(hover.clone()));
        }
        let has_changed = hover != self.hover || can_grab != self.can_grab;
        (self.hover, self.can_grab) = (hover, can_grab);
        has_changed
    }
}
