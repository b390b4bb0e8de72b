//! What the worker does: answers jobs about a state, keeping what it has derived for the current matrix.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::blocks::{Block, sentence};
use super::picture::Picture;
use super::summary::{Summary, place};
use super::{Export, LayerKind, Panel, State, panels, query};
use crate::budget::amount;
use crate::chambers::{Layer, Meaning, Partition, Patch, Piecewise, sample};
use crate::error::Result;
use crate::matrix::{Column, Point};
use crate::notation::names;
use crate::reduction::Reduction;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Job {
    Picture(Patch),
    /// What takes the heatmap's place for a one-row matrix.
    ScalarCharts,
    Readout(Point),
    Summary,
    Panel,
    /// The multipliers of the chosen solution.
    Path,
    /// A file, the page's address for its link back, and the columns and rows of cells in the plot.
    Export(Export, String, (usize, usize)),
    /// A lesson's question.
    Query(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Output {
    Picture(Picture),
    Summary(Summary),
    Blocks(Vec<Block>),
    Path(Vec<BigInt>),
    Text(String),
    Refused(String),
}

impl Job {
    /// The link of as much of `state` as this job depends on. While that stays the same, so does the answer.
    pub fn link(&self, state: &State) -> String {
        let matrix = State { matrix: state.matrix.clone(), one_row: state.one_row, ..State::default() };
        let with_point = State { typed_point: state.typed_point.clone(), ..matrix.clone() };
        let needed = match self {
            Self::Picture(_) | Self::Readout(_) => State {
                layer: state.layer,
                scale: state.scale,
                terms: state.terms.clone(),
                chamber: (state.layer == LayerKind::Difference).then(|| state.shown_chamber(&state.fan())),
                options: state.options,
                ..matrix
            },
            Self::ScalarCharts => with_point,
            Self::Summary => State { options: state.options, ..with_point },
            Self::Path => State { solution: state.solution.clone(), ..with_point },
            Self::Panel => {
                let window = state.window.clone().filter(|_| state.panel == Panel::Slice);
                State { window, caption: String::new(), lesson: None, ..state.clone() }
            }
            Self::Export(..) | Self::Query(_) => state.clone(),
        };
        needed.link()
    }
}

#[derive(Default)]
pub struct Engine {
    partition: Option<Partition>,
    reduction: Option<Reduction>,
}

/// A state with the mathematics of its matrix at hand.
pub struct Scene<'a> {
    pub state: &'a State,
    pub point: Point,
    pub partition: &'a Partition,
    pub reduction: &'a Reduction,
}

impl Engine {
    pub fn answer(&mut self, link: &str, job: &Job) -> Output {
        State::from_link(link)
            .and_then(|(state, _)| self.scene(&state).answer(job))
            .unwrap_or_else(|refusal| Output::Refused(sentence(&refusal)))
    }

    fn scene<'a>(&'a mut self, state: &'a State) -> Scene<'a> {
        let columns = state.matrix.columns();
        if self.partition.take_if(|partition| partition.columns != columns).is_some() {
            self.reduction = None;
        }
        self.reduction.take_if(|reduction| reduction.options != state.options);
        Scene {
            state,
            point: state.point(),
            partition: self.partition.get_or_insert_with(|| Partition::new(columns)),
            reduction: self.reduction.get_or_insert_with(|| Reduction::of_columns(columns, state.options)),
        }
    }
}

impl Scene<'_> {
    fn answer(&self, job: &Job) -> Result<Output> {
        Ok(match job {
            Job::Picture(patch) => Output::Picture(self.picture(patch)?),
            Job::ScalarCharts => Output::Blocks(panels::scalar_charts(self)),
            Job::Readout(point) => Output::Text(self.readout(point)?),
            Job::Summary => Output::Summary(self.summary()),
            Job::Panel => Output::Blocks(panels::blocks(self)),
            Job::Path => Output::Path(panels::chosen_solution(self)?),
            Job::Export(export, address, cells) => Output::Text(export.write(self, address, *cells)?),
            Job::Query(text) => Output::Text(query::answer(self, text)?),
        })
    }

    pub fn column(&self, position: usize) -> Column {
        self.partition.columns[position]
    }

    /// "c₂ = (1, 2)".
    pub fn column_name(&self, position: usize) -> String {
        format!("{} = {}", names::indexed('c', position), names::column(self.column(position)))
    }

    fn layer(&self) -> Layer {
        self.state.plotted(&self.partition.fan)
    }

    fn layer_name(&self) -> String {
        match self.layer() {
            Layer::Count => "W".into(),
            // Under a convolution, a term of the reduction is no longer its wall's jump.
            Layer::Terms(walls, _) if !self.reduction.families.is_empty() => {
                if walls.len() == 1 { "wall’s jump" } else { "walls’ jumps" }.into()
            }
            Layer::Terms(walls, _) => if walls.len() == 1 { "term" } else { "terms" }.into(),
            Layer::Polynomial => "polynomial part".into(),
            Layer::Periodic => "periodic remainder".into(),
            Layer::Difference(chamber) => format!("formula {} − W", names::chamber(chamber)),
        }
    }

    /// The layer's exact value at each cell of a patch of single cells, row by row from the bottom.
    pub fn exact_values(&self, patch: &Patch) -> Result<Vec<String>> {
        let cells = (0..patch.rows).flat_map(|row| (0..patch.columns).map(move |column| patch.cell(column, row)));
        let layer = self.layer();
        if layer == Layer::Count {
            let counter = self.partition.counter(&patch.corner(), amount(patch.columns * patch.rows))?;
            return Ok(cells.map(|cell| counter.at(&cell).to_string()).collect());
        }
        let pieces = Piecewise::exact(self.partition, &layer)?;
        let written = |(top, bottom): (BigInt, BigInt)| {
            if bottom == 1.into() { top.to_string() } else { format!("{top}/{bottom}") }
        };
        Ok(cells.map(|cell| written(pieces.value(&cell))).collect())
    }

    fn picture(&self, patch: &Patch) -> Result<Picture> {
        // More cells than this leave no room for a digit in each.
        const MOST_LABELS: usize = 2_400;
        let layer = self.layer();
        let samples = sample(self.partition, &layer, patch)?;
        let is_signed = !matches!(layer, Layer::Count | Layer::Polynomial);
        let mut picture = Picture::new(samples, &self.layer_name(), is_signed, self.state.scale);
        let cells = patch.columns * patch.rows;
        if picture.meaning == Meaning::Cells && cells <= MOST_LABELS && amount(cells) * patch.corner().bits() < 1 << 20
        {
            let label = |value: String| if value == "0" { String::new() } else { names::abridged(value, 41) };
            picture.labels = self.exact_values(patch).unwrap_or_default().into_iter().map(label).collect();
        }
        Ok(picture)
    }

    fn readout(&self, point: &Point) -> Result<String> {
        let value = match self.layer() {
            Layer::Count => self.partition.count(point)?.to_string(),
            _ => self.exact_values(&Patch { origin: point.clone(), step: 1.into(), columns: 1, rows: 1 })?.concat(),
        };
        let (name, place) = (self.layer_name(), place(&self.partition.fan, point));
        let at = if name == "W" { "" } else { " at " };
        Ok(format!("{name}{at}{} = {}, {place}", names::point(point), names::number(value)))
    }
}
