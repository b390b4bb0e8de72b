//! A quasi-polynomial as blocks.

use crate::explorer::blocks::Block;
use crate::notation::terms::double;
use crate::notation::{Expr, Table, Tables, names};
use crate::waves::QuasiPolynomial;

/// `left = formula`. Long periodic parts and all named tables fold away.
pub fn formula_blocks(left: Option<Expr>, formula: &QuasiPolynomial, variables: &[Expr; 2]) -> Vec<Block> {
    const OPEN_PARTS: usize = 24;
    const MOST_PARTS: usize = 700;
    let parts = |formula: &QuasiPolynomial| formula.waves().iter().map(|wave| wave.parts.len()).sum::<usize>();
    if parts(formula) > MOST_PARTS {
        return vec![Block::Refusal(format!(
            "This formula has {} terms, too many to show; export it instead.",
            parts(formula)
        ))];
    }
    let (left, mut tables) = (left.unwrap_or_else(double), Tables::default());
    let periodic = formula.periods(|period| period > 1);
    let mut blocks = if parts(formula) <= OPEN_PARTS || parts(&periodic) == 0 {
        vec![Block::Formula(left.equals(tables.formula(formula, variables)))]
    } else {
        let polynomial = tables.formula(&formula.periods(|period| period == 1), variables);
        let periods = periodic.waves().iter().map(|wave| wave.phase.period).max().unwrap_or(1);
        let rest = Block::Formula(Expr::letter('P').equals(tables.formula(&periodic, variables)));
        vec![
            Block::Formula(left.equals(Expr::sum([polynomial, Expr::letter('P')]))),
            Block::Fold(
                format!("The periodic part P: {} terms, with periods up to {periods}", parts(&periodic)),
                vec![rest],
            ),
        ]
    };
    if !tables.named.is_empty() {
        blocks.push(Block::Fold(
            "The tables T, indexed from 0".into(),
            tables.named.iter().enumerate().map(table_line).collect(),
        ));
    }
    blocks
}

fn table_line((position, table): (usize, &Table)) -> Block {
    const SHOWN: usize = 150;
    let values: Vec<String> = table.values().take(SHOWN).map(names::number).collect();
    let length = table.values().len();
    let rest = if length > SHOWN { format!(", … {length} in all; the exports have them") } else { String::new() };
    Block::Text(format!("{} = [{}{rest}]", names::indexed('T', position), values.join(", ")))
}
