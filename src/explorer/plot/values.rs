//! The plotted layer: its picture, its exact values and the read-out of one cell.
//!
//! Values come from the chambers' formulas where those are at hand, and else from a count or a term for each cell.

use num_bigint::BigInt;

use super::estimates;
use super::picture::Picture;
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::answers::scene::Scene;
use crate::explorer::plot::{Layer, Meaning, Patch, Pieces, Samples, from_pieces, sample};
use crate::explorer::state::{LayerKind, Scale};
use crate::math::budget::{Meter, amount};
use crate::math::chambers::Detail;
use crate::math::matrix::Point;
use crate::math::number::Int;
use crate::write::names;

/// A function's exact value at one cell.
pub type Cellwise<'a> = Box<dyn Fn(&Point, &mut Meter) -> Result<BigInt> + 'a>;

impl Scene<'_> {
    /// The function to plot. The chambers layer has none of its own, so its read-outs give `W`.
    fn layer(&self) -> Result<Layer> {
        let state = self.state;
        Ok(match state.layer {
            LayerKind::Count | LayerKind::Chambers => Layer::Count,
            LayerKind::Terms => {
                let first =
                    self.term_columns().first().filter(|_| !state.has_fan()).map(|&first| self.rays.of_column(first));
                Layer::Terms(state.chosen_walls(self.rays, first.unwrap_or_default()), state.eliminated_row())
            }
            LayerKind::Polynomial => Layer::Polynomial,
            LayerKind::Periodic => Layer::Periodic,
            LayerKind::Difference => {
                Layer::Difference(self.shown_cone()?.and_then(|cone| cone.number).unwrap_or_default())
            }
        })
    }

    fn layer_name(&self, layer: &Layer) -> String {
        match layer {
            Layer::Count => "W".into(),
            Layer::Terms(walls, _) if self.plots_jumps_for_terms() => {
                if walls.len() == 1 { "wall’s jump" } else { "walls’ jumps" }.into()
            }
            Layer::Terms(walls, _) => if walls.len() == 1 { "term" } else { "terms" }.into(),
            Layer::Polynomial => "polynomial part".into(),
            Layer::Periodic => "periodic remainder".into(),
            Layer::Difference(chamber) => format!("formula {} − W", names::chamber(*chamber)),
        }
    }

    fn pieces(&self, layer: &Layer, detail: Detail, patch: &Patch) -> Result<Pieces> {
        match self.fan_routes() {
            Some(partition) => Pieces::of_fan(partition, layer, detail, patch),
            None => Pieces::of_atlas(self.atlas, (&self.plane, &self.point), layer, detail, patch),
        }
    }

    /// The layer one cell at a time, if it can be had without formulas.
    fn cellwise(&self, layer: &Layer) -> Option<Result<Cellwise<'_>>> {
        let lifted = |cell: &Point| self.plane.lift(&self.point, cell);
        match layer {
            Layer::Count => Some(Ok(Box::new(move |cell, meter| {
                let count = self.system.count_on(&lifted(cell), meter);
                Ok(count
                    .map_err(|overrun| overrun.refusal("counting each cell", "zoom in, or go nearer the origin"))?
                    .to_big())
            }))),
            Layer::Terms(walls, _) if !self.state.has_fan() => Some(self.reduction().and_then(|all| {
                let is_chosen = |column: usize| walls.contains(&self.rays.of_column(column));
                let terms = all.evaluator(&|term| term.column.is_some_and(is_chosen), &mut Meter::default())?;
                let sum = move |cell: &Point, meter: &mut Meter| {
                    Ok(terms.values(&lifted(cell), meter)?.iter().map(Int::to_big).sum())
                };
                Ok(Box::new(sum) as Cellwise<'_>)
            })),
            _ => None,
        }
    }

    /// The layer's exact value at each cell of a patch of single cells, row by row from the bottom.
    pub fn exact_values(&self, patch: &Patch) -> Result<Vec<String>> {
        let layer = self.layer()?;
        let written = |pieces: Pieces| patch.scattered().map(|cell| pieces.value(&cell)).collect();
        let by_formulas: Option<Result<Vec<String>>> = match (self.fan_routes(), &layer) {
            (Some(partition), Layer::Count) => {
                let counter = partition.counter(&patch.corner(), amount(patch.blocks()), BUDGET);
                Some(counter.map(|counter| patch.scattered().map(|cell| counter.at(&cell).to_string()).collect()))
            }
            (None, Layer::Terms(..)) => None,
            _ => Some(self.pieces(&layer, Detail::Exact, patch).map(written)),
        };
        match (by_formulas, self.cellwise(&layer)) {
            (Some(Err(_)) | None, Some(value)) => {
                let (value, meter) = (value?, &mut Meter::default());
                patch.scattered().map(|cell| Ok(value(&cell, meter)?.to_string())).collect()
            }
            (values, _) => values.unwrap_or(Ok(Vec::new())),
        }
    }

    fn samples_by_formulas(&self, layer: &Layer, patch: &Patch) -> Option<Result<Samples>> {
        if let Some(partition) = self.fan_routes() {
            return Some(sample(partition, layer, patch));
        }
        if matches!(layer, Layer::Terms(..)) {
            return None;
        }
        let (degree, mut is_mean) = (self.matrix().width() - self.plane.free.len().min(self.matrix().width()), true);
        let exact = |patch: &Patch| self.pieces(layer, Detail::Exact, patch);
        let mean = |patch: &Patch| {
            let is_cheap = self.plane.free.len() > 2 || *layer == Layer::Polynomial;
            is_cheap.then(|| exact(patch)).and_then(Result::ok).map(Pieces::mean).map_or_else(
                || {
                    is_mean = self.plane.free.len() == 2;
                    self.pieces(layer, Detail::PolynomialPart, patch)
                },
                Ok,
            )
        };
        let by_cells = |patch: &Patch| {
            let is_few = patch.blocks() <= estimates::MOST_LOCATED_CELLS || *layer == Layer::Periodic;
            if is_few { exact(patch) } else { Err(Error::budget("too many cells")) }
        };
        Some(from_pieces(by_cells, mean, (layer, degree + 2), patch).map(|mut samples| {
            if *layer == Layer::Count && samples.meaning == Meaning::Means {
                samples.raise_dips(degree);
            }
            if samples.meaning == Meaning::Means && !is_mean {
                samples.meaning = Meaning::PolynomialPart;
            }
            samples
        }))
    }

    pub fn picture(&self, patch: &Patch) -> Result<Picture> {
        let layer = self.layer()?;
        let is_signed = !matches!(layer, Layer::Count | Layer::Polynomial);
        let sources = Sources {
            samples: self.samples_by_formulas(&layer, patch),
            exact_values: &|| self.exact_values(patch),
            cellwise: &|| self.cellwise(&layer),
        };
        sources.picture(patch, &self.layer_name(&layer), is_signed, self.state.scale)
    }

    pub fn readout(&self, cell: &Point) -> Result<String> {
        let (layer, point) = (self.layer()?, self.plane.lift(&self.point, cell));
        let value = match layer {
            Layer::Count => self.system.count(&point, BUDGET)?.to_string(),
            _ => self.exact_values(&Patch { origin: cell.clone(), step: 1.into(), columns: 1, rows: 1 })?.concat(),
        };
        let (name, place) = (self.layer_name(&layer), self.place(&point));
        let (at, comma) = (if name == "W" { "" } else { " at " }, if place.is_empty() { "" } else { ", " });
        Ok(format!("{name}{at}{} = {}{comma}{place}", names::tuple(&point), names::number(value)))
    }
}

