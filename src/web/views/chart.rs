//! A chart on a canvas, with its key.

use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use super::shared::{Send, ray_class};
use super::size::use_size;
use crate::explorer::panels::chart::{Chart, Series, Stroke};
use crate::explorer::{Action, Edit};
use crate::web::drawing::{Theme, chart_frame, paint_chart};
use crate::web::message::Message;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub chart: Chart,
    pub theme: Theme,
    pub send: Send,
}

#[function_component]
pub fn ChartView(props: &Props) -> Html {
    let (canvas, size) = use_size();
    use_effect_with((canvas.clone(), size, props.chart.clone(), props.theme), |(canvas, size, chart, theme)| {
        if let Some(canvas) = canvas.cast::<HtmlCanvasElement>().filter(|_| size.0 > 0.0) {
            paint_chart(&canvas, *size, chart, *theme).ok();
        }
    });
    let pick = {
        let (frame, points, send) = (chart_frame(size, &props.theme), props.chart.points.clone(), props.send.clone());
        #[allow(
            clippy::cast_precision_loss,
            clippy::cast_possible_truncation,
            clippy::cast_sign_loss,
            reason = "pixels"
        )]
        move |event: MouseEvent| {
            let sample = (f64::from(event.offset_x()) - frame.left) / frame.width * points.len() as f64;
            if let Some(point) = points.get(sample as usize).filter(|_| sample >= 0.0) {
                send.emit(Message::Act(Action::Edit(vec![Edit::Point(point.clone())])));
            }
        }
    };
    let key = |series: &Series<f64>| match series.stroke {
        Stroke::Dots => html! { <span class="dots">{&series.label}</span> },
        Stroke::Line(colour) => {
            html! { <span class={classes!("line", ray_class(Some(colour)))}>{&series.label}</span> }
        }
    };
    html! {
        <figure class="chart" data-testid="chart">
            <div class="sheet">
                <canvas ref={canvas} role="img" aria-label={props.chart.description.clone()} onclick={pick} />
            </div>
            <figcaption>
                {for props.chart.series.iter().map(key)}
                if !props.chart.gaps.is_empty() {
                    <span class="gaps">{"gap"}</span>
                }
            </figcaption>
        </figure>
    }
}
