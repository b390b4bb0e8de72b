//! The panels beside the plot, each a function from the scene to blocks.

pub mod blocks;
mod chambers;
pub mod chart;
pub mod copy;
mod derivation;
mod formula;
mod rewriting;
mod shape;
mod shared;
mod slice;
mod solutions;
mod tables;
mod terms;
mod walls;
mod waves;

pub use solutions::chosen_solution;
pub use tables::{table_of, tabled_terms};

use super::answers::scene::Scene;
use super::panels::blocks::Block;
use super::state::Panel;

pub fn blocks(scene: &Scene<'_>) -> Vec<Block> {
    match scene.state.panel {
        Panel::Terms => terms::panel(scene),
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
    scene.quadrant().map_or_else(|| slice::chart(scene), |partition| waves::scalar_charts(scene, partition))
}
