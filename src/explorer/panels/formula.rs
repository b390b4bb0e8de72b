//! A quasi-polynomial as blocks.

use std::cell::Cell;
use std::rc::Rc;

use crate::error::{Error, Result};
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice};
use crate::explorer::{Edit, Keyed, State, Writing};
use crate::math::chambers::{Cone, Formula};
use crate::math::number::Int;
use crate::math::quasi::{Graded, QuasiPolynomial};
use crate::write::symbolic::{LONGEST_PERIOD, spelled_entry};
use crate::write::{Expr, Table, Tables, factored, names};

/// Writes a formula so that each periodic bracket appears once, with all that it multiplies gathered in front.
#[derive(Default)]
struct Gatherer {
    tables: Tables,
    /// The positions of the named tables, without those that repeat an earlier one. The page numbers only these.
    distinct: Vec<usize>,
    /// How many tables the panel has named before, so that no two have one name.
    named_before: usize,
}

impl Gatherer {
    fn formula(&mut self, formula: &QuasiPolynomial, variables: &[Expr]) -> Expr {
        let mut groups: Vec<(Expr, Vec<Expr>)> = Vec::new();
        for (minus, term) in self.tables.sum(formula, variables).into_terms() {
            let mut factors = if let Expr::Product(factors) = term { factors } else { vec![term] };
            let bracket = factors.pop_if(|factor| matches!(factor, Expr::Entry(..))).map(|entry| self.renamed(entry));
            let rest = Expr::product(factors).negated_if(minus);
            match groups.iter_mut().find(|(known, _)| Some(known) == bracket.as_ref()) {
                Some((_, sum)) => sum.push(rest),
                None => groups.push((bracket.unwrap_or_else(|| Expr::integer(1)), vec![rest])),
            }
        }
        Expr::sum(groups.into_iter().map(|(bracket, terms)| {
            let (minus, _) = terms[0].clone().split_sign();
            Expr::product([Expr::sum(terms).negated_if(minus), bracket]).negated_if(minus)
        }))
    }

    fn renamed(&mut self, entry: Expr) -> Expr {
        let Expr::Entry(table, indices) = &entry else { return entry };
        let named = &self.tables.named;
        let Some(own) = (0..named.len()).find(|position| **table == Expr::symbol('T', position + 1)) else {
            return entry;
        };
        let equal = self.distinct.iter().position(|&other| named[other].values().eq(named[own].values()));
        let number = equal.unwrap_or_else(|| {
            self.distinct.push(own);
            self.distinct.len() - 1
        });
        let renamed = Expr::symbol('T', self.named_before + number + 1).entry(indices.clone());
        match spelled_entry(&entry, &self.tables) {
            Some(spelled) => renamed.standing_for(spelled),
            None => renamed,
        }
    }
}

/// A chamber's formula. One that would be too long to show is not derived, which keeps stepping between chambers quick.
pub fn shown_formula(scene: &Scene<'_>, cone: &Cone) -> Result<Rc<QuasiPolynomial>> {
    const MOST_MONOMIALS: u64 = 10_000;
    let rank = scene.atlas.rank()?;
    let degree = scene.matrix().width() - rank;
    if Graded::number(rank, degree) > MOST_MONOMIALS {
        return Err(Error::budget(format!(
            "a formula of degree {degree} in {rank} coordinates is too long to show; `cayley formula --at` writes it"
        )));
    }
    scene.formula(cone)
}

/// `W = formula`, if that takes a line or two and names no table.
pub fn short_formula(formula: &QuasiPolynomial, variables: &[Expr]) -> Option<Expr> {
    let is_short = formula.summands() <= 8 && formula.longest_period() <= 3;
    is_short.then(|| Expr::letter('W').equals(Gatherer::default().formula(formula, variables)))
}

pub fn writings(state: &State) -> Block {
    let writing = |&(writing, _, label): &(Writing, &str, &str)| {
        Choice::new(label, [Edit::Writing(writing)], writing == state.writing)
    };
    Block::Choices("Formula".into(), Writing::ALL.iter().map(writing).collect())
}

/// A chamber's formula for `W`.
pub fn chamber_formula(scene: &Scene<'_>, formula: &QuasiPolynomial) -> Vec<Block> {
    let left = if scene.state.has_one_row() { scene.as_scalar() } else { scene.function() };
    as_asked(scene.state, &scene.named_tables, &left, formula, &scene.variables())
}

