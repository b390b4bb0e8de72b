mod answers;
mod chambers;
mod content;
mod copy;
mod derivation;
mod draft;
mod evaluate;
mod geometry;
mod lessons;
mod link;
mod own_terms;
mod problems;
mod quiz;
mod rows;
mod session;
mod shape;
mod wording;

use super::panels::blocks::Block;
use super::{Engine, Job, Output, State};
use crate::write::Expr;

fn open(link: &str) -> State {
    State::from_link(link).unwrap_or_else(|error| panic!("{link}: {error}")).0
}

fn point(coordinates: &[i64]) -> Vec<num_bigint::BigInt> {
    coordinates.iter().map(|&coordinate| coordinate.into()).collect()
}

fn answer(link: &str, job: &Job) -> Output {
    Engine::default().answer(&job.link(&open(link)), job)
}

/// The panel's blocks, with the contents of cards and folds after them.
fn blocks(link: &str) -> Vec<Block> {
    fn flattened(block: Block) -> Vec<Block> {
        let inside = match &block {
            Block::Card(card) => card.blocks.clone(),
            Block::Fold(_, inside) => inside.clone(),
            _ => Vec::new(),
        };
        [block].into_iter().chain(inside.into_iter().flat_map(flattened)).collect()
    }
    match answer(link, &Job::Panel) {
        Output::Blocks(blocks) => blocks.into_iter().flat_map(flattened).collect(),
        other => panic!("{link}: {other:?}"),
    }
}

fn formulas(link: &str) -> Vec<Expr> {
    blocks(link)
        .into_iter()
        .filter_map(|block| if let Block::Formula(expr) = block { Some(expr) } else { None })
        .collect()
}

/// All that the panel says in sentences.
fn sentences(link: &str) -> String {
    blocks(link)
        .into_iter()
        .filter_map(|block| if let Block::Text(text) = block { Some(text + " ") } else { None })
        .collect()
}

fn text(link: &str, job: &Job) -> String {
    match answer(link, job) {
        Output::Text(text) => text,
        other => panic!("{link}: {other:?}"),
    }
}
