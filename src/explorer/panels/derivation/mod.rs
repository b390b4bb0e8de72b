//! The Derivation panel: from the generating function to one column's term, with the matrix's own numbers.
//!
//! A test evaluates both sides of every equation here.

mod series;
mod term;

use series::{count_at, generating_function, letters, spelled};
use term::Derivation;

use super::shared::{NOTHING_TO_REDUCE, change_of_rows, chosen_column, column_chooser, role, switches};
use crate::error::Result;
use crate::explorer::answers::scene::Scene;
use crate::explorer::panels::blocks::{Block, Choice, Table};
use crate::math::number::Int;
use crate::write::reduction::Writer;
use crate::write::{Expr, names};

pub fn panel(scene: &Scene<'_>) -> Result<Vec<Block>> {
    if scene.state.has_one_row() {
        let (title, inside) = definition(scene);
        return Ok(vec![Block::card(title, None, inside), Block::text(NOTHING_TO_REDUCE)]);
    }
    let writer = Writer(scene.reduction()?);
    let mut steps = vec![definition(scene), roles(scene)];
    steps.extend(convolution(scene));
    let (shared, chosen) = (steps.len() + 1, chosen_column(scene));
    let mut blocks = Vec::new();
    if let Some((column, term)) = chosen.and_then(|column| Some((column, scene.term_of(column)?))) {
        blocks.push(column_chooser(scene, scene.term_columns(), &[column]));
        steps.push(partial_fractions(scene));
        steps.extend(Derivation::new(scene, writer, column, term).steps());
    } else {
        let text = "No column is left with an entry in the eliminated row, so the smaller partitions are already \
                    there. A bracket around an equation is 1 where it holds and 0 elsewhere.";
        steps.push(("The result", vec![Block::text(text), Block::Formula(scene.function().equals(writer.whole()))]));
    }
    let wall = chosen.map(|column| scene.rays.of_column(column));
    blocks.extend(steps.into_iter().enumerate().map(|(position, (title, inside))| {
        Block::card(format!("{}. {title}", position + 1), wall.filter(|_| position >= shared), inside)
    }));
    blocks.extend(switches(scene));
    Ok(blocks)
}

/// The columns that are parallel to no other, after the change of rows.
fn lone_columns(scene: &Scene<'_>) -> Vec<Vec<Int>> {
    let columns = scene.system.positive.matrix.columns().into_iter().enumerate();
    columns.filter(|&(position, _)| scene.rays.is_lone(position)).map(|(_, column)| column).collect()
}

/// The point whose coordinates have this letter, after the change of rows.
fn changed_point(scene: &Scene<'_>, letter: char) -> Vec<Expr> {
    let variables = Expr::variables(letter, scene.matrix().height());
    let changed = |rows: &Vec<Vec<Int>>| rows.iter().map(|row| Expr::form(row, &variables)).collect();
    scene.system.positive.change.as_ref().map_or_else(|| variables.clone(), changed)
}

fn definition(scene: &Scene<'_>) -> (&'static str, Vec<Block>) {
    let left = if scene.state.has_one_row() { scene.as_scalar() } else { scene.function() };
    let equation = left.equals(count_at(changed_point(scene, 's'), &scene.system.positive.matrix.columns()));
    let text = "Each column may be used any number of times, which is a geometric series. W is a coefficient of their \
                product: a power in square brackets takes the coefficient of that power in what follows.";
    let blocks = change_of_rows(scene).into_iter().chain([text.into()]).map(Block::Text);
    ("The generating function", blocks.chain([Block::Formula(equation)]).collect())
}

fn roles(scene: &Scene<'_>) -> (&'static str, Vec<Block>) {
    let row = |column: usize| {
        let (kind, reason) = role(scene, column);
        vec![
            Choice::plain(scene.column_name(column)).of_wall(scene.rays.of_column(column)),
            Choice::plain(kind),
            Choice::plain(reason),
        ]
    };
    let table = Table {
        name: "roles".into(),
        head: ["Column", "Role", "Why"].map(Choice::plain).into(),
        rows: (0..scene.matrix().width()).map(row).collect(),
        ..Table::default()
    };
    ("What each column does", vec![Block::Table(table)])
}

fn convolution(scene: &Scene<'_>) -> Option<(&'static str, Vec<Block>)> {
    let equations = Some(scene.convolution()).filter(|equations| !equations.is_empty())?;
    let text = "A family of parallel columns moves the point l steps along its ray in W(l; u) ways, where u lists \
                their lengths in steps. What is left, r, is made from the remaining columns in R(r) ways.";
    let rest = scene.rest().equals(count_at(changed_point(scene, 'r'), &lone_columns(scene)));
    let formulas = equations.into_iter().chain([rest]).map(Block::Formula);
    Some(("Parallel columns", [Block::text(text)].into_iter().chain(formulas).collect()))
}

fn partial_fractions(scene: &Scene<'_>) -> (&'static str, Vec<Block>) {
    let (columns, variables) = (scene.term_columns(), letters(scene.matrix().height()));
    let fractions = columns.iter().map(|&column| term::fraction(column, variables.clone()));
    let terms = columns.iter().copied().map(term::name);
    let (whole, count) = if scene.has_parallel_columns() { (scene.rest(), 'R') } else { (scene.function(), 'W') };
    let (first, eliminated) = (names::indexed('c', columns[0]), spelled(&variables[scene.state.eliminated()]));
    let blocks = vec![
        Block::Text(format!(
            "As a function of {eliminated}, the product splits into one fraction G for each factor that holds \
             {eliminated}. That fraction has the poles in {eliminated} of its own factor, and no others."
        )),
        Block::Formula(generating_function(&variables, &lone_columns(scene)).equals(Expr::sum(fractions))),
        Block::Text(format!(
            "So {count} is the sum of the same coefficient of each fraction. That coefficient is the column’s term, \
             written t({first}) for {first}."
        )),
        Block::Formula(whole.equals(Expr::sum(terms))),
    ];
    ("Partial fractions", blocks)
}
