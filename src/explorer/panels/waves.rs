//! The Waves panel: a scalar partition beside its polynomial part and each of Sylvester's waves.

use num_bigint::BigInt;

use super::formula::formula_blocks;
use super::shared::{MOST_CARDS, column_chooser};
use crate::error::{Error, Result};
use crate::explorer::BUDGET;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::Block;
use crate::explorer::panels::chart::{Chart, Mark, Series, Stroke};
use crate::explorer::plot::ticks::Axis;
use crate::math::budget::{MAX_ENTRY, amount, index};
use crate::math::matrix::Point;
use crate::math::number::Int;
use crate::math::quasi::QuasiPolynomial;
use crate::math::reduction::Term;
use crate::math::two_rows::{Partition, ScalarPartition, waves};
use crate::write::reduction::Writer;
use crate::write::{Expr, names};

/// Consecutive arguments of a scalar partition.
struct Stretch {
    points: Vec<Point>,
    axis: Axis,
}

impl Stretch {
    /// From 0 if that reaches `focus`, else around it.
    fn new(name: &str, generators: &[i64], focus: &BigInt) -> Self {
        const LONGEST: i64 = 240;
        let usual = (4 * generators.iter().max().unwrap_or(&1)).clamp(40, LONGEST);
        let is_near = *focus < (LONGEST * 5 / 6).into();
        let (first, length) = if is_near {
            (BigInt::ZERO, (focus * 6u8 / 5u8).max(usual.into()))
        } else {
            (focus - usual / 2, usual.into())
        };
        let points = (0..index(&length)).map(|offset| Point::new(&first + offset, 0)).collect();
        Self { points, axis: Axis::over_cells(name, &first, &length, 8) }
    }

    /// The counts as dots, with the polynomial part through them when the waves are at hand.
    fn counts(&self, generators: &[i64], waves: Option<&QuasiPolynomial>) -> Result<Chart> {
        let partition = ScalarPartition::new(generators);
        let values = partition.values(&self.points[self.points.len() - 1].s1, amount(self.points.len()), BUDGET)?;
        let counts = self.points.iter().map(|point| Ok((values.at(&point.s1)?, 1.into()))).collect::<Result<_>>()?;
        let mut series = vec![Series::new("W", Stroke::Dots, counts)];
        let polynomial = waves.map(|waves| waves.periods(|period| period == 1));
        series
            .extend(polynomial.map(|part| Series::of_formula("polynomial part", Stroke::Line(0), &part, &self.points)));
        Ok(Chart::new(
            format!(
                "The counts with the generators {}, and their polynomial part",
                names::listed(generators.iter().map(i64::to_string))
            ),
            self.axis.clone(),
            "W",
            &series,
            series.len(),
        ))
    }

    fn wave(&self, wave: &QuasiPolynomial, period: i64, colour: usize) -> Chart {
        let series = [Series::of_formula(format!("period {period}"), Stroke::Line(colour), wave, &self.points)];
        Chart::new(format!("The wave of period {period}"), self.axis.clone(), "wave", &series, 1)
    }
}

fn periods(waves: &QuasiPolynomial) -> Vec<i64> {
    waves.waves().iter().map(|wave| wave.period).filter(|&period| period > 1).collect()
}

/// The scalar partitions of the reduction, each under a column that it belongs to.
fn scalars(scene: &Scene<'_>) -> Result<Vec<(usize, Vec<i64>)>> {
    let reduction = scene.reduction()?;
    let as_written = |term: &Term| Writer(reduction).shortened(term).unwrap_or_else(|| term.generators().concat());
    let of_terms = reduction.terms.iter().filter_map(|term| Some((term.column?, as_written(term))));
    let of_families = reduction.families.iter().map(|family| (family.columns[0], family.multiples.clone()));
    let short = |generator: &Int| generator.small().filter(|&generator| generator <= MAX_ENTRY);
    let all = of_terms
        .chain(of_families)
        .map(|(column, generators)| Some((column, generators.iter().map(short).collect::<Option<_>>()?)));
    let refusal = || Error::budget(format!("a wave’s period would pass the limit of {MAX_ENTRY}; try smaller entries"));
    all.collect::<Option<_>>().ok_or_else(refusal)
}

