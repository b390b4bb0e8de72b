//! The panels beside the plot, each a function from the scene to blocks.

pub mod blocks;
mod chambers;
pub mod chart;
pub mod copy;
mod derivation;
pub mod formula;
pub mod gaps;
pub mod series;
mod shape;
mod shared;
mod slice;
mod solutions;
mod tables;
mod terms;
mod walls;
mod waves;

pub use shared::MOST_CARDS;
pub use solutions::{Listing, chosen_solution};
pub use tables::{table_of, tabled_terms};

use super::answers::scene::Scene;
use super::lessons::quiz;
use super::panels::blocks::Block;
use super::state::Panel;

/// Whether a panel would say more than that it has nothing to show. This is asked at every redraw, so it is only a
/// glance at the entries, and where that cannot tell the answer is yes.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn has_content(state: &super::State, panel: Panel) -> bool {
    use crate::math::number::Int;
    let (rows, width) = (state.matrix.rows(), state.matrix.width());
    match panel {
        _ if state.asked().is_some() => true,
        Panel::Slice => !state.has_one_row(),
        Panel::Waves => width > 1 || state.has_one_row(),
        Panel::Tables if width <= shared::MOST_CARDS && !rows.iter().flatten().any(Int::is_negative) => {
            let lone: Vec<usize> = state.matrix.rays().into_iter().filter(|ray| ray.len() == 1).flatten().collect();
            lone.len() > 1 && rows.get(state.eliminated()).is_some_and(|row| lone.iter().any(|&j| row[j] > Int::ONE))
        }
        _ => true,
    }
}

pub fn blocks(scene: &Scene<'_>) -> Vec<Block> {
    match scene.state.panel {
        Panel::Terms | Panel::Formula => terms::panel(scene),
        Panel::Shape => Block::or_refusal(shape::panel(scene)),
        Panel::Tables => tables::panel(scene),
        Panel::Chambers => Block::or_refusal(chambers::panel(scene)),
        Panel::Waves => waves::panel(scene),
        Panel::Slice => slice::panel(scene),
        Panel::Solutions => Block::or_refusal(solutions::panel(scene)),
        Panel::Derivation => Block::or_refusal(derivation::panel(scene)),
    }
}

/// What takes the heatmap's place for a one-row problem.
pub fn scalar_charts(scene: &Scene<'_>) -> Vec<Block> {
    let mut blocks = scene
        .fan_routes()
        .filter(|_| scene.state.is_scalar())
        .map_or_else(|| slice::chart(scene), |partition| waves::counts(scene, partition));
    if scene.state.quiz {
        return quiz::concealed(Panel::Slice, blocks);
    }
    gaps::mark(&mut blocks, &scene.matrix().rows()[0]);
    blocks
}
