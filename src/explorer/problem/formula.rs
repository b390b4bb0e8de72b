//! The Formula panel: the count in the problem's letters, piece by piece, with its series and its chart.

use num_bigint::BigInt;

use super::Study;
use crate::error::Result;
use crate::explorer::BUDGET;
use crate::explorer::panels::blocks::{Block, Card};
use crate::explorer::panels::chart::{Chart, Mark, Series, Stroke};
use crate::explorer::panels::formula::{as_asked, piece_blocks, writings};
use crate::explorer::panels::series::series_blocks;
use crate::explorer::panels::{MOST_CARDS, gaps};
use crate::explorer::plot::ticks::Axis;
use crate::explorer::{Stage, Writing};
use crate::math::chambers::Formula;
use crate::math::number::{Int, vector};
use crate::write::{Dialect, FormulasDocument, names};

impl Study<'_> {
    pub fn formula_panel(&self) -> Result<Vec<Block>> {
        // A longer list would put the piece that holds out of sight, so that one then comes first.
        const MOST_IN_ORDER: usize = 5;
        let document = self.inquiry.formulas()?;
        let (list, own) = (&document.chambers.list, document.chambers.holding(&self.values));
        let first = own.filter(|_| list.len() > MOST_IN_ORDER || self.values.len() > 1);
        let shown = first.into_iter().chain((0..list.len()).filter(|&other| Some(other) != first)).take(MOST_CARDS);
        let mut blocks: Vec<Block> = shown.map(|piece| self.piece(document, piece, Some(piece) == own)).collect();
        if list.len() > MOST_CARDS {
            let text = format!("Export has all {} pieces of the formula.", list.len());
            blocks.push(Block::Text(text));
        }
        let periods = list.iter().filter_map(|piece| match &piece.formula {
            Formula::Waves(waves) => Some(waves.longest_period()),
            Formula::Floors(..) => None,
        });
        let period = periods.max().unwrap_or(1);
        blocks.extend(self.remark(document, period));
        if self.values.len() == 1 && !list.is_empty() {
            blocks.extend(Block::or_refusal(self.series(document)));
        }
        if self.state.stage() == Stage::Shape {
            blocks.extend(Block::or_refusal(self.chart()));
        }
        blocks.extend((period > 1).then(|| writings(self.state)));
        Ok(blocks)
    }

    /// How to read formulas with periods up to `period`, and what holds outside them.
    fn remark(&self, document: &FormulasDocument, period: i64) -> Option<Block> {
        let list = &document.chambers.list;
        let has_brackets = period > 2 && self.state.writing == Writing::General;
        let brackets = has_brackets.then_some("A periodic bracket lists one number for each remainder, from 0 on.");
        let elsewhere = match self.values.len() {
            _ if !document.chambers.is_whole || list.iter().any(|piece| piece.facets.is_empty()) => None,
            _ if list.len() > MOST_CARDS => None,
            _ if list.is_empty() => Some("There is never a solution."),
            1 => Some("Outside these ranges there is no solution."),
            _ => Some("Outside these chambers there is no solution."),
        };
        // A dilation's one piece leaves out only the negative values, which speak for themselves.
        let elsewhere = elsewhere.filter(|_| !self.inquiry.problem.conditions.is_dilation() || list.is_empty());
        let sentences: Vec<&str> = brackets.into_iter().chain(elsewhere).collect();
        (!sentences.is_empty()).then(|| Block::Text(sentences.join(" ")))
    }

    fn piece(&self, document: &FormulasDocument, position: usize, holds: bool) -> Block {
        let (piece, function, letters) = (&document.chambers.list[position], document.function(), document.variables());
        let mut blocks = match &piece.formula {
            Formula::Waves(waves) => as_asked(self.state, &self.named_tables, &function, waves, &letters),
            floors @ Formula::Floors(..) => piece_blocks(&self.named_tables, &function, floors, &letters),
        };
        let conditions = document.conditions(piece);
        let title = if letters.len() > 1 {
            blocks.insert(0, Block::Formula(conditions));
            format!("Chamber {}", names::chamber(position))
        } else if piece.facets.is_empty() {
            format!("For all {}", self.state.coordinate_name(0))
        } else {
            let is_polynomial = matches!(&piece.formula, Formula::Waves(waves) if waves.longest_period() == 1);
            let lead =
                match self.inquiry.problem.conditions.is_dilation() && piece.facets[..] == [[Int::ONE, Int::ZERO]] {
                    true if is_polynomial => "Ehrhart polynomial, for",
                    true => "Ehrhart quasi-polynomial, for",
                    false => "For",
                };
            format!("{lead} {}", names::pretty(&Dialect::Text.write(&conditions)))
        };
        Block::Card(Card { title, is_selected: holds && document.chambers.list.len() > 1, blocks, ..Card::default() })
    }

    fn series(&self, document: &FormulasDocument) -> Result<Vec<Block>> {
        let (series, letter) = (self.inquiry.series()?, &self.inquiry.problem.letters[0].name);
        let mut blocks = series_blocks(series, &document.function(), letter);
        if let Some(dilation) = series.dilation.as_ref().filter(|dilation| dilation.dimension >= 0) {
            let vector = series.h_star().map(|entries| format!("The h*-vector is {}. ", names::tuple(entries)));
            let is_full = self.inquiry.problem.unknowns().count().try_into() == Ok(dilation.dimension);
            blocks.push(Block::Text(format!(
                "{}At {} = 1 the shape has dimension {} and {}volume {}{}.",
                vector.unwrap_or_default(),
                names::pretty(letter),
                dilation.dimension,
                if is_full { "" } else { "relative " },
                names::fraction(&dilation.volume.0, &dilation.volume.1),
                if is_full && dilation.dimension == 2 { ", its area" } else { "" },
            )));
        }
        Ok(vec![Block::card("Generating function", None, blocks)])
    }

    /// The counts over the letter's range, each with that value of the letter.
    pub fn counts(&self) -> Result<Vec<(Int, Int)>> {
        let (document, range) = (self.inquiry.formulas()?, self.state.letter_range(0));
        let count = |value: &[Int]| match document.chambers.count(value)? {
            Some(count) if document.chambers.is_whole || !value[0].is_negative() => Ok(count),
            _ => self.inquiry.problem.at(value, BUDGET)?.count(&[], BUDGET),
        };
        let values = (0..=range.steps).map(|notch| Int::from(range.value(notch)));
        values.map(|value| Ok((value.clone(), count(&[value])?))).collect()
    }

    /// The counts as dots on the curves of their formulas. A dilation's curve runs on through the negative values.
    pub fn chart(&self) -> Result<Vec<Block>> {
        let (document, counts, name) = (self.inquiry.formulas()?, self.counts()?, self.state.coordinate_name(0));
        let (problem, whole) = (&self.inquiry.problem, |value: &Int| (value.to_big(), BigInt::from(1)));
        let mut series = vec![Series::new("solutions", Stroke::Dots, counts.iter().map(|own| whole(&own.1)).collect())];
        let pieces: Vec<Option<usize>> =
            counts.iter().map(|own| document.chambers.holding(std::slice::from_ref(&own.0))).collect();
        let mut met: Vec<usize> = pieces.iter().flatten().copied().collect();
        met.dedup();
        for &piece in met.iter().take(MOST_CARDS) {
            let own = &document.chambers.list[piece];
            let value = |(at, _): &(Int, Int)| {
                document.chambers.evaluate(piece, std::slice::from_ref(at)).map(|value| whole(&value))
            };
            let label = if met.len() == 1 {
                "formula".into()
            } else {
                names::pretty(&Dialect::Text.write(&document.conditions(own)))
            };
            let mut curve = Series::new(label, Stroke::Line(piece), counts.iter().map(value).collect::<Result<_>>()?);
            let is_own = |other: &Option<usize>| *other == Some(piece);
            if let Some((first, last)) = pieces.iter().position(is_own).zip(pieces.iter().rposition(is_own))
                && !problem.conditions.is_dilation()
            {
                curve.stretch = first..last + 1;
            }
            series.push(curve);
        }
        let axis = Axis::over_cells(&name, &counts[0].0.big(), &counts.len().into(), 8);
        let leading = if problem.conditions.is_dilation() { series.len() } else { 1 };
        let mut chart = Chart::new(format!("The number of solutions for each {name}"), axis, "W", &series, leading);
        chart.points = counts.iter().map(|own| vec![own.0.to_big()]).collect();
        chart.marks.extend(Mark::at_sample(&chart.points, &vector::big(&self.values), &name));
        let mut blocks = vec![Block::Chart(chart)];
        let is_scalar = problem.point == [Int::ZERO] && problem.letters[0].step == [Int::ONE];
        if is_scalar && problem.bounded.given().next().is_none() && !self.state.quiz {
            gaps::mark(&mut blocks, &problem.matrix().rows()[0]);
        }
        Ok(blocks)
    }
}
