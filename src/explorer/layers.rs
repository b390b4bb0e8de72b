//! The plotted layer: its picture, its exact values and the read-out of one cell.

use num_bigint::BigInt;

use super::picture::Picture;
use super::scene::{Scene, place};
use crate::budget::amount;
use crate::chambers::{Layer, Meaning, Patch, Piecewise, sample};
use crate::error::Result;
use crate::matrix::Point;
use crate::notation::names;

impl Scene<'_> {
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

    pub fn picture(&self, patch: &Patch) -> Result<Picture> {
        // More cells than this leave no room for a digit in each.
        const MOST_LABELS: usize = 2_400;
        let layer = self.layer();
        let samples = sample(self.partition, &layer, patch)?;
        let is_signed = !matches!(layer, Layer::Count | Layer::Polynomial);
        let mut picture = Picture::new(samples, &self.layer_name(), is_signed, self.state.scale);
        let cells = patch.columns * patch.rows;
        if picture.meaning == Meaning::Cells && cells <= MOST_LABELS && amount(cells) * patch.corner().bits() < 1 << 20
        {
            picture.label(self.exact_values(patch).unwrap_or_default());
        }
        Ok(picture)
    }

    pub fn readout(&self, point: &Point) -> Result<String> {
        let value = match self.layer() {
            Layer::Count => self.partition.count(point)?.to_string(),
            _ => self.exact_values(&Patch { origin: point.clone(), step: 1.into(), columns: 1, rows: 1 })?.concat(),
        };
        let (name, place) = (self.layer_name(), place(&self.partition.fan, point));
        let at = if name == "W" { "" } else { " at " };
        Ok(format!("{name}{at}{} = {}, {place}", names::point(point), names::number(value)))
    }
}
