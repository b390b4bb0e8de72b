//! The plot and the charts, drawn with plotters on a canvas or into SVG.
#![allow(clippy::cast_precision_loss, clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "pixels")]

mod chart;
mod colour_bar;
mod figure;
mod files;
mod heatmap;
mod labels;
mod numbers;
mod overlay;
mod pen;
mod plot;
mod theme;

pub use chart::{chart_frame, paint_chart};
pub use figure::Figure;
pub use files::{Image, save};
pub use plot::paint_plot;
pub use theme::{COLOURS, Theme};
