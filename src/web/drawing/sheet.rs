//! A picture laid out for a file: any of the page's, in its own colours and type, with a footer.

use super::chart::{chart_frame, draw_chart, draw_key};
use super::figure::Parts;
use super::footer::Footer;
use super::pen::{Frame, Pen};
use super::{Figure, Theme, marks, overlay};
use crate::explorer::Output;
use crate::explorer::panels::blocks::Block;
use crate::explorer::panels::chart::Chart;
use crate::explorer::section::{Lens, Section};
use crate::explorer::shape::{Camera, Shape};

/// Shrunk to the width of an article's text, labels of this size are about 7 pt.
const TEXT: f64 = 16.0;
const WIDTH: f64 = 760.0;
const SKETCH: (f64, f64) = (620.0, 460.0);

pub enum Art {
    Plot,
    /// With a solid's turn.
    Shape(Shape, (f64, f64)),
    Section(Section),
    Charts(Vec<Chart>),
}

impl Art {
    /// The picture that a panel's answer shows, or all of its charts.
    pub fn in_answer(output: &Output, turn: (f64, f64)) -> Option<Self> {
        fn flattened(blocks: &[Block]) -> Vec<&Block> {
            blocks
                .iter()
                .flat_map(|block| if let Block::Card(card) = block { flattened(&card.blocks) } else { vec![block] })
                .collect()
        }
        let Output::Blocks(blocks) = output else { return None };
        let mut charts = Vec::new();
        for block in flattened(blocks) {
            match block {
                Block::Shape(shape) if shape.is_drawn() => return Some(Self::Shape(shape.clone(), turn)),
                Block::Section(section) => return Some(Self::Section(section.clone())),
                Block::Chart(chart) => charts.push(chart.clone()),
                _ => {}
            }
        }
        (!charts.is_empty()).then_some(Self::Charts(charts))
    }
}

pub struct Sheet {
    pub figure: Figure,
    pub art: Art,
}

/// Each chart's upper left corner and size. Of three or more, all but the first stand in two columns.
fn chart_boxes(count: usize) -> impl Iterator<Item = ((f64, f64), (f64, f64))> {
    let (tall, low) = (24.0 * TEXT, 15.0 * TEXT);
    (0..count).map(move |position| match position {
        0 => ((0.0, 0.0), (WIDTH, tall)),
        _ if count == 2 => ((0.0, tall), (WIDTH, 1.2 * low)),
        _ => {
            ((((position - 1) % 2) as f64 * WIDTH / 2.0, tall + ((position - 1) / 2) as f64 * low), (WIDTH / 2.0, low))
        }
    })
}

impl Sheet {
    pub fn new(shown: &Figure, art: Art, parts: Parts, is_dark: bool) -> Self {
        let theme = Theme { text: TEXT, order: shown.theme.order, ..Theme::named(is_dark) };
        Self { figure: Figure { parts, highlight: None, hover: None, ..shown.with_theme(theme) }, art }
    }

    fn art_size(&self) -> (f64, f64) {
        match &self.art {
            Art::Plot => self.figure.size,
            Art::Shape(shape, _) if shape.dimension < 2 => (SKETCH.0, SKETCH.1 / 2.0),
            Art::Shape(..) | Art::Section(_) => SKETCH,
            Art::Charts(charts) => (WIDTH, chart_boxes(charts.len()).last().map_or(0.0, |(at, size)| at.1 + size.1)),
        }
    }

    fn footer(&self) -> Option<Footer> {
        let Figure { state, parts, .. } = &self.figure;
        let polytope = |shape: &Shape| {
            let subject = if shape.name == "cut" { "A cut through the polytope" } else { "The polytope" };
            let counts = if parts.numbers && !state.quiz {
                format!(" {}.", shape.caption.trim_end_matches('.'))
            } else {
                String::new()
            };
            if state.asked().is_some() { counts } else { format!("{subject} of x ≥ 0 with Dx = s.{counts}") }
        };
        let about = match &self.art {
            Art::Plot => None,
            Art::Shape(shape, _) => Some(polytope(shape)),
            Art::Section(_) => {
                Some("A cross-section of the cone, in which columns are points and walls are segments.".into())
            }
            Art::Charts(charts) => charts.first().map(|chart| format!("{}.", chart.description)),
        };
        let names_walls = match &self.art {
            Art::Plot => true,
            Art::Charts(charts) => charts.iter().flat_map(|chart| &chart.marks).any(|mark| mark.wall.is_some()),
            Art::Shape(..) | Art::Section(_) => false,
        };
        // A shape depends on the point, so its footer always gives it.
        let names_point = matches!(self.art, Art::Shape(..)) || (parts.point && !matches!(self.art, Art::Charts(_)));
        parts.footer.then(|| Footer::new(&self.figure, self.art_size().0, about, names_point, names_walls))
    }

    /// In CSS pixels.
    pub fn size(&self) -> (f64, f64) {
        let (width, height) = self.art_size();
        (width, (height + self.footer().map_or(0.0, |footer| footer.height())).round())
    }

    /// All but the plot's cells, which each kind of file lays down in its own way.
    pub fn draw(&self, pen: &mut Pen<'_>) {
        let (size, parts) = (self.art_size(), self.figure.parts);
        let whole = Frame::inside(size, [0.0; 4]);
        pen.frame = if matches!(self.art, Art::Plot) { self.figure.frame } else { whole };
        match &self.art {
            Art::Plot => overlay::draw(pen, &self.figure),
            &Art::Shape(ref shape, turn) => {
                let sketch = Camera { size, text: TEXT, turn }.aimed_at(shape);
                let radius = 1.18 * sketch.dot_radius();
                marks::draw(pen, &sketch.marks(), parts, radius);
            }
            Art::Section(section) => marks::draw(pen, &Lens::new(section, size, TEXT).marks(section), parts, 3.0),
            Art::Charts(charts) => {
                for (chart, ((left, top), (width, height))) in charts.iter().zip(chart_boxes(charts.len())) {
                    let frame = chart_frame((width, height - 1.5 * TEXT), &pen.theme);
                    pen.frame = Frame { left: frame.left + left, top: frame.top + top, ..frame };
                    draw_chart(pen, &with_parts(chart, parts));
                    if parts.labels {
                        draw_key(pen, chart);
                    }
                }
            }
        }
        pen.frame = whole;
        if let Some(footer) = self.footer() {
            footer.draw(pen);
        }
    }
}

fn with_parts(chart: &Chart, parts: Parts) -> Chart {
    let mut chart = chart.clone();
    chart.marks.retain(|mark| parts.point || mark.wall.is_some() || mark.is_wall);
    chart.marks.iter_mut().filter(|_| !parts.labels).for_each(|mark| mark.label.clear());
    chart
}
