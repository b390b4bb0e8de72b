//! The panels beside the plot, each a function from the scene to blocks.

mod chambers;
mod derivation;
mod formula;
mod rewriting;
mod shape;
mod shared;
mod slice;
mod solutions;
mod tables;
mod terms;
mod waves;

pub use solutions::chosen_solution;
pub use tables::tabled_terms;
pub use waves::scalar_charts;

use super::blocks::Block;
use super::scene::Scene;
use super::state::Panel;

pub fn blocks(scene: &Scene<'_>) -> Vec<Block> {
    match scene.state.panel {
        Panel::Terms => terms::panel(scene),
        Panel::Shape => Block::or_refusal(shape::panel(scene)),
        Panel::Tables => tables::panel(scene),
        Panel::Chambers => chambers::panel(scene),
        Panel::Waves => waves::panel(scene),
        Panel::Slice => slice::panel(scene),
        Panel::Solutions => Block::or_refusal(solutions::panel(scene)),
        Panel::Derivation => derivation::panel(scene),
    }
}
