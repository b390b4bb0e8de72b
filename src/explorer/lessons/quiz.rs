//! What a panel must not say while the answers are hidden.

use crate::explorer::Panel;
use crate::explorer::panels::blocks::{Block, Card};
use crate::explorer::panels::chart::Stroke;
use crate::explorer::shape::Shape;

/// The panel without the count. Terms' values are left out where they are worked out.
pub fn concealed(panel: Panel, blocks: Vec<Block>) -> Vec<Block> {
    if panel == Panel::Solutions {
        return vec![Block::text("The solutions are hidden until you press Reveal.")];
    }
    if panel == Panel::Formula {
        return vec![Block::text("The formula is hidden until you press Reveal.")];
    }
    let conceal = |block| match block {
        Block::Shape(shape) => {
            let caption = if shape.measures.is_some() {
                "The area and the numbers of dots are hidden."
            } else {
                "The numbers of corners and solutions are hidden."
            }
            .into();
            Block::Shape(Shape { caption, tally: None, measures: None, ..shape })
        }
        // A chart keeps the run of its curves, but has no dots and no scale to read a count from.
        Block::Chart(mut chart) if chart.y.title.starts_with('W') => {
            chart.series.retain(|series| series.stroke != Stroke::Dots);
            (chart.y.title, chart.y.ticks) = ("W, hidden".into(), Vec::new());
            Block::Chart(chart)
        }
        Block::Card(card) => Block::Card(Card { blocks: concealed(panel, card.blocks), ..card }),
        other => other,
    };
    blocks.into_iter().map(conceal).collect()
}
