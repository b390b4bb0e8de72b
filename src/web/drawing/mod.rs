//! The plot and the charts, drawn with plotters on a canvas, or into SVG or `TikZ`.
#![allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "pixels")]

mod cells;
mod chart;
mod colour_bar;
mod figure;
mod files;
mod footer;
mod heatmap;
mod labels;
mod marks;
mod numbers;
mod overlay;
mod pen;
mod plates;
mod plot;
mod sheet;
mod strokes;
mod theme;
mod tikz;

pub use chart::{chart_frame, paint_chart};
pub use figure::{Figure, Parts};
pub use files::Image;
pub use plot::PlotCanvas;
pub use sheet::{Art, Sheet};
pub use theme::{COLOURS, Theme};
