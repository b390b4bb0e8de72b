//! The count over two of a problem's letters: its heatmap, its walls and its read-out.

use num_bigint::BigInt;

use super::Study;
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::plot::outline::{Outline, Wall};
use crate::explorer::plot::picture::Picture;
use crate::explorer::plot::values::{Cellwise, Sources};
use crate::explorer::plot::{Layer, Meaning, Patch, Pieces, Trace, from_pieces};
use crate::explorer::state::posed::fixed_at;
use crate::math::budget::{Meter, Overrun, QUICK_STEPS};
use crate::math::chambers::Formula;
use crate::math::matrix::Point;
use crate::math::number::{Int, vector};
use crate::write::{Dialect, Expr, FormulasDocument, Relation, names};

impl Study<'_> {
    fn values_at(&self, cell: &Point) -> Vec<Int> {
        self.state.plane().lift(&self.values, cell)
    }

    /// A chamber's bounds in the plotted plane, as the coefficients of the two axes and 1.
    fn sides(&self, document: &FormulasDocument, chamber: usize) -> impl Iterator<Item = Vec<Int>> {
        let (plane, bounds) = (self.state.plane(), document.chambers.bounds(chamber, self.values.len()));
        bounds.into_iter().map(move |form| plane.restrict(&form, &self.values))
    }

    /// The formulas, if they give the count for all values of the letters.
    fn complete_formulas(&self) -> Option<&FormulasDocument> {
        self.inquiry.formulas().ok().filter(|document| document.chambers.is_whole)
    }

    fn pieces(&self) -> Result<Pieces> {
        let (plane, lack) = (self.state.plane(), || Error::budget("the formulas are not at hand as tables"));
        let document = self.complete_formulas().ok_or_else(lack)?;
        let region = |chamber: usize| {
            let Formula::Waves(waves) = &document.chambers.list[chamber].formula else { return Err(lack()) };
            let sides = self.sides(document, chamber).collect();
            Ok((sides, waves.in_plane(plane.axes, &self.values)))
        };
        Ok(Pieces::of((0..document.chambers.list.len()).map(region).collect::<Result<_>>()?))
    }

    /// One count, from the formulas if there are any.
    fn count_at(&self, values: &[Int], meter: &mut Meter) -> Result<BigInt> {
        // Neither way is metered throughout, so each is charged about what a small problem takes.
        const STEPS: [u64; 2] = [20_000, QUICK_STEPS / 50];
        let refusal = |overrun: Overrun| overrun.refusal("counting each cell", "zoom in");
        let document = self.complete_formulas();
        meter.spend(STEPS[usize::from(document.is_none())]).map_err(refusal)?;
        if let Some(count) = document.map(|document| document.chambers.count(values)).transpose()?.flatten() {
            return Ok(count.to_big());
        }
        let plain = self.inquiry.problem.at(values, BUDGET)?.with_bounds_as_rows(BUDGET)?;
        Ok(plain.bounded.system.count_on(&plain.point, meter).map_err(refusal)?.to_big())
    }

    /// The count in each cell of a patch of single cells, row by row from the bottom.
    pub fn exact_values(&self, patch: &Patch) -> Result<Vec<String>> {
        let meter = &mut Meter::new(BUDGET);
        patch.scattered().map(|cell| Ok(self.count_at(&self.values_at(&cell), meter)?.to_string())).collect()
    }

    pub fn heatmap(&self, patch: &Patch) -> Result<Picture> {
        let degree = self.inquiry.problem.conditions.dimension();
        let mut samples =
            from_pieces(|_| self.pieces(), |_| Ok(self.pieces()?.mean()), (&Layer::Count, degree + 2), patch);
        if let Some(samples) = samples.as_mut().ok().filter(|samples| samples.meaning == Meaning::Means) {
            samples.raise_dips(degree);
        }
        let cellwise = || {
            Some(Ok(
                Box::new(|cell: &Point, meter: &mut Meter| self.count_at(&self.values_at(cell), meter)) as Cellwise<'_>
            ))
        };
        let sources =
            Sources { samples: Some(samples), exact_values: &|| self.exact_values(patch), cellwise: &cellwise };
        sources.picture(patch, "W", false, self.state.scale)
    }

    pub fn readout(&self, cell: &Point) -> Result<String> {
        let values = self.values_at(cell);
        let count = fixed_at(&self.inquiry.problem, &values)?.count(&[], BUDGET)?;
        let chamber = self.inquiry.formulas().ok().and_then(|document| document.chambers.holding(&values));
        let place = chamber.map(|chamber| format!(", in chamber {}", names::chamber(chamber)));
        Ok(format!("W{} = {count}{}", names::tuple(&values), place.unwrap_or_default()))
    }

    pub fn outline(&self) -> Outline {
        let Ok(document) = self.inquiry.formulas() else {
            return Outline { remark: Some("The chambers take too long to find.".into()), ..Outline::default() };
        };
        let (letters, chambers) = (document.variables(), &document.chambers);
        let traces = (0..chambers.list.len()).filter_map(|chamber| Trace::new(chamber, self.sides(document, chamber)));
        let describe = |chamber: usize, facet: usize| {
            let form = chambers.bounds(chamber, letters.len()).swap_remove(facet);
            let upright = if vector::leads_negative(&form) { vector::negated(&form) } else { form };
            let name = names::pretty(&Dialect::Text.write(&Expr::compared(&upright, &letters, Relation::Equal)));
            Wall { title: name.clone(), name, ..Wall::default() }
        };
        // The integer points of two neighbours may begin one step apart.
        Outline { chosen: chambers.holding(&self.values), ..Outline::of_traces(traces.collect(), 1, None, &describe) }
    }
}