/// The ways to a function's values over one patch. It must have samples or go by cells.
pub struct Sources<'a> {
    pub samples: Option<Result<Samples>>,
    pub exact_values: &'a dyn Fn() -> Result<Vec<String>>,
    pub cellwise: &'a dyn Fn() -> Option<Result<Cellwise<'a>>>,
}

impl Sources<'_> {
    pub fn picture(self, patch: &Patch, name: &str, is_signed: bool, scale: Scale) -> Result<Picture> {
        let mut samples = match self.samples {
            Some(Ok(samples)) => samples,
            refusal => {
                let Some(value) = (self.cellwise)() else {
                    return Err(refusal.and_then(Result::err).expect("a layer has formulas or goes by cells"));
                };
                let (patch, values) = affordable_values(&value?, patch)?;
                Samples::of_values(&patch, &values)
            }
        };
        let is_labelled = samples.meaning == Meaning::Cells && estimates::has_room_for_labels(patch);
        let labels = samples.labels.take().or_else(|| is_labelled.then(|| (self.exact_values)().ok())?);
        let mut picture = Picture::new(samples, name, is_signed, scale);
        if let Some(labels) = labels {
            picture.label(labels);
        }
        Ok(picture)
    }
}

/// One value for each block of `patch`, or of a coarser one.
fn affordable_values(value: &Cellwise<'_>, patch: &Patch) -> Result<(Patch, Vec<BigInt>)> {
    let meter = &mut Meter::default();
    let mut dearest = 1;
    for cell in patch.probes() {
        let before = meter.spent();
        value(&cell, meter)?;
        dearest = dearest.max(meter.spent() - before);
        BUDGET.admit(estimates::coarsest_picture(dearest), "a value for each cell", "single counts still work")?;
    }
    let patch = estimates::counted_patch(patch, dearest);
    let values = patch.scattered().map(|cell| value(&cell, meter)).collect::<Result<_>>()?;
    Ok((patch, values))
}