pub fn panel(scene: &Scene<'_>) -> Vec<Block> {
    let mut all = match scalars(scene) {
        Ok(all) => all,
        refused => return Block::or_refusal(refused.map(|_| Vec::new())),
    };
    all.retain(|(_, generators)| !generators.is_empty());
    let Some((column, generators)) = all.iter().find(|(column, _)| Some(*column) == scene.state.column).or(all.first())
    else {
        return vec![Block::text(
            "With one column, W is 1 at its multiples and 0 elsewhere. Add a column to see waves.",
        )];
    };
    let chooser = || column_chooser(scene, all.iter().map(|(column, _)| *column), &[*column]);
    let mut blocks = Vec::from_iter((!scene.state.has_one_row()).then(chooser));
    blocks.extend(Block::or_refusal(cards(scene, generators, scene.rays.of_column(*column))));
    blocks
}

fn cards(scene: &Scene<'_>, generators: &[i64], wall: usize) -> Result<Vec<Block>> {
    let (waves, stretch) = (waves(generators, BUDGET)?, Stretch::new("n", generators, &BigInt::ZERO));
    let (variables, periods) = ([Expr::letter('n')], periods(&waves));
    let name = |period: i64| Expr::symbol('W', period).call(vec![vec![Expr::letter('n')]]);
    let formula = |period: i64| {
        formula_blocks(&scene.named_tables, name(period), &waves.periods(|own| own == period), &variables)
    };
    let sum = Expr::sum([1].iter().chain(&periods).map(|&period| name(period)));
    let whole = Block::Formula(Expr::partition(Expr::letter('n'), generators.iter().map(Expr::integer)).equals(sum));
    let remark = Block::text(
        "This holds for every n ≥ 0. There is one wave for each divisor of a generator, with that divisor as its \
         period. The first is a polynomial.",
    );
    let card = |inside: Vec<Block>| Block::card("The scalar partition and its polynomial part", Some(wall), inside);
    // A one-row problem has the chart of its counts in the plot's place already, so its waves come first.
    let (mut blocks, last) = if scene.state.is_scalar() && scene.state.has_fan() {
        (Vec::new(), Some(card([vec![whole, remark], formula(1)].concat())))
    } else {
        let chart = Block::Chart(stretch.counts(generators, Some(&waves))?);
        (vec![card([vec![whole, remark, chart], formula(1)].concat())], None)
    };
    for (position, &period) in periods.iter().enumerate().take(MOST_CARDS) {
        let wave = waves.periods(|own| own == period);
        let (title, chart) = (format!("Period {period}"), Block::Chart(stretch.wave(&wave, period, position + 1)));
        blocks.push(match wave.waves()[0].degree() {
            0 => Block::narrow_card(title, None, [vec![chart], formula(period)].concat()),
            degree => {
                let multiples = generators.iter().filter(|&generator| generator % period == 0).count();
                let remark = Block::Text(format!(
                    "This wave grows, because {period} divides {multiples} of the generators. It is a polynomial of \
                     degree {degree}, and only its coefficients repeat."
                ));
                Block::card(title, None, [vec![remark, chart], formula(period)].concat())
            }
        });
    }
    if periods.len() > MOST_CARDS {
        blocks.push(Block::Text(format!("{} more waves have longer periods.", periods.len() - MOST_CARDS)));
    }
    blocks.extend(last);
    Ok(blocks)
}

/// The counts of a one-row problem around the selected number. A click on one selects it.
pub fn counts(scene: &Scene<'_>, partition: &Partition) -> Vec<Block> {
    let (generators, point): (Vec<i64>, _) =
        (partition.columns.iter().map(|column| column.b).collect(), scene.state.cell());
    let stretch = Stretch::new("s₁", &generators, &point.s1);
    Block::or_refusal(stretch.counts(&generators, waves(&generators, BUDGET).ok().as_ref()).map(|mut chart| {
        let on_axis = |point: &Point| vec![point.s1.clone(), BigInt::ZERO];
        chart.points = stretch.points.iter().map(on_axis).collect();
        chart.marks.extend(Mark::at_sample(&chart.points, &on_axis(&point), "s"));
        vec![Block::Chart(chart)]
    }))
}
