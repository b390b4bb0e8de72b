//! The Derivation panel: from the generating function to one column's term, with the matrix's own numbers.
//!
//! A test evaluates both sides of every equation here.

mod series;
mod term;

use series::{count_at, generating_function};
use term::Derivation;

use super::shared::{NOTHING_TO_REDUCE, chosen_term, column_chooser, column_terms, role, switches};
use crate::explorer::blocks::{Block, Choice, Table};
use crate::explorer::scene::Scene;
use crate::matrix::Column;
use crate::notation::terms::{Writer, double};
use crate::notation::{Expr, names};

pub fn panel(scene: &Scene<'_>) -> Vec<Block> {
    if scene.state.one_row {
        let (title, inside) = definition(scene);
        return vec![Block::card(title, None, inside), Block::text(NOTHING_TO_REDUCE)];
    }
    let mut steps = vec![definition(scene), roles(scene)];
    steps.extend(convolution(scene));
    let (shared, chosen) = (steps.len() + 1, chosen_term(scene));
    let mut blocks = Vec::new();
    if let Some((column, term)) = chosen {
        blocks.push(column_chooser(scene, column_terms(scene).map(|(column, _)| column), &[column]));
        let derivation = Derivation { scene, column, term };
        steps.push(partial_fractions(scene, derivation.letters()[1]));
        steps.extend(derivation.steps());
    } else {
        let text = "No column is left with an entry in the eliminated row, so the scalar partitions are already there. \
                    A bracket around an equation is 1 where it holds and 0 elsewhere.";
        let result = Block::Formula(double().equals(Writer(scene.reduction).whole()));
        steps.push(("The result", vec![Block::text(text), result]));
    }
    let wall = chosen.map(|(column, _)| scene.partition.fan.wall_of(column));
    blocks.extend(steps.into_iter().enumerate().map(|(position, (title, inside))| {
        Block::card(format!("{}. {title}", position + 1), wall.filter(|_| position >= shared), inside)
    }));
    blocks.extend(switches(scene));
    blocks
}

/// The columns that are parallel to no other.
fn lone_columns(scene: &Scene<'_>) -> Vec<Column> {
    let (fan, columns) = (&scene.partition.fan, scene.partition.columns.iter().enumerate());
    columns
        .filter(|&(position, _)| fan.rays[fan.wall_of(position)].columns.len() == 1)
        .map(|(_, &column)| column)
        .collect()
}

fn definition(scene: &Scene<'_>) -> (&'static str, Vec<Block>) {
    let ([s1, s2], columns) = (Expr::coordinates(), scene.partition.columns.iter().copied());
    let equation = if scene.state.one_row {
        scene.as_scalar().equals(count_at([s1, Expr::integer(0)], columns))
    } else {
        double().equals(count_at([s1, s2], columns))
    };
    let text = "Each column may be used any number of times, which is a geometric series. W is a coefficient of their \
                product: a power in square brackets takes the coefficient of that power in what follows.";
    ("The generating function", vec![Block::text(text), Block::Formula(equation)])
}

fn roles(scene: &Scene<'_>) -> (&'static str, Vec<Block>) {
    let row = |column: usize| {
        let (kind, reason) = role(scene, column);
        vec![
            Choice::plain(scene.column_name(column)).of_wall(scene.partition.fan.wall_of(column)),
            Choice::plain(kind),
            Choice::plain(reason),
        ]
    };
    let table = Table {
        name: "roles".into(),
        head: ["Column", "Role", "Why"].map(Choice::plain).into(),
        rows: (0..scene.partition.columns.len()).map(row).collect(),
        ..Table::default()
    };
    ("What each column does", vec![Block::Table(table)])
}

fn convolution(scene: &Scene<'_>) -> Option<(&'static str, Vec<Block>)> {
    let writer = Writer(scene.reduction);
    let substitution = writer.substitution()?;
    let text = "A family of parallel columns moves the point l steps along its ray in W(l; u) ways, where u lists their \
                lengths in steps. What is left, r, is made from the remaining columns in R(r₁, r₂) ways.";
    let blocks = vec![
        Block::text(text),
        Block::Formula(double().equals(writer.convolved(writer.rest()))),
        Block::Formula(substitution),
        Block::Formula(writer.rest().equals(count_at([1, 2].map(|row| Expr::symbol('r', row)), lone_columns(scene)))),
    ];
    Some(("Parallel columns", blocks))
}

fn partial_fractions(scene: &Scene<'_>, eliminated: char) -> (&'static str, Vec<Block>) {
    let fractions =
        column_terms(scene).map(|(column, _)| term::fraction(column, [Expr::letter('x'), Expr::letter('y')]));
    let terms = column_terms(scene).map(|(column, _)| term::name(column));
    let (whole, count) =
        if scene.reduction.families.is_empty() { (double(), 'W') } else { (Writer(scene.reduction).rest(), 'R') };
    let first = names::indexed('c', column_terms(scene).next().map_or(0, |(column, _)| column));
    let blocks = vec![
        Block::Text(format!(
            "As a function of {eliminated}, the product splits into one fraction G for each factor that holds \
             {eliminated}. That fraction has the poles in {eliminated} of its own factor, and no others."
        )),
        Block::Formula(generating_function(lone_columns(scene)).equals(Expr::sum(fractions))),
        Block::Text(format!(
            "So {count} is the sum of the same coefficient of each fraction. That coefficient is the column’s term, \
             written t({first}) for {first}."
        )),
        Block::Formula(whole.equals(Expr::sum(terms))),
    ];
    ("Partial fractions", blocks)
}
