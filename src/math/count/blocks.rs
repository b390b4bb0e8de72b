//! Cuts a system into smaller ones that share no unknown.

use crate::math::number::{Int, Order};
use crate::math::polytope::Polytope;

/// Some rows, with every column that fits into the point and is not zero in them.
#[derive(Default)]
pub struct Block {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

/// The count is the product of the blocks' counts. A column that does not fit is in none of them.
pub fn blocks(polytope: &Polytope<'_>, most: &[Int]) -> Vec<Block> {
    let mut labels: Vec<usize> = (0..polytope.rows.len()).collect();
    let support = |j: usize| (0..polytope.rows.len()).filter(move |&i| !polytope.rows[i][j].is_zero());
    let fitting = || (0..most.len()).filter(|&j| most[j].is_positive());
    for j in fitting() {
        support(j).reduce(|first, other| {
            let (kept, lost) = (labels[first], labels[other]);
            if kept != lost {
                labels.iter_mut().filter(|label| **label == lost).for_each(|label| *label = kept);
            }
            first
        });
    }
    let mut blocks: Vec<Block> = labels.iter().map(|_| Block::default()).collect();
    labels.iter().enumerate().for_each(|(i, &label)| blocks[label].rows.push(i));
    fitting().for_each(|j| support(j).take(1).for_each(|i| blocks[labels[i]].columns.push(j)));
    blocks.retain(|block| !block.rows.is_empty());
    // A block without solutions settles the matter, so the cheap ones come first.
    blocks.order_by_key(|block| block.columns.len());
    blocks
}