/// `left = formula`, and again in factors if it is a polynomial in one variable.
fn with_factors(named: &Cell<usize>, left: &Expr, formula: &QuasiPolynomial, variables: &[Expr]) -> Vec<Block> {
    let mut blocks = formula_blocks(named, left.clone(), formula, variables);
    blocks.extend(factored(formula, variables).map(|product| Block::Formula(left.clone().equals(product))));
    blocks
}

/// The same for a formula that may be in floors.
pub fn piece_blocks(named: &Cell<usize>, left: &Expr, formula: &Formula, variables: &[Expr]) -> Vec<Block> {
    match formula {
        Formula::Waves(waves) => with_factors(named, left, waves, variables),
        Formula::Floors(..) => {
            vec![Block::Refusal("This formula’s periods are too long to show; `cayley formula` writes it.".into())]
        }
    }
}

/// `left = formula`, for all points or for the residue class of the state's point, as the state asks.
pub fn as_asked(
    state: &State,
    named: &Cell<usize>,
    left: &Expr,
    formula: &QuasiPolynomial,
    variables: &[Expr],
) -> Vec<Block> {
    if state.writing == Writing::General {
        return with_factors(named, left, formula, variables);
    }
    let point = state.ints();
    let mut blocks = with_factors(named, left, &formula.on_class(&point), variables);
    let congruence = |(axis, value): (usize, &Int)| {
        let modulus = Some(formula.modulus(axis)).filter(|modulus| *modulus != Int::ONE)?;
        Some(
            format!("{} ≡ {} (mod {modulus})", state.coordinate_name(axis), value.modulo(&modulus))
                .replace(' ', "\u{a0}"),
        )
    };
    blocks.push(Block::Text(match &*names::listed(point.iter().enumerate().filter_map(congruence)) {
        "" => "This formula is one polynomial for all of its points.".into(),
        class => format!("This holds on the selected point’s residue class, where {class}."),
    }));
    blocks
}

/// `left = formula`. Long periodic parts and all named tables fold away. `named` counts the panel's tables so far.
pub fn formula_blocks(named: &Cell<usize>, left: Expr, formula: &QuasiPolynomial, variables: &[Expr]) -> Vec<Block> {
    const OPEN_PARTS: usize = 24;
    const MOST_PARTS: usize = 700;
    if formula.summands() > MOST_PARTS {
        return vec![Block::Refusal(format!(
            "This formula has {} summands, too many to show; export it instead.",
            formula.summands()
        ))];
    }
    let mut writer = Gatherer { named_before: named.get(), ..Gatherer::default() };
    let periodic = formula.periods(|period| period > 1);
    let mut blocks = if formula.summands() <= OPEN_PARTS || periodic.summands() == 0 {
        vec![Block::Formula(left.equals(writer.formula(formula, variables)))]
    } else {
        let polynomial = writer.formula(&formula.periods(|period| period == 1), variables);
        let periods = periodic.longest_period();
        let rest = writer.formula(&periodic, variables);
        let name = Expr::letter('P').standing_for(rest.clone());
        vec![
            Block::Formula(left.equals(Expr::sum([polynomial, name]))),
            Block::Fold(
                format!("The periodic part P: {} summands, with periods up to {periods}", periodic.summands()),
                vec![Block::Formula(Expr::letter('P').equals(rest))],
            ),
        ]
    };
    if !writer.distinct.is_empty() {
        let tables = writer.distinct.iter().map(|&table| &writer.tables.named[table]);
        blocks.push(Block::Fold(
            "The tables T, whose entries count from 0".into(),
            (writer.named_before..).zip(tables).map(table_line).collect(),
        ));
    }
    named.set(writer.named_before + writer.distinct.len());
    blocks
}

fn table_line((position, table): (usize, &Table)) -> Block {
    let length = table.values().len();
    if length <= LONGEST_PERIOD {
        return Block::Formula(
            Expr::symbol('T', position + 1).equals(Expr::List(table.values().map(Expr::integer).collect())),
        );
    }
    let (name, values) = (names::indexed('T', position), table.values().take(LONGEST_PERIOD).map(names::number));
    Block::Text(format!(
        "{name} = [{}, … {length} in all; the exports have them]",
        values.collect::<Vec<_>>().join(", ")
    ))
}
